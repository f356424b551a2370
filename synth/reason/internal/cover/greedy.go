package cover

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/bitset"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// row is a solution and the items that hold in it.
type row struct {
	solution sat.Solution
	items    bitset.Set
}

func (r row) clone() row { return row{slices.Clone(r.solution), slices.Clone(r.items)} }

// search moves from solution to solution by small repairs.
type search struct {
	ctx    context.Context
	err    error
	solver *sat.Solver
	rng    *rand.Rand
	items  []cnf.Lit
	itemOf []int32 // by literal; -1 for none

	// open has the tuples that are neither covered nor known to be impossible.
	open *tuples
	rows []row
	// words counts the work on bit sets.
	words int
}

// Solutions gives solutions that cover the tuples of t items. The items are distinct literals, each of
// which holds in some solution, and known is a solution. The solver keeps no assumption.
func Solutions(ctx context.Context, solver *sat.Solver, known sat.Solution, items []cnf.Lit, t int, rng *rand.Rand) ([]sat.Solution, error) {
	s := &search{ctx: ctx, solver: solver, rng: rng, items: items, itemOf: slices.Repeat([]int32{-1}, len(known))}
	if s.open, s.err = allTuples(t, len(items)); s.err != nil {
		return nil, s.err
	}
	first := row{known, bitset.New(len(items))}
	for i, l := range items {
		if s.itemOf[l] = int32(i); known[l] {
			first.items.Add(i)
		}
	}
	s.removeExclusions()
	if s.construct(first); t == 2 && s.err == nil {
		s.shrink()
	}
	solutions := make([]sat.Solution, len(s.rows))
	for i, r := range s.rows {
		solutions[i] = r.solution
	}
	return solutions, s.err
}

// removeExclusions removes the tuples with two items that propagation shows to exclude each other.
func (s *search) removeExclusions() {
	for a := 0; a < len(s.items) && s.open.t > 1 && s.ctx.Err() == nil; a++ {
		for _, l := range s.solver.Consequences(s.items[a]) {
			if b := s.itemOf[l.Not()]; b >= 0 {
				s.open.removePair(a, int(b))
			}
		}
	}
}

// construct adds rows until no tuple is open. Each starts from the last, takes an open tuple, and
// climbs to cover as many others as it can.
func (s *search) construct(last row) {
	unfinished := s.rng.Perm(len(s.items))
	for len(unfinished) > 0 && s.err == nil {
		seed, found := s.open.with(unfinished[0], s.rng)
		if !found {
			unfinished = unfinished[1:]
			continue
		}
		flips, possible := s.repair(last, seed)
		if !possible {
			s.open.remove(seed)
			continue
		}
		last = last.clone()
		s.apply(last, flips)
		s.solver.Keep(s.items[seed[0]], s.items[seed[1]], s.items[seed[2]])
		unfinished = s.climb(last, unfinished)
		s.solver.Drop(0)
		s.open.linesOf(slices.Collect(last.items.All()), func(line bitset.Set) { line.Subtract(last.items) })
		if s.rows = append(s.rows, last); len(s.rows)*len(last.solution) > budget.TupleBytes {
			s.err = fmt.Errorf("the sample has passed %d configurations and the limit of %d MB; cover smaller combinations, or a part of the model", len(s.rows), budget.TupleBytes>>20)
		}
	}
}

// climb tries to give the row an open tuple of each item, and returns the items that have one, shuffled.
func (s *search) climb(r row, items []int) []int {
	items = slices.DeleteFunc(items, func(item int) bool {
		wish, found := s.open.with(item, s.rng)
		if !found || s.err != nil {
			return !found
		}
		if !r.items.Has(item) && s.open.gain(item, r.items) > 0 {
			wish = tuple{item, item, item}
		}
		if flips, possible := s.repair(r, wish); possible && s.profit(r, flips, s.open, s.open) > 0 {
			s.apply(r, flips)
		}
		return false
	})
	s.rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

// repair gives the flips that bring a tuple into a row. They are valid until the next call.
func (s *search) repair(r row, x tuple) (flips []cnf.Lit, possible bool) {
	if r.items.Has(x[0]) && r.items.Has(x[1]) && r.items.Has(x[2]) {
		return nil, true
	}
	if s.err == nil {
		flips, possible, s.err = s.solver.Repair(s.ctx, r.solution, s.items[x[0]], s.items[x[1]], s.items[x[2]])
	}
	return flips, possible
}

// changed visits the items that flips bring into a row, or else those that they take out.
func (s *search) changed(flips []cnf.Lit, brought bool, visit func(item int)) {
	for _, l := range flips {
		if item := s.itemOf[l.When(brought)]; item >= 0 {
			visit(int(item))
		}
	}
}

func (s *search) apply(r row, flips []cnf.Lit) {
	r.solution.Set(flips...)
	s.changed(flips, false, r.items.Remove)
	s.changed(flips, true, r.items.Add)
}

// profit is how many wanted tuples the flips would bring into a row, less the held ones that they would take out.
func (s *search) profit(r row, flips []cnf.Lit, wanted, held *tuples) (profit int) {
	s.changed(flips, false, func(item int) {
		profit -= held.gain(item, r.items)
		r.items.Remove(item)
	})
	s.changed(flips, true, func(item int) {
		r.items.Add(item)
		profit += wanted.gain(item, r.items)
	})
	s.changed(flips, true, r.items.Remove)
	s.changed(flips, false, r.items.Add)
	s.words += 2 * len(flips) * len(r.items)
	return profit
}
