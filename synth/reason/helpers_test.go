package reason

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

var smallShape = afmtest.Shape{Features: 8, Attributes: 3, Constraints: 4, Arithmetic: true}

// forSeeds runs a property on seeded inputs. Every other run splits even the smallest disjunction,
// and every other pair verifies by a count.
func forSeeds(t *testing.T, runs int, property func(rng *rand.Rand) error) {
	t.Helper()
	usual, usualWork := splitWeight, listingWork
	defer func() { splitWeight, listingWork = usual, usualWork }()
	for seed := range runs {
		splitWeight = []int{usual, 1}[seed%2]
		listingWork = []int{usualWork, 0}[seed/2%2]
		if err := property(rand.New(rand.NewPCG(uint64(seed), 7))); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func spell(c afm.Configuration) string { return fmt.Sprintf("%v %#v", c.Features, c.Values) }

func spellAll(configurations []afm.Configuration) []string {
	var spelled []string
	for _, c := range configurations {
		spelled = append(spelled, spell(c))
	}
	slices.Sort(spelled)
	return spelled
}

func clone(m *afm.Model) *afm.Model {
	return &afm.Model{
		Features: slices.Clone(m.Features), Groups: slices.Clone(m.Groups), Attributes: slices.Clone(m.Attributes),
		Constraints: slices.Clone(m.Constraints), Phi: slices.Clone(m.Phi),
	}
}

func identity(features, attributes int) (t afm.Translation) {
	for id := range features {
		t.Features = append(t.Features, afm.FeatureID(id))
	}
	for id := range attributes {
		t.Attributes = append(t.Attributes, afm.AttributeID(id))
	}
	return t
}

// translate is the reference for what a translation means. target gives derived features their context.
func translate(from, target *afm.Model, t afm.Translation, c afm.Configuration) (image afm.Configuration) {
	for _, e := range t.Features {
		image.Features = append(image.Features, e != nil && from.Holds(e, c))
	}
	image.Values = make([]value.Value, len(t.Attributes))
	for id, term := range t.Attributes {
		image.Values[id] = from.Evaluate(term, c)
	}
	for _, definition := range t.Derived {
		image.Features[definition.Feature] = target.Holds(definition.Expr, image)
	}
	return image
}

func addChild(m *afm.Model, parent afm.FeatureID) afm.FeatureID {
	return m.AddFeature(afm.Feature{Name: fmt.Sprint("F", len(m.Features)), Parent: parent})
}

func addRange(m *afm.Model, feature afm.FeatureID, low, high int64) afm.AttributeID {
	domain := value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: low, High: high}}, Null: value.Int(0)}
	return m.AddAttribute(afm.Attribute{Name: fmt.Sprint("A", len(m.Attributes)), Feature: feature, Domain: domain})
}

func number(n int64) afm.Term { return afm.Literal{Value: value.Int(n)} }

func operation(left afm.Term, op afm.Operator, right afm.Term) afm.Term {
	return afm.Arithmetic{Left: left, Operator: op, Right: right}
}

func randomLiteral(rng *rand.Rand, m *afm.Model) afm.Expr {
	feature := afm.FeatureID(rng.IntN(len(m.Features)))
	if rng.IntN(2) == 0 {
		return afm.Not{X: feature}
	}
	return feature
}

// damage makes one small change, which may or may not change the model's meaning.
func damage(rng *rand.Rand, m *afm.Model) {
	switch kind := rng.IntN(6); {
	case kind <= 1 && len(m.Constraints) > 0:
		at := rng.IntN(len(m.Constraints))
		m.Constraints = slices.Delete(m.Constraints, at, at+1)
	case kind == 2 && len(m.Groups) > 0:
		group := &m.Groups[rng.IntN(len(m.Groups))]
		group.Min, group.Max = rng.IntN(2), 1+rng.IntN(2)
	case kind == 3 && len(m.Attributes) > 0:
		domain := &m.Attributes[rng.IntN(len(m.Attributes))].Domain
		domain.Values = append(slices.Clone(domain.Values[min(rng.IntN(2), len(domain.Values)):]), value.Int(-99))
	case kind == 4:
		m.Features[len(m.Features)-1].Mandatory = false
	default:
		m.Constrain(afm.Or{randomLiteral(rng, m), randomLiteral(rng, m)})
	}
}
