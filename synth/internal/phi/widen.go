package phi

import (
	"math/bits"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/logic"
)

// widen makes a cube of the configuration's values of the chosen variables,
// and lets each attribute in it take further values as long as no row gets in.
func (s *shortener) widen(chosen, ranks []int, suspect int) cube {
	forbidden := make(cube, len(chosen))
	var attributes []int
	for at, i := range chosen {
		forbidden[at] = s.variables[i].is(ranks[i])
		switch {
		case s.variables[i].size == 2:
		case i == suspect:
			attributes = slices.Insert(attributes, 0, at)
		default:
			attributes = append(attributes, at)
		}
	}
	exact, widened := slices.Clone(chosen), cube{}
	for turn, at := range attributes {
		i := chosen[at]
		exact = slices.DeleteFunc(exact, func(other int) bool { return other == i })
		taken := s.valuesTaken(s.variables[i], s.without(exact, -1), widened)
		forbidden[at] = s.variables[i].around(ranks[i], taken, turn == 0)
		widened = append(widened, forbidden[at])
	}
	return forbidden
}

// valuesTaken marks the ranks of v in those of the rows that meet some conditions.
func (s *shortener) valuesTaken(v *variable, rows fewRows, conditions cube) []bool {
	taken := make([]bool, v.size)
	s.steps += v.size
	for _, word := range rows {
		s.steps += 2 * bits.OnesCount64(word.bits)
		for ; word.bits != 0; word.bits &= word.bits - 1 {
			row := word.first()
			if !slices.ContainsFunc(conditions, func(c condition) bool { return !c.span.Has(c.rank(row)) }) {
				taken[v.rank(row)] = true
			}
		}
	}
	return taken
}

// around is a wide condition that has a rank and none of the taken ones, which must not be empty.
// It is one that a single literal says, unless it is the main condition of its cube and can only be a list.
func (v *variable) around(rank int, taken []bool, main bool) condition {
	allowed := logic.SpanOf(v.size, func(rank int) bool { return taken[rank] })
	widest := condition{v, allowed}.complement()
	last := v.scale.Chain - 1
	switch low, high := int(allowed.Low), int(allowed.High); {
	case widest.cost() == 1:
		return widest
	case high <= last && rank > high:
		return condition{v, logic.Interval(high+1, v.size-1)}
	case rank < low && low <= last+1:
		return condition{v, logic.Interval(0, low-1)}
	case main:
		return widest
	}
	return v.is(rank)
}
