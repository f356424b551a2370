package shape

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// role is what a row below the header is.
type role uint8

const (
	product role = iota
	empty
	repeatedHeader
	section
	footnote
)

func (s *shaper) rowsWith(wanted role) []int32 {
	var rows []int32
	if wanted == product {
		rows = make([]int32, 0, s.Rows())
	}
	for row := s.body; row < s.Rows(); row++ {
		if s.roles[row] == wanted {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// assign gives rows a role and says so. The format's verb stands for the rows.
func (s *shaper) assign(rows []int32, r role, id, format string, overrule problem.Override) {
	for _, row := range rows {
		s.roles[row] = r
	}
	if len(rows) > 0 {
		s.warn(id, int(rows[0]), fmt.Sprintf(format, s.where(rows)), overrule)
	}
}

func (s *shaper) findRoles() error {
	s.roles = make([]role, s.Rows())
	if s.body == s.Rows() {
		return nil
	}
	s.bare = s.bareRows()
	s.findEmptyRows(s.bare)
	if !s.KeepRepeatedHeaders {
		s.assign(s.repeatedHeaders(), repeatedHeader, "header-repeated", "skipped the repeated header in %s",
			or("keep_repeated_headers", "", "reads such rows as products"))
	}
	if !s.KeepNotes {
		s.assign(s.subtotals(), footnote, "subtotals-skipped", "skipped the subtotals in %s", or("keep_notes", "", "reads them as products"))
		s.assign(s.footer(), footnote, "notes-skipped", "skipped the notes or totals in %s", or("keep_notes", "", "reads them as products"))
		s.assign(s.summaries(), footnote, "subtotals-skipped", "skipped the totals in %s", or("keep_notes", "", "reads them as products"))
	}
	if !s.KeepSections && (s.Layout != grid.Declared || s.First) {
		headings := s.sections(s.bare)
		notes := slices.DeleteFunc(slices.Clone(headings), func(row int32) bool { return !s.isNote(row) })
		s.assign(notes, footnote, "notes-skipped", "skipped the notes in %s", or("keep_notes", "", "reads them as headings"))
		s.assign(slices.DeleteFunc(headings, s.isNote), section, "sections-guessed", "took %s for the headings of sections", or("keep_sections", "", "reads such rows as products"))
	}
	return s.checkWidths()
}

// checkWidths refuses a product that has fewer cells than the header, or cells beyond it.
func (s *shaper) checkWidths() error {
	if s.Widths == nil {
		return nil
	}
	most, least := 0, 0 // a separator at the end of a line adds no cell that must be there
	for row := s.top; row < max(s.body, s.top+1); row++ {
		most, least = max(most, s.cells(row)), max(least, s.lastFilled(row)+1)
	}
	for _, row := range s.rowsWith(product) {
		cells := s.cells(int(row))
		if cells < least && !s.ShortRows || cells > most && s.lastFilled(int(row)) >= most {
			return grid.Ragged(s.place(int(row)), cells, most)
		}
		if cells > most && s.cells(s.body) <= most {
			return grid.Ragged(s.place(int(row)), cells, most) // an unquoted separator may have shifted an empty cell out
		}
	}
	return nil
}

func (s *shaper) lastFilled(row int) int {
	c := s.cells(row) - 1
	for c >= 0 && cell.IsBlank(s.Cell(row, c)) {
		c--
	}
	return c
}

// firstColumn is the first column that is not all blank.
func (s *shaper) firstColumn() int {
	return max(slices.IndexFunc(s.Columns, func(c grid.Column) bool { return !allBlank(c.Texts) }), 0)
}

// bareRows lists the rows that are blank but for their first column.
func (s *shaper) bareRows() []int32 {
	rest := s.Columns[min(s.firstColumn()+1, len(s.Columns)-1):]
	for _, column := range rest {
		if !slices.ContainsFunc(column.Texts, cell.IsBlank) {
			return nil
		}
	}
	return slices.DeleteFunc(rest[0].Find(s.body, cell.IsBlank), func(row int32) bool {
		for c := range rest {
			if !cell.IsBlank(rest[c].Cell(int(row))) {
				return true
			}
		}
		return false
	})
}

// findEmptyRows drops blank rows, unless the table writes "no" as a blank in every column: then one may be a product.
func (s *shaper) findEmptyRows(bare []int32) {
	first := &s.Columns[s.firstColumn()]
	rows := slices.DeleteFunc(slices.Clone(bare), func(row int32) bool { return !cell.IsBlank(first.Cell(int(row))) })
	if len(rows) == 0 || s.KeepEmptyRows == Yes {
		return
	}
	if s.KeepEmptyRows == Guess && s.mayBeProducts(rows) {
		s.assign(rows, product, "empty-row-kept", "read the empty cells of %s as a product", or("empty_rows", "drop", "skips such rows"))
		return
	}
	s.assign(rows, empty, "empty-row-skipped", "skipped the empty cells of %s", or("empty_rows", "keep", "reads such rows as products"))
}

func (s *shaper) mayBeProducts(emptyRows []int32) bool {
	padding := len(emptyRows) > 1 && int(emptyRows[0]) == s.Rows()-len(emptyRows)
	if padding || len(emptyRows) == s.Rows()-s.body || s.Layout == grid.Marked || s.cells(int(emptyRows[0])) < s.cells(s.top) {
		return false
	}
	if len(s.Columns) == 1 {
		return s.Sheet == "" // a quoted empty cell, as blank lines never get here
	}
	for c := range s.Columns {
		if column := &s.Columns[c]; len(column.Find(s.body, cell.IsBlank)) == len(emptyRows) && !s.isTicks(column) {
			return false
		}
	}
	return true
}

// isTicks reports whether a column has one verdict and blanks.
func (s *shaper) isTicks(column *grid.Column) bool {
	values := slices.DeleteFunc(slices.Clone(column.Texts[:min(len(column.Texts), 4)]), func(text string) bool {
		return cell.IsBlank(text) || text == column.Cell(s.top)
	})
	return len(values) == 1 && cell.SortOf(values[0]) == cell.Verdict
}

// repeatedHeaders lists the rows that repeat a row of the header, more or less.
func (s *shaper) repeatedHeaders() []int32 {
	var rows []int32
	for header := s.top; header < s.body && len(s.Columns) > 1; header++ {
		rows = append(rows, s.repeatsOf(header)...)
	}
	slices.Sort(rows)
	rows = slices.Compact(rows)
	if len(rows)+len(s.rowsWith(empty)) == s.Rows()-s.body {
		return nil
	}
	return rows
}

func (s *shaper) repeatsOf(header int) []int32 {
	labels, hits := 0, map[int32]int{}
	var wordRows [][]int32 // for each column with a word for its label, the rows that have that word
	for c := range s.Columns {
		label := s.Cell(header, c)
		if cell.IsBlank(label) {
			continue
		}
		labels++
		rows := s.Columns[c].Find(s.body, matcher(label))
		for _, row := range rows {
			hits[row]++
		}
		if len(rows) > 0 && cell.SortOf(label) == cell.Word {
			wordRows = append(wordRows, rows)
		}
	}
	alike := func(row int32) bool {
		return hits[row] > 1 && (5*hits[row] >= 3*labels || s.Has(int(row), grid.Heading) && 4*hits[row] >= labels)
	}
	// A label that products have as a value too, as where a ticked cell repeats its column's name, proves nothing.
	proof := map[int32]int{}
	for _, rows := range wordRows {
		if 2*count(rows, alike) > len(rows) && (count(rows, alike) == len(rows) || 4*len(rows) < s.Rows()) {
			for _, row := range rows {
				proof[row]++
			}
		}
	}
	var repeats []int32
	for row, words := range proof {
		if alike(row) && (hits[row] == labels || 2*words > hits[row]) && 2*words >= len(wordRows) {
			repeats = append(repeats, row)
		}
	}
	return repeats
}

// matcher returns a test for the label in any case and with any footnotes, which is quick to say no.
func matcher(label string) func(string) bool {
	key := cell.Key(label)
	return func(text string) bool {
		if key == "" || text == "" || text[0] > ' ' && text[0] < 0x80 && text[0]|0x20 != key[0]|0x20 {
			return false
		}
		return text == label || len(text) >= len(key) && cell.Key(text) == key
	}
}

// footer lists the notes and totals after the last product.
func (s *shaper) footer() []int32 {
	var notes, pending []int32 // pending rows are notes only if a gap or another note comes before them
	firstColumn := s.firstColumn()
	for row := s.Rows() - 1; row > s.body && row >= s.Rows()-mostTitleRows && s.Layout != grid.Declared; row-- {
		if s.roles[row] != product {
			if s.roles[row] == empty {
				notes, pending = append(notes, pending...), nil
			}
			continue
		}
		sum := s.summary(row)
		total := s.isTotal(row, sum)
		lone := sum.filled == 1 && sum.column == firstColumn && len(s.Columns) > 1 && cell.SortOf(sum.first) == cell.Word
		if !total && !lone && !s.isBanner(row, sum) {
			break
		}
		pending = append(pending, int32(row))
		isPhrase := strings.Contains(sum.first, " ")
		apart := s.Has(row, grid.AfterGap) && !s.Has(row-1, grid.AfterGap) && s.Layout == grid.Free
		if !lone || apart && isPhrase || !s.First && isLegend(sum.first) || startsNote(sum.first) && (s.cells(row) == 1 || isPhrase) {
			notes, pending = append(notes, pending...), nil
		}
	}
	slices.Reverse(notes)
	return notes
}

func startsNote(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(
		[]string{"*", "†", "‡", "#", "¹", "[1]", "(1)", "```", "©", "note:", "notes:", "source:", "sources:", "legend:", "quelle:", "last updated", "generated "},
		func(start string) bool { return strings.HasPrefix(text, start) })
}
