package rules

import (
	"context"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Test is a test of an attribute that a rule may make, and the rows that pass it.
type Test struct {
	afm.Test
	// Denial is the test that the other rows pass, or nil if there is none.
	Denial afm.Expr
	Rows   matrix.RowSet
}

// Tests lists, attribute by attribute, the tests that say something of a product and may be in a true rule.
// It leaves out notes, tests that only tell null from the rest, and one of two that deny each other.
func Tests(ctx context.Context, m *matrix.Matrix) []Test {
	if len(m.Attributes) == 0 {
		return nil
	}
	flat := &afm.Model{Features: make([]afm.Feature, len(m.Features))}
	v := newVocabulary(m, flat, defaultLimits)
	v.wide, v.narrow = nil, slices.DeleteFunc(v.narrow, func(a *attribute) bool { return a.Note })
	v.screen(ctx)
	var tests []Test
	words := spreadWords(m.Rows, math.MaxInt)
	for _, a := range v.narrow {
		factors := slices.DeleteFunc(v.testFactors(a), func(f *factor) bool {
			return v.saysOnlyFilled(f) || f.complement != nil && f.complement.serial < f.serial
		})
		spans := make([]logic.Span, len(factors))
		for i, f := range factors {
			spans[i] = f.span
		}
		for i, rows := range a.rowsIn(spans, words) {
			test := Test{Test: factors[i].expr.(afm.Test), Rows: rows}
			if factors[i].complement != nil {
				test.Denial = factors[i].complement.expr
			}
			tests = append(tests, test)
		}
	}
	return tests
}
