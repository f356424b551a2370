package synth_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func must[T any](result T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
}

func testdata(t testing.TB, name string) string {
	t.Helper()
	return string(must(os.ReadFile(filepath.Join("..", "testdata", name)))(t))
}

func csvText(records [][]string) string {
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(records) // a Builder takes every write
	return text.String()
}

func parseKnowledge(t testing.TB, yaml string) *knowledge.Knowledge {
	t.Helper()
	return must(knowledge.Parse("k.yaml", []byte(yaml)))(t)
}

func buildMatrix(t testing.TB, text string, k *knowledge.Knowledge) *matrix.Matrix {
	t.Helper()
	grid := must(table.Read(t.Context(), "Line.csv", strings.NewReader(text), table.Options{Separator: "comma", ProductsIn: "rows", HeaderRows: 1}))(t)
	return must(matrix.Build(t.Context(), grid, k))(t)
}

func synthesise(t testing.TB, m *matrix.Matrix, k *knowledge.Knowledge, options synth.Options) *synth.Result {
	t.Helper()
	result := must(synth.Synthesise(t.Context(), m, k, options))(t)
	if err := result.Model.Validate(); err != nil {
		t.Fatalf("%v in\n%s", err, outline(result.Model))
	}
	return result
}

func fromText(t testing.TB, text, yaml string) *synth.Result {
	t.Helper()
	k := parseKnowledge(t, yaml)
	return synthesise(t, buildMatrix(t, text, k), k, synth.Options{})
}

func formula(t testing.TB, m *afm.Model, text string) afm.Expr {
	t.Helper()
	return must(parse.NewScope(m).Formula(problem.Place{}, text))(t)
}

// outline writes a diagram without its rules on one line: `!` marks a mandatory feature and `@` an attribute.
func outline(m *afm.Model) string {
	index := m.Index()
	var write func(f afm.FeatureID) string
	write = func(f afm.FeatureID) string {
		var parts []string
		for _, a := range index.Attributes[f] {
			parts = append(parts, "@"+m.Attributes[a].Name)
		}
		for _, child := range index.Children[f] {
			if index.GroupOf[child] < 0 {
				parts = append(parts, write(child))
			}
		}
		for _, g := range index.Groups[f] {
			var members []string
			for _, member := range m.Groups[g].Members {
				members = append(members, write(member))
			}
			parts = append(parts, fmt.Sprintf("%s{%s}", m.Groups[g].Kind(), strings.Join(members, ", ")))
		}
		text := m.Features[f].Name
		if m.Features[f].Mandatory {
			text += "!"
		}
		if parts != nil {
			text += "(" + strings.Join(parts, ", ") + ")"
		}
		return text
	}
	return write(afm.Root)
}

// whole writes all of a model but its evidence, so that two can be compared.
func whole(m *afm.Model) string {
	text := fmt.Sprintln(outline(m))
	for _, feature := range m.Features {
		text += fmt.Sprintln(feature.Name, feature.Parent, feature.Mandatory, feature.Abstract)
	}
	for _, group := range m.Groups {
		text += fmt.Sprintln(group.Parent, group.Members, group.Min, group.Max)
	}
	for _, constraint := range m.Constraints {
		text += fmt.Sprintln(parse.Print(m, constraint.Expr), constraint.Support)
	}
	return text + parse.Print(m, afm.AllOf(m.Phi...))
}

// checkReplay feeds a result's knowledge back through its file form.
func checkReplay(t *testing.T, result *synth.Result, options synth.Options) {
	t.Helper()
	yaml := string(result.Knowledge().Marshal())
	k := parseKnowledge(t, yaml)
	again := synthesise(t, must(matrix.Build(t.Context(), result.Matrix.Table, k))(t), k, options)
	if got, want := whole(again.Model), whole(result.Model); got != want {
		t.Fatalf("the knowledge\n%s\ngave\n%s\nwant\n%s", yaml, got, want)
	}
	if spelled := string(again.Knowledge().Marshal()); spelled != yaml {
		t.Fatalf("the knowledge\n%s\ncame back as\n%s", yaml, spelled)
	}
}
