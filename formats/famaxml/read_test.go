package famaxml_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/famaxml"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
)

func model(relations, dependencies string) string {
	return "<feature-model><feature name=\"R\">\n" + relations + "</feature>\n" + dependencies + "</feature-model>"
}

func bounds(least, most int) string {
	return fmt.Sprintf(`<cardinality max="%d" min="%d"/>`, most, least)
}

func child(name, cardinality, relations string) string {
	return `<binaryRelation name="r">` + cardinality + `<solitaryFeature name="` + name + `">` + relations + `</solitaryFeature></binaryRelation>`
}

func group(cardinality string, members ...string) string {
	return `<setRelation name="r">` + cardinality + `<groupedFeature name="` + strings.Join(members, `"/><groupedFeature name="`) + `"/></setRelation>`
}

func chain(depth int) string {
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, `<binaryRelation>%s<solitaryFeature name="F%d">`, bounds(1, 1), i)
	}
	return model(text.String()+strings.Repeat("</solitaryFeature></binaryRelation>", depth), "")
}

var (
	optional = bounds(0, 1)
	one      = bounds(1, 1)
	free     = child("A", optional, "") + child("B", optional, "")
)

var files = []cases.Case{
	{Name: "root alone", Text: model("", ""), Count: 1},
	{Name: "mandatory, optional and dead", Text: model(child("A", one, "")+child("B", optional, "")+child("C", bounds(0, 0), ""), ""), Count: 2},
	{Name: "groups beside a child", Text: model(group(optional, "A", "B")+group(one, "C", "D")+child("X", optional, ""), ""), Count: 12},
	{Name: "max above the members", Text: model(group(bounds(2, 9), "A", "B", "C"), ""), Count: 4},
	{Name: "min above the members", Text: model(child("P", optional, group(bounds(3, 4), "A", "B")), ""), Count: 1},
	{Name: "union of cardinalities", Text: model(child("P", optional, group(bounds(3, 3)+one+bounds(7, 8), "A", "B", "C")), ""), Count: 5},
	{Name: "group of one", Text: model(group(optional, "A"), ""), Count: 2},
	{Name: "multiplicity", Text: model(child("A", bounds(1, 3), ""), ""), Count: 3, Warning: `m:2:1: "A" may occur up to 3 times`},
	{Name: "multiplicities with a gap", Text: model(group(bounds(0, 0)+bounds(2, 3), "A"), ""), Count: 3, Warning: "up to 3 times"},
	{Name: "a number for very many leaves", Text: model(child("A", bounds(1, 2000), ""), ""), Count: 2000, Warning: "each number is one configuration", Unlike: "it is slow"},
	{Name: "mandatory child at multiplicity 1 only", Count: 5, Warning: "its subtree is not repeated",
		Text: model(child("A", bounds(0, 3), child("B", one, child("C", optional, ""))), "")},
	{Name: "requires into a clone", Count: 7, Warning: "up to 2 times",
		Text: model(child("A", bounds(0, 2), child("B", optional, ""))+child("D", optional, ""), `<requires name="c" feature="D" requires="B"/>`)},
	{Name: "a group in a clone", Count: 4, Warning: "up to 2 times", Text: model(child("A", bounds(1, 2), group(one, "B", "A_1")), "")},
	{Name: "a number for very many subtrees", Count: 4000, Warning: "each number is one configuration", Unlike: "it is slow",
		Text: model(child("A", bounds(1, 2000), child("B", optional, "")), "")},
	{Name: "excludes before requires", Count: 2,
		Text: model(free, `<excludes name="c" feature="A" excludes="B"/><requires name="c" feature="A" requires="B"></requires>`)},
	{Name: "excludes itself", Text: model(free, `<excludes name="c" feature="A" excludes="A"/>`), Count: 2},
	{Name: "void", Text: model(free, `<excludes name="c" feature="R" excludes="R"/>`), Count: 0},
	{Name: "case is ignored", Text: model(child("É", optional, ""), `<REQUIRES name="c" feature="r" requires="é" note="n"/>`), Count: 1},
	{Name: "Latin-1 and a schema", Count: 1, Text: `<?xml version="1.0" encoding="ISO-8859-1"?>` +
		`<feature-model xmlns:xsi="urn:x" xsi:noNamespaceSchemaLocation="absent.xsd">text<feature name="` + "\xe9" + `"/></feature-model>`},

	{Name: "deepest tree", Text: chain(format.MaxNesting), Count: 1},
	{Name: "too deep", Text: chain(format.MaxNesting + 1), Error: "deeper than the limit of 10000"},
	{Name: "unknown feature", Text: model(free, `<requires name="c" feature="A" requires="Bb"/>`), Error: "m:3:1: there is no feature named \"Bb\"\n  The nearest name is \"B\""},
	{Name: "repeated name", Text: model(child("R", one, ""), ""), Error: `"R" is declared a second time`},
	{Name: "repeated but for case", Text: model(child("r", one, ""), ""), Error: `"r" clashes with "R" on line 1`},
	{Name: "attribute", Text: model(`<attribute name="x"/>`, ""), Error: "m:2:1: expected <binaryRelation> or <setRelation>, but found <attribute>"},
	{Name: "no cardinality", Text: model(child("A", "", ""), ""), Error: "m:2:1: the relation has no <cardinality>"},
	{Name: "no child", Text: model(`<setRelation>`+one+`</setRelation>`, ""), Error: "has no <groupedFeature>"},
	{Name: "star", Text: model(child("A", `<cardinality min="1" max="*"/>`, ""), ""), Error: `max="*" is not a whole number`},
	{Name: "negative", Text: model(child("A", bounds(0, -1), ""), ""), Error: `max="-1" is not a whole number`},
	{Name: "reversed", Text: model(child("A", bounds(2, 1), ""), ""), Error: "min 2 is above max 1"},
	{Name: "two roots", Text: model("", `<feature name="S"/>`), Error: "m:3:1: expected <requires> or <excludes>, but found <feature>"},
	{Name: "constraint first", Text: `<feature-model><requires feature="R" requires="R"/></feature-model>`, Error: "expected the root <feature>"},
	{Name: "empty", Text: `<feature-model/>`, Error: "the model has no feature"},
}

func TestRead(t *testing.T) { cases.Run(t, famaxml.Format, files) }

func FuzzRead(f *testing.F) { cases.Fuzz(f, famaxml.Format, files) }

func TestCancelled(t *testing.T) {
	cases.Cancelled(t, famaxml.Format, model(free, `<requires feature="A" requires="B"/>`))
}

func TestCorpus(t *testing.T) {
	cases.Corpus(t, famaxml.Format, "fama-xml", ".fama.xml", cases.Exception{File: "fatFM1.xml", Features: 152}) // with the copies
}

func TestFaMaAgrees(t *testing.T) { cases.ToolAgrees(t, "fama", ".xml", files, "deepest tree") }
