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

func randomTerm(rng *rand.Rand, m *afm.Model, depth int) afm.Term {
	switch {
	case depth > 0:
		operator := []afm.Operator{afm.Add, afm.Add, afm.Add, afm.Add, afm.Subtract, afm.Multiply, afm.Divide}[rng.IntN(7)]
		return operation(randomTerm(rng, m, depth-1), operator, randomTerm(rng, m, 0))
	case len(m.Attributes) > 0 && rng.IntN(3) == 0:
		return afm.AttributeID(rng.IntN(len(m.Attributes)))
	case rng.IntN(5) == 0:
		return number(rng.Int64N(7) - 2)
	}
	return afm.Cases{Cases: []afm.Case{{When: randomLiteral(rng, m), Then: number(rng.Int64N(9) - 3)}}, Else: number(rng.Int64N(2))}
}

func bestByBruteForce(m *afm.Model, goals []afm.Goal) []afm.Configuration {
	all := slices.DeleteFunc(afmtest.Configurations(m), func(c afm.Configuration) bool {
		return slices.ContainsFunc(goals, func(goal afm.Goal) bool { return m.Number(goal.Term, c) == nil })
	})
	beats := func(a, b afm.Configuration) (better bool) {
		for _, goal := range goals {
			if sign := m.Number(goal.Term, a).Cmp(m.Number(goal.Term, b)); sign != 0 {
				if better = sign > 0 == goal.Maximise; !better {
					return false
				}
			}
		}
		return better
	}
	var best []afm.Configuration
	for _, c := range all {
		if !slices.ContainsFunc(best, func(rival afm.Configuration) bool { return beats(rival, c) }) {
			best = append(slices.DeleteFunc(best, func(rival afm.Configuration) bool { return beats(c, rival) }), c)
		}
	}
	return best
}

func TestBestAgreesWithBruteForce(t *testing.T) {
	setForTest(t, &cheapestSteps)
	forSeeds(t, 1500, func(rng *rand.Rand) error {
		m := defective(rng)
		cheapestSteps = min(rng.IntN(4), 1) << 30
		if rng.IntN(2) == 0 {
			m.Constrain(afm.And{afm.Root, afm.Compare{Left: randomTerm(rng, m, 1+rng.IntN(3)), Op: value.Op(rng.IntN(5)), Right: randomTerm(rng, m, 0)}})
		}
		var goals []afm.Goal
		for range 1 + rng.IntN(3)/2 {
			goals = append(goals, afm.Goal{Term: randomTerm(rng, m, rng.IntN(4)), Maximise: rng.IntN(2) == 0})
		}
		got, err := collect(Best(t.Context(), m, goals...))
		if want := bestByBruteForce(m, goals); err != nil || !slices.Equal(spellAll(got), spellAll(want)) {
			return fmt.Errorf("%+v: got %v, %w; want %v", goals, got, err, want)
		}
		return nil
	})
}

func TestBestWithinALimitAgreesWithBruteForce(t *testing.T) {
	forSeeds(t, 300, func(rng *rand.Rand) error {
		m := nestedGroups(rng)
		addChild(m, afm.Root)
		sum := func() afm.Term {
			total := number(0)
			for id := range m.Features {
				weighed := afm.Case{When: afm.FeatureID(id), Then: number(rng.Int64N(6) - 1)}
				total = operation(total, afm.Add, afm.Cases{Cases: []afm.Case{weighed}, Else: number(0)})
			}
			return total
		}
		m.Constrain(afm.Compare{Left: sum(), Op: value.Op(1 + rng.IntN(4)), Right: number(rng.Int64N(12))})
		goals := []afm.Goal{{Term: sum(), Maximise: rng.IntN(2) == 0}}
		got, err := collect(Best(t.Context(), m, goals...))
		if want := bestByBruteForce(m, goals); err != nil || !slices.Equal(spellAll(got), spellAll(want)) {
			return fmt.Errorf("got %v, %w; want %v", got, err, want)
		}
		return nil
	})
}
