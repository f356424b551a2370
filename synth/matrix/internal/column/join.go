package column

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// builder makes a table's column from its cells, one product after the other.
type builder struct {
	numbers map[string]int32
	texts   []string
	codes   []int32
}

func (b *builder) add(text string) {
	if b.numbers == nil {
		b.numbers = map[string]int32{}
	}
	number := intern(b.numbers, text)
	if b.codes = append(b.codes, number); int(number) == len(b.texts) {
		b.texts = append(b.texts, text)
	}
}

// like gives the cells the header and the places of another column.
func (b *builder) like(other table.Column) table.Column {
	other.Texts, other.Codes = b.texts, table.MakeCodes(len(b.codes), len(b.texts))
	for product, code := range b.codes {
		other.Codes.Set(product, int(code))
	}
	return other
}

// withUnit writes a header's unit after a bare number, for a cell that moves under another header.
func withUnit(notation cell.Notation, text string, unit cell.Unit) string {
	if unit.Symbol == "" {
		return text
	}
	if n, ok := notation.Number(cell.Clean(text)); ok && n.Unit.Symbol == "" && n.Remark == "" {
		return cell.Clean(text) + " " + unit.Symbol
	}
	return text
}

// Join makes one column of the source's and a twin: where one cell is unknown, the other counts.
// It also returns the products whose two cells disagree.
func Join(source Source, twin int) (joined table.Column, disagree []int) {
	t, notation := source.Table, notationOf(source.Table)
	own, other := &t.Columns[source.Index], &t.Columns[twin]
	unit := notation.HeaderUnit(other.Name)
	if unit == notation.HeaderUnit(own.Name) {
		unit = cell.Unit{}
	}
	moved := make([]string, len(other.Texts))
	for i, text := range other.Texts {
		moved[i] = withUnit(notation, text, unit)
	}
	// Read as one long column, the cells show which of them mean the same.
	var stack, result builder
	for product := range t.Rows {
		stack.add(own.Cell(product))
		stack.add(moved[other.Codes.At(product)])
	}
	both, g := *t, source.Given
	both.Columns, both.Rows = []table.Column{stack.like(*own)}, 2*t.Rows
	given := knowledge.Column{Merge: g.Merge, Spelling: g.Spelling, Separators: g.Separators, DecimalMark: g.DecimalMark}
	if g.UnknownCells != nil { // the twin may have other words for it
		usual := slices.DeleteFunc(slices.Clone(moved), func(text string) bool { return lexicon.Mean(cell.Key(cell.Clean(text))) != lexicon.Unknown })
		given.UnknownCells = slices.Concat([]string{""}, g.UnknownCells, usual)
	}
	c, err := Read(Source{Table: &both, Given: given, trial: true})
	if err != nil { // a fault of the keys, which the column's own reading will tell
		return *own, nil
	}
	if c.cells == nil {
		c.sortCells()
	}
	for product := range t.Rows {
		text, agree := c.better(int(stack.codes[2*product]), int(stack.codes[2*product+1]))
		if result.add(stack.texts[text]); !agree {
			disagree = append(disagree, product)
		}
	}
	return result.like(*own), disagree
}

// better picks of two texts the one that says more, and reports whether they agree.
func (c *Column) better(a, b int) (text int, agree bool) {
	x, y := &c.cells[a], &c.cells[b]
	switch {
	case y.isUnknown():
		return a, true
	case x.isUnknown():
		return b, true
	case c.Class[a] == c.Class[b], x.isNone() && y.isNone():
		return a, true
	}
	same := (c.Has == nil || c.Has[a] == c.Has[b]) && c.Value.code(a) == c.Value.code(b) && (c.ItemsOf == nil || slices.Equal(c.ItemsOf[a], c.ItemsOf[b]))
	isRemark := func(e *entry) bool { return e.note != "" && e.note != c.shown(e.clean) }
	return pick(x.note == "", b, a), same && (x.note == "" && isRemark(y) || y.note == "" && isRemark(x))
}

// AreAlike reports whether two columns hold the same kind of cell. Unless sure of them, it takes a unit or a value that they share.
func AreAlike(a, b *Column, sure bool) bool {
	kind := func(c *Column) string {
		switch {
		case c.Decided.Type == knowledge.Int || c.Decided.Type == knowledge.Decimal:
			return "number of " + c.notation.Unit(c.Value.Domain.Unit).Dimension
		case c.Decided.As == knowledge.Feature:
			return "answer"
		case c.Items != nil || c.Decided.Type == knowledge.Text:
			return "name"
		}
		return string(c.Decided.Type)
	}
	if kind(a) != kind(b) || sure {
		return kind(a) == kind(b)
	}
	if kind(a) != "name" {
		return a.Value != nil && a.Value.Domain.Unit != ""
	}
	keys := map[string]bool{}
	for _, v := range a.countValues() {
		keys[a.key(v.text)] = true
	}
	others := b.countValues()
	all := len(others)
	others = slices.DeleteFunc(others, func(v counted) bool { return !keys[a.key(v.text)] })
	return len(others) > 0 && 2*len(others) >= min(all, len(keys))
}
