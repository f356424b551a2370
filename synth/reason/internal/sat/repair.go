package sat

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Solution says, by literal, what holds.
type Solution []bool

// Holds reports whether l is true.
func (s Solution) Holds(l cnf.Lit) bool { return s[l] }

// Set makes the literals true.
func (s Solution) Set(lits ...cnf.Lit) {
	for _, l := range lits {
		s[l], s[l.Not()] = true, false
	}
}

// Solution copies the solution that Solve has just found.
func (s *Solver) Solution() Solution { return slices.Clone(s.holds) }

// repairing is the state of a search that changes a known solution only where it must.
type repairing struct {
	known Solution // nil in other searches
	// checked is the place in the trail up to which no literal has broken a clause of known.
	checked   int
	occurring *cnf.Index
	flips     []cnf.Lit
}

// Repair is Solve for a caller who has a solution in which the kept assumptions hold. It costs
// only as much as the assumptions disturb that one. It returns the literals in which the new solution
// differs, which are valid until the next call. Whatever Add has added must follow from the formula.
func (s *Solver) Repair(ctx context.Context, known Solution, assumptions ...cnf.Lit) (flips []cnf.Lit, possible bool, err error) {
	if s.occurring == nil {
		index := cnf.NewIndex(s.formula.Vars, &s.formula.Clauses)
		s.occurring = &index
	}
	s.known, s.checked = known, 0
	result, err := s.Solve(ctx, assumptions, budget.RepairConflicts)
	s.known = nil
	if result == Unknown && err == nil {
		for v := range s.phase {
			s.phase[v] = known[cnf.Positive(v)]
		}
		result, err = s.Solve(ctx, assumptions, Unlimited)
	}
	if result != Satisfiable {
		return nil, false, err
	}
	s.flips = s.flips[:0]
	for _, l := range s.trail[s.afterKept():] {
		if !known[l] {
			s.flips = append(s.flips, l)
		}
	}
	return s.flips, true, nil
}

// afterKept is the place in the trail after all that the kept assumptions led to.
func (s *Solver) afterKept() int {
	if len(s.starts) > len(s.kept) {
		return int(s.starts[len(s.kept)])
	}
	return len(s.trail)
}

// nextRemedy finds a clause that is false if the open variables keep their known values, and
// returns an open literal of it. Propagation has seen to sets and to clauses of two literals.
func (s *Solver) nextRemedy() (cnf.Lit, bool) {
	for s.checked = max(s.checked, s.afterKept()); s.checked < len(s.trail); s.checked++ {
		l := s.trail[s.checked]
		if s.known[l] {
			continue
		}
		for _, i := range s.occurring.Of(l.Not()) {
			if remedy, needed := s.remedy(s.formula.Clauses.At(int(i))); needed {
				return remedy, true
			}
		}
	}
	return cnf.True, false
}

// remedy picks the open literal with the fewest direct consequences.
func (s *Solver) remedy(clause []cnf.Lit) (best cnf.Lit, needed bool) {
	for _, l := range clause {
		switch {
		case s.holds[l.Not()]:
		case s.holds[l] || s.known[l]:
			return cnf.True, false
		case !needed || len(s.implied[l]) < len(s.implied[best]):
			best, needed = l, true
		}
	}
	return best, needed
}
