// Package rules finds the readable constraints that make a diagram maximal.
package rules

import (
	"context"
	"math/bits"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Options tunes Derive.
type Options struct {
	// MinSupport leaves out the rules that apply to fewer products.
	MinSupport int
}

// Result is what Derive found.
type Result struct {
	// Constraints are rules, the most telling first.
	Constraints []afm.Constraint
	// Weak counts the rules that MinSupport left out. The diagram is maximal if it is 0.
	Weak  int
	Notes []string
}

type factor struct {
	expr   afm.Expr
	column int
	rows   matrix.RowSet
}

// Derive finds the rules that hold of every row and that the diagram does not imply.
func Derive(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, options Options) (Result, error) {
	factors := listFactors(m)
	above := make([]matrix.RowSet, len(factors))
	same := make([]int, len(factors))
	for i, a := range factors {
		above[i], same[i] = matrix.NewRowSet(len(factors)), i
		for j, b := range factors {
			if a.rows.SubsetOf(b.rows) {
				if !b.rows.SubsetOf(a.rows) {
					above[i].Add(j)
				} else {
					same[i] = min(same[i], j)
				}
			}
		}
	}
	var result Result
	seen := map[afm.Expr]bool{}
	add := func(a, b factor) {
		rule := afm.Implies{If: a.expr, Then: b.expr}
		child, isFeature := a.expr.(afm.FeatureID)
		if a.column == b.column && a.column != 0 || isFeature && b.expr == diagram.Features[child].Parent ||
			seen[afm.Implies{If: afm.Negate(b.expr), Then: afm.Negate(a.expr)}] || b.expr == afm.Root || a.rows.Count() == 0 && b.column == 0 && a.column < len(m.Features) {
			return
		}
		seen[rule] = true
		support := 0
		for _, row := range m.RowOf {
			support += bits.OnesCount64(a.rows[row>>6] & (1 << (row & 63)))
		}
		if support < options.MinSupport {
			result.Weak++
			return
		}
		result.Constraints = append(result.Constraints, afm.Constraint{Expr: rule, Support: support})
	}
	for i, a := range factors {
		if same[i] != i {
			add(a, factors[same[i]])
			add(factors[same[i]], a)
			continue
		}
		direct := append(matrix.RowSet(nil), above[i]...)
		for j := range above[i].All() {
			direct.Subtract(above[j])
		}
		for j := range direct.All() {
			if same[j] == j && a.rows.Count() > 0 {
				add(a, factors[j])
			}
		}
	}
	return result, ctx.Err()
}

func listFactors(m *matrix.Matrix) []factor {
	var factors []factor
	for id, feature := range m.Features {
		absent := matrix.AllRows(m.Rows)
		absent.Subtract(feature.Rows)
		factors = append(factors, factor{afm.FeatureID(id), id, feature.Rows}, factor{afm.Not{X: afm.FeatureID(id)}, id, absent})
	}
	for id, attribute := range m.Attributes {
		for _, bound := range attribute.Bounds {
			for op := value.Equal; op <= value.GreaterOrEqual; op++ {
				rows := matrix.NewRowSet(m.Rows)
				for row := range m.Rows {
					if attribute.Domain.Order.Holds(attribute.Domain.Values[attribute.Codes.At(row)], op, bound) {
						rows.Add(row)
					}
				}
				factors = append(factors, factor{afm.Test{Attribute: afm.AttributeID(id), Op: op, Value: bound}, len(m.Features) + id, rows})
				if !bound.IsNumber() && attribute.Domain.Order == nil {
					break
				}
			}
		}
	}
	return factors
}

// SuggestBounds lists the thresholds of a numeric attribute that separate products.
func SuggestBounds(m *matrix.Matrix, attribute int) []value.Value {
	return m.Attributes[attribute].Bounds
}
