package reason

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

func collect(found iter.Seq2[afm.Configuration, error]) (all []afm.Configuration, err error) {
	for c, err := range found {
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	return all, nil
}

// withLongClauses makes a model whose or group and constraints the counter subtracts.
func withLongClauses(rng *rand.Rand) *afm.Model {
	m := afm.New("R")
	group := afm.Group{Parent: addChild(m, afm.Root), Min: 1, Max: 11}
	for range 11 {
		group.Members = append(group.Members, addChild(m, group.Parent))
	}
	m.Groups = append(m.Groups, group)
	for range rng.IntN(3) {
		var clause afm.Or
		for _, id := range group.Members {
			clause = append(clause, []afm.Expr{id, id, id, afm.Not{X: id}}[rng.IntN(4)])
		}
		m.Constrain(clause)
	}
	for range rng.IntN(12) {
		m.Constrain(afm.Or{randomLiteral(rng, m), randomLiteral(rng, m), randomLiteral(rng, m)})
	}
	return m
}

func anyModel(rng *rand.Rand) *afm.Model {
	if rng.IntN(8) == 0 {
		return withLongClauses(rng)
	}
	return defective(rng)
}

func TestCommonalityAgreesWithBruteForce(t *testing.T) {
	forSeeds(t, 600, func(rng *rand.Rand) error {
		m := anyModel(rng)
		want := make([]int, len(m.Features))
		for _, c := range afmtest.Configurations(m) {
			for id, present := range c.Features {
				if present {
					want[id]++
				}
			}
		}
		if got, err := Commonality(t.Context(), m); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			return fmt.Errorf("got %v, %w; want %v", got, err, want)
		}
		return nil
	})
}

func setForTest(t *testing.T, setting *int) {
	usual := *setting
	t.Cleanup(func() { *setting = usual })
}

func TestDrawMeetsEachConfigurationOnce(t *testing.T) {
	setForTest(t, &exactDrawSteps)
	forSeeds(t, 300, func(rng *rand.Rand) error {
		m, seed := anyModel(rng), rng.Uint64()
		exactDrawSteps = rng.IntN(2) << 30
		drawn, err := collect(Draw(t.Context(), m, seed))
		if err != nil || !slices.Equal(spellAll(drawn), spellAll(afmtest.Configurations(m))) {
			return fmt.Errorf("drew %d configurations, %w", len(drawn), err)
		}
		if again, _ := collect(Draw(t.Context(), m, seed)); !slices.EqualFunc(drawn, again, func(a, b afm.Configuration) bool { return spell(a) == spell(b) }) {
			return fmt.Errorf("the same seed gave another order")
		}
		return nil
	})
}

// A formula that nearly every draw breaks must be taken back into the circuit.
func TestDrawTakesBackWhatIsOftenBroken(t *testing.T) {
	setForTest(t, &exactDrawSteps)
	exactDrawSteps = 0
	m, all := afm.New("R"), afm.And{}
	for range 60 {
		all = append(all, addChild(m, afm.Root))
	}
	m.Constrain(all[1:])
	if drawn, err := collect(Draw(t.Context(), m, 1)); len(drawn) != 2 || err != nil {
		t.Errorf("drew %d configurations, %v", len(drawn), err)
	}
}

// isUniform is Pearson's chi-squared test, at about five standard deviations.
func isUniform(outcomes int, draw func(seed uint64) string) bool {
	const expected = 40
	seen := map[string]int{}
	for seed := range uint64(outcomes * expected) {
		seen[draw(seed)]++
	}
	statistic := float64((outcomes - len(seen)) * expected)
	for _, times := range seen {
		statistic += math.Pow(float64(times-expected), 2) / expected
	}
	return statistic < float64(outcomes-1)+5*math.Sqrt(2*float64(outcomes-1))
}

func TestDrawIsUniform(t *testing.T) {
	m := afm.New("R")
	parent := addChild(m, afm.Root)
	child, size := addChild(m, parent), addRange(m, parent, 1, 3)
	m.Constrain(afm.Implies{If: child, Then: afm.Compare{Left: size, Op: value.Greater, Right: number(1)}})
	all := afmtest.Configurations(m)
	firstTwo := func(seed uint64) string {
		drawn, _ := collect(Draw(t.Context(), m, seed))
		return spell(drawn[0]) + spell(drawn[1])
	}
	setForTest(t, &exactDrawSteps)
	for _, exactDrawSteps = range []int{1 << 30, 0} {
		if !isUniform(len(all)*(len(all)-1), firstTwo) {
			t.Errorf("with %d steps, the draws are not uniform", exactDrawSteps)
		}
	}
	// A solver that decides each variable by a coin is the usual biased sampler.
	byCoins := func(seed uint64) string {
		s, _ := compile(t.Context(), m)
		rng := rand.New(newRandom(seed))
		for _, v := range s.formula.Open() {
			s.search().Prefer(cnf.Positive(v).When(rng.IntN(2) == 0))
		}
		found, _ := s.solve()
		return spell(s.Configuration(found.Holds))
	}
	if isUniform(len(all), byCoins) {
		t.Error("a biased sampler passes the test")
	}
}

// Few draws stay within this limit, and its adders are too large to compile.
func TestDrawWithinATightLimit(t *testing.T) {
	m, sum := afm.New("R"), number(0)
	for i := range int64(50) {
		sum = operation(sum, afm.Add, afm.Cases{Cases: []afm.Case{{When: addChild(m, afm.Root), Then: number(1000 + 3*i)}}, Else: number(0)})
	}
	m.Constrain(afm.Compare{Left: sum, Op: value.Less, Right: number(3009)})
	drawn, err := collect(Draw(t.Context(), m, 1))
	want := 1 + 50 + 50*49/2 // the three cheapest together cost 3009
	if err != nil || len(slices.Compact(spellAll(drawn))) != want || slices.ContainsFunc(drawn, func(c afm.Configuration) bool { return !m.Accepts(c) }) {
		t.Errorf("drew %d configurations, want %d (%v)", len(drawn), want, err)
	}
}
