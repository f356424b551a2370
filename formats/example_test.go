package formats_test

import (
	"context"
	"fmt"
	"io"
	"log"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/formats/tvl"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Read a model in any format, write it as TVL with a proof, and count it.
func Example_convert() {
	ctx := context.Background()
	in, err := formats.Builtin().LoadFile(ctx, "../testdata/bike.uvl", export.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := in.Original(ctx)
	if err != nil {
		log.Fatal(err)
	}
	files, err := export.Render(ctx, model, []format.Format{tvl.Format}, export.Options{})
	if err != nil {
		log.Fatal(err)
	}
	total, err := reason.Count(ctx, model)
	if err != nil {
		log.Fatal(err)
	}
	// files[0].Save("bike.tvl") would write the file.
	fmt.Println("verified:", files[0].Status == export.Verified, "configurations:", total)
	// Output: verified: true configurations: 35
}

// edgeList is a format of our own. It has no reader, so it is a view.
type edgeList struct{}

func (edgeList) Info() format.Info {
	return format.Info{Name: "edges", Title: "a line for each edge of the tree", Endings: []string{".edges"}}
}

func (edgeList) Print(_ context.Context, w io.Writer, document format.Document) error {
	features := document.Model.Features
	for _, feature := range features[1:] {
		if _, err := fmt.Fprintf(w, "%q -> %q\n", features[feature.Parent].Name, feature.Name); err != nil {
			return err
		}
	}
	return nil
}

// Add a format by appending it to the table.
func Example_addFormat() {
	table := append(formats.Builtin(), edgeList{})
	chosen, _ := table.ForPath("bike.edges")

	model := afm.New("Bike")
	lights := model.AddFeature(afm.Feature{Name: "Lights"})
	model.AddFeature(afm.Feature{Name: "Dynamo", Parent: lights})
	files, err := export.Render(context.Background(), model, []format.Format{chosen}, export.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(string(files[0].Data))
	// Output:
	// "Bike" -> "Lights"
	// "Lights" -> "Dynamo"
}
