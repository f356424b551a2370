package grid

import "github.com/afmsynth/afmsynth/parse/problem"

// The limits on what is read. docs/tables.md states them.
const (
	MaxProducts = 5_000_000
	// MaxRows leaves room for titles, headers and notes beside the products.
	MaxRows     = MaxProducts + 1000
	MaxColumns  = 50_000
	MaxBytes    = 2_000_000_000
	MaxRowBytes = 64 << 20
	MaxNesting  = 200
	// MaxFilled caps the cells of a file that only spans or short rows make, beyond FilledPerCell
	// for each cell that is really there.
	MaxFilled     = 20_000_000
	FilledPerCell = 16
)

// TooManyRows is the error for a table that passes MaxProducts.
func TooManyRows(place problem.Place) error {
	return problem.New(place, "the table has more than 5,000,000 rows, which is the limit").
		Mend("Remove repeated rows, or split the table.")
}

// TooManyColumns is the error for a table that passes MaxColumns.
func TooManyColumns(place problem.Place) error {
	return problem.New(place, "the table has more than 50,000 columns, which is the limit").
		Mend("Remove columns, or split the table.")
}

// TooDeep is the error for markup that passes MaxNesting.
func TooDeep(place problem.Place) error {
	return problem.New(place, "markup is nested more than %d deep, which is the limit", MaxNesting).
		Mend("Close what is open here, or copy the table to a file of its own.")
}

// Unclosed is the error for a table that the file ends in.
func Unclosed(place problem.Place, closer string) error {
	return problem.New(place, "the table that starts here is never closed: the file seems to be cut short").
		Mend("Save the file again, or end the table with %s.", closer)
}

// Ragged is the error for a row of delimited text that is not as wide as the header.
func Ragged(place problem.Place, cells, wanted int) error {
	noun := "cells"
	if cells == 1 {
		noun = "cell"
	}
	err := problem.New(place, "ragged row: it has %d %s, but the header has %d", cells, noun, wanted)
	if cells > wanted {
		return err.Mend("Put quotes around a cell that holds the separator, or name the right one with --separator.")
	}
	return err.Mend("Add the missing cells, or pass --short-rows to read them as empty.")
}
