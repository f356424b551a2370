package sat

// propagate assigns what the trail forces. On a conflict it fills s.conflict and returns false.
//
// Given a reference, it skips the binary consequences of literals that the reference shares.
// The reference satisfies those too, and a later flip of one meets the same clause from its other end.
func (s *Solver) propagate(skipped Reference) bool {
	for s.propagated < len(s.trail) {
		l := s.trail[s.propagated]
		s.propagated++
		s.Steps++
		state := &s.literals[l]
		if (skipped == nil || !skipped.Holds(l)) && !s.followEdges(l, state) {
			return false
		}
		if len(state.watchers) > 0 && !s.visitWatchers(l, state) {
			return false
		}
	}
	return true
}

func (s *Solver) followEdges(l Lit, state *literalState) bool {
	s.Steps += len(state.edges) + len(state.rivals)
	truth := s.truth
	for _, e := range state.edges {
		if !truth[e.implied] && !s.off[e.clause] && !s.imply(l, e.implied) {
			return false
		}
	}
	for _, rival := range state.rivals {
		if !truth[rival.Not()] && rival != l && !s.imply(l, rival.Not()) {
			return false
		}
	}
	return true
}

func (s *Solver) imply(by, implied Lit) bool {
	if s.truth[implied.Not()] {
		s.conflict = append(s.conflict[:0], by.Not(), implied)
		return false
	}
	s.assign(implied, cause{noClause, by})
	return true
}

func (s *Solver) visitWatchers(l Lit, state *literalState) bool {
	watchers, kept := state.watchers, 0
	s.Steps += 2 * len(watchers)
	for i, id := range watchers {
		literals := s.long[id]
		if literals[0] == l.Not() {
			literals[0], literals[1] = literals[1], literals[0]
		}
		idle := s.truth[literals[0]] || s.off[id]
		if !idle && s.moveWatch(id, literals) {
			continue
		}
		watchers[kept] = id
		kept++
		switch {
		case idle:
		case s.Possible(literals[0]):
			s.assign(literals[0], cause{clause: id})
		default:
			s.conflict = append(s.conflict[:0], literals...)
			state.watchers = watchers[:kept+copy(watchers[kept:], watchers[i+1:])]
			return false
		}
	}
	state.watchers = watchers[:kept]
	return true
}

// moveWatch puts a literal that is not false in second place, if there is one.
func (s *Solver) moveWatch(id Clause, literals []Lit) bool {
	for i := 2; i < len(literals); i++ {
		if l := literals[i]; s.Possible(l) {
			s.Steps += i / 4
			literals[1], literals[i] = l, literals[1]
			s.literals[l.Not()].watchers = append(s.literals[l.Not()].watchers, id)
			return true
		}
	}
	s.Steps += len(literals) / 4
	return false
}
