package matrix

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// ProductName names one of the table's products for a person: by its identifier, or else by its place.
func (m *Matrix) ProductName(product int) string {
	if m.Table == nil {
		return fmt.Sprintf("row:%d", product+1)
	}
	place := m.Table.Place(product, 0)
	place.File = filepath.Base(place.File)
	return cmp.Or(column.ProductName(m.Table, m.Identifiers, product), place.String())
}

// RowNames names the products that make up a row. It looks at every product, so to name
// many rows, go through RowOf instead.
func (m *Matrix) RowNames(row int) []string {
	if m.RowOf == nil {
		return []string{m.ProductName(row)}
	}
	var names []string
	for product, of := range m.RowOf {
		if int(of) == row {
			names = append(names, m.ProductName(product))
		}
	}
	return names
}

// DescribeRow names a row's first product and its place, for a message: "MediaWiki (wiki.csv:8)".
func (m *Matrix) DescribeRow(row int) string {
	product := slices.Index(m.RowOf, int32(row))
	if m.Table == nil || product < 0 {
		return fmt.Sprintf("row %d", row+1)
	}
	return column.Describe(m.Table, m.Identifiers, product)
}
