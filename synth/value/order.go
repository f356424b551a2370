package value

import (
	"fmt"
	"math/big"
)

// Op is a comparison. There is no "not equal": negate Equal.
type Op uint8

// The comparisons.
const (
	Equal Op = iota
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
)

// String gives the operator as rules spell it.
func (op Op) String() string { return [...]string{"=", "<", "<=", ">", ">="}[op] }

// Mirror gives the operator that says the same with its operands swapped.
func (op Op) Mirror() Op { return [...]Op{Equal, Greater, GreaterOrEqual, Less, LessOrEqual}[op] }

// Accepts reports whether op holds of two operands whose three-way comparison gave sign.
func (op Op) Accepts(sign int) bool {
	switch {
	case sign < 0:
		return op == Less || op == LessOrEqual
	case sign > 0:
		return op == Greater || op == GreaterOrEqual
	}
	return op != Less && op != Greater
}

// Order is a partial order on texts. A nil *Order relates no two different texts.
type Order struct {
	chains [][]string
	index  map[string]int
	above  []*big.Int // by index, the set of greater texts; nil when one chain's positions say it all
}

// NewOrder joins chains, each from low to high, into one order. It fails if they form a cycle.
func NewOrder(chains [][]string) (*Order, error) {
	order := &Order{chains: chains, index: map[string]int{}}
	var texts []string
	var next [][]int
	for _, chain := range chains {
		previous := -1
		for _, text := range chain {
			at, known := order.index[text]
			if !known {
				at = len(texts)
				order.index[text] = at
				texts, next = append(texts, text), append(next, nil)
			}
			if previous >= 0 {
				next[previous] = append(next[previous], at)
			}
			previous = at
		}
	}
	if len(chains) == 1 && len(texts) == len(chains[0]) {
		return order, nil
	}
	order.above = make([]*big.Int, len(texts))
	entered := make([]bool, len(texts))
	for at := range texts {
		if looped := order.closeOver(at, next, entered); looped >= 0 {
			return nil, fmt.Errorf("the order puts %q below itself", texts[looped])
		}
	}
	return order, nil
}

// closeOver fills above[at]. It returns a text on a cycle, or -1.
func (o *Order) closeOver(at int, next [][]int, entered []bool) int {
	if o.above[at] != nil {
		return -1
	}
	if entered[at] {
		return at
	}
	entered[at] = true
	above := new(big.Int)
	for _, higher := range next[at] {
		if looped := o.closeOver(higher, next, entered); looped >= 0 {
			return looped
		}
		above.Or(above, o.above[higher]).SetBit(above, higher, 1)
	}
	o.above[at] = above
	return -1
}

// Chains returns the chains that the order was made from. The caller must not change them.
func (o *Order) Chains() [][]string {
	if o == nil {
		return nil
	}
	return o.chains
}

func (o *Order) below(low, high string) bool {
	if o == nil {
		return false
	}
	i, knownLow := o.index[low]
	j, knownHigh := o.index[high]
	switch {
	case !knownLow || !knownHigh:
		return false
	case o.above == nil:
		return i < j
	}
	return o.above[i].Bit(j) == 1
}

// Holds reports whether "a op b" is true. Numbers compare by size and texts by the order.
// Values that are not related compare false, and no value compares false with everything.
func (o *Order) Holds(a Value, op Op, b Value) bool {
	switch {
	case a.kind != b.kind || a.kind == noKind:
		return false
	case a.text == b.text:
		return op.Accepts(0)
	case op == Equal:
		return false
	case a.kind == numberKind:
		return op.Accepts(Compare(a, b))
	case op.Accepts(-1):
		return o.below(a.text, b.text)
	}
	return o.below(b.text, a.text)
}
