// Package phi builds Φ: what a diagram must be joined with to admit only the rows of a matrix.
package phi

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Form is the shape of Φ.
type Form string

// The forms. The empty Form is Auto.
const (
	Auto    Form = "auto"
	Table   Form = "table"
	Clauses Form = "clauses"
)

// Result is what Build made.
type Result struct {
	// Formulas are clauses and *afm.Rows. There are none if the diagram is exact.
	Formulas []afm.Expr
	// Literals is the size of Formulas, and PlainLiterals that of the plain disjunction of rows.
	Literals, PlainLiterals int
	Notes                   []string
}

// Build makes Φ for a diagram that admits every row of m.
func Build(ctx context.Context, m *matrix.Matrix, _ *afm.Model, _ Form) (Result, error) {
	rows := &afm.Rows{Rows: make([][]int32, m.Rows)}
	for id, feature := range m.Features[1:] {
		first := int32(len(rows.Literals))
		rows.Literals = append(rows.Literals, afm.FeatureID(id+1), afm.Not{X: afm.FeatureID(id + 1)})
		for row := range m.Rows {
			literal := first
			if !feature.Rows.Has(row) {
				literal++
			}
			rows.Rows[row] = append(rows.Rows[row], literal)
		}
	}
	for id, attribute := range m.Attributes {
		first := len(rows.Literals)
		for _, v := range attribute.Domain.Values {
			rows.Literals = append(rows.Literals, afm.Test{Attribute: afm.AttributeID(id), Op: value.Equal, Value: v})
		}
		for row := range m.Rows {
			rows.Rows[row] = append(rows.Rows[row], int32(first+attribute.Codes.At(row)))
		}
	}
	size := m.Rows * (len(m.Features) - 1 + len(m.Attributes))
	return Result{Formulas: []afm.Expr{rows}, Literals: size, PlainLiterals: size}, ctx.Err()
}
