package sat

import "github.com/afmsynth/afmsynth/synth/reason/internal/cnf"

// Push lets a caller lead the search: it decides l, which must have no value yet, and reports
// whether propagation meets no conflict. Pop must follow, whatever the answer.
func (s *Solver) Push(l cnf.Lit) bool {
	s.open(l)
	return s.propagate() == nil
}

// Force adds l to what the last Push led to, and reports whether propagation meets no conflict.
func (s *Solver) Force(l cnf.Lit) bool {
	if s.holds[l] || s.holds[l.Not()] {
		return s.holds[l]
	}
	s.assign(l, noReason)
	return s.propagate() == nil
}

// Pop takes back the last Push.
func (s *Solver) Pop() { s.backtrack(len(s.decisions) - 1) }

// Trail lists what has come to hold, in order. It is valid until the next Pop.
func (s *Solver) Trail() []cnf.Lit { return s.trail }
