package grid

// RowGroup is a run of rows that no span leaves, such as the body of an HTML table.
type RowGroup struct{ first, end int }

// EndGroup returns the rows since the end of the previous group, and cuts their spans off there.
func (b *Builder) EndGroup(previous RowGroup) RowGroup {
	group := RowGroup{previous.end, len(b.rows)}
	for row := group.first; row < group.end; row++ {
		cells := b.cellsOf(row)
		for i := range cells {
			cells[i].down = min(cells[i].down, int32(group.end-row))
		}
	}
	b.freeFrom = nil
	return group
}

// Arrange puts the groups, which must hold every row once, in the given order.
func (b *Builder) Arrange(groups []RowGroup) {
	rows, cells := make([]builtRow, 0, len(b.rows)), make([]placedCell, 0, len(b.cells))
	for _, group := range groups {
		for row := group.first; row < group.end; row++ {
			rows = append(rows, builtRow{b.rows[row].line, int32(len(cells))})
			cells = append(cells, b.cellsOf(row)...)
		}
	}
	b.rows, b.cells = rows, cells
}
