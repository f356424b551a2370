package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/numfmt"
)

type book struct {
	file     *excelize.File
	document *grid.Document
	styles   styles
	settings numfmt.Settings
}

func readXLSX(ctx context.Context, document *grid.Document, archive *zip.Reader, data []byte) error {
	index, err := readIndex(document, archive)
	if err != nil {
		return err
	}
	b := &book{document: document, settings: numfmt.Settings{From1904: index.from1904, Unpadded: document.FirstReading}}
	if b.styles, err = readStyles(index.styles); err != nil {
		return err
	}
	if b.file, err = excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: MaxUnpacked}); err != nil {
		return err
	}
	defer b.file.Close()
	for _, entry := range index.sheets {
		if err := b.readSheet(ctx, entry); err != nil {
			return err
		}
	}
	return nil
}

func (b *book) readSheet(ctx context.Context, entry sheetEntry) error {
	layout, err := b.survey(ctx, entry.part)
	if err != nil {
		return err
	}
	rows, err := b.file.Rows(entry.name)
	if err != nil {
		return err
	}
	defer rows.Close()
	s := newSheet(b.document, entry.name, entry.hidden)
	s.warnOfUnsaved(layout.unsaved)
	for row := 1; rows.Next(); row++ {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err = cmp.Or(err, s.Err(), ctx.Err()); err != nil {
			return err
		}
		if len(texts) > 0 {
			s.reach(row)
			s.Skipped(len(texts))
			b.putRow(s, layout, row, texts)
		}
	}
	return cmp.Or(rows.Error(), s.finish(ctx))
}

func (b *book) putRow(s *sheet, layout *sheetLayout, row int, texts []string) {
	for column, text := range texts {
		if text == "" {
			continue
		}
		at := address{row: int32(row), column: int32(column)}
		c := layout.formattedAt(at)
		switch c.holds {
		case holdsNumber:
			text = b.styles.format(c.style).Number(text, b.settings)
		case holdsBoolean:
			if number, err := strconv.ParseFloat(text, 64); err == nil {
				text = strconv.FormatBool(number != 0)
			}
		case holdsText:
			text = b.styles.format(c.style).Text(text)
		}
		span := layout.merges[at]
		s.put(place{row, column, layout.hiddenRows[at.row], layout.hidesColumn(column)},
			grid.Cell{Text: text, Across: int(span.column), Down: int(span.row)}, c.holds == holdsNumber)
	}
}
