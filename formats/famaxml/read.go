package famaxml

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/symbols"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type reader struct {
	*xmlscan.Scanner
	symbols.Table
	legend, comments []string
	// cloned holds the features whose subtrees are copied.
	cloned map[afm.FeatureID]bool
}

func (famaXML) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	r := reader{cloned: map[afm.FeatureID]bool{}}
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
	if len(r.cloned) > 0 {
		r.requireClones(source.File)
	}
	r.Model.Notes.Comments = r.comments
	reading, err := r.Finish(ctx)
	if r.Count(`Relation name="`) > r.Count(`Relation name="R-`) || r.Count(`s name="`) > r.Count(`s name="C-`) {
		reading.Unkept = []string{"the names of relations and constraints"}
	}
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
	for r.Next() {
		var rule afm.Implies
		switch {
		case r.is("requires"):
			rule = afm.Implies{If: r.reference("feature"), Then: r.reference("requires")}
		case r.is("excludes"):
			rule = afm.Implies{If: r.reference("feature"), Then: r.Not(r.reference("excludes"))}
		default:
			r.misplaced("<requires> or <excludes>")
		}
		constraints = append(constraints, afm.Constraint{Expr: rule, Line: r.Place().Line})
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
