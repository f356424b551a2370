package count

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const (
	longestClause = 24
	largestPaired = 8 // the largest set that is spelled out pair by pair
	fanIn         = 4
)

// Flatten gives a formula with the same count that has only short clauses. Long clauses and sets
// become balanced trees of new, determined variables, so that a search can halve them.
func Flatten(f *cnf.Simplified) *cnf.Simplified {
	t := flattener{Formula: cnf.Formula{Vars: f.Vars}, firstGate: f.Vars}
	for _, clause := range f.Clauses.All() {
		for len(clause) > longestClause {
			clause = t.gather(clause)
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
	fixed := append(slices.Clone(f.Fixed), make([]bool, 2*(t.Vars-f.Vars))...)
	return &cnf.Simplified{Formula: t.Formula, Fixed: fixed, Void: f.Void}
}

type flattener struct {
	cnf.Formula
	gates     cnf.Set
	firstGate int
}

// gather replaces each few literals with one that is their disjunction.
func (t *flattener) gather(lits []cnf.Lit) []cnf.Lit {
	var gathered []cnf.Lit
	for part := range slices.Chunk(lits, fanIn) {
		if len(part) == 1 {
			return append(gathered, part[0])
		}
		gate := cnf.Positive(t.firstGate + t.gates.Intern(t.Vars, part))
		if gathered = append(gathered, gate); gate.Var() < t.Vars {
			continue
		}
		t.Vars++
		t.Clauses.Add(append(part, gate.Not())...)
		for _, l := range part {
			t.Clauses.Add(l.Not(), gate)
		}
	}
	return gathered
}

func (t *flattener) pair(set []cnf.Lit) {
	for i, a := range set {
		for _, b := range set[:i] {
			t.Clauses.Add(a.Not(), b.Not())
		}
	}
}
