package sat

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const none int32 = -1

// queue orders the variables by their last use in a conflict. Unlike a heap, it costs nothing
// to put a variable back, which is most of what listing solutions does.
type queue struct {
	links []link
	phase []bool
	// front is the newest variable. Every variable newer than search has a value.
	front, search int32
	clock         int64
}

type link struct {
	newer, older int32
	stamp        int64
}

func (q *queue) init() { q.front, q.search = none, none }

// enqueue adds new variables, so that the lowest is decided first.
func (q *queue) enqueue(from, to int) {
	q.links, q.phase = extend(q.links, to), extend(q.phase, to)
	for v := to - 1; v >= from; v-- {
		q.push(int32(v))
	}
	q.search = q.front
}

func (q *queue) push(v int32) {
	q.clock++
	q.links[v] = link{newer: none, older: q.front, stamp: q.clock}
	if q.front != none {
		q.links[q.front].newer = v
	}
	q.front = v
}

func (q *queue) unlink(v int32) {
	l := q.links[v]
	if l.older != none {
		q.links[l.older].newer = l.newer
	}
	if l.newer != none {
		q.links[l.newer].older = l.older
	} else {
		q.front = l.older
	}
	if q.search == v {
		q.search = l.older
	}
}

// release notes that l no longer holds.
func (q *queue) release(l cnf.Lit) {
	v := int32(l.Var())
	q.phase[v] = !l.Negative()
	if q.search == none || q.links[v].stamp > q.links[q.search].stamp {
		q.search = v
	}
}

// bumpAll moves variables that have values to the front, keeping their order.
func (q *queue) bumpAll(vars []int32) {
	slices.SortFunc(vars, func(a, b int32) int { return cmp.Compare(q.links[a].stamp, q.links[b].stamp) })
	for _, v := range vars {
		q.unlink(v)
		q.push(v)
	}
}

func (s *Solver) assigned(v int32) bool { return s.holds[2*v] || s.holds[2*v+1] }

// nextOpen returns the newest variable without a value. Those that are fixed for good leave the queue.
func (s *Solver) nextOpen() int32 {
	for s.search != none && s.assigned(s.search) {
		if s.level[s.search] == 0 {
			s.unlink(s.search)
		} else {
			s.search = s.links[s.search].older
		}
	}
	return s.search
}

// Focus makes the next search decide the variables of lits before all others, the first first.
func (s *Solver) Focus(lits []cnf.Lit) {
	for _, l := range slices.Backward(lits) {
		if v := int32(l.Var()); !s.assigned(v) || s.level[v] > 0 {
			s.unlink(v)
			s.push(v)
		}
	}
	s.search = s.front
}

// Prefer makes the search try l before its opposite, until a conflict teaches otherwise.
func (s *Solver) Prefer(l cnf.Lit) {
	s.backtrack(0)
	s.phase[l.Var()] = !l.Negative()
}
