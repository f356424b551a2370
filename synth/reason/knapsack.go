package reason

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
	"github.com/afmsynth/afmsynth/synth/reason/internal/dnnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// ranked is some of a solver's solutions, numbered from 0.
type ranked interface {
	Total() *big.Int
	Solution(rank *big.Int) (holds func(cnf.Lit) bool)
}

// cheapest gives an urn of the configurations in which a sum is least, or nil if that is out of its budgets.
// A limit on another sum, such as a price, is kept out of the circuit, where it would be adders.
func cheapest(ctx context.Context, m *afm.Model, cost *linearSum) (*urn, error) {
	rest, load, strict := withoutLimit(m)
	s := newSolver(ctx, rest.Where(afm.Negate(afm.AnyOf(slices.Concat(cost.undefined, load.undefined)...))))
	costs, smallCost := cost.terms(s)
	loads, smallLoad := load.terms(s)
	if !smallCost || !smallLoad {
		return nil, nil
	}
	var watched []cnf.Lit
	for _, term := range slices.Concat(costs, loads) {
		watched = append(watched, term.Lit)
	}
	compiled, err := s.compileCircuit(count.Compilation{Watched: watched, MaxSteps: cheapestSteps})
	u := &urn{solver: s}
	switch {
	case err != nil:
	case rest == m:
		compiled = compiled.Cheapest(costs)
		u.compiled, err = compiled, compiled.Count(ctx)
	default:
		if strict { // the weights are whole numbers
			loads = append(loads, cnf.Term{Lit: cnf.True, Weight: 1})
		}
		u.compiled, err = compiled.Knapsack(ctx, loads, costs)
	}
	if errors.Is(err, count.ErrBudget) || errors.Is(err, count.ErrMemory) || errors.Is(err, dnnf.ErrTooManyLoads) {
		return nil, nil
	}
	return u, err
}

// withoutLimit takes out of a model its longest constraint of the form "a sum is at most, or below, 0".
// If there is none, it returns m itself.
func withoutLimit(m *afm.Model) (rest *afm.Model, load *linearSum, strict bool) {
	var conjuncts []afm.Constraint
	for _, constraint := range m.Constraints {
		all, isAnd := constraint.Expr.(afm.And)
		if !isAnd {
			conjuncts = append(conjuncts, constraint)
		}
		for _, e := range all {
			conjuncts = append(conjuncts, afm.Constraint{Expr: e, Line: constraint.Line})
		}
	}
	load, at := &linearSum{}, -1
	for i, conjunct := range conjuncts {
		limit, _ := conjunct.Expr.(afm.Compare)
		if limit.Op == value.Equal {
			continue
		}
		if limit.Op.Accepts(1) {
			limit.Left, limit.Right = limit.Right, limit.Left
		}
		sum := &linearSum{model: m}
		// Two texts can be "at most" each other, but the result of arithmetic is never a text.
		_, leftComputed := limit.Left.(afm.Arithmetic)
		_, rightComputed := limit.Right.(afm.Arithmetic)
		if (leftComputed || rightComputed) && sum.addArithmetic(afm.Arithmetic{Left: limit.Left, Operator: afm.Subtract, Right: limit.Right}, big.NewRat(1, 1), afm.Bool(true)) &&
			len(sum.weights) > len(load.weights) {
			load, at, strict = sum, i, !limit.Op.Accepts(0)
		}
	}
	if at < 0 {
		return m, load, false
	}
	rest = new(*m)
	rest.Constraints = slices.Delete(conjuncts, at, at+1)
	return rest, load, strict
}
