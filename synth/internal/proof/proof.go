// Package proof finds the parts of a diagram from which a rule follows, for a person to read.
package proof

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// literal says that a variable has one of some values. Features are the first variables, with 0 for
// absent and 1 for present. An attribute's values are indexes into its Domain.Values.
type literal struct {
	variable int
	allowed  matrix.RowSet
}

// fact is a part of the diagram: one of its literals holds or, if it is exclusive, at most one does.
type fact struct {
	literals  []literal
	exclusive bool
	describe  func() string
}

// step is a fact that narrowed a variable, given the earlier steps that it needed.
type step struct {
	fact  *fact
	needs []int
}

type prover struct {
	model *afm.Model
	facts []fact
	// possible and narrowedBy are indexed by variable.
	possible   []matrix.RowSet
	narrowedBy [][]int
	steps      []step
}

// Chain lists the edges, groups, places and rules of a synthesised diagram that lead from a rule's
// condition to its consequence. It reports false if no chain does, which is so for a rule that does
// not follow, and for one that follows only case by case. A chain is empty if the domains suffice.
func Chain(ctx context.Context, m *afm.Model, rule afm.Implies) (parts []string, found bool, err error) {
	p := newProver(m)
	p.possible[afm.Root] = p.factor(afm.Root).allowed
	for _, assumed := range []literal{p.factor(rule.If), p.negate(p.factor(rule.Then))} {
		if p.possible[assumed.variable].Intersect(assumed.allowed); p.possible[assumed.variable].Count() == 0 {
			return nil, true, nil
		}
	}
	for before := -1; before < len(p.steps); {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		before = len(p.steps)
		for i := range p.facts {
			if p.apply(&p.facts[i]) {
				return p.trace(), true, nil
			}
		}
	}
	return nil, false, nil
}

func newProver(m *afm.Model) *prover {
	p := &prover{model: m, narrowedBy: make([][]int, len(m.Features)+len(m.Attributes))}
	for variable := range p.narrowedBy {
		p.possible = append(p.possible, matrix.AllRows(p.size(variable)))
	}
	name := func(f afm.FeatureID) string { return parse.Name(m.Features[f].Name) }
	for i, feature := range m.Features[1:] {
		f := afm.FeatureID(i + 1)
		p.imply(f, feature.Parent, func() string { return fmt.Sprintf("%s is a child of %s", name(f), name(feature.Parent)) })
		if feature.Mandatory {
			p.imply(feature.Parent, f, func() string { return fmt.Sprintf("%s is a mandatory child of %s", name(f), name(feature.Parent)) })
		}
	}
	for _, group := range m.Groups {
		p.addGroup(group, name)
	}
	for a, attribute := range m.Attributes {
		null := afm.Test{Attribute: afm.AttributeID(a), Op: value.Equal, Value: attribute.Domain.Null}
		p.imply(afm.Not{X: attribute.Feature}, null, func() string {
			return fmt.Sprintf("%s sits on %s, and is null without it", parse.Name(attribute.Name), name(attribute.Feature))
		})
	}
	for _, constraint := range m.Constraints {
		clauses, _ := logic.Clauses(constraint.Expr)
		for _, clause := range clauses {
			p.state(clause, func() string { return parse.Print(m, constraint.Expr) })
		}
	}
	return p
}

func (p *prover) addGroup(group afm.Group, name func(afm.FeatureID) string) {
	describe := func() string {
		var names []string
		for _, member := range group.Members {
			names = append(names, name(member))
		}
		return fmt.Sprintf("%s has the %s group {%s}", name(group.Parent), group.Kind(), strings.Join(names, ", "))
	}
	var members []literal
	for _, member := range group.Members {
		members = append(members, p.factor(member))
	}
	if group.Max == 1 {
		p.facts = append(p.facts, fact{literals: members, exclusive: true, describe: describe})
	}
	if group.Min == 1 {
		p.facts = append(p.facts, fact{literals: append(slices.Clip(members), p.negate(p.factor(group.Parent))), describe: describe})
	}
}

func (p *prover) imply(condition, consequence afm.Expr, describe func() string) {
	p.state(logic.Clause{afm.Not{X: condition}, consequence}, describe)
}

// state adds a clause, with one literal for each variable.
func (p *prover) state(clause logic.Clause, describe func() string) {
	var literals []literal
	for _, factor := range clause {
		l := p.factor(factor)
		if at := slices.IndexFunc(literals, func(other literal) bool { return other.variable == l.variable }); at >= 0 {
			literals[at].allowed.Unite(l.allowed)
		} else {
			literals = append(literals, l)
		}
	}
	p.facts = append(p.facts, fact{literals: literals, describe: describe})
}

func (p *prover) size(variable int) int {
	if variable < len(p.model.Features) {
		return 2
	}
	return len(p.model.Attributes[variable-len(p.model.Features)].Domain.Values)
}

func (p *prover) factor(e afm.Expr) literal {
	switch e := e.(type) {
	case afm.Not:
		return p.negate(p.factor(e.X))
	case afm.Test:
		domain := p.model.Attributes[e.Attribute].Domain
		l := literal{len(p.model.Features) + int(e.Attribute), matrix.NewRowSet(len(domain.Values))}
		for i, v := range domain.Values {
			if domain.Order.Holds(v, e.Op, e.Value) {
				l.allowed.Add(i)
			}
		}
		return l
	}
	return literal{int(e.(afm.FeatureID)), matrix.RowSet{1 << 1}}
}

func (p *prover) negate(l literal) literal {
	others := matrix.AllRows(p.size(l.variable))
	others.Subtract(l.allowed)
	return literal{l.variable, others}
}

// apply narrows what a fact forces, and reports whether it cannot hold.
func (p *prover) apply(f *fact) (contradiction bool) {
	if f.exclusive {
		return p.applyExclusive(f)
	}
	var open *literal
	for i, l := range f.literals {
		if p.possible[l.variable].FirstShared(l.allowed) < 0 {
			continue
		}
		if open != nil {
			return false
		}
		open = &f.literals[i]
	}
	if open == nil {
		open = &f.literals[0]
	}
	return p.narrow(*open, f, f.literals)
}

func (p *prover) applyExclusive(f *fact) (contradiction bool) {
	holding := slices.IndexFunc(f.literals, func(l literal) bool { return p.possible[l.variable].SubsetOf(l.allowed) })
	for i, l := range f.literals {
		if holding >= 0 && i != holding && p.narrow(p.negate(l), f, []literal{f.literals[holding], l}) {
			return true
		}
	}
	return false
}

// narrow makes a literal hold because of a fact and the state of some variables.
func (p *prover) narrow(l literal, because *fact, given []literal) (contradiction bool) {
	if p.possible[l.variable].SubsetOf(l.allowed) {
		return false
	}
	s := step{fact: because}
	for _, other := range given {
		s.needs = append(s.needs, p.narrowedBy[other.variable]...)
	}
	p.narrowedBy[l.variable] = append(p.narrowedBy[l.variable], len(p.steps))
	p.steps = append(p.steps, s)
	p.possible[l.variable].Intersect(l.allowed)
	return p.possible[l.variable].Count() == 0
}

// trace describes the steps that the last one rests on.
func (p *prover) trace() []string {
	needed := make([]bool, len(p.steps))
	needed[len(needed)-1] = true
	var parts []string
	for i, s := range slices.Backward(p.steps) {
		if !needed[i] {
			continue
		}
		for _, earlier := range s.needs {
			needed[earlier] = true
		}
		if part := s.fact.describe(); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	slices.Reverse(parts)
	return parts
}
