package column

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// label is a date or a version: a text with a place in an order.
type label[L any] interface {
	fmt.Stringer
	Compare(L) int
}

func readLabels[L label[L]](c *Column, s *scale, parse func(key string) (L, bool)) *scale {
	var labels []L
	for _, text := range c.candidates() {
		bare, remark := cell.Remarked(c.cells[text].clean)
		if hedge, rest, _ := strings.Cut(bare, " "); !c.notation.First && hasAny([]string{strings.ToLower(hedge)}, "c.", "ca.", "circa", "early", "mid", "late") {
			bare, remark = rest, strings.TrimSpace(hedge+" "+remark)
		}
		if l, ok := parse(cell.Key(bare)); ok {
			s.values[text], s.remarks[text] = value.Text(l.String()), remark
			labels = append(labels, l)
		}
	}
	slices.SortFunc(labels, L.Compare)
	for _, l := range labels {
		s.chain = append(s.chain, l.String())
	}
	s.chain = slices.Compact(s.chain)
	s.read = func(text string) (value.Value, bool) {
		l, ok := parse(cell.Key(cell.Clean(text)))
		return value.Text(l.String()), ok
	}
	s.literal = func(text string) (value.Value, bool) {
		v, ok := s.read(text)
		return v, ok && slices.Contains(s.chain, v.String())
	}
	s.compare = func(a, b value.Value) int {
		x, _ := parse(cell.Key(a.String()))
		y, _ := parse(cell.Key(b.String()))
		return x.Compare(y)
	}
	return s
}

func (c *Column) versions() *scale {
	return readLabels(c, c.newScale(knowledge.Version, "version"), cell.ParseVersion)
}

// tenthRelease finds 3.10 among the likes of 3.8, 3.9 and 3.12, or gives -1. Amounts are padded all
// alike or not at all, and their hundredths do not count up from 10.
func (c *Column) tenthRelease(texts []int) int {
	const widestStep = 4
	tenth := slices.IndexFunc(texts, func(text int) bool { return strings.HasSuffix(c.cells[text].clean, ".10") })
	if tenth < 0 || isAmountHeader(c.Name()) {
		return -1
	}
	series, short := strings.TrimSuffix(c.cells[texts[tenth]].clean, "10"), false
	var late []int
	for _, text := range texts {
		clean := c.cells[text].clean
		_, digits, _ := strings.Cut(clean, ".")
		if strings.Trim(clean, "0123456789.") != "" || len(digits) > 1 && digits[0] == '0' {
			return -1
		}
		short = short || len(digits) == 1 && strings.HasPrefix(clean, series)
		if minor, _ := strconv.Atoi(digits); minor >= 10 {
			late = append(late, minor)
		}
	}
	slices.Sort(late)
	for i := 1; i < len(late); i++ {
		if late[i]-late[i-1] > widestStep {
			return -1
		}
	}
	return pick(short, texts[tenth], -1)
}

func (c *Column) dates() *scale {
	var zero cell.Date
	open, dayFirst, monthFirst := -1, -1, -1
	for _, text := range c.candidates() {
		bare, _ := cell.Remarked(c.cells[text].clean)
		switch day, month := cell.ParseDate(cell.Key(bare)); {
		case day == month:
		case month == zero:
			dayFirst = text
		case day == zero:
			monthFirst = text
		default:
			open = text
		}
	}
	var shown knowledge.DateOrder
	if (dayFirst < 0) != (monthFirst < 0) {
		shown = pick(dayFirst >= 0, knowledge.DayFirst, knowledge.MonthFirst)
	}
	slashed := open >= 0 && strings.Contains(c.cells[open].key, "/")
	order := cmp.Or(c.Given.DateOrder, shown, c.Custom.DateOrder, pick(slashed, knowledge.MonthFirst, knowledge.DayFirst))
	s := readLabels(c, c.newScale(knowledge.Date, "date"), func(key string) (cell.Date, bool) {
		if date, ok := cell.SerialDate(key); ok && (c.Given.Type == knowledge.Date || isDateHeader(c.Name())) {
			return date, true
		}
		day, month := cell.ParseDate(key)
		date := pick(order == knowledge.DayFirst, cmp.Or(day, month), cmp.Or(month, day))
		return date, date != zero
	})
	s.settle = func() {
		if c.proven.DateOrder = shown; open < 0 {
			return
		}
		c.Decided.DateOrder = order
		other := pick(order == knowledge.DayFirst, knowledge.MonthFirst, knowledge.DayFirst)
		c.sayChoice(open, s.values[open], max(dayFirst, monthFirst), "date_order: "+string(other),
			settledBy(c.Given.DateOrder != "", shown != "", c.Custom.DateOrder != ""))
	}
	return s
}
