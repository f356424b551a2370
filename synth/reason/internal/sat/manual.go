package sat

import "github.com/afmsynth/afmsynth/synth/reason/internal/cnf"

// Push lets a caller lead the search: it decides l, which must have no value yet, and reports
// whether propagation meets no conflict. Pop must follow, whatever the answer.
func (s *Solver) Push(l cnf.Lit) bool {
	s.open(l)
	return s.propagate() == nil
}

// Pop takes back the last Push.
func (s *Solver) Pop() { s.backtrack(len(s.decisions) - 1) }
