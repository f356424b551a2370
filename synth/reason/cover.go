package reason

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cover"
)

// MaxStrength is the largest t that Cover takes.
const MaxStrength = cover.MaxStrength

// Cover gives a t-wise sample: few configurations that between them have every combination of t
// options that any configuration has. An option is a feature's presence or absence, or an attribute's
// value. Separate code checks the sample before it is returned. The seed fixes it.
func Cover(ctx context.Context, m *afm.Model, t int, seed uint64) ([]afm.Configuration, error) {
	all, few, err := listIfFew(ctx, m)
	if err != nil {
		return nil, during("covering the combinations", err)
	}
	var sample []afm.Configuration
	if few {
		chosen, err := CoverAmong(ctx, m, t, slices.Values(all))
		for _, i := range chosen {
			sample = append(sample, all[i])
		}
		return sample, err
	}
	o := newOptions(m)
	if sample, err = coverBySearch(ctx, o, t, seed); err != nil {
		return nil, during("covering the combinations", err)
	}
	if err := checkCoverage(ctx, o, t, sample); err != nil {
		return nil, during("checking the sample", err)
	}
	return sample, nil
}

// CoverAmong is Cover for the configurations given, of which m only names the variables.
// It gives the places of those that it has chosen, rising.
func CoverAmong(ctx context.Context, m *afm.Model, t int, all iter.Seq[afm.Configuration]) ([]int, error) {
	o := newOptions(m)
	var rows [][]int
	for c := range all {
		rows = append(rows, o.takenIn(c))
	}
	chosen, err := cover.Choose(ctx, rows, len(o.formulas), t)
	if err != nil {
		return nil, during("covering the combinations", err)
	}
	slices.Sort(chosen)
	if err := checkChoice(ctx, o, t, rows, chosen); err != nil {
		return nil, during("checking the sample", err)
	}
	return chosen, nil
}

// listIfFew lists a model that spells out a table. Such a one is slow to compile, and no small
// change turns one of its rows into another.
func listIfFew(ctx context.Context, m *afm.Model) (all []afm.Configuration, few bool, err error) {
	s, err := compile(ctx, m)
	if err != nil {
		return nil, false, err
	}
	split := cases.New(s.formula, nil, splitWeight)
	if split.Cases() == 1 {
		return nil, false, nil
	}
	if total, err := countFew(ctx, split); total == nil {
		return nil, false, err
	}
	err = s.list(split, func(c afm.Configuration) bool {
		all = append(all, c)
		return true
	})
	return all, true, err
}

func coverBySearch(ctx context.Context, o *options, t int, seed uint64) ([]afm.Configuration, error) {
	s := newSolver(ctx, o.model)
	lits := s.Exprs(o.formulas)
	if err := s.close(lits); err != nil {
		return nil, err
	}
	known, err := s.solve()
	if known == nil {
		return nil, err
	}
	// Options that always go together need covering only once.
	items, err := s.leaders(known, lits)
	if err != nil {
		return nil, err
	}
	slices.Sort(items)
	items = slices.DeleteFunc(slices.Compact(items), func(l cnf.Lit) bool { return l == cnf.False })
	solutions, err := cover.Solutions(ctx, s.search(), known, items, t, rand.New(newRandom(seed)))
	sample := make([]afm.Configuration, len(solutions))
	for i, solution := range solutions {
		sample[i] = s.Configuration(solution.Holds)
	}
	return sample, err
}
