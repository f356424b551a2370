package phi

import (
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/internal/logic/logictest"
	"github.com/afmsynth/afmsynth/synth/internal/rules"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const seeds = 600

// randomCase has all rules, the stronger ones or none, by turns.
func randomCase(t *testing.T, seed uint64) (*matrix.Matrix, *afm.Model) {
	t.Helper()
	m, diagram := logictest.Random(seed)
	addRules(t, m, diagram, []int{0, 3, 1000}[seed%3])
	return m, diagram
}

func addRules(t testing.TB, m *matrix.Matrix, diagram *afm.Model, minSupport int) {
	t.Helper()
	derived, err := rules.Derive(t.Context(), m, diagram, rules.Options{MinSupport: minSupport})
	if err != nil {
		t.Fatal(err)
	}
	diagram.Constraints = derived.Constraints
}

func isLiteral(e afm.Expr) bool {
	if not, negated := e.(afm.Not); negated {
		e = not.X
	}
	switch e.(type) {
	case afm.FeatureID, afm.Test, afm.In:
		return true
	}
	return false
}

// checkShape checks one formula against the form that was asked for, and returns its size.
func checkShape(t *testing.T, seed uint64, formula afm.Expr, form Form, diagram *afm.Model, admitted []afm.Configuration) int {
	t.Helper()
	literals := []afm.Expr{formula}
	table, isTable := formula.(*afm.Rows)
	if clause, isClause := formula.(afm.Or); isClause {
		literals = clause
	} else if isTable {
		literals = nil
		for i := range table.Rows {
			literals = append(literals, table.Row(i)...)
		}
		for _, c := range admitted {
			var matching afm.Between
			for i := range table.Rows {
				matching.Of = append(matching.Of, afm.And(table.Row(i)))
			}
			if matching.Max = 1; !diagram.Holds(matching, c) {
				t.Fatalf("seed %d: rows overlap in %v", seed, c)
			}
		}
	}
	if form == Table && !isTable || form == Clauses && isTable {
		t.Fatalf("seed %d: %v is not of form %s", seed, formula, form)
	}
	size := 0
	for _, literal := range literals {
		if !isLiteral(literal) {
			t.Fatalf("seed %d: %v is no literal", seed, literal)
		}
		size += literalSize(literal)
	}
	return size
}

func checkExact(t *testing.T, seed uint64, m *matrix.Matrix, diagram *afm.Model, form Form, result Result) {
	t.Helper()
	admitted, size := afmtest.Configurations(diagram), 0
	for _, formula := range result.Formulas {
		size += checkShape(t, seed, formula, form, diagram, admitted)
	}
	if size != result.Literals || form != Clauses && size > result.PlainLiterals {
		t.Fatalf("seed %d: %d literals, reported as %d, against a plain %d", seed, size, result.Literals, result.PlainLiterals)
	}
	if len(admitted) == m.Rows && len(result.Formulas) > 0 {
		t.Fatalf("seed %d: an exact diagram got %v", seed, result.Formulas)
	}
	all := afm.And(result.Formulas)
	for _, row := range logictest.Configurations(m, diagram) {
		if !diagram.Holds(all, row) {
			t.Fatalf("seed %d: Φ loses %v", seed, row)
		}
	}
	if left := slices.DeleteFunc(admitted, func(c afm.Configuration) bool { return !diagram.Holds(all, c) }); len(left) != m.Rows {
		t.Fatalf("seed %d: %d configurations, want %d", seed, len(left), m.Rows)
	}
}

func TestEveryFormIsExact(t *testing.T) {
	const none = -1 << 30
	noEffort := effort{defaultEffort.proof, none, none, none}
	cases := map[string]struct {
		form   Form
		effort effort
	}{
		"auto":                   {Auto, defaultEffort},
		"table":                  {Table, defaultEffort},
		"clauses":                {Clauses, defaultEffort},
		"auto without effort":    {Auto, noEffort},
		"clauses without effort": {Clauses, noEffort},
		"clauses without search": {Clauses, effort{defaultEffort.proof, defaultEffort.table, none, none}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			needed := 0
			for seed := range uint64(seeds) {
				m, diagram := randomCase(t, seed)
				result, err := build(t.Context(), m, diagram, c.form, c.effort)
				if err != nil {
					t.Fatal(err)
				}
				checkExact(t, seed, m, diagram, c.form, result)
				needed += min(result.Literals, 1)
			}
			if needed < seeds/4 {
				t.Errorf("only %d tables needed a Φ", needed)
			}
		})
	}
}

func TestNoClauseFollowsFromTheRest(t *testing.T) {
	for seed := uint64(0); seed < seeds; seed += 3 {
		m, diagram := randomCase(t, seed)
		result, err := Build(t.Context(), m, diagram, Clauses)
		if err != nil {
			t.Fatal(err)
		}
		needed := make([]bool, len(result.Formulas))
		for _, c := range afmtest.Configurations(diagram) {
			broken := func(clause afm.Expr) bool { return !diagram.Holds(clause, c) }
			if i := slices.IndexFunc(result.Formulas, broken); i >= 0 && !slices.ContainsFunc(result.Formulas[i+1:], broken) {
				needed[i] = true
			}
		}
		if i := slices.Index(needed, false); i >= 0 {
			t.Fatalf("seed %d: %v follows from the rest", seed, result.Formulas[i])
		}
	}
}
