package afm

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/value"
)

// Configuration is a set of features and a value for every attribute, indexed as in a model.
type Configuration struct {
	Features []bool
	Values   []value.Value
}

// Accepts reports whether c is a configuration of the model.
func (m *Model) Accepts(c Configuration) bool {
	if !m.acceptsTree(c) {
		return false
	}
	for id, attribute := range m.Attributes {
		if c.Features[attribute.Feature] {
			if !attribute.Domain.Contains(c.Values[id]) {
				return false
			}
		} else if c.Values[id] != attribute.Domain.Null {
			return false
		}
	}
	for _, constraint := range m.Constraints {
		if !m.Holds(constraint.Expr, c) {
			return false
		}
	}
	return m.Holds(And(m.Phi), c)
}

func (m *Model) acceptsTree(c Configuration) bool {
	for i, feature := range m.Features[1:] {
		present, parent := c.Features[i+1], c.Features[feature.Parent]
		if present != parent && (present || feature.Mandatory) {
			return false
		}
	}
	for _, group := range m.Groups {
		present := 0
		for _, member := range group.Members {
			if c.Features[member] {
				present++
			}
		}
		if c.Features[group.Parent] && (present < group.Min || present > group.Max) {
			return false
		}
	}
	return c.Features[Root]
}

// Holds reports whether e is true of c.
func (m *Model) Holds(e Expr, c Configuration) bool {
	switch e := e.(type) {
	case Bool:
		return bool(e)
	case FeatureID:
		return c.Features[e]
	case Not:
		return !m.Holds(e.X, c)
	case And:
		return !slices.ContainsFunc(e, func(x Expr) bool { return !m.Holds(x, c) })
	case Or:
		return slices.ContainsFunc(e, func(x Expr) bool { return m.Holds(x, c) })
	case Implies:
		return !m.Holds(e.If, c) || m.Holds(e.Then, c)
	case Iff:
		return m.Holds(e.Left, c) == m.Holds(e.Right, c)
	case Between:
		holding := 0
		for _, x := range e.Of {
			if m.Holds(x, c) {
				holding++
			}
		}
		return e.Min <= holding && holding <= e.Max
	case Test:
		return m.Attributes[e.Attribute].Domain.Order.Holds(c.Values[e.Attribute], e.Op, e.Value)
	case In:
		return !c.Values[e.Attribute].IsNone() && slices.Contains(e.Values, c.Values[e.Attribute])
	case Compare:
		return m.compares(e, c)
	case *Rows:
		return slices.ContainsFunc(e.Rows, func(row []int32) bool {
			return !slices.ContainsFunc(row, func(i int32) bool { return !m.Holds(e.Literals[i], c) })
		})
	}
	return false
}

func (m *Model) compares(e Compare, c Configuration) bool {
	if left, right := m.number(e.Left, c), m.number(e.Right, c); left != nil && right != nil {
		return e.Op.Accepts(left.Cmp(right))
	}
	var unordered *value.Order
	return unordered.Holds(m.Evaluate(e.Left, c), e.Op, m.Evaluate(e.Right, c))
}

// Evaluate gives t's value in c. A result with no finite decimal form is no value.
func (m *Model) Evaluate(t Term, c Configuration) value.Value {
	switch t := t.(type) {
	case AttributeID:
		return c.Values[t]
	case Literal:
		return t.Value
	case Cases:
		return m.Evaluate(m.chosen(t, c), c)
	case Arithmetic:
		if number := m.number(t, c); number != nil {
			result, _ := value.FromRat(number)
			return result
		}
	}
	return value.Value{}
}

func (m *Model) chosen(t Cases, c Configuration) Term {
	for _, branch := range t.Cases {
		if m.Holds(branch.When, c) {
			return branch.Then
		}
	}
	return t.Else
}

// number is t's exact value, or nil if it is not a number.
func (m *Model) number(t Term, c Configuration) *big.Rat {
	switch t := t.(type) {
	case Cases:
		return m.number(m.chosen(t, c), c)
	case Arithmetic:
		return t.Operator.Apply(m.number(t.Left, c), m.number(t.Right, c))
	}
	return m.Evaluate(t, c).Rat()
}

// Apply computes "a op b". It gives nil if an operand is nil or the operation is undefined,
// and for a power that CheckPowers refuses.
func (op Operator) Apply(a, b *big.Rat) *big.Rat {
	if a == nil || b == nil {
		return nil
	}
	result := new(big.Rat)
	wholeDivision := a.IsInt() && b.IsInt() && b.Sign() != 0
	switch {
	case op == Add:
		return result.Add(a, b)
	case op == Subtract:
		return result.Sub(a, b)
	case op == Multiply:
		return result.Mul(a, b)
	case op == Divide && b.Sign() != 0:
		return result.Quo(a, b)
	case op == Quotient && wholeDivision:
		return result.SetInt(new(big.Int).Quo(a.Num(), b.Num()))
	case op == Remainder && wholeDivision:
		return result.SetInt(new(big.Int).Rem(a.Num(), b.Num()))
	case op == Power && b.IsInt() && b.Sign() >= 0:
		return power(a, b.Num())
	}
	return nil
}
