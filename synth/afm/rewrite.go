package afm

// Rewriter copies formulas and terms with some parts replaced. Its functions see each part before
// the parts of that. They return its replacement, which is not rewritten further, or nil to have
// it rebuilt from its rewritten parts. Either may be nil.
type Rewriter struct {
	Expr func(Expr) Expr
	Term func(Term) Term
	// Fold rebuilds through Negate, AllOf, AnyOf, Imply and Equate, which fold constants.
	Fold bool
}

// Rewrite rewrites a formula. Rows are expanded if one of their literals becomes a wider formula.
func (r Rewriter) Rewrite(formula Expr) Expr {
	if r.Expr != nil {
		if replacement := r.Expr(formula); replacement != nil {
			return replacement
		}
	}
	switch e := formula.(type) {
	case Not:
		if r.Fold {
			return Negate(r.Rewrite(e.X))
		}
		return Not{r.Rewrite(e.X)}
	case And:
		if r.Fold {
			return AllOf(r.RewriteAll(e)...)
		}
		return And(r.RewriteAll(e))
	case Or:
		if r.Fold {
			return AnyOf(r.RewriteAll(e)...)
		}
		return Or(r.RewriteAll(e))
	case Implies:
		if r.Fold {
			return Imply(r.Rewrite(e.If), r.Rewrite(e.Then))
		}
		return Implies{r.Rewrite(e.If), r.Rewrite(e.Then)}
	case Iff:
		if r.Fold {
			return Equate(r.Rewrite(e.Left), r.Rewrite(e.Right))
		}
		return Iff{r.Rewrite(e.Left), r.Rewrite(e.Right)}
	case Between:
		return Between{e.Min, e.Max, r.RewriteAll(e.Of)}
	case Compare:
		return Compare{r.RewriteTerm(e.Left), e.Op, r.RewriteTerm(e.Right)}
	case *Rows:
		rows := &Rows{r.RewriteAll(e.Literals), e.Rows, e.Names}
		for _, literal := range rows.Literals {
			if !IsLiteral(literal) {
				return rows.Expand()
			}
		}
		return rows
	}
	return formula
}

// RewriteAll rewrites each formula.
func (r Rewriter) RewriteAll(formulas []Expr) []Expr {
	rewritten := make([]Expr, len(formulas))
	for i, formula := range formulas {
		rewritten[i] = r.Rewrite(formula)
	}
	return rewritten
}

// RewriteTerm rewrites a term.
func (r Rewriter) RewriteTerm(term Term) Term {
	if r.Term != nil {
		if replacement := r.Term(term); replacement != nil {
			return replacement
		}
	}
	switch t := term.(type) {
	case Arithmetic:
		return Arithmetic{r.RewriteTerm(t.Left), t.Operator, r.RewriteTerm(t.Right)}
	case Cases:
		cases := make([]Case, len(t.Cases))
		for i, branch := range t.Cases {
			cases[i] = Case{r.Rewrite(branch.When), r.RewriteTerm(branch.Then)}
		}
		return Cases{cases, r.RewriteTerm(t.Else)}
	}
	return term
}
