package table

import (
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// checkLastTable refuses at once a big page whose last table is cut short or too long.
// The parsers would find out only when they got there.
func (r *reading) checkLastTable(kind, text string) error {
	const big = 4 << 20
	opener, closer := "<table", "</table>"
	if kind == kindWikitext {
		opener, closer = "{|", "|}"
	}
	start := strings.LastIndex(text, opener)
	if kind != kindHTML && kind != kindWikitext || start < 0 || len(text)-start < big {
		return nil
	}
	line, last := 1+strings.Count(text[:start], "\n"), strings.ToLower(text[start:])
	last, _, closed := strings.Cut(last, strings.TrimSuffix(closer, ">"))
	switch {
	case !closed && !strings.Contains(last, "</html"):
		return grid.Unclosed(r.At(line), closer)
	case kind == kindHTML && strings.Count(last, "<tr>") > grid.MaxRows:
		return grid.TooManyRows(r.At(line))
	}
	return nil
}
