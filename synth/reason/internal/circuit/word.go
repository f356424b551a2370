package circuit

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

var zero, one = big.NewInt(0), big.NewInt(1)

// Word is a whole number in two's complement, lowest bit first. It is wide enough for Low and
// High, so nothing overflows. Where the value lies outside them, operations give no useful result.
type Word struct {
	Bits      []cnf.Lit
	Low, High *big.Int
	// sum, unless it is nil, is the same number with no adder in it.
	sum linear
}

// build makes a word from a function that is asked for each bit that the bounds leave open, in order.
func build(low, high *big.Int, bit func(i int) cnf.Lit) Word {
	w := Word{Bits: make([]cnf.Lit, max(width(low), width(high))), Low: low, High: high}
	sign := len(w.Bits) - 1
	for i := range w.Bits {
		if w.IsConstant() || i == sign && low.Bit(i) == high.Bit(i) {
			w.Bits[i] = cnf.True.When(low.Bit(i) == 1)
		} else {
			w.Bits[i] = bit(i)
		}
	}
	return w
}

func width(n *big.Int) int {
	if n.Sign() < 0 {
		n = new(big.Int).Not(n)
	}
	return n.BitLen() + 1
}

// Constant makes the word that is always n.
func Constant(n *big.Int) Word { return build(n, n, nil) }

func (w Word) as(sum linear) Word {
	w.sum = sum
	return w
}

// IsConstant reports whether the bounds leave the word one value.
func (w Word) IsConstant() bool { return w.Low.Cmp(w.High) == 0 }

// Bit returns bit i, which may lie past the sign.
func (w Word) Bit(i int) cnf.Lit { return w.Bits[min(i, len(w.Bits)-1)] }

// Negative holds when the word is below zero.
func (w Word) Negative() cnf.Lit { return w.Bit(len(w.Bits)) }

// Within returns the word with bounds that the caller knows to hold.
func (w Word) Within(low, high *big.Int) Word { return build(low, high, w.Bit) }

// Value reads the word in a solution.
func (w Word) Value(holds func(cnf.Lit) bool) *big.Int {
	n := new(big.Int)
	if holds(w.Negative()) {
		n.SetInt64(-1)
	}
	for i, bit := range w.Bits {
		if holds(bit) != (n.Bit(i) == 1) {
			n.SetBit(n, i, 1-n.Bit(i))
		}
	}
	return n
}

// InputWord makes a word of free variables that can take at least the values from low to high.
func (c *Circuit) InputWord(low, high *big.Int) Word {
	top := new(big.Int).Lsh(one, uint(max(width(low), width(high))-1))
	bottom := zero
	if low.Sign() < 0 {
		bottom = new(big.Int).Neg(top)
	}
	return build(bottom, top.Sub(top, one), func(int) cnf.Lit { return c.Input() })
}

// Select is the word whose guard holds. No two guards may hold together.
func (c *Circuit) Select(guards []cnf.Lit, words []Word) Word {
	if len(words) == 1 {
		return words[0]
	}
	low, high := words[0].Low, words[0].High
	for _, w := range words[1:] {
		low, high = least(low, w.Low), greatest(high, w.High)
	}
	picked := make([]cnf.Lit, len(words))
	return build(low, high, func(i int) cnf.Lit {
		for j, w := range words {
			picked[j] = c.And(guards[j], w.Bit(i))
		}
		return c.Or(picked...)
	}).as(c.selectLinear(guards, words))
}

func least(numbers ...*big.Int) *big.Int    { return slices.MinFunc(numbers, (*big.Int).Cmp) }
func greatest(numbers ...*big.Int) *big.Int { return slices.MaxFunc(numbers, (*big.Int).Cmp) }

// Equal holds when a = b.
func (c *Circuit) Equal(a, b Word) cnf.Lit {
	if a.High.Cmp(b.Low) < 0 || b.High.Cmp(a.Low) < 0 {
		return cnf.False
	}
	if a.sum != nil || b.sum != nil {
		if holds, ok := c.threshold(c.linearOf(a).plus(-1, c.linearOf(b)), cnf.Span{}); ok {
			return holds
		}
	}
	same := make([]cnf.Lit, max(len(a.Bits), len(b.Bits)))
	for i := range same {
		same[i] = c.Xor(a.Bit(i), b.Bit(i)).Not()
	}
	return c.And(same...)
}

// Less holds when a < b.
func (c *Circuit) Less(a, b Word) cnf.Lit {
	if below := a.High.Cmp(b.Low) < 0; below || a.Low.Cmp(b.High) >= 0 {
		return cnf.True.When(below)
	}
	if holds, ok := c.threshold(c.linearOf(b).plus(-1, c.linearOf(a)), cnf.Span{Low: 1, High: cnf.MaxWeight}); ok {
		return holds
	}
	less := cnf.False
	for i := range max(len(a.Bits), len(b.Bits)) - 1 {
		less = c.majority(a.Bit(i).Not(), b.Bit(i), less)
	}
	return c.majority(a.Negative(), b.Negative().Not(), less)
}

func (c *Circuit) majority(a, b, carry cnf.Lit) cnf.Lit {
	lits := [...]cnf.Lit{a, b, carry}
	slices.Sort(lits[:])
	switch lits[0] {
	case cnf.True:
		return c.Or(lits[1], lits[2])
	case cnf.False:
		return c.And(lits[1], lits[2])
	}
	return c.Or(c.And(a, b), c.And(c.Xor(a, b), carry))
}
