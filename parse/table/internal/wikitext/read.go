// Package wikitext reads the tables of a MediaWiki page's source.
package wikitext

import (
	"context"
	"regexp"
	"strings"
	"sync"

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
}

// Read adds the tables of a text, whose lines end in line feeds, to the document.
func Read(ctx context.Context, document *grid.Document, text string) error {
	text, err := expand(ctx, document, text)
	if err != nil {
		return err
	}
	r, number := &reader{Document: document}, 1
	for line := range strings.Lines(text) {
		if err := r.take(ctx, strings.TrimSpace(strings.ReplaceAll(line, lostLine, "")), number); err != nil {
			return err
		}
		number += 1 + strings.Count(line, lostLine)
	}
	if len(r.tables) > 0 {
		return grid.Unclosed(r.At(r.tables[0].line), "|}")
	}
	return r.embedded.Read(ctx, document)
}

// OpensTable reports whether a line starts a table.
func OpensTable(line string) bool { return strings.HasPrefix(strings.TrimLeft(line, ": \t"), "{|") }

func (r *reader) take(ctx context.Context, line string, number int) error {
	switch {
	case OpensTable(line):
		if len(r.tables) == grid.MaxNesting {
			return grid.TooDeep(r.At(number))
		}
		r.tables = append(r.tables, &table{Builder: r.NewTable(r.heading), line: number})
	case len(r.tables) == 0 && strings.HasPrefix(line, "=") && strings.HasSuffix(line, "="):
		shown, _ := inline(strings.Trim(line, "="))
		r.heading = cell.Label(shown)
	case len(r.tables) == 0:
		r.embedded.Take(strings.ReplaceAll(line, styled, ""), number)
	case strings.HasPrefix(line, "|}"):
		t := r.tables[len(r.tables)-1]
		r.tables = r.tables[:len(r.tables)-1]
		t.closeCell()
		return t.Finish(ctx)
	default:
		t := r.tables[len(r.tables)-1]
		if t.take(line, number); t.Err() != nil {
			return t.Err()
		}
	}
	return ctx.Err()
}

func (t *table) take(line string, number int) {
	switch {
	case strings.HasPrefix(line, "|-"):
		t.closeCell()
		t.inRow = false
	case strings.HasPrefix(line, "|+"):
		t.closeCell()
		t.opener, t.lines = "|+", []string{line[2:]}
	case strings.HasPrefix(line, "|"), strings.HasPrefix(line, "!"):
		if t.closeCell(); !t.inRow {
			t.Row(number)
			t.inRow = true
		}
		opener := line[:1]
		for source := range strings.SplitSeq(strings.ReplaceAll(line[1:], opener+opener, "||"), "||") {
			t.closeCell()
			t.opener, t.lines = opener, append(t.lines, source)
		}
	case t.opener != "":
		if item := strings.TrimLeft(line, "*#:;"); item != line && item != "" || line == "" {
			line = "<br>" + item
		}
		t.lines = append(t.lines, line)
	}
}

type patterns struct{ attributes, span, externalLink, bold *regexp.Regexp }

var syntax = sync.OnceValue(func() *patterns {
	return &patterns{
		attributes:   regexp.MustCompile(`^(?:[\s;]*[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"']+))+[\s;]*$`),
		span:         regexp.MustCompile(`(?i)\b(col|row)span\s*=\s*(["']?\s*\d+)`),
		externalLink: regexp.MustCompile(`\[(?:https?:|ftp:)?//[^\s\]]*\s*([^\]]*)\]`),
		bold:         regexp.MustCompile(`'''(.+?)'''`),
	}
})

func (t *table) closeCell() {
	if t.opener == "" {
		return
	}
	var attributes string
	attributes, t.lines[0] = cutAttributes(t.lines[0])
	c := grid.Cell{Header: t.opener == "!"}
	c.Text, c.Bold = inline(strings.Join(t.lines, " "))
	if attributes != "" {
		for _, span := range syntax().span.FindAllStringSubmatch(attributes, -1) {
			if strings.EqualFold(span[1], "col") {
				c.Across = htmltable.Span(span[2])
			} else {
				c.Down = htmltable.Span(span[2])
			}
		}
	}
	if t.opener != "|+" {
		t.Add(c)
	} else if c.Text != "" {
		t.Grid.Title = cell.Label(c.Text)
	}
	t.opener, t.lines = "", t.lines[:0]
}

// cutAttributes splits the first line of a cell at a bar, or at a template that would make one.
func cutAttributes(line string) (attributes, content string) {
	if before, after, found := strings.Cut(line, styled); found && !strings.Contains(before, "|") {
		if strings.TrimSpace(before) == "" || syntax().attributes.MatchString(before) {
			return before, strings.TrimSuffix(strings.TrimSpace(after), "|")
		}
	}
	if before, after, found := strings.Cut(line, "|"); found {
		return before, after
	}
	return "", line
}

// inline returns the text that expanded wikitext shows, and whether all of it is bold.
func inline(source string) (shown string, bold bool) {
	source = strings.ReplaceAll(source, styled, "")
	if strings.Contains(source, "//") {
		source = syntax().externalLink.ReplaceAllString(source, "$1")
	}
	if strings.Contains(source, "''") {
		source = strings.ReplaceAll(syntax().bold.ReplaceAllString(source, "<b>$1</b>"), "'''", "")
		source = strings.ReplaceAll(source, "''", "")
	}
	return htmltable.Inline(source)
}

// CellText returns the text that the source of one cell shows.
func CellText(ctx context.Context, source string) string {
	expanded, err := expand(ctx, &grid.Document{}, source)
	if err != nil {
		return source
	}
	_, content := cutAttributes(strings.ReplaceAll(expanded, lostLine, ""))
	shown, _ := inline(content)
	return shown
}
