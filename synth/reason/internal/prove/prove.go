// Package prove shows that many small goals follow from one set of facts. Each goal is tried by
// its form, then by unit propagation, and only then by search.
package prove

import (
	"context"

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
	proved, left, err := byPropagation(ctx, formula, open)
	if err != nil || left == 0 {
		return nil, err
	}
	solver := sat.New(formula)
	for i, goal := range open.All() {
		if proved[i] {
			solver.Add(goal...)
		}
	}
	patience := sat.Unlimited
	if hasAdders(e) {
		patience = budget.GoalConflicts
	}
	for i, goal := range open.All() {
		if proved[i] {
			continue
		}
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

// byPropagation marks the goals whose denial leads straight to a conflict, and counts the others.
func byPropagation(ctx context.Context, formula *cnf.Simplified, goals *cnf.Lists) (proved []bool, left int, err error) {
	propagator := lanes.New(formula)
	for first := 0; first < goals.Len(); first += lanes.Width {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		block := lanes.First(goals.Len() - first)
		propagator.Start(block)
		for lane := range block.All() {
			for _, l := range goals.At(first + lane) {
				propagator.Assume(l.Not(), lanes.Only(lane))
			}
		}
		possible := propagator.Propagate()
		for lane := range block.All() {
			proved = append(proved, !possible.Has(lane))
		}
		left += possible.Count()
	}
	return proved, left, nil
}
