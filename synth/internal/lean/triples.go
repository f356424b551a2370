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
	steps := 0
	for _, n := range nodes {
		if ctx.Err() != nil || steps > tripleSteps || !s.isFeature(n[0]) {
			return
		}
		for {
			var candidates []candidate
			for _, f := range n {
				if s.cost(f) > s.triplePrice.bits+s.triplePrice.margin {
					steps += 2 * s.described.Count() * len(s.sample)
					candidates = s.appendTriples(s.appendTriples(candidates, positive(f)), negative(f))
				}
			}
			best := mostProfitable(candidates)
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
	for _, first := range s.shunned(target) {
		rows := intersection(s.rows[target], s.rows[first], s.sample)
		apart, screened := s.screen(rows)
		condition := make(matrix.RowSet, len(rows))
		for i := range apart.All() {
			second := literal(i)
			if second == first.not() || !screened && rows.FirstShared(s.rows[second]) >= 0 {
				continue
			}
			copy(condition, s.rows[first])
			if condition.Intersect(s.rows[second]); s.open[target.variable()].FirstShared(condition) < 0 {
				continue
			}
			c := candidate{target: target, condition: []literal{first, second}, price: s.triplePrice}
			_, known := s.where(c.condition)
			if c.evidence = s.weigh(target, condition, known); c.profit() > 0 && s.needs(target, first, second) && s.needs(target, second, first) {
				candidates = append(candidates, c)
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

// shunned lists the described literals with which the target holds least often in its open rows, yet does somewhere.
func (s *search) shunned(target literal) []literal {
	type lead struct {
		literal
		deviation float64
	}
	open := s.open[target.variable()]
	having, anywhere := intersection(open, s.rows[target]), intersection(s.sample, s.rows[target])
	size, share := open.Count(), float64(having.Count())/float64(open.Count())
	var leads []lead
	for i := range s.described.All() {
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
