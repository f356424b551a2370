package rules

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// class is the factors that hold of the same rows. The first speaks for all in rules between classes.
type class struct {
	members []*factor
	// above has the classes with more rows that include this one's: the last words of that set, or none.
	above bitSet
	// covers are the least classes above, rising, less those to which the diagram itself leads.
	// statedCovers has a few of those.
	covers, statedCovers []int32
}

func (c *class) speaker() *factor { return c.members[0] }

// order is the classes of the features and narrow attributes, by rising support, ordered by inclusion.
type order struct {
	*vocabulary
	classes []class
	holding rowMajor
	// outside has a row that each class lacks, side by side for a quick first test.
	outside []int
	// denials are by large mutex group.
	denials map[int32]*denials
}

const (
	// openingRows of a class are used to rule out the classes above it before any is checked in full.
	openingRows     = 32
	maxStatedCovers = 8
)

func (v *vocabulary) orderFactors(ctx context.Context) (*order, error) {
	o := &order{vocabulary: v, classes: classify(v.listFactors()), denials: map[int32]*denials{}}
	sets := make([]matrix.RowSet, len(o.classes))
	for k := range o.classes {
		sets[k] = o.classes[k].speaker().rows
		o.outside = append(o.outside, o.classes[k].speaker().outside)
	}
	o.holding = transpose(sets, (v.matrix.Rows+63)/64)
	everything := matrix.AllRows(len(o.classes))
	open := slices.Clone(everything)
	for k := len(o.classes) - 1; k >= 0 && ctx.Err() == nil; k-- {
		support := o.classes[k].speaker().support
		larger := sort.Search(len(o.classes), func(l int) bool { return o.classes[l].speaker().support > support })
		if larger < len(o.classes) {
			copy(open, everything)
			removeRange(open, larger&^63, larger)
			o.findCovers(&o.classes[k], open[larger>>6:])
		}
		o.noteDenials(k)
	}
	return o, ctx.Err()
}

func (v *vocabulary) listFactors() []*factor {
	var factors []*factor
	total := v.products(v.matrix.Features[afm.Root].Rows)
	for _, id := range v.features {
		present, absent := v.featureFactors(id, total)
		factors = append(factors, present, absent)
	}
	tests := make([][]*factor, len(v.narrow))
	for i, a := range v.narrow {
		tests[i] = v.testFactors(a)
		factors = append(factors, tests[i]...)
	}
	words := spreadWords(v.matrix.Rows, math.MaxInt)
	parallel.Ranges(len(v.narrow), 1+1000/max(len(words), 1), func(from, to int) {
		for i := from; i < to; i++ {
			spans := make([]logic.Span, len(tests[i]))
			for j, f := range tests[i] {
				spans[j] = f.span
			}
			for j, rows := range v.narrow[i].rowsIn(spans, words) {
				tests[i][j].rows = rows
			}
		}
	})
	return factors
}

func classify(factors []*factor) []class {
	slices.SortFunc(factors, func(a, b *factor) int {
		if a.support != b.support {
			return a.support - b.support
		}
		return cmp.Or(slices.Compare(a.rows, b.rows), a.precedence()-b.precedence(), a.serial-b.serial)
	})
	var classes []class
	for start, end := 0, 0; start < len(factors); start = end {
		for end < len(factors) && slices.Equal(factors[start].rows, factors[end].rows) {
			factors[end].class = len(classes)
			end++
		}
		classes = append(classes, class{members: factors[start:end]})
	}
	for _, c := range classes {
		if speaker := c.speaker(); speaker.complement != nil {
			speaker.opposite = classes[speaker.complement.class].speaker()
		}
	}
	return classes
}

// precedence puts the best speaker first. It has a complement if any member has.
func (f *factor) precedence() int {
	switch {
	case f.attribute == nil:
		return f.awkwardness
	case f.complement != nil:
		return 2 + f.awkwardness
	}
	return 10 + f.awkwardness
}

// findCovers goes through the open classes, smallest first. Each that is above c settles
// those above itself, and each that is not gives a row that rules out others too.
func (o *order) findCovers(c *class, open bitSet) {
	rows := c.speaker().rows
	if !o.holding.narrowDown(open, rows, openingRows) {
		return
	}
	skipped, denied := o.holding.width-len(open), false
	for word := range open {
		for open[word] != 0 {
			l := (skipped+word)<<6 + bits.TrailingZeros64(open[word])
			open[word] &= open[word] - 1
			if rows.Has(o.outside[l]) {
				continue
			}
			other := &o.classes[l]
			if o.statedBetween(c, other) {
				if len(c.statedCovers) < maxStatedCovers {
					c.statedCovers = append(c.statedCovers, int32(l))
				} else if !denied {
					denied = true
					o.denyRivals(c, open)
				}
			} else if row := rows.FirstOutside(other.speaker().rows); row >= 0 {
				open.Intersect(o.holding.at(row)[skipped:])
				continue
			} else {
				c.covers = append(c.covers, int32(l))
			}
			if c.above == nil {
				c.above = make(bitSet, len(open)-word)
			}
			c.above.Add(l - (o.holding.width-len(c.above))<<6)
			c.above[len(c.above)-len(other.above):].Unite(other.above)
			other.removeAbove(open)
		}
	}
}

// removeAbove takes the classes above c out of the last words of a set.
func (c *class) removeAbove(set bitSet) { set[len(set)-len(c.above):].Subtract(c.above) }

func (o *order) statedBetween(from, to *class) bool {
	for _, a := range from.members {
		for _, b := range to.members {
			if o.stated(a, b) {
				return true
			}
		}
	}
	return false
}

// appendEquivalences ties each class together by a ring of rules, which takes the fewest.
func (o *order) appendEquivalences(found []rule) []rule {
	for k := range o.classes {
		ring := o.classes[k].members
		if speaker := ring[0]; speaker.opposite != nil && speaker.opposite.class < k {
			// The opposite class's ring has tied the members that have complements.
			ring = slices.DeleteFunc(slices.Clone(ring), func(f *factor) bool { return f != speaker && f.complement != nil })
		}
		for i, from := range ring {
			if to := ring[(i+1)%len(ring)]; to != from && !o.stated(from, to) {
				found = append(found, natural(rule{from, to}, rule{to.complement, from.complement}))
			}
		}
	}
	return found
}

// addCovers adds a rule for each cover. Where there is a contrapositive, it adds one for the two,
// or none if the contrapositive is no cover and so follows from other rules.
// The largest classes go first, as their rules weigh the most, and so soon raise the shortlist's floor.
func (o *order) addCovers(found *shortlist) {
	for k := range slices.Backward(o.classes) {
		from := o.classes[k].speaker()
		for _, l := range o.classes[k].covers {
			to := o.classes[l].speaker()
			if from.opposite != nil && to.opposite != nil {
				if to.opposite.class > k || found.rejects(rule{from, to}) {
					continue
				}
				if _, twin := slices.BinarySearch(o.classes[to.opposite.class].covers, int32(from.opposite.class)); !twin {
					continue
				}
			}
			found.add(betweenClasses(from, to))
		}
	}
}
