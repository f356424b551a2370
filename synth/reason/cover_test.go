package reason

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

// combinationsIn spells out each choice of up to t variables, with the values that it has in some configuration.
func combinationsIn(configurations []afm.Configuration, t int) map[string]bool {
	found := map[string]bool{}
	var extend func(begun string, rest []string, left int)
	extend = func(begun string, rest []string, left int) {
		for i := 0; i < len(rest) && left > 0; i++ {
			found[begun+rest[i]] = true
			extend(begun+rest[i], rest[i+1:], left-1)
		}
	}
	for _, c := range configurations {
		var settings []string
		for id, present := range c.Features {
			settings = append(settings, fmt.Sprint("f", id, present))
		}
		for id, v := range c.Values {
			settings = append(settings, fmt.Sprintf("a%d=%q", id, v))
		}
		extend("", settings, t)
	}
	return found
}

func TestCoverAgreesWithBruteForce(t *testing.T) {
	forSeeds(t, 240, func(rng *rand.Rand) error {
		m, strength := defective(rng), 1+rng.IntN(MaxStrength)
		all := afmtest.Configurations(m)
		sample, err := Cover(t.Context(), m, strength, rng.Uint64())
		if err != nil || !maps.Equal(combinationsIn(sample, strength), combinationsIn(all, strength)) {
			return fmt.Errorf("%d configurations do not cover %d at strength %d: %w", len(sample), len(all), strength, err)
		}
		if spelled := spellAll(sample); len(slices.Compact(spelled)) < len(sample) {
			return fmt.Errorf("the sample repeats a configuration")
		}
		return nil
	})
}

func TestCoverageCheckAgreesWithBruteForce(t *testing.T) {
	forSeeds(t, 300, func(rng *rand.Rand) error {
		m, strength := defective(rng), 1+rng.IntN(MaxStrength)
		all := afmtest.Configurations(m)
		o := newOptions(m)
		var sample []afm.Configuration
		var rows [][]int
		var chosen []int
		for i, c := range all {
			if rows = append(rows, o.takenIn(c)); rng.IntN(4) > 0 {
				sample, chosen = append(sample, c), append(chosen, i)
			}
		}
		want := maps.Equal(combinationsIn(sample, strength), combinationsIn(all, strength))
		for _, err := range []error{checkCoverage(t.Context(), o, strength, sample), checkChoice(t.Context(), o, strength, rows, chosen)} {
			if (err == nil) != want {
				return fmt.Errorf("%d of %d configurations, at strength %d: %w", len(sample), len(all), strength, err)
			}
		}
		return nil
	})
}

func TestCoverageCheckRefusesWhatIsNoConfiguration(t *testing.T) {
	m := afm.New("R")
	m.Constrain(addChild(m, afm.Root))
	sample := []afm.Configuration{{Features: []bool{true, true}}, {Features: []bool{true, false}}}
	if err := checkCoverage(t.Context(), newOptions(m), 1, sample); err == nil || !strings.Contains(err.Error(), "no configuration") {
		t.Errorf("got %v", err)
	}
}

// Ten free features are known to need six configurations.
func TestPairwiseCoverIsSmall(t *testing.T) {
	m := afm.New("R")
	for range 10 {
		addChild(m, afm.Root)
	}
	if sample, err := Cover(t.Context(), m, 2, 1); len(sample) != 6 || err != nil {
		t.Errorf("%d configurations, %v", len(sample), err)
	}
}

func TestAWideRangeIsCoveredByItsEndsAndInside(t *testing.T) {
	m := afm.New("R")
	addRange(m, afm.Root, 1, 1000)
	sample, err := Cover(t.Context(), m, 2, 1)
	slices.SortFunc(sample, func(a, b afm.Configuration) int { return value.Compare(a.Values[0], b.Values[0]) })
	if err != nil || len(sample) != 3 || sample[0].Values[0] != value.Int(1) || sample[2].Values[0] != value.Int(1000) {
		t.Errorf("got %v, %v", sample, err)
	}
}
