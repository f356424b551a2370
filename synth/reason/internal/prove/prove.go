// Package prove shows that many small goals follow from one set of facts. Each goal is tried by
// its form, then by unit propagation, and only then by search.
package prove

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// focusSize is how many of a goal's nearest gates and inputs the solver decides first.
const focusSize = 64

// Counterexample returns a solution of the facts that breaks a goal, or nil if there is none.
// The facts must include the conditions of every frame that e has declared.
func Counterexample(ctx context.Context, e *encode.Encoder, facts, goals *cnf.Formula) (func(cnf.Lit) bool, error) {
	open := openGoals(e, facts, goals)
	if !e.Poll() || open.Len() == 0 {
		return nil, e.Err()
	}
	var wanted []cnf.Lit
	for _, goal := range open.All() {
		wanted = append(wanted, goal...)
	}
	formula, err := e.Formula(facts, wanted)
	if err != nil {
		return nil, err
	}
	left, err := byPropagation(ctx, e, formula, open)
	if err != nil || len(left) == 0 {
		return nil, err
	}
	solver := sat.New(formula)
	for i, goal := range open.All() {
		if _, isLeft := slices.BinarySearch(left, i); !isLeft {
			solver.Add(goal...)
		}
	}
	patience := sat.Unlimited
	if hasAdders(e) {
		patience = budget.GoalConflicts
	}
	for _, i := range left {
		goal := open.At(i)
		denial := cnf.AppendNegated(nil, goal)
		solver.Focus(e.Cone(goal, focusSize))
		result, err := solver.Solve(ctx, denial, patience)
		if result == sat.Unknown && err == nil {
			sweep(ctx, e, formula, solver)
			patience = sat.Unlimited
			solver.Focus(e.Cone(goal, focusSize))
			result, err = solver.Solve(ctx, denial, patience)
		}
		if err != nil {
			return nil, err
		}
		if result == sat.Satisfiable {
			return solver.Holds, nil
		}
		solver.Add(goal...)
	}
	return nil, nil
}

// byPropagation lists, rising, the goals whose denial does not lead straight to a conflict.
// It condenses the formula first: a file may have a copy of a feature for each constraint that names it.
func byPropagation(ctx context.Context, e *encode.Encoder, whole *cnf.Simplified, goals *cnf.Lists) (left []int, err error) {
	formula, as := cnf.Condense(whole)
	propagator := lanes.New(formula)
	for block := range slices.Chunk(unstated(e, formula, as, goals), lanes.Width) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		propagator.Start(lanes.First(len(block)))
		for lane, i := range block {
			for _, l := range goals.At(i) {
				propagator.Assume(as.Of(l).Not(), lanes.Only(lane))
			}
		}
		for lane := range propagator.Propagate().All() {
			left = append(left, block[lane])
		}
	}
	return left, nil
}
