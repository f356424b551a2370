package cases

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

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
	b = s.widen(b)
	s.evaluateGates(b)
	var fitting, ambiguous, own lanes.Mask
	for i, selector := range s.selectors {
		fits := b.holds(selector) & b.Lanes
		if fits == 0 {
			continue
		}
		for _, l := range s.core.cubes.At(i) {
			fits &= b.holds(l)
		}
		for lane := range (fits &^ fitting).All() {
			if b.Case[lane] == i {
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
		if more, err := s.extendBySearch(ctx, b.Solution(lane), b.Case[lane], limit, visit); !more {
			return false, err
		}
	}
	return true, nil
}

func (s *Split) evaluateGates(b *Batch) {
	for i, output := range slices.Backward(s.outputs) {
		holds := b.Lanes
		for _, operand := range s.operands.At(i) {
			if holds &= b.holds(operand); holds == 0 {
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
	single, open, more := newBatch(&view{formula: s.whole}), s.whole.Open(), true
	err := s.wholeSolver.Enumerate(ctx, assumptions, func() bool {
		single.Lanes = 0
		single.add(s.wholeSolver, open, inCase)
		more, limit = visit(single), limit-1
		return more && limit > 0
	})
	return more && err == nil, err
}
