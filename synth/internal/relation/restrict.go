package relation

import "slices"

// Edge says that every row with one feature has another.
type Edge struct{ From, To int }

// Restrict makes a graph that knows only what follows from some true edges, and no exclusions.
// Features stay twins if an edge joins them, or if every row has them.
func (g *Graph) Restrict(edges []Edge) *Graph {
	leaders := make([]int, len(g.ClassOf))
	for f := range leaders {
		if g.ClassOf[f] != Core {
			leaders[f] = f
		}
	}
	leader := func(f int) int {
		for leaders[f] != f {
			leaders[f], f = leaders[leaders[f]], leaders[f]
		}
		return f
	}
	for _, e := range edges {
		if a, b := leader(e.From), leader(e.To); g.ClassOf[a] == g.ClassOf[b] {
			leaders[max(a, b)] = min(a, b)
		}
	}
	r := &Graph{ClassOf: make([]int, len(g.ClassOf)), blocks: make([][]uint64, len(g.blocks))}
	for _, class := range g.Classes {
		for _, f := range class.Members {
			if r.ClassOf[f] = r.ClassOf[leader(f)]; leader(f) == f {
				r.ClassOf[f], r.Classes = len(r.Classes), append(r.Classes, Class{Rows: class.Rows, Count: class.Count})
			}
			r.Of(f).Members = append(r.Of(f).Members, f)
		}
	}
	targets := make([][]int, len(r.Classes))
	for _, e := range edges {
		targets[r.ClassOf[e.From]] = append(targets[r.ClassOf[e.From]], r.ClassOf[e.To])
	}
	for c := Core + 1; c < len(r.Classes); c++ {
		slices.Sort(targets[c])
		for _, d := range slices.Backward(targets[c]) {
			r.putWithin(c, d)
		}
		if r.Classes[c].Nearest == nil {
			r.Classes[c].Nearest = []int{Core}
		}
	}
	return r
}

// putWithin notes that class d holds class c. Such classes must come the smallest first.
func (g *Graph) putWithin(c, d int) {
	if g.Within(c, d) {
		return
	}
	class := &g.Classes[c]
	if class.above == nil {
		class.above = g.NewSet()
	}
	class.above.Add(d)
	class.above.Unite(g.Classes[d].above)
	class.Nearest = append(class.Nearest, d)
}
