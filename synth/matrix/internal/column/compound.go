package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// compoundSeparators part the amounts of a compound cell, the surest first.
var compoundSeparators = []string{";", ", ", "\n", " @ "}

// Compound finds the separator of a column such as `3.0", 920k pixels`, whose cells hold amounts of
// different kinds in fixed places, and gives the units of those places. It is nil for any other column.
func (c *Column) Compound() []cell.Unit {
	const sample = 200
	values := c.where((*entry).isValue)
	if c.notation.First || len(values) < 2 {
		return nil
	}
	if len(values) > sample {
		values = slices.SortedFunc(slices.Values(values), func(a, b int) int { return strings.Compare(c.cells[a].key, c.cells[b].key) })[:sample]
	}
	for _, separator := range compoundSeparators {
		if units := c.unitsInPlaces(values, separator); units != nil {
			return units
		}
	}
	return nil
}

// unitsInPlaces gives two kinds of amount with which three cells in four begin, or nil.
func (c *Column) unitsInPlaces(values []int, separator string) []cell.Unit {
	votes := map[[2]string]int{}
	for _, text := range values {
		pieces := c.split(c.cells[text].clean, []string{separator})
		if len(pieces) < 2 {
			continue
		}
		first, isFirst := c.notation.Number(pieces[0])
		second, isSecond := c.notation.Number(pieces[1])
		kinds := [2]string{first.Unit.Dimension, second.Unit.Dimension}
		if !isFirst || !isSecond || kinds[0] == kinds[1] || kinds[0] == "" || kinds[1] == "" {
			continue
		}
		if votes[kinds]++; 4*votes[kinds] >= 3*len(values) {
			return []cell.Unit{first.Unit, second.Unit}
		}
	}
	return nil
}
