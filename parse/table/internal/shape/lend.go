package shape

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// LendHeaders gives a table that starts with values the header of the table before it, if they are equally wide.
// Pages part a comparison so: into a header that stays in view and a body, or into a table for each topic.
func LendHeaders(grids []*grid.Grid, options Options) []*grid.Grid {
	if options.First || options.NoHeader || options.HeaderRows == 1 {
		return grids
	}
	var lent []*grid.Grid
	for _, g := range grids {
		if last := len(lent) - 1; last >= 0 && needsHeaderOf(g, lent[last]) {
			lender := lent[last]
			if g = withHeaderOf(g, lender); headerRows(lender) == lender.Rows() {
				lent = lent[:last]
			}
		}
		lent = append(lent, g)
	}
	return lent
}

func headerRows(g *grid.Grid) int {
	rows := 0
	for rows < min(g.Rows(), mostHeaderRows) && g.Has(rows, grid.Heading) {
		rows++
	}
	return rows
}

func needsHeaderOf(g, before *grid.Grid) bool {
	if g.Layout != grid.Marked || g.Aside || before.Aside || len(g.Columns) < 3 || len(g.Columns) != len(before.Columns) || headerRows(before) == 0 {
		return false
	}
	row := b2i(g.Rows() > 1 && g.Has(0, grid.Spanning)) // past its topic
	if g.Rows() == 0 || g.Has(row, grid.Heading) || !isWord(g.Cell(row, 0)) || cornerOf(g.Cell(row, 0)) != saysNothing {
		return false
	}
	values := count(g.Columns[1:], func(c grid.Column) bool {
		sort := cell.SortOf(c.Cell(row))
		return sort == cell.Verdict || sort == cell.Unknown || unitOf(c.Cell(row)) != "" // a bare number may be a year that heads its column
	})
	return headerRows(before) == before.Rows() || 2*values >= len(g.Columns)
}

func withHeaderOf(g, lender *grid.Grid) *grid.Grid {
	whole, top := *g, headerRows(lender)
	whole.Title = cmp.Or(g.Title, lender.Title)
	whole.Lines, whole.Marks = slices.Concat(slices.Repeat(g.Lines[:1], top), g.Lines), slices.Concat(lender.Marks[:top], g.Marks)
	whole.Columns = make([]grid.Column, len(g.Columns))
	for c := range whole.Columns {
		whole.Columns[c] = grid.NewColumn(whole.Rows(), func(row int) string {
			if row < top {
				return lender.Cell(row, c)
			}
			return g.Cell(row-top, c)
		})
	}
	whole.Warnings = append(slices.Clone(g.Warnings), problem.Warn("header-lent", problem.Place{Line: int(g.Lines[0])},
		"took the header from the table before, as this one starts with values").Or("header_rows", "1", "reads its first row as the header"))
	return &whole
}
