package circuit

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Add is a + b.
func (c *Circuit) Add(a, b Word) Word {
	sum := c.ripple(new(big.Int).Add(a.Low, b.Low), new(big.Int).Add(a.High, b.High), a, b, cnf.False)
	return sum.as(c.linearOf(a).plus(1, c.linearOf(b)))
}

// Subtract is a - b.
func (c *Circuit) Subtract(a, b Word) Word {
	difference := c.ripple(new(big.Int).Sub(a.Low, b.High), new(big.Int).Sub(a.High, b.Low), a, b, cnf.True)
	return difference.as(c.linearOf(a).plus(-1, c.linearOf(b)))
}

// ripple is a - b where minus holds, and a + b elsewhere.
func (c *Circuit) ripple(low, high *big.Int, a, b Word, minus cnf.Lit) Word {
	carry := minus
	return build(low, high, func(i int) cnf.Lit {
		x, y := a.Bit(i), c.Xor(b.Bit(i), minus)
		sum := c.Xor(c.Xor(x, y), carry)
		carry = c.majority(x, y, carry)
		return sum
	})
}

// NegateIf is -w where condition holds, and w elsewhere.
func (c *Circuit) NegateIf(condition cnf.Lit, w Word) Word {
	switch condition {
	case cnf.False:
		return w
	case cnf.True:
		return c.Subtract(Constant(zero), w)
	}
	size := magnitude(w)
	return c.ripple(new(big.Int).Neg(size), size, Constant(zero), w, condition)
}

func magnitude(w Word) *big.Int { return greatest(new(big.Int).Neg(w.Low), w.High) }

// Abs is w without its sign.
func (c *Circuit) Abs(w Word) Word {
	if w.Low.Sign() >= 0 {
		return w
	}
	return c.NegateIf(w.Negative(), w).Within(zero, magnitude(w))
}

// Fits reports whether it is worth going on with a number of that many bits. If not, Err says why.
func (c *Circuit) Fits(bits int) bool {
	if bits > budget.WordBits && c.err == nil {
		c.err = ErrTooLarge
	}
	return c.err == nil
}

// Multiply is a * b.
func (c *Circuit) Multiply(a, b Word) Word {
	if !c.Fits(len(a.Bits) + len(b.Bits)) {
		return Constant(one)
	}
	if a.IsConstant() {
		a, b = b, a
	}
	times := func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
	corners := []*big.Int{times(a.Low, b.Low), times(a.Low, b.High), times(a.High, b.Low), times(a.High, b.High)}
	low, high := least(corners...), greatest(corners...)
	product := Constant(zero)
	for shift, bit := range b.Bits {
		if bit == cnf.False || low.Cmp(high) == 0 || !c.Poll() {
			continue
		}
		if row := c.shifted(a, shift, bit); shift == len(b.Bits)-1 {
			product = c.Subtract(product, row) // the sign bit weighs negative
		} else {
			product = c.Add(product, row)
		}
	}
	return product.Within(low, high).as(c.times(c.linearOf(a), c.linearOf(b)))
}

// shifted is w * 2^shift where condition holds, and zero elsewhere.
func (c *Circuit) shifted(w Word, shift int, condition cnf.Lit) Word {
	low, high := new(big.Int).Lsh(w.Low, uint(shift)), new(big.Int).Lsh(w.High, uint(shift))
	if condition != cnf.True {
		low, high = least(low, zero), greatest(high, zero)
	}
	return build(low, high, func(i int) cnf.Lit {
		if i < shift {
			return cnf.False
		}
		return c.And(condition, w.Bit(i-shift))
	})
}

// Divide divides rounding toward zero, so the remainder has a's sign.
// Where b is zero, the results mean nothing.
func (c *Circuit) Divide(a, b Word) (quotient, remainder Word) {
	quotient, remainder = c.divideUnsigned(c.Abs(a), c.Abs(b))
	return c.NegateIf(c.Xor(a.Negative(), b.Negative()), quotient), c.NegateIf(a.Negative(), remainder)
}

func (c *Circuit) divideUnsigned(a, b Word) (quotient, remainder Word) {
	ceiling, most := greatest(zero, new(big.Int).Sub(b.High, one)), new(big.Int).Quo(a.High, greatest(b.Low, one))
	if shift := int(b.Low.TrailingZeroBits()); b.IsConstant() && b.Low.BitLen() == shift+1 {
		return build(zero, most, func(i int) cnf.Lit { return a.Bit(i + shift) }), a.Within(zero, ceiling)
	}
	digits := make([]cnf.Lit, len(a.Bits))
	digits[len(digits)-1] = cnf.False
	remainder = Constant(zero)
	for i := len(digits) - 2; i >= 0 && c.Poll(); i-- {
		high := new(big.Int).Lsh(remainder.High, 1)
		next := Word{Bits: append([]cnf.Lit{a.Bit(i)}, remainder.Bits...), Low: zero, High: high.Add(high, one)}
		reduced := c.Subtract(next, b)
		digits[i] = reduced.Negative().Not()
		remainder = build(zero, least(next.High, ceiling), func(j int) cnf.Lit {
			return c.Choose(digits[i], reduced.Bit(j), next.Bit(j))
		})
	}
	return Word{Bits: digits}.Within(zero, most), remainder
}
