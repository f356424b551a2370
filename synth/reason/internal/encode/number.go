package encode

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// number is an exact fraction with a positive denominator. Its words mean something only where
// when holds. A nil *number is never a number.
type number struct {
	when       cnf.Lit
	above, per circuit.Word
}

func word(n int64) circuit.Word { return circuit.Constant(big.NewInt(n)) }

func wholeNumber(when cnf.Lit, w circuit.Word) *number { return &number{when, w, word(1)} }

func (n *number) isWhole() bool { return n.per.High.Cmp(big.NewInt(1)) == 0 }

func constantNumber(v value.Value) *number {
	r := v.Rat()
	return &number{cnf.True, circuit.Constant(r.Num()), circuit.Constant(r.Denom())}
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}

// number gives the value, where it is a number, as a fraction.
func (v *Value) number() *number {
	start, end := v.numbers()
	if start == end {
		return v.computed
	}
	if v.asNumber == nil {
		places := 0
		for _, constant := range v.constants[start:end] {
			places = max(places, constant.Places())
		}
		scale := new(big.Rat).SetInt(powerOfTen(places))
		var guards []cnf.Lit
		var words []circuit.Word
		for i := start; i < end; i++ {
			scaled := new(big.Rat).Mul(v.constants[i].Rat(), scale)
			guards, words = append(guards, v.slots(i, i+1)), append(words, circuit.Constant(scaled.Num()))
		}
		listed := &number{v.slots(start, end), v.Select(guards, words), circuit.Constant(scale.Num())}
		v.asNumber = v.merge([]*number{listed, v.computed})
	}
	return v.asNumber
}

// merge joins numbers of which no two apply together.
func (e *Encoder) merge(numbers []*number) *number {
	var guards []cnf.Lit
	var above, per []circuit.Word
	for _, n := range numbers {
		if n != nil && n.when != cnf.False {
			guards, above, per = append(guards, n.when), append(above, n.above), append(per, n.per)
		}
	}
	if len(guards) == 0 {
		return nil
	}
	return &number{e.Or(guards...), e.Select(guards, above), e.Select(guards, per)}
}

// align gives the numerators of a and b over one denominator, and the factor that this puts on a's.
func (e *Encoder) align(a, b *number) (left, right, factorOfA circuit.Word) {
	forA, forB := b.per, a.per
	if forA.IsConstant() && forB.IsConstant() {
		shared := new(big.Int).GCD(nil, nil, forA.Low, forB.Low)
		forA = circuit.Constant(new(big.Int).Quo(forA.Low, shared))
		forB = circuit.Constant(new(big.Int).Quo(forB.Low, shared))
	}
	return e.Multiply(a.above, forA), e.Multiply(b.above, forB), forA
}

// compare holds when a and b are numbers and "a op b".
func (e *Encoder) compare(a *number, op value.Op, b *number) cnf.Lit {
	if a == nil || b == nil {
		return cnf.False
	}
	left, right, _ := e.align(a, b)
	var holds cnf.Lit
	switch op {
	case value.Equal:
		holds = e.Equal(left, right)
	case value.Less, value.GreaterOrEqual:
		holds = e.Less(left, right).When(op == value.Less)
	default:
		holds = e.Less(right, left).When(op == value.Greater)
	}
	return e.And(a.when, b.when, holds)
}

// whole is n where n is a whole number.
func (e *Encoder) whole(n *number) *number {
	if n.isWhole() {
		return n
	}
	quotient, remainder := e.Divide(n.above, n.per)
	return wholeNumber(e.And(n.when, e.Equal(remainder, word(0))), quotient)
}

// isDecimal holds when n is a number with a finite decimal form.
func (e *Encoder) isDecimal(n *number) cnf.Lit {
	enough := powerOfTen(n.per.High.BitLen())
	if n.per.IsConstant() && new(big.Int).Rem(enough, n.per.Low).Sign() == 0 {
		return n.when
	}
	return e.whole(&number{n.when, e.Multiply(n.above, circuit.Constant(enough)), n.per}).when
}

// apply mirrors afm.Operator.Apply for all but powers.
func (e *Encoder) apply(a *number, op afm.Operator, b *number) *number {
	if a == nil || b == nil {
		return nil
	}
	both := e.And(a.when, b.when)
	switch op {
	case afm.Add:
		left, right, factor := e.align(a, b)
		return &number{both, e.Add(left, right), e.Multiply(a.per, factor)}
	case afm.Subtract:
		left, right, factor := e.align(a, b)
		return &number{both, e.Subtract(left, right), e.Multiply(a.per, factor)}
	case afm.Multiply:
		return &number{both, e.Multiply(a.above, b.above), e.Multiply(a.per, b.per)}
	case afm.Divide:
		return e.apply(a, afm.Multiply, e.reciprocal(b))
	case afm.Quotient, afm.Remainder:
		a, b = e.whole(a), e.whole(b)
		result, remainder := e.Divide(a.above, b.above)
		if op == afm.Remainder {
			result = remainder
		}
		return wholeNumber(e.And(a.when, b.when, e.Equal(b.above, word(0)).Not()), result)
	}
	return nil
}

func (e *Encoder) reciprocal(n *number) *number {
	size := e.Abs(n.above)
	if size.High.Sign() == 0 {
		return nil
	}
	if size.Low.Sign() == 0 {
		size = size.Within(big.NewInt(1), size.High)
	}
	return &number{e.And(n.when, e.Equal(n.above, word(0)).Not()), e.NegateIf(n.above.Negative(), n.per), size}
}

func (e *Encoder) power(base *number, exponent *Value) *number {
	if base == nil || exponent.number() == nil {
		return nil
	}
	highest := new(big.Int).Quo(exponent.number().above.High, exponent.number().per.Low)
	if highest.BitLen() > 30 {
		highest.SetInt64(int64(highest.Sign()) << 30)
	}
	if !e.Fits(int(highest.Int64())) {
		return nil
	}
	var powers []*number
	product, reached := wholeNumber(base.when, word(1)), int64(0)
	for n := range highest.Int64() + 1 {
		if chosen := e.And(base.when, exponent.Is(value.Int(n))); chosen != cnf.False {
			for ; reached < n; reached++ {
				product = e.apply(product, afm.Multiply, base)
			}
			powers = append(powers, &number{chosen, product.above, product.per})
		}
	}
	return e.merge(powers)
}
