// Package htmltable reads the tables of an HTML page as a browser shows them. It follows the page's stream of
// tokens, and keeps of its tree only the elements that are open.
package htmltable

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// mostOpen is how many elements a browser keeps open around a table. Sloppy pages leave thousands unclosed.
const mostOpen = 512

// page is the state of reading.
type page struct {
	*grid.Document
	*tree
	ctx  context.Context
	line int
	err  error
	// tables are those that are open, the innermost last.
	tables []*table
	// heading is the last heading's text, and inHeading that of one that is open.
	heading   string
	inHeading *text
	// templates counts the open template elements inside a table, whose rows and cells are not the table's.
	templates int
}

// Read adds the page's tables to the document.
func Read(ctx context.Context, document *grid.Document, source string) error {
	p := &page{Document: document, ctx: ctx, line: 1}
	p.tree = newTree(styleSheet(source), p.close)
	tokens := tokenizer{Tokenizer: html.NewTokenizer(strings.NewReader(source))}
	tokens.SetMaxBuf(grid.MaxRowBytes)
	for tokens.Next() != html.ErrorToken {
		lines := bytes.Count(tokens.Raw(), []byte{'\n'})
		p.take(tokens.token())
		if err := cmp.Or(ctx.Err(), p.fault()); err != nil {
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

// table returns the innermost open table, or nil.
func (p *page) table() *table {
	if len(p.tables) == 0 {
		return nil
	}
	return p.tables[len(p.tables)-1]
}

// content returns the text that is being gathered, or nil.
func (p *page) content() *text {
	if t := p.table(); t != nil {
		return t.content
	}
	return p.inHeading
}

func (p *page) fault() error {
	t := p.table()
	switch {
	case p.sheet.Exhausted():
		return problem.New(p.At(p.line), "the page's style rules take more steps to apply than the limit allows").
			Mend("Copy the table to a file of its own.")
	case p.err != nil || t == nil:
		return p.err
	case len(p.tables) > grid.MaxNesting || t.content != nil && len(p.open)-t.depth > grid.MaxNesting:
		return grid.TooDeep(p.At(p.line))
	}
	return t.Err()
}

func (p *page) take(token html.Token) {
	tag, starts := token.DataAtom, token.Type == html.StartTagToken || token.Type == html.SelfClosingTagToken
	t := p.table()
	switch {
	case t != nil && tag == atom.Template && token.Type == html.StartTagToken:
		p.templates++
	case p.templates > 0:
		if tag == atom.Template && token.Type == html.EndTagToken {
			p.templates--
		}
	case tag == atom.Table && starts:
		p.openTable(token)
	case t == nil:
		p.takeOutside(token, starts)
	case tag == atom.Html && !starts: // a page that ends properly was not cut
		p.closeFrom(1)
	case isTablePart(tag) && starts:
		p.openPart(t, token)
	case isTablePart(tag):
		p.closeInnermost(func(e *element) bool { return e.tag == tag || isCell(e) && (tag == atom.Td || tag == atom.Th) }, isTable)
	case t.content != nil:
		t.content.take(p.tree, token)
	}
}

var isCell = oneOf(atom.Td, atom.Th)

func isTablePart(tag atom.Atom) bool {
	switch tag {
	case atom.Table, atom.Caption, atom.Thead, atom.Tbody, atom.Tfoot, atom.Tr, atom.Td, atom.Th:
		return true
	}
	return false
}

// takeOutside follows the page between its tables, for their headings and for the elements that hide them.
func (p *page) takeOutside(token html.Token, starts bool) {
	switch tag := token.DataAtom; {
	case isTablePart(tag):
	case isHeading(tag):
		p.closeInnermost(func(e *element) bool { return isHeading(e.tag) }, isTable)
		if token.Type == html.StartTagToken {
			p.makeRoom(tag)
			// A heading that is hidden with its table still names it.
			p.push(token, false).look, p.inHeading = look{}, &text{}
		}
	case starts && len(p.open) > mostOpen:
	case p.inHeading != nil:
		p.inHeading.take(p.tree, token)
	case token.Type == html.EndTagToken:
		p.end(token.Data)
	case token.Type == html.StartTagToken && !isVoid(tag):
		p.makeRoom(tag)
		p.push(token, false)
	case starts:
		p.top().children++
	}
}

func (p *page) openTable(token html.Token) {
	if t := p.table(); t != nil && t.content == nil {
		p.closeInnermost(isTable, isTable) // outside a cell, a table ends the one before it
	}
	if p.table() == nil {
		p.closeInnermost(func(e *element) bool { return isHeading(e.tag) }, isTable)
	}
	p.makeRoom(atom.Table)
	e := p.push(token, false)
	t := &table{Builder: p.NewTable(p.heading), line: p.line, head: -1, foot: -1, isHidden: !e.shown()}
	t.Grid.Aside = e.attribute("role") == "presentation" ||
		e.hasClass("navbox", "navbox-inner", "navbox-subgroup", "vertical-navbox", "sidebar", "infobox", "ambox", "toc", "metadata")
	if outer := p.table(); t.isHidden || outer != nil && outer.isHidden {
		SetHidden(p.Document, t.Grid, p.line)
	}
	e.look, p.tables = look{}, append(p.tables, t)
}

// openPart opens a caption, a row group, a row or a cell, and the group and the row that the page leaves out.
func (p *page) openPart(t *table, token html.Token) {
	isParent := isTable
	switch token.DataAtom {
	case atom.Tr:
		isParent = isRowGroup
	case atom.Td, atom.Th:
		isParent = isRow
	}
	switch depth := p.find(isParent, isTable); {
	case depth > 0:
		p.closeFrom(depth + 1)
	case token.DataAtom == atom.Tr:
		p.openPart(t, html.Token{DataAtom: atom.Tbody, Data: "tbody"})
	default:
		p.openPart(t, html.Token{DataAtom: atom.Tr, Data: "tr"})
	}
	switch e := p.push(token, false); {
	case e.tag == atom.Tr && (e.shown() || p.Hidden == grid.KeepHidden):
		e.gone, e.invisible = false, false
		t.Row(p.line)
	case e.tag == atom.Tr:
		e.gone, t.hiddenRows = true, append(t.hiddenRows, p.line)
	case !isRowGroup(e):
		t.openCell(e, len(p.open), &text{icon: icon{first: p.FirstReading}})
	}
}

var isRow = oneOf(atom.Tr)

// close is called for each element as it closes.
func (p *page) close(e *element) {
	switch t := p.table(); {
	case isTable(e):
		p.err = cmp.Or(p.err, p.closeTable(t))
	case isRowGroup(e):
		t.endGroup(e)
	case isCell(e) || e.tag == atom.Caption:
		t.closeCell(e)
	case t == nil && isHeading(e.tag):
		p.heading, p.inHeading = cell.Label(p.inHeading.result().Text), nil
	case p.content() != nil:
		p.content().leave(e)
	}
}

// closeTable finishes the innermost table. The cell around a small one shows its text too.
func (p *page) closeTable(t *table) error {
	p.tables = p.tables[:len(p.tables)-1]
	t.arrange()
	WarnOfHiddenRows(p.Document, t.Grid, t.hiddenRows)
	outer := p.table()
	if err := t.Finish(p.ctx); err != nil || outer == nil || t.isHidden {
		return err
	}
	rows, isSmall := Rows(t.Grid)
	if !isSmall {
		outer.Grid.Aside = true // it only lays out the page
	}
	for _, row := range rows {
		outer.content.breakLine(p.top())
		outer.content.write(row, p.top())
		outer.content.breakLine(p.top())
	}
	return nil
}

// Rows returns the text of each row of a table, if that is small enough to be the content of a cell.
func Rows(g *grid.Grid) (rows []string, isSmall bool) {
	// mostBytes keeps a spanning cell of a table within a table within a table from multiplying without end.
	const mostCells, mostBytes = 20, 1000
	if g.Rows()*len(g.Columns) > mostCells {
		return nil, false
	}
	rows = make([]string, g.Rows())
	for row := range rows {
		for column := range g.Columns {
			shown := g.Cell(row, column)
			rows[row] += strings.ToValidUTF8(shown[:min(len(shown), mostBytes)], "") + " "
		}
	}
	return rows, true
}
