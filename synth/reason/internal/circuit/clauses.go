package circuit

import "github.com/afmsynth/afmsynth/synth/reason/internal/cnf"

// Require adds to clauses that one of lits must hold, unless that is always so.
func (c *Circuit) Require(clauses *cnf.Lists, lits ...cnf.Lit) {
	if distinct, needed := c.prune(lits, cnf.False); needed {
		clauses.Add(distinct...)
	}
}

// Define calls add with the clauses that tie variable v to its operands.
// The clause is valid only during the call.
func (c *Circuit) Define(v int, add func(...cnf.Lit)) {
	out := cnf.Positive(v)
	emit := func(lits ...cnf.Lit) {
		c.turned = append(c.turned[:0], lits...)
		add(c.turned...)
	}
	switch kind, in := c.Gate(out); kind {
	case And:
		for _, operand := range in {
			emit(out.Not(), operand)
		}
		c.turned = cnf.AppendNegated(append(c.turned[:0], out), in)
		add(c.turned...)
	case Xor:
		emit(out.Not(), in[0], in[1])
		emit(out.Not(), in[0].Not(), in[1].Not())
		emit(out, in[0].Not(), in[1])
		emit(out, in[0], in[1].Not())
	}
}

// Formula joins conditions on the circuit's nodes with the definitions of the gates that they and
// the wanted literals depend on. Other gates are fixed, and mean nothing. So the formula has
// one solution for each assignment to the inputs that meets the conditions.
func (c *Circuit) Formula(conditions *cnf.Formula, wanted []cnf.Lit) (*cnf.Simplified, error) {
	if !c.Poll() {
		return nil, c.err
	}
	used := make([]bool, c.Vars())
	use := func(lits []cnf.Lit) {
		for _, l := range lits {
			used[l.Var()] = true
		}
	}
	use(wanted)
	for _, lists := range []*cnf.Lists{&conditions.Clauses, &conditions.AtMostOne} {
		for _, lits := range lists.All() {
			use(lits)
		}
	}
	var unused []cnf.Lit
	gates, operands := 0, 0
	for v := c.Vars() - 1; v > 0; v-- {
		if kind, in := c.Gate(cnf.Positive(v)); used[v] {
			use(in)
			gates, operands = gates+1, operands+len(in)
		} else if kind != Input {
			unused = append(unused, cnf.Positive(v).Not())
		}
	}
	f := cnf.Formula{Vars: c.Vars(), AtMostOne: conditions.AtMostOne}
	f.Clauses.Grow(conditions.Clauses.Len()+gates+operands, conditions.Clauses.Size()+gates+3*operands)
	f.Clauses.AddAll(&conditions.Clauses)
	add := f.Clauses.Add
	for v, isUsed := range used {
		if isUsed {
			c.Define(v, add)
		}
	}
	for _, sum := range c.sums.list {
		if used[sum.Holds.Var()] {
			f.Sums = append(f.Sums, sum)
		}
	}
	return cnf.Simplify(&f, unused...), nil
}

// Cone lists up to limit nodes that lits depend on, the nearest first.
func (c *Circuit) Cone(lits []cnf.Lit, limit int) []cnf.Lit {
	c.marks.Reset(c.Vars())
	var cone []cnf.Lit
	for next := 0; ; next++ {
		for _, l := range lits {
			if l = cnf.Positive(l.Var()); !c.marks.Has(l) && len(cone) < limit {
				c.marks.Add(l)
				cone = append(cone, l)
			}
		}
		if next == len(cone) || len(cone) == limit {
			return cone
		}
		_, lits = c.Gate(cone[next])
	}
}
