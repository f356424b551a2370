package prove

import (
	"math/big"
	"testing"

	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
)

// addByOtherGates is a ripple adder that shares no gate with the circuit's own.
func addByOtherGates(e *encode.Encoder, a, b []cnf.Lit) (sum []cnf.Lit) {
	xor := func(x, y cnf.Lit) cnf.Lit { return e.And(e.Or(x, y), e.Or(x.Not(), y.Not())) }
	carry := cnf.False
	for i := range a {
		sum = append(sum, xor(a[i], xor(b[i], carry)))
		carry = e.Or(e.And(a[i], b[i]), e.And(a[i], carry), e.And(b[i], carry))
	}
	return sum
}

func TestTwoCircuitsForOneSum(t *testing.T) {
	const width = 11
	for _, faulty := range []bool{false, true} {
		e := encode.New(t.Context())
		ours, theirs := circuit.Constant(new(big.Int)), make([]cnf.Lit, width)
		for i := range theirs {
			theirs[i] = cnf.False
		}
		var inputs []cnf.Lit
		for range 16 {
			w := e.InputWord(new(big.Int), big.NewInt(63))
			bits := make([]cnf.Lit, width)
			for i := range bits {
				bits[i] = w.Bit(i)
			}
			ours, theirs, inputs = e.Add(ours, w), addByOtherGates(e, theirs, bits), append(inputs, bits[0], bits[3])
		}
		if faulty { // on one in four billion inputs, which no sample meets
			theirs[8] = e.Or(theirs[8], e.And(inputs...))
		}
		goals := &cnf.Formula{}
		e.Require(&goals.Clauses, ours.Bit(9).Not(), theirs[9])
		e.Require(&goals.Clauses, ours.Bit(8), theirs[8].Not())
		if example, err := Counterexample(t.Context(), e, &cnf.Formula{}, goals); err != nil || faulty != (example != nil) {
			t.Errorf("faulty is %t, but an example was found: %t, %v", faulty, example != nil, err)
		}
	}
}
