package shape

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// runs divides a table's rows into products: each has a first row, and may have rows that continue it.
type runs struct {
	*Table
	// key is the column that names the products.
	key int
	// first gives, by row, the first row of its product.
	first     []int32
	continued []int32
}

// mergeContinuations finds the rows that continue the product above them. Such a row has that product's name or none,
// and leaves to the first row what holds for all of the product: by blanks, or by cells that span down.
func (s *shaper) mergeContinuations(t *Table, rows []int32) {
	if s.First || s.KeepContinuations || s.Layout == grid.Declared || len(t.Columns) < 3 {
		return
	}
	spans := s.Layout == grid.Marked || s.Sheet != ""
	if !spans && !slices.ContainsFunc(t.Columns, func(c Column) bool { return slices.ContainsFunc(c.Texts, cell.IsBlank) }) {
		return
	}
	for key := range min(len(t.Columns), sampleColumns) {
		if key >= keyColumns && !headsNames(t.Columns[key].Name) {
			continue
		}
		r := findRuns(t, key)
		if r == nil {
			continue
		}
		where := make([]int32, len(r.continued))
		for i, row := range r.continued {
			where[i] = rows[row]
		}
		var outcome string
		if count(where, func(row int32) bool { return s.Has(int(row), grid.Continued) }) == len(where) && key+1 < len(t.Columns) && r.spansName() {
			outcome = r.mergeSpanned()
		} else if shared := r.leftBlank(); !s.KeepBlanks && r.blanksAreNoChance(shared) {
			outcome = r.fillVariants(shared)
		} else {
			continue
		}
		t.Columns[key].Key = true
		s.warn("rows-continued", int(where[0]), fmt.Sprintf("took %s to continue the product above, and read %s", s.where(where), outcome),
			or("keep_continuations", "", "reads each as a product"))
		return
	}
}

// findRuns returns nil unless a column has each name in one run of rows, and some run is longer than a row.
func findRuns(t *Table, key int) *runs {
	names, rows := &t.Columns[key], len(t.Lines)
	if names.Derived || len(names.Texts) == rows && !slices.ContainsFunc(names.Texts, cell.IsBlank) || cell.IsBlank(names.Texts[0]) ||
		cell.SortOf(names.Texts[0]) != cell.Word && !headsNames(names.Name) {
		return nil
	}
	r := &runs{Table: t, key: key}
	start, latest := 0, -1 // codes rise in order of first appearance
	for row := range rows {
		switch code := names.Code(row); {
		case row > 0 && (code == names.Code(start) || cell.IsBlank(names.Texts[code]) || sameName(names.Texts[code], names.Cell(start))):
			r.continued = append(r.continued, int32(row))
		case code < latest:
			return nil
		default:
			start, latest = row, code
		}
		r.first = append(r.first, int32(start))
	}
	if len(r.continued) == 0 {
		return nil
	}
	return r
}

// sameName allows for case, spaces, a full stop and the several ways to encode a letter.
func sameName(a, b string) bool {
	fold := func(text string) string { return strings.TrimSuffix(cell.Key(norm.NFKC.String(text)), ".") }
	return fold(a) == fold(b)
}

// headsNames holds of a header that speaks of the products' names or keys.
func headsNames(header string) bool {
	return cornerOf(header) == namesProducts || slices.Contains(
		[]string{"handle", "url handle", "slug", "title", "product name", "product id", "item", "parent", "parent sku"}, cell.Key(header))
}

func (r *runs) products() int { return len(r.first) - len(r.continued) }

// spansName tells a spanned name from a spanned maker or series, which has the names beside it.
func (r *runs) spansName() bool {
	name, next := &r.Columns[r.key], &r.Columns[r.key+1]
	namesBeside := len(next.Texts) == len(r.first) && 2*count(next.Texts, isWord) > len(next.Texts) && featureLikeness(next.Name) < 0.5
	if namesBeside || next.Key || headsNames(next.Name) && len(next.Texts) > len(name.Texts) {
		return false
	}
	return headsNames(name.Name) || r.key == 0 && featureLikeness(name.Name) < 1 && !isCommonNoun(cell.Key(name.Name)) && 2*r.products() > len(r.first)
}

// mergeSpanned makes one row of each product if its rows only list several texts in a few columns.
// Rows that differ in more are variants: which of their cells go together would be lost.
func (r *runs) mergeSpanned() string {
	differing, amounts := 0, 0
	for c := range r.Columns {
		column := &r.Columns[c]
		at := slices.IndexFunc(r.continued, func(row int32) bool {
			return column.Code(int(row)) != column.Code(int(r.first[row])) && !cell.IsBlank(column.Cell(int(row)))
		})
		if at < 0 {
			continue
		}
		differing++
		switch text := column.Cell(int(r.continued[at])); cell.SortOf(text) {
		case cell.Verdict:
			amounts += 2
		case cell.Number:
			amounts += b2i(!strings.ContainsAny(text, "-/"))
		}
	}
	if amounts > 1 || 2*differing >= len(r.Columns) {
		return r.variants(len(r.first))
	}
	starts := slices.Compact(slices.Clone(r.first))
	for c := range r.Columns {
		column := r.Columns[c].Column
		r.Columns[c].Column = grid.NewColumn(len(starts), func(i int) string {
			var lines []string
			seen := map[int]bool{}
			for row := int(starts[i]); row < len(r.first) && r.first[row] == starts[i]; row++ {
				if code := column.Code(row); !seen[code] && !cell.IsBlank(column.Texts[code]) {
					seen[code], lines = true, append(lines, column.Texts[code])
				}
			}
			return strings.Join(lines, "\n")
		})
	}
	r.keepLines(starts)
	return english.Count(len(starts), "product")
}

// leftBlank lists the columns that only the first rows fill.
func (r *runs) leftBlank() []int {
	var shared []int
	for c := range r.Columns {
		column := &r.Columns[c]
		if c != r.key && !strings.HasPrefix(cell.Key(column.Name), "variant") &&
			!slices.ContainsFunc(r.continued, func(row int32) bool { return !cell.IsBlank(column.Cell(int(row))) }) {
			shared = append(shared, c)
		}
	}
	return shared
}

// blanksAreNoChance tells cells that are left to the first row from cells that are unknown, or say no.
func (r *runs) blanksAreNoChance(shared []int) bool {
	complete := count(shared, func(c int) bool { // filled in each first row
		return len(r.Columns[c].Find(0, cell.IsBlank)) == len(r.continued)
	})
	if headsNames(r.Columns[r.key].Name) {
		return complete > 1 || complete == 1 && len(r.continued) > 1
	}
	const least = 3
	return r.key == 0 && complete >= least && len(r.continued) >= least && r.products() >= least
}

// fillVariants repeats the shared cells in each variant, and drops the rows that only add a picture.
func (r *runs) fillVariants(shared []int) string {
	var varying []*Column
	for c := range r.Columns {
		if column := &r.Columns[c]; c != r.key && !slices.Contains(shared, c) && !column.Derived && !headsPictures(column.Name) {
			varying = append(varying, column)
		}
	}
	kept := slices.DeleteFunc(grid.Range(0, len(r.first)), func(row int32) bool {
		return r.first[row] != row && !slices.ContainsFunc(varying, func(c *Column) bool {
			return !cell.IsBlank(c.Cell(int(row))) && c.Code(int(row)) != c.Code(int(r.first[row]))
		})
	})
	firsts := make([]int32, len(kept))
	for i, row := range kept {
		firsts[i] = r.first[row]
	}
	for c := range r.Columns {
		if c == r.key || slices.Contains(shared, c) {
			r.Columns[c].Column = r.Columns[c].Select(firsts)
		} else {
			r.Columns[c].Column = r.Columns[c].Select(kept)
		}
	}
	r.keepLines(kept)
	return r.variants(len(kept))
}

func headsPictures(header string) bool {
	return slices.ContainsFunc(wordsIn(header), func(word string) bool {
		return slices.Contains([]string{"image", "img", "photo", "picture", "media", "gallery", "thumbnail"}, strings.TrimSuffix(word, "s"))
	})
}

func (r *runs) variants(rows int) string {
	if rows == r.products() {
		return english.Count(rows, "product")
	}
	return english.Count(rows, "variant") + " of " + english.Count(r.products(), "product")
}

func (t *Table) keepLines(rows []int32) {
	for i, row := range rows {
		t.Lines[i] = t.Lines[row]
	}
	t.Lines = t.Lines[:len(rows)]
}
