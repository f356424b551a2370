package uvl

import (
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// formula brackets e unless its operator has at least the given level.
func (p *printer) formula(e afm.Expr, level int) {
	switch e := e.(type) {
	case afm.FeatureID:
		p.WriteString(p.names[e])
	case afm.Not:
		if !p.comparison(e.X, true, level) {
			p.WriteByte('!')
			p.formula(e.X, comparisonLevel)
		}
	case afm.And:
		p.chain(" & ", andLevel, level, e...)
	case afm.Or:
		p.chain(" | ", orLevel, level, e...)
	case afm.Implies:
		e = unnested(e)
		p.chain(" => ", impliesLevel, level, e.If, e.Then)
	case afm.Iff:
		p.chain(" <=> ", iffLevel, level, e.Left, e.Right)
	default:
		if !p.comparison(e, false, level) {
			p.err = emit.NotLowered(e)
		}
	}
}

// unnested turns A => (B => C) into A & B => C. FeatureIDE saves the first without its brackets,
// and then reads it as (A => B) => C.
func unnested(e afm.Implies) afm.Implies {
	conditions := []afm.Expr{e.If}
	for inner, nested := e.Then.(afm.Implies); nested; inner, nested = e.Then.(afm.Implies) {
		conditions, e.Then = append(conditions, inner.If), inner.Then
	}
	if len(conditions) > 1 {
		e.If = afm.AllOf(conditions...)
	}
	return e
}

// The most operands in a row. A few hundred exhaust flamapy's stack, and FeatureIDE takes 3,000.
const (
	longestPortableChain = 50
	longestChain         = 1000
)

func (p *printer) chain(operator string, own, level int, operands ...afm.Expr) {
	if own < level {
		p.WriteByte('(')
		defer p.WriteByte(')')
	}
	if len(operands) > longestChain || p.style.Portable && len(operands) > longestPortableChain {
		half := len(operands) / 2
		p.chain(operator, own, own+1, operands[:half]...)
		p.WriteString(operator)
		p.chain(operator, own, own+1, operands[half:]...)
		return
	}
	for i, operand := range operands {
		if i > 0 {
			p.WriteString(operator)
		}
		p.formula(operand, own+1)
	}
}
