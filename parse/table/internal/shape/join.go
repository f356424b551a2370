package shape

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// keyColumns is how many of a table's first columns may hold the identifier.
const keyColumns = 3

// Match pairs the products of two tables by their identifiers.
type Match struct {
	key, otherKey int
	// rowOf gives, for each product of the other table, its row in the first, or -1.
	rowOf []int
	// Shared counts the products that both tables have.
	Shared int
}

// SameProducts reports whether at least half of the other table's products are the first one's.
func (m Match) SameProducts() bool { return m.Shared > 1 && 2*m.Shared >= len(m.rowOf) }

// MatchProducts finds the pair of identifier columns under which the tables share most products.
func MatchProducts(t, other *Table) Match {
	var best Match
	for _, key := range t.identifiers() {
		for _, otherKey := range other.identifiers() {
			if m := matchOn(t, other, key, otherKey); m.Shared > best.Shared {
				best = m
			}
		}
	}
	return best
}

func (t *Table) identifiers() []int {
	var found []int
	for i := range t.Columns[:min(len(t.Columns), keyColumns)] {
		c := &t.Columns[i]
		if c.Key {
			return []int{i}
		}
		if MostlyDistinct(c, len(t.Lines)) && cell.SortOf(c.Cell(0)) != cell.Verdict && (i == 0 || cell.SortOf(c.Cell(0)) == cell.Word) {
			found = append(found, i)
		}
	}
	return found
}

// matchOn pairs equal names in order, and then names that are equal up to a remark in brackets, if no other is.
func matchOn(t, other *Table, key, otherKey int) Match {
	m := Match{key: key, otherKey: otherKey, rowOf: slices.Repeat([]int{-1}, len(other.Lines))}
	paired := make([]bool, len(t.Lines))
	for _, loosely := range []bool{false, true} {
		rows := unpaired(&t.Columns[key], len(t.Lines), loosely, func(row int) bool { return paired[row] })
		otherRows := unpaired(&other.Columns[otherKey], len(other.Lines), loosely, func(row int) bool { return m.rowOf[row] >= 0 })
		for name, mine := range rows {
			theirs := otherRows[name]
			if name == "" || loosely && (len(mine) > 1 || len(theirs) != 1 || bothRemarked(t.Columns[key].Cell(mine[0]), other.Columns[otherKey].Cell(theirs[0]))) {
				continue
			}
			for i := range min(len(mine), len(theirs)) {
				m.rowOf[theirs[i]], paired[mine[i]] = mine[i], true
				m.Shared++
			}
		}
	}
	return m
}

func bothRemarked(a, b string) bool { return strings.Contains(a, "(") && strings.Contains(b, "(") }

func unpaired(c *Column, rows int, loosely bool, paired func(row int) bool) map[string][]int {
	byName := map[string][]int{}
	for row := range rows {
		name := cell.Key(c.Cell(row))
		if loosely {
			name, _, _ = strings.Cut(name, " (")
		}
		if !paired(row) {
			byName[name] = append(byName[name], row)
		}
	}
	return byName
}

// notListed fills the cells of a product that one of the tables lacks. A blank might be read as "no".
const notListed = "?"

// Join adds the other table's columns to t, below a group of the given title, and its other products.
func (t *Table) Join(other *Table, m Match, title string) {
	own := len(t.Lines)
	otherRow := slices.Repeat([]int{-1}, own)
	for theirs, row := range m.rowOf {
		if row >= 0 {
			otherRow[row] = theirs
		} else {
			otherRow, t.Lines = append(otherRow, theirs), append(t.Lines, other.Lines[theirs])
		}
	}
	for i := range t.Columns {
		mine := t.Columns[i].Column
		t.Columns[i].Column = grid.NewColumn(len(otherRow), func(row int) string {
			switch {
			case row < own:
				return mine.Cell(row)
			case i == m.key:
				return other.Columns[m.otherKey].Cell(otherRow[row])
			}
			return notListed
		})
	}
	t.Columns[m.key].Key = true
	for i, theirs := range other.Columns {
		column := theirs
		column.Column = grid.NewColumn(len(otherRow), func(row int) string {
			if otherRow[row] < 0 {
				return notListed
			}
			return theirs.Cell(otherRow[row])
		})
		if i != m.otherKey && !slices.ContainsFunc(t.Columns, column.repeats) {
			if title != "" {
				column.Groups = append([]string{title}, column.Groups...)
			}
			column.Key = false
			t.Columns = append(t.Columns, column)
		}
	}
}

// repeats reports whether two columns have the same name and the same cells.
func (c *Column) repeats(other Column) bool {
	return c.Name == other.Name && slices.Equal(c.Texts, other.Texts) && slices.Equal(c.Narrow, other.Narrow) && slices.Equal(c.Wide, other.Wide)
}
