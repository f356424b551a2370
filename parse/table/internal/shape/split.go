package shape

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// mostGaps is the number of gaps past which they are taken for spacing, and not for the bounds of tables.
const mostGaps = 200

// Split cuts a sheet or a text into the tables that it holds one below another:
// a new one starts after a gap, with a header of its own.
func Split(g *grid.Grid) []*grid.Grid {
	if g.Layout != grid.Free || len(g.Columns) < 2 {
		return []*grid.Grid{g}
	}
	s := &shaper{Grid: g}
	gaps := s.rowsAfterGaps()
	if len(gaps) > mostGaps {
		gaps = nil
	}
	var parts []*grid.Grid
	start, cut := 0, -1
	for i, gap := range gaps {
		end := g.Rows()
		if i+1 < len(gaps) {
			end = gaps[i+1]
		}
		if cut < 0 {
			cut = gap
		}
		header, previous := s.firstWideRow(gap, end), s.firstWideRow(start, cut)
		if header == end {
			continue // a title, which goes with the table below it
		}
		if s.firstWideRow(previous+1, cut) < cut && s.startsTable(header, end, previous) {
			parts, start = append(parts, s.part(start, cut)), cut
		}
		cut = -1
	}
	if parts == nil {
		return []*grid.Grid{g}
	}
	return append(parts, s.part(start, g.Rows()))
}

func (s *shaper) part(start, end int) *grid.Grid {
	part := s.Slice(start, end)
	if sum := s.summary(start); sum.uniform {
		part.Title = cell.OneLine(sum.first)
	}
	return part
}

func (s *shaper) rowsAfterGaps() []int {
	var gaps []int
	for row, mark := range s.Marks {
		if mark&grid.AfterGap != 0 {
			gaps = append(gaps, row)
		}
	}
	for _, row := range s.bareRows() {
		if int(row)+1 < s.Rows() && cell.IsBlank(s.Cell(int(row), s.firstColumn())) {
			gaps = append(gaps, int(row)+1)
		}
	}
	slices.Sort(gaps)
	return slices.Compact(gaps)
}

// firstWideRow returns the first row with two different texts, or end.
func (s *shaper) firstWideRow(start, end int) int {
	for start < end && s.summary(start).uniform {
		start++
	}
	return min(start, end)
}

// startsTable reports whether a row heads the rows up to end, and is not the previous header again.
func (s *shaper) startsTable(header, end, previous int) bool {
	same, labels := 0, 0
	for c := range min(len(s.Columns), sampleColumns) {
		switch text := s.Cell(header, c); {
		case cell.IsBlank(text):
		case cell.SortOf(text) == cell.Word || text == "x" || text == "y" || text == "n":
			labels++
			same += b2i(cell.Key(text) == cell.Key(s.Cell(previous, c)))
		default:
			return false
		}
	}
	if 5*same >= 3*labels && same > 1 || s.firstWideRow(header+1, end) == end {
		return false
	}
	v := s.vote(header, end)
	wider := s.summary(header).filled > s.summary(previous).filled && s.summary(header).filled > s.summary(previous+1).filled
	return v.value == 0 && (wider || s.typedBelow(header, end) && 3*v.label >= labels-1)
}
