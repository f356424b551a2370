package afm

import "github.com/afmsynth/afmsynth/synth/value"

// Expr is a formula: Bool, FeatureID, Not, And, Or, Implies, Iff, Between, Test, In, Compare
// or *Rows. Formulas are never changed once built, so they may share parts.
type Expr interface{ isExpr() }

// Bool is a constant formula.
type Bool bool

// Not holds when X does not.
type Not struct{ X Expr }

// And holds when all of its operands do.
type And []Expr

// Or holds when one of its operands does.
type Or []Expr

// Implies holds unless If holds and Then does not.
type Implies struct{ If, Then Expr }

// Iff holds when both sides agree.
type Iff struct{ Left, Right Expr }

// Between holds when from Min to Max of its operands do.
type Between struct {
	Min, Max int
	Of       []Expr
}

// Test compares an attribute with a literal, in the order of the attribute's domain.
type Test struct {
	Attribute AttributeID
	Op        value.Op
	Value     value.Value
}

// In holds when an attribute has one of the values.
type In struct {
	Attribute AttributeID
	Values    []value.Value
}

// Compare compares two terms. Texts are only ever equal or unrelated here.
type Compare struct {
	Left  Term
	Op    value.Op
	Right Term
}

// Rows is a compact disjunction of conjunctions: it holds when all literals of some row do.
// No configuration of the model's diagram satisfies two rows.
type Rows struct {
	// Literals are features, Tests, Ins, or negations of those.
	Literals []Expr
	// Rows holds indexes into Literals.
	Rows [][]int32
	// Names is empty, or has for each row a product's name or "".
	Names []string
}

func (Bool) isExpr()      {}
func (FeatureID) isExpr() {}
func (Not) isExpr()       {}
func (And) isExpr()       {}
func (Or) isExpr()        {}
func (Implies) isExpr()   {}
func (Iff) isExpr()       {}
func (Between) isExpr()   {}
func (Test) isExpr()      {}
func (In) isExpr()        {}
func (Compare) isExpr()   {}
func (*Rows) isExpr()     {}

// Term is a value: AttributeID, Literal, Arithmetic or Cases.
type Term interface{ isTerm() }

// Literal is a constant term.
type Literal struct{ Value value.Value }

// Operator is an arithmetic operation.
type Operator string

// The operators. Quotient and Remainder divide whole numbers, rounding toward zero;
// Divide is exact; Power takes a whole exponent that is not negative.
const (
	Add       Operator = "+"
	Subtract  Operator = "-"
	Multiply  Operator = "*"
	Divide    Operator = "/"
	Quotient  Operator = "div"
	Remainder Operator = "mod"
	Power     Operator = "^"
)

// MaxExponent limits nothing.
//
// Deprecated: a power is limited by its length; see Model.CheckPowers.
const MaxExponent = 64

// Arithmetic is exact. It has no value if an operand is not a number or the operation is undefined.
type Arithmetic struct {
	Left     Term
	Operator Operator
	Right    Term
}

// Cases is the term of the first case that holds, or else Else.
type Cases struct {
	Cases []Case
	Else  Term
}

// Case is one branch of Cases.
type Case struct {
	When Expr
	Then Term
}

func (AttributeID) isTerm() {}
func (Literal) isTerm()     {}
func (Arithmetic) isTerm()  {}
func (Cases) isTerm()       {}

// Translation defines one set of variables in terms of a model's: a formula for each feature
// and a term for each attribute of the set, indexed as the set is.
type Translation struct {
	Features   []Expr
	Attributes []Term
	// Derived defines the features whose entry in Features is nil. These formulas are over the
	// defined set's own variables, and each names only derived features that precede it.
	Derived []Definition
}

// Definition says when a feature is present.
type Definition struct {
	Feature FeatureID
	Expr    Expr
}

// IsFactor reports whether e is a feature, a negated feature or a Test.
func IsFactor(e Expr) bool {
	switch e := e.(type) {
	case FeatureID, Test:
		return true
	case Not:
		_, feature := e.X.(FeatureID)
		return feature
	}
	return false
}

// IsLiteral reports whether e is a feature, a Test, an In, or the negation of one.
func IsLiteral(e Expr) bool {
	if not, negated := e.(Not); negated {
		e = not.X
	}
	switch e.(type) {
	case FeatureID, Test, In:
		return true
	}
	return false
}

// IsRule reports whether e is a readable constraint: one factor implying another.
func IsRule(e Expr) bool {
	rule, implies := e.(Implies)
	return implies && IsFactor(rule.If) && IsFactor(rule.Then)
}
