package cases

import (
	"context"
	"math"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

const (
	// fanOut is the number of narrower views that a view's cases are dealt among.
	fanOut = 4
	// casesPerWeight times a Split's least weight is the number of cases that repay narrower views.
	casesPerWeight = 16
)

// Candidates visits, for each case, the solutions of the core that fit it, until visit returns
// false. The removed variables have no meaning in them.
func (s *Split) Candidates(ctx context.Context, visit func(*Batch) bool) error {
	return s.FirstCandidates(ctx, math.MaxInt, visit)
}

// FirstCandidates is Candidates, for at most limit solutions of each case.
func (s *Split) FirstCandidates(ctx context.Context, limit int, visit func(*Batch) bool) error {
	w := &walk{ctx: ctx, visit: visit, limit: limit, minWeight: s.minWeight}
	return w.through(s.core)
}

// walk is one pass over the cases.
type walk struct {
	ctx              context.Context
	visit            func(*Batch) bool
	limit, minWeight int
	stopped          bool
}

func (w *walk) through(v *view) error {
	cases := v.cubes.Len()
	// Where narrowing has not helped, narrowing again would not.
	if cases < casesPerWeight*w.minWeight || v.members() < fanOut*w.minWeight || v.parent != nil && v.members() == v.parent.members() {
		return w.try(v)
	}
	// One core narrows the next view while the other works in this one.
	next := make(chan *view, 1)
	narrow := func(part int) { next <- v.narrow(cases*part/fanOut, cases*(part+1)/fanOut) }
	narrow(0)
	for part := 1; part <= fanOut && !w.stopped; part++ {
		narrowed := <-next
		if part < fanOut {
			go narrow(part)
		}
		if err := w.through(narrowed); err != nil {
			return err
		}
	}
	return nil
}

// try propagates 64 cases at a time, and searches those that do not force a solution.
func (w *walk) try(v *view) error {
	t := trial{walk: w, view: v, open: v.formula.Open(), propagator: lanes.New(v.formula), forced: newBatch(v)}
	for first := 0; first < v.cubes.Len() && !w.stopped; first += lanes.Width {
		if err := w.ctx.Err(); err != nil {
			return err
		}
		for lane := range t.propagate(first).All() {
			if err := t.search(first + lane); err != nil {
				return err
			}
		}
	}
	w.flush(t.found)
	return nil
}

func (w *walk) flush(b *Batch) {
	if b != nil && b.Lanes != 0 && !w.stopped {
		w.stopped = !w.visit(b)
		b.Lanes = 0
	}
}

// trial is the part of a walk that takes place in one view.
type trial struct {
	*walk
	*view
	open          []int
	propagator    *lanes.Propagator
	solver        *sat.Solver
	forced, found *Batch
}

// propagate visits those of 64 cases that force a solution, and returns those that need a search.
func (t *trial) propagate(first int) lanes.Mask {
	cases := lanes.First(t.cubes.Len() - first)
	t.propagator.Start(cases)
	for lane := range cases.All() {
		t.forced.Case[lane] = t.first + first + lane
		for _, l := range t.cubes.At(first + lane) {
			t.propagator.Assume(l, lanes.Only(lane))
		}
	}
	possible, decided := t.propagator.Propagate(), t.propagator.Decided()
	for _, v := range t.open {
		t.forced.truth[v] = t.propagator.Holds(cnf.Positive(v))
	}
	t.forced.Lanes = decided
	t.flush(t.forced)
	return possible &^ decided
}

func (t *trial) search(i int) error {
	if t.stopped {
		return nil
	}
	if t.solver == nil {
		t.solver, t.found = sat.New(t.formula), newBatch(t.view)
	}
	left := t.limit
	return t.solver.Enumerate(t.ctx, t.cubes.At(i), func() bool {
		if t.found.add(t.solver, t.open, t.first+i); t.found.Lanes == lanes.Every {
			t.flush(t.found)
		}
		left--
		return !t.stopped && left > 0
	})
}
