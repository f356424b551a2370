package shape

import (
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// mostGaps is the number of gaps past which they are taken for spacing, and not for the bounds of tables.
const mostGaps = 200

// Split cuts a sheet or a text into the tables that it holds one below another:
// a new one starts after a gap, with a header of its own.
func Split(g *grid.Grid, options Options) []*grid.Grid {
	if g.Layout != grid.Free || len(g.Columns) < 2 {
		return []*grid.Grid{g}
	}
	s := &shaper{Grid: g, Options: options}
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
		if s.firstWideRow(previous+1, cut) < cut && (s.startsTable(header, end, previous) || s.isTitledRepeat(cut, header, previous)) {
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
	if v.value > 0 || !wider && (!s.typedBelow(header, end) || 3*v.label < labels-1) {
		return false
	}
	if wider || s.First || !s.goesOn(header, end, previous) {
		return true
	}
	line := s.number(header)
	s.Warnings = append(s.Warnings, problem.Warn("gap-ignored", problem.Place{Line: line}, "read on across the gap before %s, as the columns below it are those above", s.where([]int32{int32(header)})).
		Or("header_line", strconv.Itoa(line), "starts a table there"))
	return false
}

// goesOn reports whether the rows after a gap are more of the table above, and the first only an odd product:
// each column keeps its sort and unit, and nothing in that row is worded like a header.
func (s *shaper) goesOn(header, end, previous int) bool {
	above, below := s.sampleBelow(previous, header), s.sampleBelow(header, end)
	if s.summary(header).filled != s.summary(previous).filled || !s.isSetApart(header-1) || s.summary(header-1).filled == 1 {
		return false
	}
	usual := func(c int, rows []int) (cell.Sort, string) {
		sorts, _ := s.sortsIn(c, rows)
		sort := cell.Verdict + cell.Sort(slices.Index(sorts[cell.Verdict:], slices.Max(sorts[cell.Verdict:])))
		at := slices.IndexFunc(rows, func(row int) bool { return cell.SortOf(s.Cell(row, c)) == sort })
		if at < 0 {
			return cell.Blank, ""
		}
		return sort, baseUnit(unitOf(s.Cell(rows[at], c)))
	}
	labels := 0
	for c := range min(len(s.Columns), sampleColumns) {
		text := s.Cell(header, c)
		sort, unit := usual(c, above)
		if sortBelow, unitBelow := usual(c, below); sort != sortBelow || unit != unitBelow || c == 0 && cornerOf(text) != saysNothing {
			return false
		}
		labels += b2i(isFeatureLike(text) || !cell.IsBlank(text) && cell.Key(text) == cell.Key(s.Cell(previous, c)))
	}
	return 2*labels < s.summary(header).filled-1 && len(above) > 1
}

// isTitledRepeat reports whether a title and the same header again follow a gap. Such tables are stacked, with their titles as a choice.
func (s *shaper) isTitledRepeat(gap, header, previous int) bool {
	return !s.First && s.repeatsRow(header, previous) && header+1 < s.Rows() &&
		slices.ContainsFunc(grid.Range(gap, header), func(row int32) bool { return s.summary(int(row)).filled > 0 })
}
