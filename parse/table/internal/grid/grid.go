// Package grid holds the cells of a table as its file has them, before header and products are told apart.
package grid

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Grid is a rectangle of cell texts, kept by column.
type Grid struct {
	// Title is the caption or the nearest heading, and Sheet the name of a workbook's sheet.
	Title, Sheet string
	Columns      []Column
	// Lines and Marks have an entry for each row. A line is 0 where the file has none to speak of.
	Lines []int32
	Marks []Mark
	// Widths counts the cells that each row of delimited text has. It is nil if all have the same.
	Widths []int32
	Layout Layout
	// HeaderRows and Key are set if Layout is Declared. Key is the identifier's column, or -1.
	HeaderRows, Key int
	// Aside marks a table that is seldom the one wanted, such as a navigation box or a hidden sheet.
	Aside bool
	// Warnings say what the file has in this table that the grid lacks. They need not name the file.
	Warnings []problem.Diagnostic
}

// Warn adds a warning about a line, or with 0 about the whole table.
func (g *Grid) Warn(id string, line int, format string, args ...any) {
	g.Warnings = append(g.Warnings, problem.Warn(id, problem.Place{Line: line}, format, args...))
}

// Layout says how much the kind of file tells about a table's bounds and header.
type Layout uint8

// The layouts.
const (
	Free     Layout = iota // lines of text or a sheet, which may hold anything
	Marked                 // markup, which says where the table starts and ends
	Declared               // a data format, which also says what is header and what is product
)

// Mark is a set of things that the file says about a row.
type Mark uint8

// The marks.
const (
	AfterGap  Mark = 1 << iota // blank lines come before the row
	Heading                    // all of its cells are header cells
	Labelled                   // its first cell is a header cell
	Bold                       // its first cell is emphasised as a whole
	Spanning                   // its only text spans most of the table
	Continued                  // a cell of the row above reaches into it
)

// Rows counts the rows.
func (g *Grid) Rows() int { return len(g.Lines) }

// Cell returns a cell's text.
func (g *Grid) Cell(row, column int) string { return g.Columns[column].Cell(row) }

// Has reports whether a row has any of the marks.
func (g *Grid) Has(row int, marks Mark) bool { return g.Marks[row]&marks != 0 }

// Slice returns a copy of the rows from first up to end.
func (g *Grid) Slice(first, end int) *Grid {
	part := *g
	part.Lines, part.Marks = g.Lines[first:end], g.Marks[first:end]
	if g.Widths != nil {
		part.Widths = g.Widths[first:end]
	}
	rows := Range(first, end)
	part.Columns = slices.Clone(g.Columns)
	for i := range part.Columns {
		part.Columns[i] = g.Columns[i].Select(rows)
	}
	return &part
}

// Range lists the rows from first up to end.
func Range(first, end int) []int32 {
	rows := make([]int32, max(end-first, 0))
	for i := range rows {
		rows[i] = int32(first + i)
	}
	return rows
}
