package export_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

// variables describes a model's features and attributes, whatever their order.
func variables(m *afm.Model) (lines []string) {
	for id, f := range m.Features {
		parent := ""
		if afm.FeatureID(id) != afm.Root {
			parent = m.Features[f.Parent].Name
		}
		lines = append(lines, fmt.Sprintf("feature %q under %q abstract=%t hidden=%t %q", f.Name, parent, f.Abstract, f.Hidden, f.Description))
		for _, c := range f.Constants {
			lines = append(lines, fmt.Sprintf("constant %q of %q: %s %s %q", c.Name, f.Name, c.Type, parse.Literal(c.Value), c.Unit))
		}
	}
	for _, a := range m.Attributes {
		d, values := a.Domain, []string{fmt.Sprint(a.Domain.Size())}
		if d.Size() < 10_000 {
			for _, v := range slices.SortedFunc(d.All(), value.Compare) {
				values = append(values, parse.Literal(v))
			}
		}
		lines = append(lines, fmt.Sprintf("attribute %q on %q: %s %q %v null=%s order=%q",
			a.Name, m.Features[a.Feature].Name, d.Type, d.Unit, values, parse.Literal(d.Null), d.Order.Chains()))
	}
	slices.Sort(lines)
	return lines
}

func sameVariables(t *testing.T, want, got *afm.Model) {
	t.Helper()
	if difference := cmp.Diff(variables(want), variables(got)); difference != "" {
		t.Fatalf("names, attributes and values (-want +got):\n%s", difference)
	}
}

func TestRandomModelThroughAnyTwoFormats(t *testing.T) {
	for _, first := range readable() {
		for j, second := range readable() {
			t.Run(first.Info().Name+" to "+second.Info().Name, func(t *testing.T) {
				for seed := range afmtest.Seeds(4) {
					rng := rand.New(rand.NewPCG(seed, uint64(j)))
					source := afmtest.RandomModel(rng, afmtest.Shape{Features: 9, Attributes: 2, Constraints: 3, Arithmetic: true})
					want := afmtest.Products(source)
					// Brute force is the judge here, so the built-in proof is off.
					text := string(renderOne(t, source, first, export.Options{NoVerify: true}).Data)
					model := original(t, text)
					restored := original(t, string(verified(t, model, second, export.Options{}).Data))
					if difference := cmp.Diff(want, afmtest.Products(restored)); difference != "" {
						t.Fatalf("seed %d (-want +got):\n%s\n%s", seed, difference, text)
					}
					sameVariables(t, source, restored)
					foreign := verified(t, load(t, text).Stated, second, export.Options{})
					if got := count(t, load(t, string(foreign.Data)).Stated); got.Int64() != int64(len(want)) {
						t.Fatalf("seed %d: without its legend, the file converts to %v configurations, want %d\n%s", seed, got, len(want), text)
					}
				}
			})
		}
	}
}

func TestAttributesStayAttributes(t *testing.T) {
	attributed := []string{"tvl", "clafer", "fama-afm", "json"}
	for _, from := range attributed {
		foreign := load(t, string(verified(t, scooterModel(t), savedAgain(named(t, from)), export.Options{}).Data)).Stated
		for _, to := range attributed {
			stated := load(t, string(verified(t, foreign, named(t, to), export.Options{}).Data)).Stated
			if len(stated.Attributes) != 2 || len(stated.Features) != 6 {
				t.Errorf("%s to %s: %d features and %d attributes, want 6 and 2", from, to, len(stated.Features), len(stated.Attributes))
			}
		}
	}
}

func TestRulesComeBackAsTheyWere(t *testing.T) {
	rules := func(m *afm.Model) (texts []string) {
		for _, constraint := range m.Constraints {
			texts = append(texts, parse.Print(m, constraint.Expr))
		}
		return texts
	}
	source := scooterModel(t)
	for _, name := range []string{"tvl", "clafer", "fama-afm"} {
		restored := original(t, string(verified(t, source, named(t, name), export.Options{}).Data))
		if difference := cmp.Diff(rules(source), rules(restored)); difference != "" || len(restored.Phi) != 1 {
			t.Errorf("%s: Φ has %d formulas, and the rules are (-want +got):\n%s", name, len(restored.Phi), difference)
		}
	}
}

func TestOverlappingRowsKeepTheirCount(t *testing.T) {
	edited := original(t, `{"root": "R", "features": [{"name": "A", "parent": "R"}, {"name": "B", "parent": "R"}],
		"phi": [{"literals": ["A", "B"], "rows": [[0], [1]]}]}`)
	eachFormat(t, func(t *testing.T, f format.Format) {
		if got := count(t, load(t, string(verified(t, edited, f, export.Options{}).Data)).Stated); got.Int64() != 3 {
			t.Errorf("%v configurations, want 3", got)
		}
		files, err := export.Render(t.Context(), edited, []format.Format{f}, export.Options{NoVerify: true})
		if err != nil {
			t.Fatal(err)
		}
		if got := count(t, load(t, string(files[0].Data)).Stated); got.Int64() != 3 || files[0].Status != export.Unchecked {
			t.Errorf("unverified: %v configurations, status %v", got, files[0].Status)
		}
	})
}

func TestEmptyDomainComesBack(t *testing.T) {
	source := original(t, `{"root": "R", "features": [{"name": "A", "parent": "R"}, {"name": "B", "parent": "R"}], "attributes": [
		{"name": "x", "feature": "A", "type": "int", "null": 0}, {"name": "y", "feature": "A", "type": "text"}], "constraints": ["B => x = 0"]}`)
	eachFormat(t, func(t *testing.T, f format.Format) {
		sameVariables(t, source, original(t, string(verified(t, source, f, export.Options{}).Data)))
	})
}

func TestStaleLegendLosesOneEntry(t *testing.T) {
	text := string(verified(t, scooterModel(t), named(t, "tvl"), export.Options{}).Data)
	for name, test := range map[string]struct {
		edited string
		want   []string
	}{
		"a value added":  {strings.Replace(text, "{40, 80}", "{40, 60, 80}", 1), []string{"Range", "Colour"}},
		"a damaged line": {strings.Replace(text, `{"attribute":{`, `{"attribute":[`, 1), []string{"Colour", "range"}},
	} {
		in := load(t, test.edited)
		model, err := in.Original(t.Context())
		ok(t, err)
		names := []string{model.Attributes[0].Name, model.Attributes[1].Name}
		if !slices.Equal(names, test.want) || len(in.Warnings) != 1 || !strings.Contains(in.Warnings[0], "legend does not fit") {
			t.Errorf("%s: attributes %q, warnings %q", name, names, in.Warnings)
		}
	}
}

var hostileTexts = []string{
	"line\nbreak", "carriage\r\nreturn", "*/ end /*", `say "hi"`, "it's", "include(a);", "\x00\x01\x1b[31m", "tab\there", "--> ]]> <x a='1'>&amp;",
	"//# OPTIONS", "# hash", `back\slash\`, "\u2028\u0085", "\ufeff\ufffe", "日本語 🙂", " ", "1 0", "%Constraints", "afmsynth {", "a.b", "root", "null", "true",
}

func TestHostileTextStaysText(t *testing.T) {
	source := afm.New("} include(root); */\n")
	domain := value.Domain{Type: value.TextType, Unit: "*/\n'", Null: value.Text("\n")}
	group := afm.Group{Min: 1, Max: 1}
	for _, text := range hostileTexts {
		constant := afm.Constant{Name: text, Type: value.TextType, Value: value.Text(text), Unit: text}
		group.Members = append(group.Members, source.AddFeature(afm.Feature{Name: text, Description: text, Constants: []afm.Constant{constant}}))
		domain.Values = append(domain.Values, value.Text(text))
	}
	source.Groups = []afm.Group{group}
	id := source.AddAttribute(afm.Attribute{Name: "\"*/\n include(b);", Domain: domain})
	rows := &afm.Rows{Names: hostileTexts}
	for i, text := range hostileTexts {
		rule := afm.Implies{If: group.Members[i], Then: afm.Test{Attribute: id, Value: value.Text(text)}}
		source.Constraints = append(source.Constraints, afm.Constraint{Expr: rule, Description: []string{text, ""}[i%2]})
		rows.Literals, rows.Rows = append(rows.Literals, group.Members[i]), append(rows.Rows, []int32{int32(i)})
	}
	source.Phi = []afm.Expr{rows}

	verified(t, source, named(t, "rc"), export.Options{})
	eachFormat(t, func(t *testing.T, f format.Format) {
		text := string(verified(t, source, f, export.Options{}).Data)
		sameVariables(t, source, original(t, text))
		if got := count(t, load(t, text).Stated); got.Int64() != int64(len(hostileTexts)) {
			t.Errorf("%v configurations, want %d", got, len(hostileTexts))
		}
		// Our readers may be more lenient than the tools, so the bytes are looked at too.
		forbidden := append([]string{"\x00", "\x1b"}, map[string][]string{"tvl": {"include(", "\u2028"}, "clafer": {"//#", "日"}}[f.Info().Name]...)
		for _, bytes := range forbidden {
			if strings.Contains(text, bytes) {
				t.Errorf("the file holds %q", bytes)
			}
		}
	})
}
