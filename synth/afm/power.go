package afm

import (
	"fmt"
	"math"
	"math/big"

	"github.com/afmsynth/afmsynth/synth/value"
)

// maxPowerBits is the longest power that is worked out. No valid model can make a longer one.
const maxPowerBits = 1 << 13

// ErrPower says that a formula can raise a number to a power that is too long to work out.
var ErrPower = fmt.Errorf("a power here can be longer than the limit of %d bits", maxPowerBits)

// power is nil if the result would be longer than maxPowerBits.
func power(base *big.Rat, exponent *big.Int) *big.Rat {
	bitsPerFactor := big.NewInt(int64(max(base.Num().BitLen(), 1) + base.Denom().BitLen() - 2))
	if bitsPerFactor.Mul(bitsPerFactor, exponent).Cmp(big.NewInt(maxPowerBits)) > 0 {
		return nil
	}
	return new(big.Rat).SetFrac(new(big.Int).Exp(base.Num(), exponent, nil), new(big.Int).Exp(base.Denom(), exponent, nil))
}

// CheckPowers returns ErrPower if the domains allow a power in the terms of e that is too long to work out.
func (m *Model) CheckPowers(e Expr) error {
	var err error
	Visitor{Term: func(t Term) bool {
		if raised, _ := t.(Arithmetic); raised.Operator == Power && err == nil && m.extentOf(t).bits() > maxPowerBits {
			err = ErrPower
		}
		return true
	}}.Walk(e)
	return err
}

// extent bounds a term's numbers. It has the binary logarithms, never negative, of their size and
// of their denominator.
type extent struct {
	size, denominator float64
	// quotient is set unless the denominator is a power of ten.
	quotient bool
}

func (x extent) bits() float64 { return x.size + 2*x.denominator }

// or covers the numbers of both, and has a denominator that is common to them.
func (x extent) or(y extent) extent {
	if x.quotient || y.quotient {
		return extent{max(x.size, y.size), x.denominator + y.denominator, true}
	}
	return extent{size: max(x.size, y.size), denominator: max(x.denominator, y.denominator)}
}

func extentOfValue(v value.Value) extent {
	size := math.Abs(v.Float64())
	if math.IsInf(size, 1) {
		return extent{size: float64(len(v.String())) * math.Log2(10), denominator: float64(v.Places()) * math.Log2(10)}
	}
	return extent{size: math.Log2(max(size, 1)), denominator: float64(v.Places()) * math.Log2(10)}
}

func (m *Model) extentOf(t Term) (x extent) {
	switch t := t.(type) {
	case Literal:
		return extentOfValue(t.Value)
	case AttributeID:
		domain := m.Attributes[t].Domain
		x = extentOfValue(domain.Null)
		for _, v := range domain.Values {
			x = x.or(extentOfValue(v))
		}
		for _, r := range domain.Ranges {
			x = x.or(extentOfValue(value.Int(r.Low))).or(extentOfValue(value.Int(r.High)))
		}
	case Cases:
		x = m.extentOf(t.Else)
		for _, branch := range t.Cases {
			x = x.or(m.extentOf(branch.Then))
		}
	case Arithmetic:
		return m.extentOf(t.Left).apply(t.Operator, m.extentOf(t.Right))
	}
	return x
}

func (x extent) apply(op Operator, y extent) extent {
	switch op {
	case Add, Subtract:
		sum := x.or(y)
		sum.size += math.Log2(1 + math.Exp2(min(x.size, y.size)-sum.size))
		return sum
	case Multiply:
		return extent{x.size + y.size, x.denominator + y.denominator, x.quotient || y.quotient}
	case Divide:
		return extent{x.size + y.denominator, x.denominator + y.size + y.denominator, true}
	case Remainder:
		return extent{size: min(x.size, y.size)}
	case Power:
		// The cuts keep the bounds finite, and far above the limit.
		const huge = 1 << 30
		exponent := min(math.Exp2(y.size), huge*huge)
		return extent{min(x.size*exponent, huge), min(x.denominator*exponent, huge), x.quotient}
	}
	return extent{size: x.size}
}
