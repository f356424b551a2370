package reason

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Best yields the configurations that no other beats: none is as good by every goal and better by one.
// With one goal, those are all that have its best value. A configuration takes part only if each
// goal's term is a number in it. An error ends the list.
func Best(ctx context.Context, m *afm.Model, goals ...afm.Goal) iter.Seq2[afm.Configuration, error] {
	return listed("looking for the best configurations", func(yield func(afm.Configuration) bool) error {
		if len(goals) == 1 {
			if done, err := bestByCircuit(ctx, m, goals[0], yield); done || err != nil {
				return err
			}
		}
		return paretoFront(ctx, m, goals, yield)
	})
}

// cheapestSteps is budget.CheapestSteps. Tests lower it.
var cheapestSteps = budget.CheapestSteps

// bestByCircuit optimises a sum, or under a limit on one, on the compiled model, where a search would
// have to reason about adders. It reports false for other goals, and for a model that takes too long to compile.
func bestByCircuit(ctx context.Context, m *afm.Model, goal afm.Goal, yield func(afm.Configuration) bool) (done bool, err error) {
	sum, factor := linearSum{model: m}, big.NewRat(1, 1)
	if goal.Maximise {
		factor.Neg(factor)
	}
	_, computed := goal.Term.(afm.Arithmetic)
	if rest, _, _ := withoutLimit(m); !computed && rest == m || !sum.add(goal.Term, factor, afm.Bool(true)) {
		return false, nil
	}
	u, err := cheapest(ctx, m, &sum)
	if u == nil || err != nil {
		return false, err
	}
	for rank := new(big.Int); rank.Cmp(u.compiled.Total()) < 0 && ctx.Err() == nil; rank.Add(rank, big.NewInt(1)) {
		if !yield(u.Configuration(u.compiled.Solution(rank))) {
			break
		}
	}
	return true, ctx.Err()
}

// paretoFront takes the best configurations by the goals in their order, rules out all that are no
// better by any goal, and starts again.
func paretoFront(ctx context.Context, m *afm.Model, goals []afm.Goal, yield func(afm.Configuration) bool) error {
	for {
		s := newSolver(ctx, m)
		best, err := s.optimise(goals)
		if best == nil {
			return err
		}
		var last afm.Configuration
		more := true
		err = s.list(cases.New(s.formula.With(best), nil, splitWeight), func(c afm.Configuration) bool {
			last = afm.Configuration{Features: slices.Clone(c.Features), Values: slices.Clone(c.Values)}
			more = yield(c)
			return more
		})
		if err != nil || !more || len(goals) < 2 {
			return err
		}
		var better afm.Or
		for _, goal := range goals {
			reached := m.Number(goal.Term, last)
			above, _ := value.FromRat(new(big.Rat).SetInt(reached.Num()))
			per, _ := value.FromRat(new(big.Rat).SetInt(reached.Denom()))
			beats := afm.Compare{Left: goal.Term, Op: value.Less, Right: afm.Arithmetic{Left: afm.Literal{Value: above}, Operator: afm.Divide, Right: afm.Literal{Value: per}}}
			if goal.Maximise {
				beats.Op = value.Greater
			}
			better = append(better, beats)
		}
		m = m.Where(better)
	}
}

// optimise closes the solver, and settles the digits of the goals' terms from the highest down.
// It gives literals that hold in just the best configurations, or nil if there is none.
func (s *solver) optimise(goals []afm.Goal) ([]cnf.Lit, error) {
	settled := []cnf.Lit{cnf.True}
	var wishes []cnf.Lit
	for _, goal := range goals {
		isNumber, digits := s.Digits(goal.Term)
		settled = append(settled, isNumber)
		for _, digit := range digits {
			wishes = append(wishes, digit.When(goal.Maximise))
		}
	}
	if err := s.close(slices.Concat(settled, wishes)); err != nil {
		return nil, err
	}
	known, err := s.solve(settled...)
	if known == nil {
		return nil, err
	}
	for _, wish := range wishes {
		if !known[wish] {
			better, err := s.solve(append(settled, wish)...)
			if err != nil {
				return nil, err
			}
			if better != nil {
				known = better
			}
		}
		settled = append(settled, wish.When(known[wish]))
	}
	return settled, nil
}
