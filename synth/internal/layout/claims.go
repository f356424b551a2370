package layout

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// claim is a group that is known before the tree is, and so decides its members' parent.
type claim struct {
	// whole is the parent's class. Which of its twins is the parent is settled later.
	whole int
	// classes are the members' classes, and members the features picked from them.
	classes, members []int
	source           Source
}

const (
	// searchBudget bounds one search for an xor group, and totalBudget all of one step's searches.
	searchBudget relation.Budget = 400_000
	totalBudget                  = 8 * searchBudget
	// rivalsCompared is how many partitions of one class are weighed against each other.
	rivalsCompared = 12
)

// claimGroups finds the features that partition or cover another: that is rarely chance, and a tree
// that parts them must say in many rules what one group says. Small classes claim first, so that a
// member's own xor group cannot stand in for it.
func (l *Layout) claimGroups(ctx context.Context) error {
	g := l.Graph
	free := l.unattachedClasses()
	if free.Count() < 2 {
		return nil
	}
	direct := make([][]int, len(g.Classes))
	for c := range g.Classes {
		for _, d := range g.Classes[c].Nearest {
			direct[d] = append(direct[d], g.Classes[c].Members[0])
		}
	}
	subsets, budget := g.Subsets(), totalBudget
	subsets[relation.Core] = slices.Clone(free)
	for whole := len(g.Classes) - 1; whole >= 0; whole-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		if len(direct[whole]) < 2 || whole != relation.Core && !l.meansYes(whole) {
			continue
		}
		if covering, _ := g.Bounds(whole, direct[whole]); covering {
			subsets[whole].Intersect(free)
			l.claimWithin(whole, subsets[whole], free, &budget)
		}
	}
	return nil
}

// unattachedClasses has the classes, other than the core, none of whose features has left the class yet.
func (l *Layout) unattachedClasses() relation.Set {
	free := matrix.AllRows(len(l.Graph.Classes))
	relation.Remove(free, relation.Core)
	for f := 1; f < len(l.Features); f++ {
		if l.Features[f].Parent != none && !l.Mandatory(f) {
			relation.Remove(free, l.Graph.ClassOf[f])
		}
	}
	for _, claim := range l.claims {
		for _, c := range claim.classes {
			relation.Remove(free, c)
		}
	}
	for c := range free.All() {
		if !l.meansYes(c) {
			relation.Remove(free, c)
		}
	}
	return free
}

// meansYes reports whether a class says more of a product than that some cell is filled in.
func (l *Layout) meansYes(c int) bool {
	return slices.ContainsFunc(l.Graph.Classes[c].Members, func(f int) bool { return l.Features[f].Kind == matrix.Flag })
}

func (l *Layout) claimWithin(whole int, candidates, free relation.Set, budget *relation.Budget) {
	for _, find := range []func(int, relation.Set, *relation.Budget) []int{l.bestPartition, l.tightestCover} {
		for classes := find(whole, candidates, budget); classes != nil; classes = find(whole, candidates, budget) {
			l.claims = append(l.claims, claim{whole: whole, classes: classes})
			for _, c := range classes {
				relation.Remove(candidates, c)
				relation.Remove(free, c)
			}
		}
	}
}

// partitions weighs a few partitions of a class. It reports false if it ran out of budget.
func (l *Layout) partitions(whole int, candidates relation.Set, total *relation.Budget) (found [][]int, finished bool) {
	granted := max(0, min(searchBudget, *total))
	budget := granted
	l.Graph.Partitions(whole, candidates, &budget, func(classes []int) bool {
		found = append(found, classes)
		return len(found) < rivalsCompared
	})
	*total -= granted - budget
	return found, !budget.Spent()
}

func (l *Layout) bestPartition(whole int, candidates relation.Set, budget *relation.Budget) []int {
	found, _ := l.partitions(whole, candidates, budget)
	found = slices.DeleteFunc(found, func(classes []int) bool {
		return l.IsSample() && partitionSurprise(l.Graph, whole, classes) < float64(len(classes)-1)*l.chanceBits()
	})
	return l.mostCoherent(whole, found)
}

// tightestCover keeps the smallest classes that cover, since every looser cover follows from that one.
func (l *Layout) tightestCover(whole int, candidates relation.Set, budget *relation.Budget) []int {
	if budget.Spent() || candidates.Count() < 2 || l.IsSample() {
		return nil
	}
	*budget -= relation.Budget(candidates.Count() * len(l.Graph.Classes[whole].Rows))
	return l.Graph.Trim(whole, slices.Collect(candidates.All()))
}

func (l *Layout) mostCoherent(whole int, rivals [][]int) []int {
	return best(rivals, nil, func(classes []int) float64 { return l.coherence(whole, classes) })
}

// coherence is high for members that stand side by side, are named alike, and have no tighter parent.
func (l *Layout) coherence(whole int, classes []int) float64 {
	members := make([]int, len(classes))
	total := 0.0
	for i, c := range classes {
		members[i] = l.Graph.Classes[c].Members[0]
		if slices.Contains(l.Graph.Classes[c].Nearest, whole) {
			total += 0.5
		}
	}
	slices.Sort(members)
	for i, f := range members {
		next := members[(i+1)%len(members)]
		total += l.index().Style(f, next) + l.index().Likeness(f, next)
		if next == f+1 {
			total += 0.25
		}
	}
	return total / float64(len(members))
}

// best returns the first item with the highest score, or fallback if there is no item.
func best[T any](items []T, fallback T, score func(T) float64) T {
	if len(items) == 1 {
		return items[0]
	}
	winner, top := fallback, 0.0
	for i, item := range items {
		if s := score(item); i == 0 || s > top+tie {
			winner, top = item, s
		}
	}
	return winner
}

// tie is the difference below which scores count as equal, so that rounding never decides.
const tie = 1e-9
