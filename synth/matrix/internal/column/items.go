package column

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/english"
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
	holders := map[string]int{}
	for _, text := range values {
		holders[c.cells[text].key] += c.counts()[text]
	}
	length, single := 0, 0
	for key, products := range holders {
		length += nameLength(key)
		single += pick(products == 1, 1, 0)
	}
	distinct, products := len(holders), c.products(values)
	repeats := distinct <= 4 && (products > distinct || distinct == 1) ||
		distinct <= 8 && 2*products >= 3*distinct ||
		distinct <= 12 && products >= 2*distinct && 2*single <= distinct ||
		distinct <= mostOptions && products >= 5*distinct && 3*single <= distinct
	return distinct > 0 && repeats && length <= longestMeanName*distinct
}

// nameLength makes a link too long for a feature's name, however short it is.
func nameLength(key string) int {
	return pick(isLink(key), 4*longestMeanName, utf8.RuneCountInString(key))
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
	c.say("%s%s: %v.", pick(separators == nil, "", "Lists of "), english.Count(len(c.Items), pick(separators == nil, "value", "item")), lazy(c.tallyItems))
	c.sayMerges(filled)
	c.sayAny("With an item twice", c.where(func(e *entry) bool { return e.note != "" }))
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
	listed := len(items)
	if items = slices.Compact(items); len(items) < listed {
		c.cells[text].note = c.shown(c.cells[text].clean) // "SD, SD" may be two slots
	}
	return items
}

// settleAbsent treats the cells that have no item. Those that are listed as absent are all alike.
func (c *Column) settleAbsent(gaps []int, listed map[string]bool) {
	none := slices.DeleteFunc(slices.Clone(gaps), func(text int) bool { return c.cells[text].unknown })
	c.sayAny("Has none", none)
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
