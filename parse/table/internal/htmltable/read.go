// Package htmltable reads the tables of an HTML page from its stream of tokens, without building its tree.
package htmltable

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// page is the state of reading.
type page struct {
	*grid.Document
	line int
	// tables are those that are open, the innermost last.
	tables []*table
	// heading is the last heading's text, and inHeading that of one that is open.
	heading   string
	inHeading *text
}

type table struct {
	*grid.Builder
	line                    int
	inRow, inHead, hasCells bool
	// content is that of the open cell or caption.
	content   *text
	cell      grid.Cell
	isCaption bool
}

// Read adds the page's tables to the document.
func Read(ctx context.Context, document *grid.Document, r io.Reader) error {
	p := &page{Document: document, line: 1}
	tokens := html.NewTokenizer(r)
	tokens.SetMaxBuf(grid.MaxRowBytes)
	for tokens.Next() != html.ErrorToken {
		lines := bytes.Count(tokens.Raw(), []byte{'\n'})
		if err := cmp.Or(ctx.Err(), p.take(ctx, tokens.Token())); err != nil {
			return err
		}
		p.line += lines
	}
	switch err := tokens.Err(); {
	case errors.Is(err, html.ErrBufferExceeded):
		return problem.New(p.At(p.line), "a tag or a text is longer than 64 MB, which is the limit").
			Mend("Copy the table to a file of its own.")
	case !errors.Is(err, io.EOF):
		return err
	}
	for _, t := range p.tables {
		if t.hasCells {
			return grid.Unclosed(p.At(t.line), "</table>")
		}
	}
	return nil
}

func (p *page) take(ctx context.Context, token html.Token) error {
	starts := token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
	switch {
	case token.DataAtom == atom.Table && starts:
		return p.openTable(token)
	case len(p.tables) == 0:
		p.readHeading(token)
	case token.DataAtom == atom.Table:
		return p.closeTable(ctx)
	case token.Type == html.EndTagToken && token.DataAtom == atom.Html: // a page that ends properly was not cut
		for len(p.tables) > 0 {
			if err := p.closeTable(ctx); err != nil {
				return err
			}
		}
	default:
		t := p.tables[len(p.tables)-1]
		t.take(token, starts, p.line)
		if t.content != nil && t.content.tooDeep {
			return grid.TooDeep(p.At(p.line))
		}
		return t.Err()
	}
	return nil
}

func (p *page) readHeading(token html.Token) {
	switch token.DataAtom {
	case atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		if p.inHeading != nil {
			shown, _ := p.inHeading.result()
			p.heading, p.inHeading = cell.Label(shown), nil
		}
		if token.Type == html.StartTagToken {
			p.inHeading = &text{}
		}
	default:
		if p.inHeading != nil {
			p.inHeading.add(token)
		}
	}
}

func (p *page) openTable(token html.Token) error {
	if len(p.tables) == grid.MaxNesting {
		return grid.TooDeep(p.At(p.line))
	}
	t := &table{Builder: p.NewTable(p.heading), line: p.line}
	t.Grid.Aside = attribute(token, "role") == "presentation" ||
		hasClass(token, "navbox", "navbox-inner", "navbox-subgroup", "vertical-navbox", "sidebar", "infobox", "ambox", "toc", "metadata")
	p.tables = append(p.tables, t)
	return nil
}

// closeTable finishes the innermost table. The cell around a small one shows its text too.
func (p *page) closeTable(ctx context.Context) error {
	const mostCellsShown = 20
	t := p.tables[len(p.tables)-1]
	p.tables = p.tables[:len(p.tables)-1]
	t.closeCell()
	if err := t.Finish(ctx); err != nil || len(p.tables) == 0 {
		return err
	}
	outer := p.tables[len(p.tables)-1]
	if t.Grid.Rows()*len(t.Grid.Columns) > mostCellsShown || outer.content == nil {
		outer.Grid.Aside = true // it only lays out the page
		return nil
	}
	for row := range t.Grid.Rows() {
		outer.content.add(html.Token{Type: html.SelfClosingTagToken, DataAtom: atom.Br})
		for column := range t.Grid.Columns {
			outer.content.write(excerpt(t.Grid.Cell(row, column)) + " ")
		}
	}
	return nil
}

// excerpt keeps a spanning cell of a table within a table within a table from multiplying without end.
func excerpt(shown string) string {
	const mostBytes = 1000
	return strings.ToValidUTF8(shown[:min(len(shown), mostBytes)], "")
}

func (t *table) take(token html.Token, starts bool, line int) {
	switch token.DataAtom {
	case atom.Thead, atom.Tbody, atom.Tfoot:
		t.closeCell()
		t.inRow, t.inHead = false, starts && token.DataAtom == atom.Thead
	case atom.Tr:
		t.closeCell()
		if t.inRow = starts; starts {
			t.Row(line)
		}
	case atom.Td, atom.Th:
		if t.closeCell(); starts {
			t.openCell(token, line)
		}
	case atom.Caption:
		if t.closeCell(); starts {
			t.content, t.isCaption = &text{}, true
		}
	default:
		if t.content != nil {
			t.content.add(token)
		}
	}
}

func (t *table) openCell(token html.Token, line int) {
	if !t.inRow {
		t.Row(line)
	}
	t.content, t.inRow, t.hasCells = &text{}, true, true
	t.cell = grid.Cell{
		Header: token.DataAtom == atom.Th || t.inHead,
		Across: Span(attribute(token, "colspan")),
		Down:   Span(attribute(token, "rowspan")),
	}
	if attribute(token, "rowspan") == "0" {
		t.cell.Down = grid.MaxProducts // to the table's end
	}
	t.content.read(token)
	switch {
	case hasClass(token, "table-yes", "table-yes2"):
		t.content.verdict = "Yes"
	case hasClass(token, "table-no", "table-no2"):
		t.content.verdict = "No"
	case hasClass(token, "table-partial"):
		t.content.verdict = "Partial"
	}
}

func (t *table) closeCell() {
	if t.content == nil {
		return
	}
	t.cell.Text, t.cell.Bold = t.content.result()
	if t.isCaption {
		t.Grid.Title = cmp.Or(cell.Label(t.cell.Text), t.Grid.Title)
	} else {
		t.Add(t.cell)
	}
	t.content, t.isCaption = nil, false
}

// Span reads the value of a colspan or rowspan attribute as a browser does: by its leading digits.
func Span(value string) int {
	if value = strings.TrimLeft(value, ` "'`); value == "" {
		return 0
	}
	digits := value[:len(value)-len(strings.TrimLeft(value, "0123456789"))]
	span, err := strconv.ParseInt(digits, 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		return math.MaxInt32
	}
	return int(span)
}

// Embedded gathers the HTML tables among the lines of another kind of markup.
type Embedded struct {
	source   strings.Builder
	depth    int
	lastLine int
}

// Take keeps a line, and returns true, if it is part of an HTML table.
func (e *Embedded) Take(line string, number int) bool {
	if e.depth == 0 && !strings.HasPrefix(strings.TrimSpace(line), "<") {
		return false
	}
	lower := strings.ToLower(line)
	opened := strings.Count(lower, "<table")
	if e.depth+opened == 0 {
		return false
	}
	e.depth = max(e.depth+opened-strings.Count(lower, "</table"), 0)
	e.source.WriteString(strings.Repeat("\n", max(number-max(e.lastLine, 1), 0)) + line)
	e.lastLine = number
	return true
}

// Read adds the tables to the document, and puts all of its tables in the order of the file.
func (e *Embedded) Read(ctx context.Context, document *grid.Document) error {
	if err := Read(ctx, document, strings.NewReader(e.source.String())); err != nil {
		return err
	}
	document.SortByLine()
	return nil
}
