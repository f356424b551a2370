package famaxml

import (
	"bytes"
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/symbols"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

type reader struct {
	*xmlscan.Scanner
	symbols.Table
	legend, comments []string
	relations        int
	// counts has how often each cloned feature may occur. If folded is set, no copies are made for it.
	counts map[afm.FeatureID][]value.Range
	folded bool
	copies int64
}

func (famaXML) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	r := reader{}
	reading, err := r.read(ctx, source)
	if err == nil && len(r.counts) > 0 {
		again := reader{folded: true}
		if folded, err := again.read(ctx, source); err == nil {
			reading.Folded = &format.Folded{Formats: []string{formatName}, Model: folded.Model, Counts: again.counts}
		}
	}
	return reading, err
}

func (r *reader) read(ctx context.Context, source format.Source) (format.Reading, error) {
	r.counts = map[afm.FeatureID][]value.Range{}
	r.Scanner = xmlscan.Open(ctx, source, xmlscan.Options{Comment: r.comment})
	root := r.Place()
	if !r.is(rootElement) {
		r.Fail(problem.New(root, "the root element is <%s>, not <%s>", r.Name(), rootElement).Mend("Is this a FAMA XML file?"))
	}
	if !r.Next() {
		r.Fail(problem.New(root, "the model has no feature").Mend("Start it with a <feature>."))
	} else if !r.is("feature") {
		r.misplaced("the root <feature>")
	}
	if r.feature(afm.NoFeature); r.Err() == nil {
		r.dependencies()
	}
	if err := r.Close(); err != nil {
		return format.Reading{}, err
	}
	r.Model.Notes.Comments = r.comments
	reading, err := r.Finish(ctx)
	reading.Legend = r.legend
	return reading, err
}

func (r *reader) comment(text []byte) {
	if line := bytes.TrimLeft(text, " "); bytes.HasPrefix(line, []byte(format.LegendPrefix+"{")) {
		r.legend = append(r.legend, strings.TrimSuffix(string(line), " "))
	} else if words := strings.TrimSpace(string(text)); words != "" && !emit.IsHeading(words) {
		r.comments = append(r.comments, words)
	}
}

// label keeps the element's name, unless that is the one which the printer gives.
func (r *reader) label(key, prefix string, number int) []afm.Property {
	name, _ := r.Attribute("name")
	if len(name) == 0 || string(name) == prefix+strconv.Itoa(number) {
		return nil
	}
	return []afm.Property{{Format: formatName, Kind: afm.Label, Key: key, Value: string(name)}}
}

// is ignores case, as FaMa does.
func (r *reader) is(tag string) bool {
	name := r.Name()
	return len(name) == len(tag) && (string(name) == tag || strings.EqualFold(string(name), tag))
}

func (r *reader) misplaced(expected string) {
	fault := problem.New(r.Place(), "expected %s, but found <%s>", expected, r.Name())
	if r.is("attribute") {
		fault.Remedy = "FAMA XML has no attributes; FaMa's .afm format has."
	}
	r.Fail(fault)
}

// leaf ends an element that can have no children.
func (r *reader) leaf() {
	if tag := r.Name(); r.Next() {
		r.misplaced("</" + string(tag) + ">")
	}
}

func (r *reader) dependencies() {
	constraints := slices.Grow(r.Model.Constraints, r.Count(" feature="))
	for number := 1; r.Next(); number++ {
		var rule afm.Implies
		switch {
		case r.is("requires"):
			rule = afm.Implies{If: r.reference("feature"), Then: r.reference("requires")}
		case r.is("excludes"):
			rule = afm.Implies{If: r.reference("feature"), Then: r.Not(r.reference("excludes"))}
		default:
			r.misplaced("<requires> or <excludes>")
		}
		constraint := afm.Constraint{Expr: rule, Line: r.Place().Line}
		if label := r.label(constraintKey, constraintPrefix, number); label != nil {
			constraint.Notes = &afm.ConstraintNotes{Properties: label}
		}
		constraints = append(constraints, constraint)
		r.leaf()
	}
	r.Model.Constraints = constraints
}

func (r *reader) reference(attribute string) afm.Expr {
	name := r.Required(attribute)
	id, known := r.FindBytes(name)
	if !known {
		id, known = r.Find(fold(string(name)))
	}
	if !known && r.Err() == nil {
		r.Fail(r.Unknown(r.Place(), string(name)))
	}
	return r.Present(id)
}

// declare knows a feature by its folded name, as FaMa does, and for speed by its spelling too.
func (r *reader) declare(parent afm.FeatureID) afm.FeatureID {
	name := string(r.Required("name"))
	id, err := r.Declare(fold(name), afm.Feature{Name: name, Parent: parent}, r.Place())
	r.Fail(err)
	r.Alias(name, id)
	return id
}

// fold gives the same text for names that Java takes for equal when it ignores case.
func fold(name string) string {
	return strings.Map(func(r rune) rune { return unicode.ToLower(unicode.ToUpper(r)) }, name)
}
