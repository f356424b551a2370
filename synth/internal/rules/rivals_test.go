package rules

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic/logictest"
)

func TestOrderOfLargeChoicesAgreesWithComparingEachPair(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		rows := 60 + rng.IntN(100)
		m := logictest.NewMatrix(rows)
		var groups []afm.Group
		for range 3 {
			values, cells, group := 12+rng.IntN(40), make([]int, rows), afm.Group{Max: 1}
			for row := range cells {
				// One value may be so common that its denial is the smaller class.
				cells[row] = max(0, row*2*values/rows-values*(len(groups)%2)+rng.IntN(2)) % values
			}
			first := len(m.Features)
			for option := range values {
				logictest.AddFeature(m, func(row int) bool { return cells[row] == option })
			}
			for id := first; id < len(m.Features); id++ {
				group.Members = append(group.Members, afm.FeatureID(id))
			}
			groups = append(groups, group)
		}
		diagram := logictest.Flat(m)
		diagram.Groups = groups
		o, err := newVocabulary(m, diagram, defaultLimits).orderFactors(t.Context())
		if err != nil || len(o.denials) != len(groups) {
			t.Fatal(len(o.denials), err)
		}
		below := func(k, l int) bool {
			return k != l && o.classes[k].speaker().rows.SubsetOf(o.classes[l].speaker().rows)
		}
		for k, c := range o.classes {
			above := slices.Concat(make(bitSet, o.holding.width-len(c.above)), c.above)
			for l := range o.classes {
				cover := below(k, l) && !o.statedBetween(&c, &o.classes[l])
				for between := k + 1; cover && between < l; between++ {
					cover = !below(k, between) || !below(between, l)
				}
				if above.Has(l) != below(k, l) || slices.Contains(c.covers, int32(l)) != cover {
					t.Fatalf("class %d is wrong about class %d", k, l)
				}
			}
		}
	}
}
