package encode

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Term encodes what afm.Model.Evaluate gives for t.
func (f *Frame) Term(t afm.Term) *Value {
	v := f.exact(t)
	if v.computed == nil {
		return v
	}
	decimal := f.isDecimal(v.computed)
	if decimal == v.computed.when {
		return v
	}
	outcomes := append(v.outcomes(nil, cnf.True), outcome{when: f.And(v.computed.when, decimal.Not())})
	return f.oneOf(outcomes, &number{decimal, v.computed.above, v.computed.per})
}

// exact is like Term, but keeps fractions that have no decimal form.
func (f *Frame) exact(t afm.Term) *Value {
	switch t := t.(type) {
	case afm.AttributeID:
		v, _ := f.attribute(t)
		return v
	case afm.Literal:
		return f.Constant(t.Value)
	case afm.Cases:
		return f.cases(t)
	case afm.Arithmetic:
		return f.arithmetic(f.exact(t.Left), t.Operator, f.exact(t.Right))
	}
	f.malformed = true
	return f.Constant(value.Value{})
}

// outcomes appends the value's constants, each only where guard holds.
func (v *Value) outcomes(to []outcome, guard cnf.Lit) []outcome {
	// A guard that only rules out one slot adds nothing to the others. They keep their literals, and so
	// do all formulas over them: a table in which one value has a code is the same circuit either way.
	ruledOut := slices.Index(v.taken, guard.Not())
	if ruledOut >= 0 {
		guard = cnf.True
	}
	for i, constant := range v.constants {
		if i != ruledOut {
			to = append(to, outcome{v.And(guard, v.slots(i, i+1)), constant})
		}
	}
	return to
}

func (f *Frame) cases(t afm.Cases) *Value {
	var outcomes []outcome
	var numbers []*number
	for i, guard := range f.guards(t.Cases) {
		then := t.Else
		if i < len(t.Cases) {
			then = t.Cases[i].Then
		}
		if literal, plain := then.(afm.Literal); plain {
			outcomes = append(outcomes, outcome{guard, literal.Value})
			continue
		}
		if guard == cnf.True {
			return f.exact(then)
		}
		v := f.exact(then)
		outcomes = v.outcomes(outcomes, guard)
		if n := v.computed; n != nil {
			numbers = append(numbers, &number{f.And(guard, n.when), n.above, n.per})
		}
	}
	return f.oneOf(outcomes, f.merge(numbers))
}

// guards says for each case, and then for the else branch, when it is the one chosen.
func (f *Frame) guards(cases []afm.Case) []cnf.Lit {
	guards := make([]cnf.Lit, len(cases), len(cases)+1)
	for i, c := range cases {
		guards[i] = f.Expr(c.When)
	}
	if f.Exclusive(guards) {
		return append(guards, f.Or(guards...).Not())
	}
	earlier := cnf.False
	for i, when := range guards {
		guards[i], earlier = f.And(when, earlier.Not()), f.Or(earlier, when)
	}
	return append(guards, earlier.Not())
}

func (e *Encoder) arithmetic(left *Value, op afm.Operator, right *Value) *Value {
	if op == afm.Power {
		left, right = left.listed(), right.listed()
	}
	if tabled := e.tabulate(left, op, right); tabled != nil {
		return tabled
	}
	var result *number
	if op == afm.Power {
		result = e.power(left.number(), right)
	} else {
		result = e.apply(left.number(), op, right.number())
	}
	if result == nil {
		return e.Constant(value.Value{})
	}
	return e.oneOf([]outcome{{when: result.when.Not()}}, result)
}

// listed spells a narrow computed whole number out as constants, as its powers would be huge circuits.
func (v *Value) listed() *Value {
	n := v.computed
	if n == nil || !n.isWhole() || !n.above.Low.IsInt64() || !n.above.High.IsInt64() {
		return v
	}
	span := value.Domain{Ranges: []value.Range{{Low: n.above.Low.Int64(), High: n.above.High.Int64()}}}
	if span.Size() > budget.TabledPairs {
		return v
	}
	outcomes := v.outcomes(nil, cnf.True)
	for constant := range span.All() {
		outcomes = append(outcomes, outcome{v.compare(n, value.Equal, constantNumber(constant)), constant})
	}
	return v.oneOf(outcomes, nil)
}

// tabulate works an operation on few constants out pair by pair, or returns nil.
// Sums are left to adders, as a long sum would make the table grow and grow.
func (e *Encoder) tabulate(left *Value, op afm.Operator, right *Value) *Value {
	pairs := len(left.constants) * len(right.constants)
	small := pairs <= budget.TabledPairs && op != afm.Add && op != afm.Subtract || pairs <= budget.TabledPowers && op == afm.Power
	if left.computed != nil || right.computed != nil || !small && !left.isConstant() && !right.isConstant() {
		return nil
	}
	var outcomes []outcome
	for i, a := range left.constants {
		for j, b := range right.constants {
			o := outcome{when: e.And(left.slots(i, i+1), right.slots(j, j+1))}
			if exact := op.Apply(a.Rat(), b.Rat()); exact != nil {
				if !e.Fits(exact.Num().BitLen() + exact.Denom().BitLen()) {
					return nil
				}
				var decimal bool
				if o.constant, decimal = value.FromRat(exact); !decimal {
					return nil
				}
			}
			outcomes = append(outcomes, o)
		}
	}
	return e.oneOf(outcomes, nil)
}

func (f *Frame) comparison(c afm.Compare) cnf.Lit {
	left, right := f.exact(c.Left), f.exact(c.Right)
	switch {
	case right.isConstant():
		return left.test(nil, c.Op, right.constants[0])
	case left.isConstant():
		return right.test(nil, c.Op.Mirror(), left.constants[0])
	}
	ways := []cnf.Lit{f.compare(left.number(), c.Op, right.number())}
	for _, constant := range left.constants {
		if constant.IsText() && c.Op.Accepts(0) {
			ways = append(ways, f.And(left.Is(constant), right.Is(constant)))
		}
	}
	return f.Or(ways...)
}
