package count

import (
	"cmp"
	"container/heap"
	"context"
	"math"
	"slices"
)

const (
	// The elimination ends at variables with more neighbours than one of these. Of the rest, the
	// search then decides whichever has the most clauses left. Each limit suits some formulas.
	narrowBag, wideBag = 10, 50
	fillCost           = 4
	// A variable costs one more for each so many levels that have been eliminated below it.
	// That folds a long chain into a balanced tree.
	levelsPerCost = 8
)

// rankVariables eliminates, again and again, a variable with few neighbours that are not yet joined.
// Deciding variables in falling rank then splits the formula into components early.
func rankVariables(ctx context.Context, p *Problem, widest int32) []int32 {
	g := graph{widest: widest, vertices: make([]vertex, p.Vars+len(p.Sums)), edges: newEdgeSet(2 * len(p.items))}
	var members []int32
	for i, it := range p.items {
		if i%4096 == 0 && ctx.Err() != nil {
			break
		}
		members = members[:0]
		for _, l := range it.lits {
			if it.sum == noSum {
				members = append(members, int32(l.Var()))
			} else if l.Var() != 0 { // a sum has a vertex of its own
				g.connect([]int32{int32(l.Var()), int32(p.Vars) + it.sum})
			}
		}
		g.connect(members)
	}
	ranks := make([]int32, len(g.vertices))
	var order []int32
	var waiting candidates
	for v := range ranks {
		ranks[v] = int32(len(ranks))
		waiting = append(waiting, g.candidate(int32(v)))
	}
	heap.Init(&waiting)
	for len(waiting) > 0 && waiting[0].cost < math.MaxInt32 && ctx.Err() == nil {
		next := heap.Pop(&waiting).(candidate)
		if g.vertices[next.vertex].gone || next.version != g.vertices[next.vertex].version {
			continue
		}
		ranks[next.vertex], order = int32(len(order)), append(order, next.vertex)
		for _, neighbour := range g.eliminate(next.vertex) {
			if g.vertices[neighbour].version++; g.vertices[neighbour].degree <= widest {
				heap.Push(&waiting, g.candidate(neighbour))
			}
		}
	}
	g.rankBySubtree(order, ranks)
	return ranks
}

// rankBySubtree gives each subtree of the elimination a run of ranks. Where a sum holds subtrees
// together, the search then finishes one before it starts on the next.
func (g *graph) rankBySubtree(order, ranks []int32) {
	top := int32(len(ranks)) // the parent of the roots
	parents, sizes := make([]int32, top), make([]int32, top+1)
	for _, v := range order {
		parents[v] = top
		for _, neighbour := range g.vertices[v].neighbours {
			if ranks[neighbour] < top && (parents[v] == top || ranks[neighbour] < ranks[parents[v]]) {
				parents[v] = neighbour
			}
		}
		sizes[v]++
		sizes[parents[v]] += sizes[v]
	}
	free := make([]int32, top+1) // the lowest rank that is left in each subtree
	for _, v := range slices.Backward(order) {
		free[v] = free[parents[v]]
		free[parents[v]] += sizes[v]
		ranks[v] = free[v] + sizes[v] - 1
	}
}

// rankBySignificance puts first the variables that weigh most in some sum, alone or through gates.
func (c *Counter) rankBySignificance() []int32 {
	share := make([]float64, c.Vars)
	for _, s := range c.states {
		for _, term := range s.Terms {
			if v := term.Lit.Var(); !s.isNumeral {
				share[v] = max(share[v], float64(term.Weight)/float64(s.Total))
			}
		}
	}
	for _, it := range c.items {
		for _, l := range it.lits {
			share[l.Var()] = max(share[l.Var()], share[it.defines])
		}
	}
	order := c.Open()
	significance := func(v int) float64 {
		if c.isGate[v] {
			return 0
		}
		return share[v]
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(significance(a), significance(b)), cmp.Compare(c.ranks[a], c.ranks[b]))
	})
	ranks := make([]int32, c.Vars)
	for rank, v := range order {
		ranks[v] = int32(rank)
	}
	return ranks
}

// graph joins the variables that share a clause.
type graph struct {
	vertices []vertex
	edges    edgeSet
	widest   int32
}

type vertex struct {
	neighbours     []int32 // those that are gone too
	degree, height int32
	version        int32 // of its latest candidate
	gone           bool
}

func (g *graph) connect(members []int32) {
	for i, a := range members {
		for _, b := range members[:i] {
			if g.edges.add(a, b) {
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
	removed.neighbours = left
	g.connect(left)
	return left
}

type candidate struct{ cost, height, vertex, version int32 }

func (g *graph) candidate(v int32) candidate {
	at := &g.vertices[v]
	if at.degree > g.widest {
		return candidate{cost: math.MaxInt32, vertex: v}
	}
	cost := at.degree + at.height/levelsPerCost
	at.neighbours = slices.DeleteFunc(at.neighbours, func(id int32) bool { return g.vertices[id].gone })
	for i, a := range at.neighbours {
		for _, b := range at.neighbours[:i] {
			if !g.edges.has(a, b) {
				cost += fillCost
			}
		}
	}
	return candidate{cost, at.height, v, at.version}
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
