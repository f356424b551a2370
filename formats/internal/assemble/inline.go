package assemble

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// inlineDefinitions deals with the reals that a rule fixes, but whose values cannot be listed, as 1/3
// cannot. Each is replaced by its definition, which keeps the count.
func (b *Builder) inlineDefinitions() {
	for !b.Failed() {
		defined := b.definitions()
		if len(defined) == 0 {
			return
		}
		replace := substitution(func(id afm.AttributeID) afm.Term {
			if term := defined[id]; term != nil {
				return term
			}
			return id
		})
		for i := range b.Model.Constraints {
			constraint := &b.Model.Constraints[i]
			constraint.Expr = replace.Rewrite(constraint.Expr) // the definition now says that its term has a value
			if !b.Admit(constraint.Expr, b.placeOf(i)) {
				return
			}
		}
		b.rewriteGoals(replace)
		for id := range b.attributes {
			if term := defined[afm.AttributeID(id)]; term != nil {
				b.retire(afm.AttributeID(id), term)
			}
		}
	}
}

// definitions finds the open reals that are always present and equal to a term over finite attributes.
func (b *Builder) definitions() map[afm.AttributeID]afm.Term {
	defined, tops := map[afm.AttributeID]afm.Term{}, b.tops()
	define := func(side, term afm.Term) {
		id, bare := side.(afm.AttributeID)
		if !bare || !isOpen(b.attributes[id]) || defined[id] != nil {
			return
		}
		attribute := b.Model.Attributes[id]
		if attribute.Domain.Type == value.DecimalType && tops[attribute.Feature] == afm.Root &&
			!slices.ContainsFunc(attributesOf(afm.Compare{Left: term, Right: Int(0)}), b.lacksDomain) {
			defined[id] = term
		}
	}
	for _, constraint := range b.Model.Constraints {
		e := constraint.Expr
		if guard, consequence := guarded(e); tops[guard] == afm.Root {
			e = consequence
		}
		for _, part := range conjuncts(e) {
			if equation, ok := part.(afm.Compare); ok && equation.Op == value.Equal {
				define(equation.Left, equation.Right)
				define(equation.Right, equation.Left)
			}
		}
	}
	return defined
}

func (b *Builder) lacksDomain(id afm.AttributeID) bool { return isOpen(b.attributes[id]) }

// retire hands an attribute's bounds on to the term that has replaced it.
func (b *Builder) retire(id afm.AttributeID, term afm.Term) {
	entry := &b.attributes[id]
	if entry.open.low != nil {
		b.Constrain(Comparison(term, ">=", fraction(entry.open.low)), entry.place)
	}
	if entry.open.high != nil {
		b.Constrain(Comparison(term, "<=", fraction(entry.open.high)), entry.place)
	}
	entry.inlined = true
	b.Warn("attribute-inlined", entry.place, "the values of %q cannot be listed as decimals, so its definition stands in for it; the count stays the same",
		b.Model.Attributes[id].Name)
}

func fraction(r *big.Rat) afm.Term {
	numerator, _ := value.ParseNumber(r.Num().String())
	denominator, _ := value.ParseNumber(r.Denom().String())
	return Calculate(afm.Literal{Value: numerator}, afm.Divide, afm.Literal{Value: denominator})
}
