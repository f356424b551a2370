package reason

import (
	"context"
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
)

// Count gives the exact number of the model's configurations.
func Count(ctx context.Context, m *afm.Model) (*big.Int, error) {
	total, err := countModel(ctx, m)
	return total, during("counting configurations", err)
}

func countModel(ctx context.Context, m *afm.Model) (*big.Int, error) {
	formula, err := compileWithSums(ctx, m)
	if err != nil {
		return nil, err
	}
	split := cases.New(formula, nil, splitWeight)
	if len(formula.Sums) > 0 {
		// Unless the model spells out a table, a solver is much slower at arithmetic than the counter.
		if split.Cases() == 1 {
			return count.Exact(ctx, count.Prepare(ctx, formula))
		}
		_, plain, err := compile(ctx, m)
		if err != nil {
			return nil, err
		}
		split = cases.New(plain, nil, splitWeight)
	}
	if total, err := countFew(ctx, split); total != nil || err != nil {
		return total, err
	}
	return count.Exact(ctx, count.Prepare(ctx, formula))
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
