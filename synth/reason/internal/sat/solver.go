// Package sat is a deterministic CDCL solver made for many small calls: it keeps the part of its
// trail that the next call's assumptions share, and handles at-most-one sets without encoding them.
package sat

import (
	"context"
	"math"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Result is the outcome of a search.
type Result uint8

// The results. Unknown means that the search was stopped.
const (
	Unknown Result = iota
	Satisfiable
	Unsatisfiable
)

// Unlimited is a number of conflicts that no search reaches.
const Unlimited = math.MaxInt

// Solver decides one growing formula under changing assumptions.
type Solver struct {
	holds  []bool // by literal
	level  []int32
	reason []reason
	trail  []cnf.Lit
	head   int
	// starts and decisions give, for each level above 0, its place in the trail and its first literal.
	starts    []int32
	decisions []cnf.Lit
	void      bool
	// kept are the assumptions of the first levels, and refuted is the one that was last found false.
	kept    []cnf.Lit
	refuted cnf.Lit

	formula  *cnf.Simplified
	implied  [][]cnf.Lit
	watches  [][]watch
	arena    []cnf.Lit
	sets     *cnf.Lists
	setIndex cnf.Index
	setLits  int

	queue
	analysis
	repairing
	conflicts, nextReduction, steps, undone int
}

// New makes a solver for f.
func New(f *cnf.Simplified) *Solver {
	s := &Solver{
		void:          f.Void,
		formula:       f,
		implied:       cnf.Implications(f.Vars, &f.Clauses),
		sets:          &f.AtMostOne,
		setIndex:      cnf.NewIndex(f.Vars, &f.AtMostOne),
		setLits:       2 * f.Vars,
		nextReduction: firstReduction,
	}
	s.init()
	s.Grow(f.Vars)
	copy(s.holds, f.Fixed)
	for _, clause := range f.Clauses.All() {
		if len(clause) > 2 {
			s.store(clause, 0)
		}
	}
	return s
}

// Grow makes room for vars variables in all.
func (s *Solver) Grow(vars int) {
	old := len(s.level)
	s.holds = extend(s.holds, 2*vars)
	s.implied = extend(s.implied, 2*vars)
	s.watches = extend(s.watches, 2*vars)
	s.level = extend(s.level, vars)
	s.reason = extend(s.reason, vars)
	s.seen = extend(s.seen, vars)
	s.enqueue(old, vars)
}

func extend[T any](items []T, size int) []T { return append(items, make([]T, size-len(items))...) }

// Add adds a clause that names no variable twice.
func (s *Solver) Add(clause ...cnf.Lit) {
	s.backtrack(0)
	open := s.learnt[:0]
	for _, l := range clause {
		if s.holds[l] {
			return
		}
		if !s.holds[l.Not()] {
			open = append(open, l)
		}
	}
	s.learnt = open
	switch len(open) {
	case 0:
		s.void = true
	case 1:
		s.assign(open[0], noReason)
	default:
		s.attach(open, 0)
	}
}

// Holds reports whether l is true in the solution that the last call found.
func (s *Solver) Holds(l cnf.Lit) bool { return s.holds[l] }

// Conflicts is the number of conflicts in all calls so far.
func (s *Solver) Conflicts() int { return s.conflicts }

// Assignments is the number of values given in all calls so far, which measures their work.
func (s *Solver) Assignments() int { return s.undone + len(s.trail) }

// Solve looks for a solution in which the assumptions hold. It gives up after maxConflicts
// conflicts, and fails only when ctx ends.
func (s *Solver) Solve(ctx context.Context, assumptions []cnf.Lit, maxConflicts int) (Result, error) {
	shared, own := 0, s.decisions[min(len(s.kept), len(s.decisions)):]
	for shared < min(len(assumptions), len(own)) && assumptions[shared] == own[shared] {
		shared++
	}
	s.backtrack(len(s.kept) + shared)
	for !s.void {
		if s.steps++; s.steps%256 == 0 && ctx.Err() != nil {
			return Unknown, ctx.Err()
		}
		if conflict := s.propagate(); conflict != nil {
			s.learn(conflict)
			if maxConflicts--; maxConflicts < 0 && !s.void {
				return Unknown, nil
			}
			continue
		}
		s.tidy(len(s.kept) + len(assumptions))
		if result := s.decide(assumptions); result != Unknown {
			return result, nil
		}
	}
	return Unsatisfiable, nil
}

// decide opens a level with the next assumption or a free choice, unless the answer is known.
func (s *Solver) decide(assumptions []cnf.Lit) Result {
	var next cnf.Lit
	switch level := len(s.decisions); {
	case level < len(s.kept):
		next = s.kept[level]
	case level < len(s.kept)+len(assumptions):
		next = assumptions[level-len(s.kept)]
	case s.known != nil:
		var needed bool
		if next, needed = s.nextRemedy(); !needed {
			return Satisfiable
		}
	default:
		v := s.nextOpen()
		if v == none {
			return Satisfiable
		}
		next = cnf.Positive(int(v)).When(s.phase[v])
	}
	if s.holds[next.Not()] {
		s.refuted = next
		return Unsatisfiable
	}
	s.open(next)
	return Unknown
}

func (s *Solver) open(decision cnf.Lit) {
	s.starts = append(s.starts, int32(len(s.trail)))
	s.decisions = append(s.decisions, decision)
	if !s.holds[decision] {
		s.assign(decision, noReason)
	}
}

func (s *Solver) assign(l cnf.Lit, why reason) {
	s.holds[l] = true
	s.level[l.Var()], s.reason[l.Var()] = int32(len(s.decisions)), why
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int) {
	if level >= len(s.decisions) {
		return
	}
	start := int(s.starts[level])
	for _, l := range s.trail[start:] {
		s.holds[l] = false
		s.release(l)
	}
	s.undone += len(s.trail) - start
	s.trail, s.head, s.checked = s.trail[:start], start, 0
	s.starts, s.decisions = s.starts[:level], s.decisions[:level]
}

// Enumerate calls visit once for each solution in which the assumptions hold, until it returns
// false. visit may only call Holds, and no assumption may be kept.
// No blocking clause is kept: a solution is fixed by the
// decisions that led to it, so the next one is sought with the last untried decision flipped.
func (s *Solver) Enumerate(ctx context.Context, assumptions []cnf.Lit, visit func() bool) error {
	path := append([]cnf.Lit(nil), assumptions...)
	var untried []int
	for {
		result, err := s.Solve(ctx, path, Unlimited)
		if err != nil {
			return err
		}
		if result == Satisfiable {
			if !visit() {
				return nil
			}
			s.shorten(len(path))
			for len(path) < len(s.decisions) {
				untried = append(untried, len(path))
				path = append(path, s.decisions[len(path)])
			}
		}
		if len(untried) == 0 {
			return nil
		}
		last := untried[len(untried)-1]
		untried, path = untried[:len(untried)-1], path[:last+1]
		path[last] = path[last].Not()
	}
}

// longPath is the number of decisions above which it pays to look for fewer.
const longPath = 16

// shorten reaches the present solution again, deciding first the members of sets that hold. Each
// of those settles its whole set, where ruling the others out one by one leaves as many to flip.
func (s *Solver) shorten(kept int) {
	if len(s.decisions) <= kept+longPath || s.sets.Len() == 0 {
		return
	}
	var members, others []cnf.Lit
	for _, l := range s.trail[s.starts[kept]:] {
		if int(l) < s.setLits && len(s.setIndex.Of(l)) > 0 {
			members = append(members, l)
		} else {
			others = append(others, l)
		}
	}
	s.backtrack(kept)
	for _, l := range append(members, others...) {
		if !s.holds[l] {
			s.open(l)
			s.propagate() // meets no conflict, as all that it assigns is part of a solution
		}
	}
}
