// Package logic states a diagram as clauses, so that the rules and Φ can ask what it implies.
package logic

import (
	"cmp"
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/synth/value"
)

// Scale ranks an attribute's values so that each comparison holds of an interval,
// wherever the order allows that. It is not safe for concurrent use.
type Scale struct {
	// Values lists the domain by rank.
	Values []value.Value
	// Chain counts the first values, which rise. The rest are related to nothing, unless Partial.
	Chain int
	// Partial is set if the order is more than one chain. Chain is then 0.
	Partial bool

	order *value.Order
	ranks []int32 // by code; nil if ranks are codes
	loose map[value.Value]int
}

// NewScale ranks a matrix attribute's domain.
func NewScale(domain value.Domain) *Scale {
	s := &Scale{Values: domain.Values, order: domain.Order}
	s.Chain = sort.Search(len(s.Values), func(i int) bool { return !s.Values[i].IsNumber() })
	switch chains := domain.Order.Chains(); {
	case len(chains) == 1 && s.Chain == 0:
		s.follow(chains[0])
	case len(chains) > 0:
		s.Chain, s.Partial = 0, true
	}
	return s
}

func (s *Scale) follow(chain []string) {
	fromEnd := make(map[string]int, len(chain))
	for i, text := range chain {
		fromEnd[text] = len(chain) - i
	}
	byCode := s.Values
	codes := make([]int, len(byCode))
	for code, v := range byCode {
		codes[code] = code
		if fromEnd[v.String()] > 0 {
			s.Chain++
		}
	}
	slices.SortStableFunc(codes, func(a, b int) int {
		return cmp.Compare(fromEnd[byCode[b].String()], fromEnd[byCode[a].String()])
	})
	s.Values, s.ranks = make([]value.Value, len(codes)), make([]int32, len(codes))
	for rank, code := range codes {
		s.Values[rank], s.ranks[code] = byCode[code], int32(rank)
	}
}

// Cells gives the cell of each value, by its index in the domain.
func (s *Scale) Cells(cells Cells) []int32 {
	byRank := make([]int32, len(s.Values))
	for cell := range cells.Len() {
		for rank := cells[cell]; rank < cells[cell+1]; rank++ {
			byRank[rank] = int32(cell)
		}
	}
	if s.ranks == nil {
		return byRank
	}
	byCode := make([]int32, len(byRank))
	for code, rank := range s.ranks {
		byCode[code] = byRank[rank]
	}
	return byCode
}

// Rank gives the rank of a value from its index in the domain.
func (s *Scale) Rank(code int) int {
	if s.ranks == nil {
		return code
	}
	return int(s.ranks[code])
}

// Span is the set of values x for which "x op literal" holds.
func (s *Scale) Span(op value.Op, literal value.Value) Span {
	if s.Partial {
		return SpanOf(len(s.Values), func(rank int) bool { return s.order.Holds(s.Values[rank], op, literal) })
	}
	below, equal, related := s.locate(literal)
	if !related {
		if rank, known := s.looseRank(literal); known && op.Accepts(0) {
			return Interval(rank, rank)
		}
		return emptySpan
	}
	upTo := below
	if equal {
		upTo++
	}
	switch op {
	case value.Less:
		return Interval(0, below-1)
	case value.LessOrEqual:
		return Interval(0, upTo-1)
	case value.Greater:
		return Interval(upTo, s.Chain-1)
	case value.GreaterOrEqual:
		return Interval(below, s.Chain-1)
	}
	return Interval(below, upTo-1)
}

// locate counts the values of the chain that are below v, if the order relates v to them at all.
func (s *Scale) locate(v value.Value) (below int, equal, related bool) {
	chain := s.Values[:s.Chain]
	switch {
	case len(chain) == 0:
	case v.IsNumber():
		below, equal = slices.BinarySearchFunc(chain, v, value.Compare)
		return below, equal, chain[0].IsNumber()
	case s.order.Holds(chain[0], value.LessOrEqual, v) || s.order.Holds(chain[0], value.Greater, v):
		below = sort.Search(len(chain), func(rank int) bool { return !s.order.Holds(chain[rank], value.Less, v) })
		return below, below < len(chain) && chain[below] == v, true
	}
	return 0, false, false
}

// looseRank finds a value outside the chain.
func (s *Scale) looseRank(v value.Value) (int, bool) {
	if s.loose == nil {
		s.loose = make(map[value.Value]int, len(s.Values)-s.Chain)
		for rank := s.Chain; rank < len(s.Values); rank++ {
			s.loose[s.Values[rank]] = rank
		}
	}
	rank, known := s.loose[v]
	return rank, known
}
