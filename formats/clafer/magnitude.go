package clafer

import (
	"math"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// largestMagnitude bounds every integer in the model's domains and formulas, sums included.
func largestMagnitude(m *afm.Model) int64 {
	g := gauge{attributes: make([]int64, len(m.Attributes))}
	for id, attribute := range m.Attributes {
		for _, v := range attribute.Domain.Values {
			g.attributes[id] = max(g.attributes[id], g.value(v))
		}
		for _, r := range attribute.Domain.Ranges {
			g.attributes[id] = max(g.attributes[id], g.value(value.Int(r.Low)), g.value(value.Int(r.High)))
		}
	}
	if len(m.Attributes) > 0 {
		afm.Visitor{Expr: g.measure}.WalkModel(m)
	}
	return g.largest
}

type gauge struct {
	attributes []int64
	largest    int64
}

func (g *gauge) value(v value.Value) int64 {
	magnitude := int64(math.Abs(v.Float64()))
	g.largest = max(g.largest, magnitude)
	return magnitude
}

func (g *gauge) measure(e afm.Expr) bool {
	switch e := e.(type) {
	case afm.Test:
		g.value(e.Value)
	case afm.In:
		for _, v := range e.Values {
			g.value(v)
		}
	case afm.Compare:
		left, right := g.term(e.Left), g.term(e.Right)
		g.largest = max(g.largest, left, right)
	}
	return true
}

func (g *gauge) term(t afm.Term) int64 {
	switch t := t.(type) {
	case afm.AttributeID:
		return g.attributes[t]
	case afm.Literal:
		return g.value(t.Value)
	case afm.Arithmetic:
		return g.term(t.Left) + g.term(t.Right)
	}
	return 0
}
