package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// puzzle is a random formula, and its solutions as sets of true variables.
type puzzle struct {
	cnf.Formula
	rng       *rand.Rand
	solutions []assignment
}

type assignment uint32

func (a assignment) holds(l cnf.Lit) bool { return a>>l.Var()&1 != assignment(l&1) }

func (a assignment) holdsAll(lits []cnf.Lit) bool {
	return !slices.ContainsFunc(lits, func(l cnf.Lit) bool { return !a.holds(l) })
}

func newPuzzle(seed int) *puzzle {
	p := &puzzle{rng: rand.New(rand.NewPCG(uint64(seed), 3))}
	p.Vars = 5 + p.rng.IntN(9)
	for a := assignment(1); a < 1<<p.Vars; a += 2 {
		p.solutions = append(p.solutions, a)
	}
	for range p.rng.IntN(3) {
		set := p.lits(2 + p.rng.IntN(3))
		p.AtMostOne.Add(set...)
		for i, l := range set {
			for _, other := range set[:i] {
				p.require(l.Not(), other.Not())
			}
		}
	}
	for range p.Vars + p.rng.IntN(3*p.Vars) {
		clause := p.lits([]int{2, 3, 3, 3, 3, 4, 4}[p.rng.IntN(7)])
		p.Clauses.Add(clause...)
		p.require(clause...)
	}
	return p
}

func (p *puzzle) lits(n int) []cnf.Lit {
	var lits []cnf.Lit
	for _, v := range p.rng.Perm(p.Vars - 1)[:n] {
		lits = append(lits, cnf.Positive(v+1).When(p.rng.IntN(2) == 0))
	}
	return lits
}

func (p *puzzle) require(clause ...cnf.Lit) {
	p.solutions = slices.DeleteFunc(p.solutions, func(a assignment) bool { return !slices.ContainsFunc(clause, a.holds) })
}

func (p *puzzle) under(assumptions []cnf.Lit) []assignment {
	return slices.DeleteFunc(slices.Clone(p.solutions), func(a assignment) bool { return !a.holdsAll(assumptions) })
}

func (p *puzzle) read(holds func(cnf.Lit) bool) (a assignment) {
	for v := range p.Vars {
		if holds(cnf.Positive(v)) {
			a |= 1 << v
		}
	}
	return a
}

// judge holds an answer against the puzzle's solutions.
func (p *puzzle) judge(t *testing.T, seed int, s *Solver, assumed []cnf.Lit, possible bool, holds func(cnf.Lit) bool) {
	t.Helper()
	if possible {
		if !slices.Contains(p.under(assumed), p.read(holds)) {
			t.Fatalf("seed %d: %b is no solution under %v", seed, p.read(holds), assumed)
		}
		return
	}
	failed := s.Failed()
	if slices.ContainsFunc(failed, func(l cnf.Lit) bool { return !slices.Contains(assumed, l) }) || len(p.under(failed)) > 0 {
		t.Fatalf("seed %d: %v is no reason why %v should fail", seed, failed, assumed)
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range 600 {
		p := newPuzzle(seed)
		s := New(cnf.Simplify(&p.Formula))
		var assumptions []cnf.Lit
		for range 25 {
			switch p.rng.IntN(8) {
			case 0:
				clause := p.lits(1 + p.rng.IntN(4))
				s.Add(clause...)
				p.require(clause...)
			case 1:
				s.Keep(p.lits(1 + p.rng.IntN(2))...)
			case 2:
				s.Drop(p.rng.IntN(s.Kept() + 1))
			case 3:
				s.nextReduction = 0
			}
			assumptions = append(assumptions[:p.rng.IntN(len(assumptions)+1)], p.lits(p.rng.IntN(3))...)
			result, err := s.Solve(t.Context(), assumptions, Unlimited)
			if err != nil || result == Unknown {
				t.Fatalf("seed %d: %v, %v", seed, result, err)
			}
			p.judge(t, seed, s, slices.Concat(s.kept, assumptions), result == Satisfiable, s.Holds)
		}
	}
}

func TestRepairAgreesWithBruteForce(t *testing.T) {
	for seed := range 600 {
		p := newPuzzle(seed)
		s := New(cnf.Simplify(&p.Formula))
		for range 25 {
			if p.rng.IntN(4) == 0 {
				s.Drop(p.rng.IntN(s.Kept() + 1))
				s.Keep(p.lits(p.rng.IntN(3))...)
			}
			starts := p.under(s.kept)
			if len(starts) == 0 {
				continue
			}
			start, known := starts[p.rng.IntN(len(starts))], make(Solution, 2*p.Vars)
			for l := range known {
				known[l] = start.holds(cnf.Lit(l))
			}
			assumptions := p.lits(p.rng.IntN(4))
			flips, possible, err := s.Repair(t.Context(), known, assumptions...)
			if err != nil || slices.ContainsFunc(flips, known.Holds) {
				t.Fatalf("seed %d: flips %v, %v", seed, flips, err)
			}
			known.Set(flips...)
			p.judge(t, seed, s, slices.Concat(s.kept, assumptions), possible, known.Holds)
		}
	}
}

func TestEnumerateMeetsEachSolutionOnce(t *testing.T) {
	for seed := range 400 {
		p := newPuzzle(seed)
		s := New(cnf.Simplify(&p.Formula))
		for range 3 {
			assumptions := p.lits(p.rng.IntN(3))
			var met []assignment
			err := s.Enumerate(t.Context(), assumptions, func() bool {
				met = append(met, p.read(s.Holds))
				return true
			})
			if slices.Sort(met); err != nil || !slices.Equal(met, p.under(assumptions)) {
				t.Fatalf("seed %d: met %b, want %b (%v)", seed, met, p.under(assumptions), err)
			}
		}
	}
}

// pigeons says that each pigeon is in a hole of its own, unless variable 1 is false.
func pigeons(count, holes int) *cnf.Simplified {
	f := &cnf.Formula{Vars: 2 + count*holes}
	inHole := make([][]cnf.Lit, holes)
	for pigeon := range count {
		somewhere := []cnf.Lit{cnf.Positive(1).Not()}
		for hole := range holes {
			l := cnf.Positive(2 + pigeon*holes + hole)
			somewhere, inHole[hole] = append(somewhere, l), append(inHole[hole], l)
		}
		f.Clauses.Add(somewhere...)
	}
	for _, set := range inHole {
		f.AtMostOne.Add(set...)
	}
	return cnf.Simplify(f)
}

// Small puzzles never last until a restart, a reduction, or the end of a repair's budget.
func TestLongSearches(t *testing.T) {
	for count, want := range map[int]bool{7: true, 8: false} {
		s := New(pigeons(count, 7))
		if result, _ := s.Solve(t.Context(), []cnf.Lit{cnf.Positive(1).Not()}, Unlimited); result != Satisfiable {
			t.Fatal("no solution without pigeons")
		}
		if _, possible, err := s.Repair(t.Context(), s.Solution(), cnf.Positive(1)); possible != want || err != nil {
			t.Errorf("%d pigeons: %v, %v", count, possible, err)
		}
		if !want && s.reductions == 0 {
			t.Errorf("%d conflicts led to no reduction", s.Conflicts())
		}
	}
}

func TestStoppedSearchGivesNoAnswer(t *testing.T) {
	s, all := New(pigeons(12, 11)), []cnf.Lit{cnf.Positive(1)}
	if result, err := s.Solve(t.Context(), all, 10); result != Unknown || err != nil {
		t.Errorf("out of conflicts: %v, %v", result, err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := s.Solve(ended, all, Unlimited); result != Unknown || err == nil {
		t.Errorf("cancelled: %v, %v", result, err)
	}
}
