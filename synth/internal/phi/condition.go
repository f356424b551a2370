package phi

import (
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
	"github.com/afmsynth/afmsynth/synth/value"
)

// condition says that a variable's value is in a span, which is neither empty nor everything.
type condition struct {
	*variable
	span logic.Span
}

// cube is a conjunction of conditions on different variables. A clause forbids one.
type cube []condition

func (v *variable) is(rank int) condition { return condition{v, logic.Interval(rank, rank)} }

func (c condition) complement() condition { return condition{c.variable, c.span.Complement(c.size)} }

// spelling is the shortest conjunction of literals that says c.
func (c condition) spelling() []afm.Expr {
	if literal := c.comparison(); literal != nil {
		return []afm.Expr{literal}
	}
	others := c.complement()
	if literal := others.comparison(); literal != nil {
		return []afm.Expr{afm.Negate(literal)}
	}
	in, out := c.span.Len(), others.span.Len()
	switch {
	case c.span.Solid() && int(c.span.High) < c.scale.Chain && min(in, out) > 2:
		return []afm.Expr{c.test(value.GreaterOrEqual, c.span.Low), c.test(value.LessOrEqual, c.span.High)}
	case out < in:
		return []afm.Expr{afm.Not{X: others.membership()}}
	}
	return []afm.Expr{c.membership()}
}

// denial is the shortest disjunction of literals that says "not c".
func (c condition) denial() []afm.Expr {
	if literal := c.complement().comparison(); literal != nil {
		return []afm.Expr{literal}
	}
	literals := c.spelling()
	for i, literal := range literals {
		literals[i] = afm.Negate(literal)
	}
	return literals
}

// comparison is a feature, a negated feature or a test that says c, or nil if there is none.
func (c condition) comparison() afm.Expr {
	low, high := c.span.Low, c.span.High
	switch {
	case c.isFeature() && low == 1:
		return afm.FeatureID(c.id)
	case c.isFeature():
		return afm.Not{X: afm.FeatureID(c.id)}
	case low == high:
		return c.test(value.Equal, low)
	case !c.span.Solid() || int(high) >= c.scale.Chain:
		return nil
	case low == 0:
		return c.test(value.LessOrEqual, high)
	case int(high) == c.scale.Chain-1:
		return c.test(value.GreaterOrEqual, low)
	}
	return nil
}

func (v *variable) test(op value.Op, rank int32) afm.Expr {
	return afm.Test{Attribute: afm.AttributeID(v.id), Op: op, Value: v.scale.Values[rank]}
}

func (c condition) membership() afm.Expr {
	in := afm.In{Attribute: afm.AttributeID(c.id)}
	for rank := int(c.span.Low); rank <= int(c.span.High); rank++ {
		if c.span.Has(rank) {
			in.Values = append(in.Values, c.scale.Values[rank])
		}
	}
	return in
}

// cost is the size of c's spelling.
func (c condition) cost() int {
	if c.span.Low == c.span.High {
		return 1
	}
	size := 0
	for _, literal := range c.spelling() {
		size += literalSize(literal)
	}
	return size
}

func (c cube) cost() int {
	size := 0
	for _, each := range c {
		size += each.cost()
	}
	return size
}

func sizeOf(cubes []cube) int {
	size := 0
	for _, c := range cubes {
		size += c.cost()
	}
	return size
}

func literalSize(literal afm.Expr) int {
	switch literal := literal.(type) {
	case afm.Not:
		return literalSize(literal.X)
	case afm.In:
		return len(literal.Values)
	}
	return 1
}

func tableSize(table *afm.Rows) int {
	sizes := make([]int, len(table.Literals))
	for i, literal := range table.Literals {
		sizes[i] = literalSize(literal)
	}
	size := 0
	for _, row := range table.Rows {
		for _, literal := range row {
			size += sizes[literal]
		}
	}
	return size
}

// clause gives the literals of which one holds unless c does. The theory must tell all values apart.
func (c cube) clause(t *logic.Theory) []sat.Lit {
	var literals []sat.Lit
	for _, each := range c {
		switch {
		case each.isFeature() && each.span.Low == 1:
			literals = append(literals, each.below(t, 1))
		case each.isFeature():
			literals = append(literals, each.below(t, 1).Not())
		case each.span.Solid():
			literals = append(literals, t.In(each.id, each.span).Not())
		default:
			literals = append(literals, t.Runs(each.id, each.complement().span)...)
		}
	}
	return literals
}
