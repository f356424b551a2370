package space

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Factor says that a variable has one of some options.
type Factor struct {
	Variable int `json:"variable"`
	// Runs are pairs of a first option and the one after the last.
	Runs [][2]int `json:"runs"`
}

func (f *Factor) add(option int) {
	if last := len(f.Runs) - 1; last >= 0 && f.Runs[last][1] == option {
		f.Runs[last][1]++
	} else {
		f.Runs = append(f.Runs, [2]int{option, option + 1})
	}
}

// factorFor gives the options under which a feature, a Test, an In or the negation of one has the truth given.
func (s *Space) factorFor(literal afm.Expr, truth bool) Factor {
	f := Factor{Runs: [][2]int{}}
	where := func(id afm.AttributeID, holds func(value.Value) bool) {
		f.Variable = s.variableOf(id)
		for i, o := range s.attribute(id).options {
			if holds(o.low) == truth && (o.high == o.low || holds(o.high) == truth) {
				f.add(i)
			}
		}
	}
	switch e := literal.(type) {
	case afm.Not:
		return s.factorFor(e.X, !truth)
	case afm.FeatureID:
		f.Variable = int(e)
		f.add(bit(truth))
	case afm.In:
		where(e.Attribute, func(v value.Value) bool { return !v.IsNone() && slices.Contains(e.Values, v) })
	case afm.Test:
		if i, found := s.attribute(e.Attribute).optionOf[e.Value]; found && truth && e.Op == value.Equal && !e.Value.IsNone() {
			f.Variable = s.variableOf(e.Attribute)
			f.add(i)
			break
		}
		order := s.model.Attributes[e.Attribute].Domain.Order
		where(e.Attribute, func(v value.Value) bool { return order.Holds(v, e.Op, e.Value) })
	}
	return f
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// factor is factorFor, as an index into Factors.
func (s *Space) factor(literal afm.Expr, truth bool) int {
	if !truth {
		literal = afm.Negate(literal)
	}
	// An In cannot be a map's key.
	_, isSet := literal.(afm.In)
	_, isNegatedSet := afm.Negate(literal).(afm.In)
	if !isSet && !isNegatedSet {
		if i, known := s.factorOf[literal]; known {
			return i
		}
		s.factorOf[literal] = len(s.Factors)
	}
	s.Factors = append(s.Factors, s.factorFor(literal, true))
	return len(s.Factors) - 1
}

// premise gives clauses for the products that a constraint bears on: those that meet an implication's
// left side, or have one of the things that it ties together or counts.
func (s *Space) premise(e afm.Expr) [][]int {
	var condition afm.Expr
	switch e := e.(type) {
	case afm.Implies:
		condition = e.If
	case afm.Iff:
		condition = e.Left
	case afm.Between:
		condition = afm.Or(e.Of)
	}
	parts := []afm.Expr{condition}
	switch condition := condition.(type) {
	case afm.And:
		parts = condition
	case afm.Or:
		parts = condition
	}
	if slices.ContainsFunc(parts, func(part afm.Expr) bool { return !isLiteral(part) }) {
		return nil
	}
	return s.clauses(condition, true)
}

func isLiteral(e afm.Expr) bool {
	switch e := e.(type) {
	case afm.Not:
		return isLiteral(e.X)
	case afm.FeatureID, afm.Test, afm.In:
		return true
	}
	return false
}

// mostClauses bounds what one disjunction is multiplied out to.
const mostClauses = 32

// clauses gives clauses that follow from e having the truth given. It leaves out what is hard to state.
func (s *Space) clauses(e afm.Expr, truth bool) [][]int {
	switch e := e.(type) {
	case afm.FeatureID, afm.Test, afm.In:
		return [][]int{{s.factor(e, truth)}}
	case afm.Not:
		return s.clauses(e.X, !truth)
	case afm.Implies:
		return s.junction([]afm.Expr{afm.Not{X: e.If}, e.Then}, truth, !truth)
	case afm.Or:
		return s.junction(e, truth, !truth)
	case afm.And:
		return s.junction(e, truth, truth)
	case afm.Iff:
		// Nested equivalences would double the work at each level.
		if !hasIff(e.Left) && !hasIff(e.Right) {
			return s.clauses(afm.And{afm.Implies{If: e.Left, Then: e.Right}, afm.Implies{If: e.Right, Then: e.Left}}, truth)
		}
	}
	return nil
}

func hasIff(e afm.Expr) (found bool) {
	afm.Visitor{Expr: func(part afm.Expr) bool {
		_, iff := part.(afm.Iff)
		found = found || iff
		return !found
	}}.Walk(e)
	return found
}

// junction gives clauses for all of the operands, or else one of them, having the truth given.
func (s *Space) junction(operands []afm.Expr, truth, all bool) (clauses [][]int) {
	if all {
		for _, operand := range operands {
			clauses = append(clauses, s.clauses(operand, truth)...)
		}
		return clauses
	}
	clauses = [][]int{{}}
	for _, operand := range operands {
		var product [][]int
		for _, tail := range s.clauses(operand, truth) {
			for _, head := range clauses[:min(len(clauses), mostClauses-len(product))] {
				product = append(product, slices.Concat(head, tail))
			}
		}
		clauses = product
	}
	return clauses
}

// marks gathers, for each attribute, the values that formulas compare it with, and whether they compute with it.
func marks(e afm.Expr, found [][]value.Value, computed []bool) {
	noteUse := func(term afm.Term) bool {
		if id, isAttribute := term.(afm.AttributeID); isAttribute {
			computed[id] = true
		}
		return true
	}
	afm.Visitor{Term: noteUse, Expr: func(part afm.Expr) bool {
		switch part := part.(type) {
		case afm.Test:
			found[part.Attribute] = append(found[part.Attribute], part.Value)
		case afm.In:
			found[part.Attribute] = append(found[part.Attribute], part.Values...)
		}
		return true
	}}.Walk(e)
}
