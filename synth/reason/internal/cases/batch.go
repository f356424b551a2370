package cases

import (
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Batch is up to 64 solutions, one in each lane. It is valid only while it is being visited.
type Batch struct {
	Lanes lanes.Mask
	// searched is the number of variables that a solver went through for each solution, if it had to.
	searched int
	truth    []lanes.Mask // by variable
	caseOf   [lanes.Width]int
}

func newBatch(f *cnf.Simplified) *Batch {
	b := &Batch{truth: make([]lanes.Mask, f.Vars)}
	for v := range b.truth {
		if f.Fixed[cnf.Positive(v)] {
			b.truth[v] = lanes.Every
		}
	}
	return b
}

// Holds returns the lanes in which l holds. Those outside b.Lanes mean nothing.
func (b *Batch) Holds(l cnf.Lit) lanes.Mask { return b.truth[l.Var()] ^ -lanes.Mask(l&1) }

// Solution gives one lane's solution.
func (b *Batch) Solution(lane int) func(cnf.Lit) bool {
	return func(l cnf.Lit) bool { return b.Holds(l).Has(lane) }
}

// add copies the solver's solution to the next lane.
func (b *Batch) add(solver *sat.Solver, open []int, inCase int) {
	lane := b.Lanes.Count()
	bit := lanes.Only(lane)
	b.Lanes, b.caseOf[lane], b.searched = b.Lanes|bit, inCase, len(open)
	for _, v := range open {
		truth := b.truth[v] &^ bit
		if solver.Holds(cnf.Positive(v)) {
			truth |= bit
		}
		b.truth[v] = truth
	}
}
