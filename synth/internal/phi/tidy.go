package phi

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
)

// tidy drops, longest first, the clauses that the diagram and the others imply,
// and then spares the rest the values that they need not list.
func (s *search) tidy() []cube {
	byCost := func(a, b blocker) int { return a.cost - b.cost }
	slices.SortStableFunc(s.found, byCost)
	var kept []*blocker
	for i := range slices.Backward(s.found) {
		b := &s.found[i]
		s.theory.Switch(b.clause, false)
		if !s.mayTidy() || s.admits(b.cube, b.near) {
			s.theory.Switch(b.clause, true)
			kept = append(kept, b)
		}
	}
	cubes := make([]cube, len(kept))
	for i, b := range kept {
		for at := range b.cube {
			if b.cube[at].cost() > 1 && s.mayTidy() {
				s.narrow(b, at)
			}
		}
		cubes[len(cubes)-1-i] = b.cube
	}
	slices.SortStableFunc(cubes, func(a, b cube) int { return a.cost() - b.cost() })
	return cubes
}

func (s *search) mayTidy() bool { return s.ctx.Err() == nil && s.spent() <= 2*s.allowed.steps }

// admits reports whether the diagram and the clauses that are on may admit a configuration in a cube.
func (s *search) admits(c cube, near int32) bool {
	inside := c.clause(s.theory)
	for i, l := range inside {
		inside[i] = l.Not()
	}
	return s.theory.Solve(s.theory.Row(int(near)), inside...) != sat.Unsatisfiable
}

// narrow leaves in one of a cube's conditions only the values that nothing else shuts out, if that is shorter.
func (s *search) narrow(b *blocker, at int) {
	wide, trial := b.cube[at], slices.Clone(b.cube)
	needed := make([]bool, wide.size)
	s.theory.Switch(b.clause, false)
	for rank := range needed {
		trial[at] = wide.is(rank)
		needed[rank] = wide.span.Has(rank) && (!s.mayTidy() || s.admits(trial, b.near))
	}
	trial[at].span = logic.SpanOf(wide.size, func(rank int) bool { return needed[rank] })
	if !trial[at].span.Empty() && trial[at].cost() < wide.cost() {
		b.cube, b.clause = trial, s.theory.Add(trial.clause(s.theory)...)
	}
	s.theory.Switch(b.clause, true)
}
