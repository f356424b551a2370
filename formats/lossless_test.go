package formats_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

func sample(name string) *api.Source { return api.File(filepath.Join("testdata", name)) }

func text(content string) *api.Source { return api.Bytes("model", []byte(content)) }

// made gives the proved file that a model, or a table whose name ends in .csv, becomes.
func made(t *testing.T, source *api.Source, formatName string, output api.Output) api.FileReport {
	t.Helper()
	output.Formats = []string{formatName}
	if strings.HasSuffix(source.Name(), ".csv") {
		report, err := api.Synth(t.Context(), source, api.SynthOptions{Output: output})
		if err != nil {
			t.Fatal(err)
		}
		return report.Files[0]
	}
	report, err := api.Convert(t.Context(), source, api.ConvertOptions{Output: output})
	if err != nil {
		t.Fatal(err)
	}
	return report.Files[0]
}

func madeText(t *testing.T, source *api.Source, formatName string) string {
	t.Helper()
	return string(made(t, source, formatName, api.Output{}).Data)
}

func stated(t *testing.T, data []byte) *afm.Model {
	t.Helper()
	in, err := formats.Builtin().Load(t.Context(), format.Source{File: "model", Data: data}, export.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return in.Stated
}

func wantParts(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if absent, negated := strings.CutPrefix(part, "NOT "); strings.Contains(got, absent) == negated {
			t.Errorf("want %q in\n%.3000s", part, got)
		}
	}
}

func ownFormat(path string) string {
	if strings.HasSuffix(path, ".uvl") {
		return "uvl"
	}
	return "featureide"
}

// keepsAll converts a model to its own format, directly and through JSON.
func keepsAll(t *testing.T, path string, throughJSON bool) {
	t.Helper()
	source, sources := stated(t, specimenFile(t, path)), []*api.Source{api.File(path)}
	if throughJSON {
		sources = append(sources, text(madeText(t, api.File(path), "json")))
	}
	for _, from := range sources {
		file := made(t, from, ownFormat(path), api.Output{})
		if changes := slices.Concat(file.NotKept, file.InLegend, file.Restated); len(changes) > 0 {
			t.Errorf("from %s: %q", from.Name(), changes)
		}
		sameValues := cmp.Comparer(func(a, b value.Value) bool { return a == b })
		if difference := cmp.Diff(source, stated(t, file.Data), sameValues, cmpopts.EquateEmpty(), cmpopts.IgnoreFields(afm.Constraint{}, "Line"),
			cmpopts.SortSlices(func(a, b afm.Property) bool { return a.Kind+a.Key < b.Kind+b.Key }),
			cmpopts.SortSlices(func(a, b afm.Group) bool { return a.Members[0] < b.Members[0] })); difference != "" {
			t.Errorf("from %s (-source +file):\n%.3000s", from.Name(), difference)
		}
	}
}

func sharedModels(t *testing.T) (paths []string) {
	t.Helper()
	for _, folder := range []string{"featureide", "uvl"} {
		for _, cells := range corpusList(t, "models/"+folder+"/expected.tsv") {
			paths = append(paths, afmtest.Corpus(t, "models/"+folder+"/"+cells[0]))
		}
	}
	return paths
}

func TestSharedModelsKeepAllInTheirOwnFormat(t *testing.T) {
	for _, path := range sharedModels(t) {
		t.Run(filepath.Base(path), func(t *testing.T) { keepsAll(t, path, true) })
	}
}

func TestFeatureIDEKeepsAll(t *testing.T) {
	keepsAll(t, "testdata/hand-drawn.xml", true)
	wantParts(t, madeText(t, sample("hand-drawn.xml"), "featureide"), "NOT afmsynth {",
		`<graphics key="legendhidden" value="true"/>`, `<calculations key="runcalculationsautomatically" value="false"/>`,
		`<property data-type="custom" key="ticket" value="B-17"/>`, `<graphics key="position" value="10,20"/>`,
		`<attribute configurable="true" name="Weight" recursive="true" type="double" unit="kg" value="9.5"/>`, `<attribute name="Weight" value="0.1"/>`,
		"<description>Pick one material.</description>", "<tags>safety,legal</tags>", "<atmost1>", "<c>Reviewed in March.</c>",
		"<featureOrder userDefined=\"true\">\n\t\t<feature name=\"Light\"/>\n\t\t<feature name=\"Wiring\"/>")
}

func TestUVLKeepsAll(t *testing.T) {
	file := made(t, sample("commented.uvl"), "uvl", api.Output{})
	if difference := cmp.Diff(string(specimenFile(t, "testdata/commented.uvl")), string(file.Data)); difference != "" {
		t.Error(difference)
	}
	if len(file.Diagnostics) != 1 || file.Diagnostics[0].ID != "name-harmed-on-saving" {
		t.Errorf("want a warning about the name Type, got %v", file.Diagnostics)
	}
}

func TestWhatHasNoPlaceIsListed(t *testing.T) {
	for _, name := range []string{"uvl", "tvl", "clafer", "fama-afm", "fama-xml", "sxfm", "dimacs"} {
		file := made(t, sample("hand-drawn.xml"), name, api.Output{})
		lost, listed := strings.Join(file.NotKept, "; "), strings.Join(slices.Concat(file.NotKept, file.InLegend), "; ")
		wantParts(t, lost, `the layout of "Bike", "Frame"`, "the feature order", `the properties of "Bell"`, "the tags of constraint 1")
		wantParts(t, listed, `the hidden flag of "Wiring"`)
		wantParts(t, file.Diagnostics[0].Message, lost)
		shown := string(withoutLegend(file.Data))
		for words, entry := range map[string]string{
			"Reviewed in March.": "the comments of the model", "Lights need wires.": "the description of constraint 1", "Pick one material.": `"Bell", "Frame"; `,
		} {
			if !strings.Contains(shown, words) && !strings.Contains(listed, entry) {
				t.Errorf("%s neither has nor lists %q: %s", name, words, listed)
			}
		}
	}
}

func withoutLegend(data []byte) []byte {
	lines := slices.Collect(strings.Lines(string(data)))
	return []byte(strings.Join(slices.DeleteFunc(lines, func(line string) bool { return strings.Contains(line, format.LegendPrefix+"{") }), ""))
}

func TestCommentsComeBackThroughTheTextFormats(t *testing.T) {
	for _, name := range []string{"uvl", "tvl", "clafer"} {
		there := madeText(t, sample("hand-drawn.xml"), name)
		wantParts(t, madeText(t, text(there), "featureide"),
			"<c>Reviewed in March.</c>", "<description>Our range for 2027.</description>", "<description>Lights need wires.</description>", "NOT <!--")
	}
}

// A printer's own comments must not be read as the author's, or each conversion would add a copy.
func TestConvertingAgainAddsNoComment(t *testing.T) {
	for _, name := range []string{"featureide", "uvl", "uvl-typed", "tvl", "clafer", "fama-afm", "fama-xml", "sxfm", "dimacs"} {
		wantParts(t, madeText(t, text(madeText(t, api.File("../testdata/cameras.csv"), name)), "json"), `NOT "comment`)
	}
}

func TestGroupsKeepTheirPlaceAmongSiblings(t *testing.T) {
	m := stated(t, []byte(madeText(t, text("features\n\tR\n\t\tor\n\t\t\tA\n\t\t\tB\n\t\toptional\n\t\t\tC\n"), "featureide")))
	if last := m.Features[len(m.Features)-1].Name; last != "C" {
		t.Errorf("the last feature is %q, want C", last)
	}
}

func TestAddedFeaturesKeepWhatAPersonGaveThem(t *testing.T) {
	const leaf, noted = `<feature name="Price=5">`, `<graphics key="position" value="1,2"/>`
	edited := strings.Replace(madeText(t, sample("false-optional.csv"), "featureide"), leaf, leaf+noted, 1)
	wantParts(t, madeText(t, text(edited), "featureide"), noted, `afmsynth {"attribute"`)
	wantParts(t, madeText(t, text(madeText(t, text(edited), "json")), "featureide"), noted)
	wantParts(t, strings.Join(made(t, text(edited), "tvl", api.Output{}).NotKept, ""), `the layout of "Price=5"`)
}

func TestLongRulesAreSplitOnlyIfTheyAreNewToTheTool(t *testing.T) {
	count := func(source *api.Source, output api.Output) int {
		return len(stated(t, made(t, source, "featureide", output).Data).Constraints)
	}
	whole := count(sample("commented.uvl"), api.Output{})
	if split := count(sample("commented.uvl"), api.Output{SplitRules: true}); whole != 4 || split <= whole {
		t.Errorf("%d constraints, and %d when split; want 4, with the group's, and more", whole, split)
	}
	foreign := strings.Replace(madeText(t, sample("commented.uvl"), "json"), `, "whole": true`, "", 1)
	if got := count(text(foreign), api.Output{}); got <= whole {
		t.Errorf("%d constraints from another format, want more than %d", got, whole)
	}
}

func TestPlainFilesNeedNoPlugin(t *testing.T) {
	for name, plugin := range map[string]string{"featureide": "extendedFeatureModel", "uvl": "extended__"} {
		wantParts(t, madeText(t, sample("boolean-only.csv"), name), "NOT "+plugin, "afmsynth {")
		wantParts(t, madeText(t, sample("false-optional.csv"), name), plugin)
		for _, source := range []string{"false-optional.csv", "column-named-constraint.csv", "hand-drawn.xml"} {
			wantParts(t, string(made(t, sample(source), name, api.Output{Plain: true}).Data), "NOT "+plugin)
		}
	}
}

func TestPortableFilesKeepToFlamapy(t *testing.T) {
	portable := api.Output{Portable: true}
	file := made(t, sample("hand-drawn.xml"), "featureide", portable)
	wantParts(t, string(withoutLegend(file.Data)), "NOT atmost1", "NOT Pick one", `NOT "collapsed"`, "Required by law.")
	wantParts(t, strings.Join(file.InLegend, ""), `the description of "Bike", "Frame"`)
	wantParts(t, string(withoutLegend(made(t, sample("commented.uvl"), "uvl", portable).Data)), "NOT //", "NOT é", "Velo")
}

func TestFormsThatFeatureIDESpoilsAreAvoided(t *testing.T) {
	file := made(t, sample("nested-implication.uvl"), "uvl", api.Output{})
	wantParts(t, string(file.Data)+strings.Join(file.Restated, ""), "\tA & B => C\n", "1 constraint reworded")
	wantParts(t, madeText(t, sample("tiny-decimal.csv"), "uvl"), "NOT value 0.0004", "value 0.002")
	wantParts(t, string(withoutLegend([]byte(madeText(t, sample("column-named-constraint.csv"), "uvl")))), `NOT "constraint"`, "constraint_")
	wantParts(t, madeText(t, sample("huge-integer.csv"), "featureide"), `NOT value="18446744073709551616"`, `value="4294967296"`)
	own := made(t, text("features\n\tR {extended__, gap 0.0004}\n"), "uvl", api.Output{})
	if wantParts(t, string(own.Data), "gap 0.0004"); len(own.Diagnostics) != 1 || own.Diagnostics[0].ID != "constant-harmed-on-saving" {
		t.Errorf("want a warning, got %v", own.Diagnostics)
	}
}

func TestTypedUVLKeepsItsOwnWords(t *testing.T) {
	source := string(specimenFile(t, "testdata/typed.uvl"))
	if got := madeText(t, text(source), "uvl-typed"); got != source {
		t.Errorf("got\n%s", got)
	}
	wantParts(t, strings.Join(made(t, text(source), "uvl", api.Output{}).Restated, "; "), "features added", "uvl-typed")
	source = `features
	R
		optional
			A {cost 3, tag 'ab'}
				optional
					B {cost 1.5}
			C {cost 4}
			Real Gain
			String Colour
constraints
	Gain => Gain == 0.5 | Gain == 2
	Colour => Colour == 'red' | Colour == 'v1.2'
	avg(cost) > 2 | Colour != 'red'
	sum(A, cost) * Gain <= C.cost + 5
	!(floor(B.cost) + len(A.tag) < Gain)
`
	if got := madeText(t, text(source), "uvl-typed"); got != source {
		t.Errorf("got\n%s", got)
	}
}

func TestTypedUVLGoesBackAsDeclared(t *testing.T) {
	const source = `features
	R {limit 9}
		optional
			Integer Racks
			Integer Trays
			String Label
			Disk cardinality [1..3] {cost 2}
constraints
	Racks >= 0 & 3 > Racks
	Trays => Trays > 0 & Trays < 3
	len(Label) == 4
	sum(Racks, Trays) < R.limit
	R.limit > 2 * 4
	avg(cost) >= sum(cost, Disk) / 2
`
	for _, c := range []struct {
		input  string
		output api.Output
		format string
	}{
		{"m.uvl", api.Output{}, "uvl-typed"},
		{"m.uvl", api.Output{Formats: []string{"uvl"}}, "uvl"},
		{"m.uvl", api.Output{Plain: true}, "uvl"},
		{"m.typed.uvl", api.Output{}, "uvl"},
	} {
		c.output.Path = filepath.Join(t.TempDir(), "copy.uvl")
		report, err := api.Convert(t.Context(), api.Bytes(c.input, []byte(source)), api.ConvertOptions{Output: c.output})
		if err != nil || report.Files[0].Format != c.format {
			t.Fatalf("%+v: error %v, report %+v", c, err, report)
		}
		if got := string(specimenFile(t, c.output.Path)); c.format == "uvl" {
			wantParts(t, strings.Join(report.Dropped, "; "), "what always holds, on line 13")
		} else if got != source || len(report.Dropped)+len(report.Files[0].Restated) > 0 {
			t.Errorf("dropped %q, restated %q, in\n%s", report.Dropped, report.Files[0].Restated, got)
		}
	}
}

// Each conversion is proved. The costs have both signs, and so has the last divisor.
func TestQuotientsOfLongSumsConvert(t *testing.T) {
	source := "features\n\tR\n\t\toptional\n"
	for i := range 12 {
		source += fmt.Sprintf("\t\t\tF%d {cost %d}\n", i, i*i%7-2)
	}
	for _, rule := range []string{"avg(cost) < 1", "avg(cost) != 0.5", "F3.cost + F1.cost >= 3 / sum(cost)"} {
		madeText(t, text(source+"constraints\n\t"+rule+"\n"), "dimacs")
	}
}

func TestArithmeticOnFewValuesStaysSmall(t *testing.T) {
	if size := len(madeText(t, sample("tiny-arithmetic.json"), "fama-xml")); size > 4000 {
		t.Errorf("the file has %d bytes", size)
	}
}

func saved(t *testing.T, folder, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(folder, name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestOtherFormatsKeepTheirOwn(t *testing.T) {
	const leaf = `<binaryRelation name="R-%s"><cardinality min="0" max="1"/><solitaryFeature name="%[1]s"/></binaryRelation>`
	for name, c := range map[string]struct{ source, want, lost string }{
		"fama-xml": {
			`<feature-model><!-- Draft. --><feature name="R">` + fmt.Sprintf(leaf, "A") + fmt.Sprintf(leaf, "B") + `</feature>
			<excludes name="Law" feature="A" excludes="B"/><requires name="C-2" feature="B" requires="R"/></feature-model>`,
			`(?s)Draft\..*<excludes name="Law".*<requires`, "",
		},
		"sxfm": {
			`<feature_model name="Title"><meta><data name="description">Bikes</data><data name="creator">Acme</data></meta><feature_tree>` + "\n:r R(r)\n\t:o A(a)\n</feature_tree></feature_model>",
			`(?s)name="Title".*"description">Bikes.*"creator">Acme`, "",
		},
		"tvl":      {"/* Draft. */ root R { int N; N in {1, 2};\n group someOf {\n A, // first\n B }\n // Why.\n A -> B; }", `(?s)^// Draft\..*// first\n +A,.*// Why\.\n +A -> B`, ""},
		"clafer":   {"abstract Part\n// The frame.\nR\n    // Rings.\n    A : Part ?", `(?s)// The frame\.\nR.*// Rings\.\n +A`, "the abstract clafers and enums, which are written out where they are used"},
		"fama-afm": {"# Draft.\n%Relationships\nR: [A] [B];\n%Constraints\n# Why.\nA REQUIRES B;", `(?s)^# Draft\..*# Why\.\r\nA REQ`, ""},
		"dimacs":   {"c Draft.\nc 1 R\nc 2 A\np cnf 2 1\n1 0\n", `^c Draft\.\nc 1 R\n`, ""},
	} {
		file := made(t, text(c.source), name, api.Output{})
		if !regexp.MustCompile(c.want).Match(file.Data) || strings.Join(file.NotKept, "; ") != c.lost {
			t.Errorf("%s: not kept %q, in\n%s", name, file.NotKept, file.Data)
		}
	}
}
