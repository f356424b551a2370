package reason

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
	"github.com/afmsynth/afmsynth/synth/value"
)

// agreesWithBruteForce checks List, Count, and the counter alone, which Count skips for small results.
func agreesWithBruteForce(ctx context.Context, m *afm.Model) error {
	want := spellAll(afmtest.Configurations(m))
	var listed []afm.Configuration
	for c, err := range List(ctx, m) {
		if err != nil {
			return err
		}
		listed = append(listed, c)
	}
	if got := spellAll(listed); !slices.Equal(got, want) {
		return fmt.Errorf("listed %d configurations that are not the %d of %+v", len(got), len(want), m)
	}
	total, err := Count(ctx, m)
	if err != nil {
		return err
	}
	formula, err := compileWithSums(ctx, m)
	if err != nil {
		return err
	}
	direct, err := count.Exact(ctx, formula, func() {})
	if err == nil && (total.Cmp(big.NewInt(int64(len(want)))) != 0 || direct.Cmp(total) != 0) {
		err = fmt.Errorf("counted %v and %v, want %d", total, direct, len(want))
	}
	return err
}

func TestCountAndListAgreeWithBruteForce(t *testing.T) {
	forSeeds(t, 800, func(rng *rand.Rand) error {
		return agreesWithBruteForce(t.Context(), afmtest.RandomModel(rng, smallShape))
	})
}

func TestEveryOperatorOnSignedRanges(t *testing.T) {
	operators := []afm.Operator{afm.Add, afm.Subtract, afm.Multiply, afm.Divide, afm.Quotient, afm.Remainder, afm.Power}
	forSeeds(t, 250, func(rng *rand.Rand) error {
		m := afm.New("R")
		for _, host := range []afm.FeatureID{afm.Root, addChild(m, afm.Root)} {
			low := rng.Int64N(14) - 9
			addRange(m, host, low, low+rng.Int64N(12))
		}
		var term func(depth int) afm.Term
		term = func(depth int) afm.Term {
			switch {
			case depth > 0 && rng.IntN(6) == 0:
				return afm.Cases{Cases: []afm.Case{{When: afm.FeatureID(1), Then: term(depth - 1)}}, Else: term(depth - 1)}
			case depth > 0:
				return operation(term(depth-1), operators[rng.IntN(len(operators))], term(0))
			case rng.IntN(3) == 0:
				return number(rng.Int64N(13) - 4)
			}
			return afm.AttributeID(rng.IntN(2))
		}
		m.Constrain(afm.Compare{Left: term(1 + rng.IntN(2)), Op: value.Op(rng.IntN(5)), Right: term(rng.IntN(2))})
		return agreesWithBruteForce(t.Context(), m)
	})
}

// nestedGroups makes a tree in which most members have a group of their own.
func nestedGroups(rng *rand.Rand) *afm.Model {
	m := afm.New("R")
	addChild(m, afm.Root)
	for parent := afm.FeatureID(1); len(m.Features) < 10; parent = min(parent+1+afm.FeatureID(rng.IntN(2)), afm.FeatureID(len(m.Features)-1)) {
		group := afm.Group{Parent: parent, Min: min(rng.IntN(6), 1), Max: 1 + rng.IntN(3)}
		for range 1 + rng.IntN(3) {
			group.Members = append(group.Members, addChild(m, parent))
		}
		m.Groups = append(m.Groups, group)
	}
	m.Constrain(afm.Or{randomLiteral(rng, m), randomLiteral(rng, m)})
	return m
}

func TestNestedGroupsKeepTheirMeaning(t *testing.T) {
	forSeeds(t, 200, func(rng *rand.Rand) error {
		a := nestedGroups(rng)
		b, same := clone(a), identity(len(a.Features), 0)
		damage(rng, b)
		equal := slices.Equal(spellAll(afmtest.Configurations(a)), spellAll(afmtest.Configurations(b)))
		if difference, err := Equivalent(t.Context(), a, b, same, same); err != nil || equal != (difference == nil) {
			return fmt.Errorf("the difference is %v, but equal is %t: %w", difference, equal, err)
		}
		return agreesWithBruteForce(t.Context(), a)
	})
}

// Attributes are defined by sums of others, in chains and circles, on optional features too.
func TestDefinedAttributes(t *testing.T) {
	forSeeds(t, 250, func(rng *rand.Rand) error {
		m := afm.New("R")
		addChild(m, addChild(m, afm.Root))
		for range 3 {
			domain := &m.Attributes[addRange(m, afm.FeatureID(rng.IntN(3)), rng.Int64N(3)-1, 2+rng.Int64N(4))].Domain
			if rng.IntN(2) == 0 {
				domain.Ranges, domain.Values = nil, []value.Value{value.Int(1), value.Int(2), value.Int(4), value.Int(6)}
			}
			if rng.IntN(4) == 0 {
				domain.Null = value.Value{}
			}
		}
		term := func() afm.Term {
			return []afm.Term{
				afm.AttributeID(rng.IntN(3)), afm.AttributeID(rng.IntN(3)), number(rng.Int64N(3)),
				afm.Cases{Cases: []afm.Case{{When: randomLiteral(rng, m), Then: afm.AttributeID(rng.IntN(3))}}, Else: number(0)},
			}[rng.IntN(4)]
		}
		for range 1 + rng.IntN(2) {
			id, op := afm.AttributeID(rng.IntN(3)), []afm.Operator{afm.Add, afm.Add, afm.Subtract, afm.Multiply, afm.Divide}[rng.IntN(5)]
			guard := []afm.Expr{afm.Bool(true), m.Attributes[id].Feature, afm.FeatureID(2)}[rng.IntN(3)]
			m.Constrain(afm.Imply(guard, afm.Compare{Left: id, Op: value.Equal, Right: operation(term(), op, term())}))
		}
		return agreesWithBruteForce(t.Context(), m)
	})
}

func TestCountsOfWideArithmetic(t *testing.T) {
	ordered := afm.New("R")
	for i := range afm.AttributeID(3) {
		addRange(ordered, afm.Root, 1, 1e9)
		if i > 0 {
			ordered.Constrain(afm.Compare{Left: i - 1, Op: value.Less, Right: i})
		}
	}
	bounded, sum := afm.New("R"), number(0)
	for range 20 {
		sum = operation(sum, afm.Add, addRange(bounded, afm.Root, 0, 1000))
	}
	bounded.Constrain(afm.Compare{Left: sum, Op: value.LessOrEqual, Right: number(700)})
	half := afm.New("R")
	half.Groups = []afm.Group{{Min: 100, Max: 100}}
	for range 200 {
		half.Groups[0].Members = append(half.Groups[0].Members, addChild(half, afm.Root))
	}
	for m, binomial := range map[*afm.Model][2]int64{ordered: {1e9, 3}, bounded: {720, 20}, half: {200, 100}} {
		want := new(big.Int).Binomial(binomial[0], binomial[1])
		if total, err := Count(t.Context(), m); err != nil || total.Cmp(want) != 0 {
			t.Errorf("got %v, %v; want %v", total, err, want)
		}
	}
}
