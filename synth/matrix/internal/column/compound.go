package column

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// mostSampled bounds the texts that are parsed to see whether a column is compound.
const mostSampled = 200

// timesSign stands for the sign between dimensions, however it is typed.
const timesSign = "×"

var dimensionSign = regexp.MustCompile(`([0-9"″]|[0-9] ?\pL{1,2} ) ?[xX×х] ?([0-9])`)

// mayHoldDimensions spares the pattern the texts in which no such sign stands before a digit.
func mayHoldDimensions(clean string) bool {
	afterSign := false
	for _, r := range clean {
		if afterSign && r >= '0' && r <= '9' {
			return true
		}
		afterSign = r == 'x' || r == 'X' || r == '×' || r == 'х' || afterSign && r == ' '
	}
	return false
}

// partsOf parts a clean text into at most so many parts, the last of which takes the rest.
func (c *Column) partsOf(clean string, separators []string, most int) []string {
	if slices.Contains(separators, timesSign) && mayHoldDimensions(clean) {
		for range 2 { // matches overlap in 1x2x3
			clean = dimensionSign.ReplaceAllString(clean, "$1×$2")
		}
	}
	parts := c.split(clean, separators)
	if len(parts) > most {
		parts = append(parts[:most-1], strings.Join(parts[most-1:], cmp.Or(map[string]string{",": ", ", ";": "; "}[separators[0]], separators[0])))
	}
	return parts
}

// splitSeparator is the one that parts most of a column's texts, or "".
func (c *Column) splitSeparator(values []int) string {
	best, most := "", 0
	for _, separator := range []string{";", ",", "\n", "|", "@", timesSign, "/"} {
		parted := 0
		for _, text := range values {
			parted += pick(len(c.partsOf(c.cells[text].clean, []string{separator}, 2)) > 1, 1, 0)
		}
		if parted > most {
			best, most = separator, parted
		}
	}
	if best == "" && slices.ContainsFunc(values, func(text int) bool { return strings.Contains(c.cells[text].clean, " ") }) {
		return " "
	}
	return best
}

// Split parts the cells of a column among new ones, which its split key names.
func Split(source Source) ([]table.Column, error) {
	c := &Column{Source: source, notation: notationOf(source.Table)}
	c.sortCells()
	names, separators, values := c.Given.Split, c.Given.Separators, c.where((*entry).isValue)
	if len(names) < 2 {
		return nil, c.fault("split", "split needs two or more names").Mend("Name each part, as in split: [Width, Height]")
	}
	if len(separators) == 0 {
		separators = []string{c.splitSeparator(values)}
	}
	parts, parted := make([][]string, len(c.cells)), false
	for text, e := range c.cells {
		if parts[text] = slices.Repeat(c.texts()[text:text+1], len(names)); e.isValue() {
			parts[text] = c.partsWithUnits(e.clean, separators)
			parted = parted || len(parts[text]) > 1
			parts[text] = append(parts[text], make([]string, len(names)-len(parts[text]))...)
		}
	}
	if !parted {
		return nil, c.fault("split", "no cell has parts").Mend(`Say what stands between them, as in separators: [" - "]`)
	}
	whole := c.Table.Columns[c.Index]
	columns := make([]table.Column, len(names))
	for i, name := range names {
		var cells builder
		for product := range c.Table.Rows {
			cells.add(parts[whole.Codes.At(product)][i])
		}
		columns[i] = cells.like(whole)
		columns[i].Name, columns[i].Derived, columns[i].Key, columns[i].Unnamed = name, true, false, false
	}
	return columns, nil
}

// partsWithUnits gives bare numbers the unit of the header, or the one that ends 30 × 20 cm.
func (c *Column) partsWithUnits(clean string, separators []string) []string {
	parts, unit := c.partsOf(clean, separators, len(c.Given.Split)), c.headerUnit()
	if len(parts) > 1 && slices.Contains(separators, timesSign) {
		last, _ := c.notation.Number(parts[len(parts)-1])
		unit = cmp.Or(last.Unit, unit)
	}
	for i, part := range parts {
		parts[i] = withUnit(c.notation, part, unit)
	}
	return parts
}

// compound is a column such as `3.0", 920k pixels` or 1920 × 1080, whose cells hold amounts in fixed places.
type compound struct {
	separator string
	// units are those of the first two places, and parts is the most that a cell has.
	units [2]cell.Unit
	parts int
}

// findCompound looks for two kinds of amount, or for dimensions, with which three cells in four begin.
func (c *Column) findCompound() (compound, bool) {
	values := c.where((*entry).isValue)
	if c.notation.First || len(values) < 2 || 4*len(c.where(func(e *entry) bool { return hasDigit(e.key) })) < 3*len(values) {
		return compound{}, false
	}
	if len(values) > mostSampled {
		slices.SortFunc(values, func(a, b int) int { return strings.Compare(c.cells[a].key, c.cells[b].key) })
		values = values[:mostSampled]
	}
	found, votes, fits := compound{separator: c.splitSeparator(values)}, map[[2]string]int{}, false
	for _, text := range values {
		parts := c.partsOf(c.cells[text].clean, []string{found.separator}, math.MaxInt)
		if found.parts = max(found.parts, len(parts)); len(parts) < 2 {
			continue
		}
		first, isFirst := c.notation.Number(parts[0])
		second, isSecond := c.notation.Number(parts[1])
		kinds := [2]string{first.Unit.Dimension, second.Unit.Dimension}
		if found.separator == timesSign {
			kinds = [2]string{}
		} else if kinds[0] == kinds[1] || kinds[0] == "" || kinds[1] == "" {
			continue
		}
		if votes[kinds] += pick(isFirst && isSecond, 1, 0); !fits && 4*votes[kinds] >= 3*len(values) {
			found.units, fits = [2]cell.Unit{first.Unit, second.Unit}, true
		}
	}
	return found, fits
}
