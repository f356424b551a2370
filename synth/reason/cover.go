package reason

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cover"
)

// MaxStrength is the largest t that Cover takes.
const MaxStrength = 3

// Cover gives a t-wise sample: few configurations that between them have every combination of t
// options that any configuration has. An option is a feature's presence or absence, or an attribute's
// value. Separate code checks the sample before it is returned. The seed fixes it.
func Cover(ctx context.Context, m *afm.Model, t int, seed uint64) ([]afm.Configuration, error) {
	if t < 1 || t > MaxStrength {
		return nil, fmt.Errorf("combinations of %d cannot be covered; take 1 to %d", t, MaxStrength)
	}
	o := newOptions(m)
	all, few, err := listIfFew(ctx, m)
	var sample []afm.Configuration
	if err == nil && few {
		sample, err = coverFromList(ctx, o, all, t)
	} else if err == nil {
		sample, err = coverBySearch(ctx, o, t, seed)
	}
	if err != nil {
		return nil, during("covering the combinations", err)
	}
	if err := checkCoverage(ctx, o, t, sample, all); err != nil {
		return nil, during("checking the sample", err)
	}
	return sample, nil
}

// listIfFew lists a model that spells out a table. A small change turns no row of that into another.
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

func coverFromList(ctx context.Context, o *options, all []afm.Configuration, t int) ([]afm.Configuration, error) {
	rows := make([][]int, len(all))
	for i, c := range all {
		rows[i] = o.takenIn(c)
	}
	chosen, err := cover.Choose(ctx, rows, len(o.formulas), t)
	slices.Sort(chosen)
	var sample []afm.Configuration
	for _, i := range chosen {
		sample = append(sample, all[i])
	}
	return sample, err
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
