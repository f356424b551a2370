package afm

import (
	"math/big"
	"slices"
)

// Goal asks for the configurations in which a term is least, or greatest.
type Goal struct {
	Term     Term
	Maximise bool
}

// Number gives t's exact value in c, or nil if that is not a number.
func (m *Model) Number(t Term, c Configuration) *big.Rat { return m.number(t, c) }

// Where returns the model of those of m's configurations in which e holds. It shares its parts with m.
func (m *Model) Where(e Expr) *Model {
	narrowed := *m
	narrowed.Constraints = append(slices.Clip(m.Constraints), Constraint{Expr: e})
	return &narrowed
}
