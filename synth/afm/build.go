package afm

// Negate builds "not e", folding constants and double negation.
func Negate(e Expr) Expr {
	switch e := e.(type) {
	case Bool:
		return !e
	case Not:
		return e.X
	}
	return Not{e}
}

// AllOf builds a conjunction, folding constants and flattening nested conjunctions.
func AllOf(operands ...Expr) Expr { return join[And](operands, true) }

// AnyOf builds a disjunction, folding constants and flattening nested disjunctions.
func AnyOf(operands ...Expr) Expr { return join[Or](operands, false) }

func join[Junction interface {
	And | Or
	Expr
}](operands []Expr, neutral Bool) Expr {
	kept := make(Junction, 0, len(operands))
	for _, operand := range operands {
		switch e := operand.(type) {
		case Bool:
			if e != neutral {
				return e
			}
		case Junction:
			kept = append(kept, e...)
		default:
			kept = append(kept, e)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return kept
}

// Imply builds "condition implies consequence", folding constants.
func Imply(condition, consequence Expr) Expr {
	_, constantCondition := condition.(Bool)
	_, constantConsequence := consequence.(Bool)
	if constantCondition || constantConsequence {
		return AnyOf(Negate(condition), consequence)
	}
	return Implies{condition, consequence}
}

// Equate builds "left if and only if right", folding constants.
func Equate(left, right Expr) Expr {
	if _, constant := right.(Bool); constant {
		left, right = right, left
	}
	truth, constant := left.(Bool)
	switch {
	case !constant:
		return Iff{left, right}
	case bool(truth):
		return right
	}
	return Negate(right)
}

// Expand spells the rows out as a disjunction of conjunctions.
func (r *Rows) Expand() Expr {
	rows := make([]Expr, len(r.Rows))
	for i := range r.Rows {
		rows[i] = AllOf(r.Row(i)...)
	}
	return AnyOf(rows...)
}

// Row returns the literals of row i.
func (r *Rows) Row(i int) []Expr {
	literals := make([]Expr, len(r.Rows[i]))
	for j, literal := range r.Rows[i] {
		literals[j] = r.Literals[literal]
	}
	return literals
}
