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
		hashes := b.hashes()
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

// hashes gives equal numbers to equal solutions of the core, in whichever views they were found.
func (b *Batch) hashes() (hashes [lanes.Width]uint64) {
	// Half the variables of an order encoding hold, but in one run. So a run's weights are added at once.
	var sum uint64
	var inRun lanes.Mask
	for v, weight := range b.view.hashWeights() {
		holding := b.truth[v] & b.Lanes
		for lane := range (holding &^ inRun).All() {
			hashes[lane] -= sum
		}
		for lane := range (inRun &^ holding).All() {
			hashes[lane] += sum
		}
		sum, inRun = sum+weight, holding
	}
	for lane := range inRun.All() {
		hashes[lane] += sum
	}
	return hashes
}

// hashWeights gives, by variable, what it adds to the hash of a solution in which it holds. Variable 0 always does.
func (v *view) hashWeights() []uint64 {
	if v.weights != nil {
		return v.weights
	}
	v.weights = make([]uint64, v.formula.Vars)
	if v.parent == nil {
		for variable := range v.weights {
			v.weights[variable] = cnf.Scatter(variable)
		}
		return v.weights
	}
	for variable, weight := range v.parent.hashWeights() {
		if l := v.fromParent[variable]; l.Negative() {
			v.weights[0] += weight
			v.weights[l.Var()] -= weight
		} else {
			v.weights[l.Var()] += weight
		}
	}
	return v.weights
}
