package sat

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// assignment is a set of true variables.
type assignment uint32

func (a assignment) Holds(l Lit) bool { return a>>l.Variable()&1 != assignment(l&1) }

// puzzle is a solver, and beside it the random clauses that it was given. One assignment satisfies all.
type puzzle struct {
	*Solver
	rng       *rand.Rand
	variables int
	planted   assignment
	clauses   map[Clause][]Lit
	set       []Lit
}

func newPuzzle(seed int) *puzzle {
	p := &puzzle{Solver: New(), rng: rand.New(rand.NewPCG(uint64(seed), 5)), clauses: map[Clause][]Lit{}}
	p.variables = 5 + p.rng.IntN(6)
	p.planted = assignment(p.rng.IntN(2<<p.variables) | 1)
	for range p.variables {
		p.NewVariable()
	}
	if set := p.literals(3); p.planted.holding(set) <= 1 {
		p.set = set
		p.AtMostOne(set)
	}
	for range 2*p.variables + p.rng.IntN(3*p.variables) {
		if clause := p.literals([]int{2, 3, 3, 3, 3, 4}[p.rng.IntN(6)]); p.planted.holding(clause) > 0 {
			p.clauses[p.Add(clause...)] = clause
		}
	}
	return p
}

func (a assignment) holding(literals []Lit) (n int) {
	for _, l := range literals {
		if a.Holds(l) {
			n++
		}
	}
	return n
}

func (p *puzzle) literals(n int) []Lit {
	var literals []Lit
	for _, v := range p.rng.Perm(p.variables)[:n] {
		literals = append(literals, Lit(2*(v+1)+p.rng.IntN(2)))
	}
	return literals
}

func (p *puzzle) solutions() (all []assignment) {
	for a := assignment(1); a < 2<<p.variables; a += 2 {
		if a.holding(p.set) <= 1 {
			all = append(all, a)
		}
	}
	for id, clause := range p.clauses {
		all = slices.DeleteFunc(all, func(a assignment) bool { return !p.off[id] && a.holding(clause) == 0 })
	}
	return all
}

func under(solutions []assignment, literals []Lit) []assignment {
	return slices.DeleteFunc(slices.Clone(solutions), func(a assignment) bool { return a.holding(literals) < len(literals) })
}

// ask puts random questions, each from another reference.
func (p *puzzle) ask(t *testing.T, seed int, solutions []assignment) {
	t.Helper()
	for range 8 {
		reference, literals := solutions[p.rng.IntN(len(solutions))], p.literals(p.rng.IntN(4))
		want := under(solutions, literals)
		outcome := p.Solve(reference, literals...)
		if outcome == Unknown || (outcome == Satisfiable) != (len(want) > 0) {
			t.Fatalf("seed %d: outcome %d for %v, which has %d solutions", seed, outcome, literals, len(want))
		}
		found := reference
		for _, l := range p.Flips(reference) {
			found ^= 1 << l.Variable()
		}
		if outcome == Satisfiable && !slices.Contains(want, found) {
			t.Fatalf("seed %d: %b is no solution with %v", seed, found, literals)
		}
	}
}

func TestSolveAgreesWithBruteForceAsClausesAreSwitched(t *testing.T) {
	for seed := range 500 {
		p := newPuzzle(seed)
		for range 4 {
			p.ask(t, seed, p.solutions())
			for id := range len(p.clauses) {
				p.Switch(Clause(id), p.rng.IntN(4) > 0)
			}
		}
	}
}

func TestAssumptionsForceOnlyWhatFollows(t *testing.T) {
	for seed := range 500 {
		p := newPuzzle(seed)
		unit := Lit(2)
		if !p.planted.Holds(unit) {
			unit = unit.Not()
		}
		p.clauses[p.Add(unit)] = []Lit{unit}
		p.Settle()
		all := p.solutions()
		for range 4 {
			first, second := p.literals(1), p.literals(p.rng.IntN(2))
			solutions := under(all, slices.Concat(first, second))
			if consistent := p.Assume(first...) && p.Extend(second...); !consistent && len(solutions) > 0 {
				t.Fatalf("seed %d: %v and %v are refuted", seed, first, second)
			}
			for l := range Lit(2*p.variables + 2) {
				if p.Holds(l) && len(under(solutions, []Lit{l.Not()})) > 0 {
					t.Fatalf("seed %d: %d does not follow from %v and %v", seed, l, first, second)
				}
			}
			if len(solutions) > 0 {
				p.ask(t, seed, solutions)
			}
			p.Retract()
		}
	}
}
