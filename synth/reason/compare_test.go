package reason

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// product spells a configuration by names, without the abstract features that other lacks.
func product(m, other *afm.Model, c afm.Configuration) string {
	var parts []string
	for id, feature := range m.Features {
		shared := slices.ContainsFunc(other.Features, func(f afm.Feature) bool { return f.Name == feature.Name })
		if c.Features[id] && (shared || !feature.Abstract) {
			parts = append(parts, feature.Name)
		}
	}
	for id, attribute := range m.Attributes {
		if !c.Values[id].IsNone() {
			parts = append(parts, fmt.Sprintf("%s=%#v", attribute.Name, c.Values[id]))
		}
	}
	slices.Sort(parts)
	return fmt.Sprint(parts)
}

func checkExample(m, other *afm.Model, got *afm.Configuration) error {
	theirs := map[string]bool{}
	for _, c := range afmtest.Configurations(other) {
		theirs[product(other, m, c)] = true
	}
	lacked := func(c afm.Configuration) bool { return !theirs[product(m, other, c)] }
	if got == nil && slices.ContainsFunc(afmtest.Configurations(m), lacked) || got != nil && (!m.Accepts(*got) || !lacked(*got)) {
		return fmt.Errorf("wrong example %v of %+v against %+v", got, m, other)
	}
	return nil
}

func TestCompareAgreesWithBruteForce(t *testing.T) {
	seen := map[Relation]int{}
	forSeeds(t, 600, func(rng *rand.Rand) error {
		a := afmtest.RandomModel(rng, afmtest.Shape{Features: 9, Attributes: 2, Constraints: 5})
		for id := 1; id < len(a.Features); id++ {
			a.Features[id].Abstract = rng.IntN(2) == 0
		}
		b := clone(a)
		for id := 1; id < len(b.Features); id++ {
			if b.Features[id].Abstract && rng.IntN(4) > 0 || rng.IntN(30) == 0 {
				b.Features[id].Name += " renamed"
			}
		}
		if len(b.Attributes) > 0 && rng.IntN(10) == 0 {
			b.Attributes[0].Name += " renamed"
		}
		for range rng.IntN(3) {
			damage(rng, b)
		}
		got, err := Compare(t.Context(), a, b)
		if err != nil {
			return err
		}
		relations := map[[2]bool]Relation{{}: Same, {false, true}: Narrower, {true, false}: Wider, {true, true}: Different}
		if seen[got.Relation]++; got.Relation != relations[[2]bool{got.OnlyA != nil, got.OnlyB != nil}] {
			return fmt.Errorf("the examples of %+v do not fit its relation", got)
		}
		if err := checkExample(a, b, got.OnlyA); err != nil {
			return err
		}
		return checkExample(b, a, got.OnlyB)
	})
	if len(seen) != 4 {
		t.Errorf("not every relation came up: %v", seen)
	}
}

func TestCompareSeesThroughManyAbstractChoices(t *testing.T) {
	plain := afm.New("Plain")
	for range 60 {
		addChild(plain, afm.Root)
	}
	helped := clone(plain)
	helped.Features[afm.Root].Name = "Helped"
	for id := afm.FeatureID(1); id <= 60; id++ {
		yes, no := addChild(helped, afm.Root), addChild(helped, afm.Root)
		helped.Features[yes].Abstract, helped.Features[no].Abstract = true, true
		helped.Groups = append(helped.Groups, afm.Group{Parent: afm.Root, Members: []afm.FeatureID{yes, no}, Min: 1, Max: 1})
		helped.Constrain(afm.And{afm.Implies{If: yes, Then: id}, afm.Implies{If: no, Then: afm.Not{X: id}}})
	}
	if got, err := Compare(t.Context(), plain, helped); err != nil || got.Relation != Same {
		t.Errorf("got %+v, %v", got, err)
	}
}
