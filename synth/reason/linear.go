package reason

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// linearSum is a term as the sum of the weights of those conditions that hold.
type linearSum struct {
	model      *afm.Model
	conditions []afm.Expr
	weights    []*big.Rat
	// undefined has the conditions under which the term is no number.
	undefined []afm.Expr
}

// add adds factor times t where when holds. It fails if t is not linear.
func (s *linearSum) add(t afm.Term, factor *big.Rat, when afm.Expr) bool {
	switch t := t.(type) {
	case afm.Literal:
		s.addValue(t.Value, factor, when)
		return true
	case afm.AttributeID:
		return s.addAttribute(t, factor, when)
	case afm.Cases:
		for _, branch := range t.Cases {
			if !s.add(branch.Then, factor, afm.And{when, branch.When}) {
				return false
			}
			when = afm.And{when, afm.Negate(branch.When)}
		}
		return s.add(t.Else, factor, when)
	case afm.Arithmetic:
		return s.addArithmetic(t, factor, when)
	}
	return false
}

func (s *linearSum) addValue(v value.Value, factor *big.Rat, when afm.Expr) {
	if weight := afm.Multiply.Apply(v.Rat(), factor); weight == nil {
		s.undefined = append(s.undefined, when)
	} else if weight.Sign() != 0 {
		s.conditions, s.weights = append(s.conditions, when), append(s.weights, weight)
	}
}

func (s *linearSum) addAttribute(id afm.AttributeID, factor *big.Rat, when afm.Expr) bool {
	attribute := s.model.Attributes[id]
	if attribute.Domain.Size() > budget.SumTerms {
		return false
	}
	for v := range attribute.Domain.All() {
		s.addValue(v, factor, afm.And{when, afm.Test{Attribute: id, Value: v}})
	}
	if !attribute.Domain.Contains(attribute.Domain.Null) {
		s.addValue(attribute.Domain.Null, factor, afm.And{when, afm.Not{X: attribute.Feature}})
	}
	return true
}

func (s *linearSum) addArithmetic(t afm.Arithmetic, factor *big.Rat, when afm.Expr) bool {
	if _, constant := t.Left.(afm.Literal); constant && t.Operator == afm.Multiply {
		t.Left, t.Right = t.Right, t.Left
	}
	switch constant, _ := t.Right.(afm.Literal); t.Operator {
	case afm.Add:
		return s.add(t.Left, factor, when) && s.add(t.Right, factor, when)
	case afm.Subtract:
		return s.add(t.Left, factor, when) && s.add(t.Right, new(big.Rat).Neg(factor), when)
	case afm.Multiply, afm.Divide:
		scaled := t.Operator.Apply(factor, constant.Value.Rat())
		return scaled != nil && s.add(t.Left, scaled, when)
	}
	return false
}

// terms encodes the sum, scaled to whole weights. It fails if their total could overflow.
func (s *linearSum) terms(in *solver) ([]cnf.Term, bool) {
	scale, total := big.NewRat(1, 1), new(big.Int)
	for _, weight := range s.weights {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(weight, scale).Denom()))
	}
	whole := make([]cnf.Term, len(s.weights))
	for i, weight := range s.weights {
		scaled := new(big.Rat).Mul(weight, scale).Num()
		whole[i] = cnf.Term{Lit: in.Expr(s.conditions[i]), Weight: scaled.Int64()}
		total.Add(total, scaled.Abs(scaled))
	}
	return whole, total.Cmp(big.NewInt(cnf.MaxWeight)) < 0
}
