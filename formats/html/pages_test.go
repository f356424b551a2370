package html_test

import (
	"bytes"
	"fmt"
	"os"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/formats/uvl"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/gen"
)

func wiki(t testing.TB) *synth.Result { return diagramtest.Wiki(t, "../../testdata") }

func synthesiseFile(t testing.TB, path string) *synth.Result {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return diagramtest.Synthesise(t, path, data, nil)
}

func randomTable(t testing.TB, options gen.Options) *synth.Result {
	t.Helper()
	var data bytes.Buffer
	if _, err := gen.Write(t.Context(), &data, options); err != nil {
		t.Fatal(err)
	}
	return diagramtest.Synthesise(t, "random.csv", data.Bytes(), nil)
}

// tablePage makes the page of a synthesis, in a run that writes other formats too.
func tablePage(t testing.TB, result *synth.Result, others ...format.Format) []byte {
	t.Helper()
	options := export.Options{Table: result.Matrix, NoVerify: len(others) == 0}
	files, err := export.Render(t.Context(), result.Model, append(others, html.Format), options)
	if err != nil {
		t.Fatal(err)
	}
	return files[len(others)].Data
}

func wikiPage(t testing.TB) []byte { return tablePage(t, wiki(t), uvl.Format) }

func modelPage(t testing.TB, view format.Format, model *afm.Model) []byte {
	return diagramtest.Print(t, view, format.Document{Model: model})
}

// places makes selectors for the parts of a model's page.
type places struct {
	model *afm.Model
	index *afm.Index
}

func placesIn(model *afm.Model) places { return places{model, model.Index()} }

func lineOf(variable int) string { return fmt.Sprintf(`#outline [data-variable="%d"]`, variable) }

func (p places) feature(name string) string { return lineOf(int(p.index.FeatureNamed[name])) }

func (p places) attribute(name string) string {
	return lineOf(len(p.model.Features) + int(p.index.AttributeNamed[name]))
}

func (p places) shape(name string) string {
	return fmt.Sprintf(`#tree [data-feature="%d"]`, p.index.FeatureNamed[name])
}

// shopTable has 120 tablets. Touch Screen is yes for 40, no for 68 and unknown for 12, and Touchscreen is its twin.
// Cellular implies GPS and excludes Stand, and one weight is no number.
func shopTable() []byte {
	var table bytes.Buffer
	table.WriteString("Name,Touch Screen,Touchscreen,Cellular,GPS,Pen,Dock,Memory,Weight,Stand\n")
	answer := map[bool]string{true: "yes", false: "no"}
	for i := range 120 {
		touch, twin, pen, weight := "no", "?", "no", fmt.Sprint(300+i*7%50, " g")
		switch {
		case i < 40:
			touch, pen = "yes", answer[i%4 == 1]
		case i < 52:
			touch, twin, pen = "?", answer[i%2 == 0], "?"
		}
		if i == 7 {
			weight = "light"
		}
		fmt.Fprintf(&table, "Tab %d,%s,%s,%s,%s,%s,%s,%d gigabytes,%s,%s\n",
			i, touch, twin, answer[i%3 == 0], answer[i%3 == 0 || i%7 == 1], pen, answer[i == 5], []int{4, 8, 16, 80, 128}[i%5], weight, answer[i%3 == 1])
	}
	return table.Bytes()
}

func shop(t testing.TB) *synth.Result {
	return diagramtest.Synthesise(t, "private/shop.csv", shopTable(), nil)
}

func shopPage(t testing.TB) []byte { return tablePage(t, shop(t)) }
