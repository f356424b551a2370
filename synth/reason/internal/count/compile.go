package count

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/dnnf"
)

// Compilation says what Compile is to make.
type Compilation struct {
	// Watched literals keep their meaning in the circuit.
	Watched []cnf.Lit
	// Signed allows a circuit that subtracts. It can be far smaller, but is only good for counting.
	Signed   bool
	MaxSteps int
}

// Compile gives a circuit with one solution for each of f's, which has no sums.
// Two orders take turns by steps, so the circuit is always the same.
func Compile(ctx context.Context, f *cnf.Simplified, wanted Compilation) (*dnnf.Circuit, error) {
	f = RecoverSets(f)
	f = subsume(f.With(backbone(ctx, f)))
	inSets := isMostlyInSets(f)
	probed, same := probe(ctx, flatten(f, func(clause []cnf.Lit) bool { return !wanted.Signed || inSets(clause) }))
	p := &Problem{Simplified: probed, weights: slices.Repeat([]int64{1}, probed.Vars)}
	circuit := &dnnf.Circuit{Equal: make([]cnf.Lit, p.Vars)}
	for v := range circuit.Equal {
		if circuit.Equal[v] = same.find(cnf.Positive(v)); p.IsFixed(circuit.Equal[v].Var()) {
			circuit.Equal[v] = cnf.True.When(p.Fixed[circuit.Equal[v]])
		}
	}
	p.subtractLongClauses()
	p.list()
	needed := make([]bool, p.Vars)
	for _, l := range wanted.Watched {
		needed[circuit.Equal[l.Var()].Var()] = true
	}
	p.findGates(needed)

	counters := []*Counter{New(ctx, p)}
	for steps := budget.HeadStartSteps; len(counters) > 0; steps = min(steps+steps/2, math.MaxInt/2) {
		if wanted.MaxSteps <= 0 {
			return nil, ErrBudget
		}
		wanted.MaxSteps -= steps
		traces, errs := make([][]dnnf.Node, len(counters)), make([]error, len(counters))
		var round sync.WaitGroup
		for i, c := range counters {
			round.Go(func() { traces[i], errs[i] = c.Trace(steps) })
		}
		round.Wait()
		if done := slices.Index(errs, nil); done >= 0 {
			circuit.Nodes = traces[done]
			return circuit, nil
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if steps == budget.HeadStartSteps {
			if other := newRival(ctx, p); !slices.Equal(other.ranks, counters[0].ranks) {
				counters = append(counters, other)
			}
		}
		counters = slices.DeleteFunc(counters, func(c *Counter) bool { return errors.Is(c.err, ErrMemory) })
	}
	return nil, ErrMemory
}
