package logic

import (
	"context"
	"reflect"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// A question that is not settled within these budgets counts as "not implied".
const (
	questionSteps = 200_000
	// All of Implied's questions get baseSteps, and stepsPerFormula for each. A comparison on an attribute
	// with thousands of bounds takes thousands of steps, and there may be 100,000 such rules.
	baseSteps, stepsPerFormula = 30_000_000, 100
)

// Implied reports, for each of some formulas, whether a diagram of m implies it.
func Implied(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, formulas []afm.Expr) []bool {
	t, implied := theoryFor(m, diagram, formulas), make([]bool, len(formulas))
	deadline := t.Steps + baseSteps + stepsPerFormula*len(formulas)
	for i, formula := range formulas {
		isLargeGroup := func(g afm.Group) bool { return len(g.Members) > mostRivals && reflect.DeepEqual(g.Formula(), formula) }
		implied[i] = ctx.Err() == nil && (t.Steps < deadline && t.implies(formula) || !afm.IsRule(formula) && slices.ContainsFunc(diagram.Groups, isLargeGroup))
	}
	return implied
}

// Redundant marks, last to first, each of some true formulas that a diagram of m and the unmarked others imply.
func Redundant(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, formulas []afm.Expr) []bool {
	t, stated := theoryFor(m, diagram, formulas), make([][]sat.Clause, len(formulas))
	for i, formula := range formulas {
		stated[i] = t.state(formula)
	}
	redundant := make([]bool, len(formulas))
	for i, formula := range slices.Backward(formulas) {
		for _, clause := range stated[i] {
			t.Switch(clause, false)
		}
		redundant[i] = ctx.Err() == nil && t.implies(formula)
		for _, clause := range stated[i] {
			t.Switch(clause, !redundant[i])
		}
	}
	return redundant
}

func theoryFor(m *matrix.Matrix, diagram *afm.Model, formulas []afm.Expr) *Theory {
	scales := Scales(m)
	spans := make([][]Span, len(scales))
	addSpans(spans, scales, formulas...)
	return NewTheory(m, diagram, scales, CellsFor(diagram, scales, spans))
}

func (t *Theory) implies(formula afm.Expr) bool {
	if afm.IsRule(formula) {
		rule := formula.(afm.Implies)
		return t.refutes(t.factor(rule.If), t.factor(rule.Then).Not())
	}
	clauses, whole := Clauses(formula)
	return whole && !slices.ContainsFunc(clauses, func(clause Clause) bool {
		denied := make([]sat.Lit, len(clause))
		for i, literal := range clause {
			denied[i] = t.factor(literal).Not()
		}
		return !t.refutes(denied...)
	})
}

func (t *Theory) refutes(literals ...sat.Lit) bool {
	return t.SolveWithin(questionSteps, t.Row(0), literals...) == sat.Unsatisfiable
}
