package workbook

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// sheet lays out the filled cells of a sheet, whichever kind of workbook it is in.
type sheet struct {
	*grid.Builder
	document *grid.Document
	// row is the last row that has a cell, counted from 1, and column is some column that has one, counted from 0.
	row, column int
	// hiddenRows and hiddenColumns hold those that are hidden and have a cell.
	hiddenRows, hiddenColumns map[int]bool
}

// place is where a cell stands.
type place struct {
	row, column             int
	rowHidden, columnHidden bool
}

func newSheet(document *grid.Document, name string, hidden bool) *sheet {
	s := &sheet{Builder: document.NewTable(name), document: document, hiddenRows: map[int]bool{}, hiddenColumns: map[int]bool{}}
	s.Grid.Sheet, s.Grid.Layout, s.Grid.Aside = name, grid.Free, hidden
	return s
}

// reach starts the rows up to the given one, which has cells.
func (s *sheet) reach(row int) {
	if row == s.row {
		return
	}
	for empty := s.row + 1; s.row > 0 && empty < row && s.Err() == nil; empty++ {
		if s.Row(empty); row == s.row+2 {
			s.Put(s.column, grid.Cell{}) // a single empty row may be a product that has nothing
		}
	}
	s.Row(row)
	s.row = row
}

// put adds a cell. Rows must come in order, and so must the cells of a row.
func (s *sheet) put(at place, c grid.Cell, isNumber bool) {
	s.reach(at.row)
	s.Put(at.column, c)
	s.column = at.column
	if isNumber && strings.Contains(c.Text, ".") {
		s.document.StoreFraction(c.Text)
	}
	if at.rowHidden {
		s.hiddenRows[at.row] = true
	}
	if at.columnHidden {
		s.hiddenColumns[at.column] = true
	}
}

func (s *sheet) finish(ctx context.Context) error {
	if len(s.hiddenRows)+len(s.hiddenColumns) == 0 {
		return s.Finish(ctx)
	}
	if s.document.Hidden == grid.DropHidden {
		return s.FinishWithout(ctx, func(row int) bool { return s.hiddenRows[row] }, func(column int) bool { return s.hiddenColumns[column] })
	}
	if s.document.Hidden == "" {
		s.warnOfHidden("row", s.hiddenRows, strconv.Itoa)
		s.warnOfHidden("column", s.hiddenColumns, func(column int) string {
			name, _ := excelize.ColumnNumberToName(column + 1)
			return name
		})
	}
	return s.Finish(ctx)
}

func (s *sheet) warnOfHidden(noun string, hidden map[int]bool, name func(int) string) {
	const mostNamed = 5
	if len(hidden) > 0 {
		s.Grid.Warnings = append(s.Grid.Warnings, problem.Warn("hidden-read", problem.Place{}, "read %s of the sheet %q (%s)",
			english.Count(len(hidden), "hidden "+noun), s.Grid.Sheet, english.Some(slices.Sorted(maps.Keys(hidden)), mostNamed, len(hidden), name)).
			Or("hidden", "drop", "leaves out what is hidden"))
	}
}

func (s *sheet) warnOfUnsaved(formulas int) {
	if formulas > 0 {
		s.Grid.Warn("formula-unsaved", 0, "read as empty the formulas that have no saved result (%d); "+
			"open the workbook in a spreadsheet and save it", formulas)
	}
}
