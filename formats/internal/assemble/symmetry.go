package assemble

import (
	"cmp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Copy is what varies inside one copy of a clone. The copies of a clone list their parts in the same order.
type Copy struct {
	// Present is present exactly when the copy is.
	Present    afm.FeatureID
	Features   []afm.FeatureID
	Attributes []afm.AttributeID
}

type interchangeable struct {
	copies []Copy
	place  problem.Place
}

// mostSorted keeps the formula that compares two copies, which nests twice for each part, readable by every reader.
const mostSorted = format.MaxNesting / 4

// Interchangeable says that configurations which differ only in the order of some copies are one.
// Finish keeps the one in which they are sorted. No constraint may tell the copies apart.
func (b *Builder) Interchangeable(copies []Copy, place problem.Place) {
	if parts := len(copies[0].Features) + len(copies[0].Attributes); parts > mostSorted {
		b.Fail(problem.New(place, "each copy has %d parts that vary, which is more than the limit of %d", parts, mostSorted).
			Mend("Declare each copy on its own."))
	} else if parts > 0 {
		b.interchangeable = append(b.interchangeable, interchangeable{copies, place})
	}
}

// sortCopies comes after the domains are known, since texts are sorted by listing them.
func (b *Builder) sortCopies() {
	for _, set := range b.interchangeable {
		if slices.ContainsFunc(set.copies[len(set.copies)-1].Attributes, b.hasSeveralOthers) {
			b.Warn("text-patterns-repeat", set.place, "these copies have strings that may be any text and are compared with each other; "+
				"one pattern of equal strings may count more than once, unless a constraint lists their values")
		}
		for i := 1; i < len(set.copies) && !b.Failed(); i++ {
			b.Constrain(Under(set.copies[i].Present, b.sorted(set.copies[i-1], set.copies[i], set.place)), set.place)
		}
	}
}

// sorted is the lexicographic order, in which present features and small values come first. Features
// are compared first, so two attributes that are compared both have a value, or neither has.
func (b *Builder) sorted(first, second Copy, place problem.Place) afm.Expr {
	var rest afm.Expr = afm.Bool(true)
	for i, x := range slices.Backward(first.Attributes) {
		if y := second.Attributes[i]; !b.lacksDomain(x) && !b.lacksDomain(y) {
			rest = afm.AllOf(afm.Negate(b.precedes(y, x, place)), afm.AnyOf(b.precedes(x, y, place), rest))
		}
	}
	for i, x := range slices.Backward(first.Features) {
		y := second.Features[i]
		rest = afm.AllOf(afm.Implies{If: y, Then: x}, afm.AnyOf(afm.And{x, afm.Not{X: y}}, rest))
	}
	return rest
}

// compareTexts puts "any other 10" after "any other 9", which is the order in which addOthers lets them be used.
func compareTexts(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

func (b *Builder) precedes(x, y afm.AttributeID, place problem.Place) afm.Expr {
	left, right := b.Model.Attributes[x].Domain, b.Model.Attributes[y].Domain
	if left.Type != value.TextType {
		return Comparison(x, "<", y)
	}
	var options []afm.Expr
	for _, v := range left.Values {
		if !b.Afford(len(right.Values), place) {
			break
		}
		later := slices.DeleteFunc(slices.Clone(right.Values), func(w value.Value) bool { return compareTexts(w.String(), v.String()) <= 0 })
		if len(later) > 0 {
			options = append(options, afm.And{afm.Test{Attribute: x, Op: value.Equal, Value: v}, afm.In{Attribute: y, Values: later}})
		}
	}
	return afm.AnyOf(options...)
}
