package relation

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Budget is the work that searches may still spend on dead ends, in words of bit sets.
// A search that never has to go back costs nothing, however long its answer.
type Budget int

// Spent reports whether a search has stopped for lack of budget.
func (b Budget) Spent() bool { return b < 0 }

// Partitions calls found with each set of candidates that has every row of class whole exactly once,
// until it returns false or the budget is spent. The candidates must be strict subsets of whole.
func (g *Graph) Partitions(whole int, candidates Set, budget *Budget, found func(classes []int) bool) {
	open := slices.Clone(candidates)
	for c := range candidates.All() {
		if apart := g.Classes[c].apart; apart == nil || apart.FirstShared(candidates) < 0 {
			Remove(open, c)
		}
	}
	if open.Count() == 0 {
		return
	}
	search := partitionSearch{graph: g, budget: budget, found: found, missing: slices.Clone(g.Classes[whole].Rows)}
	search.extend(open, g.Classes[whole].Count)
}

type partitionSearch struct {
	graph   *Graph
	budget  *Budget
	found   func([]int) bool
	missing matrix.RowSet
	chosen  []int
}

// extend tries each way to get the scarcest missing row. It reports whether the search goes on.
func (s *partitionSearch) extend(open Set, missing int) bool {
	if missing == 0 {
		return s.found(slices.Clone(s.chosen))
	}
	branches := s.scarcest(open)
	if branches == nil {
		return true
	}
	rest := make(Set, len(open))
	for c := range branches.All() {
		class := &s.graph.Classes[c]
		copy(rest, open)
		rest.Intersect(class.apart)
		s.missing.Subtract(class.Rows)
		s.chosen = append(s.chosen, c)
		goOn := s.extend(rest, missing-class.Count)
		s.chosen = s.chosen[:len(s.chosen)-1]
		s.missing.Unite(class.Rows)
		*s.budget -= Budget(2*len(s.missing) + rowsTried*len(open))
		if !goOn || s.budget.Spent() {
			return false
		}
	}
	return true
}

// rowsTried is how many missing rows are looked at to find one that few candidates have.
const rowsTried = 24

// scarcest returns the open classes that have some missing row, or nil if a row is past getting.
func (s *partitionSearch) scarcest(open Set) Set {
	var best Set
	fewest, tried := 0, 0
	for row := range s.missing.All() {
		holders := s.graph.holders(row)
		count := countShared(open, holders)
		if count == 0 {
			return nil
		}
		if best == nil || count < fewest {
			best, fewest = holders, count
		}
		if tried++; tried == rowsTried || fewest == 1 {
			break
		}
	}
	best = slices.Clone(best)
	best.Intersect(open)
	return best
}

// Cover returns candidates that between them have every row of class whole, and of which none can
// be spared. It prefers large classes, and returns nil if all candidates together fall short.
func (g *Graph) Cover(whole int, candidates Set) []int {
	missing := slices.Clone(g.Classes[whole].Rows)
	var chosen []int
	for row := missing.FirstShared(missing); row >= 0; row = missing.FirstShared(missing) {
		c := g.firstHolder(row, candidates)
		if c < 0 {
			return nil
		}
		chosen = append(chosen, c)
		missing.Subtract(g.Classes[c].Rows)
	}
	slices.Sort(chosen)
	slices.Reverse(chosen)
	return g.Trim(whole, chosen)
}

// firstHolder does not use holders, as the last rows of a cover are scattered over many blocks.
func (g *Graph) firstHolder(row int, candidates Set) int {
	for c := range candidates.All() {
		if g.Classes[c].Rows.Has(row) {
			return c
		}
	}
	return -1
}

// Trim drops, first to last, each class without which the others still cover class whole.
// It returns nil if they do not cover it to begin with.
func (g *Graph) Trim(whole int, classes []int) []int {
	// A class must stay if it is the last in the list to have some row that no kept class has.
	last := make([]matrix.RowSet, len(classes))
	missing := slices.Clone(g.Classes[whole].Rows)
	for i, c := range slices.Backward(classes) {
		if rows := g.Classes[c].Rows; rows.FirstShared(missing) >= 0 {
			last[i] = slices.Clone(missing)
			last[i].Intersect(rows)
			missing.Subtract(rows)
		}
	}
	if missing.Count() > 0 {
		return nil
	}
	var kept []int
	covered := missing
	for i, c := range classes {
		if last[i] != nil && !last[i].SubsetOf(covered) {
			kept = append(kept, c)
			covered.Unite(g.Classes[c].Rows)
		}
	}
	return kept
}

// Clique returns seed and candidates such that no two share a row and no other candidate can join.
func (g *Graph) Clique(seed int, candidates Set) []int {
	if g.Classes[seed].apart == nil {
		return nil
	}
	var clique []int
	open := slices.Clone(candidates)
	for c := seed; c >= 0; c = open.FirstShared(open) {
		clique = append(clique, c)
		open.Intersect(g.Classes[c].apart)
	}
	if len(clique) < 2 {
		return nil
	}
	return clique
}

// Bounds says whether the features cover the rows of class whole, and whether no two share a row.
func (g *Graph) Bounds(whole int, features []int) (covering, exclusive bool) {
	union, total := make(matrix.RowSet, len(g.Classes[whole].Rows)), 0
	for _, f := range features {
		union.Unite(g.Of(f).Rows)
		total += g.Of(f).Count
	}
	return g.Classes[whole].Rows.SubsetOf(union), union.Count() == total
}
