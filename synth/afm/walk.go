package afm

// Variables calls feature or attribute for each mention of a variable in e.
// The literals that Rows share are visited once.
func Variables(e Expr, feature func(FeatureID), attribute func(AttributeID)) {
	variableVisitor{feature, attribute}.exprs(e)
}

type variableVisitor struct {
	feature   func(FeatureID)
	attribute func(AttributeID)
}

func (v variableVisitor) exprs(operands ...Expr) {
	for _, operand := range operands {
		switch e := operand.(type) {
		case FeatureID:
			v.feature(e)
		case Not:
			v.exprs(e.X)
		case And:
			v.exprs(e...)
		case Or:
			v.exprs(e...)
		case Implies:
			v.exprs(e.If, e.Then)
		case Iff:
			v.exprs(e.Left, e.Right)
		case Between:
			v.exprs(e.Of...)
		case Test:
			v.attribute(e.Attribute)
		case In:
			v.attribute(e.Attribute)
		case Compare:
			v.term(e.Left)
			v.term(e.Right)
		case *Rows:
			v.exprs(e.Literals...)
		}
	}
}

func (v variableVisitor) term(t Term) {
	switch t := t.(type) {
	case AttributeID:
		v.attribute(t)
	case Arithmetic:
		v.term(t.Left)
		v.term(t.Right)
	case Cases:
		for _, c := range t.Cases {
			v.exprs(c.When)
			v.term(c.Then)
		}
		v.term(t.Else)
	}
}
