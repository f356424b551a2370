package cases

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// domains makes a formula of an optional parent with a set of values, a ladder of values, and a few
// clauses between them. It returns the literals that may stand in a cube for each of the two.
func domains(dice *rand.Rand, size int) (f *cnf.Formula, inSet, inLadder []cnf.Lit) {
	f = &cnf.Formula{Vars: 1}
	fresh := func() cnf.Lit { f.Vars++; return cnf.Positive(f.Vars - 1) }
	parent, earlier := fresh(), fresh()
	inLadder = []cnf.Lit{earlier}
	for range size {
		member, rung, soFar := fresh(), fresh(), fresh()
		f.Clauses.Add(member.Not(), parent)
		f.Clauses.Add(earlier.Not(), rung.Not())
		f.Clauses.Add(soFar.Not(), earlier, rung)
		f.Clauses.Add(soFar, earlier.Not())
		f.Clauses.Add(soFar, rung.Not())
		inSet, inLadder, earlier = append(inSet, member), append(inLadder, rung), soFar
	}
	f.AtMostOne.Add(inSet...)
	f.Clauses.Add(append(slices.Clone(inSet), parent.Not())...)
	for range dice.IntN(4) {
		f.Clauses.Add(inSet[dice.IntN(size)].When(dice.IntN(4) == 0), cnf.Positive(5+3*dice.IntN(size)).When(dice.IntN(2) == 0))
	}
	return f, append(inSet, parent.Not()), append(inLadder, earlier.Not())
}

func TestNarrowViewsKeepEverySolution(t *testing.T) {
	narrowed := 0
	for seed := range uint64(60) {
		dice := rand.New(rand.NewPCG(seed, 1))
		formula, inSet, inLadder := domains(dice, 8+dice.IntN(40))
		f := cnf.Simplify(formula)
		var cubes cnf.Lists
		for range 100 {
			cube := []cnf.Lit{inSet[dice.IntN(len(inSet))], inLadder[dice.IntN(len(inLadder))]}
			if dice.IntN(40) == 0 {
				cube = cube[dice.IntN(2):][:1]
			}
			cubes.Add(cube...)
		}
		// A solution is known by its hash, and a case's solutions by the sum of theirs.
		hash := func(holds func(cnf.Lit) bool) (sum uint64) {
			for v := range f.Vars {
				if holds(cnf.Positive(v)) {
					sum += cnf.Scatter(v)
				}
			}
			return cnf.Scatter(int(sum))
		}
		want, got, solver := make([]uint64, cubes.Len()), make([]uint64, cubes.Len()), sat.New(f)
		for i, cube := range cubes.All() {
			if err := solver.Enumerate(t.Context(), cube, func() bool { want[i] += hash(solver.Holds); return true }); err != nil {
				t.Fatal(err)
			}
		}
		err := Given(f, &cubes, 1).Candidates(t.Context(), func(b *Batch) bool {
			hashes := b.hashes()
			for lane := range b.Lanes.All() {
				got[b.Case[lane]] += hash(b.Solution(lane))
				if cnf.Scatter(int(hashes[lane])) != hash(b.Solution(lane)) {
					t.Fatalf("seed %d: a view changes a solution's hash", seed)
				}
			}
			if 2*b.view.formula.Vars < f.Vars {
				narrowed++
			}
			return true
		})
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("seed %d: the solutions differ; error %v", seed, err)
		}
	}
	if narrowed == 0 {
		t.Error("no view was half the formula's size")
	}
}
