package wikitext

import (
	"bytes"
	"context"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

// Control characters that stand in expanded text.
const (
	// lostLine is a line end that markup swallowed. It keeps line numbers right.
	lostLine = "\x01"
	// styled is where a template such as {{yes}} would end the cell's attributes.
	styled = "\x02"
	// lateBar is a bar that a template made. It separates cells, but not a template's arguments.
	lateBar = "\x03"
	// judged stands before a verdict that a template or an icon gave, and wordEnd after the words of such a template.
	judged, wordEnd = "\x04", "\x05"
	// elsewhere stands before what a template takes from another page.
	elsewhere = "\x06"
	// rowTemplate stands before the arguments of an unknown template whose name says that it makes a row.
	rowTemplate = "\x07"
)

// expander resolves comments, references, links and templates, the innermost first.
// Tables are parsed afterwards, as in MediaWiki, so that bars within those do not count.
type expander struct {
	out []byte
	// open holds the offset in out of each {{ or [[ that is not closed yet.
	open []int
	// neverClosed holds the end tags that were looked for in vain.
	neverClosed map[string]bool
}

func expand(ctx context.Context, document *grid.Document, text string) (string, error) {
	e := &expander{out: make([]byte, 0, len(text)), neverClosed: map[string]bool{}}
	for rest := text; rest != "" && ctx.Err() == nil; {
		plain := strings.IndexAny(rest, "<{}[]\n")
		if plain < 0 {
			plain = len(rest) - 1
		}
		e.out = append(e.out, rest[:plain]...)
		rest = rest[plain+e.step(rest[plain:]):]
		if len(e.open) > grid.MaxNesting {
			return "", grid.TooDeep(document.At(1 + strings.Count(text[:len(text)-len(rest)], "\n")))
		}
	}
	return strings.ReplaceAll(string(e.out), lateBar, "|"), ctx.Err()
}

func (e *expander) inside(bracket byte) bool {
	return len(e.open) > 0 && e.out[e.open[len(e.open)-1]] == bracket
}

// step handles the markup at the start of text, and returns its length.
func (e *expander) step(text string) int {
	if text[0] == '\n' || strings.HasPrefix(text, "}}") {
		for e.inside('[') {
			e.open = e.open[:len(e.open)-1] // a link that was never closed
		}
	}
	switch {
	case strings.HasPrefix(text, "{{"), strings.HasPrefix(text, "[["):
		e.open = append(e.open, len(e.out))
		e.out = append(e.out, text[:2]...)
		return 2
	case strings.HasPrefix(text, "}}}") && e.inside('{') && bytes.HasPrefix(e.out[e.open[len(e.open)-1]:], []byte("{{{")):
		e.close(parameter)
		return 3
	case strings.HasPrefix(text, "}}") && e.inside('{'):
		e.close(template)
		return 2
	case strings.HasPrefix(text, "]]") && e.inside('['):
		e.close(link)
		return 2
	case text[0] == '<':
		if length := e.tag(text); length > 0 {
			return length
		}
	}
	e.out = append(e.out, text[0])
	return 1
}

func (e *expander) close(resolve func(inside string) string) {
	start := e.open[len(e.open)-1]
	inside := string(e.out[start+2:])
	e.open, e.out = e.open[:len(e.open)-1], e.out[:start]
	e.replace(inside, resolve(strings.ReplaceAll(inside, lostLine, "")))
}

// replace writes what is shown in place of some source.
func (e *expander) replace(source, shown string) {
	lost := strings.Count(source, "\n") + strings.Count(source, lostLine) - strings.Count(shown, "\n")
	e.out = append(append(e.out, shown...), strings.Repeat(lostLine, max(lost, 0))...)
}

func escapeMarkup(text string) string {
	return strings.NewReplacer("|", "&#124;", "!", "&#33;", "[", "&#91;", "'", "&#39;", "<", "&lt;", "=", "&#61;", "*", "&#42;", "\n", " ").Replace(text)
}

// parameter returns what {{{name|default}}} shows on a page that is read by itself.
func parameter(inside string) string {
	if _, preset, found := strings.Cut(inside, "|"); found {
		return preset
	}
	return "{{" + inside + "}}}"
}

// link returns what [[inside]] shows.
func link(inside string) string {
	target, label, labelled := strings.Cut(inside, "|")
	space, name, _ := strings.Cut(target, ":")
	switch strings.ToLower(strings.TrimSpace(space)) {
	case "file", "image", "datei", "bild", "fichier", "archivo":
		if verdict := htmltable.IconVerdict(name); verdict != "" {
			return judged + verdict + wordEnd
		}
		return ""
	case "category", "kategorie", "catégorie":
		return ""
	}
	if labelled && label != "" {
		return strings.ReplaceAll(label, "|", "&#124;")
	}
	return strings.TrimPrefix(target, ":")
}
