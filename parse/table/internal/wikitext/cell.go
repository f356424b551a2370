package wikitext

import (
	"context"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

type patterns struct{ tableStart, attributes, span, style, externalLink, bold *regexp.Regexp }

var syntax = sync.OnceValue(func() *patterns {
	return &patterns{
		tableStart:   regexp.MustCompile(`(?i)^(?:.*-->|</?(?:noinclude|onlyinclude|section)\b[^>]*>|[: \t])*\{\|`),
		attributes:   regexp.MustCompile(`^(?:[\s;]*[\w-]+\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"']+))+[\s;]*$`),
		span:         regexp.MustCompile(`(?i)\b(col|row)span\s*=\s*(["']?\s*\d+)`),
		style:        regexp.MustCompile(`(?i)\bstyle\s*=\s*(?:"([^"]*)|'([^']*)|(\S+))`),
		externalLink: regexp.MustCompile(`\[(?:https?:|ftp:)?//[^\s\]]*\s*([^\]]*)\]`),
		bold:         regexp.MustCompile(`'''(.+?)'''`),
	}
})

var verdicts = []string{"Yes", "No", "Partial"}

func (t *table) closeCell() {
	if t.opener == "" {
		return
	}
	var attributes string
	attributes, t.lines[0] = cutAttributes(t.lines[0])
	source := strings.Join(t.lines, " ")
	if strings.Contains(source, elsewhere) {
		t.fromElsewhere = append(t.fromElsewhere, t.cellLine)
	}
	if t.spellsColours {
		source = strings.ReplaceAll(source, ended, "")
	}
	for _, verdict := range verdicts {
		if t.spellsColours {
			source = strings.ReplaceAll(source, colour(verdict)+wordEnd+" ", judged+verdict+" ")
		}
	}
	c := inline(source)
	if c.Header = t.opener == "!"; attributes != "" {
		for _, span := range syntax().span.FindAllStringSubmatch(attributes, -1) {
			if strings.EqualFold(span[1], "col") {
				c.Across = htmltable.Span(span[2])
			} else {
				c.Down = htmltable.RowSpan(span[2])
			}
		}
	}
	switch {
	case isHidden(attributes):
	case t.opener != "|+":
		t.Add(c)
	case c.Text != "":
		t.Grid.Title = cell.Label(c.Text)
	}
	t.opener, t.lines = "", t.lines[:0]
}

// isHidden reports whether the attributes of a table, a row or a cell hide it.
func isHidden(attributes string) bool {
	if !strings.Contains(attributes, "none") {
		return false
	}
	style := syntax().style.FindStringSubmatch(attributes)
	return style != nil && htmltable.Hides(style[1]+style[2]+style[3])
}

// cutAttributes splits the first line of a cell at a bar, or at a template that would make one.
func cutAttributes(line string) (attributes, content string) {
	if before, after, found := strings.Cut(line, styled); found && !strings.Contains(before, "|") {
		if strings.TrimSpace(before) == "" || syntax().attributes.MatchString(before) {
			// Those who take the template for attributes put a bar of their own after it.
			words, rest, _ := strings.Cut(after, wordEnd)
			if first, _, _ := strings.Cut(strings.TrimSpace(rest), " "); !strings.Contains(words, judged) && isAnswer(first) {
				return before, rest // as in {{nonfree}} Yes, where the template is meant for its colour
			}
			return before, words + wordEnd + strings.TrimSuffix(strings.TrimPrefix(strings.TrimRight(rest, " "), "|"), "|")
		}
	}
	if before, after, found := strings.Cut(line, "|"); found {
		return before, after
	}
	return "", line
}

func isAnswer(word string) bool {
	word, _, _ = strings.Cut(word, "<")
	return word == "Yes" || word == "No"
}

// withoutControls takes out the control characters of expanded text, and keeps a template's word from running into the next.
func withoutControls(source string) string {
	isControl := func(r rune) bool { return r <= rune(rowTemplate[0]) }
	var kept strings.Builder
	for {
		at := strings.IndexFunc(source, isControl)
		if at < 0 {
			return kept.String() + source
		}
		kept.WriteString(source[:at])
		endsWord := source[at] == wordEnd[0]
		source = source[at+1:]
		if next, _ := utf8.DecodeRuneInString(strings.TrimLeft(source[:min(len(source), 16)], "'"+styled+judged+elsewhere)); endsWord &&
			(unicode.IsLetter(next) || unicode.IsDigit(next)) {
			kept.WriteByte(' ')
		}
	}
}

// inline returns what expanded wikitext shows.
func inline(source string) grid.Cell {
	hasVerdict := strings.HasPrefix(strings.TrimLeft(source, " "+styled), judged) && strings.Count(source, judged) == 1
	source = withoutControls(source)
	if strings.Contains(source, "//") {
		source = syntax().externalLink.ReplaceAllString(source, "$1")
	}
	if strings.Contains(source, "''") {
		source = strings.ReplaceAll(syntax().bold.ReplaceAllString(source, "<b>$1</b>"), "'''", "")
		source = strings.ReplaceAll(source, "''", "")
	}
	c := htmltable.Inline(source, true) // the readings differ only in what wikitext does not have
	for _, verdict := range verdicts {
		if hasVerdict && strings.HasPrefix(c.Text, verdict) {
			return htmltable.Judged(verdict, c.Text)
		}
	}
	return c
}

// Cell returns what the source of one cell shows.
func Cell(ctx context.Context, source string) grid.Cell {
	expanded, err := expand(ctx, &grid.Document{}, source)
	if err != nil {
		return grid.Cell{Text: source}
	}
	_, content := cutAttributes(strings.ReplaceAll(expanded, lostLine, ""))
	return inline(content)
}
