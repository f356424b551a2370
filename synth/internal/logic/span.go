package logic

import (
	"slices"
	"strings"
)

// Span is a set of an attribute's values, by rank. Equal sets are equal under ==.
type Span struct {
	// Low and High are the first and the last member. Low is greater in the empty span.
	Low, High int32
	// holes is empty if the span has every rank in between, and else marks with a 1 each that it lacks.
	holes string
}

var emptySpan = Span{Low: 1}

// Interval is the span of the ranks from low to high.
func Interval(low, high int) Span {
	if low > high {
		return emptySpan
	}
	return Span{Low: int32(low), High: int32(high)}
}

// SpanOf is the span of those ranks below size that member accepts.
func SpanOf(size int, member func(rank int) bool) Span {
	low, high := 0, size-1
	for low < size && !member(low) {
		low++
	}
	for high > low && !member(high) {
		high--
	}
	span := Interval(low, high)
	holes := make([]byte, max(high-low+1, 0))
	for i := range holes {
		if !member(low + i) {
			holes[i] = 1
		}
	}
	if slices.Contains(holes, 1) {
		span.holes = string(holes)
	}
	return span
}

// Empty reports whether the span has no member.
func (s Span) Empty() bool { return s.Low > s.High }

// Len is the number of members.
func (s Span) Len() int { return int(s.High-s.Low) + 1 - strings.Count(s.holes, "\x01") }

// Compare orders spans by their first member and then by their last.
func (s Span) Compare(other Span) int {
	switch {
	case s.Low != other.Low:
		return int(s.Low - other.Low)
	case s.High != other.High:
		return int(s.High - other.High)
	}
	return strings.Compare(s.holes, other.holes)
}

// Solid reports whether the span is an interval.
func (s Span) Solid() bool { return s.holes == "" }

// Has reports whether rank is a member.
func (s Span) Has(rank int) bool {
	return int(s.Low) <= rank && rank <= int(s.High) && (s.Solid() || s.holes[rank-int(s.Low)] == 0)
}

// Within reports whether other has every member of s, which must not be empty.
func (s Span) Within(other Span) bool {
	if s.Low < other.Low || s.High > other.High {
		return false
	}
	for rank := int(s.Low); !other.Solid() && rank <= int(s.High); rank++ {
		if s.Has(rank) && !other.Has(rank) {
			return false
		}
	}
	return true
}

// Complement is the span of the other ranks below size.
func (s Span) Complement(size int) Span {
	switch {
	case s.Solid() && s.Low == 0:
		return Interval(int(s.High)+1, size-1)
	case s.Solid() && int(s.High) == size-1:
		return Interval(0, int(s.Low)-1)
	}
	return SpanOf(size, func(rank int) bool { return !s.Has(rank) })
}
