package html_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/formats/json"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// saved gives a synthesis's model as it comes back from a file.
func saved(t *testing.T, result *synth.Result) *afm.Model {
	t.Helper()
	files, err := export.Render(t.Context(), result.Model, []format.Format{json.Format}, export.Options{Table: result.Matrix})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "model.json")
	if err := os.WriteFile(path, files[0].Data, 0o600); err != nil {
		t.Fatal(err)
	}
	return loadFile(t, path)
}

// The page made from the table is the judge of what the model alone gives.
func TestSavedModelTellsNoFromUnknown(t *testing.T) {
	table := "Name,Touch,Weight,Memory\nA,yes,1 g,4 GB\nB,no,2 g,?\nC,?,none,8 GB\nD,no,?,?\nE,?,5 g,shared\nF,yes,6 g,16 GB\nG,no,7 g,32 GB\nH,no,none,64 GB\nI,yes,9 g,2 GB\n"
	result := diagramtest.Synthesise(t, "saved.csv", []byte(table), nil)
	p, at := newTab(t), placesIn(result.Model)
	notes := strings.Join([]string{at.feature("Touch"), at.attribute("Weight"), at.attribute("Memory"), ""}, " .note, ") + "#count .faint"
	p.open(tablePage(t, result), "#Touch=no")
	p.mentions(notes, "4 certain, 2 unknown", "1 unknown", "3 unknown")
	p.awaitReasons()
	want := p.texts(notes)
	model := saved(t, result)
	p.open(modelPage(t, html.Format, model), "#Touch=no")
	p.expect(notes, want...)

	model.Notes.Phi = "none"
	p.open(modelPage(t, html.Format, model), "#Touch=no")
	p.expect("#count .faint")
}

func TestSavedModelKeepsItsProductsNames(t *testing.T) {
	model := afm.New("Bike")
	rack, bell := model.AddFeature(afm.Feature{Name: "Rack"}), model.AddFeature(afm.Feature{Name: "Bell"})
	model.Phi = []afm.Expr{&afm.Rows{
		Literals: []afm.Expr{rack, afm.Not{X: rack}, bell, afm.Not{X: bell}},
		Rows:     [][]int32{{0, 2}, {1, 2}, {1, 3}},
		Names:    []string{"City", "Trail", "Race"},
	}}
	p := newTab(t)
	p.open(modelPage(t, html.Format, model), "#Rack=no&Bell=yes")
	p.expect("#names", "Trail")
}
