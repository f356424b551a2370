package export

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// origin gathers what a view shows of the table and of the other files, or nil without a table.
func origin(model *afm.Model, files []*File, options Options) *format.Origin {
	m := options.Table
	if m == nil {
		return nil
	}
	from := &format.Origin{Warnings: m.Warnings, Diagram: options.Diagram, Products: make([]format.Product, m.Rows)}
	if m.Table != nil {
		// The folder is left out, as a view is made to be passed on.
		from.Table = filepath.Base(m.Table.File)
		from.Warnings = slices.Concat(m.Table.Notes, m.Warnings)
	}
	for _, reading := range m.Readings {
		from.Columns = append(from.Columns, format.ColumnReading{
			Name:     reading.Name,
			Reading:  describeReading(reading),
			Evidence: strings.Join(reading.Evidence(), " "),
			Misfits:  reading.Misfits(),
		})
	}
	rows := check.NewRows(model, m)
	for row := range from.Products {
		from.Products[row].Configuration = rows.Configuration(row)
	}
	for product, row := range m.RowOf {
		if row >= 0 {
			from.Products[row].Names = append(from.Products[row].Names, m.ProductName(product))
		}
	}
	for _, file := range files {
		if file != nil && file.Status != Unchecked {
			from.Verdicts = append(from.Verdicts, format.Verdict{Format: file.Format.Info().Name, Verified: file.Status == Verified, Detail: file.Detail})
		}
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
