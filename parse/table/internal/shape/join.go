package shape

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// keyColumns is how many of a table's first columns may hold the identifier.
const keyColumns = 3

// Match pairs the products of two tables by their identifiers.
type Match struct {
	key, otherKey int
	// otherRow gives, for each product of the first table, its row in the other, or -1.
	otherRow []int
	// paired says, for each product of the other table, whether the first has it.
	paired []bool
	// Shared counts the other table's products that the first has too.
	Shared int
	// first says that the tables are joined as the first release did.
	first bool
}

// SameProducts reports whether at least half of the products of the smaller table are in both.
func (m Match) SameProducts() bool {
	return m.Shared > 1 && (2*m.Shared >= len(m.paired) || !m.first && 2*m.Shared >= len(m.otherRow))
}

// MatchProducts finds the pair of identifier columns under which the tables share most products.
// Unless the user asked for the join, two columns must plainly be names, as ranks or years agree by chance.
func MatchProducts(t, other *Table, asked, first bool) Match {
	var best Match
	keys, otherKeys := t.identifiers(), other.identifiers()
	for i, key := range keys {
		for j, otherKey := range otherKeys {
			mine, theirs := t.isNamedBy(key, i == 0), other.isNamedBy(otherKey, j == 0)
			sameHeader := cell.Key(t.Columns[key].Name) == cell.Key(other.Columns[otherKey].Name)
			if plain := mine && theirs || sameHeader && (mine || theirs); !plain && !asked {
				continue
			}
			if m := matchOn(t, other, key, otherKey, first); m.Shared > best.Shared {
				best = m
			}
		}
	}
	return best
}

// isNamedBy reports whether a column plainly holds the names: by its header, or as the first of words that nearly all differ.
func (t *Table) isNamedBy(column int, isFirst bool) bool {
	c := &t.Columns[column]
	return c.Key || headsNames(c.Name) || isFirst && c.holdsNames() && (column == 0 || featureLikeness(c.Name) < 0.5)
}

func (c *Column) holdsNames() bool {
	sample := c.Texts[:min(len(c.Texts), sampleRows)]
	return 2*count(sample, isWord) > len(sample)
}

func (t *Table) identifiers() []int {
	var found []int
	for i := range t.Columns[:min(len(t.Columns), keyColumns)] {
		c := &t.Columns[i]
		if c.Key {
			return []int{i}
		}
		if mostlyDistinct(c, len(t.Lines)) && cell.SortOf(c.Cell(0)) != cell.Verdict && (i == 0 || cell.SortOf(c.Cell(0)) == cell.Word) {
			found = append(found, i)
		}
	}
	return found
}

// nameForms are the ways to compare two names, the strictest first.
var nameForms = []func(key string) string{
	func(key string) string { return key },
	func(key string) string { key, _, _ = strings.Cut(key, " ("); return key },
	func(key string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsSpace(r) || r == '-' || r == '_' || r == '™' || r == '®' {
				return -1
			}
			return r
		}, key)
	},
}

// matchOn pairs equal names in order, and then names that are equal up to a remark in brackets or to spacing, if no other is.
// Where only the first table has a name several times, each of those variants is paired.
func matchOn(t, other *Table, key, otherKey int, first bool) Match {
	m := Match{key: key, otherKey: otherKey, first: first, otherRow: slices.Repeat([]int{-1}, len(t.Lines)), paired: make([]bool, len(other.Lines))}
	names, otherNames := &t.Columns[key], &other.Columns[otherKey]
	for pass, form := range nameForms[:len(nameForms)-b2i(first)] {
		otherRows := unpaired(otherNames, len(other.Lines), form, func(row int) bool { return m.paired[row] })
		for name, mine := range unpaired(names, len(t.Lines), form, func(row int) bool { return m.otherRow[row] >= 0 }) {
			theirs := otherRows[name]
			if name == "" || pass > 0 && (len(mine) > 1 || len(theirs) != 1 || pass == 1 && bothRemarked(names.Cell(mine[0]), otherNames.Cell(theirs[0]))) {
				continue
			}
			for i, row := range mine {
				if len(theirs) == 1 && !first {
					i = 0
				}
				if i < len(theirs) {
					m.Shared += b2i(!m.paired[theirs[i]])
					m.otherRow[row], m.paired[theirs[i]] = theirs[i], true
				}
			}
		}
	}
	return m
}

func bothRemarked(a, b string) bool { return strings.Contains(a, "(") && strings.Contains(b, "(") }

func unpaired(c *Column, rows int, form func(key string) string, paired func(row int) bool) map[string][]int {
	byName := map[string][]int{}
	for row := range rows {
		if !paired(row) {
			name := form(cell.Key(c.Cell(row)))
			byName[name] = append(byName[name], row)
		}
	}
	return byName
}

// notListed fills the cells of a product that one of the tables lacks. A blank might be read as "no".
const notListed = "?"

// Join adds the other table's columns to t, below a group of the given title, and its other products.
func (t *Table) Join(other *Table, m Match, title string) {
	own, otherRow := len(t.Lines), m.otherRow
	t.Places = t.places()
	otherPlaces := other.places()
	for theirs, paired := range m.paired {
		if !paired {
			otherRow, t.Lines, t.Places = append(otherRow, theirs), append(t.Lines, other.Lines[theirs]), append(t.Places, otherPlaces[theirs])
		}
	}
	for i := 0; i < len(t.Columns) && len(otherRow) > own; i++ {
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
	places := make([]problem.Place, len(otherRow))
	t.incomplete = append(t.incomplete, make([]bool, len(otherRow)-len(t.incomplete))...)
	for row, theirs := range otherRow {
		t.incomplete[row] = t.incomplete[row] || theirs < 0 || row >= own
		if theirs >= 0 {
			places[row] = otherPlaces[theirs]
		}
	}
	byName := map[string][]int{}
	for i, c := range t.Columns {
		byName[c.Name] = append(byName[c.Name], i)
	}
	for i, theirs := range other.Columns {
		column := theirs
		column.Column = grid.NewColumn(len(otherRow), func(row int) string {
			if otherRow[row] < 0 {
				return notListed
			}
			return theirs.Cell(otherRow[row])
		})
		if i == m.otherKey || slices.ContainsFunc(byName[column.Name], func(at int) bool { return t.Columns[at].absorb(&column, len(otherRow), m.first) }) {
			continue
		}
		if title != "" && (m.first || len(column.Groups) == 0 || column.Groups[0] != title) {
			column.Groups = append([]string{title}, column.Groups...)
		}
		column.Key, column.Places = false, places
		t.Columns = append(t.Columns, column)
	}
}

// Incomplete counts the products that one of the joined tables lacks.
func (t *Table) Incomplete() int { return count(t.incomplete, func(lacks bool) bool { return lacks }) }

// absorb makes one column of two with the same header, if they agree wherever both have a cell.
func (c *Column) absorb(other *Column, rows int, exactly bool) bool {
	for row := range rows {
		if mine, theirs := c.Cell(row), other.Cell(row); mine != theirs && (exactly || mine != notListed && theirs != notListed) {
			return false
		}
	}
	if !exactly && len(other.Groups) > 0 && (len(c.Groups) == 0 || c.Groups[len(c.Groups)-1] != other.Groups[len(other.Groups)-1]) {
		return false // "In" under MIDI is not "In" under OSC
	}
	mine := c.Column
	c.Column = grid.NewColumn(rows, func(row int) string {
		if text := mine.Cell(row); text != notListed {
			return text
		}
		return other.Cell(row)
	})
	return true
}

// places says where each product stands.
func (t *Table) places() []problem.Place {
	if t.Places != nil {
		return t.Places
	}
	places := make([]problem.Place, len(t.Lines))
	for row, line := range t.Lines {
		places[row] = problem.Place{File: t.File, Line: int(line)}
	}
	return places
}
