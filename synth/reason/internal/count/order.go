package count

import (
	"container/heap"
	"context"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const (
	// widestBag ends the elimination. What is left is too dense for a fixed order to help.
	widestBag = 40
	// Up to thinBag neighbours, a variable waits its turn if much has been eliminated below it.
	// That folds a long chain into a balanced tree.
	thinBag = 4
)

// rankVariables eliminates, again and again, a variable with the fewest neighbours.
// Deciding variables in falling rank then splits the formula into components early.
func rankVariables(ctx context.Context, f *cnf.Simplified) []int32 {
	g := graph{vertices: make([]vertex, f.Vars), edges: make(map[[2]int32]struct{}, f.Clauses.Len())}
	var members []int32
	for i, clause := range f.Clauses.All() {
		if i%4096 == 0 && ctx.Err() != nil {
			break
		}
		members = members[:0]
		for _, l := range clause {
			members = append(members, int32(l.Var()))
		}
		g.connect(members)
	}
	ranks := make([]int32, f.Vars)
	var waiting candidates
	for v := range ranks {
		ranks[v] = int32(f.Vars)
		waiting = append(waiting, g.candidate(int32(v)))
	}
	heap.Init(&waiting)
	for rank := int32(0); len(waiting) > 0 && waiting[0].cost <= widestBag && ctx.Err() == nil; {
		next := heap.Pop(&waiting).(candidate)
		if g.vertices[next.vertex].gone || next != g.candidate(next.vertex) {
			continue
		}
		ranks[next.vertex] = rank
		rank++
		for _, neighbour := range g.eliminate(next.vertex) {
			heap.Push(&waiting, g.candidate(neighbour))
		}
	}
	return ranks
}

// graph joins the variables that share a clause.
type graph struct {
	vertices []vertex
	edges    map[[2]int32]struct{}
}

type vertex struct {
	neighbours     []int32 // those that are gone too
	degree, height int32
	gone           bool
}

func (g *graph) connect(members []int32) {
	for i, a := range members {
		for _, b := range members[:i] {
			before := len(g.edges)
			if g.edges[[2]int32{min(a, b), max(a, b)}] = struct{}{}; len(g.edges) > before {
				g.vertices[a].meet(b)
				g.vertices[b].meet(a)
			}
		}
	}
}

func (v *vertex) meet(other int32) { v.neighbours, v.degree = append(v.neighbours, other), v.degree+1 }

// eliminate removes v, joins its neighbours and returns them.
func (g *graph) eliminate(v int32) []int32 {
	removed := &g.vertices[v]
	removed.gone = true
	left := removed.neighbours[:0]
	for _, id := range removed.neighbours {
		if neighbour := &g.vertices[id]; !neighbour.gone {
			neighbour.degree--
			neighbour.height = max(neighbour.height, removed.height+1)
			left = append(left, id)
		}
	}
	g.connect(left)
	return left
}

type candidate struct{ cost, height, vertex int32 }

func (g *graph) candidate(v int32) candidate {
	at := g.vertices[v]
	return candidate{max(at.degree, min(at.degree+at.height/16, thinBag)), at.height, v}
}

type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)   { *c = append(*c, x.(candidate)) }

func (c candidates) Less(i, j int) bool {
	switch a, b := c[i], c[j]; {
	case a.cost != b.cost:
		return a.cost < b.cost
	case a.height != b.height:
		return a.height < b.height
	default:
		return a.vertex > b.vertex
	}
}

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
