package lower

import (
	"github.com/afmsynth/afmsynth/synth/afm"
)

type polarTest struct {
	afm.Test
	positive bool
}

// translate restates a source formula over the lowered variables, with no Between and no Rows.
// positive says whether it will stand unnegated, which only guides the choice of form.
func (l *lowering) translate(e afm.Expr, positive bool) afm.Expr {
	switch e := e.(type) {
	case afm.Not:
		return afm.Negate(l.translate(e.X, !positive))
	case afm.And:
		return afm.AllOf(l.translateAll(e, positive)...)
	case afm.Or:
		return afm.AnyOf(l.translateAll(e, positive)...)
	case afm.Implies:
		return afm.Imply(l.translate(e.If, !positive), l.translate(e.Then, positive))
	case afm.Iff:
		return afm.Equate(l.translate(e.Left, positive), l.translate(e.Right, positive))
	case afm.Between:
		return l.translateBetween(e)
	case afm.Test:
		key := polarTest{e, positive}
		if l.tests[key] == nil {
			l.tests[key] = l.test(e, positive)
		}
		return l.tests[key]
	case afm.In:
		return l.encodings[e.Attribute].in(e.Values, positive)
	case afm.Compare:
		return l.compare(e)
	case *afm.Rows:
		lowered := afm.Rows{Literals: l.translateAll(e.Literals, positive), Rows: e.Rows}
		return lowered.Expand()
	}
	return e
}

func (l *lowering) test(e afm.Test, positive bool) afm.Expr {
	if _, stated := l.asTyped(afm.Compare{Left: e.Attribute, Op: e.Op, Right: afm.Literal{Value: e.Value}}); stated {
		return afm.Test{Attribute: l.keptID(e.Attribute), Op: e.Op, Value: e.Value}
	}
	return l.encodings[e.Attribute].test(e.Op, e.Value, positive)
}

func (l *lowering) translateAll(operands []afm.Expr, positive bool) []afm.Expr {
	translated := make([]afm.Expr, len(operands))
	for i, operand := range operands {
		translated[i] = l.translate(operand, positive)
	}
	return translated
}

func (l *lowering) translateBetween(e afm.Between) afm.Expr {
	operands := l.translateAll(e.Of, true)
	if spelled, short := spellOutCount(e.Min, e.Max, operands); short {
		return spelled
	}
	return l.meaning(l.literal(l.count(e.Min, e.Max, operands)), e)
}
