package export

import (
	"context"
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/bind"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// TableVerdict says how a model's configurations differ from a table's rows.
type TableVerdict struct {
	// Missing lists the rows that are no configuration of the model.
	Missing []int
	// Extra has examples of configurations that are no row, over the variables of Table.
	Extra []afm.Configuration
	// Table is the matrix with its dead features. Where the model has an attribute for a column of
	// features, Table has one too, for the values that no cell stands for.
	Table *matrix.Matrix
	// Repeated lists the rows that stand for several configurations, which differ in something
	// that the table has no column for.
	Repeated []int
	// Unmatched names the table's variables that the model has nothing for.
	Unmatched []string
	// Notes has the texts of Diagnostics.
	Diagnostics []problem.Diagnostic
	Notes       []string
}

func (v *TableVerdict) warn(d problem.Diagnostic) {
	v.Diagnostics, v.Notes = append(v.Diagnostics, d), append(v.Notes, d.String())
}

// Exact reports whether the model has exactly the table's rows.
func (v *TableVerdict) Exact() bool { return len(v.Missing)+len(v.Extra)+len(v.Repeated) == 0 }

// Verify compares the file's configurations with a table's rows, and gives up to examples extra
// ones. The file needs no legend: names that are the table's, or are much like them, will do.
func (in *Input) Verify(ctx context.Context, m *matrix.Matrix, examples int) (*TableVerdict, error) {
	m = m.WithDead()
	binding, err := bind.Bind(ctx, in.Stated, in.legend, format.WrittenAs(in.Format, in.Stated).Info().Limits, m)
	if err != nil {
		return nil, err
	}
	verdict, err := in.verifyUnder(ctx, binding, m, examples)
	if err != nil || verdict.Exact() {
		return verdict, err
	}
	inferred, names, err := binding.InferCodes(ctx, in.Stated, m)
	if err != nil || inferred == nil {
		return verdict, err
	}
	second, err := in.verifyUnder(ctx, inferred, m, examples)
	if err != nil || !second.Exact() {
		return verdict, err
	}
	second.warn(problem.Warn("codes-inferred", problem.Place{}, "%s holds numbers for the texts of %s and no legend; which number is which text was inferred from the products",
		in.File, strings.Join(names, ", ")))
	return second, nil
}

const mostUnlisted = 10

func (in *Input) verifyUnder(ctx context.Context, binding *bind.Binding, m *matrix.Matrix, examples int) (*TableVerdict, error) {
	binding, m = binding.WithStrays(m)
	found, err := reason.Verify(ctx, in.Stated, m, binding.Translation, reason.VerifyOptions{Examples: max(examples, 1)})
	if err != nil {
		return nil, err
	}
	verdict := &TableVerdict{Missing: found.Missing, Table: m, Repeated: found.Repeated, Unmatched: binding.Unmatched}
	for _, c := range found.Extra {
		verdict.Extra = append(verdict.Extra, binding.Product(in.Stated, c))
	}
	if names := binding.Unlisted; verdict.Exact() && len(names) > 0 {
		if len(names) > mostUnlisted {
			names = append(names[:mostUnlisted:mostUnlisted], fmt.Sprintf("and %d more", len(names)-mostUnlisted))
		}
		verdict.warn(problem.Warn("variable-unmatched", problem.Place{}, "the table has no column for these, which the rest of %s determines: %s", in.File, strings.Join(names, ", ")))
	}
	return verdict, nil
}
