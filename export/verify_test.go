package export_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func verify(t *testing.T, text string, m *matrix.Matrix) *export.TableVerdict {
	t.Helper()
	verdict, err := load(t, text).Verify(t.Context(), m, 3)
	ok(t, err)
	return verdict
}

func wantExact(t *testing.T, file *export.File, m *matrix.Matrix) {
	t.Helper()
	if verdict := verify(t, string(file.Data), m); !verdict.Exact() {
		t.Fatalf("%.500s\n%.3000s", fmt.Sprintf("%+v", verdict), file.Data)
	}
}

// edit replaces each match of a pattern, outside the legend.
type edit struct{ pattern, replacement string }

func (e edit) apply(text string) string {
	lines := strings.SplitAfter(text, "\n")
	for i, line := range lines {
		if !strings.Contains(line, format.LegendPrefix+"{") {
			lines[i] = regexp.MustCompile(e.pattern).ReplaceAllString(line, e.replacement)
		}
	}
	return strings.Join(lines, "")
}

// damages drop the rule "Carbon => !Motor", let a scooter have two frames, and change the range 80.
var damages = map[string][3]edit{
	"featureide": {{`<rule>.*Carbon.*Motor.*`, ""}, {`(</?)alt\b( mandatory="true" name="Frame")?`, "${1}or$2"}, {"Range=80", "Range=90"}},
	"fama-xml":   {{`<excludes .*`, ""}, {`(?m)^(\t{5}<cardinality) min="1"`, `$1 min="0"`}, {"Range=80", "Range=90"}},
	"tvl":        {{`Carbon -> !Motor;`, ""}, {"oneOf", "someOf"}, {"40, 80", "40, 90"}},
	"clafer":     {{`\[Carbon => !Motor\]`, ""}, {"xor Frame", "or Frame"}, {"40, 80", "40, 90"}},
	"fama-afm":   {{`Carbon EXCLUDES Motor;`, ""}, {`\[1,1\]`, "[1,2]"}, {"40, 80", "40, 90"}},
	"uvl":        {{`\tCarbon => !Motor\n`, ""}, {`^(\t{4})alternative`, "${1}or"}, {"Range=80", "Range=90"}},
	"uvl-typed":  {{`\tCarbon => !Motor\n`, ""}, {`^(\t{4})alternative`, "${1}or"}, {"Range == 80", "Range == 90"}},
	"dimacs":     {{`^-4 -5 0`, "1 0"}, {`^-3 -4 0`, "1 0"}, {"Range=80", "Range=90"}},
	"sxfm":       {{`^rule_2:.*`, ""}, {`\(g1\) \[1,1\]`, "(g1) [1,*]"}, {"Range=80", "Range=90"}},
	"json":       {{`"Carbon => !Motor",`, ""}, {`"xor"`, `"or"`}, {"40, 80", "40, 90"}},
}

func TestDamagedFileFails(t *testing.T) {
	model, m := scooterModel(t), scooterTable(t)
	eachFormat(t, func(t *testing.T, f format.Format) {
		whole := verified(t, model, f, export.Options{})
		wantExact(t, whole, m)
		for i, kind := range []string{"rule dropped", "group loosened", "value changed"} {
			damage := damages[f.Info().Name][i]
			if damage.pattern == "" || damage.apply(string(whole.Data)) == string(whole.Data) {
				t.Fatalf("%s: the edit changes nothing", kind)
			}
			for _, base := range []format.Format{f, savedAgain(f)} {
				file := renderOne(t, model, tampered{Reader: base.(format.Reader), text: damage.apply}, export.Options{})
				if file.Status != export.Wrong {
					t.Errorf("%s: the round trip does not notice", kind)
				}
				var missing []string
				verdict := verify(t, string(file.Data), m)
				for _, row := range verdict.Missing {
					missing = append(missing, m.RowNames(row)...)
				}
				if want := [][]string{nil, nil, {"Tourer"}}[i]; len(verdict.Extra) == 0 || !slices.Equal(missing, want) {
					t.Errorf("%s: %d extra and %q missing, want some and %q", kind, len(verdict.Extra), missing, want)
				}
			}
		}
	})
}

func TestRoundTripHoldsTheFileToTheTable(t *testing.T) {
	model, options := synthesise(t, "wiki.csv", contents(t, "../testdata/wiki.csv"), contents(t, "../testdata/wiki.yaml"), synth.PhiAuto)
	narrower := *model
	narrower.Phi = append(slices.Clone(model.Phi), model.Index().FeatureNamed["WYSIWYG"])
	eachFormat(t, func(t *testing.T, f format.Format) {
		if file := renderOne(t, model.Diagram(), f, options); file.Status != export.Wrong || !strings.Contains(file.Detail, "the table has not") {
			t.Errorf("without Φ: status %d, %q", file.Status, file.Detail)
		}
		lenient := options
		lenient.AllowExtra = true
		if file := renderOne(t, &narrower, f, lenient); file.Status != export.Wrong || !strings.Contains(file.Detail, "lacks 1 ") {
			t.Errorf("with a product lost: status %d, %q", file.Status, file.Detail)
		}
	})
}

func TestVerifyNeedsNoLegend(t *testing.T) {
	for _, name := range []string{"wiki.csv", "awkward.csv", "cameras.csv"} {
		for _, phi := range []synth.PhiForm{synth.PhiTable, synth.PhiClauses} {
			model, options := synthesise(t, name, contents(t, "../testdata/"+name), "", phi)
			eachFormat(t, func(t *testing.T, f format.Format) {
				wantExact(t, verified(t, model, savedAgain(f), options), options.Table)
			})
		}
	}
}

const typedUVL = `features
	Scooters
		mandatory
			frame
				alternative
					steel
					carbon
			Colour
				alternative
					Red
					"Sky-blue"
		optional
			FrontLight
			Motor
				alternative
					Range_40
					Range_80
constraints
	Motor => FrontLight & steel
	Range_80 | carbon => Red
	Red & steel => FrontLight
`

const typedTVL = `root Scooter {
	enum frame in {steel, carbon};
	enum colour in {red, sky_blue};
	bool front_light;
	group allOf { opt Motor { int range, ifIn: in {40, 80}, ifOut: is 0; } }
	Motor -> front_light && frame == steel;
	Motor.range == 80 || frame == carbon -> colour == red;
	colour == red && frame == steel -> front_light;
}`

const typedClafer = `Scooter
    Frame -> integer
    [Frame in (7, 3)]
    Colour -> integer
    [Colour in (10, 5)]
    Front_light ?
    Motor ?
        Range -> integer
        [Range in (40, 80)]
    [Motor => Front_light && Frame = 7]
    [Motor && Range = 80 || Frame = 3 => Colour = 10]
    [Colour = 10 && Frame = 7 => Front_light]
`

func TestHandWrittenModels(t *testing.T) {
	guessed, _ := buildMatrix(t, "scooter.csv", contents(t, "../testdata/golden/scooter.csv"), "")
	zeros, _ := buildMatrix(t, "scooter.csv", strings.ReplaceAll(contents(t, "../testdata/golden/scooter.csv"), ",-,", ",0,"), "")
	for _, m := range []*matrix.Matrix{scooterTable(t), guessed, zeros} {
		for _, text := range []string{typedUVL, typedTVL, typedClafer} {
			if verdict := verify(t, text, m); !verdict.Exact() || len(verdict.Unmatched) > 0 {
				t.Errorf("%+v\n%s", verdict, text)
			}
			if got := broken(t, text, m); len(got) > 0 {
				t.Errorf("broken: %q\n%s", got, text)
			}
		}
	}
}

func TestVerifyNamesWhatDoesNotMatch(t *testing.T) {
	m := scooterTable(t)
	if verdict := verify(t, strings.ReplaceAll(typedUVL, "FrontLight", "Lamp"), m); verdict.Exact() || !slices.Equal(verdict.Unmatched, []string{"Front light"}) {
		t.Errorf("a renamed feature: %+v", verdict)
	}
	if verdict := verify(t, strings.Replace(typedUVL, "optional\n", "optional\n\t\t\tBell\n", 1), m); len(verdict.Repeated) != m.Rows {
		t.Errorf("a feature that the table lacks: %+v", verdict)
	}
}

// broken lists the statements that some products break, and the products.
func broken(t *testing.T, text string, m *matrix.Matrix) (lines []string) {
	t.Helper()
	model, statements, err := load(t, text).Check(t.Context(), m)
	ok(t, err)
	for _, statement := range statements {
		var names []string
		for row := range statement.Breaking.All() {
			names = append(names, m.RowNames(row)...)
		}
		if names != nil {
			lines = append(lines, fmt.Sprintf("%d %s: %s", statement.Line, parse.Print(model, statement.Expr), strings.Join(names, ", ")))
		}
	}
	return lines
}

func TestCheckNamesTheBreakingProducts(t *testing.T) {
	withBell := strings.Replace(typedUVL, "optional\n", "optional\n\t\t\tBell\n", 1)
	for name, test := range map[string]struct {
		text string
		want []string
	}{
		"a constraint":                    {typedUVL + "\tcarbon => FrontLight\n", []string{"22 carbon => FrontLight: Racer"}},
		"an edge":                         {strings.Replace(typedTVL, "opt Motor", "Motor", 1), []string{"0 Scooter => Motor: Basic, Town, Town Red, Racer, Night Racer"}},
		"a domain":                        {strings.Replace(typedTVL, "{40, 80}", "{40, 90}", 1), []string{"0 Motor => range in {40, 90}: Tourer"}},
		"a free feature that can help":    {withBell + "\tcarbon => Bell\n", nil},
		"a free feature that cannot help": {withBell + "\tcarbon => Bell\n\tBell => FrontLight\n", []string{"23 carbon => Bell: Racer"}},
	} {
		if difference := cmp.Diff(test.want, broken(t, test.text, scooterTable(t))); difference != "" {
			t.Errorf("%s (-want +got):\n%s", name, difference)
		}
	}
}

func TestCheckFindsAValueWithoutItsFeature(t *testing.T) {
	m, _ := buildMatrix(t, "t.csv", "Name,Motor,Range\nVolt,yes,40\nTourer,yes,80\nBasic,no,0\nOdd,no,40\n", "columns: {Name: {as: identifier}}")
	got := broken(t, "Scooter\n    Motor ?\n        Range -> integer\n        [Range in (40, 80)]\n", m)
	if len(got) != 1 || !strings.HasSuffix(got[0], ": Odd") {
		t.Errorf("broken: %q", got)
	}
}

func TestVerifyTakesWhatListPrints(t *testing.T) {
	model := original(t, `{"root": "R", "features": [{"name": "M", "parent": "R"}, {"name": "L", "parent": "R"}],
		"attributes": [{"name": "M", "feature": "M", "type": "int", "values": [4, 5]}]}`)
	m, _ := buildMatrix(t, "list.csv", "M,L,M (value)\nno,no,\nno,yes,\nyes,no,4\nyes,no,5\nyes,yes,4\nyes,yes,5\n", "")
	eachFormat(t, func(t *testing.T, f format.Format) { wantExact(t, verified(t, model, f, export.Options{}), m) })
}

func TestLegendDoesNotHideAChangedValue(t *testing.T) {
	for name, edits := range map[string][][2]string{
		"featureide": {{`value="80"`, `value="81"`}, {"Range=80", "Range=81"}},
		"uvl":        {{"value 80", "value 81"}, {"Colour 'red'", "Colour 'pink'"}},
		"fama-xml":   {{"Range=80", "Range=81"}, {"Colour=red", "Colour=pink"}},
	} {
		text := string(verified(t, scooterModel(t), named(t, name), export.Options{}).Data)
		for _, edit := range edits {
			edited := strings.ReplaceAll(text, edit[0], edit[1])
			if verify(t, edited, scooterTable(t)).Exact() || len(load(t, edited).Warnings) != 1 {
				t.Errorf("%s: %q is not noticed", name, edit[1])
			}
		}
	}
}
