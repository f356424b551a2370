// Package phi builds Φ: what a diagram must be joined with to admit only the rows of a matrix.
//
// The variables are split into independent blocks. A block on which the diagram is not exact
// gets either blocking clauses or a table of merged rows, less what the diagram says.
package phi

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Form is the shape of Φ.
type Form string

// The forms. The empty Form is Auto, which takes the shorter of the other two for each block.
const (
	Auto    Form = "auto"
	Table   Form = "table"
	Clauses Form = "clauses"
	// Named is a table with a row for each product, under its name, unless that is much longer than Auto.
	Named Form = "named"
)

// Result is what Build made.
type Result struct {
	// Formulas are clauses and *afm.Rows. There are none if the diagram is exact.
	Formulas []afm.Expr
	// Literals is the size of Formulas, in which an afm.In counts once for each of its values.
	// PlainLiterals is the size of the plain disjunction of rows.
	Literals, PlainLiterals int
	Diagnostics             []problem.Diagnostic
}

// Build makes Φ for a diagram that admits every row of m and starts with m's features and attributes.
func Build(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, form Form) (Result, error) {
	return build(ctx, m, diagram, form, defaultEffort)
}

// effort bounds, in steps, the proof that a block is exact, the shortening of a table,
// and the search for clauses when it is one option and when it is the only one. Tests lower it.
type effort struct{ proof, table, auto, forced int }

var defaultEffort = effort{proof: 100_000_000, table: 30_000_000, auto: 100_000_000, forced: 100_000_000}

// A search is impatient where a table is at hand to fall back on.
const patient, impatient = 0.25, 0.05

func build(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, form Form, limit effort) (Result, error) {
	if form != "" && form != Auto && form != Table && form != Clauses && form != Named {
		return Result{}, fmt.Errorf("unknown form of Φ %q", form)
	}
	b := newBuilder(m, diagram, limit)
	b.result.PlainLiterals = m.Rows * (len(m.Features) - 1 + len(m.Attributes))
	for _, block := range splitIndependent(ctx, listVariables(m, diagram, b.scales), m.Rows) {
		check := newSearch(ctx, block, b.fine, allowance{steps: limit.proof, advance: patient})
		if check.exact() {
			continue
		}
		if !check.strayed {
			b.note("exactness-budget", "the check whether the diagram is already exact stopped at its budget: Φ may say more than is needed")
		}
		b.restrict(ctx, block, form)
	}
	if form == Named && b.result.Formulas != nil && len(m.Identifiers) > 0 {
		b.preferNames(ctx, listVariables(m, diagram, b.scales))
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	return b.result, nil
}

type builder struct {
	matrix *matrix.Matrix
	scales []*logic.Scale
	effort effort
	// fine can speak of every value. coarse tells only those apart that the diagram does, and so is faster.
	fine   *logic.Theory
	coarse func() *logic.Theory
	result Result
}

func newBuilder(m *matrix.Matrix, diagram *afm.Model, limit effort) *builder {
	scales := logic.Scales(m)
	values := make([]logic.Cells, len(scales))
	for id, scale := range scales {
		values[id] = logic.Singletons(len(scale.Values))
	}
	return &builder{
		matrix: m, scales: scales, effort: limit,
		fine: logic.NewTheory(m, diagram, scales, values),
		coarse: sync.OnceValue(func() *logic.Theory {
			return logic.NewTheory(m, diagram, scales, logic.CellsFor(diagram, scales, nil))
		}),
	}
}

func (b *builder) note(id, text string) {
	if !slices.ContainsFunc(b.result.Diagnostics, func(d problem.Diagnostic) bool { return d.ID == id }) {
		b.result.Diagnostics = append(b.result.Diagnostics, problem.Diagnostic{ID: id, Message: text})
	}
}

// restrict adds to Φ what leaves a block only its rows.
func (b *builder) restrict(ctx context.Context, block *block, form Form) {
	if form == Clauses {
		b.restrictByClauses(ctx, block)
		return
	}
	trie := newTrie(ctx, block, b.coarse(), b.effort.table)
	table := trie.table(b.matrix)
	size := tableSize(table)
	if form != Table {
		// Clauses are pruned at the end, so on the way they may outgrow the table.
		cubes, found := newSearch(ctx, block, b.fine, allowance{steps: b.effort.auto, literals: 2 * size, advance: impatient}).clauses()
		if found && clausesWin(sizeOf(cubes), size) {
			b.addClauses(cubes)
			return
		}
	}
	if trie.exhausted() {
		b.note("phi-table-budget", "the shortening of Φ stopped at its budget: its rows may repeat what the diagram says")
	}
	b.result.Formulas = append(b.result.Formulas, table)
	b.result.Literals += size
}

// preferNames replaces Φ by one row for each product, which changes by one row when a product comes or goes.
func (b *builder) preferNames(ctx context.Context, variables []*variable) {
	const longer, short = 4, 2000
	all := &block{variables: variables, rows: make([]int32, b.matrix.Rows), matrixRows: b.matrix.Rows}
	for row := range all.rows {
		all.rows[row] = int32(row)
	}
	table := newTrie(ctx, all, b.coarse(), b.effort.table).listing(b.matrix)
	if size := tableSize(table); size <= max(short, longer*b.result.Literals) {
		b.result.Formulas, b.result.Literals = []afm.Expr{table}, size
	}
}

// clausesWin compares sizes. A table wins a near tie, unless both are small: a solver that
// only propagates never strays from a table's rows, but may from those that clauses leave.
func clausesWin(clauses, table int) bool {
	const small = 100
	return clauses <= table && (table <= small || clauses <= table-table/10)
}

func (b *builder) restrictByClauses(ctx context.Context, block *block) {
	cubes, found := newSearch(ctx, block, b.fine, allowance{steps: b.effort.forced, literals: unlimited, advance: patient}).clauses()
	if !found {
		cubes = newTrie(ctx, block, b.coarse(), b.effort.table).branchCubes()
		b.note("phi-clauses-budget", "the search for short clauses stopped at its budget: those of Φ are longer than they need be")
	}
	b.addClauses(cubes)
}

func (b *builder) addClauses(cubes []cube) {
	spelled := map[condition][]afm.Expr{}
	for _, forbidden := range cubes {
		clause := make(afm.Or, 0, len(forbidden))
		for _, c := range forbidden {
			if spelled[c] == nil {
				spelled[c] = c.denial()
			}
			clause = append(clause, spelled[c]...)
		}
		for _, literal := range clause {
			b.result.Literals += literalSize(literal)
		}
		if len(clause) == 1 {
			b.result.Formulas = append(b.result.Formulas, clause[0])
		} else {
			b.result.Formulas = append(b.result.Formulas, clause)
		}
	}
}
