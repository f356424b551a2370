package cases

import (
	"iter"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Batch is up to 64 solutions, one in each lane. It is valid only while it is being visited.
type Batch struct {
	Lanes lanes.Mask
	// Case gives the case under which each lane's solution was found.
	Case [lanes.Width]int
	// searched is the number of variables that a solver went through for each solution, if it had to.
	searched int
	view     *view
	truth    []lanes.Mask // by variable of the view
}

func newBatch(v *view) *Batch {
	b := &Batch{view: v, truth: make([]lanes.Mask, v.formula.Vars)}
	for variable := range b.truth {
		if v.formula.Fixed[cnf.Positive(variable)] {
			b.truth[variable] = lanes.Every
		}
	}
	return b
}

// Holds returns the lanes in which l holds. Those outside b.Lanes mean nothing.
func (b *Batch) Holds(l cnf.Lit) lanes.Mask { return b.holds(b.view.rename(l)) }

// holds is Holds for a literal of the view.
func (b *Batch) holds(l cnf.Lit) lanes.Mask { return b.truth[l.Var()] ^ -lanes.Mask(l&1) }

// Wanted yields the place of each wanted literal that holds in some of b.Lanes, and those lanes.
func (b *Batch) Wanted() iter.Seq2[int, lanes.Mask] {
	return func(yield func(int, lanes.Mask) bool) {
		for _, w := range b.view.wanted {
			if holding := b.holds(w.lit) & b.Lanes; holding != 0 && !yield(int(w.place), holding) {
				return
			}
		}
	}
}

// Solution gives one lane's solution.
func (b *Batch) Solution(lane int) func(cnf.Lit) bool {
	return func(l cnf.Lit) bool { return b.Holds(l).Has(lane) }
}

// add copies the solver's solution to the next lane.
func (b *Batch) add(solver *sat.Solver, open []int, inCase int) {
	lane := b.Lanes.Count()
	bit := lanes.Only(lane)
	b.Lanes, b.Case[lane], b.searched = b.Lanes|bit, inCase, len(open)
	for _, v := range open {
		truth := b.truth[v] &^ bit
		if solver.Holds(cnf.Positive(v)) {
			truth |= bit
		}
		b.truth[v] = truth
	}
}

// widen gives the same solutions over the core's own variables.
func (s *Split) widen(b *Batch) *Batch {
	if b.view == s.core {
		return b
	}
	if s.wide == nil {
		s.wide = newBatch(s.core)
	}
	s.wide.Lanes, s.wide.Case, s.wide.searched = b.Lanes, b.Case, b.searched
	for _, v := range s.open {
		s.wide.truth[v] = b.Holds(cnf.Positive(v))
	}
	return s.wide
}
