package htmltable

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html/atom"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// table lays out the rows of a table element.
type table struct {
	*grid.Builder
	line     int
	hasCells bool
	// groups are the row groups that have ended, and head and foot the places of the first thead and tfoot among them, or -1.
	groups     []grid.RowGroup
	head, foot int
	// content is that of the open cell or caption, and depth the number of elements that are open around it.
	content *text
	depth   int
	// isHidden says that the page hides the whole table. Its rows are then read as if it were shown.
	isHidden bool
	// hiddenRows holds the lines of the rows that were left out.
	hiddenRows []int
}

func (t *table) endGroup(e *element) {
	var previous grid.RowGroup
	if len(t.groups) > 0 {
		previous = t.groups[len(t.groups)-1]
	}
	switch {
	case e.tag == atom.Thead && t.head < 0:
		t.head = len(t.groups)
	case e.tag == atom.Tfoot && t.foot < 0:
		t.foot = len(t.groups)
	}
	t.groups = append(t.groups, t.EndGroup(previous))
}

// arrange puts the head first and the foot last, wherever the page has them.
func (t *table) arrange() {
	if t.head <= 0 && (t.foot < 0 || t.foot == len(t.groups)-1) {
		return
	}
	var head, body, foot []grid.RowGroup
	for i, group := range t.groups {
		switch i {
		case t.head:
			head = append(head, group)
		case t.foot:
			foot = append(foot, group)
		default:
			body = append(body, group)
		}
	}
	t.Arrange(slices.Concat(head, body, foot))
}

func (t *table) openCell(e *element, depth int, content *text) {
	t.content, t.depth, t.hasCells = content, depth, t.hasCells || e.tag != atom.Caption
	if e.shown() {
		t.content.read(e)
	}
}

func (t *table) closeCell(e *element) {
	c := t.content.result()
	t.content = nil
	switch {
	case e.tag == atom.Caption:
		t.Grid.Title = cmp.Or(cell.Label(c.Text), t.Grid.Title)
	case !e.gone:
		c.Header = e.tag == atom.Th || e.parent.parent.tag == atom.Thead
		c.Across, c.Down = Span(e.attribute("colspan")), RowSpan(e.attribute("rowspan"))
		t.Add(c)
	}
}

// WarnOfHiddenRows tells of the rows on some lines, which a page hides and which were left out of its table.
func WarnOfHiddenRows(document *grid.Document, g *grid.Grid, lines []int) {
	if len(lines) > 0 && document.Hidden == "" {
		g.Warnings = append(g.Warnings, problem.Warn("hidden-left-out", document.At(lines[0]), "left out %s that the page hides",
			english.Count(len(lines), "row")).Or("hidden", "keep", "reads hidden rows too"))
	}
}

// SetHidden marks a table that its page hides, so that it is read only if it is asked for, or if no other is shown.
func SetHidden(document *grid.Document, g *grid.Grid, line int) {
	if document.Hidden != grid.KeepHidden {
		g.Aside = true
		g.Warn("hidden-read", line, "the page hides the table that was read")
	}
}

// Span reads the value of a colspan or rowspan attribute as a browser does: by its leading digits.
func Span(value string) int {
	if value = strings.TrimLeft(value, ` "'`); value == "" {
		return 0
	}
	digits := value[:len(value)-len(strings.TrimLeft(value, "0123456789"))]
	span, err := strconv.ParseInt(digits, 10, 32)
	if errors.Is(err, strconv.ErrRange) {
		return math.MaxInt32
	}
	return int(span)
}

// RowSpan is Span for a rowspan attribute, in which 0 reaches to the end of the row group.
func RowSpan(value string) int {
	if span := Span(value); span > 0 || !strings.HasPrefix(strings.TrimLeft(value, ` "'`), "0") {
		return span
	}
	return grid.MaxProducts
}
