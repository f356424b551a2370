package count

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// RecoverSets finds the groups that a flat CNF spells out pair by pair, and gives them back as sets.
func RecoverSets(f *cnf.Simplified) *cnf.Simplified {
	c := cliques{implied: cnf.Implications(f.Vars, &f.Clauses), setOf: make([]int32, 2*f.Vars), foes: make([]int32, 2*f.Vars)}
	// An xor group has a clause of its members, which keeps a stray exclusion from leading the search off.
	for _, clause := range f.Clauses.All() {
		if len(clause) > largestPaired {
			c.find(clause)
		}
	}
	var candidates []cnf.Lit
	for l, implied := range c.implied {
		if len(implied) >= largestPaired && c.setOf[l] == 0 {
			candidates = cnf.AppendNegated(append(candidates[:0], cnf.Lit(l)), implied)
			c.find(candidates)
		}
	}
	if c.sets.Len() == 0 {
		return f
	}
	recovered := &cnf.Simplified{Formula: cnf.Formula{Vars: f.Vars, Sums: f.Sums}, Fixed: f.Fixed}
	recovered.AtMostOne.AddAll(&f.AtMostOne)
	recovered.AtMostOne.AddAll(&c.sets)
	for _, clause := range f.Clauses.All() {
		if set := c.setOf[clause[0].Not()]; len(clause) == 2 && set != 0 && set == c.setOf[clause[1].Not()] {
			continue
		}
		if len(clause) > largestPaired {
			// With the members first and in the set's order, the two share their gates.
			clause = slices.Clone(clause)
			slices.SortFunc(clause, func(a, b cnf.Lit) int { return cmp.Or(cmp.Compare(c.setOf[b], c.setOf[a]), cmp.Compare(a, b)) })
		}
		recovered.Clauses.Add(clause...)
	}
	return recovered
}

// cliques are sets of literals that exclude each other. They share no member.
type cliques struct {
	implied [][]cnf.Lit
	sets    cnf.Lists
	setOf   []int32 // by literal, its set's index plus one
	// foes counts, by literal, the members of the growing set that exclude it.
	foes []int32
}

// find greedily makes a set of some of the candidates, if that is too large to be spelled out.
func (c *cliques) find(candidates []cnf.Lit) {
	var members []cnf.Lit
	for _, l := range candidates {
		// An absent parent excludes its children too, but is better left out of their group.
		if l.Negative() || c.setOf[l] != 0 || int(c.foes[l]) != len(members) || len(c.implied[l]) < largestPaired {
			continue
		}
		for _, implied := range c.implied[l] {
			if foe := implied.Not(); int(c.foes[foe]) == len(members) {
				c.foes[foe]++
			}
		}
		members = append(members, l)
	}
	if len(members) > 0 {
		for _, implied := range c.implied[members[0]] {
			c.foes[implied.Not()] = 0
		}
	}
	if len(members) > largestPaired {
		slices.Sort(members)
		c.sets.Add(members...)
		for _, member := range members {
			c.setOf[member] = int32(c.sets.Len())
		}
	}
}
