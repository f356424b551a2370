package lean

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// findTriples keeps the clauses of three features that decide what the shorter statements left open.
func (s *search) findTriples(ctx context.Context, nodes []node) {
	clear(s.described)
	for _, n := range nodes {
		if ctx.Err() != nil || s.steps > tripleSteps || !s.isFeature(n[0]) {
			return
		}
		for {
			var candidates []candidate
			for _, f := range n {
				if s.cost(f) > s.triplePrice.bits+s.triplePrice.margin {
					candidates = s.appendTriples(s.appendTriples(candidates, positive(f)), negative(f))
				}
			}
			best := s.mostProfitable(candidates)
			if best == nil {
				break
			}
			s.keep(n, *best)
		}
		for _, f := range n {
			s.described.Add(int(positive(f)))
			s.described.Add(int(negative(f)))
		}
	}
}

// appendTriples tries each second literal with the few first ones that the target shuns the most.
func (s *search) appendTriples(candidates []candidate, target literal) []candidate {
	pool := s.largeEnough(target, s.triplePrice.bits+s.triplePrice.margin)
	condition, known := make(matrix.RowSet, len(s.sample)), make(matrix.RowSet, len(s.sample))
	for _, first := range s.shunned(target, pool) {
		for second := range s.apart(intersection(s.rows[target], s.rows[first], s.sample), slices.Clone(pool)) {
			for i := range condition {
				condition[i] = s.rows[first][i] & s.rows[second][i]
				known[i] = s.variables[first.variable()].known[i] & s.variables[second.variable()].known[i]
			}
			s.steps += 4 * len(condition)
			if evidence := s.weigh(target, condition, known); s.triplePrice.profit(evidence) > 0 && s.needs(target, first, second) && s.needs(target, second, first) {
				candidates = append(candidates, candidate{target: target, condition: []literal{first, second}, evidence: evidence, price: s.triplePrice})
			}
		}
	}
	return candidates
}

// needs reports whether a literal of a triple has evidence of its own, in the rows of the other.
// Else the triple is an almost true rule, and the literal only happens to leave out its exceptions.
func (s *search) needs(target, l, other literal) bool {
	within := intersection(s.rows[other], s.variables[other.variable()].known, s.variables[l.variable()].known)
	return s.weigh(target, s.rows[l], within).Bits > s.naming+s.triplePrice.margin
}

// shunned lists the literals with which the target holds least often in its open rows, yet does somewhere.
func (s *search) shunned(target literal, pool matrix.RowSet) []literal {
	type lead struct {
		literal
		deviation float64
	}
	open := s.open[target.variable()]
	having, anywhere := intersection(open, s.rows[target]), intersection(s.sample, s.rows[target])
	size, share := open.Count(), float64(having.Count())/float64(open.Count())
	var leads []lead
	for i := range pool.All() {
		s.steps += 2 * len(open)
		meeting := shared(open, s.rows[i])
		if meeting == 0 || meeting == size {
			continue
		}
		spread := math.Sqrt(float64(meeting*(size-meeting)) / float64(size) * share * (1 - share))
		if deviation := rounded((share*float64(meeting) - float64(shared(having, s.rows[i]))) / spread); deviation > 1 && anywhere.FirstShared(s.rows[i]) >= 0 {
			leads = append(leads, lead{literal(i), deviation})
		}
	}
	slices.SortStableFunc(leads, func(a, b lead) int { return cmp.Compare(b.deviation, a.deviation) })
	literals := make([]literal, min(len(leads), tripleLeads))
	for i := range literals {
		literals[i] = leads[i].literal
	}
	return literals
}
