package lower

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// mostSubsets is how many clauses a bound on a count may take before a counter is shorter.
const mostSubsets = 120

// spellOutCount says that from least to most operands hold, by a clause for each subset that
// would break a bound, if there are few enough of those.
func spellOutCount(least, most int, operands []afm.Expr) (afm.Expr, bool) {
	n := len(operands)
	if least > min(most, n) || most < 0 {
		return afm.Bool(false), true
	}
	least, most = max(least, 0), min(most, n)
	for _, size := range []int{n - least + 1, most + 1} {
		if min(size, n-size) > mostSubsets || new(big.Int).Binomial(int64(n), int64(size)).Cmp(big.NewInt(mostSubsets)) > 0 {
			return nil, false
		}
	}
	var clauses []afm.Expr
	subsets(operands, n-least+1, nil, func(some []afm.Expr) { clauses = append(clauses, afm.AnyOf(some...)) })
	subsets(operands, most+1, nil, func(some []afm.Expr) { clauses = append(clauses, afm.Negate(afm.AllOf(some...))) })
	return afm.AllOf(clauses...), true
}

func subsets(pool []afm.Expr, size int, chosen []afm.Expr, visit func([]afm.Expr)) {
	if size == 0 {
		visit(chosen)
		return
	}
	for i := 0; i+size <= len(pool); i++ {
		subsets(pool[i+1:], size-1, append(chosen, pool[i]), visit)
	}
}

// count says the same as spellOutCount with a unary counter, whose gates grow with the bounds.
func (l *lowering) count(least, most int, operands []afm.Expr) afm.Expr {
	height := most
	if most >= len(operands) {
		height = least
	}
	// reached[k] holds when k or more of the operands so far do.
	reached := slices.Repeat([]literal{never}, height+1)
	reached[0] = always
	var conditions []afm.Expr
	for _, operand := range operands {
		next := l.literal(operand)
		if most < len(operands) {
			conditions = append(conditions, afm.AnyOf(l.expr(-reached[most]), l.expr(-next)))
		}
		for k := height; k > 0; k-- {
			reached[k] = l.or("", reached[k], l.and(reached[k-1], next))
		}
	}
	if least == 1 {
		return afm.AllOf(append(conditions, afm.AnyOf(operands...))...)
	}
	return afm.AllOf(append(conditions, l.expr(reached[max(least, 0)]))...)
}
