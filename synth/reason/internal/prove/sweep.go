package prove

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

const (
	fewestXors   = 8 // fewer make no adder worth a sweep
	firstSamples = 32
)

// sweeper teaches a solver which variables are equal, from the inputs up. Two circuits for one sum
// are very hard to prove equal at their outputs, and easy bit by bit.
type sweeper struct {
	*encode.Encoder
	solver *sat.Solver
	// lits has each open variable as it is in the first sample, after the constant.
	lits []cnf.Lit
	// twin gives the first place in lits that has agreed with each in all samples.
	twin, parted []int
	effort       int
}

func hasAdders(e *encode.Encoder) bool {
	xors := 0
	for v := range e.Vars() {
		if kind, _ := e.Gate(cnf.Positive(v)); kind == circuit.Xor {
			xors++
		}
	}
	return xors >= fewestXors
}

// sweep adds to the solver only clauses that it has proved.
func sweep(ctx context.Context, e *encode.Encoder, formula *cnf.Simplified, solver *sat.Solver) {
	s := &sweeper{Encoder: e, solver: solver, lits: []cnf.Lit{cnf.True}, effort: budget.SweptValues}
	for _, v := range formula.Open() {
		s.lits = append(s.lits, cnf.Positive(v))
	}
	for i := range firstSamples {
		for _, l := range s.lits[1:] {
			solver.Prefer(l.When(cnf.Scatter(i*len(s.lits)+l.Var())%8 <= uint64(i%7)))
		}
		solver.Focus(s.lits)
		if result, _ := solver.Solve(ctx, nil, budget.PairConflicts); result == sat.Satisfiable {
			s.sample()
		}
	}
	for at := 1; at < len(s.twin) && s.effort > 0 && ctx.Err() == nil; {
		twin := s.twin[at]
		if twin != at && s.implies(ctx, s.lits[twin], s.lits[at]) {
			s.implies(ctx, s.lits[at], s.lits[twin])
		}
		if s.twin[at] == twin {
			at++
		}
	}
}

// implies tries to prove that a implies b. A solution in which it does not is one more sample.
func (s *sweeper) implies(ctx context.Context, a, b cnf.Lit) bool {
	s.solver.Focus(s.Cone([]cnf.Lit{a, b}, focusSize))
	result, _ := s.solver.Solve(ctx, []cnf.Lit{a, b.Not()}, budget.PairConflicts)
	switch result {
	case sat.Unsatisfiable:
		s.solver.Add(a.Not(), b)
	case sat.Satisfiable:
		s.sample()
	case sat.Unknown:
		s.effort -= budget.SweptValues / 256
	}
	return result == sat.Unsatisfiable
}

// sample parts the twins that differ in the solver's solution.
func (s *sweeper) sample() {
	if s.twin == nil {
		s.twin = make([]int, len(s.lits))
		s.parted = slices.Clone(s.twin)
		for at, l := range s.lits {
			s.lits[at] = l.When(s.solver.Holds(l))
		}
	}
	s.effort -= len(s.lits)
	clear(s.parted)
	for at, twin := range s.twin {
		if s.solver.Holds(s.lits[at]) != s.solver.Holds(s.lits[twin]) {
			if s.parted[twin] == 0 {
				s.parted[twin] = at
			}
			s.twin[at] = s.parted[twin]
		}
	}
}
