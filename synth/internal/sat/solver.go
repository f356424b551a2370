// Package sat answers many small satisfiability questions about clauses that have known solutions.
//
// Synthesis always has a solution at hand: a row of the table. The solver repairs that reference
// instead of assigning every variable, so a question costs only as much as it disturbs.
package sat

import "slices"

// Lit is a variable or its negation.
type Lit int32

// The constant literals.
const (
	True  Lit = 0
	False Lit = 1
)

// Not is the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

// Variable numbers the literal's variable. Variables count from 0, which is True's.
func (l Lit) Variable() int { return int(l >> 1) }

// Negated reports whether l is the negation of its variable.
func (l Lit) Negated() bool { return l&1 != 0 }

// Clause names a clause that was added.
type Clause int32

// edge is one direction of a clause of two literals.
type edge struct {
	implied Lit
	clause  Clause
}

// cause is why a literal is true: a long clause, or else the one literal that implies it.
type cause struct {
	clause Clause
	by     Lit
}

const noClause Clause = -1

// decided is the cause of a literal that nothing implies.
var decided = cause{noClause, True}

// literalState holds what follows from a literal being true.
type literalState struct {
	edges []edge
	// watchers and weakened are long clauses that hold the opposite literal: those that watch it, and all.
	watchers, weakened []Clause
	// rivals is the at-most-one set that the literal is in.
	rivals []Lit
}

// level is where a decision level begins.
type level struct{ trail, repaired int }

// Solver holds clauses and a stack of assumptions.
type Solver struct {
	// Steps counts the work done so far. It is the same on every run, so budgets can rest on it.
	Steps int

	literals []literalState
	truth    []bool // by literal
	depth    []int32
	causes   []cause
	seen     []bool

	long [][]Lit // by Clause; nil for a clause of two literals
	off  []bool

	trail      []Lit
	levels     []level
	propagated int
	repaired   int
	conflict   []Lit
	solution   []Lit
}

// New makes a solver with no clauses.
func New() *Solver {
	s := &Solver{}
	s.assign(s.NewVariable(), decided)
	return s
}

// NewVariable adds a variable and returns its positive literal.
func (s *Solver) NewVariable() Lit {
	s.literals = append(s.literals, literalState{}, literalState{})
	s.truth = append(s.truth, false, false)
	s.depth = append(s.depth, 0)
	s.causes = append(s.causes, decided)
	s.seen = append(s.seen, false)
	return Lit(len(s.truth) - 2)
}

// Add adds a clause of distinct literals, which the current assumptions must not falsify.
// It binds at once, but what it forces under those assumptions is not propagated.
func (s *Solver) Add(literals ...Lit) Clause {
	if len(literals) > 2 {
		literals = slices.Clone(literals)
		slices.SortStableFunc(literals, func(a, b Lit) int { return s.falseSince(b) - s.falseSince(a) })
		id := s.watch(literals)
		for _, l := range literals {
			s.literals[l.Not()].weakened = append(s.literals[l.Not()].weakened, id)
		}
		return id
	}
	a, b := literals[0], False
	if len(literals) == 2 {
		b = literals[1]
	}
	id := s.register(nil)
	s.literals[a.Not()].edges = append(s.literals[a.Not()].edges, edge{b, id})
	s.literals[b.Not()].edges = append(s.literals[b.Not()].edges, edge{a, id})
	return id
}

// falseSince is the level at which l became false, or more than any level.
func (s *Solver) falseSince(l Lit) int {
	if s.truth[l.Not()] {
		return int(s.depth[l.Variable()])
	}
	return len(s.levels) + 1
}

func (s *Solver) register(literals []Lit) Clause {
	s.long, s.off = append(s.long, literals), append(s.off, false)
	return Clause(len(s.long) - 1)
}

func (s *Solver) watch(literals []Lit) Clause {
	id := s.register(literals)
	for _, l := range literals[:2] {
		s.literals[l.Not()].watchers = append(s.literals[l.Not()].watchers, id)
	}
	return id
}

// AtMostOne lets at most one of the literals be true. A literal may be in only one such set.
func (s *Solver) AtMostOne(literals []Lit) {
	for _, l := range literals {
		s.literals[l].rivals = literals
	}
}

// Switch turns a clause on or off. No assumption may be open, and Settle must not have seen the clause.
func (s *Solver) Switch(clause Clause, on bool) { s.off[clause] = !on }

// Settle makes permanent what the clauses so far force. They must be satisfiable.
func (s *Solver) Settle() {
	s.propagated = 0
	s.propagate(nil)
}

// Holds reports whether the assumptions have made l true.
func (s *Solver) Holds(l Lit) bool { return s.truth[l] }

// Possible reports whether the assumptions have not made l false.
func (s *Solver) Possible(l Lit) bool { return !s.truth[l.Not()] }

// Decided reports whether the assumptions have given l a value.
func (s *Solver) Decided(l Lit) bool { return s.truth[l] || s.truth[l.Not()] }

// Assume opens a level on which the literals are true, and reports whether propagation
// stays free of conflict. Retract must follow in either case.
func (s *Solver) Assume(literals ...Lit) bool {
	return s.open(literals...) && s.propagate(nil)
}

// Extend is Assume on the level that is open.
func (s *Solver) Extend(literals ...Lit) bool { return s.assert(literals) && s.propagate(nil) }

// Retract closes the newest level.
func (s *Solver) Retract() { s.backtrack(len(s.levels) - 1) }

func (s *Solver) open(literals ...Lit) bool {
	s.levels = append(s.levels, level{len(s.trail), s.repaired})
	return s.assert(literals)
}

func (s *Solver) assert(literals []Lit) bool {
	for _, l := range literals {
		if s.truth[l.Not()] {
			return false
		}
		if !s.truth[l] {
			s.assign(l, decided)
		}
	}
	return true
}

func (s *Solver) assign(l Lit, why cause) {
	s.truth[l] = true
	s.depth[l.Variable()] = int32(len(s.levels))
	s.causes[l.Variable()] = why
	s.trail = append(s.trail, l)
}

// backtrack keeps the first levels.
func (s *Solver) backtrack(levels int) {
	start := s.levels[levels]
	for _, l := range s.trail[start.trail:] {
		s.truth[l] = false
	}
	s.trail, s.levels = s.trail[:start.trail], s.levels[:levels]
	s.propagated, s.repaired = start.trail, start.repaired
}
