package lean

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// findTwins ties together the features with the same rows, where that is more than luck or is what their column says.
func (s *search) findTwins(ctx context.Context) error {
	for i := range s.heads {
		s.heads[i] = i
	}
	for _, class := range relation.Classify(s.sampled(func(int) bool { return true })) {
		if class.Count == s.count(root) {
			for _, f := range class.Members {
				s.heads[f] = root
			}
		} else if class.Count > 0 && len(class.Members) > 1 {
			s.tie(class.Members)
		}
	}
	return ctx.Err()
}

// sampled gives the features' rows in the sample, and the root's rows to those that are not wanted.
func (s *search) sampled(wanted func(f int) bool) []matrix.RowSet {
	sets := make([]matrix.RowSet, len(s.matrix.Features))
	for f := range sets {
		if sets[f] = s.sample; wanted(f) {
			sets[f] = intersection(s.sample, s.rows[positive(f)])
		}
	}
	return sets
}

// tie joins each of some features to the first earlier one that it has evidence for.
func (s *search) tie(members []int) {
	features := s.matrix.Features
	isValue := func(f int) bool { return features[f].Kind == matrix.Option && s.count(features[f].Owner) > s.count(f) }
	// A value of a column has its place in a group, so it speaks for its twins.
	slices.SortStableFunc(members, func(a, b int) int { return rank(isValue(b)) - rank(isValue(a)) })
	const mostCompared = 16
	var sets []Twins
	for _, f := range members {
		if features[f].Kind == matrix.Option && !isValue(f) {
			s.heads[f] = s.heads[features[f].Owner]
			continue
		}
		for i := range sets[:min(len(sets), mostCompared)] {
			head := sets[i].Members[0]
			evidence := s.weigh(positive(f), s.rows[negative(head)], s.variables[head].known)
			if price := s.twinPrice(f, head); price.profit(evidence) > 0 {
				s.heads[f], s.StatementBits = head, s.StatementBits+price.bits
				sets[i].Members = append(sets[i].Members, f)
				sets[i].Evidence = afm.Evidence{Basis: afm.BasisRows, Bits: evidence.Bits, Expected: 2 * evidence.Expected}
				sets[i].price = price
				break
			}
		}
		if s.heads[f] == f {
			sets = append(sets, Twins{Members: []int{f}})
		}
	}
	s.Twins = append(s.Twins, slices.DeleteFunc(sets, func(t Twins) bool { return len(t.Members) < 2 })...)
}

func rank(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// likeliestParent gives the tightest feature that f probably stands below, or nil if none is probable.
// Every feature has some parent, so this takes less evidence than a rule. The odds for a parent
// count for those above it too, which are chosen where the rows leave the choice among their children open.
func (s *search) likeliestParent(f int, candidates []candidate) *candidate {
	var edges []*candidate
	top := 0.0
	for i, c := range candidates {
		if parent, isEdge := s.asEdge(c); isEdge && s.isFlag(parent) {
			edges, top = append(edges, &candidates[i]), max(top, c.evidence.Bits)
		}
	}
	odds := func(bits, prior float64) float64 { return prior * math.Exp2(bits-top) }
	total, below := odds(0, s.rootPrior), map[int]float64{}
	var above []int
	for _, c := range edges {
		const negligibleBits = 20
		if c.evidence.Bits < top-negligibleBits {
			continue
		}
		parent := c.condition[0].variable()
		own := odds(c.evidence.Bits, s.parentPrior(f, parent))
		total += own
		above = s.ancestors(above, parent)
		for _, g := range above {
			below[g] += own
		}
	}
	var best *candidate
	for _, c := range edges {
		parent, edge := c.condition[0].variable(), *c
		if probable := rounded(below[parent]/total) >= parentConfidence; !probable || best != nil && edge.evidence.Bits <= best.evidence.Bits {
			continue
		}
		// An edge that only its children's odds carry has no profit of its own, and can pay no margin.
		if edge.price = s.parentPrice(f, parent); edge.price.margin == 0 || edge.profit() > 0 {
			best = &edge
		}
	}
	return best
}

// ancestors lists a feature and those that it is stated to imply. It overwrites found.
func (s *search) ancestors(found []int, f int) []int {
	const most = 32
	found = append(found[:0], f)
	for i := 0; i < len(found) && len(found) < most; i++ {
		for _, parent := range s.parents[found[i]] {
			if !slices.Contains(found, parent) {
				found = append(found, parent)
			}
		}
	}
	return found
}
