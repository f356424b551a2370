package count

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const testVars = 14

// randomFormula has what each of the counter's short cuts looks for: gates, chains, long and needless clauses,
// sets, and sums large and small. Its sums are not in normal form.
func randomFormula(rng *rand.Rand) *cnf.Formula {
	f := &cnf.Formula{Vars: testVars}
	some := func(n, below int) (lits []cnf.Lit) {
		for _, v := range rng.Perm(below - 1)[:n] {
			lits = append(lits, cnf.Positive(v+1).When(rng.IntN(3) > 0))
		}
		return lits
	}
	for range 1 + rng.IntN(5) {
		switch kind := rng.IntN(11); kind {
		case 0:
			f.Clauses.Add(some(1+rng.IntN(3), testVars)...)
		case 1:
			f.Clauses.Add(some(longestClause+1+rng.IntN(2), testVars)...)
		case 2:
			f.AtMostOne.Add(some(2+rng.IntN(10), testVars)...)
		case 3:
			chain := some(3+rng.IntN(4), testVars)
			for i := range chain[:len(chain)-rng.IntN(2)] {
				f.Clauses.Add(chain[i].Not(), chain[(i+1)%len(chain)])
			}
		case 4, 5:
			gate := cnf.Positive(5 + rng.IntN(testVars-5)).When(kind == 4)
			operands := some(1+rng.IntN(3), gate.Var())
			for _, l := range operands {
				f.Clauses.Add(gate.Not(), l)
			}
			f.Clauses.Add(cnf.AppendNegated([]cnf.Lit{gate}, operands)...)
		case 9: // a group, spelled pair by pair but for a few
			members := rng.Perm(testVars - 1)[:largestPaired+1+rng.IntN(4)]
			for i, a := range members {
				for _, b := range members[:i] {
					if rng.IntN(60) > 0 {
						f.Clauses.Add(cnf.Positive(a+1).Not(), cnf.Positive(b+1).Not())
					}
				}
			}
		case 10: // clauses that subsume and shorten each other
			clause := some(3+rng.IntN(3), testVars)
			for range 3 {
				f.Clauses.Add(clause[:2+rng.IntN(len(clause)-1)]...)
				clause[rng.IntN(len(clause))] ^= cnf.Lit(rng.IntN(2))
			}
		default:
			s := cnf.Sum{Holds: cnf.Positive([]int{0, testVars - 1, rng.IntN(testVars)}[rng.IntN(3)]).When(rng.IntN(2) == 0)}
			for i, l := range some(1+rng.IntN(4)+8*min(rng.IntN(3), 1), testVars-1) {
				s.Terms = append(s.Terms, cnf.Term{Lit: l, Weight: []int64{1 << i, 1, 2*rng.Int64N(9) - 4}[kind-6]})
			}
			low := rng.Int64N(12) - 2
			high := low + rng.Int64N(12)
			s.Spans = []cnf.Span{{Low: low, High: high}, {Low: high + 1 + rng.Int64N(4), High: 1000}}[:1+rng.IntN(2)]
			f.Sums = append(f.Sums, s)
		}
	}
	return f
}

func solves(f *cnf.Formula, assignment int) bool {
	holds := func(l cnf.Lit) bool { return (assignment>>l.Var()&1 == 1) != l.Negative() }
	for _, clause := range f.Clauses.All() {
		if !slices.ContainsFunc(clause, holds) {
			return false
		}
	}
	for _, set := range f.AtMostOne.All() {
		if first := slices.IndexFunc(set, holds); first >= 0 && slices.ContainsFunc(set[first+1:], holds) {
			return false
		}
	}
	return !slices.ContainsFunc(f.Sums, func(s cnf.Sum) bool {
		total := int64(0)
		for _, term := range s.Terms {
			if holds(term.Lit) {
				total += term.Weight
			}
		}
		return holds(s.Holds) != slices.ContainsFunc(s.Spans, func(span cnf.Span) bool { return span.Low <= total && total <= span.High })
	})
}

func TestEachOrderAgreesWithBruteForce(t *testing.T) {
	for seed := range 1500 {
		f, want := randomFormula(rand.New(rand.NewPCG(uint64(seed), 3))), int64(0)
		for assignment := 1; assignment < 1<<testVars; assignment += 2 {
			if solves(f, assignment) {
				want++
			}
		}
		simplified := RecoverSets(cnf.Simplify(f))
		if seed%2 == 0 {
			simplified = simplified.With(backbone(t.Context(), simplified))
		}
		first := New(t.Context(), Prepare(t.Context(), simplified))
		for order, c := range []*Counter{first, newRival(t.Context(), first.Problem)} {
			// Stopping early, and a cache that keeps little, must change nothing.
			c.cache.limit = 2000 << (seed % 8)
			total, err := c.Count(50)
			for steps := 100; errors.Is(err, ErrBudget); steps *= 4 {
				total, err = c.Count(steps)
			}
			if err != nil || total.Int64() != want {
				t.Fatalf("seed %d, order %d: got %v, %v; want %d", seed, order, total, err, want)
			}
		}
	}
}
