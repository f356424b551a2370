package reason

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func TestEveryRungIsATrueBound(t *testing.T) {
	tight := 0
	forSeeds(t, 150, func(rng *rand.Rand) error {
		m := afmtest.RandomModel(rng, afmtest.Shape{Features: 9, Attributes: 2, Constraints: 4})
		want := big.NewInt(int64(len(afmtest.Configurations(m))))
		s, err := compile(t.Context(), m)
		if err != nil || want.Sign() == 0 {
			return err
		}
		b := &bounder{ctx: t.Context(), model: m, formula: s.formula, anchor: s.roomySolution(), atLeast: new(big.Int), atMost: assignments(m)}
		if !b.relax(rng.IntN(12), 1<<30) || !b.restrict(rng.IntN(len(b.anchor)+1), 1<<30) ||
			b.atLeast.Sign() == 0 || b.atLeast.Cmp(want) > 0 || b.atMost.Cmp(want) < 0 {
			return fmt.Errorf("the bounds are %v and %v, and the count %v", b.atLeast, b.atMost, want)
		}
		if b.atMost.Cmp(want) == 0 {
			tight++
		}
		return nil
	})
	if tight == 0 {
		t.Error("no upper bound was the count")
	}
}

// tangled makes a model that is easy to satisfy and far too hard to count.
func tangled() *afm.Model {
	rng, m := rand.New(rand.NewPCG(1, 1)), afm.New("R")
	for range 300 {
		addChild(m, afm.Root)
	}
	for range 700 {
		m.Constrain(afm.Or{randomLiteral(rng, m), randomLiteral(rng, m), randomLiteral(rng, m)})
	}
	return m
}

func TestBoundsOfFixedEffortRepeat(t *testing.T) {
	m := tangled()
	atLeast, atMost := Bounds(t.Context(), m, 1)
	if atLeast.BitLen() < 2 || atLeast.Cmp(atMost) >= 0 || atMost.Cmp(assignments(m)) >= 0 {
		t.Errorf("the bounds are %v and %v", atLeast, atMost)
	}
	if low, high := Bounds(t.Context(), m, 1); low.Cmp(atLeast) != 0 || high.Cmp(atMost) != 0 {
		t.Errorf("the bounds changed to %v and %v", low, high)
	}
}

func TestEndlessCallsEndWithTheirContext(t *testing.T) {
	m := tangled()
	for name, call := range map[string]func(context.Context) error{
		"Count":   func(ctx context.Context) error { _, err := Count(ctx, m); return err },
		"Compile": func(ctx context.Context) error { _, err := Compile(ctx, m, nil, math.MaxInt); return err },
		"Bounds":  func(ctx context.Context) error { Bounds(ctx, m, 0); return ctx.Err() },
		"List": func(ctx context.Context) (err error) {
			for _, failure := range List(ctx, m) {
				err = failure
			}
			return err
		},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		if err := call(ctx); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s gave %v", name, err)
		}
		cancel()
	}
}
