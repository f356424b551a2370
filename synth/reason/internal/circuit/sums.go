package circuit

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// linear is a word as a weighted sum of literals. A nil linear stands for a sum that is too large.
type linear []cnf.Term

// sums holds the nodes of the kind Threshold.
type sums struct {
	keep     bool
	list     []cnf.Sum
	operands cnf.Lists
	known    map[string]cnf.Lit
}

// KeepSums makes comparisons nodes of their own, in place of adders. Formula then gives Sums,
// which only the counter understands.
func (c *Circuit) KeepSums() { c.sums = sums{keep: true, known: map[string]cnf.Lit{}} }

// KeepsSums reports whether KeepSums was called.
func (c *Circuit) KeepsSums() bool { return c.sums.keep }

func (c *Circuit) linearOf(w Word) linear {
	switch {
	case !c.sums.keep:
		return nil
	case w.sum != nil && !w.IsConstant():
		return w.sum
	case len(w.Bits) > 60:
		return nil
	case w.IsConstant():
		return linear{{Lit: cnf.True, Weight: w.Low.Int64()}}
	}
	terms := linear{{Lit: w.Negative(), Weight: -1 << (len(w.Bits) - 1)}}
	for i, bit := range w.Bits[:len(w.Bits)-1] {
		terms = append(terms, cnf.Term{Lit: bit, Weight: 1 << i})
	}
	return terms
}

func (a linear) size() (total float64) {
	for _, term := range a {
		total += math.Abs(float64(term.Weight))
	}
	return total
}

// plus is a + sign × b.
func (a linear) plus(sign int64, b linear) linear {
	if a == nil || b == nil || len(a)+len(b) > budget.SumTerms || a.size()+b.size() >= cnf.MaxWeight {
		return nil
	}
	a = slices.Grow(slices.Clip(a), len(b))
	for _, term := range b {
		a = append(a, cnf.Term{Lit: term.Lit, Weight: sign * term.Weight})
	}
	return a
}

func (c *Circuit) times(a, b linear) linear {
	if a == nil || b == nil || len(a)*len(b) > budget.SumTerms || a.size()*b.size() >= cnf.MaxWeight {
		return nil
	}
	product := linear{}
	for _, x := range a {
		for _, y := range b {
			if both := c.And(x.Lit, y.Lit); both != cnf.False && x.Weight*y.Weight != 0 {
				product = append(product, cnf.Term{Lit: both, Weight: x.Weight * y.Weight})
			}
		}
	}
	return product
}

func (c *Circuit) selectLinear(guards []cnf.Lit, words []Word) linear {
	if !c.sums.keep {
		return nil
	}
	selected := linear{}
	for i, w := range words {
		part := c.times(linear{{Lit: guards[i], Weight: 1}}, c.linearOf(w))
		if selected = append(selected, part...); part == nil {
			return nil
		}
	}
	return selected.plus(1, linear{})
}

// InSpans holds when w lies in one of the rising spans. It fails unless sums are kept, and w is one.
func (c *Circuit) InSpans(w Word, spans []cnf.Span) (cnf.Lit, bool) {
	return c.threshold(c.linearOf(w), spans...)
}

func (c *Circuit) threshold(terms linear, spans ...cnf.Span) (cnf.Lit, bool) {
	if terms == nil {
		return cnf.False, false
	}
	s := cnf.NewSum(cnf.False, slices.Clone(terms), spans)
	switch gaps := s.Gaps(); {
	case !c.Poll() || !reaches(s, s.Spans):
		return cnf.False, true
	case !reaches(s, gaps):
		return cnf.True, true
	case len(s.Terms) == 1:
		return s.Terms[0].Lit.When(s.Spans[0].Low == 1), true
	}
	key := fmt.Sprint(s)
	if _, found := c.sums.known[key]; !found {
		s.Holds = c.add(node{Threshold, int32(len(c.sums.list))})
		operands := make([]cnf.Lit, len(s.Terms))
		for i, term := range s.Terms {
			operands[i] = term.Lit
		}
		c.sums.operands.Add(operands...)
		c.sums.list, c.sums.known[key] = append(c.sums.list, s), s.Holds
	}
	return c.sums.known[key], true
}

// reaches is false if no choice of terms adds up to a number in the spans. That is so of the gaps
// in the domain of an attribute that lists all values of its defining sum.
func reaches(s cnf.Sum, spans []cnf.Span) bool {
	if len(spans) == 0 || spans[0].Low == 0 || spans[len(spans)-1].High == s.Total || s.Total > budget.SumReach || len(s.Spans) == 1 {
		return len(spans) > 0
	}
	reached, moved := big.NewInt(1), new(big.Int)
	for _, term := range s.Terms {
		reached.Or(reached, moved.Lsh(reached, uint(term.Weight)))
	}
	for _, span := range spans {
		for n := span.Low; n <= span.High; n++ {
			if reached.Bit(int(n)) == 1 {
				return true
			}
		}
	}
	return false
}
