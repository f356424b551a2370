package sat

import (
	"math"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// reason says why a literal holds: the place of a clause in the arena or, if negative,
// the complement of the false literal of a two-literal clause.
type reason int32

const noReason reason = math.MinInt32

func because(falsified cnf.Lit) reason { return ^reason(falsified) }

// A clause in the arena is a header and then its literals, of which the first two are watched.
const (
	sizeField   = 0
	glueField   = 1 // the number of levels that a learnt clause spans; 0 for a given one
	searchField = 2 // where the last search for a literal to watch ended
	headerSize  = 3
)

type watch struct {
	clause  reason
	blocker cnf.Lit
}

func (s *Solver) literals(clause reason) []cnf.Lit {
	start := int(clause) + headerSize
	return s.arena[start : start+int(s.arena[clause+sizeField])]
}

// attach adds a clause of two or more literals, and returns it as a reason for its first.
func (s *Solver) attach(clause []cnf.Lit, glue int) reason {
	if len(clause) > 2 {
		return s.store(clause, glue)
	}
	a, b := clause[0], clause[1]
	s.implied[a.Not()] = append(s.implied[a.Not()], b)
	s.implied[b.Not()] = append(s.implied[b.Not()], a)
	return because(b)
}

func (s *Solver) store(clause []cnf.Lit, glue int) reason {
	at := reason(len(s.arena))
	s.arena = append(append(s.arena, cnf.Lit(len(clause)), cnf.Lit(glue), 2), clause...)
	s.watches[clause[0]] = append(s.watches[clause[0]], watch{at, clause[1]})
	s.watches[clause[1]] = append(s.watches[clause[1]], watch{at, clause[0]})
	return at
}

// propagate assigns what follows from the trail. It returns a clause that is false, or nil.
func (s *Solver) propagate() []cnf.Lit {
	for s.head < len(s.trail) {
		l := s.trail[s.head]
		s.head++
		for _, next := range s.implied[l] {
			if !s.holds[next] && !s.imply(l, next) {
				return s.pair[:]
			}
		}
		if int(l) < s.setLits && !s.excludeOthers(l) {
			return s.pair[:]
		}
		if conflict := s.visitWatches(l.Not()); conflict != nil {
			return conflict
		}
	}
	return nil
}

// imply assigns next because of l. If next is false, it leaves their clause in s.pair instead.
func (s *Solver) imply(l, next cnf.Lit) bool {
	if s.holds[next.Not()] {
		s.pair = [2]cnf.Lit{l.Not(), next}
		return false
	}
	s.assign(next, because(l.Not()))
	return true
}

func (s *Solver) excludeOthers(l cnf.Lit) bool {
	for _, set := range s.setIndex.Of(l) {
		for _, other := range s.sets.At(int(set)) {
			if other != l && !s.holds[other.Not()] && !s.imply(l, other.Not()) {
				return false
			}
		}
	}
	return true
}

func (s *Solver) visitWatches(falsified cnf.Lit) (conflict []cnf.Lit) {
	watches, kept := s.watches[falsified], 0
	for _, w := range watches {
		if conflict == nil && !s.holds[w.blocker] {
			clause := s.literals(w.clause)
			other := clause[0] ^ clause[1] ^ falsified
			clause[0], clause[1], w.blocker = other, falsified, other
			switch {
			case s.holds[other]:
			case s.rewatch(w, clause):
				continue
			case s.holds[other.Not()]:
				conflict = clause
			default:
				s.assign(other, w.clause)
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[falsified] = watches[:kept]
	return conflict
}

// rewatch moves the watch on clause[1] to a literal that is not false.
// Resuming where the last search ended keeps a long clause from costing its length squared.
func (s *Solver) rewatch(w watch, clause []cnf.Lit) bool {
	at := int(s.arena[w.clause+searchField])
	for range len(clause) - 2 {
		if l := clause[at]; !s.holds[l.Not()] {
			clause[1], clause[at] = l, clause[1]
			s.arena[w.clause+searchField] = cnf.Lit(at)
			s.watches[l] = append(s.watches[l], w)
			return true
		}
		if at++; at == len(clause) {
			at = 2
		}
	}
	return false
}
