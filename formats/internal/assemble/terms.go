package assemble

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// giving holds the values of the subject for which a comparison can have the given outcome.
func (n *inference) giving(e afm.Expr, outcome truth) set {
	switch e := e.(type) {
	case afm.In:
		if outcome == yes {
			return listOf(e.Values...)
		}
	case afm.Test:
		if allowed, exact := passing(e, n.Model.Attributes[e.Attribute].Domain.Type == value.IntType); exact && outcome == yes {
			return allowed
		}
		return n.giving(afm.Compare{Left: e.Attribute, Op: e.Op, Right: afm.Literal{Value: e.Value}}, outcome)
	case afm.Compare:
		if !n.mentionsSubject(e.Left) {
			e = afm.Compare{Left: e.Right, Op: e.Op.Mirror(), Right: e.Left}
		}
		right := n.valuesOf(e.Right, afm.Root)
		numeric := right.onlyNumbers() && n.Model.Attributes[n.subject].Domain.Type != value.TextType
		switch {
		case outcome == yes && (e.Op == value.Equal || n.Model.Attributes[n.subject].Domain.Order == nil):
			return n.solve(e.Left, related(e.Op, right))
		case outcome == no && e.Op != value.Equal && numeric && n.valuesOf(e.Left, afm.Root).onlyNumbers():
			return n.solve(e.Left, related(e.Op.Mirror(), right))
		}
	}
	return set{}
}

func (n *inference) mentionsSubject(t afm.Term) bool {
	n.search.steps++
	switch t := t.(type) {
	case afm.AttributeID:
		return t == n.subject
	case afm.Arithmetic:
		return n.mentionsSubject(t.Left) || n.mentionsSubject(t.Right)
	case afm.Cases:
		return n.mentionsSubject(t.Else) || slices.ContainsFunc(t.Cases, func(c afm.Case) bool { return n.mentionsSubject(c.Then) })
	}
	return false
}

// solve holds the values of the subject for which a term can lie in wanted.
func (n *inference) solve(t afm.Term, wanted set) set {
	switch t := t.(type) {
	case afm.AttributeID:
		if t == n.subject {
			return wanted
		}
	case afm.Cases:
		if branches := n.possibleCases(t); len(branches) == 1 {
			return n.solve(branches[0].Then, wanted)
		}
	case afm.Arithmetic:
		inner, other, onLeft := t.Left, t.Right, n.mentionsSubject(t.Left)
		if !onLeft {
			inner, other = other, inner
		}
		rest := n.valuesOf(other, afm.Root)
		switch {
		case t.Operator == afm.Add:
			return n.solve(inner, n.calculate(wanted, afm.Subtract, rest))
		case t.Operator == afm.Subtract && onLeft:
			return n.solve(inner, n.calculate(wanted, afm.Add, rest))
		case t.Operator == afm.Subtract:
			return n.solve(inner, n.calculate(rest, afm.Subtract, wanted))
		case t.Operator == afm.Multiply:
			return n.solve(inner, n.factors(wanted, rest))
		case t.Operator == afm.Quotient && onLeft:
			return n.solve(inner, n.calculate(n.calculate(wanted.hull(), afm.Add, set{low: big.NewRat(-1, 1), high: big.NewRat(1, 1)}), afm.Multiply, rest))
		case t.Operator == afm.Divide && onLeft:
			return n.solve(inner, n.calculate(wanted, afm.Multiply, rest))
		}
	}
	return set{}
}

// factors holds the numbers whose product with one of others can lie in wanted.
func (n *inference) factors(wanted, others set) set {
	products, by := wanted.hull(), others.hull()
	if !by.spans(value.Int(0)) {
		if quotients := n.calculate(wanted, afm.Divide, others); quotients.listed || quotients.low != nil || quotients.high != nil {
			return quotients
		}
	}
	switch {
	case by.low != nil && by.low.Sign() > 0:
		// A larger divisor only brings the quotient closer to 0.
		return set{low: outer(afm.Divide.Apply(products.low, by.low), new(big.Rat), -1), high: outer(afm.Divide.Apply(products.high, by.low), new(big.Rat), 1)}
	case by.whole && !products.spans(value.Int(0)):
		return set{low: negated(products.magnitude()), high: products.magnitude()}
	}
	return set{}
}

// possibleCases lists the branches that may be taken while the subject's feature is present.
func (n *inference) possibleCases(t afm.Cases) []afm.Case {
	var branches []afm.Case
	for _, branch := range t.Cases {
		switch truth, _ := n.search.evaluate(branch.When); truth {
		case yes:
			return append(branches, branch)
		case maybe:
			branches = append(branches, branch)
		}
	}
	return append(branches, afm.Case{When: afm.Root, Then: t.Else})
}

// valuesOf holds what a term can be while the subject's feature and one other are present.
func (n *inference) valuesOf(t afm.Term, present afm.FeatureID) set {
	if n.search.steps++; n.search.steps > stepsPerModel {
		return set{gap: true}
	}
	switch t := t.(type) {
	case afm.Literal:
		return only(t.Value)
	case afm.AttributeID:
		attribute := n.Model.Attributes[t]
		values := setOfDomain(attribute.Domain)
		if known := n.attributes[t].open; known != nil {
			values = *known
			values.gap = attribute.Domain.Type == value.TextType
		}
		n.search.steps += len(values.values)
		if n.search.features[attribute.Feature] == yes || n.top[attribute.Feature] == n.top[present] {
			return values
		}
		return values.union(only(attribute.Domain.Null))
	case afm.Arithmetic:
		return n.calculate(n.valuesOf(t.Left, present), t.Operator, n.valuesOf(t.Right, present))
	case afm.Cases:
		return unionOf(mapped(n.possibleCases(t), func(branch afm.Case) set {
			if guard, ok := branch.When.(afm.FeatureID); ok && guard != afm.Root {
				return n.valuesOf(branch.Then, guard)
			}
			return n.valuesOf(branch.Then, present)
		}))
	}
	return set{gap: true}
}

func only(v value.Value) set {
	if v.IsNone() {
		return set{listed: true, gap: true}
	}
	return listOf(v)
}

func (n *inference) calculate(x set, operator afm.Operator, y set) set {
	result, operations := calculate(x, operator, y)
	n.search.steps += (1 + operations) * stepsPerNumber
	return result
}
