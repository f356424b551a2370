package shape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

const (
	mostTitleRows  = 100
	mostHeaderRows = 4
)

// findHeader sets top and body.
func (s *shaper) findHeader() error {
	if err := s.findTop(); err != nil {
		return err
	}
	switch {
	case s.NoHeader:
		s.body = s.top
	case s.Options.HeaderRows > 0:
		s.body = s.top + min(s.Options.HeaderRows, s.Rows()-s.top)
	case s.Layout == grid.Declared:
		s.body = max(s.Grid.HeaderRows, s.top+1)
	default:
		s.guessBody()
	}
	return nil
}

func (s *shaper) findTop() error {
	if s.HeaderLine > 0 {
		for s.top < s.Rows() && s.number(s.top) < s.HeaderLine {
			s.top++
		}
		if s.top == s.Rows() {
			return problem.New(problem.Place{File: s.file}, "--header-line %d is past the table's end", s.HeaderLine).
				Mend("Give a number up to %d.", s.number(s.Rows()-1))
		}
		return nil
	}
	if s.Layout == grid.Declared {
		return nil
	}
	for s.top < s.Rows()-1 && s.summary(s.top).filled == 0 && !s.isEmptyHeader(s.top) {
		s.top++
	}
	for row, width := s.top, s.usualFill(); row < min(s.Rows()-1, s.top+mostTitleRows); row++ {
		if !s.mayBeTitle(row, width) {
			s.skipTitles(row)
			break
		}
	}
	if !s.First && s.endsInHeader() {
		s.top = s.lastFilledRow()
	}
	return nil
}

func (s *shaper) lastFilledRow() int {
	row := s.Rows() - 1
	for row > s.top && s.summary(row).filled == 0 {
		row--
	}
	return row
}

// endsInHeader reports whether the grid is titles, and then a header with nothing below it.
func (s *shaper) endsInHeader() bool {
	if s.Rows()-s.top > mostTitleRows || s.NoHeader {
		return false
	}
	last := s.lastFilledRow()
	sum := s.summary(last)
	if last == s.top || sum.filled < 2 || !s.isWords(last) || !s.isDistinctWords(last) && cornerOf(sum.first) == saysNothing && !s.Has(last, grid.Heading) {
		return false
	}
	return !slices.ContainsFunc(grid.Range(s.top, last), func(row int32) bool {
		above := s.summary(int(row))
		return !s.mayBeTitle(int(row), sum.filled) && (above.filled >= sum.filled || !s.isDetail(int(row), above))
	})
}

// areLabels reports whether the rows that are left for products only go on with the header, or say that there is nothing.
func (s *shaper) areLabels(rows []int32) bool {
	if len(rows) >= mostHeaderRows || len(s.Columns) < 2 || !s.guessesDepth() {
		return false
	}
	return !slices.ContainsFunc(rows, func(at int32) bool {
		row := int(at)
		sum := s.summary(row)
		grouped, stacked := s.spansAbove(row)
		message := s.Has(row, grid.Spanning) || sum.filled == 1 && len(s.Columns) > 2 && (startsNote(sum.first) || saysEmpty(sum.first))
		again := s.repeatsRow(row, s.top) && !s.KeepRepeatedHeaders
		units := sum.column > 0 && sum.filled == count(grid.Range(0, len(s.Columns)), func(c int32) bool { return isUnit(s.Cell(row, int(c))) })
		lower := s.isWords(row) && (grouped && (stacked || sum.column > 0 || cornerOf(sum.first) != saysNothing || s.Has(row, grid.Heading)))
		labels := message && !s.KeepNotes || again || units || lower
		return !labels
	})
}

// saysEmpty holds of what an export writes in place of rows.
func saysEmpty(text string) bool {
	text = cell.Key(text)
	return strings.HasPrefix(text, "no ") || strings.HasPrefix(text, "nothing ") || strings.Contains(text, "0 rows") || text == "total"
}

// isEmptyHeader reports whether a blank row heads products, as it may in Markdown, where a header is a must.
func (s *shaper) isEmptyHeader(row int) bool {
	v := s.vote(row+1, s.Rows())
	return s.Has(row, grid.Labelled) && v.value > v.label
}

// usualFill is the most cells that any of the first rows fills.
func (s *shaper) usualFill() int {
	most := 0
	for row := s.top; row < min(s.Rows(), s.top+mostTitleRows) && most < len(s.Columns); row++ {
		most = max(most, s.summary(row).filled)
	}
	return most
}

// mayBeTitle reports whether a row has too little in it to be the header of a table that is width wide.
func (s *shaper) mayBeTitle(row, width int) bool {
	sum := s.summary(row)
	switch {
	case sum.filled == 0:
		return !s.Has(row, grid.Labelled)
	case width < 2:
		return false
	case strings.HasPrefix(sum.first, "#") && (s.cells(row) != s.cells(row+1) || !s.First && len(sum.first) > 1 && sum.column == 0 && 2*sum.filled <= width):
		return true
	case sum.uniform && sum.filled > 1:
		return sum.column == 0 && 2*sum.filled > width
	case sum.filled == 1:
		return s.isSetApart(row) || sum.column == s.summary(row+1).column || s.summary(row+1).uniform ||
			!s.First && s.Layout == grid.Free && sum.column < s.summary(row+1).column && strings.Contains(sum.first, " ") // it heads none of the cells below
	case !s.First && s.Layout == grid.Free && s.isSetApart(row) && 2*sum.filled < s.summary(s.nextFilled(row)).filled && s.isWords(s.nextFilled(row)):
		return true
	}
	return 2*sum.filled <= width && s.isDetail(row, sum) || sum.filled < width && s.isSetApart(row) && s.Layout == grid.Free &&
		s.vote(s.nextFilled(row), s.Rows()).clearlyLabels()
}

// isSetApart reports whether a gap follows the row.
func (s *shaper) isSetApart(row int) bool {
	return row+1 < s.Rows() && (s.Has(row+1, grid.AfterGap) || s.summary(row+1).filled == 0)
}

func (s *shaper) nextFilled(row int) int {
	for row++; row < s.Rows()-1 && s.summary(row).filled == 0; {
		row++
	}
	return row
}

// isDetail reports whether a row is a name and a value, such as "Exported:,2024-05-01".
func (s *shaper) isDetail(row int, sum summary) bool {
	if sum.filled != 2 || sum.column+1 == len(s.Columns) || cell.IsBlank(s.Cell(row, sum.column+1)) || s.Layout != grid.Free {
		return false
	}
	next := s.summary(row + 1)
	return strings.HasSuffix(sum.first, ":") || cell.SortOf(s.Cell(row, sum.column+1)) == cell.Number ||
		s.cells(row) < next.filled || next.filled <= 2 || s.isSetApart(row) || row > s.top
}

// skipTitles makes header the top row, unless it looks like a product.
func (s *shaper) skipTitles(header int) {
	if header == s.top {
		return
	}
	v := s.vote(header, s.Rows())
	surely := s.Has(header, grid.Heading) || s.Has(s.top, grid.Spanning) || s.NoHeader || s.Rows() > header+1 && s.isSetApart(header-1)
	doubtful := s.summary(header).filled < 3 || s.summary(s.top).filled > 1
	// With products in columns, the header need not stand out from the cells below it.
	if header == s.Rows()-1 || !surely && (v.value > v.label && !s.isDistinctWords(header) || doubtful && v.label == 0) {
		return
	}
	titles := slices.DeleteFunc(grid.Range(s.top, header), func(row int32) bool { return s.summary(int(row)).filled == 0 })
	if len(titles) > 0 {
		first := int(titles[0])
		s.warn("title-skipped", first, fmt.Sprintf("skipped %s above the header (%s)", s.where(titles), Excerpt(s.summary(first).first)),
			or("header_line", fmt.Sprint(s.number(first)), "starts the header there"))
	}
	s.top = header
}

func (s *shaper) guessBody() {
	if s.NoHeader = s.isProduct(); s.NoHeader {
		s.body = s.top
		s.warn("header-missing", s.top, "found no header, as "+s.where([]int32{int32(s.top)})+" looks like a product", or("header_rows", "1", "reads it as the header"))
		return
	}
	s.body = s.top + 1
	for s.body < s.Rows()-1 && s.body-s.top < mostHeaderRows && s.continuesHeader(s.body) {
		s.body++
	}
}

// guessesDepth reports whether neither the file nor the user has said how many rows the header has.
func (s *shaper) guessesDepth() bool {
	return !s.NoHeader && s.Options.HeaderRows == 0 && s.Layout != grid.Declared
}

// warnOfHeader tells of the header's depth, once that is settled, and ahead of the warnings about the rows below it.
func (s *shaper) warnOfHeader() {
	if !s.guessesDepth() {
		return
	}
	later := slices.Clone(s.warnings[s.headerWarnings:])
	s.warnings = s.warnings[:s.headerWarnings]
	if s.body > s.top+1 {
		s.warn("header-rows-guessed", s.top, "read "+s.where(grid.Range(s.top, s.body))+" as one header", or("header_rows", "1", "reads only the first as the header"))
	} else if s.lacksLabels() {
		s.warn("header-doubtful", s.top, "took "+s.where([]int32{int32(s.top)})+" for the header, though it looks like a product", or("no_header", "", "reads it as one"))
	}
	s.warnings = append(s.warnings, later...)
}

// isProduct reports whether the top row cannot be a header: nothing in it stands out, half of its cells
// recur below, and it says the same thing twice or has several answers.
func (s *shaper) isProduct() bool {
	const leastBelow = 3
	if s.Has(s.top, grid.Heading) || len(s.Columns) < 3 || s.Rows()-s.top <= leastBelow {
		return false
	}
	seen, recurring, answers, twice := map[string]bool{}, 0, 0, false
	columns, below := min(len(s.Columns), sampleColumns), s.sampleBelow(s.top, s.Rows())
	for c := range columns {
		text := s.Cell(s.top, c)
		recurs := !cell.IsBlank(text) && slices.ContainsFunc(below, func(row int) bool { return s.Cell(row, c) == text })
		recurring += b2i(recurs)
		answers += b2i(recurs && cell.SortOf(text) == cell.Verdict)
		twice, seen[text] = twice || recurs && seen[text] && cell.SortOf(text) != cell.Word, true
	}
	return (twice || answers > 1) && 2*recurring >= columns && s.vote(s.top, s.Rows()).label == 0
}

func (s *shaper) lacksLabels() bool {
	for c := range min(len(s.Columns), sampleColumns) {
		if c > 0 && cell.SortOf(s.Cell(s.top, c)) == cell.Word {
			return false
		}
	}
	v := s.vote(s.top, s.Rows())
	return v.label == 0 && v.value > 1 && cornerOf(s.Cell(s.top, 0)) == saysNothing
}

// continuesHeader reports whether a row belongs to the header above it.
func (s *shaper) continuesHeader(row int) bool {
	sum := s.summary(row)
	if sum.filled == 0 || s.Has(row, grid.Spanning) || sum.uniform && sum.filled == len(s.Columns) {
		return false
	}
	if s.isUnitsRow(row) {
		return true
	}
	grouped, stacked := s.spansAbove(row)
	marked := s.Has(row, grid.Heading) && !s.Has(s.Rows()/2+1, grid.Heading) || s.Has(row, grid.Continued)
	if !grouped && !marked && !stacked {
		return false
	}
	v := s.vote(row, s.Rows())
	switch {
	case stacked && (grouped || marked), marked && grouped:
		return true
	case marked, stacked:
		return v.clearlyLabels() && !s.repeatsRow(row, row-1)
	}
	return v.clearlyLabels() && (v.label > 1 || v.value == 0 && s.typedBelow(row, s.Rows()))
}

// spansAbove reports whether some cell of the row above heads several columns, by being repeated or followed by
// blanks; and whether some word fills both rows, as the header of a column outside all groups does.
func (s *shaper) spansAbove(row int) (grouped, stacked bool) {
	group, blanks, below := "", 0, s.sampleBelow(row, s.Rows())
	filled := s.summary(row - 1).filled
	for c := range s.cells(row - 1) {
		upper, lower := s.Cell(row-1, c), s.Cell(row, c)
		if cell.IsBlank(upper) {
			if !cell.IsBlank(lower) {
				blanks++
				grouped = grouped || group != "" || blanks > max(filled, 1)
			}
			continue
		}
		grouped = grouped || upper == group && lower != upper && !cell.IsBlank(lower)
		stacked = stacked || upper == lower && cell.SortOf(upper) == cell.Word && s.standing(row, c, below) != No
		group = upper
	}
	return grouped, stacked
}

// typedBelow reports whether some word of a row stands above numbers or verdicts.
func (s *shaper) typedBelow(row, end int) bool {
	below := s.sampleBelow(row, end)
	for c := range min(len(s.Columns), sampleColumns) {
		if sorts, known := s.sortsIn(c, below); 3*sorts[cell.Word] < known && s.standing(row, c, below) == Yes {
			return true
		}
	}
	return false
}

// isUnitsRow reports whether a row holds nothing but units, most of them common ones, over columns of numbers.
func (s *shaper) isUnitsRow(row int) bool {
	units, unlisted := 0, 0
	for c := range s.Columns {
		text := strings.TrimSpace(s.Cell(row, c))
		if text == "" || text == "-" || c == 0 && strings.HasPrefix(strings.ToLower(text), "unit") && len(text) <= len("units") {
			continue
		}
		if !isUnit(text) {
			if unlisted++; s.First || c == 0 || len(text) > len("kWh/100km") || strings.Contains(text, " ") || !isWord(text) {
				return false
			}
		}
		below := s.sampleBelow(row, s.Rows())
		if sorts, known := s.sortsIn(c, below); 2*sorts[cell.Number] <= known || s.standing(row, c, below) != Yes {
			return false
		}
		units++
	}
	return units > 2*unlisted
}

const commonUnits = " % $ € £ ¥ usd eur gbp chf g kg mg t lb lbs oz m cm mm km nm µm in inch inches ft s ms sec min h hours days years " +
	"b kb mb gb tb kib mib gib tib bit bits bytes hz khz mhz ghz v mv a ma mah w kw wh kwh hp l ml °c °f k db px dpi fps rpm " +
	"km/h m/s mph m² m2 m³ m3 pa kpa bar mbps gbps mb/s gb/s pcs units count "

func isUnit(text string) bool {
	bracketed := len(text) > 2 && len(text) < 16 && (text[0] == '(' && text[len(text)-1] == ')' || text[0] == '[' && text[len(text)-1] == ']')
	return bracketed && cell.SortOf(text[1:len(text)-1]) == cell.Word ||
		!strings.Contains(text, " ") && strings.Contains(commonUnits, " "+strings.ToLower(text)+" ")
}

// Excerpt quotes the start of a text.
func Excerpt(text string) string {
	const mostRunes = 40
	if runes := []rune(cell.OneLine(text)); len(runes) > mostRunes {
		text = string(runes[:mostRunes]) + "…"
	}
	return quoted(cell.OneLine(text))
}
