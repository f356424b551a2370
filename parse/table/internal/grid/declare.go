package grid

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// MaxLevels is how many names of a column's path are kept.
const MaxLevels = 8

// Declaration is a table from a data format, which says what is header and what is product.
type Declaration struct {
	Title string
	// Paths holds, by column, the names of its groups and then its own.
	Paths [][]string
	// Key is the column that names the products, or -1.
	Key int
	// Lines has an entry for each product.
	Lines []int32
	// Cells counts the cells that the file has, and Text gives each slot's.
	Cells int
	Text  func(product, column int) string
}

// Declare adds a table to the document.
func (d *Document) Declare(table Declaration) (*Grid, error) {
	g := &Grid{Title: table.Title, Layout: Declared, HeaderRows: 1, Key: table.Key}
	if len(table.Paths) == 0 {
		return g, nil
	}
	top := int32(0)
	if len(table.Lines) > 0 {
		top = table.Lines[0]
	}
	switch d.filled += len(table.Lines)*len(table.Paths) - FilledPerCell*table.Cells; {
	case len(table.Lines) > MaxProducts:
		return nil, TooManyRows(d.At(int(table.Lines[MaxProducts])))
	case len(table.Paths) > MaxColumns:
		return nil, TooManyColumns(d.At(int(top)))
	case d.filled > MaxFilled:
		return nil, problem.New(d.At(int(top)), "missing cells fill more than 20,000,000 slots, which is the limit").
			Mend("Give the products the same keys, and put what differs in the values.")
	}
	for _, path := range table.Paths {
		g.HeaderRows = min(max(g.HeaderRows, len(path)), MaxLevels)
	}
	g.Lines = append(slices.Repeat([]int32{top}, g.HeaderRows), table.Lines...)
	g.Marks = make([]Mark, len(g.Lines))
	for column, path := range table.Paths {
		path = path[max(len(path)-MaxLevels, 0):]
		g.Columns = append(g.Columns, NewColumn(len(g.Lines), func(row int) string {
			if row < g.HeaderRows {
				return path[min(row, len(path)-1)]
			}
			return table.Text(row-g.HeaderRows, column)
		}))
	}
	d.Grids = append(d.Grids, g)
	return g, nil
}

// StoreFraction records that the file stores a text as a number, so that its point is surely a decimal one.
func (d *Document) StoreFraction(text string) {
	if d.Fractions == nil {
		d.Fractions = map[string]bool{}
	}
	d.Fractions[text] = true
}
