// Package shape finds the header and the products in a grid. It looks at the first and last rows and at
// each column's distinct texts, and at all rows only where those give it reason to.
package shape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// Answer is the user's word on a yes-or-no guess.
type Answer uint8

// The answers.
const (
	Guess Answer = iota
	Yes
	No
)

// Options overrule guesses. They mirror those of package table.
type Options struct {
	Transposed, KeepEmptyRows                               Answer
	HeaderLine, HeaderRows                                  int
	NoHeader                                                bool
	KeepRepeatedHeaders, KeepSections, KeepNotes, ShortRows bool
	KeepBlanks, KeepContinuations, KeepLongForm             bool
	// First asks for the guesses of the first release.
	First bool
}

// Table has one row for each product.
type Table struct {
	File    string
	Columns []Column
	// Lines has an entry for each product.
	Lines    []int32
	Warnings []problem.Diagnostic
	// Places is set if the products come from several tables.
	Places []problem.Place
	// Transposed, HeaderLine and HeaderRows say what was found. HeaderLine is 0 if no row was above the header.
	// Close says that the other orientation reads nearly as well.
	Transposed, Close      bool
	HeaderLine, HeaderRows int
	// Headings names the column that holds the titles of stacked tables, if there is one.
	Headings string

	// keys are what headerKeys has found.
	keys []string
	// incomplete marks the products that some joined table lacks.
	incomplete []bool
}

// Column is a column of a Table.
type Column struct {
	grid.Column
	Name                  string
	Groups                []string
	Unnamed, Key, Derived bool
	// Line is where the column's cells stand in a file that has its products in columns.
	Line int32
	// Places, by product, is set if the column was joined from another table.
	Places []problem.Place
	// at is the column's index in the grid.
	at int
}

// shaper holds what is known of one grid so far.
type shaper struct {
	*grid.Grid
	Options
	file string
	// The header is the rows from top up to body.
	top, body int
	// roles says, by row, what each row from body on is.
	roles []role
	// bare lists the rows that are blank but for their first column.
	bare     []int32
	warnings []problem.Diagnostic
	// headerWarnings counts the warnings that come before those about the rows below the header.
	headerWarnings int
}

// Shape turns a grid into a table, and uses the grid up.
func Shape(file string, g *grid.Grid, options Options) (*Table, error) {
	s := &shaper{Grid: g, Options: options, file: file}
	if g.Rows() == 0 {
		return nil, s.noProducts()
	}
	if err := s.findHeader(); err != nil {
		return nil, err
	}
	s.headerWarnings = len(s.warnings)
	if err := s.findRoles(); err != nil {
		return nil, err
	}
	best, err := s.compareReadings()
	if err != nil {
		return nil, err
	}
	s.warnOfHeader()
	products := s.rowsWith(product)
	if len(products) == 0 || !s.First && s.areLabels(products) {
		return nil, s.noProducts()
	}
	if len(products) > grid.MaxProducts {
		return nil, grid.TooManyRows(s.place(int(products[grid.MaxProducts])))
	}
	t := &Table{File: file, HeaderRows: s.body - s.top}
	if s.top > 0 {
		t.HeaderLine = s.number(s.top)
	}
	if !best.turned {
		s.warnOfBareProducts(products)
	}
	s.takeColumns(t, products)
	if len(t.Columns) == 0 {
		return nil, s.noProducts()
	}
	if s.First {
		best = s.firstReading(t, len(products))
	}
	s.dropLegend(t)
	switch {
	case s.pivot(t):
	case best.turned:
		if err := s.transpose(t, best, products); err != nil {
			return nil, err
		}
		t.Close = best.close
	default:
		t.Close = best.close
		s.fillDittos(t)
		s.fillDown(t)
		s.markKey(t, products)
		s.addSections(t, products)
		s.mergeContinuations(t, products)
	}
	renamed := NameColumns(t.Columns)
	t.Warnings = slices.Concat(g.Warnings, s.warnings, renamed)
	return t, nil
}

func (s *shaper) noProducts() error {
	place := problem.Place{File: s.file, Line: 1}
	if s.top < s.Rows() {
		place = s.place(s.top)
	}
	return problem.New(place, "the table has no products: there is no row below its header").
		Mend("Give it a header row, and below that a row for each product.")
}

// takeColumns fills t with the products' cells. A column with neither header nor cells is no column.
func (s *shaper) takeColumns(t *Table, products []int32) {
	t.Columns = make([]Column, len(s.Columns))
	s.readHeaders(t.Columns)
	t.Lines = make([]int32, len(products))
	for i, row := range products {
		t.Lines[i] = s.Lines[row]
	}
	take := (*grid.Column).Take
	if slices.Contains(s.roles, section) {
		take = (*grid.Column).Select // the sections' names are still to be read
	}
	parallel.Ranges(len(s.Columns), grid.ColumnsPerWorker(len(products)), func(first, end int) {
		for c := first; c < end; c++ {
			t.Columns[c].Column, t.Columns[c].at = take(&s.Columns[c], products), c
		}
	})
	if s.Layout != grid.Declared {
		t.Columns = slices.DeleteFunc(t.Columns, func(c Column) bool { return c.Name == "" && allBlank(c.Texts) })
	}
}

func allBlank(texts []string) bool {
	return !slices.ContainsFunc(texts, func(text string) bool { return !cell.IsBlank(text) })
}

// markKey marks the column that the file presents as naming the products.
func (s *shaper) markKey(t *Table, products []int32) {
	if s.Layout == grid.Declared {
		if s.Key >= 0 {
			t.Columns[s.Key].Key = true
		}
		return
	}
	first := &t.Columns[0]
	if !s.First && len(t.Columns) > 2 && first.Name != "" && t.Columns[1].Name == first.Name && len(first.Texts) < len(t.Columns[1].Texts) &&
		mostlyDistinct(&t.Columns[1], len(products)) && s.Has(int(products[0]), grid.Labelled) {
		first = &t.Columns[1] // one header spans a series and its models
	}
	labelled := count(products, func(row int32) bool { return s.Has(int(row), grid.Labelled) })
	first.Key = cornerOf(first.Name) == productsDown || 2*labelled > len(products) && mostlyDistinct(first, len(products))
}

// mostlyDistinct reports whether a column has about as many texts as rows.
func mostlyDistinct(c *Column, rows int) bool { return 10*len(c.Texts) >= 7*rows }

// addSections adds a column that holds each product's section.
func (s *shaper) addSections(t *Table, products []int32) {
	if names := s.sectionNames(products); names != nil {
		column := grid.NewColumn(len(products), func(i int) string { return names[i] })
		if s.First || t.isDividedBy(&column) {
			t.Columns = append(t.Columns, Column{Column: column, Name: "Section", Derived: true})
		}
	}
}

// sectionNames gives the name of the section that each of the rows is in, or nil if there are no sections.
func (s *shaper) sectionNames(rows []int32) []string {
	sections := s.rowsWith(section)
	if len(sections) == 0 {
		return nil
	}
	names, name := make([]string, len(rows)), ""
	for i, row := range rows {
		for ; len(sections) > 0 && sections[0] < row; sections = sections[1:] {
			name = strings.TrimSuffix(cell.WithoutMarks(cleanLabel(s.summary(int(sections[0])).first)), ":")
		}
		names[i] = name
	}
	return names
}

func (s *shaper) place(row int) problem.Place {
	return problem.Place{File: s.file, Line: int(s.Lines[row])}
}

// number is what --header-line calls a row. Markup may have many rows on one line, so there rows are counted.
func (s *shaper) number(row int) int {
	if s.Layout == grid.Free {
		return int(s.Lines[row])
	}
	return row + 1
}

// where names some rows for a note.
func (s *shaper) where(rows []int32) string {
	const mostNamed = 5
	noun := "line"
	if s.Layout != grid.Free || s.Sheet != "" {
		noun = "row"
	}
	if len(rows) > 1 {
		noun += "s"
	}
	return noun + " " + english.Some(rows, mostNamed, len(rows), func(row int32) string { return fmt.Sprint(s.number(int(row))) })
}

// warn tells of a guess about a row, and of the setting that overrules it.
func (s *shaper) warn(id string, row int, message string, overrule problem.Override) {
	s.warnings = append(s.warnings, problem.Diagnostic{ID: id, Place: s.place(row), Message: message, Overrides: []problem.Override{overrule}})
}

func or(option, value, effect string) problem.Override {
	return problem.Override{Option: option, Value: value, Effect: effect}
}

func count[T any](items []T, holds func(T) bool) int {
	n := 0
	for _, item := range items {
		if holds(item) {
			n++
		}
	}
	return n
}
