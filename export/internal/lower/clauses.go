package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

const (
	// mostClauses is how far a disjunction is multiplied out before its operands get gates.
	mostClauses = 16
	// mostAssignments limits a narrow formula: FaMa tries every assignment of a statement's variables.
	mostAssignments = 1024
)

// assert adds a lowered formula to the model, in a shape that the format allows.
func (l *lowering) assert(e afm.Expr) {
	if l.fits(e) {
		l.emit(e)
		return
	}
	for _, clause := range l.clauses(e) {
		switch {
		case l.limits.Formulas == format.RequiresExcludes:
			l.requireClause(clause)
		case len(clause) == 0:
			l.emit(afm.Not{X: afm.Root})
		default:
			l.emit(l.disjunction(l.narrow(clause)))
		}
	}
}

func (l *lowering) fits(e afm.Expr) bool {
	if _, constant := e.(afm.Bool); constant {
		return false
	}
	switch l.limits.Formulas {
	case format.AnyFormulas:
		return true
	case format.NarrowFormulas:
		return l.isNarrow(e)
	case format.ShortFormulas:
		return format.IsShort(e)
	default:
		return false
	}
}

// isNarrow lets any formula over two attributes and their features pass, as it cannot be split.
func (l *lowering) isNarrow(e afm.Expr) bool {
	features, attributes := map[afm.FeatureID]bool{}, map[afm.AttributeID]bool{}
	afm.Variables(e, func(id afm.FeatureID) { features[id] = true }, func(id afm.AttributeID) { attributes[id] = true })
	assignments := 1 << min(len(features), 20)
	for id := range attributes {
		assignments = min(assignments*min(l.out.Attributes[id].Domain.Size()+1, 16), 1<<20)
	}
	return assignments <= mostAssignments
}

// narrow puts gates in place of parts of a clause until the format can take it.
func (l *lowering) narrow(clause []literal) []literal {
	for l.limits.Formulas == format.NarrowFormulas && len(clause) > 2 && !l.isNarrow(l.disjunction(clause)) {
		var shorter []literal
		for start := 0; start < len(clause); {
			end := min(start+2, len(clause))
			for end < len(clause) && l.isNarrow(l.disjunction(clause[start:end+1])) {
				end++
			}
			shorter = append(shorter, l.or("", clause[start:end]...))
			start = end
		}
		clause = shorter
	}
	return clause
}

// clauses gives clauses that together hold exactly when e does.
func (l *lowering) clauses(e afm.Expr) [][]literal {
	var tidied [][]literal
	for _, raw := range l.multiplyOut(e) {
		if clause, trivial := tidy(raw); !trivial {
			tidied = append(tidied, clause)
		}
	}
	return tidied
}

func (l *lowering) multiplyOut(e afm.Expr) [][]literal {
	switch e := pushNegation(e).(type) {
	case afm.And:
		var all [][]literal
		for _, operand := range e {
			all = append(all, l.multiplyOut(operand)...)
		}
		return all
	case afm.Or:
		return l.distribute(e)
	case afm.Implies:
		return l.distribute(afm.Or{afm.Negate(e.If), e.Then})
	case afm.Iff:
		left, right := e.Left, e.Right
		if count, _ := format.ClauseCounts(e); count > mostClauses {
			left, right = l.expr(l.literal(left)), l.expr(l.literal(right))
		}
		return append(l.distribute(afm.Or{afm.Negate(left), right}), l.distribute(afm.Or{left, afm.Negate(right)})...)
	default:
		return [][]literal{{l.literal(e)}}
	}
}

// pushNegation moves a negation one level inward.
func pushNegation(e afm.Expr) afm.Expr {
	not, _ := e.(afm.Not)
	negateAll := func(operands []afm.Expr) []afm.Expr {
		negated := make([]afm.Expr, len(operands))
		for i, operand := range operands {
			negated[i] = afm.Negate(operand)
		}
		return negated
	}
	switch inner := not.X.(type) {
	case afm.And:
		return afm.Or(negateAll(inner))
	case afm.Or:
		return afm.And(negateAll(inner))
	case afm.Implies:
		return afm.And{inner.If, afm.Negate(inner.Then)}
	case afm.Iff:
		return afm.Iff{Left: inner.Left, Right: afm.Negate(inner.Right)}
	}
	return e
}

func (l *lowering) distribute(operands afm.Or) [][]literal {
	product := [][]literal{nil}
	for _, operand := range operands {
		var factor [][]literal
		count, _ := format.ClauseCounts(operand)
		// In "a => b & c & …" the product is no longer than the formula, however many there are.
		if count == 1 || count*len(product) <= mostClauses || len(operands) == 2 && len(product) == 1 && isFlat(operand) {
			factor = l.multiplyOut(operand)
		} else {
			factor = [][]literal{{l.literal(operand)}}
		}
		next := make([][]literal, 0, len(product)*len(factor))
		for _, clause := range product {
			if len(factor) > 1 {
				clause = slices.Clip(clause)
			}
			for _, more := range factor {
				next = append(next, append(clause, more...))
			}
		}
		product = next
	}
	return product
}

// isFlat reports whether e is a conjunction of clauses already.
func isFlat(e afm.Expr) bool {
	conjunction, isAnd := pushNegation(e).(afm.And)
	return isAnd && !slices.ContainsFunc(conjunction, func(operand afm.Expr) bool {
		count, _ := format.ClauseCounts(operand)
		return count > 1
	})
}
