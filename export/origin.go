package export

import (
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
)

// origin gathers what a view shows of the table and of the other files, or nil without a table.
func origin(model *afm.Model, files []*File, options Options) *format.Origin {
	m := options.Table
	if m == nil {
		return nil
	}
	from := &format.Origin{Warnings: m.Warnings, Diagram: options.Diagram, Products: make([]format.Product, m.Rows)}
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
