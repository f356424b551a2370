package count

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

const fewestTallied = 9 // terms; a smaller sum is cheap to search

// tally is a sum that is taken out of a component, so that the rest can fall apart. Counts are then
// polynomials, whose nth coefficient counts the solutions in which the terms add up to n. One big
// integer holds the coefficients side by side, so that integer arithmetic adds and multiplies them.
type tally struct {
	sum int32
	// width is the number of bits for each coefficient, and size that for all that matter.
	width, size uint
}

// truncate drops the coefficients that do not matter.
func (t tally) truncate(n *big.Int) *big.Int {
	if t.size > 0 && uint(n.BitLen()) > t.size {
		n.Sub(n, new(big.Int).Lsh(new(big.Int).Rsh(n, t.size), t.size))
	}
	return n
}

// shift multiplies n by the polynomial of a term of that weight.
func (t tally) shift(n *big.Int, weight int64) *big.Int {
	if weight >= int64(t.size/t.width) {
		return n.SetInt64(0)
	}
	return t.truncate(n.Lsh(n, uint(weight)*t.width))
}

// total adds the coefficients within the spans, which start at offset.
func (t tally) total(polynomial *big.Int, spans []cnf.Span, offset int64) *big.Int {
	polynomial = new(big.Int).And(polynomial, new(big.Int).Sub(new(big.Int).Lsh(one, t.size), one))
	total, coefficient := new(big.Int), new(big.Int)
	digits := polynomial.FillBytes(make([]byte, t.size/8))
	for _, span := range spans {
		for n := max(span.Low-offset, 0); n <= span.High-offset && n < int64(t.size/t.width); n++ {
			end := len(digits) - int(n)*int(t.width/8)
			total.Add(total, coefficient.SetBytes(digits[end-int(t.width/8):end]))
		}
	}
	return total
}

// dominantSum returns the place among the component's items of a sum that is worth a tally, or -1.
// Beside a second sum of its size it is not, as that one would hold the component together.
func (c *Counter) dominantSum(part component) int {
	if !c.tallies || part.tallied || c.mentions == nil {
		return -1
	}
	best, most, second := -1, 0, 0
	for at, entry := range part.items {
		if sum := c.items[entry>>1].sum; sum != noSum && !c.states[sum].isNumeral {
			if size := len(c.states[sum].Terms); size > most {
				best, most, second = at, size, most
			} else {
				second = max(second, size)
			}
		}
	}
	if most < fewestTallied || 3*second > 2*most {
		return -1
	}
	return best
}

// byTally counts a component through the sum at that place, whose literal has a value. It returns
// nil if the polynomials would be too large.
func (c *Counter) byTally(part component, at int) *big.Int {
	id := c.items[part.items[at]>>1].sum
	s := &c.states[id]
	spans, unwanted := c.sides(s)
	// The side that ends lower needs fewer coefficients.
	subtract := spans[len(spans)-1].High > unwanted[len(unwanted)-1].High
	if subtract {
		spans = unwanted
	}
	width, highest := c.countBits(part), spans[len(spans)-1].High
	if highest >= budget.TallyBits/int64(width) {
		return nil
	}
	rest := component{vars: part.vars, items: slices.Delete(slices.Clone(part.items), at, at+1)}
	outer := c.tally
	s.setAside = true
	defer func() { s.setAside, c.tally = false, outer }()

	c.tally = tally{id, width, width * uint(highest-s.least+1)}
	terms := slices.DeleteFunc(slices.Clone(s.Terms), func(t cnf.Term) bool { return !c.isOpen(t.Lit) })
	for _, term := range terms {
		c.exponents[term.Lit] = term.Weight
	}
	total := c.tally.total(c.product(rest).count, spans, s.least)
	for _, term := range terms {
		c.exponents[term.Lit] = 0
	}
	if c.tally = outer; subtract {
		total.Sub(c.product(rest).count, total)
	}
	return total
}

// countBits gives a number of bits, in whole bytes, that the component's count fits in.
func (c *Counter) countBits(part component) uint {
	total := 1
	for _, v := range part.vars {
		if weight := c.weights[v]; !c.isGate[v] || weight != 1 {
			total += big.NewInt(weight).BitLen()
		}
	}
	return uint(total+7) &^ 7
}

func (c *Counter) isTallied(v int32) bool { return c.exponents[2*v]|c.exponents[2*v+1] != 0 }
