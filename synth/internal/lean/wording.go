package lean

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// word writes a rule against some literals with the fewest negations, and else from the more special case.
func (s *search) word(forbidden []literal) afm.Expr {
	if len(forbidden) > 2 {
		var clause afm.Or
		for _, l := range slices.Sorted(slices.Values(forbidden)) {
			clause = append(clause, s.factors[l.not()])
		}
		return Word(clause)
	}
	a, b := forbidden[0], forbidden[1]
	if cmp.Or(s.awkwardness(a, b.not())-s.awkwardness(b, a.not()), s.counts[a]-s.counts[b], int(a-b)) > 0 {
		a, b = b, a
	}
	return afm.Implies{If: s.factors[a], Then: s.factors[b.not()]}
}

func (s *search) awkwardness(condition, consequence literal) int {
	_, negatedCondition := s.factors[condition].(afm.Not)
	_, negatedConsequence := s.factors[consequence].(afm.Not)
	return 4*rank(s.factors[condition] == nil || s.factors[consequence] == nil) + 2*rank(negatedCondition) + rank(negatedConsequence)
}

// Word writes a clause as an implication with the fewest negations, if it has any.
func Word(clause afm.Or) afm.Expr {
	var conditions, consequences []afm.Expr
	for _, l := range clause {
		if not, negated := l.(afm.Not); negated {
			conditions = append(conditions, not.X)
		} else {
			consequences = append(consequences, l)
		}
	}
	if last := len(conditions) - 1; consequences == nil {
		conditions, consequences = conditions[:last], []afm.Expr{afm.Not{X: conditions[last]}}
	}
	return afm.Imply(afm.AllOf(conditions...), afm.AnyOf(consequences...))
}
