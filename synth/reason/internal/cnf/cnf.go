// Package cnf holds propositional formulas as flat lists of clauses and at-most-one sets.
package cnf

// Lit is a variable or its negation.
type Lit int32

// Variable 0 is the constant. Every Formula makes it true.
const (
	True  Lit = 0
	False Lit = 1
)

// Positive is the literal that says "variable v is true".
func Positive(v int) Lit { return Lit(v << 1) }

// Var is the literal's variable.
func (l Lit) Var() int { return int(l >> 1) }

// Not is the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Negative reports whether l is a negated variable.
func (l Lit) Negative() bool { return l&1 != 0 }

// When is l if holds, and else its opposite.
func (l Lit) When(holds bool) Lit {
	if holds {
		return l
	}
	return l.Not()
}

// AppendNegated appends the opposite of each literal.
func AppendNegated(to, lits []Lit) []Lit {
	for _, l := range lits {
		to = append(to, l.Not())
	}
	return to
}

// HasOpposites reports whether sorted literals have one and its opposite.
func HasOpposites(sorted []Lit) bool {
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1].Not() {
			return true
		}
	}
	return false
}

// Scatter maps a small number to well-mixed bits. Sums of them hash sets.
func Scatter(n int) uint64 {
	x := uint64(n+1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Formula is a conjunction. No clause or set names a variable twice.
type Formula struct {
	Vars      int
	Clauses   Lists
	AtMostOne Lists
	// Sums are only for the counter. Solvers and propagation pass over them.
	Sums []Sum
}

// Marks is a set of literals that is emptied in constant time.
type Marks struct {
	stamps []uint32
	now    uint32
}

// Reset empties the set and makes room for the literals of vars variables.
func (m *Marks) Reset(vars int) {
	if m.now++; len(m.stamps) < 2*vars || m.now == 0 {
		m.stamps, m.now = make([]uint32, 4*vars), 1
	}
}

// Add puts l in the set.
func (m *Marks) Add(l Lit) { m.stamps[l] = m.now }

// Has reports whether the set holds l.
func (m *Marks) Has(l Lit) bool { return m.stamps[l] == m.now }

// Fill makes the set hold just lits, which belong to vars variables.
func (m *Marks) Fill(vars int, lits []Lit) {
	m.Reset(vars)
	for _, l := range lits {
		m.Add(l)
	}
}

// HasAll reports whether the set holds each of lits.
func (m *Marks) HasAll(lits []Lit) bool {
	for _, l := range lits {
		if !m.Has(l) {
			return false
		}
	}
	return true
}
