package lean

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// word writes a rule against some literals with the fewest negations, and else from the more special case.
func (s *search) word(forbidden []literal) afm.Expr {
	literals := slices.SortedFunc(slices.Values(forbidden), func(a, b literal) int {
		return cmp.Or(s.awkwardness(a)-s.awkwardness(b), s.awkwardness(b.not())-s.awkwardness(a.not()), s.counts[a]-s.counts[b], int(a-b))
	})
	premises := 1
	for premises < len(literals)-1 && !literals[premises].negated() {
		premises++
	}
	var conditions, consequences []afm.Expr
	for _, l := range slices.Sorted(slices.Values(literals[:premises])) {
		conditions = append(conditions, s.factors[l])
	}
	for _, l := range slices.Sorted(slices.Values(literals[premises:])) {
		consequences = append(consequences, s.factors[l.not()])
	}
	if len(literals) > 2 && literals[0].negated() {
		return afm.AnyOf(append([]afm.Expr{s.factors[literals[0].not()]}, consequences...)...)
	}
	if len(literals) == 2 && (conditions[0] == nil || consequences[0] == nil) {
		return afm.Implies{If: s.factors[literals[1]], Then: s.factors[literals[0].not()]}
	}
	return afm.Implies{If: afm.AllOf(conditions...), Then: afm.AnyOf(consequences...)}
}

func (s *search) awkwardness(l literal) int {
	_, negation := s.factors[l].(afm.Not)
	return rank(negation || s.factors[l] == nil)
}
