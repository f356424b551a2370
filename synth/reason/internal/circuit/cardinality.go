package circuit

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Between holds when from low to high of the operands do.
func (c *Circuit) Between(low, high int, operands []cnf.Lit) cnf.Lit {
	if isClause := low <= 1 && high >= len(operands); c.sums.keep && !isClause {
		terms := make(linear, len(operands))
		for i, operand := range operands {
			terms[i] = cnf.Term{Lit: operand, Weight: 1}
		}
		holds, _ := c.threshold(terms, cnf.Span{Low: int64(low), High: int64(high)})
		return holds
	}
	return c.And(c.atLeast(low, operands), c.atLeast(min(high, len(operands))+1, operands).Not())
}

func (c *Circuit) atLeast(k int, operands []cnf.Lit) cnf.Lit {
	n := len(operands)
	switch {
	case k <= 0 || k > n:
		return cnf.True.When(k <= 0)
	case k == 1:
		return c.Or(operands...)
	case k == n:
		return c.And(operands...)
	case min(k, n-k+1) > 3 && min(k, n-k+1)*n > budget.UnaryCells:
		return c.Less(c.tally(operands), Constant(big.NewInt(int64(k)))).Not()
	}
	// reached[j] says that j or more of the operands so far hold. Counts too low to reach k are skipped.
	reached := []cnf.Lit{cnf.True}
	for i, operand := range operands {
		reached = append(reached, cnf.False)
		for j := min(k, i+1); j >= max(1, k-(n-1-i)); j-- {
			reached[j] = c.Or(reached[j], c.And(reached[j-1], operand))
		}
	}
	return reached[k]
}

func (c *Circuit) tally(operands []cnf.Lit) Word {
	if len(operands) == 1 {
		return Word{Bits: []cnf.Lit{operands[0], cnf.False}, Low: zero, High: one}
	}
	half := len(operands) / 2
	return c.Add(c.tally(operands[:half]), c.tally(operands[half:]))
}
