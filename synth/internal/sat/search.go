package sat

import (
	"math"
	"slices"
)

// Reference is a solution of the clauses that are on.
type Reference interface{ Holds(Lit) bool }

// Outcome is the answer to a question.
type Outcome uint8

// The outcomes. Unknown means that the question was too hard.
const (
	Unknown Outcome = iota
	Satisfiable
	Unsatisfiable
)

const (
	// Most questions are settled by following flips alone. One that keeps
	// running into conflicts that way is better off with full propagation.
	lazyConflicts = 3
	maxSteps      = 20_000_000
)

// Solve reports whether the clauses, the open assumptions and the literals can all hold.
// The reference must satisfy the open assumptions. The solver is left as it was.
func (s *Solver) Solve(reference Reference, literals ...Lit) Outcome {
	return s.SolveWithin(maxSteps, reference, literals...)
}

// SolveWithin is Solve, but gives up sooner if it has only so many steps.
func (s *Solver) SolveWithin(steps int, reference Reference, literals ...Lit) Outcome {
	deadline := s.Steps + min(steps, maxSteps)
	if outcome := s.attempt(reference, reference, lazyConflicts, deadline, literals); outcome != Unknown {
		return outcome
	}
	return s.attempt(reference, nil, math.MaxInt, deadline, literals)
}

// Flips lists, rising, the literals in which the solution that Solve last found differs from its reference.
func (s *Solver) Flips(reference Reference) []Lit {
	flips := slices.DeleteFunc(slices.Clone(s.solution), reference.Holds)
	slices.Sort(flips)
	return flips
}

// attempt is conflict-driven clause learning. What it learns is forgotten at the end,
// since it rests on the assumptions and on clauses that may be switched off later.
func (s *Solver) attempt(reference, skipped Reference, conflicts, deadline int, literals []Lit) Outcome {
	outer, given := len(s.levels), len(s.long)
	defer func() {
		s.backtrack(outer)
		s.forget(given)
	}()
	start := len(s.trail)
	s.repaired = start
	if !s.open(literals...) {
		return Unsatisfiable
	}
	for {
		switch {
		case s.propagate(skipped):
			if !s.repair(reference) {
				s.solution = append(s.solution[:0], s.trail[start:]...)
				return Satisfiable
			}
		case len(s.levels) == outer+1:
			return Unsatisfiable
		case conflicts == 0 || s.Steps > deadline:
			return Unknown
		default:
			conflicts--
			s.learn(outer + 1)
		}
	}
}

// repair decides a literal of some clause that a flip has left unsatisfied.
// It returns false if there is none: the trail, laid over the reference, is a solution.
func (s *Solver) repair(reference Reference) bool {
	for ; s.repaired < len(s.trail); s.repaired++ {
		l := s.trail[s.repaired]
		weakened := s.literals[l].weakened
		if len(weakened) == 0 || reference.Holds(l) {
			continue
		}
		for _, id := range weakened {
			if remedy, needed := s.remedy(id, reference); needed {
				s.open(remedy)
				return true
			}
		}
	}
	return false
}

// remedy picks the open literal with the fewest consequences, unless the clause is satisfied.
func (s *Solver) remedy(id Clause, reference Reference) (best Lit, needed bool) {
	if s.off[id] {
		return 0, false
	}
	for _, l := range s.long[id] {
		s.Steps++
		switch {
		case !s.Possible(l):
		case s.truth[l] || reference.Holds(l):
			return 0, false
		case !needed || len(s.literals[l].edges) < len(s.literals[best].edges):
			best, needed = l, true
		}
	}
	return best, needed
}

// learn resolves the conflict to its first unique implication point and jumps back,
// but not below base, whose literals count as facts.
func (s *Solver) learn(base int) {
	learned := s.analyse(base)
	target := base
	for i, l := range learned[1:] {
		s.seen[l.Variable()] = false
		if depth := int(s.depth[l.Variable()]); depth > target {
			target = depth
			learned[1], learned[i+1] = l, learned[1]
		}
	}
	s.backtrack(target)
	why := decided
	if len(learned) > 1 {
		why = cause{clause: s.watch(learned)}
	}
	s.assign(learned[0], why)
}

// analyse returns the clause to learn, its asserting literal first. The others stay marked as seen.
func (s *Solver) analyse(base int) []Lit {
	learned, pending := []Lit{False}, 0
	resolved, reason := True, s.conflict
	for at := len(s.trail) - 1; ; at-- {
		s.Steps += len(reason)
		for _, l := range reason {
			v := l.Variable()
			if l == resolved || s.seen[v] || int(s.depth[v]) <= base {
				continue
			}
			s.seen[v] = true
			if int(s.depth[v]) == len(s.levels) {
				pending++
			} else {
				learned = append(learned, l)
			}
		}
		for !s.seen[s.trail[at].Variable()] {
			at--
		}
		resolved = s.trail[at]
		s.seen[resolved.Variable()] = false
		if pending--; pending == 0 {
			learned[0] = resolved.Not()
			return learned
		}
		if why := s.causes[resolved.Variable()]; why.clause == noClause {
			s.conflict = append(s.conflict[:0], why.by.Not())
			reason = s.conflict
		} else {
			reason = s.long[why.clause]
		}
	}
}

// forget drops all but the first clauses.
func (s *Solver) forget(clauses int) {
	for _, literals := range s.long[clauses:] {
		for _, l := range literals[:2] {
			state := &s.literals[l.Not()]
			state.watchers = slices.DeleteFunc(state.watchers, func(id Clause) bool { return int(id) >= clauses })
		}
	}
	s.long, s.off = s.long[:clauses], s.off[:clauses]
}
