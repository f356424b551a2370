package grid

import (
	"context"
	"slices"
)

// FinishWithout is Finish, less the rows on some lines and some of the columns that cells were put in.
// A span that starts in one of those still fills its other slots.
func (b *Builder) FinishWithout(ctx context.Context, omitsLine, omitsColumn func(int) bool) error {
	starts := b.startingColumns()
	if err := b.Finish(ctx); err != nil {
		return err
	}
	g := b.Grid
	rows := slices.DeleteFunc(Range(0, g.Rows()), func(row int32) bool { return omitsLine(int(g.Lines[row])) })
	var columns []Column
	for i := range g.Columns {
		if !omitsColumn(int(starts[i])) && len(rows) > 0 {
			columns = append(columns, g.Columns[i].Select(rows))
		}
	}
	if g.Columns = columns; columns == nil {
		rows = nil
	}
	for i, row := range rows {
		g.Lines[i], g.Marks[i] = g.Lines[row], g.Marks[row]
	}
	g.Lines, g.Marks = g.Lines[:len(rows)], g.Marks[:len(rows)]
	return nil
}

// startingColumns lists the columns in which a cell starts, from left to right.
func (b *Builder) startingColumns() []int32 {
	starts := map[int32]bool{}
	var columns []int32
	for _, cell := range b.cells {
		if !starts[cell.column] {
			starts[cell.column] = true
			columns = append(columns, cell.column)
		}
	}
	slices.Sort(columns)
	return columns
}
