// Package lanes runs unit propagation on 64 partial assignments at once, one in each bit of a word.
package lanes

import (
	"iter"
	"math/bits"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Width is the number of lanes.
const Width = 64

// Mask is a set of lanes.
type Mask uint64

// Every is the set of all lanes.
const Every = ^Mask(0)

// First is the set of the first n lanes, or of all if n is greater than Width.
func First(n int) Mask { return ^(Every << min(n, Width)) }

// Only is the set of one lane.
func Only(lane int) Mask { return 1 << lane }

// Has reports whether the set holds a lane.
func (m Mask) Has(lane int) bool { return m&Only(lane) != 0 }

// Count is the number of lanes in the set.
func (m Mask) Count() int { return bits.OnesCount64(uint64(m)) }

// All yields the lanes in rising order.
func (m Mask) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for m != 0 && yield(bits.TrailingZeros64(uint64(m))) {
			m &= m - 1
		}
	}
}

// shortClause is the longest clause that is looked at each time one of its literals changes.
// Longer ones wait until nothing else is left to do.
const shortClause = 4

// Propagator works out what a formula makes follow from the assumptions of each lane.
type Propagator struct {
	formula         *cnf.Simplified
	open            []int
	implied         [][]cnf.Lit
	clauses         cnf.Lists // those of three or more literals
	inClause, inSet cnf.Index

	holds   []Mask // by literal
	alive   Mask
	touched []cnf.Lit
	changed changeSet
	// waiting lists the long clauses to look at, and the sets, which are numbered after them.
	waiting   []int32
	isWaiting []bool
}

// New makes a propagator for f.
func New(f *cnf.Simplified) *Propagator {
	p := &Propagator{
		formula: f,
		open:    f.Open(),
		implied: cnf.Implications(f.Vars, &f.Clauses),
		inSet:   cnf.NewIndex(f.Vars, &f.AtMostOne),
		holds:   make([]Mask, 2*f.Vars),
		changed: changeSet{words: make([]uint64, (2*f.Vars+63)/64)},
	}
	for _, clause := range f.Clauses.All() {
		if len(clause) > 2 {
			p.clauses.Add(clause...)
		}
	}
	p.inClause = cnf.NewIndex(f.Vars, &p.clauses)
	p.isWaiting = make([]bool, p.clauses.Len()+f.AtMostOne.Len())
	for l, fixed := range f.Fixed {
		if fixed {
			p.holds[l] = Every
		}
	}
	return p
}

// Start forgets all assumptions and opens the given lanes.
func (p *Propagator) Start(lanes Mask) {
	for _, l := range p.touched {
		p.holds[l] = 0
	}
	p.touched, p.alive = p.touched[:0], lanes
	if p.formula.Void {
		p.alive = 0
	}
}

// Assume makes l hold in some lanes.
func (p *Propagator) Assume(l cnf.Lit, lanes Mask) {
	if lanes &= p.alive &^ p.holds[l]; lanes != 0 {
		p.set(l, lanes)
	}
}

func (p *Propagator) set(l cnf.Lit, lanes Mask) {
	if p.holds[l] == 0 {
		p.touched = append(p.touched, l)
	}
	p.holds[l] |= lanes
	p.alive &^= lanes & p.holds[l.Not()]
	p.changed.add(l)
}

// Propagate returns the lanes in which it meets no conflict.
func (p *Propagator) Propagate() Mask {
	for p.changed.size > 0 {
		// Sweeping up and down carries all lanes along a chain of implications together.
		for p.changed.size > 0 {
			p.changed.sweepUp(p.spread)
			p.changed.sweepDown(p.spread)
		}
		for _, i := range p.waiting {
			p.isWaiting[i] = false
			if set := int(i) - p.clauses.Len(); set >= 0 {
				p.visitSet(p.formula.AtMostOne.At(set))
			} else {
				p.visitClause(p.clauses.At(int(i)))
			}
		}
		p.waiting = p.waiting[:0]
	}
	return p.alive
}

// Decided returns the lanes that hold a solution: no conflict, and a value for every variable.
func (p *Propagator) Decided() Mask {
	decided := p.alive
	for _, v := range p.open {
		decided &= p.holds[2*v] | p.holds[2*v+1]
	}
	return decided
}

// Holds returns the lanes in which l is known to hold.
func (p *Propagator) Holds(l cnf.Lit) Mask { return p.holds[l] }

func (p *Propagator) spread(l cnf.Lit) {
	lanes := p.holds[l] & p.alive
	if lanes == 0 {
		return
	}
	for _, next := range p.implied[l] {
		p.Assume(next, lanes)
	}
	for _, i := range p.inClause.Of(l.Not()) {
		if p.isWaiting[i] {
			continue
		}
		if clause := p.clauses.At(int(i)); len(clause) <= shortClause {
			p.visitClause(clause)
		} else {
			p.wait(i)
		}
	}
	for _, i := range p.inSet.Of(l) {
		if i += int32(p.clauses.Len()); !p.isWaiting[i] {
			p.wait(i)
		}
	}
}

func (p *Propagator) wait(i int32) {
	p.isWaiting[i], p.waiting = true, append(p.waiting, i)
}

func (p *Propagator) visitClause(clause []cnf.Lit) {
	var oneLeft, settled Mask // settled: satisfied, or with two literals that are not false
	for _, l := range clause {
		left := ^p.holds[l.Not()]
		settled |= oneLeft&left | p.holds[l]
		oneLeft |= left
		if p.alive&^settled == 0 {
			return
		}
	}
	p.alive &= oneLeft
	for _, l := range clause {
		p.Assume(l, ^settled&^p.holds[l.Not()])
	}
}

func (p *Propagator) visitSet(set []cnf.Lit) {
	var one Mask
	for _, l := range set {
		p.alive &^= one & p.holds[l]
		one |= p.holds[l]
	}
	for _, l := range set {
		p.Assume(l.Not(), one&^p.holds[l])
	}
}
