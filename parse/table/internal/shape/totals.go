package shape

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

func namesSubtotal(text string) bool {
	return len(text) >= len("subtotal") && len(text) <= len("zwischensumme:") && text[0]|0x20 >= 's' &&
		slices.Contains([]string{"subtotal", "sub-total", "sub total", "zwischensumme", "sous-total", "subtotale", "subtotaal"},
			strings.TrimSuffix(strings.ToLower(text), ":"))
}

// subtotals lists the rows that say so in their first cell, and have only numbers after it.
func (s *shaper) subtotals() []int32 {
	first := s.firstColumn()
	if s.Layout == grid.Declared {
		return nil
	}
	return slices.DeleteFunc(s.Columns[first].Find(s.body+1, namesSubtotal), func(row int32) bool {
		return s.summary(int(row)).filled < 2 || !s.onlyNumbersAfter(int(row), first)
	})
}

func (s *shaper) onlyNumbersAfter(row, column int) bool {
	for c := column + 1; c < len(s.Columns); c++ {
		if sort := cell.SortOf(s.Cell(row, c)); sort == cell.Word || sort == cell.Verdict {
			return false
		}
	}
	return true
}

// isTotal reports whether a row sums up the products: it says so, has only numbers, and could not be a product itself.
func (s *shaper) isTotal(row int, sum summary) bool {
	switch strings.TrimSuffix(strings.ToLower(sum.first), ":") {
	case "total", "totals", "grand total", "sum", "average", "mean", "summe", "gesamt", "gesamtsumme", "durchschnitt", "moyenne", "totale", "totaal":
	default:
		return false
	}
	if len(s.Columns[sum.column].Find(s.body, matcher(sum.first))) > 1 || !s.onlyNumbersAfter(row, sum.column) {
		return false
	}
	for c := sum.column + 1; c < len(s.Columns); c++ {
		switch cell.SortOf(s.Cell(row, c)) {
		case cell.Number:
			if s.addsUp(row, c) {
				return true
			}
		case cell.Blank:
			if sum.filled > 1 && count(s.Columns[c].Find(s.body, cell.IsBlank), func(other int32) bool { return s.roles[other] == product }) <= 2 {
				return true
			}
		}
	}
	return false
}

// addsUp reports whether a cell is the sum or the mean of the products' numbers, under either decimal mark, or stands below verdicts.
func (s *shaper) addsUp(row, c int) bool {
	return cell.SortOf(s.Cell(s.body, c)) == cell.Verdict || slices.ContainsFunc([]rune{'.', ','}, func(mark rune) bool {
		sum, terms := 0.0, 0.0
		for above := s.body; above < row; above++ {
			if term, ok := roughNumber(s.Cell(above, c), mark); ok && s.roles[above] == product {
				sum, terms = sum+term, terms+1
			}
		}
		stated, ok := roughNumber(s.Cell(row, c), mark)
		near := func(wanted float64) bool { return math.Abs(stated-wanted) <= math.Abs(wanted)/1000 }
		return ok && terms > 1 && sum != 0 && (near(sum) || near(sum/terms))
	})
}

// roughNumber reads a number without its currency, unit and grouping.
func roughNumber(text string, mark rune) (float64, bool) {
	number, err := strconv.ParseFloat(strings.Map(func(r rune) rune {
		switch {
		case r == mark:
			return '.'
		case r == '-' || r >= '0' && r <= '9':
			return r
		}
		return -1
	}, text), 64)
	return number, err == nil && cell.SortOf(text) == cell.Number
}
