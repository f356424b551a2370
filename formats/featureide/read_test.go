package featureide_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/featureide"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	leaves  = `<feature name="A"/><feature name="B"/><feature name="C"/>`
	free    = `<struct><and name="R">` + leaves + `</and></struct>`
	a, b, c = "<var>A</var>", "<var>B</var>", "<var>C</var>"
)

func model(sections string) string { return "<featureModel>" + sections + "</featureModel>" }
func tree(root string) string      { return model("<struct>\n" + root + "</struct>") }
func rule(content string) string {
	return model(free + "<constraints>\n<rule>" + content + "</rule></constraints>")
}

func chain(depth int) string {
	var text strings.Builder
	for i := range depth + 1 {
		fmt.Fprintf(&text, `<and mandatory="true" name="F%d">`, i)
	}
	return tree(text.String() + strings.Repeat("</and>", depth+1))
}

var files = []cases.Case{
	{Name: "and", Text: model(free), Count: 8},
	{Name: "or", Text: tree(`<or name="R">` + leaves + `</or>`), Count: 7},
	{Name: "alt", Text: tree(`<alt name="R">` + leaves + `</alt>`), Count: 3},
	{Name: "feature with children", Text: tree(`<feature name="R">` + leaves + `</feature>`), Count: 8},
	{Name: "mandatory member", Text: tree(`<alt name="R"><feature mandatory="true" name="M"/>` + leaves + `</alt>`), Count: 4},
	{Name: "group of one", Text: tree(`<or name="R"><feature name="A"/></or>`), Count: 1},
	{Name: "group of none", Text: tree(`<alt name="R"/>`), Count: 1},
	{Name: "mandatory false", Text: tree(`<and name="R"><feature mandatory="false" name="A"/></and>`), Count: 2},
	{Name: "mandatory TRUE", Text: tree(`<and name="R"><feature mandatory="TRUE" name="A"/></and>`), Count: 2, Warning: "counts as false"},
	{Name: "abstract and hidden count", Text: tree(`<and name="R"><feature abstract="true" name="A"/><feature hidden="true" name=""/></and>`), Count: 4},
	{Name: "unknown XML attribute", Text: tree(`<and name="R" coordinates="1, 2" colour="red"/>`), Count: 1, Warning: `m:2:1: the XML attribute "colour"`},
	{Name: "section of a plug-in", Text: model(`<view><zoom by="2"/></view>` + free), Count: 8, Warning: "m:1:15: <view> is not a section of a model, and is ignored"},
	{Name: "misspelt section", Text: model(free + "<constraint><rule>" + a + "</rule></constraint>"), Count: 8, Dropped: "<constraint> is not a section"},
	{Name: "case matters", Text: tree(`<and name="R"><feature name="r"/></and>`), Count: 2},
	{Name: "old sections", Count: 8, Text: `<featureModel chosenLayoutAlgorithm="1"><properties><graphics key="k" value="v"/></properties>` + free +
		`<calculations Auto="true"/><comments><c>hi</c></comments><colorSchemes/><featureOrder><feature name="A"/></featureOrder></featureModel>`},
	{Name: "constraints first", Text: model("<constraints><rule>" + a + "</rule></constraints><constraints/>" + free), Count: 4},
	{Name: "UTF-8 whatever is declared", Count: 1, Text: `<?xml version="1.0" encoding="ISO-8859-1"?>` +
		model(`<struct><and name="R"><feature name="é"/></and></struct><constraints><rule><var>&#233;</var></rule></constraints>`)},
	{Name: "deepest tree", Text: chain(format.MaxNesting), Count: 1},

	{Name: "imp", Text: rule("<imp>" + a + "<not>" + b + "</not></imp>"), Count: 6},
	{Name: "eq", Text: rule("<eq>" + a + "<conj>" + b + c + "</conj></eq>"), Count: 4},
	{Name: "nested disj", Text: rule("<disj>" + a + "<disj>" + b + "<conj>" + c + "</conj></disj></disj>"), Count: 7},
	{Name: "empty conj", Text: rule("<conj/>"), Count: 8},
	{Name: "empty disj", Text: rule("<disj/>"), Count: 0},
	{Name: "atmost1", Text: rule("<atmost1>" + a + b + c + "</atmost1>"), Count: 4},
	{Name: "nested atmost1", Text: rule("<atmost1>" + a + "<atmost1>" + b + c + "</atmost1></atmost1>"), Count: 5},
	{Name: "decorated rule", Text: rule(`<description>d</description><tags>x,y</tags><property key="k" value="v"/>` + a), Count: 4},
	{Name: "empty rule", Text: rule(""), Count: 8, Warning: "m:2:1: a rule with no formula"},
	{Name: "two formulas", Text: rule(a + b), Count: 8, Dropped: "m:2:1: the rule has 2 formulas"},
	{Name: "third operand", Text: rule("<imp>" + a + b + c + "</imp>"), Count: 6, Dropped: "m:2:7: <imp> has 3 operands"},
	{Name: "unknown operator", Text: rule("<xor>" + a + b + "</xor>"), Count: 8, Dropped: "m:2:7: <xor> is not a formula"},
	{Name: "unknown feature element", Text: tree(`<and name="R"><opt name="A"/></and>`), Count: 1, Dropped: "m:2:15: <opt> is not a feature"},
	{Name: "value of another type", Text: tree(`<and name="R"><attribute name="P" type="long" value="1.5"/></and>`), Count: 1, Warning: "does not fit"},

	{Name: "missing operand", Text: rule("<imp>" + a + "</imp>"), Error: "m:2:7: <imp> needs two operands, but has 1"},
	{Name: "names are not trimmed", Text: rule("<var> A </var>"), Error: "m:2:7: there is no feature named \" A \"\n  The nearest name is \"A\""},
	{Name: "repeated name", Text: tree("<and name=\"R\">\n<feature name=\"R\"/></and>"), Error: `m:3:1: the feature "R" is declared a second time; the first is on line 2`},
	{Name: "two roots", Text: tree(leaves), Error: "m:2:20: the model has a second root"},
	{Name: "no tree", Text: model("<constraints><rule>" + a + "</rule></constraints>"), Error: "m:1:1: the model has no feature"},
	{Name: "no name", Text: tree("<and/>"), Error: `m:2:1: <and> lacks its attribute "name"`},
	{Name: "unknown setting", Text: tree(`<and name="R"><attribute name="P" type="long" min="1"/></and>`), Error: `unknown setting "min"`},
	{Name: "layout", Text: "<layout>" + free + "</layout>", Error: "not a model"},
	{Name: "tree too deep", Text: chain(format.MaxNesting + 1), Error: "deeper than the limit of 10000"},
	{Name: "rule too deep", Text: rule(strings.Repeat("<not>", format.MaxNesting+1)), Error: "deeper than the limit of 10000"},
}

func TestRead(t *testing.T) { cases.Run(t, featureide.Format, files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, featureide.Format, files) }

func TestCancelled(t *testing.T) { cases.Cancelled(t, featureide.Format, rule(a)) }

func TestReadKeepsWhatFeaturesCarry(t *testing.T) {
	got := cases.Read(t, featureide.Format, `<extendedFeatureModel><struct>
		<and abstract="true" mandatory="true" name="Bike">
			<attribute name="Weight" type="double" unit="kg" recursive="true"/>
			<feature hidden="true" name="Bell ">
				<description>
					Rings.
					Loudly.
				</description>
				<attribute name="Weight" value="1.0E-1"/>
				<attribute name="Brass" type="boolean" value="TRUE"/>
			</feature>
		</and></struct></extendedFeatureModel>`).Model.Features
	tenth, _ := value.ParseNumber("0.1")
	want := []afm.Feature{
		{Name: "Bike", Parent: afm.NoFeature, Abstract: true, Constants: []afm.Constant{{Name: "Weight", Type: value.DecimalType, Unit: "kg", Recursive: true}}},
		{Name: "Bell ", Hidden: true, Description: "Rings.\nLoudly.", Constants: []afm.Constant{
			{Name: "Weight", Type: value.DecimalType, Unit: "kg", Recursive: true, Value: tenth},
			{Name: "Brass", Type: value.BoolType, Value: value.Text("true")},
		}},
	}
	if diff := cmp.Diff(want, got, cmp.Comparer(func(x, y value.Value) bool { return x == y })); diff != "" {
		t.Error(diff)
	}
}

func TestCorpus(t *testing.T) { cases.Corpus(t, featureide.Format, "featureide", ".featureide.xml") }

func TestFeatureIDEAgrees(t *testing.T) {
	cases.ToolAgrees(t, "featureide", ".xml", files, "deepest tree")
}
