package count

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// worthRestarting is the percentage of its variables to which a problem must shrink for its counters to start over.
const worthRestarting = 98

// Exact counts f in two orders at once. If that takes long, it calls long, and simplifies f further.
func Exact(ctx context.Context, f *cnf.Simplified, long func()) (*big.Int, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	r := race{ctx: ctx, stop: stop, problem: Prepare(ctx, f)}
	if total, err := r.run(budget.HeadStartSteps); !errors.Is(err, ErrBudget) {
		return total, err
	}
	long()
	if fixed := f.With(backbone(ctx, f)); len(fixed.Open()) < len(f.Open()) || fixed.Void {
		if p := Prepare(ctx, fixed); 100*len(p.Open()) < worthRestarting*len(r.problem.Open()) || p.Void {
			r.problem, r.counters = p, [2]*Counter{}
		}
	}
	return r.run(Unlimited)
}

// race has two counters of one problem. The first to finish stops the other.
type race struct {
	ctx      context.Context
	stop     func()
	problem  *Problem
	counters [2]*Counter
}

func (r *race) run(maxSteps int) (*big.Int, error) {
	var totals [2]*big.Int
	errs := [2]error{ErrMemory, ErrMemory}
	count := func(i int) {
		if totals[i], errs[i] = r.counters[i].Count(maxSteps); errs[i] == nil {
			r.stop()
		}
	}
	if r.counters[0] == nil {
		r.counters[0] = New(r.ctx, r.problem)
	}
	var second sync.WaitGroup
	second.Go(func() {
		first := r.counters[0]
		if r.counters[1] == nil {
			r.counters[1] = newRival(r.ctx, r.problem)
		}
		if !slices.Equal(first.ranks, r.counters[1].ranks) || !r.counters[1].tallies {
			count(1)
		}
	})
	count(0)
	second.Wait()
	switch done := slices.Index(errs[:], nil); {
	case done >= 0:
		return totals[done], nil
	case errors.Is(errs[0], ErrMemory):
		return nil, errs[1]
	}
	return nil, errs[0]
}
