// Package workbook reads the sheets of an xlsx file.
package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

const (
	// MaxUnpacked caps the size of all parts of a workbook.
	MaxUnpacked = 500_000_000
	// maxSmallPart caps each XML part that is read whole: all but sheets and shared strings.
	maxSmallPart = 32_000_000
)

// Read adds a grid for each sheet to the document, empty sheets included.
func Read(ctx context.Context, document *grid.Document, data []byte) (err error) {
	defer func() {
		if recover() != nil { // excelize trusts some of the numbers in a file
			err = errors.New("it refers to a part that is not there")
		}
		if _, explained := errors.AsType[*problem.Error](err); err != nil && !explained && ctx.Err() == nil {
			err = problem.New(document.At(0), "the workbook is damaged or cut short: %v", err).Mend("Save it again, as xlsx or CSV.")
		}
	}()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	if err := checkSizes(document, archive); err != nil {
		return err
	}
	index, err := readIndex(document, archive)
	if err != nil {
		return err
	}
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpacked})
	if err != nil {
		return err
	}
	defer file.Close()
	document.Fractions = map[string]bool{}
	b := &book{file: file, document: document, from1904: index.from1904, formats: map[int]numberFormat{}}
	for _, sheet := range index.sheets {
		if err := b.readSheet(ctx, sheet); err != nil {
			return err
		}
	}
	return nil
}

func checkSizes(document *grid.Document, archive *zip.Reader) error {
	var total uint64
	for _, part := range archive.File {
		name := strings.ToLower(part.Name)
		streamed := strings.HasPrefix(name, "xl/worksheets/sheet") || name == "xl/sharedstrings.xml"
		parsed := strings.HasSuffix(name, ".xml") && !strings.Contains(name, "pivot") && !strings.Contains(name, "calcchain") || strings.HasSuffix(name, ".rels")
		if total += min(part.UncompressedSize64, MaxUnpacked+1); total > MaxUnpacked {
			return TooLarge(document.At(0))
		}
		if parsed && !streamed && part.UncompressedSize64 > maxSmallPart {
			return problem.New(document.At(0), "the workbook's part %q unpacks to more than 32 MB, which is the limit", part.Name).
				Mend("Save the sheet as CSV.")
		}
	}
	return nil
}

// TooLarge is the error for a workbook that passes MaxUnpacked.
func TooLarge(place problem.Place) error {
	return problem.New(place, "the workbook unpacks to more than 500 MB, which is the limit").Mend("Save the sheet as CSV.")
}

type book struct {
	file     *excelize.File
	document *grid.Document
	from1904 bool
	// formats holds the number format of each style met so far.
	formats map[int]numberFormat
}

func (b *book) readSheet(ctx context.Context, sheet sheetEntry) error {
	layout, err := b.survey(ctx, sheet.part)
	if err != nil {
		return err
	}
	rows, err := b.file.Rows(sheet.name)
	if err != nil {
		return err
	}
	defer rows.Close()
	table := b.document.NewTable(sheet.name)
	table.Grid.Sheet, table.Grid.Layout, table.Grid.Aside = sheet.name, grid.Free, sheet.hidden
	if layout.unsaved > 0 {
		table.Grid.Warn("formula-unsaved", 0, "read as empty the formulas that have no saved result (%d); "+
			"open the workbook in a spreadsheet and save it", layout.unsaved)
	}
	lastFilled := 0
	for row := 1; rows.Next(); row++ {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err = cmp.Or(err, table.Err(), ctx.Err()); err != nil {
			return err
		}
		if len(texts) == 0 {
			continue
		}
		for empty := lastFilled + 1; lastFilled > 0 && empty < row; empty++ {
			if table.Row(empty); row == lastFilled+2 {
				table.Put(layout.usedColumn, grid.Cell{}) // a single empty row may be a product that has nothing
			}
		}
		table.Row(row)
		table.Skipped(len(texts))
		b.putRow(table, layout, row, texts)
		lastFilled = row
	}
	return cmp.Or(rows.Error(), table.Finish(ctx))
}

func (b *book) putRow(table *grid.Builder, layout *sheetLayout, row int, texts []string) {
	for column, text := range texts {
		if text == "" {
			continue
		}
		at := address{row: int32(row), column: int32(column)}
		if style, isNumber := layout.styleAt(at); isNumber {
			if text = b.format(style).apply(text, b.from1904); strings.Contains(text, ".") {
				b.document.Fractions[text] = true
			}
		}
		span := layout.merges[at]
		table.Put(column, grid.Cell{Text: text, Across: int(span.column), Down: int(span.row)})
		layout.usedColumn = column
	}
}
