package rules

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// vocabulary is what rules can speak of.
type vocabulary struct {
	matrix  *matrix.Matrix
	diagram *afm.Model
	heads   []afm.FeatureID
	// mutexOf numbers, from 1, each feature's mutex or xor group.
	mutexOf []int32
	scales  []*logic.Scale

	// features are those that vary, less the mandatory ones, for which their heads speak.
	features []afm.FeatureID
	constant []afm.FeatureID
	// narrow attributes get a set of rows for each test. Wide ones have too many tests for that.
	narrow, wide []*attribute

	repeats []repeat
	serials int
}

// attribute has the distinct tests that are true of some values but not of all, ordered by span.
type attribute struct {
	*matrix.Attribute
	id    int
	scale *logic.Scale
	tests []test
}

type test struct {
	span  logic.Span
	op    value.Op
	bound int32
}

// repeat is a row that several products share, and how many they are beyond the first.
type repeat struct{ row, extra int }

// wideBits is the most room that the row sets of one attribute's tests may take.
const wideBits = 1 << 26

func newVocabulary(m *matrix.Matrix, diagram *afm.Model, limit limits) *vocabulary {
	v := &vocabulary{
		matrix: m, diagram: diagram, heads: logic.Heads(diagram), scales: logic.Scales(m),
		mutexOf: make([]int32, len(diagram.Features)), repeats: listRepeats(m),
	}
	for i, group := range diagram.Groups {
		for _, member := range group.Members {
			if group.Max == 1 {
				v.mutexOf[member] = int32(i + 1)
			}
		}
	}
	for id := afm.Root + 1; int(id) < len(m.Features); id++ {
		switch {
		case v.heads[id] != id:
		case m.Features[afm.Root].Rows.SubsetOf(m.Features[id].Rows):
			v.constant = append(v.constant, id)
		default:
			v.features = append(v.features, id)
		}
	}
	v.listAttributes(min(limit.wideTests, wideBits/max(m.Rows, 1)))
	return v
}

func (v *vocabulary) listAttributes(wideTests int) {
	attributes := make([]attribute, len(v.scales))
	parallel.Ranges(len(attributes), 64, func(from, to int) {
		for id := from; id < to; id++ {
			attributes[id] = attribute{Attribute: &v.matrix.Attributes[id], id: id, scale: v.scales[id]}
			attributes[id].listTests()
		}
	})
	for id := range attributes {
		switch a := &attributes[id]; {
		case len(a.tests) > wideTests && !a.scale.Partial:
			v.wide = append(v.wide, a)
		case len(a.tests) > 0:
			v.narrow = append(v.narrow, a)
		}
	}
}

// plainestFirst decides which of several tests of the same values is written.
var plainestFirst = [...]value.Op{value.Equal, value.LessOrEqual, value.GreaterOrEqual, value.Less, value.Greater}

func (a *attribute) listTests() {
	everything := logic.Interval(0, len(a.scale.Values)-1)
	a.tests = make([]test, 0, len(plainestFirst)*len(a.Bounds))
	for _, op := range plainestFirst {
		for i, bound := range a.Bounds {
			if span := a.scale.Span(op, bound); !span.Empty() && span != everything {
				a.tests = append(a.tests, test{span, op, int32(i)})
			}
		}
	}
	slices.SortStableFunc(a.tests, func(x, y test) int { return x.span.Compare(y.span) })
	a.tests = slices.CompactFunc(a.tests, func(x, y test) bool { return x.span == y.span })
}

// find gives the index of the test of a span.
func (a *attribute) find(span logic.Span) (int, bool) {
	return slices.BinarySearchFunc(a.tests, span, func(t test, span logic.Span) int { return t.span.Compare(span) })
}

func (a *attribute) rank(row int) int { return a.scale.Rank(a.Codes.At(row)) }

func listRepeats(m *matrix.Matrix) []repeat {
	if len(m.RowOf) <= m.Rows {
		return nil
	}
	products := make([]int32, m.Rows)
	for _, row := range m.RowOf {
		if row >= 0 {
			products[row]++
		}
	}
	var repeats []repeat
	for row, count := range products {
		if count > 1 {
			repeats = append(repeats, repeat{row, int(count) - 1})
		}
	}
	return repeats
}

// products counts the products in some rows.
func (v *vocabulary) products(rows matrix.RowSet) int {
	count := rows.Count()
	for _, r := range v.repeats {
		if rows.Has(r.row) {
			count += r.extra
		}
	}
	return count
}
