package svg_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/formats/svg"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func draw(t *testing.T, model *afm.Model) (picture *etree.Document, texts []string) {
	t.Helper()
	picture = etree.NewDocument()
	if err := picture.ReadFromBytes(diagramtest.Print(t, svg.Format, format.Document{Model: model})); err != nil {
		t.Fatal(err)
	}
	for _, text := range picture.FindElements("//text") {
		texts = append(texts, text.Text())
	}
	return picture, texts
}

func TestNamesStayText(t *testing.T) {
	_, texts := draw(t, diagramtest.Awkward())
	for _, name := range diagramtest.Markup {
		if !slices.Contains(texts, name) {
			t.Errorf("no text reads %q", name)
		}
	}
}

func TestNotation(t *testing.T) {
	model := diagramtest.Large(1, 300)
	index := model.Index()
	want := map[string]int{"//g[@data-feature]": 300, "//g[@class='entry']": len(model.Attributes)}
	for id, feature := range model.Features[1:] {
		if feature.Mandatory {
			want["//g[@data-feature]/circle[@class='mandatory']"]++
		} else if index.GroupOf[id+1] < 0 {
			want["//g[@data-feature]/circle[@class='optional']"]++
		}
	}
	for _, group := range model.Groups {
		want[fmt.Sprintf("//g[@class='group %s']/path[@class='arc']", group.Kind())]++
	}
	picture, texts := draw(t, model)
	for path, count := range want {
		if got := len(picture.FindElements(path)); got != count {
			t.Errorf("%s: got %d, want %d", path, got, count)
		}
	}
	if !slices.Contains(texts, "mutex: at most one") || slices.Contains(texts, "hidden") {
		t.Error("the legend does not match the symbols in use")
	}
}

func TestTopRulesAndWhatIsLeftOut(t *testing.T) {
	model := diagramtest.Large(1, 4)
	model.Features[1].Name, model.Features[2].Name = "A", "B"
	for support := 1500; support > 0; support-- {
		model.Constraints = append(model.Constraints, afm.Constraint{Expr: afm.Implies{If: afm.FeatureID(1), Then: afm.FeatureID(2)}, Support: support})
	}
	model.Phi = []afm.Expr{afm.FeatureID(3)}
	_, texts := draw(t, model)
	for _, want := range []string{"A => B", "1,500 products", "1,488 more rules not shown", "Φ"} {
		if !strings.Contains(strings.Join(texts, "\n"), want) {
			t.Errorf("the picture lacks %q", want)
		}
	}
}
