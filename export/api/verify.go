package api

import (
	"context"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// VerifyOptions steer [Verify].
type VerifyOptions struct {
	Model ModelOptions
	// Table overrules the model's record of how its table was read.
	Table TableOptions
	// Examples is the most extra products to give.
	Examples int
	// Strict also fails where a name was matched loosely, a variable or a column not at all, or the
	// table had to be read otherwise than was to be expected.
	Strict bool
}

// VerifyReport is the verdict of [Verify].
type VerifyReport struct {
	Verified       bool `json:"verified"`
	Products       int  `json:"products"`
	Configurations int  `json:"configurations"`
	// Missing names every product that the model lacks. Extra has only examples.
	Missing []string   `json:"missing"`
	Extra   []*Product `json:"extra"`
	// Repeated names the products that stand for several of the model's configurations.
	Repeated []string `json:"repeated"`
	// Unmatched names the table's variables that the model has nothing for.
	Unmatched []string `json:"unmatched"`
	// NewColumns are those of which the model has nothing. The products are compared without them.
	NewColumns []string `json:"new_columns"`
	// Lost names the variables that were made from a column which the table no longer has.
	Lost []string `json:"lost"`
	// Unlisted names the model's other variables that have no column.
	Unlisted []string `json:"unlisted"`
	// Exact is Verified, whether Strict is set or not.
	Exact   bool         `json:"-"`
	Reading TableReading `json:"reading"`
	Notices
	// OfTable counts the notices at the end that tell only how the table was read.
	OfTable int `json:"-"`
}

// Verify proves that a model has exactly a table's products, or says how they differ. That they
// differ is an answer, and no error.
func Verify(ctx context.Context, model, table *Source, options VerifyOptions) (*VerifyReport, error) {
	in, err := loadModel(ctx, model, options.Model)
	if err != nil {
		return nil, err
	}
	if files, err := bindFiles(ctx, in, table, options.Table, false); err != nil {
		return nil, err
	} else if files != nil {
		return files.verify(ctx, in, options)
	}
	read, err := loadTableFor(ctx, in, table, options.Table, func(m *matrix.Matrix) (*export.TableVerdict, bool, error) {
		startStage(ctx, "verifying")
		verdict, err := in.Verify(ctx, m, options.Examples)
		return verdict, err == nil && verdict.Exact(), err
	})
	if err != nil {
		return nil, err
	}
	report, ofTable := newVerifyReport(read.matrix, read.outcome, options.Strict), tableDiagnostics(read.matrix)
	report.Notices = newNotices(modelDiagnostics(in), read.warnings, read.outcome.Diagnostics, ofTable)
	report.OfTable, report.Reading = len(ofTable), read.reading
	report.Verified = report.Verified && (!options.Strict || len(read.warnings) == 0)
	return report, nil
}

func newVerifyReport(m *matrix.Matrix, verdict *export.TableVerdict, strict bool) *VerifyReport {
	names := func(rows []int) []string {
		set := matrix.NewRowSet(m.Rows)
		for _, row := range rows {
			set.Add(row)
		}
		return productsIn(m, set)
	}
	report := &VerifyReport{
		Verified: verdict.Strict() || verdict.Exact() && !strict, Exact: verdict.Exact(),
		NewColumns: orEmpty(verdict.NewColumns), Lost: orEmpty(verdict.Lost), Unlisted: orEmpty(verdict.Unlisted),
		Products: m.Table.Rows, Configurations: m.Rows,
		Missing: names(verdict.Missing), Repeated: names(verdict.Repeated), Extra: []*Product{}, Unmatched: orEmpty(verdict.Unmatched),
	}
	for _, example := range verdict.Extra {
		report.Extra = append(report.Extra, newPhantom(verdict.Table, example))
	}
	return report
}
