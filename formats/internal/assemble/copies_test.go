package assemble_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

const copies = 5

// template is R(d X(p Y(q r)) Z(s t) W(u)), in which the capitals below R are cloned. Each leaf
// comes with the clones around it.
func template() (*assemble.Builder, map[afm.FeatureID]string) {
	b, leaves := assemble.New(afm.Feature{Name: "R"}), map[afm.FeatureID]string{}
	add := func(name string, parent afm.FeatureID) afm.FeatureID {
		id, _ := b.AddFeature(afm.Feature{Name: name, Parent: parent})
		return id
	}
	var clone func(name string, parent afm.FeatureID, around, names string)
	clone = func(name string, parent afm.FeatureID, around, names string) {
		id := add(name, parent)
		for _, leaf := range names {
			leaves[add(string(leaf), id)] = around + name
		}
		if name == "X" {
			clone("Y", id, name, "qr")
		}
		b.Clone(id, value.Range{Low: 0, High: copies}, problem.Place{})
	}
	leaves[add("d", afm.Root)] = ""
	clone("X", afm.Root, "", "p")
	clone("Z", afm.Root, "", "st")
	clone("W", afm.Root, "", "u")
	return b, leaves
}

func randomFormula(random *rand.Rand, leaves []afm.FeatureID, depth int) afm.Expr {
	if depth == 0 {
		return leaves[random.IntN(len(leaves))]
	}
	x, y := randomFormula(random, leaves, depth-1), randomFormula(random, leaves, random.IntN(depth))
	price := func() afm.Term {
		return assemble.Choose(randomFormula(random, leaves, 0), assemble.Int(1+random.IntN(3)), assemble.Int(0))
	}
	return []afm.Expr{
		afm.And{x, y}, afm.Or{x, y}, afm.Implies{If: x, Then: y}, afm.Iff{Left: x, Right: y}, afm.Or{afm.Not{X: x}, afm.Not{X: y}},
		assemble.Comparison(assemble.Total(afm.Add, []afm.Term{price(), price(), price()}), ">=", price()),
	}[random.IntN(6)]
}

// randomConfiguration keeps to the tree and to the order of the copies.
func randomConfiguration(random *rand.Rand, m *afm.Model) (c afm.Configuration, present map[string]bool) {
	c.Features, present = make([]bool, len(m.Features)), map[string]bool{}
	ended, leafChance := map[afm.FeatureID]bool{}, []float64{0.1, 0.5, 0.9}[random.IntN(3)]
	for id, feature := range m.Features {
		isLeaf := feature.Name[0] >= 'a'
		switch {
		case id == 0:
			c.Features[id] = true
		case isLeaf:
			c.Features[id] = c.Features[feature.Parent] && random.Float64() < leafChance
		default:
			isCopy := m.Features[feature.Parent].Name[0] == feature.Name[0]
			c.Features[id] = c.Features[feature.Parent] && !ended[feature.Parent] && random.Float64() < 0.8
			ended[feature.Parent] = isCopy && !c.Features[id]
		}
		present[feature.Name] = c.Features[id]
	}
	return c, present
}

// holdsForEachCopy tries every choice of copies, which it finds by their names.
func holdsForEachCopy(declared *afm.Model, leaves map[afm.FeatureID]string, e afm.Expr, present map[string]bool) bool {
	var mentioned []afm.FeatureID
	afm.Variables(e, func(id afm.FeatureID) { mentioned = append(mentioned, id) }, func(afm.AttributeID) {})
	for choice := range copies * copies * copies * copies {
		number := map[rune]int{'X': choice % copies, 'Y': choice / copies % copies, 'Z': choice / copies / copies % copies, 'W': choice / copies / copies / copies}
		c, allPresent := afm.Configuration{Features: make([]bool, len(declared.Features))}, true
		for _, id := range mentioned {
			suffix := ""
			for _, clone := range leaves[id] {
				suffix += fmt.Sprint("_", number[clone]+1)
				allPresent = allPresent && present[string(clone)+suffix]
			}
			c.Features[id] = present[declared.Features[id].Name+suffix]
		}
		if allPresent && !declared.Holds(e, c) {
			return false
		}
	}
	return true
}

func TestAConstraintHoldsForEachChoiceOfCopies(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 1))
		b, leaves := template()
		var ids []afm.FeatureID
		for id := range leaves {
			ids = append(ids, id)
		}
		slices.Sort(ids)
		declared, e := *b.Model, randomFormula(random, ids, 1+random.IntN(3))
		b.Constrain(e, problem.Place{})
		reading, err := b.Finish(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for range 12 {
			c, present := randomConfiguration(random, reading.Model)
			want := holdsForEachCopy(&declared, leaves, e, present)
			if outcomes[want]++; reading.Model.Accepts(c) != want {
				t.Fatalf("seed %d: %#v holds for each copy: %v, but the model says otherwise", seed, e, want)
			}
		}
	}
	if outcomes[true] < 200 || outcomes[false] < 200 {
		t.Errorf("the configurations are one-sided: %v", outcomes)
	}
}
