// Package wikitext reads the tables of a MediaWiki page's source.
package wikitext

import (
	"bytes"
	"context"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

type reader struct {
	*grid.Document
	heading string
	// tables are those that are open, the innermost last.
	tables   []*table
	embedded htmltable.Embedded
}

type table struct {
	*grid.Builder
	line  int
	inRow bool
	// lines is the source of the open cell or caption, and opener the mark that started it.
	lines  []string
	opener string
	// spellsColours reads {{yes2}} paid as the first release did: as "Yes paid", and not "Yes (paid)".
	spellsColours bool
	// cellLine is where that cell starts.
	cellLine int
	// rowHidden says that the page hides the row, and hiddenRows holds the lines of such rows.
	rowHidden  bool
	hiddenRows []int
	// fromElsewhere holds the lines of the cells whose text is on another page, and outsideCells those that may be rows but have no cell.
	fromElsewhere, outsideCells []int
}

// Read adds the tables of a text, whose lines end in line feeds, to the document.
func Read(ctx context.Context, document *grid.Document, text string) error {
	text, err := expand(ctx, document, text)
	if err != nil {
		return err
	}
	r, number := &reader{Document: document}, 1
	for line := range strings.Lines(text) {
		lostBefore := strings.Count(line[:len(line)-len(strings.TrimLeft(line, " \t"+lostLine))], lostLine)
		if err := r.take(ctx, strings.TrimSpace(strings.ReplaceAll(line, lostLine, "")), number+lostBefore); err != nil {
			return err
		}
		number += 1 + strings.Count(line, lostLine)
	}
	if len(r.tables) > 0 {
		return grid.Unclosed(r.At(r.tables[0].line), "|}")
	}
	return r.embedded.Read(ctx, document)
}

// OpensTable reports whether a line of source starts a table, once comments and MediaWiki's own tags are gone.
func OpensTable(line []byte) bool {
	return bytes.Contains(line, []byte("{|")) && syntax().tableStart.Match(line)
}

func (r *reader) take(ctx context.Context, line string, number int) error {
	switch {
	case strings.HasPrefix(strings.TrimLeft(line, ": \t"), "{|"):
		if len(r.tables) == grid.MaxNesting {
			return grid.TooDeep(r.At(number))
		}
		t := &table{Builder: r.NewTable(r.heading), line: number, spellsColours: r.FirstReading}
		if r.tables = append(r.tables, t); isHidden(line) {
			htmltable.SetHidden(r.Document, t.Grid, number)
		}
	case len(r.tables) == 0 && strings.HasPrefix(line, "=") && strings.HasSuffix(line, "="):
		r.heading = cell.Label(inline(strings.Trim(line, "=")).Text)
	case len(r.tables) == 0:
		r.embedded.Take(withoutControls(line), number)
	case strings.HasPrefix(line, "|}"):
		return r.closeTable(ctx)
	default:
		t := r.tables[len(r.tables)-1]
		if t.take(line, number, r.Hidden == grid.KeepHidden); t.Err() != nil {
			return t.Err()
		}
	}
	return ctx.Err()
}

// closeTable finishes the innermost table. The cell around a small one shows its text too.
func (r *reader) closeTable(ctx context.Context) error {
	t := r.tables[len(r.tables)-1]
	r.tables = r.tables[:len(r.tables)-1]
	t.closeCell()
	htmltable.WarnOfHiddenRows(r.Document, t.Grid, t.hiddenRows)
	if lines := t.fromElsewhere; lines != nil {
		t.Grid.Warn("text-elsewhere", lines[0], "read as unknown the text that templates compute or take from other pages, in %s from line %d on; "+
			"the page saved as HTML has it", english.Count(len(lines), "cell"), lines[0])
	}
	if lines := t.outsideCells; lines != nil {
		t.Grid.Warn("rows-from-templates", lines[0], "rows may be missing: a template or a text stands in the place of cells, on %s from line %d on; "+
			"the page saved as HTML has what templates make", english.Count(len(lines), "line"), lines[0])
	}
	if err := t.Finish(ctx); err != nil || len(r.tables) == 0 || t.Grid.Aside {
		return err
	}
	outer := r.tables[len(r.tables)-1]
	rows, _ := htmltable.Rows(t.Grid)
	for _, row := range rows {
		if outer.opener != "" {
			outer.lines = append(outer.lines, "<div>"+escapeMarkup(row)+"</div>")
		}
	}
	return nil
}

func (t *table) take(line string, number int, keepsHidden bool) {
	if strings.HasPrefix(line, rowTemplate) || t.opener == "" && !t.rowHidden && strings.IndexAny(line, "|!") != 0 && inline(line).Text != "" {
		t.outsideCells = append(t.outsideCells, number)
	}
	switch {
	case strings.HasPrefix(line, "|-"):
		t.closeCell()
		if t.inRow, t.rowHidden = false, !keepsHidden && isHidden(line); t.rowHidden {
			t.hiddenRows = append(t.hiddenRows, number)
		}
	case t.rowHidden:
	case strings.HasPrefix(line, "|+"):
		t.closeCell()
		t.opener, t.lines, t.cellLine = "|+", []string{line[2:]}, number
	case strings.HasPrefix(line, "|"), strings.HasPrefix(line, "!"):
		if t.closeCell(); !t.inRow {
			t.Row(number)
			t.inRow = true
		}
		opener := line[:1]
		for source := range strings.SplitSeq(strings.ReplaceAll(line[1:], opener+opener, "||"), "||") {
			t.closeCell()
			t.opener, t.lines, t.cellLine = opener, append(t.lines, source), number
		}
	case t.opener != "":
		if item := strings.TrimLeft(line, "*#:;"); item != "" && strings.IndexAny(line, "*#") == 0 {
			line = list([]string{item})
		} else if item != line && item != "" || line == "" {
			line = "<br>" + item
		}
		t.lines = append(t.lines, line)
	}
}
