package cnf

import (
	"cmp"
	"slices"
)

// MaxWeight bounds the size of a sum's weights taken together, so that nothing overflows.
const MaxWeight = 1 << 61

// Term is a literal that adds its weight to a sum where it holds.
type Term struct {
	Lit    Lit
	Weight int64
}

// Span is the whole numbers from Low to High.
type Span struct{ Low, High int64 }

// Sum says that Holds is true just when the terms add up to a number in one of the spans.
type Sum struct {
	Holds Lit
	// Terms have distinct variables and positive weights with no common factor. The heaviest is first.
	Terms []Term
	// Spans rise, have gaps between them, and lie within 0 and Total.
	Spans []Span
	Total int64
}

// NewSum puts any terms, constants too, and rising spans into the form of a Sum. It reorders terms.
func NewSum(holds Lit, terms []Term, spans []Span) Sum {
	s, offset, factor := Sum{Holds: holds}, int64(0), int64(0)
	slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Lit, b.Lit) })
	for len(terms) > 0 {
		merged := Term{Lit: Positive(terms[0].Lit.Var())}
		for ; len(terms) > 0 && terms[0].Lit.Var() == merged.Lit.Var(); terms = terms[1:] {
			if terms[0].Lit.Negative() {
				offset, merged.Weight = offset+terms[0].Weight, merged.Weight-terms[0].Weight
			} else {
				merged.Weight += terms[0].Weight
			}
		}
		if merged.Lit == True || merged.Weight < 0 {
			offset, merged = offset+merged.Weight, Term{merged.Lit.Not(), -merged.Weight}
		}
		if merged.Lit != False && merged.Weight > 0 {
			s.Terms, s.Total, factor = append(s.Terms, merged), s.Total+merged.Weight, gcd(factor, merged.Weight)
		}
	}
	factor = max(factor, 1)
	for _, span := range spans {
		low, high := max(span.Low, offset), min(span.High, offset+s.Total)
		if low > high {
			continue
		}
		low, high = (low-offset+factor-1)/factor, (high-offset)/factor
		if last := len(s.Spans) - 1; last >= 0 && s.Spans[last].High+1 >= low {
			s.Spans[last].High = max(s.Spans[last].High, high)
		} else if low <= high {
			s.Spans = append(s.Spans, Span{low, high})
		}
	}
	for i := range s.Terms {
		s.Terms[i].Weight /= factor
	}
	s.Total /= factor
	slices.SortStableFunc(s.Terms, func(a, b Term) int { return cmp.Compare(b.Weight, a.Weight) })
	return s
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Gaps gives the spans in which Holds is false.
func (s Sum) Gaps() []Span {
	var gaps []Span
	next := int64(0)
	for _, span := range append(slices.Clip(s.Spans), Span{s.Total + 1, s.Total + 1}) {
		if span.Low > next {
			gaps = append(gaps, Span{next, span.Low - 1})
		}
		next = span.High + 1
	}
	return gaps
}

// Replace gives the sum over other literals.
func (s Sum) Replace(with func(Lit) Lit) Sum {
	terms := make([]Term, len(s.Terms))
	for i, term := range s.Terms {
		terms[i] = Term{with(term.Lit), term.Weight}
	}
	return NewSum(with(s.Holds), terms, s.Spans)
}
