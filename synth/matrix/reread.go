package matrix

import (
	"cmp"
	"context"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// Reread builds the matrix again with other readings of some columns, which are given by their indexes.
// It passes over a column whose reading the owner has decided, or whose cells refuse the new one.
// If that leaves none, it returns m.
func (m *Matrix) Reread(ctx context.Context, readings map[int]knowledge.Column) (*Matrix, error) {
	k, changed := m.given.Clone(), false
	if k.Columns == nil {
		k.Columns = map[string]knowledge.Column{}
	}
	for i, reading := range m.Readings {
		given := k.Columns[reading.Name]
		if wanted, asked := readings[i]; asked && given.As == "" && given.Type == "" {
			source := reading.column.Source
			source.Given = given
			source.Given.As, source.Given.Type, source.Given.Kilobyte = wanted.As, wanted.Type, cmp.Or(given.Kilobyte, wanted.Kilobyte)
			if given.Notes == "" && given.Spelling == "" && given.UnknownCells == nil {
				source.Given.Notes, source.Given.Spelling, source.Given.UnknownCells = wanted.Notes, wanted.Spelling, wanted.UnknownCells
			}
			if _, err := column.Read(source); err == nil {
				k.Columns[reading.Name], changed = source.Given, true
				continue
			}
		}
		// Which columns name the products must not shift with the others' readings.
		if reading.reason != "" {
			given.As = reading.As
			k.Columns[reading.Name] = given
		}
	}
	if !changed {
		return m, nil
	}
	return Build(ctx, m.Table, k)
}
