package workbook

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// mostCopies caps the cells that only a repeat count makes, beyond grid.FilledPerCell for each that is written out.
const mostCopies = 2_000_000

// odsReader follows the XML of an OpenDocument spreadsheet.
type odsReader struct {
	*xml.Decoder
	document *grid.Document
	depth    int
	styles   *odsStyles
	// sheet is nil outside a table.
	sheet *sheet
	// columns are those that the sheet has declared.
	columns    []odsColumn
	rowsPassed int
	copies     int
	unsaved    int
}

type odsColumn struct {
	isHidden bool
	// style is that of the cells that name none.
	style string
}

func (r *odsReader) column(index int) odsColumn {
	if index < len(r.columns) {
		return r.columns[index]
	}
	return odsColumn{}
}

// odsCell is a filled cell of a row, which may stand for several.
type odsCell struct {
	grid.Cell
	column, repeats int
	element         xml.StartElement
}

// readODS reads one XML file of a spreadsheet. It adds to the styles, and adds the sheets to the document.
func readODS(ctx context.Context, document *grid.Document, decoder *xml.Decoder, styles *odsStyles) error {
	r := &odsReader{Decoder: decoder, document: document, styles: styles}
	for ctx.Err() == nil {
		token, err := r.next()
		switch element := token.(type) {
		case xml.StartElement:
			err = r.start(element)
		case xml.EndElement:
			if element.Name.Local == "table" && r.sheet != nil {
				r.sheet.warnOfUnsaved(r.unsaved)
				err, r.sheet = r.sheet.finish(ctx), nil
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (r *odsReader) next() (xml.Token, error) {
	token, err := r.Token()
	switch token.(type) {
	case xml.EndElement:
		r.depth--
	case xml.StartElement:
		if r.depth++; r.depth > grid.MaxNesting {
			return nil, grid.TooDeep(r.document.At(0))
		}
	}
	return token, err
}

// within calls visit for the tokens up to the end of the element that has just started.
func (r *odsReader) within(visit func(xml.Token) error) error {
	for depth := r.depth; ; {
		token, err := r.next()
		if err != nil || r.depth < depth {
			return err
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

func (r *odsReader) skip() error { return r.within(func(xml.Token) error { return nil }) }

func (r *odsReader) start(element xml.StartElement) error {
	switch name := element.Name.Local; {
	case name == "style":
		var style odsStyle
		r.depth--
		err := r.DecodeElement(&style, &element)
		r.styles.named[style.Name] = style
		return err
	case strings.HasSuffix(name, "-style") && strings.Contains(element.Name.Space, "datastyle"):
		var style numberStyle
		r.depth--
		err := r.DecodeElement(&style, &element)
		r.styles.numbers[style.Name] = style
		return err
	case name == "shapes" || name == "dde-links" || name == "table" && r.sheet != nil: // a chart keeps a table of its own
		return r.skip()
	case name == "table":
		r.sheet = newSheet(r.document, attribute(element, "name"), r.styles.named[attribute(element, "style-name")].Table.Display == "false")
		r.columns, r.rowsPassed, r.unsaved = nil, 0, 0
	case name == "table-column":
		for range min(count(element, "number-columns-repeated"), grid.MaxColumns-len(r.columns)) {
			r.columns = append(r.columns, odsColumn{isCollapsed(element), attribute(element, "default-cell-style-name")})
		}
	case name == "table-row" && r.sheet != nil:
		return r.readRow(element)
	}
	return nil
}

// count reads an attribute that is 1 unless it is given.
func count(element xml.StartElement, name string) int {
	n, _ := strconv.ParseInt(attribute(element, name), 10, 32)
	return max(int(n), 1)
}

func isCollapsed(element xml.StartElement) bool {
	return cmp.Or(attribute(element, "visibility"), "visible") != "visible"
}

func (r *odsReader) readRow(row xml.StartElement) error {
	var cells []odsCell
	column, filled := 0, 0
	err := r.within(func(token xml.Token) error {
		element, starts := token.(xml.StartElement)
		if !starts {
			return nil
		}
		c := odsCell{element: element, column: column, repeats: count(element, "number-columns-repeated")}
		column = min(column+c.repeats, grid.MaxColumns+1)
		if element.Name.Local != "table-cell" {
			return r.skip()
		}
		if err := r.readCell(element, &c); err != nil || c.Text == "" && cmp.Or(attribute(element, "value-type"), "string") == "string" {
			return err
		}
		if cells, filled = append(cells, c), filled+c.repeats; column > grid.MaxColumns {
			return grid.TooManyColumns(r.document.At(r.rowsPassed + 1))
		}
		return nil
	})
	first, repeats := r.rowsPassed+1, count(row, "number-rows-repeated")
	if r.rowsPassed = min(r.rowsPassed+repeats, grid.MaxRows+1); err != nil || cells == nil {
		return err
	}
	if r.rowsPassed > grid.MaxRows {
		return grid.TooManyRows(r.document.At(first))
	}
	if r.copies += filled*repeats - grid.FilledPerCell*len(cells); r.copies > mostCopies {
		return problem.New(r.document.At(first), "repeated rows and cells fill more than 2,000,000 slots, which is the limit").
			Mend("Clear the cells that were filled in far beyond the table, or save the sheet as CSV.")
	}
	for line := first; line <= r.rowsPassed; line++ {
		for _, c := range cells {
			for column := c.column; column < c.column+c.repeats; column++ {
				shown, isNumber := c.Cell, false
				if text, isValue := r.styles.shown(c.element, cmp.Or(attribute(c.element, "style-name"), r.column(column).style)); isValue {
					shown.Text, isNumber = text, true
				}
				r.sheet.put(place{line, column, isCollapsed(row), r.column(column).isHidden}, shown, isNumber)
			}
		}
	}
	return r.sheet.Err()
}

func (r *odsReader) readCell(element xml.StartElement, c *odsCell) error {
	var paragraphs []string
	err := r.within(func(token xml.Token) error {
		child, starts := token.(xml.StartElement)
		switch {
		case !starts || child.Name.Local == "list" || child.Name.Local == "list-item":
			return nil
		case child.Name.Local != "p" && child.Name.Local != "h": // a comment or a drawing
			return r.skip()
		}
		paragraph, err := r.readParagraph()
		paragraphs = append(paragraphs, paragraph)
		return err
	})
	c.Text = cmp.Or(strings.Join(paragraphs, "\n"), attribute(element, "string-value"))
	c.Across, c.Down = count(element, "number-columns-spanned"), count(element, "number-rows-spanned")
	if paragraphs == nil && attribute(element, "formula") != "" && attribute(element, "value-type") == "" {
		r.unsaved++
	}
	return err
}

func (r *odsReader) readParagraph() (string, error) {
	var text strings.Builder
	err := r.within(func(token xml.Token) error {
		switch t := token.(type) {
		case xml.CharData:
			text.Write(t)
		case xml.StartElement:
			switch t.Name.Local {
			case "s", "tab":
				text.WriteByte(' ')
			case "line-break":
				text.WriteByte('\n')
			case "annotation", "note", "frame":
				return r.skip()
			}
		}
		return nil
	})
	return text.String(), err
}
