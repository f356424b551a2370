package lower

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func hull(ranges []value.Range) value.Range {
	return value.Range{Low: ranges[0].Low, High: ranges[len(ranges)-1].High}
}

// keptRanges keeps an attribute's ranges, shifted if the format has no room for them where they are.
type keptRanges struct {
	l      *lowering
	source afm.Attribute
	id     afm.AttributeID // in the lowered model
	ranges []value.Range
	// offset is the value less the number that the file holds.
	offset     int64
	absentCode value.Value
}

func (l *lowering) keepRanges(attribute afm.Attribute, ranges []value.Range, note *legend.Attribute) (*keptRanges, bool) {
	limits, all := l.limits.Attributes, hull(ranges)
	if uint64(all.High)-uint64(all.Low) >= uint64(limits.MaxInt) {
		return nil, false
	}
	k := &keptRanges{l: l, source: attribute, ranges: ranges}
	if all.Low < limits.MinInt || all.High >= limits.MaxInt {
		k.offset = all.Low
	}
	domain := value.Domain{Type: value.IntType, Unit: attribute.Domain.Unit}
	stated := ranges
	if !limits.SeveralRanges {
		stated = []value.Range{all}
	}
	for _, r := range stated {
		domain.Ranges = append(domain.Ranges, value.Range{Low: r.Low - k.offset, High: r.High - k.offset})
	}
	// The host tells null from a value, so the file's null may be any number.
	if null, whole := attribute.Domain.Null.Int64(); l.isTyped() {
		k.absentCode = typedNull(value.IntType)
	} else if limits.Null != format.NullMissing {
		if !whole || k.offset != 0 || null < limits.MinInt || null > limits.MaxInt {
			null = 0
		}
		k.absentCode = value.Int(null)
	}
	domain.Null = k.absentCode
	noteRanges(ranges, k.offset, note)
	note.File = l.names.attribute(attribute.Name)
	k.id = l.out.AddAttribute(afm.Attribute{Name: note.File, Feature: attribute.Feature, Domain: domain})
	return k, true
}

func (k *keptRanges) closeGaps() {
	if len(k.ranges) == 1 || k.l.limits.Attributes.SeveralRanges {
		return
	}
	var pieces []afm.Expr
	for _, r := range k.ranges {
		pieces = append(pieces, k.within(r))
	}
	k.l.assert(afm.Imply(k.l.presence(k.source.Feature), afm.AnyOf(pieces...)))
}

// within tests for a range that lies inside the hull.
func (k *keptRanges) within(r value.Range) afm.Expr {
	test := func(op value.Op, n int64) afm.Expr {
		return afm.Test{Attribute: k.id, Op: op, Value: value.Int(n - k.offset)}
	}
	var bounds []afm.Expr
	if r.Low == r.High {
		return test(value.Equal, r.Low)
	}
	if r.Low > hull(k.ranges).Low {
		bounds = append(bounds, test(value.GreaterOrEqual, r.Low))
	}
	if r.High < hull(k.ranges).High {
		bounds = append(bounds, test(value.LessOrEqual, r.High))
	}
	return afm.AllOf(bounds...)
}

func (k *keptRanges) test(op value.Op, literal value.Value, _ bool) afm.Expr {
	var test afm.Expr = afm.Bool(false)
	all, domain := hull(k.ranges), k.source.Domain
	if n, whole := literal.Int64(); whole && all.Low <= n && n <= all.High {
		test = afm.Test{Attribute: k.id, Op: op, Value: value.Int(n - k.offset)}
	} else if passing, some := passingRange(all, op, literal); some {
		test = k.within(passing)
	}
	return k.l.guard(test, k.source.Feature, domain.Order.Holds(domain.Null, op, literal), k.absentCode)
}

// passingRange gives the part of all that passes a test whose literal is not one of its members.
func passingRange(all value.Range, op value.Op, literal value.Value) (value.Range, bool) {
	switch {
	case !literal.IsNumber() || op == value.Equal:
		return all, false
	case value.Compare(literal, value.Int(all.Low)) < 0:
		return all, op.Accepts(1)
	case value.Compare(literal, value.Int(all.High)) > 0:
		return all, op.Accepts(-1)
	}
	floor := new(big.Int).Div(literal.Rat().Num(), literal.Rat().Denom()).Int64()
	if op.Accepts(-1) {
		return value.Range{Low: all.Low, High: floor}, true
	}
	return value.Range{Low: floor + 1, High: all.High}, true
}

func (k *keptRanges) in(values []value.Value, _ bool) afm.Expr { return equalsOne(k, values) }

func equalsOne(encoded encoding, values []value.Value) afm.Expr {
	tests := make([]afm.Expr, len(values))
	for i, v := range values {
		tests[i] = encoded.test(value.Equal, v, true)
	}
	return afm.AnyOf(tests...)
}

// bitFeatures states a wide range in binary, with a feature for each digit.
type bitFeatures struct {
	l      *lowering
	source afm.AttributeID
	ranges []value.Range
	digits []literal // the lowest first
}

func (l *lowering) encodeBits(id afm.AttributeID, ranges []value.Range, note *legend.Attribute) *bitFeatures {
	attribute, all := l.source.Attributes[id], hull(ranges)
	b := &bitFeatures{l: l, source: id, ranges: ranges}
	holder := l.addHolder(attribute.Name, attribute.Feature, true)
	for digit := range bits.Len64(uint64(all.High) - uint64(all.Low)) {
		name := l.names.feature(fmt.Sprintf("%s plus %d", attribute.Name, uint64(1)<<digit))
		b.digits = append(b.digits, featureLiteral(l.out.AddFeature(afm.Feature{Name: name, Parent: holder})))
		note.Bits = append(note.Bits, name)
	}
	noteRanges(ranges, all.Low, note)
	return b
}

// number is the value while the host is present, and the lowest value while it is not.
func (b *bitFeatures) number() word {
	return b.l.add(append(word(b.digits[:len(b.digits):len(b.digits)]), never), constantWord(big.NewInt(b.ranges[0].Low)))
}

func (b *bitFeatures) closeGaps() {
	l, number := b.l, b.number()
	var pieces []literal
	for _, r := range b.ranges {
		low, high := constantWord(big.NewInt(r.Low)), constantWord(big.NewInt(r.High))
		pieces = append(pieces, l.and(-l.less(number, low), -l.less(high, number)))
	}
	l.assert(l.meaning(l.or("", pieces...), afm.Bool(true)))
}

func (b *bitFeatures) test(op value.Op, literal value.Value, _ bool) afm.Expr {
	attribute := b.l.source.Attributes[b.source]
	if !literal.IsNumber() {
		null := attribute.Domain.Order.Holds(attribute.Domain.Null, op, literal)
		return afm.AllOf(afm.Bool(null), afm.Negate(b.l.presence(attribute.Feature)))
	}
	compared := b.l.compareNumbers(afm.Compare{Left: b.source, Op: op, Right: afm.Literal{Value: literal}})
	return b.l.meaning(compared, afm.Test{Attribute: b.source, Op: op, Value: literal})
}

func (b *bitFeatures) in(values []value.Value, _ bool) afm.Expr { return equalsOne(b, values) }
