package column

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/value"
)

// A list in a message names a few things, each in a few letters.
const (
	mostNamed    = 6
	longestNamed = 40
)

// lazy is a text that is worded only if somebody reads it.
type lazy func() string

func (l lazy) String() string { return l() }

func (c *Column) say(format string, args ...any) {
	c.evidence = append(c.evidence, func() string { return fmt.Sprintf(format, args...) })
}

// sayAny tallies some texts under a heading, if there are any.
func (c *Column) sayAny(heading string, texts []int) {
	if len(texts) > 0 {
		c.evidence = append(c.evidence, func() string { return heading + ": " + c.tally(texts)() + "." })
	}
}

// doubt tells of a guess that stayed open. Like a warning, it does not name the column.
func (c *Column) doubt(id string, place problem.Place, format string, args ...any) {
	c.Doubts = append(c.Doubts, problem.Warn(id, place, format, args...))
}

func (c *Column) warn(id string, place problem.Place, format string, args ...any) {
	c.Warnings = append(c.Warnings, problem.Warn(id, place, format, args...))
}

// Evidence gives the grounds for the reading, in sentences.
func (c *Column) Evidence() []string {
	sentences := make([]string, len(c.evidence))
	for i, sentence := range c.evidence {
		sentences[i] = sentence()
	}
	return sentences
}

// Misfits lists the cells that the reading does not fit, as typed.
func (c *Column) Misfits() []string {
	var cells []string
	for _, text := range c.misfits {
		cells = append(cells, c.texts()[text])
	}
	return cells
}

// MisfitTally names the commonest misfits.
func (c *Column) MisfitTally() string { return c.tally(c.misfits)() }

type counted struct {
	text     string
	products int
}

// tally names the commonest of some texts, with their counts.
func (c *Column) tally(texts []int) lazy {
	return func() string {
		var list []counted
		places := map[string]int32{}
		for _, text := range texts {
			at := int(intern(places, c.cells[text].key))
			if at == len(list) {
				list = append(list, counted{text: c.shown(c.cells[text].clean)})
			}
			list[at].products += c.counts()[text]
		}
		return commonest(list)
	}
}

func (c *Column) tallyItems() string { return commonest(c.countItems()) }

func (c *Column) countItems() []counted {
	list := make([]counted, len(c.Items))
	for text, items := range c.ItemsOf {
		for _, item := range items {
			list[item] = counted{c.Items[item], list[item].products + c.counts()[text]}
		}
	}
	return list
}

func commonest(list []counted) string {
	slices.SortStableFunc(list, func(a, b counted) int { return b.products - a.products })
	return Several(list, func(c counted) string {
		return pick(c.text == "", "empty", Quote(c.text)) + pick(c.products > 1, " ×"+strconv.Itoa(c.products), "")
	})
}

// Several names the first few of a list, and counts the rest.
func Several[T any](list []T, name func(T) string) string {
	return english.Some(list, mostNamed, len(list), name)
}

// Quote shortens a text for a message, and quotes it.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > longestNamed {
		text = string(runes[:longestNamed-1]) + "…"
	}
	return strconv.Quote(text)
}

func (c *Column) sayRange(noun string, rising []value.Value, unit string) {
	if len(rising) == 0 {
		return
	}
	c.evidence = append(c.evidence, func() string {
		span := rising[0].String()
		if len(rising) > 1 {
			span = fmt.Sprintf("from %s to %s", span, rising[len(rising)-1])
		}
		return fmt.Sprintf("%s, %s.", english.Count(len(rising), noun), strings.TrimSpace(span+" "+unit))
	})
}

// sayMerges shows which spellings were taken for one value.
func (c *Column) sayMerges(texts []int) {
	first := map[string]int{}
	var pairs [][2]int
	for _, text := range texts {
		if earlier, seen := first[c.cells[text].key]; seen {
			pairs = append(pairs, [2]int{earlier, text})
		} else {
			first[c.cells[text].key] = text
		}
	}
	if pairs != nil {
		c.say("Taken as one, unless spelling is exact: %v.", lazy(func() string {
			return Several(pairs, func(pair [2]int) string { return Quote(c.texts()[pair[0]]) + " = " + Quote(c.texts()[pair[1]]) })
		}))
	}
}

// ground is what settled a cell that can be read in two ways.
type ground uint8

const (
	byOwner ground = iota
	byColumn
	byTable
	byDefault
)

func settledBy(owner, column, table bool) ground {
	return ground(slices.Index([]bool{owner, column, table, true}, true))
}

// sayChoice tells how an ambiguous text was read, and why. change is the key that reads it the other way.
func (c *Column) sayChoice(text int, taken value.Value, proof int, change string, why ground) {
	read := fmt.Sprintf("%s was read as %s", Quote(c.cells[text].clean), taken)
	switch why {
	case byOwner:
		c.say("%s.", read)
	case byColumn:
		c.say("%s, in line with %s.", read, pick(proof == text, "its currency", Quote(c.cells[proof].clean)))
	case byTable:
		c.say("%s, in line with other columns.", read)
	case byDefault:
		c.doubt("ambiguous-cell", c.at(text), "%s; for the other reading write %s", read, change)
	}
}
