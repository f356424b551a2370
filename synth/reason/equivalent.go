package reason

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/prove"
)

// Difference shows that two translations do not pair two models' configurations. Each example is
// a configuration whose translation the other model rejects, or that does not translate back to
// itself. At least one is set.
type Difference struct{ OnlyA, OnlyB *afm.Configuration }

// Equivalent proves that the translations are inverse bijections between the configurations of a
// and those of b, and then returns nil. bFromA defines b's variables over a's, and aFromB the
// reverse. Neither is trusted.
func Equivalent(ctx context.Context, a, b *afm.Model, bFromA, aFromB afm.Translation) (*Difference, error) {
	onlyA, onlyB, err := bothWays(
		func() (*afm.Configuration, error) { return unpaired(ctx, a, b, bFromA, aFromB) },
		func() (*afm.Configuration, error) { return unpaired(ctx, b, a, aFromB, bFromA) })
	if err != nil || onlyA == nil && onlyB == nil {
		return nil, during("proving the models equivalent", err)
	}
	return &Difference{OnlyA: onlyA, OnlyB: onlyB}, nil
}

// unpaired returns a configuration of from that does not survive the trip there and back, or nil.
func unpaired(ctx context.Context, from, to *afm.Model, there, back afm.Translation) (*afm.Configuration, error) {
	start := newSolver(ctx, from)
	middle, err := start.Translate(to, there)
	if err != nil {
		return nil, during("a translation is malformed", err)
	}
	end, err := middle.Translate(from, back)
	if err != nil {
		return nil, during("a translation is malformed", err)
	}
	// These goals come first: once proved, they tie helper features to their definitions.
	goals := &cnf.Formula{}
	for id, attribute := range start.Attributes {
		attribute.RequireSame(&goals.Clauses, end.Attributes[id])
	}
	for id, before := range start.Features {
		start.Require(&goals.Clauses, before.Not(), end.Features[id])
		start.Require(&goals.Clauses, before, end.Features[id].Not())
	}
	middle.Conditions(goals)
	holds, err := prove.Counterexample(ctx, start.Encoder, start.facts, goals)
	return start.example(holds), err
}
