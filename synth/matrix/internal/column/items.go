package column

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// What is guessed to be a choice or a set stays within these. Past a few, it takes more evidence.
const (
	fewOptions, mostOptions    = 20, 250
	fewItems, mostItems        = 64, 10_000
	terseName, longestMeanName = 12, 32
)

// looksLikeChoice holds of a few short values that repeat: the more values, the more repeats it takes.
func (c *Column) looksLikeChoice() bool {
	values := c.where((*entry).isValue)
	if len(values) > 8*pick(c.notation.First, fewOptions, mostOptions) || isProseHeader(c.Name()) || c.holdsParagraphs() {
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
		distinct <= fewOptions && products >= 5*distinct && 3*single <= distinct
	// The share of products with a value of their own is the chance that the next one brings a new value (Good–Turing).
	closed := products >= 3*distinct && 10*single <= products && (distinct <= fewOptions || distinct <= mostOptions && 3*single <= distinct)
	repeats = repeats || closed && !c.notation.First && distinct <= c.itemLimit()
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
	absent, pieces := c.keys(c.Given.Absent), make([][]string, len(c.cells))
	for text := range c.cells {
		e := &c.cells[text]
		e.unknown = e.isUnknown() && !absent[e.key]
		if !e.unknown && !pick(c.Given.Absent == nil, e.isNone(), absent[e.key]) {
			pieces[text] = c.piecesOf(e.clean, separators)
		}
	}
	if separators != nil {
		c.mergeItems(pieces)
	}
	if separators != nil && !c.notation.First {
		c.noteRemarks(pieces)
		c.mergeItems(pieces)
		c.dropAbsentItems(pieces, absent)
	}
	c.gatherRare(pieces)
	twice := c.numberItems(pieces)
	var gaps, filled []int
	for text := range c.cells {
		if c.Has[text] = c.ItemsOf[text] != nil; c.Has[text] {
			filled = append(filled, text)
		} else {
			gaps = append(gaps, text)
		}
	}
	c.say("%s%s: %v.", pick(separators == nil, "", "Lists of "), english.Count(len(c.Items), pick(separators == nil, "value", "item")), lazy(c.tallyItems))
	c.sayMerges(filled)
	c.sayAny("With a remark", c.where(func(e *entry) bool { return e.note != "" }))
	for _, text := range twice {
		c.cells[text].note = c.shown(c.cells[text].clean) // "SD, SD" may be two slots
	}
	c.sayAny("With an item twice", twice)
	c.settleAbsent(gaps, absent)
}

func (c *Column) piecesOf(clean string, separators []string) []string {
	pieces := []string{clean}
	if separators != nil {
		pieces = c.split(clean, separators)
		for i, piece := range pieces {
			pieces[i] = c.clean(piece)
		}
		c.shareUnits(pieces)
	}
	return slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" })
}

// dropAbsentItems takes the items that are listed as absent out of the lists. A cell that has no others counts as listed itself.
// Words such as None, which a saved file lists for the sake of whole cells, stay.
func (c *Column) dropAbsentItems(pieces [][]string, absent map[string]bool) {
	if len(absent) == 0 {
		return
	}
	for text, list := range pieces {
		pieces[text] = slices.DeleteFunc(list, func(piece string) bool { return absent[c.key(piece)] && lexicon.Mean(cell.Key(piece)) == lexicon.Other })
		if len(list) > 0 && len(pieces[text]) == 0 {
			absent[c.cells[text].key] = true
		}
	}
}

// shareUnits reads "8, 16, 32 kHz" as three amounts of kHz.
func (c *Column) shareUnits(pieces []string) {
	for i := len(pieces) - 2; i >= 0 && !c.notation.First; i-- {
		const digits = "0123456789.,"
		if pieces[i] == "" || strings.Trim(pieces[i], digits) != "" {
			continue
		}
		name, _ := cell.Item(pieces[i+1])
		if unit := strings.TrimLeft(name, digits); unit != name && c.notation.Unit(strings.TrimSpace(unit)).Listed() {
			pieces[i] += unit
		}
	}
}

// noteRemarks turns "WMA (read only)" into the item WMA and a note. The brackets are part of the name
// where one cell tells two items apart by them, or where several products all write them alike.
func (c *Column) noteRemarks(pieces [][]string) {
	forms, holders, named := map[string]map[string]bool{}, map[string]int{}, map[string]bool{}
	for text, list := range pieces {
		inCell := map[string]string{}
		for _, piece := range list {
			name, remark := cell.Item(piece)
			key, form := c.keyOf(name), c.key(remark)
			if other, twice := inCell[key]; twice && other != form {
				named[key] = true
			}
			if forms[key] == nil {
				forms[key] = map[string]bool{}
			}
			inCell[key], forms[key][form] = form, true
			holders[key] += c.counts()[text]
		}
	}
	for text, list := range pieces {
		var names, remarked []string
		for _, piece := range list {
			name, remark := cell.Item(piece)
			switch key := c.keyOf(name); {
			case remark == "", c.isMergeTarget(piece), name != "" && (named[key] || len(forms[key]) == 1 && holders[key] > 1):
				names = append(names, piece)
			case name == "":
				remarked = append(remarked, c.shown(piece))
			default:
				names, remarked = append(names, c.clean(name)), append(remarked, c.shown(piece))
			}
		}
		if slices.Sort(remarked); names != nil {
			pieces[text], c.cells[text].note = names, strings.Join(remarked, ", ")
		}
	}
}

// numberItems lists the items in their natural order, and those of each text. It returns the texts that have one twice.
func (c *Column) numberItems(pieces [][]string) (twice []int) {
	names := c.newSpeller()
	for text, list := range pieces {
		for _, piece := range list {
			names.add(c.key(piece), c.shown(piece), c.counts()[text])
		}
	}
	c.Items = slices.Collect(maps.Values(names.best))
	c.sortNaturally(c.Items)
	numbers := make(map[string]int32, len(c.Items))
	for _, item := range c.Items {
		intern(numbers, item)
	}
	for text, list := range pieces {
		var items []int32
		for _, piece := range list {
			items = append(items, numbers[names.best[c.key(piece)]])
		}
		slices.Sort(items)
		if c.ItemsOf[text] = slices.Compact(items); len(c.ItemsOf[text]) < len(list) {
			twice = append(twice, text)
		}
	}
	return twice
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
