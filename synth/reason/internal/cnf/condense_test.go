package cnf

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// solutions lists those of f by brute force, each as the bits of vars variables under a renaming.
func solutions(f *Simplified, vars int, rename func(Lit) Lit) (found []int) {
assignments:
	for bits := range 1 << f.Vars {
		holds := func(l Lit) bool { return bits>>l.Var()&1 == 1 != l.Negative() }
		for l, fixed := range f.Fixed {
			if f.Void || fixed && !holds(Lit(l)) {
				continue assignments
			}
		}
		for _, clause := range f.Clauses.All() {
			if !slices.ContainsFunc(clause, holds) {
				continue assignments
			}
		}
		for _, set := range f.AtMostOne.All() {
			if at := slices.IndexFunc(set, holds); at >= 0 && slices.ContainsFunc(set[at+1:], holds) {
				continue assignments
			}
		}
		renamed := 0
		for v := range vars {
			if holds(rename(Positive(v))) {
				renamed |= 1 << v
			}
		}
		found = append(found, renamed)
	}
	slices.Sort(found)
	return found
}

func TestCondenseKeepsTheSolutions(t *testing.T) {
	const vars = 8
	for seed := range uint64(2000) {
		dice := rand.New(rand.NewPCG(seed, 1))
		draw := func(size int) (lits []Lit) {
			for _, v := range dice.Perm(vars - 1)[:size] {
				lits = append(lits, Positive(v+1).When(dice.IntN(2) == 0))
			}
			return lits
		}
		formula := &Formula{Vars: vars}
		for range dice.IntN(4) {
			pair := draw(2)
			formula.Clauses.Add(pair...)
			formula.Clauses.Add(AppendNegated(nil, pair)...)
			formula.Clauses.Add(draw(2 + dice.IntN(2))...)
		}
		formula.AtMostOne.Add(draw(2 + dice.IntN(4))...)
		f := Simplify(formula)
		condensed, as := Condense(f)
		if got, want := solutions(condensed, vars, as.Of), solutions(f, vars, func(l Lit) Lit { return l }); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
