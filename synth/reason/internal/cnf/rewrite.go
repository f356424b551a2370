package cnf

import "slices"

// Rewrite builds a formula that has the variables of another, and new ones that those determine.
type Rewrite struct {
	Formula
	source *Simplified
	gates  Set
}

// NewRewrite starts a formula with f's variables and no clause.
func NewRewrite(f *Simplified) *Rewrite {
	return &Rewrite{Formula: Formula{Vars: f.Vars, Sums: f.Sums}, source: f}
}

// Or gives a literal that equals the disjunction of lits, the same one each time.
func (r *Rewrite) Or(lits []Lit) Lit {
	if len(lits) == 1 {
		return lits[0]
	}
	gate := Positive(r.source.Vars + r.gates.Intern(r.Vars, lits))
	if gate.Var() == r.Vars {
		r.Vars++
		r.Clauses.Add(append(slices.Clip(lits), gate.Not())...)
		for _, l := range lits {
			r.Clauses.Add(l.Not(), gate)
		}
	}
	return gate
}

// Done returns the formula. Its clauses and sets must be those of the source, restated.
func (r *Rewrite) Done() *Simplified {
	fixed := append(slices.Clone(r.source.Fixed), make([]bool, 2*(r.Vars-r.source.Vars))...)
	return &Simplified{Formula: r.Formula, Fixed: fixed, Void: r.source.Void}
}
