package shape

import (
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// So many rows and columns are enough to judge a row by.
const (
	sampleRows    = 40
	sampleColumns = 100
)

// summary describes the cells of a row that are not blank.
type summary struct {
	filled int
	// first is the first such cell, and column its column.
	first  string
	column int
	// uniform says that they all hold the same text.
	uniform bool
}

func (s *shaper) summary(row int) summary {
	sum := summary{uniform: true}
	for c := range s.Columns {
		text := s.Cell(row, c)
		if cell.IsBlank(text) {
			continue
		}
		if sum.filled++; sum.filled == 1 {
			sum.first, sum.column = text, c
		}
		sum.uniform = sum.uniform && text == sum.first
	}
	sum.first = strings.TrimSpace(sum.first)
	return sum
}

// cells counts the cells that a row has in the file.
func (s *shaper) cells(row int) int {
	if s.Widths == nil {
		return len(s.Columns)
	}
	return int(s.Widths[row])
}

// votes counts the cells of a row that stand out from their columns, as labels do, and those that fit in.
type votes struct{ label, value int }

func (v votes) clearlyLabels() bool { return v.label > 0 && 5*v.value <= v.label }

// vote compares a row with the rows below it, up to end.
func (s *shaper) vote(row, end int) votes {
	var v votes
	below := s.sampleBelow(row, end)
	for c := range min(len(s.Columns), sampleColumns) {
		answer := s.standing(row, c, below)
		v.label += b2i(answer == Yes)
		v.value += b2i(answer == No)
	}
	return v
}

// sampleBelow lists some rows to compare a row with. Should it be part of a header, that may be repeated among them.
func (s *shaper) sampleBelow(row, end int) []int {
	var rows []int
	for below := row + 1; below < min(end, row+1+sampleRows); below++ {
		if row > 0 && s.repeatsRow(below, row-1) && below+1 < end && s.repeatsRow(below+1, row) {
			below++
		} else if !s.Has(below, grid.Spanning|grid.Heading) && (!s.repeatsRow(below, row) || !s.isDistinctWords(row)) {
			rows = append(rows, below)
		}
	}
	return rows
}

func (s *shaper) repeatsRow(row, other int) bool {
	for c := range s.Columns {
		if s.Columns[c].Code(row) != s.Columns[c].Code(other) {
			return false
		}
	}
	return true
}

// isDistinctWords reports whether a row is several words that all differ, as a header is.
func (s *shaper) isDistinctWords(row int) bool {
	seen := map[string]bool{}
	for c := range min(len(s.Columns), sampleColumns) {
		text := s.Cell(row, c)
		if sort := cell.SortOf(text); sort != cell.Blank && (seen[text] || sort != cell.Word) {
			return false
		}
		seen[text] = true
	}
	return len(seen) > 3
}

// sortsIn counts the sorts of a column's cells in some rows.
func (s *shaper) sortsIn(c int, rows []int) (sorts [cell.Word + 1]int, known int) {
	for _, row := range rows {
		sorts[cell.SortOf(s.Cell(row, c))]++
	}
	return sorts, sorts[cell.Verdict] + sorts[cell.Number] + sorts[cell.Word]
}

// standing says whether a cell stands out from those below it. Among distinct words, none does.
func (s *shaper) standing(row, c int, below []int) Answer {
	text := s.Cell(row, c)
	sort := cell.SortOf(text)
	if sort == cell.Blank {
		return Guess
	}
	sorts, known := s.sortsIn(c, below)
	seen := map[string]bool{}
	for _, other := range below {
		seen[s.Cell(other, c)] = true
	}
	switch {
	case seen[text], sort == cell.Unknown, sort != cell.Word && 3*sorts[sort] > known:
		return No
	case known > 0 && 3*sorts[sort] <= known, known >= 6 && 2*len(seen) <= known:
		return Yes
	}
	return Guess
}

func unitOf(text string) string {
	if cell.SortOf(text) != cell.Number {
		return ""
	}
	return strings.ToLower(strings.Trim(text, "0123456789.,+-/: "))
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}

// isWords reports whether each cell of a row is a word or blank.
func (s *shaper) isWords(row int) bool {
	for c := range min(len(s.Columns), sampleColumns) {
		if sort := cell.SortOf(s.Cell(row, c)); sort != cell.Word && sort != cell.Blank {
			return false
		}
	}
	return true
}
