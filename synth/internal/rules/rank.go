package rules

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// readingOrder puts first the rules that tell a reader the most. It starts from their weights, in whose
// order they must come, and marks down thresholds, as several were tried, and a second word on the same pair.
// Rules on which cells are filled in are more about the table than the products, and those on notes come last.
func (v *vocabulary) readingOrder(rules []rule) []rule {
	type ranked struct {
		rule
		worth int64
	}
	// Whole numbers keep the order the same on every processor.
	const scale = 1 << 8
	order, earlier := make([]ranked, len(rules)), map[[2]int]int64{}
	for i, r := range rules {
		worth := scale * r.weight()
		for _, side := range [...]*factor{r.from, r.to} {
			if side.isThreshold() {
				worth = worth * 2 / 3
			}
			if v.saysOnlyFilled(side) {
				worth /= 4
			}
		}
		if pair := r.variables(); r.from.isThreshold() || r.to.isThreshold() {
			earlier[pair]++
			worth /= earlier[pair] * earlier[pair]
		}
		if r.from.isNote() || r.to.isNote() {
			worth = 0
		}
		order[i] = ranked{r, worth}
	}
	slices.SortStableFunc(order, func(a, b ranked) int { return cmp.Compare(b.worth, a.worth) })
	for i := range order {
		rules[i] = order[i].rule
	}
	return rules
}

func (f *factor) isThreshold() bool { return f.attribute != nil && f.span.Low < f.span.High }

// saysOnlyFilled reports whether a factor says no more than that a cell has a value, or has none.
func (v *vocabulary) saysOnlyFilled(f *factor) bool {
	if f.attribute == nil {
		kind := v.matrix.Features[f.feature].Kind
		return kind == matrix.Choice || kind == matrix.Set
	}
	null := v.nullSpan(f.attribute)
	return !null.Empty() && (f.span == null || f.span.Len() == len(f.attribute.scale.Values)-1 && !null.Within(f.span))
}

func (f *factor) isNote() bool { return f.attribute != nil && f.attribute.Note }

// variables names the two that a rule relates, whichever way it runs. Attributes are negative.
func (r rule) variables() [2]int {
	number := func(f *factor) int {
		if f.attribute != nil {
			return -1 - f.attribute.id
		}
		return int(f.feature)
	}
	a, b := number(r.from), number(r.to)
	return [2]int{min(a, b), max(a, b)}
}
