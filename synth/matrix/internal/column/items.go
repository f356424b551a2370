package column

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// What is guessed to be a choice or a set stays within these, so that a tree stays readable.
const (
	mostOptions     = 20
	mostItems       = 64
	longestMeanName = 32
)

// looksLikeChoice holds of a few short values that repeat: the more values, the more repeats it takes.
func (c *Column) looksLikeChoice() bool {
	values := c.where((*entry).isValue)
	if len(values) > 8*mostOptions || isProseHeader(c.Name()) {
		return false
	}
	keys, length := map[string]bool{}, 0
	for _, text := range values {
		if e := c.cells[text]; !keys[e.key] {
			keys[e.key] = true
			length += pick(isLink(e.key), 100, utf8.RuneCountInString(e.key))
		}
	}
	distinct, products := len(keys), c.products(values)
	repeats := distinct <= 4 && (products > distinct || distinct == 1) ||
		distinct <= 12 && 2*products >= 3*distinct ||
		distinct <= mostOptions && products >= 5*distinct
	if distinct == 0 || !repeats || length > longestMeanName*distinct {
		return false
	}
	c.say("Few values, and they repeat.")
	return true
}

// splitting is how well some separators part a column's cells into items.
type splitting struct {
	items, length int
	// lists counts the distinct cells of two or more items, pieces their items, and recurring the pieces that another cell has too.
	lists, pieces, recurring int
	// free says that some piece also stands alone, or both leads and follows. "Truckee, CA" has none.
	free bool
}

func (c *Column) trySplit(values []int, separators []string) splitting {
	type use struct {
		cells                 int
		alone, leads, follows bool
	}
	uses, seen := map[string]*use{}, map[string]bool{}
	var listed []*use
	var s splitting
	for _, text := range values {
		if seen[c.cells[text].key] {
			continue
		}
		seen[c.cells[text].key] = true
		items := cell.Split(c.cells[text].clean, separators)
		for i, item := range items {
			key := c.keyOf(item)
			if uses[key] == nil {
				uses[key] = &use{}
				s.length += pick(isLink(key), 100, utf8.RuneCountInString(key))
			}
			u := uses[key]
			u.cells++
			u.alone, u.leads, u.follows = u.alone || len(items) == 1, u.leads || i == 0, u.follows || i > 0
			if len(items) > 1 {
				listed = append(listed, u)
			}
		}
		s.lists += pick(len(items) > 1, 1, 0)
		if s.items = len(uses); s.items > c.itemLimit() {
			return splitting{}
		}
	}
	for _, u := range listed {
		s.pieces++
		s.recurring += pick(u.cells > 1, 1, 0)
		s.free = s.free || u.alone || u.leads && u.follows
	}
	return s
}

// itemLimit lets a long table have more items, as each is then still shared by many products.
func (c *Column) itemLimit() int { return min(max(mostItems, c.Table.Rows/10), 8*mostItems) }

// convincing asks for more the more often the separator is just punctuation.
func (s splitting) convincing(separator string, values int) bool {
	if s.lists == 0 || s.length > longestMeanName*s.items {
		return false
	}
	switch separator {
	case "|":
		return true
	case ";":
		return 4*s.recurring >= s.pieces || 2*s.lists >= values && s.length <= 12*s.items
	case ",", "\n":
		return s.free && (2*s.recurring >= s.pieces && 10*s.lists >= values || 4*s.lists >= values && s.length <= 12*s.items)
	}
	return s.free && 3*s.recurring >= 2*s.pieces && 5*s.lists >= values
}

// guessSeparators returns nil unless the cells are lists. The first separator must convince;
// a further one is taken if it makes for fewer items, which it does when its pieces are known already.
func (c *Column) guessSeparators() []string {
	values := c.where((*entry).isValue)
	if isProseHeader(c.Name()) {
		return nil
	}
	var chosen []string
	var best splitting
	for _, separator := range []string{"|", ";", ",", "\n", "/", " + ", "+", " & ", " and "} {
		if !slices.ContainsFunc(values, func(text int) bool { return strings.Contains(c.cells[text].clean, separator) }) || c.endsItem(values, separator) {
			continue
		}
		tried := append(slices.Clone(chosen), separator)
		s := c.trySplit(values, tried)
		if chosen == nil && s.convincing(separator, len(values)) || chosen != nil && s.lists > 0 && s.items < best.items {
			chosen, best = tried, s
		}
	}
	if chosen != nil {
		c.say("Cells hold lists.")
	}
	return chosen
}

// endsItem holds if a plus is part of a name, as in C++ and DVD+R|DVD-R.
func (c *Column) endsItem(values []int, separator string) bool {
	return separator == "+" && slices.ContainsFunc(values, func(text int) bool {
		clean := c.cells[text].clean
		return strings.Contains(clean, "++") || strings.HasSuffix(clean, "+") || strings.ContainsAny(clean, "|;,")
	})
}

// setSeparators are those of a column that is known to be a set.
func (c *Column) setSeparators() []string {
	if c.Given.Separators != nil {
		return c.Given.Separators
	}
	if guessed := c.guessSeparators(); guessed != nil {
		return guessed
	}
	for _, separator := range []string{"|", ";", ",", "\n", "/"} {
		if slices.ContainsFunc(c.cells, func(e entry) bool { return e.isValue() && strings.Contains(e.clean, separator) }) {
			return []string{separator}
		}
	}
	return []string{}
}

// readItems reads a set, or with nil separators a choice. The column's feature is present where a cell has items.
func (c *Column) readItems(separators []string) {
	c.Decided.As, c.Decided.Separators = pick(separators == nil, knowledge.Choice, knowledge.Set), separators
	c.Has, c.ItemsOf = make([]bool, len(c.cells)), make([][]int32, len(c.cells))
	absent, numbers, names := c.keys(c.Given.Absent), map[string]int32{}, newSpeller()
	var gaps, filled []int
	for text := range c.cells {
		e := &c.cells[text]
		e.unknown = e.isUnknown() && !absent[e.key]
		if !e.unknown && !pick(c.Given.Absent == nil, e.isNone(), absent[e.key]) {
			c.ItemsOf[text] = c.itemsIn(text, separators, numbers, names)
		}
		if c.Has[text] = c.ItemsOf[text] != nil; c.Has[text] {
			filled = append(filled, text)
		} else {
			gaps = append(gaps, text)
		}
	}
	c.Items = make([]string, len(numbers))
	for key, number := range numbers {
		c.Items[number] = names.best[key]
	}
	c.say("%s: %v.", Plural(len(c.Items), pick(separators == nil, "value", "item")), lazy(c.tallyItems))
	c.sayMerges(filled)
	c.settleAbsent(gaps, absent)
}

func (c *Column) itemsIn(text int, separators []string, numbers map[string]int32, names speller) []int32 {
	pieces := []string{c.cells[text].clean}
	if separators != nil {
		pieces = cell.Split(pieces[0], separators)
	}
	var items []int32
	for _, piece := range pieces {
		if separators != nil {
			piece = c.clean(piece)
		}
		if piece != "" {
			names.add(c.key(piece), c.shown(piece), c.counts()[text])
			items = append(items, intern(numbers, c.key(piece)))
		}
	}
	slices.Sort(items)
	return slices.Compact(items)
}

// settleAbsent treats the cells that have no item. Those that are listed as absent are all alike.
func (c *Column) settleAbsent(gaps []int, listed map[string]bool) {
	none := slices.DeleteFunc(slices.Clone(gaps), func(text int) bool { return c.cells[text].unknown })
	if len(none) > 0 {
		c.say("Has none: %v.", c.tally(none))
	}
	if c.Given.Absent != nil {
		c.Decided.Absent = c.Given.Absent
		unlisted := slices.DeleteFunc(slices.Clone(gaps), func(text int) bool { return listed[c.cells[text].key] })
		c.noteGaps(unlisted, pick(len(unlisted) < len(gaps), -1, c.commonestNone(gaps)))
		return
	}
	c.noteGaps(gaps, c.commonestNone(gaps))
	if !slices.ContainsFunc(none, func(text int) bool { return c.cells[text].note != "" || !c.cells[text].isNone() }) {
		c.Decided.Absent = c.spellings(none)
	}
}

func setKey(items []int32) string {
	var key []byte
	for _, item := range items {
		key = binary.LittleEndian.AppendUint32(key, uint32(item))
	}
	return string(key)
}

func isLink(key string) bool { return strings.Contains(key, "://") || strings.HasPrefix(key, "www.") }
