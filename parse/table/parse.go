package table

import (
	"context"

	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
	"github.com/afmsynth/afmsynth/parse/table/internal/markdown"
	"github.com/afmsynth/afmsynth/parse/table/internal/pcm"
	"github.com/afmsynth/afmsynth/parse/table/internal/records"
	"github.com/afmsynth/afmsynth/parse/table/internal/wikitext"
	"github.com/afmsynth/afmsynth/parse/table/internal/workbook"
)

// parse adds the file's tables to r.Grids.
func (r *reading) parse(ctx context.Context, kind string) error {
	switch kind {
	case kindCSV:
		return r.parseDelimited(ctx)
	case kindXLSX, kindODS:
		if err := r.fill(workbook.MaxUnpacked + 1); err != nil {
			return err
		}
		if !r.complete {
			return workbook.TooLarge(r.At(0))
		}
		return workbook.Read(ctx, &r.Document, r.head)
	}
	text, err := r.wholeText(kind)
	if err != nil {
		return err
	}
	if err := r.checkLastTable(kind, text); err != nil {
		return err
	}
	switch kind {
	case kindHTML:
		err = htmltable.Read(ctx, &r.Document, text)
	case kindWikitext:
		err = wikitext.Read(ctx, &r.Document, text)
	case kindMarkdown:
		err = markdown.Read(ctx, &r.Document, text)
	case kindJSON:
		err = records.ReadJSON(ctx, &r.Document, text, isJSONLines(r.File))
	case kindYAML:
		err = records.ReadYAML(ctx, &r.Document, text)
	case kindPCM:
		err = pcm.Read(ctx, &r.Document, []byte(text))
	}
	r.SortByLine()
	return err
}
