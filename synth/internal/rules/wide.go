package rules

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// ruler is the tests of a wide attribute. They are single values, or they nest from one end of the
// chain, so the rules on them follow from the least and the greatest value among some rows.
type ruler struct {
	*attribute
	factors []*factor
	// exactly, upTo and from give, by rank, the index of the tightest test of that kind that holds, or none.
	exactly, upTo, from []int32
	// rising and falling index the tests that start and that end the chain, narrowest first.
	rising, falling []int32
}

const none = -1

// hull is the least and the greatest rank among some rows.
type hull struct{ low, high int32 }

var noRows = hull{math.MaxInt32, -1}

func (h hull) join(other hull) hull { return hull{min(h.low, other.low), max(h.high, other.high)} }

func (h hull) within(span logic.Span) bool { return span.Low <= h.low && h.high <= span.High }

func (v *vocabulary) newRuler(a *attribute) *ruler {
	unset := slices.Repeat([]int32{none}, len(a.scale.Values))
	r := &ruler{attribute: a, factors: v.testFactors(a), exactly: unset, upTo: slices.Clone(unset), from: slices.Clone(unset)}
	last := int32(a.scale.Chain - 1)
	for i, f := range r.factors {
		f.opposite = f.complement
		if f.span.Low == f.span.High {
			r.exactly[f.span.Low] = int32(i)
		}
		if f.span.Low == 0 && f.span.High <= last {
			r.upTo[f.span.High], r.rising = int32(i), append(r.rising, int32(i))
		}
		if f.span.High == last {
			r.from[f.span.Low], r.falling = int32(i), append(r.falling, int32(i))
		}
	}
	slices.Reverse(r.falling)
	for rank := int32(1); rank <= last; rank++ {
		if r.from[rank] == none {
			r.from[rank] = r.from[rank-1]
		}
		if r.upTo[last-rank] == none {
			r.upTo[last-rank] = r.upTo[last-rank+1]
		}
	}
	return r
}

// tightest gives up to two tests that hold throughout a hull and imply all others that do.
func (r *ruler) tightest(h hull) [2]int32 {
	if h.low == h.high && r.exactly[h.low] != none {
		return [2]int32{r.exactly[h.low], none}
	}
	if int(h.high) >= r.scale.Chain {
		return [2]int32{none, none}
	}
	return [2]int32{r.upTo[h.high], r.from[h.low]}
}

// wider gives up to two tests that a test implies and that imply all others that it does.
func (r *ruler) wider(test int) [2]int32 {
	span, wider := r.tests[test].span, [2]int32{none, none}
	if int(span.High) >= r.scale.Chain {
		return wider
	}
	if wider[0] = r.upTo[span.High]; int(wider[0]) == test {
		wider[0] = none
		if int(span.High)+1 < r.scale.Chain {
			wider[0] = r.upTo[span.High+1]
		}
	}
	if wider[1] = r.from[span.Low]; int(wider[1]) == test {
		wider[1] = none
		if span.Low > 0 {
			wider[1] = r.from[span.Low-1]
		}
	}
	return wider
}

// fold gives each test the join of what byRank says of its values.
func fold[Summary any](r *ruler, byRank []Summary, join func(a, b Summary) Summary) []Summary {
	byTest := make([]Summary, len(r.tests))
	for rank, test := range r.exactly {
		if test != none {
			byTest[test] = byRank[rank]
		}
	}
	rank, sum := 0, byRank[0]
	for _, test := range r.rising {
		for ; rank <= int(r.tests[test].span.High); rank++ {
			sum = join(sum, byRank[rank])
		}
		byTest[test] = sum
	}
	rank = r.scale.Chain - 1
	sum = byRank[max(rank, 0)]
	for _, test := range r.falling {
		for ; rank >= int(r.tests[test].span.Low); rank-- {
			sum = join(sum, byRank[rank])
		}
		byTest[test] = sum
	}
	return byTest
}

// appendWideRules adds the rules that have a test of a wide attribute on either side,
// less those that a wider premise has too.
func (v *vocabulary) appendWideRules(ctx context.Context, found []rule, o *order) ([]rule, error) {
	rulers := make([]*ruler, len(v.wide))
	for i, a := range v.wide {
		rulers[i] = v.newRuler(a)
	}
	for _, r := range rulers {
		found = o.appendClassesToRuler(found, r)
		found = o.appendRulerToClasses(found, r)
		for _, other := range rulers {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if other != r {
				found = appendRulerToRuler(found, r, other)
			}
		}
	}
	return found, nil
}

// appendBounds adds the tightest bounds that a premise, whose rows have hulls[own], puts on r,
// unless one of the wider premises puts the same.
func (r *ruler) appendBounds(found []rule, premise *factor, own int, hulls []hull, wider []int32) []rule {
	for _, test := range r.tightest(hulls[own]) {
		if test != none && !slices.ContainsFunc(wider, func(w int32) bool { return w != none && hulls[w].within(r.tests[test].span) }) {
			found = append(found, betweenClasses(premise, r.factors[test]))
		}
	}
	return found
}

func (o *order) appendClassesToRuler(found []rule, r *ruler) []rule {
	hulls := make([]hull, len(o.classes))
	parallel.Ranges(len(hulls), 16, func(from, to int) {
		for k := from; k < to; k++ {
			h := noRows
			for row := range o.classes[k].speaker().rows.All() {
				rank := int32(r.rank(row))
				h = h.join(hull{rank, rank})
			}
			hulls[k] = h
		}
	})
	for k, c := range o.classes {
		found = r.appendBounds(found, c.speaker(), k, hulls, slices.Concat(c.covers, c.statedCovers))
	}
	return found
}

func appendRulerToRuler(found []rule, from, to *ruler) []rule {
	byRank := slices.Repeat([]hull{noRows}, len(from.scale.Values))
	for row := range from.Codes.Len() {
		own, rank := &byRank[from.rank(row)], int32(to.rank(row))
		*own = own.join(hull{rank, rank})
	}
	hulls := fold(from, byRank, hull.join)
	for test, premise := range from.factors {
		wider := from.wider(test)
		found = to.appendBounds(found, premise, test, hulls, wider[:])
	}
	return found
}

func (o *order) appendRulerToClasses(found []rule, r *ruler) []rule {
	byRank := make([]bitSet, len(r.scale.Values))
	for rank := range byRank {
		byRank[rank] = matrix.AllRows(len(o.classes))
	}
	for row := range o.matrix.Rows {
		byRank[r.rank(row)].Intersect(o.holding.at(row))
	}
	implied := fold(r, byRank, func(a, b bitSet) bitSet {
		if a.SubsetOf(b) {
			return a
		}
		both := slices.Clone(a)
		both.Intersect(b)
		return both
	})
	open := matrix.NewRowSet(len(o.classes))
	for test, premise := range r.factors {
		copy(open, implied[test])
		for _, w := range r.wider(test) {
			if w != none {
				open.Subtract(implied[w])
			}
		}
		for k := range open.All() {
			if open.Has(k) {
				found = append(found, betweenClasses(premise, o.classes[k].speaker()))
				o.classes[k].removeAbove(open)
			}
		}
	}
	return found
}
