package count

import (
	"sort"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// sumState is a sum under the present assignment.
type sumState struct {
	cnf.Sum
	gaps []cnf.Span
	// least and most are what the terms can still add up to.
	least, most int64
	// isNumeral says that each weight exceeds all lighter ones together, as with the bits of a number.
	isNumeral bool
	// setAside is set while the sum is being tallied, and forces nothing.
	setAside bool
}

// mention is what a literal's holding does to a sum's bounds.
type mention struct {
	sum         int32
	least, most int64
}

// sums keeps the sums' bounds in step with the solver's trail.
type sums struct {
	states   []sumState
	mentions [][]mention // by literal; nil if there is no sum
	heard    int         // how much of the trail the bounds reflect
}

func newSums(p *Problem) (s sums) {
	if len(p.Sums) > 0 {
		s.mentions = make([][]mention, 2*p.Vars)
	}
	note := func(l cnf.Lit, m mention) { s.mentions[l] = append(s.mentions[l], m) }
	for i, sum := range p.Sums {
		state, id, lighter := sumState{Sum: sum, gaps: sum.Gaps(), most: sum.Total, isNumeral: true}, int32(i), sum.Total
		note(sum.Holds, mention{sum: id})
		note(sum.Holds.Not(), mention{sum: id})
		for _, term := range sum.Terms {
			note(term.Lit, mention{sum: id, least: term.Weight})
			note(term.Lit.Not(), mention{sum: id, most: -term.Weight})
			lighter -= term.Weight
			state.isNumeral = state.isNumeral && term.Weight > lighter
		}
		s.states = append(s.states, state)
	}
	return s
}

// within returns the spans that the sum can still reach.
func (s *sumState) within(spans []cnf.Span) []cnf.Span {
	spans = spans[sort.Search(len(spans), func(i int) bool { return spans[i].High >= s.least }):]
	return spans[:sort.Search(len(spans), func(i int) bool { return spans[i].Low > s.most })]
}

func (s *sumState) isDecided() bool { return len(s.within(s.Spans)) == 0 || len(s.within(s.gaps)) == 0 }

// sides gives the spans in which a sum whose literal has a value must end, and those in which it must not.
func (c *Counter) sides(s *sumState) (wanted, unwanted []cnf.Span) {
	if c.solver.Holds(s.Holds) {
		return s.within(s.Spans), s.within(s.gaps)
	}
	return s.within(s.gaps), s.within(s.Spans)
}

// push decides l and reports whether that leads to no conflict. pop must follow.
func (c *Counter) push(l cnf.Lit) bool { return c.solver.Push(l) && c.hear() }

func (c *Counter) pop(trail int) {
	for ; c.heard > trail; c.heard-- {
		for _, m := range c.mentions[c.solver.Trail()[c.heard-1]] {
			c.states[m.sum].least -= m.least
			c.states[m.sum].most -= m.most
		}
	}
	c.solver.Pop()
}

// hear lets the sums draw their conclusions from the new part of the trail.
func (c *Counter) hear() bool {
	for c.mentions != nil && c.heard < len(c.solver.Trail()) {
		mentions := c.mentions[c.solver.Trail()[c.heard]]
		c.heard++
		for _, m := range mentions {
			c.states[m.sum].least += m.least
			c.states[m.sum].most += m.most
		}
		for _, m := range mentions {
			if s := &c.states[m.sum]; !s.setAside && !c.enforce(s) {
				return false
			}
		}
	}
	return true
}

func (c *Counter) enforce(s *sumState) bool {
	if s.isDecided() {
		return c.solver.Force(s.Holds.When(len(s.within(s.Spans)) > 0))
	}
	if c.isOpen(s.Holds) {
		return true
	}
	wanted, _ := c.sides(s)
	canGain, canLose := wanted[len(wanted)-1].High-s.least, s.most-wanted[0].Low
	for _, term := range s.Terms {
		if term.Weight <= min(canGain, canLose) {
			break
		}
		if c.isOpen(term.Lit) && !c.solver.Force(term.Lit.When(term.Weight <= canGain)) {
			return false
		}
	}
	return true
}

// leadingDigit gives the heaviest open bit of a number that l is a bit of, or else l. Comparing from
// the top down leaves a few states at each bit, and any other order leaves very many.
func (c *Counter) leadingDigit(l cnf.Lit, part component) cnf.Lit {
	if c.mentions == nil {
		return l
	}
	for _, m := range c.mentions[l] {
		if s := &c.states[m.sum]; s.isNumeral && m.least != m.most && !s.isDecided() {
			for _, term := range s.Terms {
				if c.isOpen(term.Lit) && part.has(term.Lit) {
					return term.Lit
				}
			}
		}
	}
	return l
}
