package match

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Aligned gives the two models over the same variables, for reason.Compare. Each keeps its own
// variables and their numbers, under new names. Those that follow are determined by them, so no
// configuration is lost or split.
func (m *Matching) Aligned() (first, second *afm.Model) {
	a, b := aligner{View: m.First, isFirst: true}, aligner{View: m.Second}
	return a.align(b), b.align(a)
}

type aligner struct {
	*View
	isFirst bool
}

// label names a variable by its number in the first model, or else in the second.
func label[ID ~int32](first bool, id ID, twin ID, shared bool) string {
	switch {
	case first:
		return "a" + strconv.Itoa(int(id))
	case shared:
		return "a" + strconv.Itoa(int(twin))
	}
	return "b" + strconv.Itoa(int(id))
}

func (a aligner) featureLabel(id afm.FeatureID) string {
	twin, shared := a.Feature(id)
	return label(a.isFirst, id, twin, shared)
}

func (a aligner) attributeLabel(id afm.AttributeID) string {
	twin, _ := a.Attribute(id)
	return label(a.isFirst, id, twin, a.sharesAttribute(id))
}

// sharesAttribute reports whether both sides have the attribute, with the same values.
func (v *View) sharesAttribute(id afm.AttributeID) bool {
	p := v.pairs[id]
	return p != nil && p.isIdentity() && v.other.pairs[p.twin].isIdentity()
}

func (a aligner) align(other aligner) *afm.Model {
	model := *a.model
	model.Features, model.Attributes, model.Constraints = slices.Clone(model.Features), slices.Clone(model.Attributes), slices.Clone(model.Constraints)
	for id := range model.Features {
		model.Features[id].Name = a.featureLabel(afm.FeatureID(id))
	}
	for id := range model.Attributes {
		model.Attributes[id].Name = a.attributeLabel(afm.AttributeID(id))
	}
	define := func(feature afm.Feature, present afm.Expr) afm.FeatureID {
		id := model.AddFeature(feature)
		model.Constrain(afm.Equate(id, present))
		return id
	}
	// The other's root may only stand above this one.
	if a.twins[afm.Root] != afm.NoFeature && other.twins[afm.Root] == afm.NoFeature {
		model.AddFeature(afm.Feature{Name: other.featureLabel(afm.Root), Mandatory: true})
	}
	defined, implied := other.Define(Identity(a.model)), other.implied()
	for i, feature := range other.model.Features {
		if id := afm.FeatureID(i); implied[id] != nil || other.foldOf[id] != nil && (!feature.Abstract || other.foldOf[id].holder != id) {
			define(afm.Feature{Name: other.featureLabel(id)}, defined.Features[id])
		}
	}
	for i, term := range defined.Attributes {
		id := afm.AttributeID(i)
		if other.sharesAttribute(id) {
			continue
		}
		// It sits on an abstract feature of its own, which a comparison ignores.
		domain, present := other.image(id, term)
		host := define(afm.Feature{Name: fmt.Sprint("host ", a.isFirst, id), Abstract: true}, present)
		added := model.AddAttribute(afm.Attribute{Name: other.attributeLabel(id), Feature: host, Domain: domain})
		model.Constrain(afm.Imply(host, afm.Compare{Left: added, Right: term}))
	}
	return &model
}

// image gives a domain for a term over the other side that defines an attribute, and when the term has
// a value in it. Where it has none, the other side's configuration is none of this side's anyway.
func (v *View) image(id afm.AttributeID, term afm.Term) (value.Domain, afm.Expr) {
	domain := v.model.Attributes[id].Domain
	image := value.Domain{Type: domain.Type, Order: domain.Order, Ranges: domain.Ranges}
	possible := slices.Clone(v.valuesOf(id).listed)
	p := v.pairs[id]
	if p != nil {
		for _, val := range p.to.listed {
			possible = append(possible, v.other.pairs[p.twin].of(val))
		}
	} else if f := v.folds[id]; f != nil {
		for _, o := range f.options {
			possible = append(possible, o.value)
		}
	}
	possible = append(possible, domain.Null)
	slices.SortFunc(possible, value.Compare)
	image.Values = slices.DeleteFunc(slices.Compact(possible), func(val value.Value) bool {
		return val.IsNone() || value.Domain{Ranges: domain.Ranges}.Contains(val)
	})
	if p == nil || len(p.to.Ranges) == 0 {
		return image, afm.Compare{Left: term, Right: term}
	}
	var within []afm.Expr
	for _, val := range image.Values {
		within = append(within, equals(term, val))
	}
	for _, r := range domain.Ranges {
		within = append(within, afm.And{
			afm.Compare{Left: term, Op: value.GreaterOrEqual, Right: afm.Literal{Value: value.Int(r.Low)}},
			afm.Compare{Left: term, Op: value.LessOrEqual, Right: afm.Literal{Value: value.Int(r.High)}},
			afm.Compare{Left: afm.Arithmetic{Left: term, Operator: afm.Quotient, Right: afm.Literal{Value: value.Int(1)}}, Right: term},
		})
	}
	return image, afm.AnyOf(within...)
}

// acrossKinds tells how this side's attributes are compared where the other states them differently.
func (v *View) acrossKinds() (diagnostics []problem.Diagnostic) {
	say := func(format string, args ...any) {
		diagnostics = append(diagnostics, problem.Warn("matched-across-kinds", problem.Place{}, format, args...))
	}
	for id, attribute := range v.model.Attributes {
		switch p, f := v.pairs[id], v.folds[id]; {
		case f != nil && f.isFlag:
			say("%q is an attribute in %s and a yes/no feature in %s; they are compared value by value", attribute.Name, v.name, v.other.name)
		case f != nil:
			say("%q is an attribute in %s and features in %s; they are compared value by value", attribute.Name, v.name, v.other.name)
		case p == nil && !attribute.Domain.Null.IsNone():
			say("%s has no attribute %q, so it is taken to be %s there", v.other.name, attribute.Name, parse.Literal(attribute.Domain.Null))
		case p != nil && p.from.optional && p.from.Null.IsNone() && !p.absent.IsNone():
			say("where %q has no value in %s, it is compared with %s in %s", attribute.Name, v.name, parse.Literal(p.absent), v.other.name)
		}
	}
	return diagnostics
}
