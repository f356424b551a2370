package shape

import (
	"math"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// This file finds the rows that are worked out from other rows: a group's total, a closing minimum, a score.
// totals.go has the few that the first reading knows.

var (
	// totalWords surely speak of other rows, statisticWords may also name a product or a feature, and fillers may stand beside either.
	totalWords     = setOf("total totals subtotal sub-total sum weighted average avg mean summe gesamt gesamtsumme gesamtpunktzahl durchschnitt moyenne totale totaal итого 合计 总计 合計")
	statisticWords = setOf("min max minimum maximum lowest highest median count number score points")
	fillerWords    = setOf("grand final overall of features supported")
)

// summaryLabel is what the words of a row's label say.
type summaryLabel struct {
	total, statistic bool
	// rest is what else it says, as Fruit in "Fruit Total".
	rest string
}

func readSummaryLabel(label string) summaryLabel {
	var said summaryLabel
	var rest []string
	label, _, _ = strings.Cut(label, "(")
	for _, word := range wordsIn(label) {
		switch {
		case totalWords()[word]:
			said.total = true
		case statisticWords()[word]:
			said.statistic = true
		case !fillerWords()[word]:
			rest = append(rest, word)
		}
	}
	said.rest = strings.Join(rest, " ")
	return said
}

func namesOnlyTotal(label string) bool {
	said := readSummaryLabel(label)
	return said.total && said.rest == ""
}

// mayNameTotal is quick, as it is asked of every name.
func mayNameTotal(label string) bool {
	return len(label) >= len("total") && (label[0]|0x20 == 't' || label[0]|0x20 == 's' || label[len(label)-1]|0x20 == 'l') &&
		(strings.Contains(label, "otal") || strings.Contains(label, "OTAL"))
}

// summaries lists the rows that sum up their group, or at the table's end all rows.
func (s *shaper) summaries() []int32 {
	const mostClosing = 8
	if s.First || s.Layout == grid.Declared {
		return nil
	}
	closing := max(s.body+1, s.Rows()-mostClosing)
	candidates := grid.Range(closing, s.Rows())
	for c := s.firstColumn(); c < min(s.firstColumn()+2, len(s.Columns)); c++ {
		candidates = append(candidates, s.Columns[c].Find(s.body+1, mayNameTotal)...)
	}
	slices.Sort(candidates)
	var found []int32
	start := s.body
	for _, at := range slices.Compact(candidates) {
		row := int(at)
		if s.roles[row] == product && (s.sumsUp(row, start, found) || row >= closing && start > s.body && s.sumsUp(row, s.body, found)) {
			found, start = append(found, at), row+1
		} else if row < closing || s.roles[row] == footnote {
			start = row + 1
		}
	}
	return found
}

// sumsUp reports whether a row is worked out from the products since start, other than those that were found to be summaries.
// The less its label says so, the more its cells must show.
func (s *shaper) sumsUp(row, start int, found []int32) bool {
	sum := s.summary(row)
	said, unlabelled := readSummaryLabel(sum.first), sum.column > s.firstColumn() && cell.SortOf(sum.first) == cell.Number
	if !said.total && !said.statistic && !unlabelled || sum.filled < 2-b2i(unlabelled) || !s.onlyNumbersAfter(row, sum.column) {
		return false
	}
	above := slices.DeleteFunc(grid.Range(start, row), func(other int32) bool {
		_, isSummary := slices.BinarySearch(found, other)
		return isSummary || s.roles[other] != product || s.summary(int(other)).uniform
	})
	if len(above) == 0 {
		return false
	}
	e := s.compareWith(row, above, sum.column+b2i(!unlabelled))
	switch {
	case unlabelled:
		named := !slices.ContainsFunc(above, func(other int32) bool { return !isWord(s.Cell(int(other), s.firstColumn())) })
		return named && len(above) > 1 && 2*e.sums > e.numbers && (e.leavesBlank > 0 || e.sums > 1)
	case said.rest != "":
		group := strings.Join(wordsIn(s.Cell(int(above[0]), sum.column)), " ")
		return said.total && e.sums > 0 && (e.leavesBlank > 0 || said.rest == group)
	case said.total:
		return len(above) > 1 && 2*(e.sums+e.statistics) > e.numbers || e.leavesBlank > 0 && e.sums > 0 || e.belowVerdicts == e.numbers
	}
	beside := func(other int) bool {
		said := readSummaryLabel(s.summary(min(other, s.Rows()-1)).first)
		return other < s.Rows() && (said.total || said.statistic) && said.rest == ""
	}
	return len(above) > 1 && (e.belowVerdicts == e.numbers && e.numbers > 1 && sum.filled > 2 && s.countsTicks(row, above, sum.column+1) ||
		e.sums+e.statistics == e.numbers && (e.leavesBlank > 0 || beside(row-1) || beside(row+1)))
}

// arithmetic counts a row's cells by how they stand to the cells above them.
type arithmetic struct {
	// Of the numbers, some are sums, some are means, medians or extremes, and some stand below verdicts.
	numbers, sums, statistics, belowVerdicts int
	// leavesBlank counts the blanks in columns that all rows above fill.
	leavesBlank int
}

func (s *shaper) compareWith(row int, above []int32, firstColumn int) arithmetic {
	var e arithmetic
	for c := firstColumn; c < min(len(s.Columns), sampleColumns); c++ {
		ofSort := func(sort cell.Sort) int {
			return count(above, func(other int32) bool { return cell.SortOf(s.Cell(int(other), c)) == sort })
		}
		switch cell.SortOf(s.Cell(row, c)) {
		case cell.Blank:
			e.leavesBlank += b2i(ofSort(cell.Blank) == 0)
		case cell.Number:
			isSum, isStatistic := s.isWorkedOut(row, c, above)
			e.numbers, e.sums, e.statistics = e.numbers+1, e.sums+b2i(isSum), e.statistics+b2i(isStatistic && !isSum)
			e.belowVerdicts += b2i(ofSort(cell.Verdict) > 0 && ofSort(cell.Number) == 0)
		}
	}
	return e
}

// isWorkedOut compares a number with those above it, under either decimal mark and to the digits that it shows.
func (s *shaper) isWorkedOut(row, c int, above []int32) (isSum, isStatistic bool) {
	for _, mark := range []rune{'.', ','} {
		var terms []float64
		sum := 0.0
		for _, other := range above {
			if term, ok := roughNumber(s.Cell(int(other), c), mark); ok {
				terms, sum = append(terms, term), sum+term
			}
		}
		stated, ok := roughNumber(s.Cell(row, c), mark)
		if !ok || sum == 0 {
			continue
		}
		slices.Sort(terms)
		_, decimals, _ := strings.Cut(s.Cell(row, c), string(mark))
		near := func(wanted float64) bool {
			return math.Abs(stated-wanted) <= 0.51*math.Pow10(len(strings.TrimLeft(decimals, "0123456789"))-len(decimals))
		}
		last := len(terms) - 1
		isSum = isSum || near(sum)
		isStatistic = isStatistic || slices.ContainsFunc([]float64{sum / float64(len(terms)), terms[0], terms[last], (terms[last/2] + terms[(last+1)/2]) / 2}, near)
	}
	return isSum, isStatistic
}

// countsTicks reports whether each number of a row is at least the yeses above it, and at most the cells that may be such.
func (s *shaper) countsTicks(row int, above []int32, firstColumn int) bool {
	for c := firstColumn; c < min(len(s.Columns), sampleColumns); c++ {
		meaning := func(meanings ...lexicon.Meaning) int {
			return count(above, func(other int32) bool {
				return slices.Contains(meanings, lexicon.Mean(strings.TrimSuffix(cell.Key(s.Cell(int(other), c)), "\ufe0f")))
			})
		}
		text, _, _ := strings.Cut(s.Cell(row, c), "/")
		if stated, ok := roughNumber(text, '.'); ok && (stated < float64(meaning(lexicon.Yes)) || stated > float64(len(above)-meaning(lexicon.No, lexicon.Blank))) {
			return false
		}
	}
	return true
}

// closingScores gives the first of the rows that end a table with products in columns and are headed like "Weighted score".
// Their weights may be anywhere, so they need not add up.
func (s *shaper) closingScores(labels *Column, products []Column, rows []int32) int {
	first := len(rows)
	isScore := func(i int) bool {
		return namesOnlyTotal(labels.Cell(i)) && !slices.ContainsFunc(products, func(c Column) bool {
			text := strings.TrimSpace(c.Cell(i))
			return text != "" && (text[0] < '0' || text[0] > '9' || isUnit(unitOf(text)) && unitOf(text) != "%")
		})
	}
	for !s.First && !s.KeepNotes && first > 2 && isScore(first-1) {
		first--
	}
	if first < len(rows) {
		s.warn("notes-skipped", int(rows[first]), "skipped the totals in "+s.where(rows[first:]), or("keep_notes", "", "reads them as features"))
	}
	return first
}
