package rules

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	maxSuggestions = 5
	// chanceLevel is the most that a threshold's chance of turning up in unrelated columns may be.
	chanceLevel = 0.01
)

// SuggestBounds lists, rising, a few values of an ordered attribute that separate products:
// all that have some feature, or all that lack it, lie on one side, and they are too many for chance.
func SuggestBounds(m *matrix.Matrix, attribute int) []value.Value {
	s := newSeparator(m, attribute)
	if s.scale.Chain < 3 {
		return nil
	}
	absent := matrix.NewRowSet(m.Rows)
	for _, feature := range m.Features[1:] {
		copy(absent, s.ordered)
		absent.Subtract(feature.Rows)
		s.consider(feature.Rows)
		s.consider(absent)
	}
	// Each feature gives four tries: present or absent, above or below.
	needed := math.Log(4 * float64(len(m.Features)) / chanceLevel)
	best := slices.SortedFunc(maps.Values(s.cuts), func(a, b cut) int {
		return cmp.Or(cmp.Compare(b.surprise, a.surprise), a.border-b.border)
	})
	var ranks []int
	for _, c := range best {
		// A bound next to the border serves as well, since comparisons may be strict.
		if c.surprise >= needed && len(ranks) < maxSuggestions && !slices.Contains(ranks, c.border) && !slices.Contains(ranks, c.border-1) {
			ranks = append(ranks, c.bound)
		}
	}
	slices.Sort(ranks)
	bounds := make([]value.Value, len(ranks))
	for i, rank := range ranks {
		bounds[i] = s.scale.Values[rank]
	}
	return bounds
}

// cut divides the ranks below border from the rest. bound is the rank beside it that the rows reach,
// and surprise is the negative logarithm of the chance that they all fall on that side.
type cut struct {
	border, bound int
	surprise      float64
}

type separator struct {
	attribute
	// ordered is the rows whose value is in the chain, and below counts, by rank, those with a lower one.
	ordered matrix.RowSet
	below   []int32
	cuts    map[int]cut
}

func newSeparator(m *matrix.Matrix, id int) *separator {
	a := attribute{Attribute: &m.Attributes[id], scale: logic.NewScale(m.Attributes[id].Domain)}
	s := &separator{attribute: a, ordered: matrix.NewRowSet(m.Rows), cuts: map[int]cut{}}
	_, s.below = (&vocabulary{matrix: m}).tally(&a)
	for row := range m.Rows {
		if a.rank(row) < a.scale.Chain {
			s.ordered.Add(row)
		}
	}
	return s
}

func (s *separator) consider(rows matrix.RowSet) {
	chain := s.scale.Chain
	low, high, count := chain, -1, 0
	for row := range rows.All() {
		if rank := s.rank(row); rank < chain {
			low, high, count = min(low, rank), max(high, rank), count+1
		}
		if low == 0 && high == chain-1 {
			return
		}
	}
	if count > 0 {
		s.record(cut{border: low, bound: low}, count, int(s.below[chain]-s.below[low]))
		s.record(cut{border: high + 1, bound: high}, count, int(s.below[high+1]))
	}
}

// record notes a cut that has count rows, drawn from all, among the side rows on one side of it.
func (s *separator) record(c cut, count, side int) {
	all := int(s.below[s.scale.Chain])
	// Rounding keeps the order of near ties the same on every processor.
	c.surprise = math.Round(1000*(logFactorial(all)-logFactorial(all-count)-logFactorial(side)+logFactorial(side-count))) / 1000
	if c.surprise > s.cuts[c.border].surprise {
		s.cuts[c.border] = c
	}
}

func logFactorial(n int) float64 {
	result, _ := math.Lgamma(float64(n + 1))
	return result
}
