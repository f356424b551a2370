package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// encoding is how the lowered model states one attribute. Its formulas are over the lowered model.
// Where there is a choice of forms, positive says whether the formula will stand unnegated.
type encoding interface {
	test(op value.Op, literal value.Value, positive bool) afm.Expr
	in(values []value.Value, positive bool) afm.Expr
}

const (
	// widestListedRange is the most values that ranges may have and still get a feature each.
	widestListedRange = 256
	// mostListedValues limits a domain that has no other encoding.
	mostListedValues = 1 << 20
)

func (l *lowering) encodeAttributes(notes []legend.Attribute) error {
	l.legend.Attributes = notes
	l.encodings = make([]encoding, len(notes))
	for i, attribute := range l.source.Attributes {
		id, domain, note := afm.AttributeID(i), attribute.Domain, &notes[i]
		note.Name, note.Type, note.Unit = attribute.Name, domain.Type, domain.Unit
		note.Null, note.Order = legend.Value{Value: domain.Null}, domain.Order.Chains()

		ranges, ranged := wholeRanges(domain)
		if ranged && l.limits.Attributes != nil && !l.needsBits[id] {
			if kept, fits := l.keepRanges(attribute, ranges, note); fits {
				l.encodings[id] = kept
				continue
			}
		}
		switch {
		case ranged && domain.Size() > widestListedRange:
			l.encodings[id] = l.encodeBits(id, ranges, note)
		case domain.Size() > mostListedValues:
			return fmt.Errorf("attribute %q has too many values to list", attribute.Name)
		case l.limits.Attributes != nil:
			l.encodings[id] = l.codeValues(attribute, note)
		default:
			l.encodings[id] = l.valuesToFeatures(attribute, note)
		}
	}
	return nil
}

// finishAttributes does what had to wait until all of the source's features had their names.
func (l *lowering) finishAttributes() {
	for id, attribute := range l.source.Attributes {
		l.legend.Attributes[id].Host = l.out.Features[attribute.Feature].Name
		switch encoded := l.encodings[id].(type) {
		case *keptRanges:
			encoded.closeGaps()
		case *bitFeatures:
			encoded.closeGaps()
		}
	}
}

// wholeRanges gives a domain that has ranges, and otherwise only whole numbers, as ranges alone.
func wholeRanges(domain value.Domain) ([]value.Range, bool) {
	if len(domain.Ranges) == 0 {
		return nil, false
	}
	ranges := slices.Clone(domain.Ranges)
	for _, v := range domain.Values {
		n, whole := v.Int64()
		if !whole {
			return nil, false
		}
		ranges = append(ranges, value.Range{Low: n, High: n})
	}
	slices.SortFunc(ranges, func(a, b value.Range) int { return cmp.Compare(a.Low, b.Low) })
	return ranges, true
}

func noteRanges(ranges []value.Range, offset int64, note *legend.Attribute) {
	for _, r := range ranges {
		note.Ranges = append(note.Ranges, [2]legend.Value{{Value: value.Int(r.Low)}, {Value: value.Int(r.High)}})
	}
	if offset != 0 {
		note.Offset.Value = value.Int(offset)
	}
}

// guard makes a test on a kept attribute right while its host is absent. wanted is the truth that
// the test should then have, and stored the null value that the file then has, or no value.
func (l *lowering) guard(test afm.Expr, host afm.FeatureID, wanted bool, stored value.Value) afm.Expr {
	truth, constant := test.(afm.Bool)
	switch {
	case constant && bool(truth) == wanted, !constant && (!stored.IsNone() || l.isTyped()) && holdsOf(test, stored) == wanted:
		return test
	case wanted:
		return afm.AnyOf(afm.Negate(l.presence(host)), test)
	}
	return afm.AllOf(l.presence(host), test)
}

// holdsOf evaluates a formula over one kept attribute, which has the value v.
func holdsOf(e afm.Expr, v value.Value) bool {
	var unordered *value.Order
	switch e := e.(type) {
	case afm.Bool:
		return bool(e)
	case afm.Not:
		return !holdsOf(e.X, v)
	case afm.And:
		return !slices.ContainsFunc(e, func(x afm.Expr) bool { return !holdsOf(x, v) })
	case afm.Or:
		return slices.ContainsFunc(e, func(x afm.Expr) bool { return holdsOf(x, v) })
	case afm.In:
		return slices.Contains(e.Values, v)
	case afm.Test:
		return unordered.Holds(v, e.Op, e.Value)
	}
	return false
}
