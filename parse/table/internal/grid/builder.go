package grid

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// Document collects the tables of one file, which share its limits.
type Document struct {
	File  string
	Grids []*Grid
	// Fractions holds the texts of the fractional numbers that the file stores as numbers.
	Fractions map[string]bool
	// Markup holds the structure of the texts that have any.
	Markup map[string]cell.Markup
	Hidden Hidden
	// FirstReading keeps the texts that the first release gave, where they were not wrong.
	FirstReading bool
	filled       int
}

// Hidden is the user's word on the rows and columns that a file hides. If it is empty, the kind of file decides.
type Hidden string

// The words.
const (
	KeepHidden Hidden = "keep"
	DropHidden Hidden = "drop"
)

// Describe records the structure of a text, if it has any.
func (d *Document) Describe(text string, markup cell.Markup) {
	if markup == (cell.Markup{}) {
		return
	}
	if d.Markup == nil {
		d.Markup = map[string]cell.Markup{}
	}
	d.Markup[text] = markup
}

// At names a line of the file.
func (d *Document) At(line int) problem.Place { return problem.Place{File: d.File, Line: line} }

// SortByLine puts the tables in the order of the file, and drops those without a cell.
func (d *Document) SortByLine() {
	d.Grids = slices.DeleteFunc(d.Grids, func(g *Grid) bool { return g.Rows() == 0 })
	slices.SortStableFunc(d.Grids, func(a, b *Grid) int { return cmp.Compare(a.Lines[0], b.Lines[0]) })
}

// Cell is a cell as markup gives it.
type Cell struct {
	Text         string
	Markup       cell.Markup
	Header, Bold bool
	// Across and Down count the columns and rows that it covers. Less than 1 stands for 1.
	Across, Down int
}

type placedCell struct {
	text                 string
	column, across, down int32
	header, bold         bool
}

type builtRow struct{ line, firstCell int32 }

// Builder lays out the cells of one table, row by row. It keeps the first error for Finish.
type Builder struct {
	// Grid is the table to be, for setting its title and layout.
	Grid     *Grid
	document *Document
	rows     []builtRow
	cells    []placedCell
	// freeFrom holds, by column, the first row that no cell from above covers.
	freeFrom []int32
	next     int
	err      error
}

// NewTable starts a table, which takes its place in d.Grids at once.
func (d *Document) NewTable(title string) *Builder {
	g := &Grid{Title: title, Layout: Marked}
	d.Grids = append(d.Grids, g)
	return &Builder{Grid: g, document: d}
}

// Err returns the first error so far.
func (b *Builder) Err() error { return b.err }

func (b *Builder) place() problem.Place { return b.document.At(int(b.rows[len(b.rows)-1].line)) }

// Row starts a row.
func (b *Builder) Row(line int) {
	if b.err != nil {
		return
	}
	if len(b.rows) == MaxRows {
		b.err = TooManyRows(b.document.At(int(b.rows[MaxProducts+1].line)))
	}
	b.rows = append(b.rows, builtRow{int32(line), int32(len(b.cells))})
	b.next = 0
}

// Add puts a cell in the row's next slot that no cell from above covers.
func (b *Builder) Add(cell Cell) {
	for b.covered(b.next) {
		b.next++
	}
	b.Put(b.next, cell)
}

func (b *Builder) covered(column int) bool {
	return column < len(b.freeFrom) && int(b.freeFrom[column]) >= len(b.rows)
}

// Put puts a cell in a column to the right of the row's earlier cells, unless a span covers it.
func (b *Builder) Put(column int, cell Cell) {
	if b.err != nil || column < b.next || b.covered(column) {
		return
	}
	across, down := max(cell.Across, 1), max(cell.Down, 1)
	switch {
	case across > MaxColumns || down > MaxProducts:
		b.err = problem.New(b.place(), "a cell spans more than 50,000 columns or 5,000,000 rows, which is the limit").
			Mend("Make the span no larger than the table.")
		return
	case column >= MaxColumns:
		b.err = TooManyColumns(b.place())
		return
	case down > 1:
		b.spend(across, b.place())
		b.freeFrom = append(b.freeFrom, make([]int32, max(column+across-len(b.freeFrom), 0))...)
		for i := range across {
			b.freeFrom[column+i] = int32(len(b.rows) - 1 + down)
		}
	}
	b.document.filled -= FilledPerCell
	b.document.Describe(cell.Text, cell.Markup)
	b.cells = append(b.cells, placedCell{cell.Text, int32(column), int32(across), int32(down), cell.Header, cell.Bold})
	b.next = column + across
}

// Skipped counts slots that the file leaves empty, but that took time to pass over, against the file's limit.
func (b *Builder) Skipped(slots int) {
	const slotsPerFilled = 4 // passing over a slot is so much cheaper than filling it
	b.spend(slots/slotsPerFilled, b.place())
}

// spend counts slots against the file's limit.
func (b *Builder) spend(slots int, place problem.Place) bool {
	b.document.filled += slots
	if b.err == nil && b.document.filled > MaxFilled {
		b.err = problem.New(place, "spans and missing cells fill more than 20,000,000 slots, which is the limit").
			Mend("Make the spans smaller, and remove stray cells far from the table.")
	}
	return b.err == nil
}

func (b *Builder) cellsOf(row int) []placedCell {
	if row+1 == len(b.rows) {
		return b.cells[b.rows[row].firstCell:]
	}
	return b.cells[b.rows[row].firstCell:b.rows[row+1].firstCell]
}

// Finish copies each cell into the slots that it covers. As in a browser, rows and columns
// in which no cell starts take no room.
func (b *Builder) Finish(ctx context.Context) error {
	if b.err != nil || len(b.cells) == 0 {
		return b.err
	}
	width := b.closeUp()
	var rows []int
	for row := range b.rows {
		if len(b.cellsOf(row)) > 0 {
			rows = append(rows, row)
		}
	}
	if !b.spend(width*len(rows), b.document.At(int(b.rows[0].line))) {
		return b.err
	}
	slots := make([]int32, width*len(rows)) // by column, then row: the cell's index, plus one
	for i, row := range rows {
		if err := cmp.Or(b.err, ctx.Err()); err != nil {
			return err
		}
		b.fillRow(slots, rows, i)
		if i > 0 && rows[i-1] != row-1 {
			b.Grid.Marks[i] |= AfterGap
		}
	}
	b.Grid.Columns = make([]Column, width)
	for column := range b.Grid.Columns {
		b.Grid.Columns[column] = NewColumn(len(rows), func(row int) string {
			if cell := slots[column*len(rows)+row]; cell > 0 {
				return b.cells[cell-1].text
			}
			return ""
		})
	}
	return cmp.Or(b.err, ctx.Err())
}

// closeUp renumbers the columns so that a cell starts in each, and returns their number.
func (b *Builder) closeUp() int {
	columns := b.startingColumns()
	for i := range b.cells {
		cell := &b.cells[i]
		first, _ := slices.BinarySearch(columns, cell.column)
		end, _ := slices.BinarySearch(columns, cell.column+cell.across)
		cell.column, cell.across = int32(first), int32(end-first)
	}
	return len(columns)
}

// fillRow fills the slots of the cells that start in rows[i], and marks the row.
func (b *Builder) fillRow(slots []int32, rows []int, i int) {
	row := b.rows[rows[i]]
	cells := b.cellsOf(rows[i])
	mark := markOf(cells, len(slots)/len(rows))
	for at := i; at < len(slots); at += len(rows) {
		if slots[at] > 0 {
			mark = mark&^Spanning | Continued
		}
	}
	for k, cell := range cells {
		end, _ := slices.BinarySearch(rows, rows[i]+int(cell.down))
		for column := int(cell.column); column < int(cell.column+cell.across); column++ {
			covered := slots[column*len(rows):][i:end]
			if covered[0] > 0 && !b.spend(len(covered), b.document.At(int(row.line))) {
				return // overlapping spans fill the same slots again and again
			}
			for j := range covered {
				covered[j] = row.firstCell + int32(k) + 1
			}
		}
	}
	b.Grid.Lines = append(b.Grid.Lines, row.line)
	b.Grid.Marks = append(b.Grid.Marks, mark)
}

func markOf(cells []placedCell, width int) Mark {
	var mark Mark
	texts, headers, widest := 0, 0, 0
	for _, cell := range cells {
		if strings.TrimSpace(cell.text) == "" {
			continue
		}
		texts++
		widest = max(widest, int(cell.across))
		if cell.header {
			headers++
		}
	}
	// A lone header cell beside empty data cells names a product of which nothing is known.
	if headers == texts && (texts > 1 || texts == 1 && cells[len(cells)-1].header) {
		mark |= Heading
	}
	if texts == 1 && widest > 1 && 2*widest > width {
		mark |= Spanning
	}
	if cells[0].header {
		mark |= Labelled
	}
	if cells[0].bold {
		mark |= Bold
	}
	return mark
}
