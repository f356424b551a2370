package lower

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

const (
	// fewOutcomes is how many combinations of values are spelled out in preference to a circuit.
	fewOutcomes = 64
	// mostOutcomes is how many are spelled out where there is no circuit.
	mostOutcomes = 1 << 16
)

// compare states a comparison of terms: as it is or as a sum if the format can, by its cases if they
// are few, and otherwise by a circuit.
func (l *lowering) compare(e afm.Compare) afm.Expr {
	if kept, stated := l.asTyped(e); stated {
		return kept
	}
	if limits := l.limits.Attributes; limits != nil && limits.Sums {
		if sum, plain := l.plainSum(e); plain {
			return sum
		}
	}
	if listed, few := l.enumerate(e); few {
		return listed
	}
	left, right := l.combinations(e.Left), l.combinations(e.Right)
	switch {
	case left*right <= fewOutcomes:
		return l.compareOutcomes(e)
	case isQuotient(e.Left):
		return l.compareQuotient(e)
	case isQuotient(e.Right):
		return l.compareQuotient(afm.Compare{Left: e.Right, Op: e.Op.Mirror(), Right: e.Left})
	case !e.Op.Accepts(0) || !l.mayBeText(e.Left) || !l.mayBeText(e.Right):
		return l.meaning(l.compareNumbers(e), e)
	case left*right <= mostOutcomes*fewOutcomes:
		return l.compareOutcomes(e)
	}
	l.refuse()
	return afm.Bool(true)
}

// isQuotient reports whether a term is a division by something that varies, such as an average.
func isQuotient(t afm.Term) bool {
	quotient, _ := t.(afm.Arithmetic)
	_, fixed := quotient.Right.(afm.Literal)
	return quotient.Operator == afm.Divide && !fixed
}

// compareQuotient multiplies both sides by the left one's divisor, since a circuit divides only by a literal.
func (l *lowering) compareQuotient(e afm.Compare) afm.Expr {
	quotient, zero := e.Left.(afm.Arithmetic), afm.Literal{Value: value.Int(0)}
	scaled := afm.Arithmetic{Left: quotient.Right, Operator: afm.Multiply, Right: e.Right}
	where := func(sign, op value.Op) literal {
		return l.and(l.compareNumbers(afm.Compare{Left: quotient.Right, Op: sign, Right: zero}), l.compareNumbers(afm.Compare{Left: quotient.Left, Op: op, Right: scaled}))
	}
	return l.meaning(l.or("", where(value.Greater, e.Op), where(value.Less, e.Op.Mirror())), e)
}

// combinations bounds the number of ways in which a term's variables can be set.
func (l *lowering) combinations(t afm.Term) int {
	const limit = 1 << 30
	switch t := t.(type) {
	case afm.AttributeID:
		return min(l.source.Attributes[t].Domain.Size(), limit) + 1
	case afm.Arithmetic:
		return min(l.combinations(t.Left)*l.combinations(t.Right), limit)
	case afm.Cases:
		total := l.combinations(t.Else)
		for _, branch := range t.Cases {
			total = min(total+l.combinations(branch.Then), limit)
		}
		return total
	}
	return 1
}

func (l *lowering) mayBeText(t afm.Term) bool {
	switch t := t.(type) {
	case afm.AttributeID:
		domain := l.source.Attributes[t].Domain
		text := domain.Null.IsText()
		for _, v := range domain.Values {
			text = text || v.IsText()
		}
		return text
	case afm.Literal:
		return t.Value.IsText()
	case afm.Cases:
		text := l.mayBeText(t.Else)
		for _, branch := range t.Cases {
			text = text || l.mayBeText(branch.Then)
		}
		return text
	}
	return false
}

// outcome is a value that a term can take, and the lowered formula for when it does.
// Under the conditions that no outcome covers, the term has no value.
type outcome struct {
	number *big.Rat // nil for a text
	text   value.Value
	when   afm.Expr
}

func outcomeOf(v value.Value, when afm.Expr) []outcome {
	if v.IsNone() {
		return nil
	}
	return []outcome{{number: v.Rat(), text: v, when: when}}
}

func (l *lowering) compareOutcomes(e afm.Compare) afm.Expr {
	rights := l.outcomes(e.Right)
	var ways []afm.Expr
	for _, left := range l.outcomes(e.Left) {
		var passing []afm.Expr
		for _, right := range rights {
			numbers := left.number != nil && right.number != nil
			texts := left.number == nil && left.text == right.text
			if numbers && e.Op.Accepts(left.number.Cmp(right.number)) || texts && e.Op.Accepts(0) {
				passing = append(passing, right.when)
			}
		}
		ways = append(ways, afm.AllOf(left.when, afm.AnyOf(passing...)))
	}
	return afm.AnyOf(ways...)
}

func (l *lowering) outcomes(t afm.Term) []outcome {
	var all []outcome
	switch t := t.(type) {
	case afm.Literal:
		return outcomeOf(t.Value, afm.Bool(true))
	case afm.AttributeID:
		domain := l.source.Attributes[t].Domain
		for v := range domain.All() {
			all = append(all, outcomeOf(v, l.translate(afm.Test{Attribute: t, Value: v}, true))...)
		}
		if !domain.Contains(domain.Null) {
			all = append(all, outcomeOf(domain.Null, afm.Negate(l.presence(l.source.Attributes[t].Feature)))...)
		}
	case afm.Cases:
		var earlierFailed afm.Expr = afm.Bool(true)
		for _, branch := range append(t.Cases[:len(t.Cases):len(t.Cases)], afm.Case{When: afm.Bool(true), Then: t.Else}) {
			when := l.translate(branch.When, true)
			for _, each := range l.outcomes(branch.Then) {
				each.when = afm.AllOf(earlierFailed, when, each.when)
				all = append(all, each)
			}
			earlierFailed = afm.AllOf(earlierFailed, afm.Negate(when))
		}
	case afm.Arithmetic:
		rights := l.outcomes(t.Right)
		for _, left := range l.outcomes(t.Left) {
			for _, right := range rights {
				if result := t.Operator.Apply(left.number, right.number); result != nil {
					all = append(all, outcome{number: result, when: afm.AllOf(left.when, right.when)})
				}
			}
		}
	}
	return all
}
