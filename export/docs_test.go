package export_test

import (
	"errors"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// probe is a small model with one construct, and a way to tell what a file made of it.
type probe struct {
	construct string
	// details are added to the leaf A, and sections to the model.
	details, sections string
	outcome           func(source, stated *afm.Model) string
}

func (p probe) model(t *testing.T) *afm.Model {
	return original(t, `{"root": "R", "features": [{"name": "A", "parent": "R"`+p.details+`}, {"name": "B", "parent": "R"},
		{"name": "C", "parent": "R"}, {"name": "D", "parent": "R"}]`+p.sections+`}`)
}

func keptIf(kept func(stated *afm.Model) bool) func(_, _ *afm.Model) string {
	return func(_, stated *afm.Model) string {
		if kept(stated) {
			return "kept"
		}
		return "legend"
	}
}

func leaf(stated *afm.Model) afm.Feature { return stated.Features[stated.Index().FeatureNamed["A"]] }

func groupOutcome(source, stated *afm.Model) string {
	switch {
	case len(stated.Features) > len(source.Features):
		return "helpers"
	case len(stated.Groups) == len(source.Groups):
		return "kept"
	}
	return "restated"
}

func attributeOutcome(source, stated *afm.Model) string {
	if len(stated.Attributes) == 0 {
		if len(stated.Features) < source.Attributes[0].Domain.Size() {
			return "bits"
		}
		return "features"
	}
	want, got := source.Attributes[0].Domain, stated.Attributes[0].Domain
	if want.Type == got.Type && (want.Type == value.TextType || slices.Equal(slices.Collect(want.All()), slices.Collect(got.All()))) {
		return "kept"
	}
	return "codes"
}

func formulaOutcome(source, stated *afm.Model) string {
	constraints := slices.DeleteFunc(slices.Clone(stated.Constraints), func(c afm.Constraint) bool { return c.Expr == afm.Expr(afm.Root) })
	_, wasComparison := source.Constraints[0].Expr.(afm.Compare)
	switch {
	case slices.ContainsFunc(stated.Features, func(f afm.Feature) bool { return f.Name == "Conditions" }):
		return "helpers"
	case len(constraints) != 1:
		return "restated"
	}
	if _, isComparison := constraints[0].Expr.(afm.Compare); isComparison != wasComparison {
		return "restated"
	}
	return "kept"
}

func withAttribute(domain string) string {
	return `, "attributes": [{"name": "x", "feature": "R", ` + domain + `}]`
}

func withArithmetic(highest, formula string) string {
	domain := `"feature": "R", "type": "int", "ranges": [[1, ` + highest + `]]}`
	return `, "attributes": [{"name": "x", ` + domain + `, {"name": "y", ` + domain + `], "constraints": ["` + formula + `"]`
}

func withGroup(bounds string) string {
	return `, "groups": [{"parent": "R", "members": ["A", "B", "C", "D"], ` + bounds + `}]`
}

var probes = []probe{
	{"tree, xor and or groups", "", withGroup(`"kind": "xor"`), groupOutcome},
	{"at-most-one group", "", withGroup(`"kind": "mutex"`), groupOutcome},
	{"group of 2 to 3", "", withGroup(`"kind": "cardinality", "min": 2, "max": 3`), groupOutcome},
	{"two groups under a parent", "", `, "groups": [{"kind": "xor", "parent": "R", "members": ["A", "B"]}, {"kind": "or", "parent": "R", "members": ["C", "D"]}]`, groupOutcome},
	{"a name like `Wi-Fi 6`", `}, {"name": "Wi-Fi 6", "parent": "R"`, "", keptIf(func(m *afm.Model) bool { return m.Index().FeatureNamed["Wi-Fi 6"] > 0 })},
	{"abstract feature", `, "abstract": true`, "", keptIf(func(m *afm.Model) bool { return leaf(m).Abstract })},
	{"hidden feature", `, "hidden": true`, "", keptIf(func(m *afm.Model) bool { return leaf(m).Hidden })},
	{"description of a leaf", `, "description": "Text"`, "", keptIf(func(m *afm.Model) bool { return leaf(m).Description != "" })},
	{"layout, tags, properties, feature order", `, "rank": 1`, "", func(_, stated *afm.Model) string {
		return map[bool]string{true: "kept", false: "listed"}[leaf(stated).Rank > 0]
	}},
	{"constant of a leaf", `, "constants": [{"name": "cost", "type": "int", "value": 5}]`, "",
		keptIf(func(m *afm.Model) bool { return len(leaf(m).Constants)+len(m.Attributes) > 0 })},
	{"integer attribute", "", withAttribute(`"type": "int", "values": [0, 10]`), attributeOutcome},
	{"negative integers", "", withAttribute(`"type": "int", "values": [-5, 10]`), attributeOutcome},
	{"decimal attribute", "", withAttribute(`"type": "decimal", "values": [0.5, 1.25]`), attributeOutcome},
	{"text attribute", "", withAttribute(`"type": "text", "values": ["red", "blue"]`), attributeOutcome},
	{"range of over 256 integers", "", withAttribute(`"type": "int", "ranges": [[1, 257]]`), attributeOutcome},
	{"requires, excludes", "", `, "constraints": ["A => !B"]`, formulaOutcome},
	{"`A => B & (C \\| D)`", "", `, "constraints": ["A => B & (C | D)"]`, formulaOutcome},
	{"`x + y < 50`", "", withArithmetic("40", "[x + y < 50]"), formulaOutcome},
	{"`x * y < 50`", "", withArithmetic("40", "[x * y < 50]"), formulaOutcome},
	{"`x / y < 50`", "", withArithmetic("40", "[x / y < 50]"), formulaOutcome},
	{"`(x / y) + x < 50`, over 65,536 cases", "", withArithmetic("300", "[(x / y) + x < 50]"), formulaOutcome},
}

func (p probe) cell(t *testing.T, f format.Format) string {
	source := p.model(t)
	files, err := export.Render(t.Context(), source, []format.Format{f}, export.Options{NoVerify: true})
	if refused := new(export.RefusedError); errors.As(err, &refused) {
		return "**refused**"
	}
	ok(t, err)
	return p.outcome(source, load(t, string(files[0].Data)).Stated)
}

func TestDocsSayWhatEachFormatKeeps(t *testing.T) {
	const path, heading = "../docs/formats.md", "| Construct |"
	row := func(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }
	want := row(append([]string{"Construct"}, readable().Names()...)...) + row(slices.Repeat([]string{"---"}, 1+len(readable()))...)
	for _, p := range probes {
		cells := []string{p.construct}
		for _, f := range readable() {
			cells = append(cells, p.cell(t, f))
		}
		want += row(cells...)
	}
	page := contents(t, path)
	_, rest, _ := strings.Cut(page, heading)
	rest, _, _ = strings.Cut(rest, "\n\n")
	got := heading + rest + "\n"
	if *update {
		ok(t, os.WriteFile(path, []byte(strings.Replace(page, got, want, 1)), 0o666))
	} else if difference := cmp.Diff(want, got); difference != "" {
		t.Errorf("%s (-want +got); `go test ./export -run Docs -update` mends it:\n%s", path, difference)
	}
	for _, f := range formats.Builtin() {
		if info := f.Info(); !strings.Contains(page, "| `"+info.Name+"` | `"+strings.Join(info.Endings, "`, `")+"` |") {
			t.Errorf("%s does not list %s with the endings %q", path, info.Name, info.Endings)
		}
	}
}
