package afm

// Visitor walks over formulas and terms, each before its parts. Either function may be nil.
// One that returns false keeps the walk out of the parts of what it was given.
// A shared part is visited once for each use, but the literals of Rows only once.
type Visitor struct {
	Expr func(Expr) bool
	Term func(Term) bool
}

// Walk visits formulas.
func (v Visitor) Walk(formulas ...Expr) {
	for _, formula := range formulas {
		if v.Expr != nil && !v.Expr(formula) {
			continue
		}
		switch e := formula.(type) {
		case Not:
			v.Walk(e.X)
		case And:
			v.Walk(e...)
		case Or:
			v.Walk(e...)
		case Implies:
			v.Walk(e.If, e.Then)
		case Iff:
			v.Walk(e.Left, e.Right)
		case Between:
			v.Walk(e.Of...)
		case Compare:
			v.WalkTerms(e.Left, e.Right)
		case *Rows:
			v.Walk(e.Literals...)
		}
	}
}

// WalkTerms visits terms.
func (v Visitor) WalkTerms(terms ...Term) {
	for _, term := range terms {
		if v.Term != nil && !v.Term(term) {
			continue
		}
		switch t := term.(type) {
		case Arithmetic:
			v.WalkTerms(t.Left, t.Right)
		case Cases:
			for _, branch := range t.Cases {
				v.Walk(branch.When)
				v.WalkTerms(branch.Then)
			}
			v.WalkTerms(t.Else)
		}
	}
}

// WalkModel visits a model's constraints and Φ.
func (v Visitor) WalkModel(m *Model) {
	for _, constraint := range m.Constraints {
		v.Walk(constraint.Expr)
	}
	v.Walk(m.Phi...)
}

// Variables calls feature or attribute for each mention of a variable in e.
// The literals that Rows share are visited once.
func Variables(e Expr, feature func(FeatureID), attribute func(AttributeID)) {
	variableVisitor(feature, attribute).Walk(e)
}

func variableVisitor(feature func(FeatureID), attribute func(AttributeID)) Visitor {
	return Visitor{
		Expr: func(e Expr) bool {
			switch e := e.(type) {
			case FeatureID:
				feature(e)
				return false
			case Test:
				attribute(e.Attribute)
			case In:
				attribute(e.Attribute)
			}
			return true
		},
		Term: func(t Term) bool {
			if id, bare := t.(AttributeID); bare {
				attribute(id)
			}
			return true
		},
	}
}
