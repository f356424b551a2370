package matrix

import "github.com/afmsynth/afmsynth/synth/matrix/internal/column"

// CompareRows orders two rows by their contents, and so in the same way however the table is ordered.
func (m *Matrix) CompareRows(a, b int) int {
	for i := range m.Features {
		if rows := m.Features[i].Rows; rows.Has(a) && !rows.Has(b) {
			return -1
		} else if rows.Has(b) && !rows.Has(a) {
			return 1
		}
	}
	for i := range m.Attributes {
		if codes := m.Attributes[i].Codes; codes.At(a) != codes.At(b) {
			return codes.At(a) - codes.At(b)
		}
	}
	return 0
}

// RowLabels gives each row the least of its products' names, or "" if they are known only by their places.
func (m *Matrix) RowLabels() []string {
	labels := make([]string, m.Rows)
	for product, row := range m.RowOf {
		if row < 0 || m.Table == nil {
			continue
		}
		if name := column.ProductName(m.Table, m.Identifiers, product); name != "" && (labels[row] == "" || name < labels[row]) {
			labels[row] = name
		}
	}
	return labels
}
