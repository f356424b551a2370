package count

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// component is a part of the formula that shares no open variable with the rest. Its lists rise.
type component struct {
	vars []int32
	// items holds twice the index of each item that is not yet settled, plus one if it is a sum or
	// has a false literal.
	items []int32
	// pivot is the variable to decide first.
	pivot int32
	// tallied says that it has a term of the sum that is being tallied.
	tallied bool
}

func (p component) has(l cnf.Lit) bool {
	_, found := slices.BinarySearch(p.vars, int32(l.Var()))
	return found
}

// splitter is the working memory for finding components.
type splitter struct {
	leader, uses, part []int32 // by variable
	active             []activeItem
	sizes              [][2]int
	// lists and parts are stacks that the search unwinds.
	lists []int32
	parts []component
}

type activeItem struct{ entry, variable int32 }

func newSplitter(vars int) splitter {
	return splitter{leader: make([]int32, vars), uses: make([]int32, vars), part: make([]int32, vars)}
}

func (s *splitter) find(v int32) int32 {
	for s.leader[v] != v {
		s.leader[v] = s.leader[s.leader[v]]
		v = s.leader[v]
	}
	return v
}

func (c *Counter) isOpen(l cnf.Lit) bool { return !c.solver.Holds(l) && !c.solver.Holds(l.Not()) }

// split returns the components that are left of whole. The variables in none have no uses.
func (c *Counter) split(whole component) []component {
	for _, v := range whole.vars {
		c.leader[v], c.uses[v] = v, 0
	}
	c.active = c.active[:0]
	for _, entry := range whole.items {
		c.link(entry)
	}
	c.sizes = c.sizes[:0]
	for _, v := range whole.vars {
		if c.uses[v] == 0 {
			continue
		}
		leader := c.find(v)
		if leader == v {
			c.part[v], c.sizes = int32(len(c.sizes)), append(c.sizes, [2]int{})
		}
		c.part[v] = c.part[leader]
		c.sizes[c.part[v]][0]++
	}
	for _, a := range c.active {
		c.sizes[c.part[a.variable]][1]++
	}
	return c.distribute(whole)
}

// link joins the open variables of an item that is not settled. The lowest one leads.
// The definition of a gate that nothing uses any more changes no count, and is left out.
func (c *Counter) link(entry int32) {
	it := &c.items[entry>>1]
	if it.sum != noSum {
		if entry |= 1; c.states[it.sum].isDecided() {
			return
		}
	} else {
		// This is the counter's innermost loop, and slices.ContainsFunc would not be inlined.
		for _, l := range it.lits {
			if c.solver.Holds(l) {
				return
			}
		}
	}
	if gate := it.defines; gate != 0 && c.uses[gate] == 0 && c.isOpen(cnf.Positive(int(gate))) && !c.isTallied(gate) {
		return
	}
	leader := int32(-1)
	for _, l := range it.lits {
		if !c.isOpen(l) {
			entry |= 1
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
	c.active = append(c.active, activeItem{entry, leader})
}

func (c *Counter) distribute(whole component) []component {
	first := len(c.parts)
	for _, size := range c.sizes {
		c.parts = append(c.parts, component{vars: c.reserve(size[0]), items: c.reserve(size[1])})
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
		p.tallied = p.tallied || c.isTallied(v)
	}
	for _, a := range c.active {
		p := &parts[c.part[a.variable]]
		p.items = append(p.items, a.entry)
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
