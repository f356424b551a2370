package export

import (
	"context"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// TableVerdict says how a model's configurations differ from a table's rows.
type TableVerdict struct {
	// Missing lists the rows that are no configuration of the model.
	Missing []int
	// Extra has examples of configurations that are no row, over the variables of Table.
	Extra []afm.Configuration
	// Table is the matrix as it was compared: with its dead features, and with variables for
	// whatever the model may have and no cell stands for.
	Table *matrix.Matrix
	// Repeated lists the rows that stand for several configurations, which differ in something
	// that the table has no column for.
	Repeated []int
	// NewColumns are those of which the model has nothing. The rows are compared without them.
	NewColumns []string
	// Unmatched names those, and the other values and notes that the model has nothing for.
	Unmatched []string
	// Lost names the variables that were made from a column which the table no longer has.
	Lost []string
	// Unlisted names the model's other variables that have no column.
	Unlisted []string
	// Loose reports that a name or a value was matched with another spelling.
	Loose bool
	// Notes has the texts of Diagnostics.
	Diagnostics []problem.Diagnostic
	Notes       []string
}

func (v *TableVerdict) warn(d problem.Diagnostic) {
	v.Diagnostics, v.Notes = append(v.Diagnostics, d), append(v.Notes, d.String())
}

// Exact reports whether the model has exactly the table's columns and rows.
func (v *TableVerdict) Exact() bool {
	return len(v.Missing)+len(v.Extra)+len(v.Repeated)+len(v.NewColumns)+len(v.Lost) == 0
}

// Strict reports whether it is exact, with every variable and column matched, and none loosely.
func (v *TableVerdict) Strict() bool {
	return v.Exact() && !v.Loose && len(v.Unmatched)+len(v.Unlisted) == 0
}

// mostNamed keeps a warning to a few lines.
const mostNamed = 30

func some(names []string) string {
	return english.Some(names, mostNamed, len(names), func(name string) string { return name })
}

// Verify compares the file's configurations with a table's rows, and gives up to examples extra
// ones. The file needs no legend: names that are the table's, or are much like them, will do.
func (in *Input) Verify(ctx context.Context, m *matrix.Matrix, examples int) (*TableVerdict, error) {
	side, over := in.variables(ctx)
	binding, err := match.Table(ctx, side, m)
	if err != nil {
		return nil, err
	}
	verdict, err := in.verifyUnder(ctx, binding, over, examples)
	if err != nil || verdict.Exact() {
		return verdict, err
	}
	names, err := binding.InferCodes(ctx, in.Stated, over)
	if err != nil || names == nil {
		return verdict, err
	}
	second, err := in.verifyUnder(ctx, binding, over, examples)
	if err != nil || !second.Exact() {
		return verdict, err
	}
	second.Loose = true
	second.warn(in.codesInferred(names))
	return second, nil
}

func (in *Input) codesInferred(names []string) problem.Diagnostic {
	return problem.Warn("codes-inferred", problem.Place{},
		"%s holds numbers for the texts of %s and no legend; which number is which text was inferred from the products", in.File, some(names))
}

func (in *Input) verifyUnder(ctx context.Context, binding *match.Binding, over afm.Translation, examples int) (*TableVerdict, error) {
	found, err := binding.Verify(ctx, in.Stated, over, examples)
	if err != nil {
		return nil, err
	}
	gaps := binding.Gaps()
	verdict := &TableVerdict{
		Missing: found.Missing, Extra: found.Extra, Table: found.Table, Loose: binding.Loose,
		NewColumns: gaps.NewColumns, Unmatched: gaps.Unmatched, Lost: gaps.Lost, Unlisted: gaps.Unlisted,
	}
	// Rows repeat as a matter of course where a column is gone or has another name.
	if len(gaps.NewColumns)+len(gaps.Lost) == 0 {
		verdict.Repeated = found.Repeated
	}
	for _, d := range binding.Diagnostics {
		verdict.warn(d)
	}
	if len(gaps.Unlisted) > 0 {
		which := " of " + in.File
		if verdict.Exact() {
			which = ", which the rest of " + in.File + " determines"
		}
		verdict.warn(problem.Warn("variable-unmatched", problem.Place{}, "the table has no column for these variables%s: %s", which, some(gaps.Unlisted)))
	}
	return verdict, nil
}
