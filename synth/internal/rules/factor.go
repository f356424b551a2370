package rules

import (
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// factor is one side of a rule: a feature, a negated feature, or a test of an attribute.
type factor struct {
	expr   afm.Expr
	serial int

	feature afm.FeatureID
	negated bool
	// attribute is nil unless the factor is a test.
	attribute *attribute
	span      logic.Span

	// rows is nil for a test of a wide attribute.
	rows matrix.RowSet
	// inside is a row of which the factor holds, and outside one of which it does not.
	inside, outside int
	// support and against count the products of which it holds and does not.
	support, against int
	awkwardness      int

	// complement is the allowed factor that is this one's negation, if there is one.
	// opposite is the speaker of the complement's class, and is set for speakers.
	complement, opposite *factor
	class                int
}

func (v *vocabulary) newFactor(f factor) *factor {
	v.serials++
	f.serial = v.serials
	return &f
}

// featureFactors makes the factors "id" and "!id".
func (v *vocabulary) featureFactors(id afm.FeatureID, total int) (present, absent *factor) {
	all, rows := v.matrix.Features[afm.Root].Rows, v.matrix.Features[id].Rows
	others := matrix.AllRows(v.matrix.Rows)
	others.Subtract(rows)
	inside, outside, support := rows.FirstShared(all), others.FirstShared(all), v.products(rows)
	present = v.newFactor(factor{
		expr: id, feature: id, rows: rows,
		inside: inside, outside: outside, support: support, against: total - support,
	})
	absent = v.newFactor(factor{
		expr: afm.Not{X: id}, feature: id, negated: true, rows: others, awkwardness: 1,
		inside: outside, outside: inside, support: total - support, against: support,
	})
	present.complement, absent.complement = absent, present
	return present, absent
}

// alwaysPresent has the root imply the features that every row has but the tree leaves optional.
func (v *vocabulary) alwaysPresent() []rule {
	if len(v.constant) == 0 {
		return nil
	}
	total := v.products(v.matrix.Features[afm.Root].Rows)
	root, _ := v.featureFactors(afm.Root, total)
	var found []rule
	for _, id := range v.constant {
		present, _ := v.featureFactors(id, total)
		found = append(found, rule{root, present})
	}
	return found
}

// testFactors makes a factor of each of an attribute's tests, in their order, but not their rows.
func (v *vocabulary) testFactors(a *attribute) []*factor {
	size := len(a.scale.Values)
	rowAt, below := v.tally(a)
	factors := make([]*factor, len(a.tests))
	for i, t := range a.tests {
		support := productsIn(t.span, below)
		factors[i] = v.newFactor(factor{
			expr:      afm.Test{Attribute: afm.AttributeID(a.id), Op: t.op, Value: a.Bounds[t.bound]},
			attribute: a, span: t.span,
			inside: int(rowAt[nearestInside(t.span)]), outside: int(rowAt[nearestOutside(t.span)]),
			support: support, against: int(below[size]) - support,
		})
		if t.op != value.Equal && t.span == logic.Interval(0, a.scale.Chain-1) {
			factors[i].awkwardness = 3 // a roundabout way to say "is not null"
		}
	}
	for i, t := range a.tests {
		// The complement of an inner interval has a gap, which only a partial order's tests can have.
		if a.scale.Partial || t.span.Low == 0 || int(t.span.High) == size-1 {
			if j, allowed := a.find(t.span.Complement(size)); allowed {
				factors[i].complement = factors[j]
			}
		}
	}
	return factors
}

// tally gives, by rank, a row that has the value, and the number of products with a lower rank.
func (v *vocabulary) tally(a *attribute) (rowAt, below []int32) {
	rowAt, below = make([]int32, len(a.scale.Values)), make([]int32, len(a.scale.Values)+1)
	for row := range v.matrix.Rows {
		rank := a.rank(row)
		rowAt[rank] = int32(row)
		below[rank+1]++
	}
	for _, r := range v.repeats {
		below[a.rank(r.row)+1] += int32(r.extra)
	}
	for rank := range rowAt {
		below[rank+1] += below[rank]
	}
	return rowAt, below
}

func productsIn(span logic.Span, below []int32) int {
	count := below[span.High+1] - below[span.Low]
	for rank := int(span.Low); !span.Solid() && rank < int(span.High); rank++ {
		if !span.Has(rank) {
			count -= below[rank+1] - below[rank]
		}
	}
	return int(count)
}

// nearestInside is a rank at a span's border. A solver that starts there has the least way to go across it.
func nearestInside(span logic.Span) int32 {
	if span.Low > 0 {
		return span.Low
	}
	return span.High
}

// nearestOutside is a rank next to a span that the span lacks.
func nearestOutside(span logic.Span) int {
	if span.Low > 0 {
		return int(span.Low) - 1
	}
	if span.Solid() {
		return int(span.High) + 1
	}
	rank := 0
	for span.Has(rank) {
		rank++
	}
	return rank
}

// stated reports whether one edge, group or domain of the diagram says that from implies to.
func (v *vocabulary) stated(from, to *factor) bool {
	switch {
	case from.attribute != nil && to.attribute != nil:
		return from.attribute == to.attribute && from.span.Within(to.span)
	case from.attribute != nil:
		return !to.negated && v.sitsOn(from.attribute, to.feature) && !v.nullSpan(from.attribute).Within(from.span)
	case to.attribute != nil:
		return from.negated && v.sitsOn(to.attribute, from.feature) && v.nullSpan(to.attribute).Within(to.span)
	case from.negated:
		return to.negated && v.parent(to.feature) == from.feature
	case to.negated:
		return v.mutexOf[from.feature] != 0 && v.mutexOf[from.feature] == v.mutexOf[to.feature] && from.feature != to.feature
	}
	return v.parent(from.feature) == to.feature
}

func (v *vocabulary) parent(id afm.FeatureID) afm.FeatureID {
	return v.heads[v.diagram.Features[id].Parent]
}

func (v *vocabulary) sitsOn(a *attribute, feature afm.FeatureID) bool {
	return v.heads[v.diagram.Attributes[a.id].Feature] == feature
}

func (v *vocabulary) nullSpan(a *attribute) logic.Span {
	return a.scale.Span(value.Equal, a.Domain.Null)
}
