package logic

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Clause holds if one of its literals does. They are features, tests, or negations of those.
type Clause = []afm.Expr

// mostClauses bounds what one disjunction may be multiplied out to.
const mostClauses = 1024

// mostRivals bounds the operands of an "at most one", which takes a clause for each pair.
const mostRivals = 256

// Clauses gives clauses that follow from a formula, and reports whether they say all of it.
// They do not if it has arithmetic, counts other than "at least one" and "at most one", or too many cases.
func Clauses(e afm.Expr) (clauses []Clause, whole bool) { return clausesOf(e, true) }

func clausesOf(e afm.Expr, holds bool) ([]Clause, bool) {
	switch e := e.(type) {
	case afm.Bool:
		if bool(e) == holds {
			return nil, true
		}
		return []Clause{nil}, true
	case afm.FeatureID, afm.Test:
		if holds {
			return []Clause{{e}}, true
		}
		return []Clause{{afm.Not{X: e}}}, true
	case afm.Not:
		return clausesOf(e.X, !holds)
	case afm.And:
		return join(e, holds, holds)
	case afm.Or:
		return join(e, holds, !holds)
	case afm.Implies:
		return clausesOf(afm.Or{afm.Not{X: e.If}, e.Then}, holds)
	case afm.Iff:
		return clausesOf(afm.And{afm.Implies{If: e.Left, Then: e.Right}, afm.Implies{If: e.Right, Then: e.Left}}, holds)
	case afm.In:
		tests := make(afm.Or, len(e.Values))
		for i, v := range e.Values {
			tests[i] = afm.Test{Attribute: e.Attribute, Op: value.Equal, Value: v}
		}
		return clausesOf(tests, holds)
	case afm.Between:
		if e.Min <= 1 && (e.Max == 1 && len(e.Of) <= mostRivals || e.Max >= len(e.Of)) {
			return clausesOf(spellOut(e), holds)
		}
	}
	return nil, false
}

func spellOut(e afm.Between) (parts afm.And) {
	if e.Min == 1 {
		parts = append(parts, afm.Or(e.Of))
	}
	for i, a := range e.Of {
		for _, b := range e.Of[:i] {
			if e.Max == 1 {
				parts = append(parts, afm.Not{X: afm.And{b, a}})
			}
		}
	}
	return parts
}

// join says that all of the operands, or else one, have the given truth.
func join(operands []afm.Expr, holds, all bool) (joined []Clause, whole bool) {
	if whole = true; !all {
		joined = []Clause{nil}
	}
	for _, operand := range operands {
		clauses, exact := clausesOf(operand, holds)
		if whole = whole && exact; all {
			joined = append(joined, clauses...)
			continue
		}
		if len(joined)*len(clauses) > mostClauses {
			return nil, false
		}
		var product []Clause
		for _, a := range joined {
			for _, b := range clauses {
				product = append(product, slices.Concat(a, b))
			}
		}
		joined = product
	}
	return joined, whole
}
