package count

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// backbone lists the literals that hold in every solution of f's clauses and sets. Where clauses spell
// out circuits, probing misses many, and the counter, which learns no clause, explores their opposites.
func backbone(ctx context.Context, f *cnf.Simplified) (units []cnf.Lit) {
	solver := sat.New(f)
	switch result, _ := solver.Solve(ctx, nil, sat.Unlimited); result {
	case sat.Unsatisfiable:
		return []cnf.Lit{cnf.False}
	case sat.Unknown:
		return nil
	}
	known, varies := solver.Solution(), make([]bool, f.Vars)
	for _, v := range f.Open() {
		if varies[v] {
			continue
		}
		l := cnf.Positive(v).When(known.Holds(cnf.Positive(v)))
		flips, possible, err := solver.Repair(ctx, known, l.Not())
		if err != nil || solver.Assignments() > budget.BackbonePerLiteral*f.Clauses.Size() {
			break
		}
		for _, flip := range flips {
			varies[flip.Var()] = true
		}
		if !possible {
			units = append(units, l)
			solver.Add(l)
		}
	}
	return units
}
