package export

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// origin gathers what a view shows of the table and of the other files, or nil without a table.
func origin(ctx context.Context, model *afm.Model, files []*File, options Options) *format.Origin {
	m := options.Table
	if m == nil {
		return nil
	}
	from := &format.Origin{Warnings: m.Warnings, Diagram: options.Diagram, Products: make([]format.Product, m.Rows)}
	// The table's folder is left out everywhere, as a view is made to be passed on.
	withoutFolder := strings.NewReplacer()
	if m.Table != nil {
		from.Table, from.Warnings = filepath.Base(m.Table.File), nil
		if m.Table.File != "" {
			pairs := []string{m.Table.File, from.Table}
			for _, file := range m.Table.OtherFiles {
				pairs = append(pairs, file, filepath.Base(file))
			}
			withoutFolder = strings.NewReplacer(pairs...)
		}
		for _, warning := range slices.Concat(m.Table.Notes, m.Warnings) {
			from.Warnings = append(from.Warnings, withoutFolder.Replace(warning))
		}
	}
	for _, reading := range m.Readings {
		from.Columns = append(from.Columns, format.ColumnReading{
			Name:     reading.Name,
			Reading:  describeReading(reading),
			Evidence: withoutFolder.Replace(strings.Join(reading.Evidence(), " ")),
			Misfits:  reading.Misfits(),
		})
	}
	rows := check.NewRows(model, m)
	for row := range from.Products {
		from.Products[row].Configuration = rows.Configuration(row)
	}
	for product, row := range m.RowOf {
		if row >= 0 {
			from.Products[row].Names = append(from.Products[row].Names, withoutFolder.Replace(m.ProductName(product)))
		}
	}
	for _, file := range files {
		if file != nil && file.Status != Unchecked {
			from.Verdicts = append(from.Verdicts, format.Verdict{Format: file.Format.Info().Name, Verified: file.Status == Verified, Detail: file.Detail})
		}
	}
	if len(from.Verdicts) == 0 && !options.NoVerify {
		status, detail := judge(ctx, options, func(ctx context.Context) error {
			return proveRows(ctx, model, raise.NewLink(model, &legend.Legend{}), options)
		})
		from.Verdicts = []format.Verdict{{Format: format.TheModel, Verified: status == Verified, Detail: detail}}
	}
	return from
}

// describeReading gives a column's role, and an attribute's type and unit: "attribute (int, GB)".
func describeReading(reading matrix.Reading) string {
	if reading.As != knowledge.Attribute || reading.Type == "" {
		return string(reading.As)
	}
	details := string(reading.Type)
	if reading.Unit != nil && *reading.Unit != "" {
		details += ", " + *reading.Unit
	}
	return string(reading.As) + " (" + details + ")"
}
