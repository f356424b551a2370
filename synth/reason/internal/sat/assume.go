package sat

import "github.com/afmsynth/afmsynth/synth/reason/internal/cnf"

// Keep adds assumptions that every call makes before its own, until Drop. A conflict never jumps
// back over them, so a call costs nothing for each, however many they are.
func (s *Solver) Keep(assumptions ...cnf.Lit) {
	s.backtrack(len(s.kept))
	s.kept = append(s.kept, assumptions...)
}

// Kept is the number of assumptions that Keep has added.
func (s *Solver) Kept() int { return len(s.kept) }

// Drop takes back all but the first n assumptions that Keep has added.
func (s *Solver) Drop(n int) {
	s.kept = s.kept[:n]
	s.backtrack(n)
}

// Failed lists assumptions that cannot hold together, after a call has answered Unsatisfiable.
// It is empty if the formula has no solution at all.
func (s *Solver) Failed() []cnf.Lit {
	if s.void {
		return nil
	}
	failed := []cnf.Lit{s.refuted}
	meet := func(l cnf.Lit) {
		if v := l.Var(); s.seen[v] == unseen && s.level[v] > 0 {
			s.seen[v], s.marked = inClause, append(s.marked, int32(v))
		}
	}
	meet(s.refuted)
	var single [1]cnf.Lit
	for next := 0; next < len(s.marked); next++ {
		v := int(s.marked[next])
		if s.reason[v] == noReason {
			failed = append(failed, s.decisions[s.level[v]-1])
			continue
		}
		for _, l := range s.causes(v, &single) {
			meet(l)
		}
	}
	s.unmark()
	return failed
}

// Consequences lists what propagation makes of l, which must hold in some solution, beyond what
// always holds. No assumption may be kept. The list is valid until the next call.
func (s *Solver) Consequences(l cnf.Lit) []cnf.Lit {
	s.backtrack(0)
	s.propagate()
	s.open(l)
	s.propagate()
	return s.trail[s.starts[0]:]
}
