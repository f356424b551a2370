package cases

import (
	"cmp"
	"context"
	"math"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
)

// allowance is what is left of CountFew's effort.
type allowance struct {
	solutions int
	searched  []int // by case
}

func (a *allowance) charge(b *Batch) bool {
	for lane := range b.Lanes.All() {
		if a.solutions--; a.searched[b.Case[lane]] > budget.ValuesPerCase {
			a.solutions = -1
		}
		a.searched[b.Case[lane]] += b.searched
	}
	return a.solutions >= 0
}

// CountFew counts a formula that spells out a table, row by row. It fails on other formulas.
func (s *Split) CountFew(ctx context.Context) (total int, ok bool, err error) {
	left := allowance{budget.SolutionsPerCase * s.Cases(), make([]int, s.Cases())}
	// A candidate that fits two cases comes up under both. So if none repeats, each is one solution.
	seen, distinct := map[uint64]bool{}, true
	err = s.Candidates(ctx, func(b *Batch) bool {
		hashes := s.hashes(s.widen(b))
		for lane := range b.Lanes.All() {
			distinct = distinct && !seen[hashes[lane]]
			seen[hashes[lane]] = true
		}
		return left.charge(b) && distinct
	})
	if err != nil || distinct || left.solutions < 0 {
		return len(seen), err == nil && left.solutions >= 0, err
	}
	left = allowance{2 * budget.SolutionsPerCase * s.Cases(), make([]int, s.Cases())}
	var failure error
	err = s.Candidates(ctx, func(candidates *Batch) (more bool) {
		if more = left.charge(candidates); more {
			more, failure = s.Extend(ctx, candidates, math.MaxInt, func(b *Batch) bool {
				total += b.Lanes.Count()
				return left.charge(b)
			})
		}
		return more
	})
	err = cmp.Or(err, failure)
	return total, err == nil && left.solutions >= 0, err
}

// hashes gives equal numbers to equal solutions of the core.
func (s *Split) hashes(b *Batch) (hashes [lanes.Width]uint64) {
	for _, v := range s.open {
		weight := cnf.Scatter(v)
		for lane := range (b.truth[v] & b.Lanes).All() {
			hashes[lane] += weight
		}
	}
	return hashes
}
