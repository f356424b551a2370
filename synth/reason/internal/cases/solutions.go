package cases

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Candidates visits, for each case, the solutions of the core that fit it, until visit returns
// false. The removed variables have no meaning in them.
func (s *Split) Candidates(ctx context.Context, visit func(*Batch) bool) error {
	w := walk{Split: s, visit: visit, propagator: lanes.New(s.core), forced: newBatch(s.core)}
	for first := 0; first < s.Cases() && !w.stopped; first += lanes.Width {
		if err := ctx.Err(); err != nil {
			return err
		}
		for lane := range w.propagate(first).All() {
			if err := w.search(ctx, first+lane); err != nil {
				return err
			}
		}
	}
	w.flush(w.found)
	return nil
}

// walk is one pass over the cases.
type walk struct {
	*Split
	visit   func(*Batch) bool
	stopped bool

	propagator    *lanes.Propagator
	solver        *sat.Solver
	forced, found *Batch
	buffer        []cnf.Lit
}

func (w *walk) flush(b *Batch) {
	if b != nil && b.Lanes != 0 && !w.stopped {
		w.stopped = !w.visit(b)
		b.Lanes = 0
	}
}

// propagate visits those of 64 cases that force a solution, and returns those that need a search.
func (w *walk) propagate(first int) lanes.Mask {
	cases := lanes.First(w.Cases() - first)
	w.propagator.Start(cases)
	for lane := range cases.All() {
		w.forced.caseOf[lane] = first + lane
		w.buffer = w.caseCube(w.buffer, first+lane)
		for _, l := range w.buffer {
			w.propagator.Assume(l, lanes.Only(lane))
		}
	}
	possible, decided := w.propagator.Propagate(), w.propagator.Decided()
	for _, v := range w.open {
		w.forced.truth[v] = w.propagator.Holds(cnf.Positive(v))
	}
	w.forced.Lanes = decided
	w.flush(w.forced)
	return possible &^ decided
}

func (w *walk) search(ctx context.Context, i int) error {
	if w.stopped {
		return nil
	}
	if w.solver == nil {
		w.solver, w.found = sat.New(w.core), newBatch(w.core)
	}
	w.buffer = w.caseCube(w.buffer, i)
	return w.solver.Enumerate(ctx, w.buffer, func() bool {
		if w.found.add(w.solver, w.open, i); w.found.Lanes == lanes.Every {
			w.flush(w.found)
		}
		return !w.stopped
	})
}

// Solutions visits each solution of the whole formula once, until visit returns false.
func (s *Split) Solutions(ctx context.Context, visit func(*Batch) bool) error {
	var failure error
	err := s.Candidates(ctx, func(b *Batch) (more bool) {
		more, failure = s.Extend(ctx, b, math.MaxInt, visit)
		return more
	})
	if err != nil {
		return err
	}
	return failure
}

// Extend visits, for each candidate in b, up to limit of the whole formula's solutions that it stands
// for, and reports whether visit wants more. One that fits several cases counts only under the first.
func (s *Split) Extend(ctx context.Context, b *Batch, limit int, visit func(*Batch) bool) (bool, error) {
	s.evaluateGates(b)
	var fitting, ambiguous, own lanes.Mask
	for i, selector := range s.selectors {
		fits := b.Holds(selector) & b.Lanes
		for lane := range (fits &^ fitting).All() {
			if b.caseOf[lane] == i {
				own |= lanes.Only(lane)
			}
		}
		ambiguous |= fits & fitting
		fitting |= fits
	}
	if b.Lanes &^= ambiguous; b.Lanes != 0 && !visit(b) {
		return false, nil
	}
	for lane := range (ambiguous & own).All() {
		if more, err := s.extendBySearch(ctx, b.Solution(lane), b.caseOf[lane], limit, visit); !more {
			return false, err
		}
	}
	return true, nil
}

func (s *Split) evaluateGates(b *Batch) {
	for i, output := range slices.Backward(s.outputs) {
		holds := b.Lanes
		for _, operand := range s.operands.At(i) {
			if holds &= b.Holds(operand); holds == 0 {
				break
			}
		}
		b.truth[output.Var()] = holds ^ -lanes.Mask(output&1)
	}
}

func (s *Split) extendBySearch(ctx context.Context, holds func(cnf.Lit) bool, inCase, limit int, visit func(*Batch) bool) (bool, error) {
	if s.wholeSolver == nil {
		s.wholeSolver = sat.New(s.whole)
	}
	assumptions := make([]cnf.Lit, len(s.open))
	for i, v := range s.open {
		assumptions[i] = cnf.Positive(v).When(holds(cnf.Positive(v)))
	}
	single, open, more := newBatch(s.whole), s.whole.Open(), true
	err := s.wholeSolver.Enumerate(ctx, assumptions, func() bool {
		single.Lanes = 0
		single.add(s.wholeSolver, open, inCase)
		more, limit = visit(single), limit-1
		return more && limit > 0
	})
	return more && err == nil, err
}
