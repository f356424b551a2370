package cnf

import "slices"

// Simplified is a formula closed under unit propagation.
// Its clauses and sets have two or more literals, and name no fixed variable.
type Simplified struct {
	Formula
	// Fixed marks, by literal, what holds in every solution.
	Fixed []bool
	// Void is set if propagation showed that there is no solution. The formula is then empty.
	Void bool
}

// IsFixed reports whether variable v has the same value in every solution.
func (s *Simplified) IsFixed(v int) bool { return s.Fixed[2*v] || s.Fixed[2*v+1] }

// Open lists the variables that are not fixed.
func (s *Simplified) Open() []int {
	var open []int
	for v := range s.Vars {
		if !s.IsFixed(v) {
			open = append(open, v)
		}
	}
	return open
}

// With returns the formula in which lits hold too.
func (s *Simplified) With(lits []Lit) *Simplified {
	if s.Void {
		return s
	}
	lits = slices.Clone(lits)
	for l, fixed := range s.Fixed {
		if fixed {
			lits = append(lits, Lit(l))
		}
	}
	return Simplify(&s.Formula, lits...)
}

// Simplify propagates f's unit clauses and the given literals. It does not change f.
func Simplify(f *Formula, units ...Lit) *Simplified {
	s := &Simplified{Formula: Formula{Vars: f.Vars}, Fixed: make([]bool, 2*f.Vars)}
	if s.Void = !s.propagate(f, append([]Lit{True}, units...)); s.Void {
		return s
	}
	s.Clauses.Grow(f.Clauses.Len(), f.Clauses.Size())
	s.keepOpen(&s.Clauses, &f.Clauses)
	s.keepOpen(&s.AtMostOne, &f.AtMostOne)
	for _, sum := range f.Sums {
		s.Sums = append(s.Sums, sum.Replace(s.constant))
	}
	return s
}

// constant gives l's value if it is fixed, and else l.
func (s *Simplified) constant(l Lit) Lit {
	if s.IsFixed(l.Var()) {
		return True.When(s.Fixed[l])
	}
	return l
}

// keepOpen copies the lists that have no true literal, less their false ones.
func (s *Simplified) keepOpen(to, from *Lists) {
	var open []Lit
next:
	for _, lits := range from.All() {
		open = open[:0]
		for _, l := range lits {
			if s.Fixed[l] {
				continue next
			}
			if !s.Fixed[l.Not()] {
				open = append(open, l)
			}
		}
		if len(open) > 1 {
			to.Add(open...)
		}
	}
}

func (s *Simplified) propagate(f *Formula, queue []Lit) bool {
	left := make([]int32, f.Clauses.Len())
	for i, clause := range f.Clauses.All() {
		if left[i] = int32(len(clause)); left[i] == 0 {
			return false
		} else if left[i] == 1 {
			queue = append(queue, clause[0])
		}
	}
	clauses, sets := NewIndex(f.Vars, &f.Clauses), NewIndex(f.Vars, &f.AtMostOne)
	for len(queue) > 0 {
		l := queue[len(queue)-1]
		queue = queue[:len(queue)-1]
		if s.Fixed[l.Not()] {
			return false
		}
		if s.Fixed[l] {
			continue
		}
		s.Fixed[l] = true
		for _, i := range clauses.Of(l.Not()) {
			if left[i]--; left[i] == 1 {
				clause := f.Clauses.At(int(i))
				queue = append(queue, clause[slices.IndexFunc(clause, func(x Lit) bool { return !s.Fixed[x.Not()] })])
			}
		}
		for _, i := range sets.Of(l) {
			for _, other := range f.AtMostOne.At(int(i)) {
				if other != l {
					queue = append(queue, other.Not())
				}
			}
		}
	}
	return true
}
