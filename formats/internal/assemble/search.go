package assemble

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// truth is a value of three-valued logic. Its negative is its negation.
type truth int8

const (
	no truth = iota - 1
	maybe
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

// variable is a feature or an attribute that has no value yet. The zero variable is neither.
type variable struct {
	feature     afm.FeatureID
	attribute   afm.AttributeID
	isAttribute bool
}

// search refutes a few small formulas under a model's tree, within a budget of steps.
type search struct {
	model *afm.Model
	index *afm.Index

	features []truth
	trail    []afm.FeatureID
	members  []memberCount // by group
	values   map[afm.AttributeID]value.Value
	steps    int
}

type memberCount struct{ present, absent int }

func newSearch(m *afm.Model) *search {
	return &search{
		model: m, index: m.Index(), features: make([]truth, len(m.Features)),
		members: make([]memberCount, len(m.Groups)), values: map[afm.AttributeID]value.Value{},
	}
}

// assign decides a feature and what the tree then demands. It reports whether that is consistent.
func (s *search) assign(id afm.FeatureID, t truth) bool {
	if id == afm.NoFeature {
		return t == yes
	}
	if s.steps++; s.features[id] != maybe {
		return s.features[id] == t
	}
	s.features[id] = t
	s.trail = append(s.trail, id)
	feature := s.model.Features[id]
	if !s.tally(id, 1) && !s.assign(feature.Parent, no) || (t == yes || feature.Mandatory) && !s.assign(feature.Parent, t) {
		return false
	}
	return !slices.ContainsFunc(s.index.Children[id], func(child afm.FeatureID) bool {
		return (t == no || s.model.Features[child].Mandatory) && !s.assign(child, t)
	})
}

// tally counts a decided feature in its group, and reports whether the group's bounds can still be met.
func (s *search) tally(id afm.FeatureID, change int) bool {
	at := s.index.GroupOf[id]
	if at < 0 {
		return true
	}
	group, members := s.model.Groups[at], &s.members[at]
	if s.features[id] == yes {
		members.present += change
	} else {
		members.absent += change
	}
	return members.present <= group.Max && len(group.Members)-members.absent >= group.Min
}

func (s *search) undo(mark int) {
	for _, id := range s.trail[mark:] {
		s.tally(id, -1)
		s.features[id] = maybe
	}
	s.trail = s.trail[:mark]
}

// refutes reports whether it has shown that the formulas cannot all hold. It reorders them.
func (s *search) refutes(formulas []afm.Expr, lastStep int) bool {
	var next variable
	for i, e := range formulas {
		t, open := s.evaluate(e)
		if t == no {
			// What failed here is likely to fail after the next unrelated decision too.
			copy(formulas[1:], formulas[:i])
			formulas[0] = e
			return true
		}
		next = first(next, open)
	}
	if next == (variable{}) || s.steps > lastStep {
		return false
	}
	refutedWith := func(id afm.FeatureID, t truth) bool {
		defer s.undo(len(s.trail))
		return !s.assign(id, t) || s.refutes(formulas, lastStep)
	}
	if !next.isAttribute {
		return refutedWith(next.feature, yes) && refutedWith(next.feature, no)
	}
	defer delete(s.values, next.attribute)
	attribute := s.model.Attributes[next.attribute]
	for v := range attribute.Domain.All() {
		if s.values[next.attribute] = v; !refutedWith(attribute.Feature, yes) {
			return false
		}
	}
	s.values[next.attribute] = attribute.Domain.Null
	return refutedWith(attribute.Feature, no)
}

func first(a, b variable) variable {
	if a == (variable{}) {
		return b
	}
	return a
}

// evaluate gives what is known of a formula and, if that is maybe, perhaps a variable to decide.
func (s *search) evaluate(e afm.Expr) (truth, variable) {
	s.steps++
	switch e := e.(type) {
	case afm.Bool:
		return truthOf(bool(e)), variable{}
	case afm.FeatureID:
		if s.features[e] == maybe {
			return maybe, variable{feature: e}
		}
		return s.features[e], variable{}
	case afm.Not:
		t, open := s.evaluate(e.X)
		return -t, open
	case afm.And:
		return s.between(len(e), len(e), e...)
	case afm.Or:
		return s.between(1, len(e), e...)
	case afm.Implies:
		return s.between(1, 2, afm.Not{X: e.If}, e.Then)
	case afm.Iff:
		t, open := s.between(1, 1, e.Left, e.Right)
		return -t, open
	case afm.Between:
		return s.between(e.Min, e.Max, e.Of...)
	case afm.Test:
		if v, decided := s.values[e.Attribute]; decided {
			return truthOf(s.model.Attributes[e.Attribute].Domain.Order.Holds(v, e.Op, e.Value)), variable{}
		}
		return maybe, variable{attribute: e.Attribute, isAttribute: true}
	case afm.In:
		if v, decided := s.values[e.Attribute]; decided {
			return truthOf(slices.Contains(e.Values, v)), variable{}
		}
		return maybe, variable{attribute: e.Attribute, isAttribute: true}
	}
	return maybe, variable{}
}

func (s *search) between(least, most int, operands ...afm.Expr) (truth, variable) {
	var next variable
	holding, unknown := 0, 0
	for _, operand := range operands {
		switch t, open := s.evaluate(operand); t {
		case yes:
			holding++
		case maybe:
			unknown++
			next = first(next, open)
		}
	}
	switch {
	case holding > most || holding+unknown < least:
		return no, variable{}
	case holding >= least && holding+unknown <= most:
		return yes, variable{}
	}
	return maybe, next
}
