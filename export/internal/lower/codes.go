package lower

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// codedValues keeps a listed attribute as an attribute, with values that the format can hold.
type codedValues struct {
	l *lowering
	listing
	id   afm.AttributeID // in the lowered model
	host afm.FeatureID
	kind value.Type
	// codes is by slot, and rises if it holds numbers. nullCode stands for null beside a present
	// host, and absentCode is the null value that the file declares.
	codes                []value.Value
	nullCode, absentCode value.Value
	// opaque is set if codes are numbers other than the values.
	opaque bool
	// places is how far the decimal point was moved to make the codes, if that is how they were made.
	places int
}

func (l *lowering) codeValues(attribute afm.Attribute, note *legend.Attribute) *codedValues {
	c := &codedValues{l: l, listing: listDomain(attribute.Domain), host: attribute.Feature}
	limits := l.limits.Attributes
	switch {
	case c.numbers == 0 && len(c.values) > 0 && limits.Enumerations:
		c.enumerate()
	case c.numbers < len(c.values) || !c.keepNumbers() && !c.scaleNumbers():
		c.rank()
	}
	c.opaque = c.kind != value.TextType && !slices.Equal(c.codes, c.values)
	domain := value.Domain{Type: c.kind, Values: slices.Clone(c.codes)}
	if !c.opaque {
		domain.Unit = attribute.Domain.Unit
	}
	for slot, code := range c.codes {
		note.Values = append(note.Values, entry(c.values[slot], code))
	}
	if c.nullable {
		domain.Values = append(domain.Values, c.nullCode)
		note.Values = append(note.Values, entry(c.null, c.nullCode))
	}
	if c.kind != value.TextType {
		slices.SortFunc(domain.Values, value.Compare)
	}
	switch {
	case l.isTyped():
		c.absentCode = typedNull(c.kind)
	case limits.Null == format.NullMissing:
	case limits.Null == format.NullOutside && c.nullable:
		c.absentCode = c.spareCode(domain.Values)
	default:
		c.absentCode = c.nullCode
	}
	domain.Null = c.absentCode
	note.File = l.names.attribute(attribute.Name)
	c.id = l.out.AddAttribute(afm.Attribute{Name: note.File, Feature: c.host, Domain: domain})
	return c
}

func entry(original, code value.Value) legend.Entry {
	if code == original {
		code = value.Value{}
	}
	return legend.Entry{Value: legend.Value{Value: original}, Code: legend.Value{Value: code}}
}

func (c *codedValues) enumerate() {
	names := newNamer(format.Names{})
	spell := func(text string) value.Value { return value.Text(names.take(legal(c.l.limits.Names.Value, text))) }
	c.kind = value.TextType
	for _, v := range c.values {
		c.codes = append(c.codes, spell(v.String()))
	}
	c.nullCode = spell(cmp.Or(c.null.String(), "none"))
}

// keepNumbers uses the values as they are, if the format has room for them and for a null.
func (c *codedValues) keepNumbers() bool {
	c.kind = value.IntType
	if c.l.limits.Attributes.Decimals && slices.ContainsFunc(c.values, func(v value.Value) bool { return v.Places() > 0 }) {
		c.kind = value.DecimalType
	}
	return c.adopt(c.values)
}

func (c *codedValues) scaleNumbers() bool {
	places := 0
	for _, v := range c.values {
		places = max(places, v.Places())
	}
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil))
	scaled := make([]value.Value, len(c.values))
	for slot, v := range c.values {
		scaled[slot], _ = value.FromRat(new(big.Rat).Mul(v.Rat(), scale))
	}
	c.kind = value.IntType
	if !c.adopt(scaled) {
		return false
	}
	c.places = places
	return true
}

func (c *codedValues) rank() {
	c.kind, c.nullCode, c.codes = value.IntType, value.Int(0), nil
	for slot := range c.values {
		c.codes = append(c.codes, value.Int(int64(slot+1)))
	}
}

// adopt takes rising numbers for codes, and finds one for null, if they all fit.
func (c *codedValues) adopt(codes []value.Value) bool {
	if !c.fit(codes) {
		return false
	}
	c.codes, c.nullCode = codes, c.null
	withNull := append(slices.Clone(codes), c.null)
	slices.SortFunc(withNull, value.Compare)
	if !slices.Equal(codes, c.values) || !c.fit(withNull) {
		c.nullCode = c.spareCode(codes)
	}
	return true
}

// fit leaves room for two spare codes above the numbers.
func (c *codedValues) fit(rising []value.Value) bool {
	limits := c.l.limits.Attributes
	for i, v := range rising {
		switch {
		case !v.IsNumber(), v.Float64() < float64(limits.MinInt), v.Float64() > float64(limits.MaxInt-2):
			return false
		case c.kind == value.IntType && v.Places() > 0:
			return false
		case c.kind == value.DecimalType && !c.l.isTyped() && !distinctAsFloat32(rising[max(i-1, 0):i+1]):
			return false
		}
	}
	return true
}

// distinctAsFloat32 also holds the last number below the size where a float32 loses whole numbers.
func distinctAsFloat32(neighbours []value.Value) bool {
	last := neighbours[len(neighbours)-1].Float64()
	if last > 1<<23 || last < -(1<<23) || last != 0 && float32(last) == 0 {
		return false
	}
	return len(neighbours) == 1 || float32(neighbours[0].Float64()) != float32(last)
}

// spareCode gives a code that is not taken: 0 if it is free, as sums then pass over it.
func (c *codedValues) spareCode(taken []value.Value) value.Value {
	if c.kind == value.TextType {
		spare := c.nullCode
		for slices.Contains(taken, spare) {
			spare = value.Text(spare.String() + "_2")
		}
		return spare
	}
	if !slices.ContainsFunc(taken, func(v value.Value) bool { return v.Float64() == 0 }) {
		return value.Int(0)
	}
	if below := int64(taken[0].Float64()) - 1; below >= c.l.limits.Attributes.MinInt {
		return value.Int(below)
	}
	return value.Int(int64(taken[len(taken)-1].Float64()) + 1)
}

func (c *codedValues) test(op value.Op, literal value.Value, _ bool) afm.Expr {
	selected := c.selectTest(op, literal)
	slot, listed := c.slotOf[literal]
	switch {
	case listed && c.kind != value.TextType && c.numbers == len(c.values):
		return c.complete(afm.Test{Attribute: c.id, Op: op, Value: c.codes[slot]}, selected.null)
	case c.l.keepsBounds && !c.opaque && c.kind != value.TextType && op != value.Equal && c.fit([]value.Value{literal}):
		return c.complete(afm.Test{Attribute: c.id, Op: op, Value: literal}, selected.null)
	case op == value.Equal && selected.null && (c.nullable || !c.absentCode.IsNone() && !slices.Contains(c.codes, c.absentCode)):
		return c.complete(afm.Test{Attribute: c.id, Op: op, Value: c.anyNullCode()}, true)
	}
	return c.complete(c.among(selected), selected.null)
}

func (c *codedValues) anyNullCode() value.Value {
	if c.nullable {
		return c.nullCode
	}
	return c.absentCode
}

func (c *codedValues) in(values []value.Value, _ bool) afm.Expr {
	selected := c.selectIn(values)
	return c.complete(c.among(selected), selected.null)
}

// complete takes a test that is right for all values but null, and makes it right for null too.
func (c *codedValues) complete(test afm.Expr, null bool) afm.Expr {
	if c.nullable && holdsOf(test, c.nullCode) != null {
		isNull := afm.Test{Attribute: c.id, Value: c.nullCode}
		if null {
			test = afm.AnyOf(test, isNull)
		} else {
			test = afm.AllOf(test, afm.Not{X: isNull})
		}
	}
	return c.l.guard(test, c.host, null, c.absentCode)
}

// among tests for the selected values. What it makes of null is left to complete.
func (c *codedValues) among(selected selection) afm.Expr {
	rest := c.complement(selected)
	switch {
	case selected.size() == 0:
		return afm.Bool(false)
	case rest.size() == 0:
		return afm.Bool(true)
	case c.kind != value.TextType && len(selected.spans) == 1 && selected.size() > 1:
		return c.within(selected.spans[0])
	case rest.size() < selected.size():
		return afm.Negate(c.oneOf(rest))
	}
	return c.oneOf(selected)
}

func (c *codedValues) within(r span) afm.Expr {
	var bounds []afm.Expr
	if r.low > 0 {
		bounds = append(bounds, afm.Test{Attribute: c.id, Op: value.GreaterOrEqual, Value: c.codes[r.low]})
	}
	if r.high < len(c.codes) {
		bounds = append(bounds, afm.Test{Attribute: c.id, Op: value.LessOrEqual, Value: c.codes[r.high-1]})
	}
	return afm.AllOf(bounds...)
}

func (c *codedValues) oneOf(selected selection) afm.Expr {
	var codes []value.Value
	for _, r := range selected.spans {
		codes = append(codes, c.codes[r.low:r.high]...)
	}
	if len(codes) > 1 && c.l.limits.Attributes.Sets {
		return afm.In{Attribute: c.id, Values: codes}
	}
	tests := make([]afm.Expr, len(codes))
	for i, code := range codes {
		tests[i] = afm.Test{Attribute: c.id, Value: code}
	}
	return afm.AnyOf(tests...)
}
