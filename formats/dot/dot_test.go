package dot_test

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/dot"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// graphviz draws a model's file with the real program, which must have nothing to complain of.
func graphviz(t *testing.T, model *afm.Model) *etree.Document {
	t.Helper()
	program, err := exec.LookPath("dot")
	if err != nil {
		t.Skip("Graphviz's dot is not on PATH")
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, "-Tsvg")
	command.Stdin, command.Stderr = bytes.NewReader(diagramtest.Print(t, dot.Format, format.Document{Model: model})), &complaints
	out, err := command.Output()
	if err != nil || strings.Contains(complaints.String(), "Warning") {
		t.Fatal(err, complaints.String())
	}
	picture := etree.NewDocument()
	if err := picture.ReadFromBytes(out); err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestNamesStayText(t *testing.T) {
	var texts []string
	for _, text := range graphviz(t, diagramtest.Awkward()).FindElements("//g[@class='node']/text") {
		texts = append(texts, text.Text())
	}
	for _, name := range diagramtest.Markup {
		if !slices.Contains(texts, name) {
			t.Errorf("no node reads %q in %q", name, texts)
		}
	}
}

func TestGraphvizDrawsEveryFeatureAndGroup(t *testing.T) {
	model := diagramtest.Large(1, 300)
	model.Attributes = nil
	picture := graphviz(t, model)
	nodes, edges := len(picture.FindElements("//g[@class='node']")), len(picture.FindElements("//g[@class='edge']"))
	if want := len(model.Features) + len(model.Groups); nodes != want || edges != want-1 {
		t.Errorf("got %d nodes and %d edges, want a tree of %d", nodes, edges, want)
	}
}

func TestNotation(t *testing.T) {
	model := afm.New("Car")
	engine := model.AddFeature(afm.Feature{Name: "Engine", Mandatory: true})
	radio := model.AddFeature(afm.Feature{Name: "Radio"})
	petrol, electric := model.AddFeature(afm.Feature{Name: "Petrol", Parent: engine}), model.AddFeature(afm.Feature{Name: "Electric", Parent: engine})
	model.Groups = []afm.Group{{Parent: engine, Members: []afm.FeatureID{petrol, electric}, Max: 1}}
	model.Constrain(afm.Implies{If: radio, Then: electric})
	text := string(diagramtest.Print(t, dot.Format, format.Document{Model: model}))
	for _, want := range []string{"rankdir=TB", "n0 -> n1 [arrowhead=dot]", `"0..1"`, "n2 -> n4\n", "n0 -> n5 [arrowhead=odot]", "at most one", "Radio => Electric"} {
		if !strings.Contains(text, want) {
			t.Errorf("the file lacks %q:\n%s", want, text)
		}
	}
}
