package workbook

import (
	"archive/zip"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/net/html/charset"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// excelize streams a sheet's texts, but tells merged cells and styles only from a tree of the whole sheet,
// which takes twenty times its size, and it passes over broken XML. So this file reads those itself.

type sheetEntry struct {
	name   string
	hidden bool
	part   *zip.File
}

type index struct {
	sheets   []sheetEntry
	from1904 bool
	// styles is nil if the workbook has none.
	styles *zip.File
}

type workbookPart struct {
	Properties struct {
		From1904 bool `xml:"date1904,attr"`
	} `xml:"workbookPr"`
	Sheets []struct {
		Name  string `xml:"name,attr"`
		State string `xml:"state,attr"`
		ID    string `xml:"id,attr"`
	} `xml:"sheets>sheet"`
}

type relationsPart struct {
	Relations []struct {
		ID     string `xml:"Id,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

func readIndex(document *grid.Document, archive *zip.Reader) (index, error) {
	parts := map[string]*zip.File{}
	for _, part := range archive.File {
		parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	bookPart, relationsFile := parts["xl/workbook.xml"], parts["xl/_rels/workbook.xml.rels"]
	if bookPart == nil || relationsFile == nil {
		return index{}, problem.New(document.At(0), "no table found: the file is a zip archive, but no xlsx workbook or ods spreadsheet").
			Mend("Unpack it, or save the table as xlsx or CSV.")
	}
	var workbook workbookPart
	var relations relationsPart
	err := cmp.Or(
		withDecoder(bookPart, func(d *xml.Decoder) error { return d.Decode(&workbook) }),
		withDecoder(relationsFile, func(d *xml.Decoder) error { return d.Decode(&relations) }))
	targets := map[string]string{}
	for _, relation := range relations.Relations {
		if targets[relation.ID] = path.Join("xl", relation.Target); path.IsAbs(relation.Target) {
			targets[relation.ID] = relation.Target[1:]
		}
	}
	found := index{from1904: workbook.Properties.From1904, styles: parts["xl/styles.xml"]}
	for _, sheet := range workbook.Sheets {
		target := strings.ToLower(targets[sheet.ID])
		if parts[target] == nil {
			return index{}, fmt.Errorf("the sheet %q is missing", sheet.Name)
		}
		found.sheets = append(found.sheets, sheetEntry{sheet.Name, sheet.State != "" && sheet.State != "visible", parts[target]})
		delete(parts, target) // each part is read once, so that the limit on sizes holds
	}
	return found, err
}

func withDecoder(part *zip.File, use func(*xml.Decoder) error) error {
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	if err := use(newDecoder(r)); err != nil {
		return fmt.Errorf("%s: %w", part.Name, err)
	}
	return nil
}

func newDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = charset.NewReaderLabel
	return decoder
}

// address counts rows from 1 and columns from 0.
type address struct{ row, column int32 }

func (a address) compare(b address) int {
	return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column))
}

func parseAddress(name string) (address, error) {
	column, row, err := excelize.CellNameToCoordinates(name)
	return address{int32(row), int32(column - 1)}, err
}

// formattedCell is a cell that may show another text than it stores.
type formattedCell struct {
	at    address
	style int32
	holds content
}

type content uint8

const (
	holdsPlainText content = iota
	holdsText
	holdsNumber
	holdsBoolean
)

type sheetLayout struct {
	// merges holds the size of each merged range, by its first cell.
	merges map[address]address
	// formatted is in the order of the sheet.
	formatted  []formattedCell
	hiddenRows map[int32]bool
	// hiddenColumns holds the first and last column of each hidden range, counted from 1 and in order.
	hiddenColumns [][2]int
	// unsaved counts the formulas without a result, as programs other than spreadsheets write them.
	unsaved int
}

func (l *sheetLayout) formattedAt(at address) formattedCell {
	if i, found := slices.BinarySearchFunc(l.formatted, at, func(c formattedCell, at address) int { return c.at.compare(at) }); found {
		return l.formatted[i]
	}
	return formattedCell{}
}

func (l *sheetLayout) hidesColumn(column int) bool {
	i, _ := slices.BinarySearchFunc(l.hiddenColumns, column+1, func(ends [2]int, number int) int { return cmp.Compare(ends[1], number) })
	return i < len(l.hiddenColumns) && l.hiddenColumns[i][0] <= column+1
}

func (b *book) survey(ctx context.Context, part *zip.File) (*sheetLayout, error) {
	layout := &sheetLayout{merges: map[address]address{}, hiddenRows: map[int32]bool{}}
	return layout, withDecoder(part, func(decoder *xml.Decoder) error {
		var current formattedCell
		var formula formulaCheck
		for depth := 0; ctx.Err() == nil; {
			token, err := decoder.Token()
			if formula.endsUnsaved(token) {
				layout.unsaved++
			}
			switch element := token.(type) {
			case xml.EndElement:
				depth--
			case xml.StartElement:
				if depth++; depth > grid.MaxNesting {
					return grid.TooDeep(b.document.At(0))
				}
				err = layout.take(element, &current, b.styles)
			}
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
		return ctx.Err()
	})
}

// formulaCheck follows a sheet's tokens through one cell after another.
type formulaCheck struct{ open, givesText, inValue bool }

func (f *formulaCheck) endsUnsaved(token xml.Token) bool {
	switch element := token.(type) {
	case xml.StartElement:
		switch element.Name.Local {
		case "c":
			*f = formulaCheck{givesText: attribute(element, "t") == "str"}
		case "f":
			f.open = true
		case "v": // an empty text is a result too
			f.inValue, f.open = true, f.open && !f.givesText
		}
	case xml.CharData:
		f.open = f.open && !f.inValue
	case xml.EndElement:
		return f.open && element.Name.Local == "c"
	}
	return false
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// take notes an element. current is the cell that is being read.
func (l *sheetLayout) take(element xml.StartElement, current *formattedCell, styles styles) (err error) {
	switch element.Name.Local {
	case "col":
		first, _ := strconv.Atoi(attribute(element, "min"))
		if last, _ := strconv.Atoi(attribute(element, "max")); isHidden(element, "width") {
			l.hiddenColumns = append(l.hiddenColumns, [2]int{first, last})
		}
	case "sheetData":
		slices.SortFunc(l.hiddenColumns, func(a, b [2]int) int { return cmp.Compare(a[1], b[1]) })
	case "row":
		row, _ := strconv.ParseInt(attribute(element, "r"), 10, 32)
		if current.at = (address{cmp.Or(int32(row), current.at.row+1), -1}); isHidden(element, "ht") {
			l.hiddenRows[current.at.row] = true
		}
	case "c":
		if current.at.column++; attribute(element, "r") != "" {
			current.at, err = parseAddress(attribute(element, "r"))
		}
		style, _ := strconv.ParseUint(attribute(element, "s"), 10, 31)
		current.style, current.holds = int32(style), holdsPlainText
		switch kind := attribute(element, "t"); {
		case kind == "" || kind == "n":
			current.holds = holdsNumber
		case kind == "b":
			current.holds = holdsBoolean
		case kind != "e" && styles.format(current.style).ChangesText():
			current.holds = holdsText
		}
	case "v", "is":
		if current.holds != holdsPlainText {
			l.formatted = append(l.formatted, *current)
			current.holds = holdsPlainText
		}
	case "mergeCell":
		from, to, _ := strings.Cut(attribute(element, "ref"), ":")
		first, firstErr := parseAddress(from)
		last, lastErr := parseAddress(cmp.Or(to, from))
		l.merges[first], err = address{last.row - first.row + 1, last.column - first.column + 1}, cmp.Or(firstErr, lastErr)
	}
	return err
}

// isHidden reports whether a row or a column is hidden, or has been dragged to no size.
func isHidden(element xml.StartElement, size string) bool {
	hidden, _ := strconv.ParseBool(attribute(element, "hidden"))
	return hidden || attribute(element, size) == "0"
}
