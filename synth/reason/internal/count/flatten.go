package count

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const (
	longestClause = 10
	largestPaired = 8 // the largest set that is spelled out pair by pair
	fanIn         = 4
)

// Flatten gives a formula with the same count that has only short clauses. Long clauses and sets
// become balanced trees of new, determined variables, so that a search can halve them.
func Flatten(f *cnf.Simplified) *cnf.Simplified {
	return flatten(f, func([]cnf.Lit) bool { return true })
}

// isMostlyInSets tells the clauses of xor groups, which can share the trees of their sets.
func isMostlyInSets(f *cnf.Simplified) func([]cnf.Lit) bool {
	sets := cnf.NewIndex(f.Vars, &f.AtMostOne)
	return func(clause []cnf.Lit) bool {
		inSets := 0
		for _, l := range clause {
			inSets += min(len(sets.Of(l)), 1)
		}
		return 2*inSets > len(clause)
	}
}

func flatten(f *cnf.Simplified, shortens func(clause []cnf.Lit) bool) *cnf.Simplified {
	t := flattener{cnf.NewRewrite(f)}
	for _, clause := range f.Clauses.All() {
		if len(clause) > longestClause && shortens(clause) {
			for len(clause) > longestClause {
				clause = t.gather(clause)
			}
		}
		t.Clauses.Add(clause...)
	}
	for _, set := range f.AtMostOne.All() {
		for ; len(set) > largestPaired; set = t.gather(set) {
			for part := range slices.Chunk(set, fanIn) {
				t.pair(part)
			}
		}
		t.pair(set)
	}
	return t.Done()
}

type flattener struct{ *cnf.Rewrite }

// gather replaces each few literals with one that is their disjunction.
func (t flattener) gather(lits []cnf.Lit) []cnf.Lit {
	var gathered []cnf.Lit
	for part := range slices.Chunk(lits, fanIn) {
		gathered = append(gathered, t.Or(part))
	}
	return gathered
}

func (t flattener) pair(set []cnf.Lit) {
	for i, a := range set {
		for _, b := range set[:i] {
			t.Clauses.Add(a.Not(), b.Not())
		}
	}
}
