package encode

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Digits gives a literal that holds when t is a number, and binary digits for it, the highest first.
// Read as a number without a sign, they rise with t, and are equal only where its values are.
func (f *Frame) Digits(t afm.Term) (isNumber cnf.Lit, digits []cnf.Lit) {
	n := f.exact(t).number()
	if n == nil {
		return cnf.False, nil
	}
	w := n.above
	if !n.per.IsConstant() {
		// Two fractions that differ do so by at least the inverse square of the largest denominator.
		scale := new(big.Int).Lsh(big.NewInt(2), uint(2*n.per.High.BitLen()))
		w, _ = f.Divide(f.Multiply(w, circuit.Constant(scale)), n.per)
	}
	digits = slices.Clone(w.Bits)
	slices.Reverse(digits)
	digits[0] = digits[0].Not()
	return n.when, digits
}
