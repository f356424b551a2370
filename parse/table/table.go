// Package table reads a product table, in whichever kind of file and shape it is kept,
// into columns of cell texts with one row per product.
package table

import (
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// Table is a grid with its headers resolved and one row per product.
type Table struct {
	// File names the source in messages. Of several files, it is the first.
	File string
	// OtherFiles names the files after the first.
	OtherFiles []string
	Columns    []Column
	// Rows counts the products, repeats included.
	Rows int
	// Lines holds, by row, the line of File where the product starts. It may be nil when row i
	// is on line i+2. In a workbook it is the sheet's row, and in an OpenCompare file 0.
	Lines []int32
	// Diagnostics say what was guessed or skipped, and which option overrules it.
	Diagnostics []problem.Diagnostic
	// Notes are the Diagnostics as texts, without their places.
	Notes []string
	// Options are those that Read settled on. Given to Read, they yield this table again.
	Options Options

	// places is set if the products come from several tables.
	places    []problem.Place
	root      string
	fractions map[string]bool
	markup    map[string]cell.Markup
}

// StoresFraction reports whether the file stores a cell's text as a number, so that its point is surely a decimal one.
func (t *Table) StoresFraction(text string) bool { return t.fractions[text] }

// Column holds each distinct cell text once, and for each row the index of its text.
type Column struct {
	// Name is the header. It is unique in the table and not empty.
	Name string
	// Groups are the header cells above Name, the topmost first.
	Groups []string
	// Texts are in order of first appearance, free of markup but otherwise as typed.
	Texts []string
	Codes Codes
	// Unnamed marks a column whose header was empty, so that Name was made up.
	Unnamed bool
	// Key marks a column that the file itself presents as naming the products.
	Key bool
	// Derived marks a column that the source does not have, such as one made of section rows.
	Derived bool

	// line is where the column's cells stand in a file that has its products in columns.
	line int32
	// places, by product, is set if the column was joined from another table. It is empty for a product that that table lacks.
	places []problem.Place
}

// Cell returns the text in a row.
func (c *Column) Cell(row int) string { return c.Texts[c.Codes.At(row)] }

// Place says where a cell stands in the file.
func (t *Table) Place(row, column int) problem.Place {
	place := problem.Place{File: t.File, Line: row + 2}
	if t.places != nil {
		place = t.places[row]
	} else if t.Lines != nil {
		place.Line = int(t.Lines[row])
	}
	if column < 0 || column >= len(t.Columns) {
		return place
	}
	c := &t.Columns[column]
	if row < len(c.places) && c.places[row] != (problem.Place{}) {
		place = c.places[row]
	}
	if c.line > 0 {
		place.Line = int(c.line)
	}
	return place
}
