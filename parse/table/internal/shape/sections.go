package shape

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// sections lists the rows that name the products below them. Of the bare rows, only the first cell is filled.
func (s *shaper) sections(bare []int32) []int32 {
	if len(s.Columns) < 2 {
		return nil
	}
	rows := slices.Concat(s.banners(), s.loneHeadings(bare))
	slices.Sort(rows)
	rows = slices.Compact(rows)
	if len(rows) == 0 {
		return nil
	}
	products := s.rowsWith(product)
	if len(rows) == len(products) {
		return nil
	}
	for len(rows) > 0 && rows[len(rows)-1] == products[len(products)-1] { // nothing below it to name
		rows, products = rows[:len(rows)-1], products[:len(products)-1]
	}
	return rows
}

// banners lists the rows whose one text spans the table, or was copied into each cell by a converter.
func (s *shaper) banners() []int32 {
	var rows []int32
	first := s.firstColumn()
	left, right := &s.Columns[first], &s.Columns[min(first+2, len(s.Columns)-1)]
	rare := s.rareSharedWords(left, right)
	for row := s.body; row < s.Rows(); row++ {
		copied := rare != nil && rare[left.Code(row)] && left.Cell(row) == right.Cell(row)
		if (copied || s.Has(row, grid.Spanning)) && s.roles[row] == product && s.isBanner(row, s.summary(row)) {
			rows = append(rows, int32(row))
		}
	}
	return rows
}

// rareSharedWords marks the words that one column has only a few times, and another has too.
func (s *shaper) rareSharedWords(left, right *grid.Column) []bool {
	const mostUses = 3
	words := map[string]bool{}
	for _, text := range right.Texts[1:] {
		if cell.SortOf(text) == cell.Word {
			words[text] = true
		}
	}
	if len(words) == 0 {
		return nil
	}
	uses := make([]int32, len(left.Texts))
	for row := s.body; row < s.Rows(); row++ {
		uses[left.Code(row)]++
	}
	rare := make([]bool, len(left.Texts))
	for code, text := range left.Texts {
		rare[code] = uses[code] <= mostUses && words[text]
	}
	return rare
}

// isBanner reports whether a row is one text across the table, and not a product whose cells happen to agree.
func (s *shaper) isBanner(row int, sum summary) bool {
	if s.Has(row, grid.Spanning) {
		return true
	}
	if !sum.uniform || sum.filled < 3 || 5*sum.filled < 4*len(s.Columns) || cell.SortOf(sum.first) != cell.Word {
		return false
	}
	near := slices.DeleteFunc(s.sampleBelow(max(row-sampleRows/2, s.body-1, 0), s.Rows()), func(other int) bool {
		return s.Cell(other, sum.column) == s.Cell(row, sum.column) && s.repeatsRow(other, row)
	})
	if len(near) < 2 {
		return false
	}
	typed := false
	for c := range min(len(s.Columns), sampleColumns) {
		if slices.ContainsFunc(near, func(other int) bool { return s.Cell(other, c) == s.Cell(row, sum.column) }) {
			return false
		}
		sorts, known := s.sortsIn(c, near)
		typed = typed || 3*sorts[cell.Word] < known
	}
	// Only a table that names its products has sections. Among words alone, it must also be wide for agreement to be no chance.
	names, _ := s.sortsIn(sum.column, near)
	named := 2*names[cell.Word] > len(near) || 2*len(s.Columns[sum.column].Texts) > s.Rows() && len(near) > 6
	return named && (typed || sum.filled >= 5 && len(near) > 6)
}

// loneHeadings picks the headings among rows that have only a first cell. Each might also be a product
// of which nothing is known, or a ragged row, so the file must mark it, or the rows must make a pattern.
func (s *shaper) loneHeadings(bare []int32) []int32 {
	first := &s.Columns[s.firstColumn()]
	bare = slices.DeleteFunc(slices.Clone(bare), func(row int32) bool {
		text := first.Cell(int(row))
		worded := isWord(text) || !s.First && cell.SortOf(text) == cell.Number && strings.ContainsFunc(text, unicode.IsLetter) // as 8-bit is
		return s.roles[row] != product || !worded || s.Has(int(row), grid.Spanning)
	})
	if len(bare) == 0 {
		return nil
	}
	products := slices.DeleteFunc(s.rowsWith(product), func(row int32) bool {
		_, found := slices.BinarySearch(bare, row)
		return found || s.Has(int(row), grid.Spanning)
	})
	if len(products) == 0 {
		return nil
	}
	for _, mark := range []grid.Mark{grid.Bold, grid.Heading | grid.Labelled} {
		has := func(row int32) bool { return s.Has(int(row), mark) }
		if count(bare, has) > 0 && 2*count(products, has) < len(products) {
			return slices.DeleteFunc(bare, func(row int32) bool { return !has(row) })
		}
	}
	ownColumn := count(products, func(row int32) bool { return !cell.IsBlank(first.Cell(int(row))) }) == 0
	colons := count(bare, func(row int32) bool { return strings.HasSuffix(first.Cell(int(row)), ":") }) == len(bare)
	if bare[0] < products[0] && (ownColumn && len(s.Columns) > 2 || colons) || s.makePattern(bare, products, first) {
		return bare
	}
	return nil
}

// makePattern reports whether the bare rows divide a well-filled table of named products from its start.
func (s *shaper) makePattern(bare, products []int32, first *grid.Column) bool {
	if len(bare) < 2 || bare[0] > products[0] || 2*len(products) < 3*len(bare) || 10*len(first.Texts) < 9*(len(bare)+len(products)) {
		return false
	}
	for i, row := range bare {
		next, _ := slices.BinarySearch(products, row)
		if next == len(products) || i+1 < len(bare) && bare[i+1] < products[next] {
			return false
		}
	}
	complete := s.completeColumns(products)
	return complete > 1 || complete == 1 && s.cells(int(bare[0])) == 1 && len(s.Columns) > 2
}

// completeColumns counts the columns after the first in which hardly any of the products has a blank.
func (s *shaper) completeColumns(products []int32) int {
	sample, complete := products[:min(len(products), 10*sampleRows)], 0
	for c := s.firstColumn() + 1; c < min(len(s.Columns), sampleColumns); c++ {
		if 10*count(sample, func(row int32) bool { return cell.IsBlank(s.Cell(int(row), c)) }) <= len(sample) {
			complete++
		}
	}
	return complete
}

// warnOfBareProducts tells of the products that have only a name in a table that is otherwise well filled: they may be headings.
func (s *shaper) warnOfBareProducts(products []int32) {
	if s.First || s.KeepSections || s.Layout == grid.Declared {
		return
	}
	first := &s.Columns[s.firstColumn()]
	bare := slices.DeleteFunc(slices.Clone(s.bare), func(row int32) bool { return s.roles[row] != product || !isWord(first.Cell(int(row))) })
	if len(bare) == 0 || len(bare) == len(products) {
		return
	}
	filled := slices.DeleteFunc(slices.Clone(products), func(row int32) bool {
		_, found := slices.BinarySearch(bare, row)
		return found
	})
	if s.completeColumns(filled) > 1 {
		s.warn("products-bare", int(bare[0]), "found only a name in "+s.where(bare)+" ("+Excerpt(first.Cell(int(bare[0])))+"), and read that as a product and not as a heading",
			or("keep_sections", "", "confirms it"))
	}
}

// isNote tells a sentence across the table from the name of a section.
func (s *shaper) isNote(row int32) bool {
	const leastWords = 6
	text := s.summary(int(row)).first
	return !s.First && !s.KeepNotes && len(strings.Fields(text)) >= leastWords && (startsNote(text) || isLegend(text) || strings.HasSuffix(text, "."))
}

// isLegend holds of "S = standard, O = optional".
func isLegend(text string) bool { return strings.Count(text, "=") > 1 && strings.Contains(text, " ") }

// pagination matches the titles that only part a long list: "A–M", "Sheet2", "Table 3 (continued)".
var pagination = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:.*\b(?:[a-z0#] ?[-–—] ?[a-z9]|(?:sheet|table|tabelle|feuil|hoja|page|part) ?[0-9]+|continued|cont\.)\)?)?$`)
})

// isDividedBy reports whether the products' headings say something of them: they differ, do more than page or
// index the list, and are not a column's cells again.
func (t *Table) isDividedBy(headings *grid.Column) bool {
	titles := slices.DeleteFunc(slices.Clone(headings.Texts), func(text string) bool { return text != "" && pagination().MatchString(cell.Key(text)) })
	if len(headings.Texts) < 2 || len(titles) < 2 {
		return false
	}
	return !slices.ContainsFunc(t.Columns, func(c Column) bool {
		for row := range t.Lines {
			text, heading := cell.Key(c.Cell(row)), cell.Key(headings.Cell(row))
			if isInitial := len(heading) == 1 && len(headings.Texts) > 2 && strings.HasPrefix(text, heading); text != heading && !isInitial {
				return false
			}
		}
		return !c.Derived
	})
}

// dropLegend leaves out the few cells that stand beside a table in a sheet, partly without a header: past an empty column, or headed as a legend.
func (s *shaper) dropLegend(t *Table) {
	const mostColumns = 4
	if s.First || s.KeepNotes || s.Layout != grid.Free {
		return
	}
	for start, rows := max(2, len(t.Columns)-mostColumns), len(t.Lines); start < len(t.Columns); start++ {
		beside := t.Columns[start:]
		isHeaded := slices.Contains([]string{"legend", "key", "legende", "légende", "leyenda"}, strings.TrimSuffix(cell.Key(beside[0].Name), ":"))
		if !isHeaded && beside[0].at == t.Columns[start-1].at+1 || !slices.ContainsFunc(beside, func(c Column) bool { return c.Name == "" }) {
			continue
		}
		end := rows - max(1, rows/2*b2i(!isHeaded))
		if !slices.ContainsFunc(beside, func(c Column) bool { return len(c.Find(end, cell.IsBlank)) < rows-end }) {
			s.warn("notes-skipped", s.top, "left out the last "+english.Count(len(beside), "column")+", whose few cells stand beside the table", or("keep_notes", "", "reads them as part of it"))
			t.Columns = t.Columns[:start]
		}
	}
}
