package count

import (
	"encoding/binary"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// component is a part of the formula that shares no open variable with the rest. Its lists rise.
type component struct {
	vars []int32
	// clauses holds twice the index of each unsatisfied clause, plus one if it has a false literal.
	clauses []int32
	// pivot is the variable to decide first.
	pivot int32
}

// key identifies the component. Its variables say which of the clauses with no false literal it has.
func (p component) key(to []byte) []byte {
	previous := int32(0)
	for _, v := range p.vars {
		to, previous = binary.AppendUvarint(to, uint64(v-previous)), v
	}
	to, previous = append(to, 0), 0
	for _, clause := range p.clauses {
		if clause&1 != 0 {
			to, previous = binary.AppendUvarint(to, uint64(clause-previous)), clause
		}
	}
	return to
}

// splitter is the working memory for finding components.
type splitter struct {
	leader, uses, part []int32 // by variable
	active             []activeClause
	sizes              [][2]int
	// lists and parts are stacks that the search unwinds.
	lists []int32
	parts []component
}

type activeClause struct{ clause, variable int32 }

func (s *splitter) find(v int32) int32 {
	for s.leader[v] != v {
		s.leader[v] = s.leader[s.leader[v]]
		v = s.leader[v]
	}
	return v
}

func (c *Counter) isOpen(v int32) bool {
	l := cnf.Positive(int(v))
	return !c.solver.Holds(l) && !c.solver.Holds(l.Not())
}

// split returns the components that are left of whole, and how many of its variables are now free.
func (c *Counter) split(whole component) (parts []component, free uint) {
	for _, v := range whole.vars {
		c.leader[v], c.uses[v] = v, 0
	}
	c.active = c.active[:0]
	for _, clause := range whole.clauses {
		c.link(clause)
	}
	c.sizes = c.sizes[:0]
	for _, v := range whole.vars {
		switch leader := c.find(v); {
		case c.uses[v] > 0:
			if leader == v {
				c.part[v], c.sizes = int32(len(c.sizes)), append(c.sizes, [2]int{})
			}
			c.part[v] = c.part[leader]
			c.sizes[c.part[v]][0]++
		case c.isOpen(v):
			free++
		}
	}
	for _, a := range c.active {
		c.sizes[c.part[a.variable]][1]++
	}
	return c.distribute(whole), free
}

// link joins the open variables of a clause that is not satisfied. The lowest one leads.
func (c *Counter) link(clause int32) {
	lits := c.formula.Clauses.At(int(clause >> 1))
	for _, l := range lits {
		if c.solver.Holds(l) {
			return
		}
	}
	leader := int32(-1)
	for _, l := range lits {
		if c.solver.Holds(l.Not()) {
			clause |= 1
			continue
		}
		c.uses[l.Var()]++
		other := c.find(int32(l.Var()))
		if leader < 0 {
			leader = other
		}
		leader, other = min(leader, other), max(leader, other)
		c.leader[other] = leader
	}
	c.active = append(c.active, activeClause{clause, leader})
}

func (c *Counter) distribute(whole component) []component {
	first := len(c.parts)
	for _, size := range c.sizes {
		c.parts = append(c.parts, component{vars: c.reserve(size[0]), clauses: c.reserve(size[1])})
	}
	parts := c.parts[first:]
	for _, v := range whole.vars {
		if c.uses[v] == 0 {
			continue
		}
		p := &parts[c.part[v]]
		if p.vars = append(p.vars, v); len(p.vars) == 1 || c.better(v, p.pivot) {
			p.pivot = v
		}
	}
	for _, a := range c.active {
		p := &parts[c.part[a.variable]]
		p.clauses = append(p.clauses, a.clause)
	}
	return parts
}

func (c *Counter) better(v, than int32) bool {
	return c.ranks[v] > c.ranks[than] || c.ranks[v] == c.ranks[than] && c.uses[v] > c.uses[than]
}

func (s *splitter) reserve(size int) []int32 {
	start := len(s.lists)
	if start+size > cap(s.lists) {
		s.lists = make([]int32, start, 2*(start+size)) // earlier lists stay where they are
	}
	s.lists = s.lists[:start+size]
	return s.lists[start : start : start+size]
}
