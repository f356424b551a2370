package relation

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// randomGraph has sparse and dense sets, subsets, complements and twins.
func randomGraph(t *testing.T, rng *rand.Rand, features, rows int) *Graph {
	t.Helper()
	sets := []matrix.RowSet{matrix.AllRows(rows)}
	for len(sets) < features {
		set, density := matrix.NewRowSet(rows), []float64{0.01, 0.5, 0.98, 1}[rng.IntN(4)]
		for row := range sets[rng.IntN(len(sets))].All() {
			if rng.Float64() < density {
				set.Add(row)
			}
		}
		if rng.IntN(3) == 0 {
			set.Subtract(sets[rng.IntN(len(sets))])
		}
		if set.Count() > 0 {
			sets = append(sets, set)
		}
	}
	g, err := New(t.Context(), sets)
	if err != nil {
		t.Fatal(err)
	}
	for f, set := range sets {
		if !slices.Equal(g.Of(f).Rows, set) {
			t.Fatalf("feature %d is in a class with other rows", f)
		}
	}
	return g
}

func TestRelationsAgreeWithComparingEachPair(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		g := randomGraph(t, rng, 2+rng.IntN(260), 1+rng.IntN(900))
		subsets := g.Subsets()
		for c, class := range g.Classes {
			for d, other := range g.Classes {
				inside := class.Rows.SubsetOf(other.Rows)
				if g.Within(c, d) != inside || g.Apart(c, d) != (class.Rows.FirstShared(other.Rows) < 0) {
					t.Fatalf("classes %d and %d: within %v, apart %v", c, d, g.Within(c, d), g.Apart(c, d))
				}
				if d != Core && (subsets[d] != nil && subsets[d].Has(c)) != (inside && c != d) {
					t.Fatalf("the subsets of %d are wrong about %d", d, c)
				}
				nearest := inside && c != d
				for between := d + 1; nearest && between < c; between++ {
					nearest = !g.Within(c, between) || !g.Within(between, d)
				}
				if slices.Contains(class.Nearest, d) != nearest {
					t.Fatalf("the nearest of %d are wrong about %d", c, d)
				}
			}
		}
	}
}

func TestSearchesAgreeWithTryingEachSubset(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	partitions := 0
	for range 400 {
		g := randomGraph(t, rng, 30, 2+rng.IntN(3))
		candidates := matrix.AllRows(len(g.Classes))
		Remove(candidates, Core)
		bounds := func(classes []int) (covering, exclusive bool) {
			var features []int
			for _, c := range classes {
				features = append(features, g.Classes[c].Members[0])
			}
			return g.Bounds(Core, features)
		}
		want := 0
		for subset := uint64(2); subset < 1<<len(g.Classes); subset += 2 {
			if covering, exclusive := bounds(slices.Collect(Set{subset}.All())); covering && exclusive {
				want++
			}
		}
		partitions += want
		g.Partitions(Core, candidates, new(Budget(1<<30)), func([]int) bool { want--; return true })
		if want != 0 {
			t.Fatalf("%d partitions were missed", want)
		}
		cover := g.Cover(Core, candidates)
		all, _ := bounds(slices.Collect(candidates.All()))
		if covering, _ := bounds(cover); covering != all {
			t.Fatalf("got the cover %v", cover)
		}
		for i := range cover {
			if covering, _ := bounds(slices.Delete(slices.Clone(cover), i, i+1)); covering {
				t.Fatalf("the cover %v can spare %d", cover, cover[i])
			}
		}
	}
	if partitions < 100 {
		t.Errorf("only %d partitions were there to find", partitions)
	}
}
