package column

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// chooseMark settles how the likes of 1,408 are read. A cell that has only one reading keeps it.
func (a *amounts) chooseMark() {
	point, comma := -1, -1
	a.open = -1
	for _, text := range a.texts {
		switch n := a.parsed[text]; {
		case n.WithComma.IsNone():
			point = text
		case n.WithPoint.IsNone():
			comma = text
		case n.Ambiguous() && a.open < 0:
			a.open = text
		}
	}
	if a.proof = max(point, comma); (point < 0) != (comma < 0) {
		a.shownMark = pick(point >= 0, knowledge.DecimalPoint, knowledge.DecimalComma)
	}
	given, custom := a.c.Given.DecimalMark, a.c.Custom.DecimalMark
	bySize := a.markBySize()
	if a.open >= 0 && a.proof < 0 && !a.c.notation.First && strings.IndexAny(a.c.cells[a.open].clean, "$£¥₹") == 0 && grouped(a.parsed[a.open]) == a.parsed[a.open].WithPoint {
		bySize, a.proof = knowledge.DecimalPoint, a.open // those who write $1,200 mean no $1.20
	}
	// 1,200 beside 950 leaves no doubt unless the table has decimal commas, whereas 1.200 may be a measurement.
	a.groupsByCommas = bySize == knowledge.DecimalPoint && custom != knowledge.DecimalComma
	a.mark = cmp.Or(given, a.shownMark, pick(bySize == knowledge.NoDecimalMark, bySize, ""), custom, bySize, a.markByCurrency())
	a.ground = settledBy(given != "", a.shownMark != "" || a.groupsByCommas, a.mark == custom)
}

// markByCurrency is the last resort: those who write 24.990 € mean no 24.99.
func (a *amounts) markByCurrency() knowledge.DecimalMark {
	if a.open >= 0 && !a.c.notation.First && strings.HasSuffix(a.c.cells[a.open].clean, "€") && grouped(a.parsed[a.open]) == a.parsed[a.open].WithComma {
		return knowledge.DecimalComma
	}
	return knowledge.DecimalPoint
}

// holdsPairs tells "1920,1080" from a decimal. Both sides are long, and the header speaks of sizes or
// the second sides are neither padded alike nor free of closing zeros, as decimals are.
func (c *Column) holdsPairs() bool {
	if c.notation.First {
		return false
	}
	lengths, zero, ungrouped := map[int]bool{}, false, false
	for _, e := range c.cells {
		first, second, found := strings.Cut(e.clean, ",")
		if !found {
			continue
		}
		if len(first) < 3 || len(second) < 3 || second[0] == '0' || strings.Trim(first+second, "0123456789") != "" {
			return false
		}
		lengths[len(second)], zero = true, zero || strings.HasSuffix(second, "0")
		ungrouped = ungrouped || len(first) > 3 || len(second) > 3
	}
	return ungrouped && (zero && len(lengths) > 1 || hasAny(headerWords(c.Name()), "resolution", "dimensions", "pixels", "auflösung", "résolution"))
}

// markBySize takes the signs for grouping if the other numbers are all large: beside 950, 1.200 is no 1.2.
func (a *amounts) markBySize() knowledge.DecimalMark {
	if a.open < 0 || a.proof >= 0 {
		return ""
	}
	var marks []knowledge.DecimalMark
	large := -1
	for _, text := range a.texts {
		switch n := a.parsed[text]; {
		case n.Ambiguous():
			marks = append(marks, pick(grouped(n) == n.WithPoint, knowledge.DecimalPoint, knowledge.DecimalComma))
		case n.Unit != a.parsed[a.open].Unit || n.WithPoint.Float64() == 0:
		case math.Abs(n.WithPoint.Float64()) < 100:
			return ""
		default:
			large = text
		}
	}
	if marks = slices.Compact(marks); large < 0 {
		return ""
	}
	// Those who group by points part cells by semicolons, so in a file with commas it takes a round number too.
	if options := a.c.Table.Options; options.Kind == "" && options.Separator == "" && len(marks) == 1 && marks[0] == knowledge.DecimalComma &&
		!slices.ContainsFunc(a.texts, a.isRound) {
		return ""
	}
	a.proof = large
	return pick(len(marks) == 1, marks[0], knowledge.NoDecimalMark)
}

func (a *amounts) isRound(text int) bool {
	return a.parsed[text].Ambiguous() && a.parsed[text].WithPoint.Places() < 3
}

// grouped is the reading in which the sign parts thousands.
func grouped(n cell.Number) value.Value {
	return pick(math.Abs(n.WithPoint.Float64()) > math.Abs(n.WithComma.Float64()), n.WithPoint, n.WithComma)
}

func (a *amounts) amount(n cell.Number) value.Value {
	switch {
	case !n.Ambiguous():
		return cmp.Or(n.WithPoint, n.WithComma)
	case a.mark == knowledge.NoDecimalMark:
		return grouped(n)
	}
	return pick(a.mark == knowledge.DecimalPoint, n.WithPoint, n.WithComma)
}

func (a *amounts) settleMark() {
	c := a.c
	if c.proven.DecimalMark, c.markProof = a.shownMark, a.proof; a.open < 0 {
		return
	}
	c.Decided.DecimalMark, c.groupsByCommas = a.mark, a.groupsByCommas
	taken := a.amount(a.parsed[a.open])
	other := pick(taken == a.parsed[a.open].WithPoint, knowledge.DecimalComma, knowledge.DecimalPoint)
	c.sayChoice(a.open, taken, a.proof, "decimal_mark: "+string(other), a.ground)
}
