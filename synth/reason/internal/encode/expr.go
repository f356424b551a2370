package encode

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// junction identifies an And or an Or by the place of its operands in memory.
type junction struct {
	first *afm.Expr
	size  int
	isAnd bool
}

// Expr encodes a formula over the frame's variables.
func (f *Frame) Expr(e afm.Expr) cnf.Lit {
	switch e := e.(type) {
	case afm.FeatureID:
		return f.feature(e)
	case afm.Not:
		return f.Expr(e.X).Not()
	case afm.Test:
		v, order := f.attribute(e.Attribute)
		return v.test(order, e.Op, e.Value)
	case afm.And:
		return f.junction(e, true)
	case afm.Or:
		return f.junction(e, false)
	case afm.Implies:
		return f.Or(f.Expr(e.If).Not(), f.Expr(e.Then))
	case afm.Iff:
		return f.Xor(f.Expr(e.Left), f.Expr(e.Right)).Not()
	case afm.Between:
		return f.Between(e.Min, e.Max, f.Exprs(e.Of))
	case afm.In:
		v, _ := f.attribute(e.Attribute)
		return v.in(e.Values)
	case afm.Compare:
		return f.comparison(e)
	case *afm.Rows:
		return f.Or(f.rows(e)...)
	case afm.Bool:
		return cnf.True.When(bool(e))
	}
	f.malformed = true
	return cnf.False
}

// Exprs encodes each formula.
func (f *Frame) Exprs(exprs []afm.Expr) []cnf.Lit {
	lits := make([]cnf.Lit, len(exprs))
	for i, e := range exprs {
		lits[i] = f.Expr(e)
	}
	return lits
}

// junction remembers its results, as formulas that share parts can be exponentially larger as trees.
func (f *Frame) junction(operands []afm.Expr, isAnd bool) cnf.Lit {
	if len(operands) == 0 || !f.Poll() {
		return cnf.True.When(isAnd)
	}
	key := junction{&operands[0], len(operands), isAnd}
	result, known := f.junctions[key]
	if known {
		return result
	}
	start := len(f.stack)
	for _, operand := range operands {
		l := f.Expr(operand).When(isAnd)
		f.stack = append(f.stack, l)
	}
	result = f.And(f.stack[start:]...).When(isAnd)
	f.stack, f.junctions[key] = f.stack[:start], result
	return result
}

func (f *Frame) rows(e *afm.Rows) []cnf.Lit {
	literals, rows := f.Exprs(e.Literals), make([]cnf.Lit, len(e.Rows))
	var cube []cnf.Lit
	for i, row := range e.Rows {
		cube = cube[:0]
		for _, literal := range row {
			cube = append(cube, literals[literal])
		}
		rows[i] = f.And(cube...)
	}
	return rows
}

// require adds clauses that hold when e does. The top of a formula needs no gate.
func (f *Frame) require(clauses *cnf.Lists, e afm.Expr) {
	switch e := e.(type) {
	case afm.And:
		if !slices.ContainsFunc(e, isAnd) {
			for _, operand := range e {
				f.require(clauses, operand)
			}
			return
		}
	case afm.Implies:
		f.Require(clauses, f.Expr(e.If).Not(), f.Expr(e.Then))
		return
	case afm.Iff:
		f.requireEqual(clauses, f.Expr(e.Left), f.Expr(e.Right))
		return
	case afm.Or:
		start := len(f.stack)
		for _, operand := range e {
			l := f.Expr(operand)
			f.stack = append(f.stack, l)
		}
		f.Require(clauses, f.stack[start:]...)
		f.stack = f.stack[:start]
		return
	}
	f.Require(clauses, f.Expr(e))
}

// requireEqual makes a the output of b's gate, so that a defined feature looks like any other gate.
func (f *Frame) requireEqual(clauses *cnf.Lists, a, b cnf.Lit) {
	if a == b {
		return
	}
	a, b = min(a, b), max(a, b)
	kind, operands := f.Gate(b)
	if kind == circuit.And {
		a = a.When(!b.Negative())
	} else {
		operands = []cnf.Lit{b}
	}
	for _, operand := range operands {
		f.Require(clauses, a.Not(), operand)
	}
	f.Require(clauses, cnf.AppendNegated([]cnf.Lit{a}, operands)...)
}

func isAnd(e afm.Expr) bool {
	_, is := e.(afm.And)
	return is
}
