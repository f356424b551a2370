package shape

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// fillDown repeats the texts of a first column that names a run of products only at its start,
// which is what merged cells leave in an export.
func (s *shaper) fillDown(t *Table) {
	rows := len(t.Lines)
	if s.KeepBlanks || s.Layout == grid.Declared || len(t.Columns) < 3 || !headsRuns(&t.Columns[0], rows) {
		return
	}
	if names := &t.Columns[1]; !mostlyDistinct(names, rows) || count(names.Texts, cell.IsBlank) > 0 || 2*count(names.Texts, isWord) <= len(names.Texts) {
		return
	}
	sparse, last := t.Columns[0].Column, ""
	t.Columns[0].Column = grid.NewColumn(rows, func(row int) string {
		if text := sparse.Cell(row); !cell.IsBlank(text) {
			last = text
		}
		return last
	})
	s.warn("blanks-filled", s.body, "filled the empty cells of the first column with the text above them", or("keep_blanks", "", "leaves them empty"))
}

func isWord(text string) bool { return cell.SortOf(text) == cell.Word }

// headsRuns reports whether a column starts with a word, has each word once, and is blank in several runs between them.
func headsRuns(c *Column, rows int) bool {
	words := len(c.Texts) - 1
	if words < 2 || 3*words > 2*rows || !isWord(c.Texts[0]) || count(c.Texts, isWord) != words {
		return false
	}
	blanks, runs := c.Find(0, cell.IsBlank), 0
	for i, row := range blanks {
		runs += b2i(i == 0 || blanks[i-1] != row-1)
	}
	return len(blanks) == rows-words && runs > 1 && 2*runs >= words
}

func isDitto(text string) bool {
	switch text {
	case `"`, "〃", "”", "„", `-"-`, "ditto", "Ditto", "idem", "Idem", "dito", "同上", "as above", "As above", "same as above", "Same as above":
		return true
	}
	return false
}

// fillDittos writes out the cells that say "as above". A quote among other signs or units stands for itself.
func (s *shaper) fillDittos(t *Table) {
	if s.First || s.KeepBlanks || s.Layout == grid.Declared {
		return
	}
	var filled []string
	for i := range t.Columns {
		c := &t.Columns[i]
		if !slices.ContainsFunc(c.Texts, isDitto) || isDitto(c.Texts[0]) || headsUnits(c.Name) || slices.ContainsFunc(c.Texts, func(text string) bool {
			return isWord(text) && !isDitto(text) && !strings.ContainsFunc(text, unicode.IsLetter)
		}) {
			continue
		}
		marked, last := c.Column, ""
		c.Column = grid.NewColumn(len(t.Lines), func(row int) string {
			if text := marked.Cell(row); !isDitto(text) {
				last = text
			}
			return last
		})
		filled = append(filled, c.Name)
	}
	if filled != nil {
		s.warn("dittos-filled", s.body, "read the ditto marks in "+english.Some(filled, mostLabelColumns, len(filled), quoted)+" as the text above them",
			or("keep_blanks", "", "leaves them as they are"))
	}
}
