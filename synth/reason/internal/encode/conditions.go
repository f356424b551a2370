package encode

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Conditions adds what must hold for the frame's variables to be a configuration of its model.
// Unless the frame comes from Declare, an at-most-one set may name a variable twice.
func (f *Frame) Conditions(to *cnf.Formula) {
	m := f.model
	expected := len(m.Features) + len(m.Constraints) + len(m.Phi)
	to.Clauses.Grow(expected, 2*expected)
	f.Require(&to.Clauses, f.Features[afm.Root])
	for i, feature := range m.Features[1:] {
		id := afm.FeatureID(i + 1)
		child, parent := f.Features[id], f.Features[f.shape.parents[id]]
		if f.shape.folded[id] {
			f.requireEqual(&to.Clauses, child, f.anyChild(id))
			continue
		}
		f.Require(&to.Clauses, child.Not(), parent)
		if feature.Mandatory {
			f.Require(&to.Clauses, parent.Not(), child)
		}
	}
	for _, group := range f.shape.groups {
		f.requireGroup(to, group)
	}
	for id := range m.Attributes {
		f.requireAttribute(&to.Clauses, afm.AttributeID(id))
	}
	for i, constraint := range m.Constraints {
		if i%4096 == 0 && !f.Poll() {
			return
		}
		if !f.settled[i] {
			f.requireConstraint(&to.Clauses, constraint)
		}
	}
	for _, formula := range m.Phi {
		f.require(&to.Clauses, formula)
	}
}

// requireConstraint lays the blame on the constraint if the circuit grows too large over it.
func (f *Frame) requireConstraint(clauses *cnf.Lists, constraint afm.Constraint) {
	if f.Err() != nil {
		return
	}
	if f.require(clauses, constraint.Expr); constraint.Line > 0 && errors.Is(f.Err(), circuit.ErrTooLarge) {
		f.Fail(fmt.Errorf("line %d: %w", constraint.Line, f.Err()))
	}
}

func (f *Frame) requireAttribute(clauses *cnf.Lists, id afm.AttributeID) {
	attribute := f.model.Attributes[id]
	v, present := f.Attributes[id], f.Features[attribute.Feature]
	f.Require(clauses, present, v.Is(attribute.Domain.Null))
	v.requireDomain(clauses, present, attribute.Domain)
}

func (f *Frame) members(group afm.Group) []cnf.Lit {
	members := make([]cnf.Lit, len(group.Members), len(group.Members)+1)
	for i, member := range group.Members {
		members[i] = f.Features[member]
	}
	return members
}

func (f *Frame) requireEnough(clauses *cnf.Lists, absent cnf.Lit, least int, members []cnf.Lit) {
	if least == 1 {
		f.Require(clauses, append(members, absent)...)
	} else {
		f.Require(clauses, absent, f.Between(least, len(members), members))
	}
}

func (f *Frame) requireGroup(to *cnf.Formula, group afm.Group) {
	absent, members := f.Features[group.Parent].Not(), f.members(group)
	if group.Min > 1 && f.KeepsSums() {
		f.Require(&to.Clauses, absent, f.Between(group.Min, group.Max, members))
		return
	}
	f.requireEnough(&to.Clauses, absent, group.Min, members)
	// Members imply their parent, so the upper bound needs no guard.
	if group.Max == 1 {
		to.AtMostOne.Add(members...)
	} else {
		f.Require(&to.Clauses, f.Between(0, group.Max, members))
	}
}

// requireDomain adds that the domain contains the value wherever present holds.
func (v *Value) requireDomain(clauses *cnf.Lists, present cnf.Lit, domain value.Domain) {
	listed := make([]bool, len(v.constants))
	for _, member := range domain.Values {
		if i, found := v.find(member); found {
			listed[i] = true
		}
	}
	ranges := value.Domain{Ranges: domain.Ranges}
	for i, constant := range v.constants {
		if !listed[i] && !ranges.Contains(constant) {
			v.Require(clauses, present.Not(), v.slots(i, i+1).Not())
		}
	}
	if v.computed == nil {
		return
	}
	ways := []cnf.Lit{present.Not(), v.computed.when.Not()}
	if len(domain.Ranges) > 0 {
		n := v.whole(v.computed)
		ways = append(ways, v.And(n.when, v.within(n.above, domain.Ranges)))
	}
	v.Require(clauses, append(ways, v.equalities(v.computed, domain.Values)...)...)
}

// equalities gives literals of which one holds when n is one of the constants.
func (e *Encoder) equalities(n *number, constants []value.Value) (ways []cnf.Lit) {
	var numerators []value.Range
	for _, constant := range constants {
		if !constant.IsNumber() {
			continue
		}
		if scaled := new(big.Rat).SetInt(n.per.Low); e.KeepsSums() && n.per.IsConstant() &&
			scaled.Mul(scaled, constant.Rat()).IsInt() && scaled.Num().IsInt64() {
			numerators = append(numerators, value.Range{Low: scaled.Num().Int64(), High: scaled.Num().Int64()})
		} else {
			ways = append(ways, e.compare(n, value.Equal, constantNumber(constant)))
		}
	}
	if len(numerators) > 0 {
		slices.SortFunc(numerators, func(a, b value.Range) int { return cmp.Compare(a.Low, b.Low) })
		ways = append(ways, e.And(n.when, e.within(n.above, numerators)))
	}
	return ways
}
