package reason

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// randomTree makes a model like those of the usual generators: groups of a few, and requires and
// excludes constraints between features that are no more than reach apart.
func randomTree(rng *rand.Rand, features, constraints, reach int) *afm.Model {
	m := afm.New("R")
	for len(m.Features) < features {
		parent := afm.FeatureID(rng.IntN(len(m.Features)))
		size := 2 + rng.IntN(4)
		group := afm.Group{Parent: parent, Min: 1, Max: []int{0, 1, size}[rng.IntN(3)]}
		for range size {
			group.Members = append(group.Members, addChild(m, parent))
		}
		if group.Max > 0 && parent != afm.Root {
			m.Groups = append(m.Groups, group)
		}
	}
	order := m.Index().Preorder
	for range constraints {
		at := 1 + rng.IntN(len(order)-1)
		other := order[min(at+1+rng.IntN(reach), len(order)-1)]
		m.Constrain(afm.Implies{If: order[at], Then: afm.Equate(afm.Bool(rng.IntN(2) == 0), other)})
	}
	return m
}

func BenchmarkVerify(b *testing.B) {
	for _, rows := range []int{2000, 20000} {
		for _, form := range tableForms {
			b.Run(fmt.Sprintf("%s/100x%d", form.name, rows), func(b *testing.B) {
				columns, configurations := randomTable(rand.New(rand.NewPCG(1, 1)), 50, 50, 10, rows)
				m, table, binding := clone(columns), matrixOf(columns, configurations), identity(51, 50)
				form.add(m, cubesOf(configurations))
				b.ReportAllocs()
				for b.Loop() {
					if verdict, err := Verify(b.Context(), m, table, binding, VerifyOptions{}); err != nil || !verdict.Exact() {
						b.Fatal(verdict, err)
					}
				}
			})
		}
	}
}

func BenchmarkEquivalent(b *testing.B) {
	run := func(name string, p *pair) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if difference, err := Equivalent(b.Context(), p.a, p.b, p.bFromA, p.aFromB); err != nil || difference != nil {
					b.Fatal(difference, err)
				}
			}
		})
	}
	for _, features := range []int{1000, 10000} {
		p := samePair(randomTree(rand.New(rand.NewPCG(1, 1)), features, features/10, features))
		p.spellOutGroups()
		run(fmt.Sprint("features=", features), p)
	}
	columns, rows := randomTable(rand.New(rand.NewPCG(1, 1)), 50, 50, 10, 2000)
	for _, form := range tableForms {
		run(form.name+"/100x2000", tablePair(columns, rows, form))
	}
}

func BenchmarkCount(b *testing.B) {
	for _, size := range [][3]int{{100, 50, 100}, {1000, 100, 1000}, {10000, 1000, 20}} {
		m := randomTree(rand.New(rand.NewPCG(2, 1)), size[0], size[1], size[2])
		b.Run(fmt.Sprintf("features=%d/constraints=%d", size[0], size[1]), func(b *testing.B) {
			for b.Loop() {
				if total, err := Count(b.Context(), m); err != nil || total.Sign() == 0 {
					b.Fatal(total, err)
				}
			}
		})
	}
}

func BenchmarkCountUnderPriceLimit(b *testing.B) {
	rng := rand.New(rand.NewPCG(2, 1))
	m, price := randomTree(rng, 100, 10, 100), number(0)
	for id := range m.Features {
		price = operation(price, afm.Add, afm.Cases{Cases: []afm.Case{{When: afm.FeatureID(id), Then: number(rng.Int64N(100))}}, Else: number(0)})
	}
	m.Constrain(afm.Compare{Left: price, Op: value.LessOrEqual, Right: number(1500)})
	for b.Loop() {
		if total, err := Count(b.Context(), m); err != nil || total.Sign() == 0 {
			b.Fatal(total, err)
		}
	}
}

func BenchmarkList20000(b *testing.B) {
	m := randomTree(rand.New(rand.NewPCG(2, 1)), 100, 10, 100)
	for b.Loop() {
		listed := 0
		for _, err := range List(b.Context(), m) {
			if listed++; err != nil || listed == 20000 {
				break
			}
		}
		if listed != 20000 {
			b.Fatal(listed)
		}
	}
}
