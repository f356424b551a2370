package reason

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/prove"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Relation says how the products of a first model stand to those of a second.
type Relation string

// The relations.
const (
	Same      Relation = "same"
	Narrower  Relation = "narrower"  // the second model has all of the first's products, and more
	Wider     Relation = "wider"     // the first model has all of the second's products, and more
	Different Relation = "different" // each has a product that the other lacks
)

// Comparison is a relation and the examples that show it.
type Comparison struct {
	Relation Relation
	// OnlyA is a configuration of the first model that the second lacks, or nil. OnlyB is the reverse.
	OnlyA, OnlyB *afm.Configuration
}

// Compare says how a's products stand to b's. Variables are matched by name, and the roots with
// each other if neither name occurs in the other model. A concrete feature that one model lacks is
// absent there, and an attribute has no value. An abstract feature that one lacks is ignored.
func Compare(ctx context.Context, a, b *afm.Model) (*Comparison, error) {
	onlyA, onlyB, err := bothWays(
		func() (*afm.Configuration, error) { return outside(ctx, a, b) },
		func() (*afm.Configuration, error) { return outside(ctx, b, a) })
	if err != nil {
		return nil, during("comparing the models", err)
	}
	c := &Comparison{Relation: Different, OnlyA: onlyA, OnlyB: onlyB}
	switch {
	case onlyA == nil && onlyB == nil:
		c.Relation = Same
	case onlyA == nil:
		c.Relation = Narrower
	case onlyB == nil:
		c.Relation = Wider
	}
	return c, nil
}

// outside returns a configuration of m that other lacks, or nil.
func outside(ctx context.Context, m, other *afm.Model) (*afm.Configuration, error) {
	s, goals := newSolver(ctx, m), &cnf.Formula{}
	features, hidden := matchFeatures(s.Frame, m, other, &goals.Clauses)
	s.Bind(other, features, matchAttributes(s.Frame, m, other, &goals.Clauses)).Conditions(goals)
	holds, err := prove.Unrescuable(ctx, s.Encoder, s.facts, goals, hidden)
	return s.example(holds), err
}

// matchFeatures gives other's features their meaning in m's frame, with new inputs for the abstract
// ones that m lacks. It adds the goals that m's concrete features are absent if other lacks them.
func matchFeatures(frame *encode.Frame, m, other *afm.Model, goals *cnf.Lists) (features, hidden []cnf.Lit) {
	ours, theirs := m.Index(), other.Index()
	ourRoot, theirRoot := m.Features[afm.Root].Name, other.Features[afm.Root].Name
	_, ourRootMatches := theirs.FeatureNamed[ourRoot]
	if _, matches := ours.FeatureNamed[theirRoot]; !matches && !ourRootMatches {
		ours.FeatureNamed[theirRoot], theirs.FeatureNamed[ourRoot] = afm.Root, afm.Root
	}
	for id, feature := range m.Features {
		if _, shared := theirs.FeatureNamed[feature.Name]; !shared && !feature.Abstract {
			frame.Require(goals, frame.Features[id].Not())
		}
	}
	features = make([]cnf.Lit, len(other.Features))
	depth := map[cnf.Lit]int{}
	depths := make([]int, len(other.Features))
	for _, id := range theirs.Preorder {
		feature := other.Features[id]
		if id != afm.Root {
			depths[id] = depths[feature.Parent] + 1
		}
		switch match, shared := ours.FeatureNamed[feature.Name]; {
		case shared:
			features[id] = frame.Features[match]
		case !feature.Abstract:
			features[id] = cnf.False
		case id == afm.Root:
			features[id] = cnf.True
		case feature.Mandatory:
			features[id] = features[feature.Parent]
		default:
			features[id] = frame.Input()
			hidden, depth[features[id]] = append(hidden, features[id]), depths[id]
		}
	}
	// Children mostly settle their parent, so they go first.
	slices.SortStableFunc(hidden, func(a, b cnf.Lit) int { return depth[b] - depth[a] })
	return features, hidden
}

// matchAttributes is matchFeatures for attributes.
func matchAttributes(frame *encode.Frame, m, other *afm.Model, goals *cnf.Lists) []*encode.Value {
	attributes := slices.Repeat([]*encode.Value{frame.Constant(value.Value{})}, len(other.Attributes))
	named := other.Index().AttributeNamed
	for id, attribute := range m.Attributes {
		if match, shared := named[attribute.Name]; shared {
			attributes[match] = frame.Attributes[id]
		} else {
			frame.Require(goals, frame.Attributes[id].Is(value.Value{}))
		}
	}
	return attributes
}
