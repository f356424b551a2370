package htmltable

import (
	"context"
	"strings"

	"golang.org/x/net/html"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/css"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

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
	if err := Read(ctx, document, e.source.String()); err != nil {
		return err
	}
	document.SortByLine()
	return nil
}

// Inline returns what an HTML fragment shows, such as a cell of wikitext or Markdown may hold.
// What only looks like a tag, as in List<T>, stays text.
func Inline(fragment string, firstReading bool) grid.Cell {
	if !strings.ContainsAny(fragment, "<&") {
		return grid.Cell{Text: cell.OneLine(fragment)}
	}
	content := text{icon: icon{first: firstReading}}
	elements := newTree(css.NewSheet(len(fragment)), content.leave)
	tokens := html.NewTokenizer(strings.NewReader(fragment))
	for tokens.Next() != html.ErrorToken {
		raw := string(tokens.Raw())
		tokens.NextIsNotRawText()
		token := tokens.Token()
		if token.Type != html.TextToken && token.Type != html.CommentToken && !isKnownTag(token) {
			token = html.Token{Type: html.TextToken, Data: raw}
		}
		if token.Type != html.StartTagToken || len(elements.open) <= grid.MaxNesting {
			content.take(elements, token)
		}
	}
	content.write(string(tokens.Raw()), elements.top()) // what is left of a tag that never ends, as in: a<b
	elements.closeFrom(1)
	return content.result()
}

func isKnownTag(token html.Token) bool {
	const known = " a abbr b bdi big blockquote br center cite code dd del details div dl dt em font g-emoji hr i img input ins kbd li mark math " +
		"nobr ol p path picture pre q s samp small source span strike strong sub summary sup svg time tt u ul var wbr "
	return strings.Contains(known, " "+token.Data+" ")
}
