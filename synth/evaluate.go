package synth

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// evaluator finds the rows of which formulas are true. The model starts with the matrix's variables,
// and its further features are mandatory.
type evaluator struct {
	model  *afm.Model
	matrix *matrix.Matrix
	tests  map[afm.Test]matrix.RowSet
}

func newEvaluator(model *afm.Model, m *matrix.Matrix) evaluator {
	return evaluator{model, m, map[afm.Test]matrix.RowSet{}}
}

// where returns the rows of which e is true. The caller must not change them.
func (v evaluator) where(e afm.Expr) matrix.RowSet {
	switch e := e.(type) {
	case afm.FeatureID:
		for int(e) >= len(v.matrix.Features) {
			e = v.model.Features[e].Parent
		}
		return v.matrix.Features[e].Rows
	case afm.Test:
		if v.tests[e] == nil {
			v.tests[e] = v.rowByRow(e)
		}
		return v.tests[e]
	case afm.Not:
		return without(v.where(afm.Root), v.where(e.X))
	case afm.Implies:
		return without(v.where(afm.Root), without(v.where(e.If), v.where(e.Then)))
	case afm.And:
		rows := slices.Clone(v.where(afm.Root))
		for _, operand := range e {
			rows.Intersect(v.where(operand))
		}
		return rows
	}
	return v.rowByRow(e)
}

func (v evaluator) rowByRow(e afm.Expr) matrix.RowSet {
	rows := matrix.NewRowSet(v.matrix.Rows)
	c := afm.Configuration{Features: make([]bool, len(v.model.Features)), Values: make([]value.Value, len(v.model.Attributes))}
	for row := range v.matrix.Rows {
		afm.Variables(e, func(f afm.FeatureID) { c.Features[f] = v.where(f).Has(row) }, func(a afm.AttributeID) {
			attribute := &v.matrix.Attributes[a]
			c.Values[a] = attribute.Domain.Values[attribute.Codes.At(row)]
		})
		if v.model.Holds(e, c) {
			rows.Add(row)
		}
	}
	return rows
}

// firstBreaking is the first row of which e is false, or -1.
func (v evaluator) firstBreaking(e afm.Expr) int { return v.where(afm.Root).FirstOutside(v.where(e)) }

// support counts the products that an implication applies to. It is 0 for any other formula.
func (v evaluator) support(e afm.Expr) int {
	if rule, isImplication := e.(afm.Implies); isImplication {
		return productCount(v.matrix, v.where(rule.If))
	}
	return 0
}
