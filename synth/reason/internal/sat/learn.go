package sat

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const (
	firstReduction  = 2000
	keptGlue        = 3 // learnt clauses that span no more levels are kept for ever
	restartInterval = 20
	minimiseDepth   = 50
)

type mark uint8

const (
	unseen mark = iota
	inClause
	removable
	needed
)

// analysis is the working memory of clause learning.
type analysis struct {
	seen   []mark
	marked []int32
	learnt []cnf.Lit
	levels []int32
	pair   [2]cnf.Lit

	recentGlue, usualGlue int // moving averages, times 1<<16
	lastRestart           int
	reductions            int
}

// learn derives a clause from a conflict, jumps back and asserts it.
func (s *Solver) learn(conflict []cnf.Lit) {
	s.conflicts++
	if len(s.decisions) == 0 {
		s.void = true
		return
	}
	s.resolve(conflict)
	s.bumpAll(s.marked)
	s.learnt = append(s.learnt[:1], slices.DeleteFunc(s.learnt[1:], func(l cnf.Lit) bool { return s.follows(l.Var(), 0) })...)
	s.unmark()

	glue := s.glue()
	s.recentGlue += (glue<<16 - s.recentGlue) / min(32, s.conflicts)
	s.usualGlue += (glue<<16 - s.usualGlue) / min(4096, s.conflicts)
	floor := 0
	if len(s.decisions) > len(s.kept) {
		floor = len(s.kept)
	}
	if len(s.learnt) == 1 && floor == 0 {
		s.backtrack(0)
		s.assign(s.learnt[0], noReason)
		return
	}
	if len(s.learnt) == 1 {
		s.learnt = append(s.learnt, cnf.False) // above level 0, a literal needs a reason
	}
	for i, l := range s.learnt[2:] {
		if s.level[l.Var()] > s.level[s.learnt[1].Var()] {
			s.learnt[1], s.learnt[i+2] = l, s.learnt[1]
		}
	}
	s.backtrack(max(floor, int(s.level[s.learnt[1].Var()])))
	s.assign(s.learnt[0], s.attach(s.learnt, glue))
}

func (s *Solver) unmark() {
	for _, v := range s.marked {
		s.seen[v] = unseen
	}
	s.marked = s.marked[:0]
}

// resolve leaves in s.learnt the clause of the first unique implication point, that literal first.
func (s *Solver) resolve(clause []cnf.Lit) {
	s.learnt = append(s.learnt[:0], cnf.False)
	var single [1]cnf.Lit
	for pending, at := 0, len(s.trail)-1; ; at-- {
		for _, l := range clause {
			v := l.Var()
			if s.seen[v] != unseen || s.level[v] == 0 {
				continue
			}
			s.seen[v], s.marked = inClause, append(s.marked, int32(v))
			if int(s.level[v]) == len(s.decisions) {
				pending++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		for s.seen[s.trail[at].Var()] == unseen {
			at--
		}
		if pending--; pending == 0 {
			s.learnt[0] = s.trail[at].Not()
			return
		}
		clause = s.causes(s.trail[at].Var(), &single)
	}
}

// causes returns the false literals that forced v.
func (s *Solver) causes(v int, single *[1]cnf.Lit) []cnf.Lit {
	if why := s.reason[v]; why >= 0 {
		return s.literals(why)[1:]
	}
	single[0] = cnf.Lit(^s.reason[v])
	return single[:]
}

// follows reports whether v's value follows from the other literals of the learnt clause.
func (s *Solver) follows(v, depth int) bool {
	if s.reason[v] == noReason || depth > minimiseDepth {
		return false
	}
	var single [1]cnf.Lit
	for _, l := range s.causes(v, &single) {
		cause := l.Var()
		if s.level[cause] == 0 {
			continue
		}
		if s.seen[cause] == unseen {
			s.seen[cause], s.marked = needed, append(s.marked, int32(cause))
			if s.follows(cause, depth+1) {
				s.seen[cause] = removable
			}
		}
		if s.seen[cause] == needed {
			return false
		}
	}
	return true
}

func (s *Solver) glue() int {
	s.levels = s.levels[:0]
	for _, l := range s.learnt {
		s.levels = append(s.levels, s.level[l.Var()])
	}
	slices.Sort(s.levels)
	return len(slices.Compact(s.levels))
}

// tidy restarts when recent clauses are worse than usual, and now and then forgets clauses.
func (s *Solver) tidy(assumptions int) {
	if s.conflicts >= s.nextReduction {
		s.backtrack(0)
		s.reduce()
		s.reductions++
		s.nextReduction = s.conflicts + firstReduction + 300*s.reductions
	} else if s.conflicts >= s.lastRestart+restartInterval && 10*s.recentGlue > 11*s.usualGlue {
		s.backtrack(assumptions)
		s.lastRestart = s.conflicts
	}
}

// reduce drops satisfied clauses and the worse half of the learnt ones. It runs at level 0,
// where no reason is needed any more.
func (s *Solver) reduce() {
	var kept, doubtful []reason
	for at := reason(0); int(at) < len(s.arena); at += headerSize + reason(s.arena[at+sizeField]) {
		switch {
		case slices.ContainsFunc(s.literals(at), s.Holds):
		case s.arena[at+glueField] <= keptGlue:
			kept = append(kept, at)
		default:
			doubtful = append(doubtful, at)
		}
	}
	slices.Reverse(doubtful)
	slices.SortStableFunc(doubtful, func(a, b reason) int { return int(s.arena[a+glueField] - s.arena[b+glueField]) })
	kept = append(kept, doubtful[:len(doubtful)/2]...)
	slices.Sort(kept)

	old := Solver{arena: s.arena}
	s.arena = make([]cnf.Lit, 0, len(old.arena))
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	for _, at := range kept {
		s.store(old.literals(at), int(old.arena[at+glueField]))
	}
}
