package assemble

import "github.com/afmsynth/afmsynth/synth/afm"

// weigh counts the parts of a formula, a shared part once for each use. It gives up soon after
// the limit, since nested abs or max doubles the count at every level.
func weigh(e afm.Expr, limit int) int {
	s := scale{limit: limit}
	s.exprs(e)
	return s.parts
}

type scale struct{ parts, limit int }

func (s *scale) exprs(operands ...afm.Expr) {
	for _, operand := range operands {
		if s.parts++; s.parts > s.limit {
			return
		}
		switch e := operand.(type) {
		case afm.Not:
			s.exprs(e.X)
		case afm.And:
			s.exprs(e...)
		case afm.Or:
			s.exprs(e...)
		case afm.Implies:
			s.exprs(e.If, e.Then)
		case afm.Iff:
			s.exprs(e.Left, e.Right)
		case afm.Between:
			s.exprs(e.Of...)
		case afm.Compare:
			s.terms(e.Left, e.Right)
		}
	}
}

func (s *scale) terms(operands ...afm.Term) {
	for _, operand := range operands {
		if s.parts++; s.parts > s.limit {
			return
		}
		switch t := operand.(type) {
		case afm.Arithmetic:
			s.terms(t.Left, t.Right)
		case afm.Cases:
			for _, branch := range t.Cases {
				s.exprs(branch.When)
				s.terms(branch.Then)
			}
			s.terms(t.Else)
		}
	}
}
