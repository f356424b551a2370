package reason

import (
	"context"
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
)

// Count gives the exact number of the model's configurations.
func Count(ctx context.Context, m *afm.Model) (*big.Int, error) {
	total, err := countModel(ctx, m)
	return total, during("counting configurations", err)
}

func countModel(ctx context.Context, m *afm.Model) (*big.Int, error) {
	_, formula, err := compile(ctx, m)
	if err != nil {
		return nil, err
	}
	if total, err := countFew(ctx, formula); total != nil || err != nil {
		return total, err
	}
	return count.New(ctx, count.Flatten(formula)).Count(count.Unlimited)
}

// solutionsPerCase is the most that countFew goes through before it leaves the work to the counter.
const solutionsPerCase = 32

// countFew counts a formula that spells out a table, row by row. It returns nil for other formulas.
func countFew(ctx context.Context, formula *cnf.Simplified) (*big.Int, error) {
	split := cases.New(formula, nil, splitWeight)
	total, limit := 0, solutionsPerCase*split.Cases()
	err := split.Solutions(ctx, func(b *cases.Batch) bool {
		total += b.Lanes.Count()
		return total <= limit
	})
	if err != nil || total > limit {
		return nil, err
	}
	return big.NewInt(int64(total)), nil
}
