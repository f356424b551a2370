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
	for c := range min(len(s.Columns), sampleColumns) {
		switch s.standing(row, c, end) {
		case Yes:
			v.label++
		case No:
			v.value++
		case Guess:
		}
	}
	return v
}

// standing says whether a cell stands out from those below it. Among distinct words, none does.
func (s *shaper) standing(row, c, end int) Answer {
	text := s.Cell(row, c)
	sort := cell.SortOf(text)
	if sort == cell.Blank {
		return Guess
	}
	var sorts [cell.Word + 1]int
	seen, recurs := map[string]bool{}, 0
	for below := row + 1; below < min(end, row+1+sampleRows); below++ {
		other := s.Cell(below, c)
		if s.Has(below, grid.Spanning|grid.Heading) || cell.IsBlank(other) {
			continue
		}
		sorts[cell.SortOf(other)]++
		seen[other] = true
		if other == text {
			recurs++
		}
	}
	known := sorts[cell.Verdict] + sorts[cell.Number] + sorts[cell.Word]
	switch {
	case sort == cell.Unknown, sort != cell.Word && 3*sorts[sort] > known:
		return No
	case known > 0 && 3*sorts[sort] <= known && recurs <= 1+known/10: // a header may be repeated
		return Yes
	case recurs > 0:
		return No
	case known >= 6 && 2*len(seen) <= known:
		return Yes
	}
	return Guess
}
