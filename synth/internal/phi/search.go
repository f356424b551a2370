package phi

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
)

// allowance is what a search may spend in all.
type allowance struct {
	steps, literals int
	// advance is the share of the steps that it gets before it has anything to show.
	advance float64
}

const unlimited = math.MaxInt

// A search gets its allowance in step with the rows that it has finished, beyond an advance, so that a
// hopeless one stops early. A table with a short Φ needs nearly all its clauses at the start, but those
// forbid what would otherwise be many rows, and each such clause earns a further share. That goes only for
// tall tables: among many variables and few rows such clauses abound by chance.
const (
	advanceLiterals = 400
	tellingRows     = 24
	tellingShare    = 0.005
	tallRatio       = 4
)

// search walks the rows of a block as a binary trie. Wherever the diagram and the clauses so far
// admit a configuration that leaves the trie, it adds a short clause against that configuration.
type search struct {
	*block
	ctx       context.Context
	theory    *logic.Theory
	shortener *shortener

	allowed    allowance
	firstStep  int
	found      []blocker
	literals   int
	telling    int
	rowsPassed int
	strayed    bool
}

// blocker is a clause, as the cube that it forbids and as the solver has it, and a row near that cube.
type blocker struct {
	cube   cube
	cost   int
	clause sat.Clause
	near   int32
}

func newSearch(ctx context.Context, b *block, theory *logic.Theory, allowed allowance) *search {
	allowed.steps += b.walkSteps()
	return &search{block: b, ctx: ctx, theory: theory, allowed: allowed, firstStep: theory.Steps}
}

// exact reports whether it could prove that the diagram admits only the block's rows.
// If not, strayed says whether it found that it admits others.
func (s *search) exact() bool {
	return s.explore(slices.Clone(s.rows), 0, 0, s.variables[0].size-1)
}

// clauses finds cubes, shortest first, that hold no row and cover all else that the diagram admits.
// It fails if that takes more than is allowed.
func (s *search) clauses() ([]cube, bool) {
	s.shortener = newShortener(s.block)
	defer func() {
		for _, b := range s.found {
			s.theory.Switch(b.clause, false)
		}
	}()
	if !s.exact() {
		return nil, false
	}
	return s.tidy(), true
}

// explore closes the gaps around some rows, which have the values assumed so far:
// one for each variable before at, and one from low to high for that variable.
func (s *search) explore(rows []int32, at, low, high int) bool {
	var border int
	var below sat.Lit
	for {
		if low == high {
			if at++; at == len(s.variables) {
				s.rowsPassed++
				return s.rowsPassed == len(s.rows) || !s.overspent()
			}
			low, high = 0, s.variables[at].size-1
		}
		border = (low + high + 1) / 2
		below = s.variables[at].below(s.theory, border)
		if !s.theory.Decided(below) {
			break
		}
		if s.theory.Holds(below) {
			high = border - 1
		} else {
			low = border
		}
	}
	count := s.variables[at].partition(rows, border)
	switch count {
	case 0:
		return s.closeGap(below, at, rows[0]) && s.descend(below.Not(), rows, at, border, high)
	case len(rows):
		return s.closeGap(below.Not(), at, rows[0]) && s.descend(below, rows, at, low, border-1)
	}
	return s.descend(below, rows[:count], at, low, border-1) && s.descend(below.Not(), rows[count:], at, border, high)
}

func (s *search) descend(assumed sat.Lit, rows []int32, at, low, high int) bool {
	s.theory.Assume(assumed)
	defer s.theory.Retract()
	return s.explore(rows, at, low, high)
}

// closeGap adds clauses until no configuration has the assumed values and a literal on a variable.
func (s *search) closeGap(gap sat.Lit, variable int, near int32) bool {
	reference := s.theory.Row(int(near))
	for {
		outcome := s.theory.SolveWithin(s.stepsLeft(), reference, gap)
		if outcome == sat.Unsatisfiable {
			return !s.overspent()
		}
		s.strayed = outcome == sat.Satisfiable
		if outcome == sat.Unknown || s.shortener == nil || s.overspent() {
			return false
		}
		forbidden := s.shortener.cubeAround(s.intruder(reference, near), near, variable)
		s.found = append(s.found, blocker{forbidden, forbidden.cost(), s.theory.Add(forbidden.clause(s.theory)...), near})
		s.literals += s.found[len(s.found)-1].cost
		if len(s.rows) >= tallRatio*len(s.variables) && s.shortener.expectedRows(forbidden) >= tellingRows {
			s.telling++
		}
	}
}

// intruder is the configuration that the solver found, as a rank for each variable.
func (s *search) intruder(reference sat.Reference, near int32) []int {
	flips := s.theory.Flips(reference)
	flipped := func(l sat.Lit) bool { _, found := slices.BinarySearch(flips, l); return found }
	ranks := make([]int, len(s.variables))
	for i, v := range s.variables {
		ranks[i] = v.rank(near)
		if from, upTo := v.inCell(s.theory, ranks[i]); flipped(from.Not()) || flipped(upTo.Not()) {
			ranks[i] = sort.Search(v.size, func(rank int) bool {
				l := v.below(s.theory, rank+1)
				return flipped(l) || reference.Holds(l) && !flipped(l.Not())
			})
		}
	}
	s.theory.Steps += 8 * len(ranks)
	return ranks
}

func (s *search) spent() int {
	if s.shortener == nil {
		return s.theory.Steps - s.firstStep
	}
	return s.theory.Steps - s.firstStep + s.shortener.steps
}

// granted is as much of an allowance as the search may have spent by now.
func (s *search) granted(all int) float64 {
	// The conversions forbid fused operations, which round differently on some processors.
	progress := float64(s.rowsPassed)/float64(len(s.rows)) + float64(tellingShare*float64(s.telling))
	return float64(float64(all) * min(1, s.allowed.advance+progress))
}

func (s *search) stepsLeft() int { return int(s.granted(s.allowed.steps)) - s.spent() }

func (s *search) overspent() bool {
	return s.ctx.Err() != nil || s.stepsLeft() < 0 ||
		s.literals > s.allowed.literals || float64(s.literals) > advanceLiterals+s.granted(s.allowed.literals)
}
