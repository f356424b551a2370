package reason

import (
	"context"
	"math/big"
	"sync"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
)

// Count gives the exact number of the model's configurations.
func Count(ctx context.Context, m *afm.Model) (*big.Int, error) {
	total, err := countModel(ctx, m, func() {})
	return total, during("counting configurations", err)
}

// CountEither is Count for a model that may be quicker to count in another form. Once a head start
// in steps has passed, that form races it. other gives a model with the same count, or nil.
func CountEither(ctx context.Context, m *afm.Model, other func(context.Context) *afm.Model) (*big.Int, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var ofOther *big.Int
	var rival sync.WaitGroup
	race := func() {
		if form := other(ctx); form != nil {
			if ofOther, _ = Count(ctx, form); ofOther != nil {
				stop()
			}
		}
	}
	total, err := countModel(ctx, m, func() { rival.Go(race) })
	if err == nil {
		stop()
	}
	if rival.Wait(); ofOther != nil {
		return ofOther, nil
	}
	return total, during("counting configurations", err)
}

// countModel calls long if the count outlasts its head start.
func countModel(ctx context.Context, m *afm.Model, long func()) (*big.Int, error) {
	formula, err := compileWithSums(ctx, m)
	if err != nil {
		return nil, err
	}
	formula = count.RecoverSets(formula)
	split := cases.New(formula, nil, splitWeight)
	if len(formula.Sums) > 0 {
		// Unless the model spells out a table, a solver is much slower at arithmetic than the counter.
		if split.Cases() == 1 {
			return count.Exact(ctx, formula, long)
		}
		plain, err := compile(ctx, m)
		if err != nil {
			return nil, err
		}
		split = cases.New(plain.formula, nil, splitWeight)
	}
	if total, err := countFew(ctx, split); total != nil || err != nil {
		return total, err
	}
	return count.Exact(ctx, formula, long)
}

// compileWithSums gives a formula that has the model's count, and its arithmetic as sums.
func compileWithSums(ctx context.Context, m *afm.Model) (*cnf.Simplified, error) {
	encoder := encode.New(ctx)
	encoder.KeepSums()
	frame, conditions := encoder.Declare(m)
	return frame.Formula(conditions, nil)
}

// countFew counts a formula that spells out a table. It returns nil for other formulas.
func countFew(ctx context.Context, split *cases.Split) (*big.Int, error) {
	total, ok, err := split.CountFew(ctx)
	if !ok {
		return nil, err
	}
	return big.NewInt(int64(total)), nil
}
