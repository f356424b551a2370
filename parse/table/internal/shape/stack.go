package shape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// headerKeys gives each column a key that is the same for the same column of another table.
func (t *Table) headerKeys() []string {
	if t.keys != nil {
		return t.keys
	}
	uses := map[string]int{}
	for i := range t.Columns {
		c := &t.Columns[i]
		key := cell.Key(c.Name)
		if len(c.Groups) > 0 { // NameColumns puts the group before a name only if that is in the table twice
			group := cell.Key(c.Groups[len(c.Groups)-1])
			key = group + "\x00" + strings.TrimPrefix(key, group+" ")
		}
		uses[key]++
		t.keys = append(t.keys, fmt.Sprint(key, "\x00", uses[key]))
	}
	return t.keys
}

// startsWithNames reports whether the first column plainly names the products.
func (t *Table) startsWithNames() bool {
	c := &t.Columns[0]
	return c.Key || headsNames(c.Name) || c.holdsNames() && (c.Unnamed || featureLikeness(c.Name) < 1 && len(c.Texts) == len(t.Lines))
}

// sharedHeaders gives each of the other table's columns its index among the keys, which start with first's, or -1.
// The names of the products may well be headed differently, as by "Free tool" and "Paid tool".
func sharedHeaders(keys []string, first, other *Table) []int {
	index := make(map[string]int, len(keys))
	for i, key := range keys {
		index[key] = i + 1
	}
	at := make([]int, len(other.Columns))
	for i, key := range other.headerKeys() {
		at[i] = index[key] - 1
	}
	if len(keys) > 0 && at[0] < 0 && !slices.Contains(at, 0) && first.startsWithNames() && other.startsWithNames() {
		at[0] = 0
	}
	return at
}

// HeaderOverlap counts the columns that two tables share, and those of the narrower and of the wider.
// Columns that the files do not have are not counted.
func HeaderOverlap(t, other *Table) (shared, fewer, more int) {
	for i, at := range sharedHeaders(t.headerKeys(), t, other) {
		shared += b2i(at >= 0 && !other.Columns[i].Derived)
	}
	own := func(t *Table) int { return count(t.Columns, func(c Column) bool { return !c.Derived }) }
	return shared, min(own(t), own(other)), max(own(t), own(other))
}

// Stack puts tables one below another. A column that one of them lacks is unknown there.
// If their titles tell them apart, those make one more column.
func Stack(parts []*Table, titles []string) *Table {
	first := parts[0]
	t := &Table{File: first.File}
	var keys []string
	var sources [][]*Column // by column, then by part
	for p, part := range parts {
		t.Lines, t.Places = append(t.Lines, part.Lines...), append(t.Places, part.places()...)
		for i, at := range sharedHeaders(keys, first, part) {
			if at < 0 {
				at = len(keys)
				keys, sources = append(keys, part.headerKeys()[i]), append(sources, make([]*Column, len(parts)))
				t.Columns = append(t.Columns, part.Columns[i])
			}
			sources[at][p] = &part.Columns[i]
			t.Columns[at].Key = t.Columns[at].Key || part.Columns[i].Key
		}
	}
	stacked := func(piece func(p int) *grid.Column, otherwise func(p int) string) grid.Column {
		p, start := 0, 0
		return grid.NewColumn(len(t.Lines), func(row int) string {
			if row-start == len(parts[p].Lines) {
				p, start = p+1, row
			}
			if c := piece(p); c != nil {
				return c.Cell(row - start)
			}
			return otherwise(p)
		})
	}
	hasSections := false
	for c := range t.Columns {
		column := &t.Columns[c]
		missing := notListed
		if column.Derived {
			missing, hasSections = "", true
		}
		column.Line, column.Column = 0, stacked(func(p int) *grid.Column {
			if sources[c][p] == nil {
				return nil
			}
			return &sources[c][p].Column
		}, func(int) string { return missing })
	}
	if headings := stacked(func(int) *grid.Column { return nil }, func(p int) string { return titles[p] }); t.isDividedBy(&headings) {
		name := "Section"
		if hasSections || slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Name == name }) {
			name = "Heading"
		}
		t.Columns, t.Headings = append(t.Columns, Column{Column: headings, Name: name, Derived: true}), name
	}
	return t
}
