package column

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Advice is a change to a column's entry that its owner may want.
type Advice struct {
	Reason string
	Keys   knowledge.Column
}

// Advise lists what would make the column's part of a model easier to read, beyond what is given.
func (c *Column) Advise() []Advice {
	if c.Class == nil || c.Decided.Bins != nil {
		return nil
	}
	if c.Decided.Type == knowledge.Int || c.Decided.Type == knowledge.Decimal {
		return c.adviseBins()
	}
	if c.Items == nil && c.Decided.Type != knowledge.Text {
		return nil
	}
	if split := c.adviseSplit(); split != nil {
		return split
	}
	if isProseHeader(c.Name()) || 2*len(c.where(func(e *entry) bool { return isLink(e.key) })) > len(c.candidates()) {
		return []Advice{{"It holds remarks or links, which say nothing about what goes with what.", knowledge.Column{As: knowledge.Ignore}}}
	}
	values := c.countValues()
	groups := c.lookalikes(values)
	return slices.Concat(c.adviseMerge(values, groups), c.adviseRare(values, groups))
}

// countValues lists the values of a choice, a set or a text, with their numbers of products.
func (c *Column) countValues() []counted {
	if c.Items != nil {
		return c.countItems()
	}
	holders, names := c.holders(c.wholeValues())
	var values []counted
	for _, key := range slices.Sorted(maps.Keys(holders)) {
		values = append(values, counted{names.best[key], holders[key]})
	}
	return values
}

func (c *Column) adviseMerge(values []counted, groups [][]int) []Advice {
	if groups == nil {
		return nil
	}
	merge := map[string][]string{}
	for _, group := range groups {
		for _, other := range group[1:] {
			merge[values[group[0]].text] = append(merge[values[group[0]].text], values[other].text)
		}
	}
	named := Several(groups, func(group []int) string {
		return strings.ReplaceAll(Several(group, func(i int) string { return Quote(values[i].text) }), `", "`, `" = "`)
	})
	return []Advice{{"These may be spellings of one value: " + named + ".", knowledge.Column{Merge: merge}}}
}

func (c *Column) adviseRare(values []counted, groups [][]int) []Advice {
	const leastSingles, leastCommon = 4, 2
	merged := map[int]bool{}
	distinct := len(values)
	for _, group := range groups {
		distinct -= len(group) - 1
		for _, i := range group {
			merged[i] = true
		}
	}
	singles := 0
	for i, v := range values {
		singles += pick(v.products == 1 && !merged[i], 1, 0)
	}
	// A text becomes a choice by it, which is only worth it if the common values are names and cover most products.
	isChoice := c.Items != nil || 4*singles <= c.products(c.candidates()) && distinct-singles <= fewOptions && c.Given.As == "" &&
		!slices.ContainsFunc(values, func(v counted) bool { return v.products > 1 && nameLength(v.text) > longestMeanName })
	if c.Given.Rare > 0 || singles < leastSingles || 4*singles < distinct || distinct-singles < leastCommon || !isChoice {
		return nil
	}
	reason := fmt.Sprintf("Of its %s, %d have one product each, and could become %s.", english.Count(distinct, "value"), singles, OtherValue)
	return []Advice{{reason, knowledge.Column{Rare: 2, As: pick(c.Items == nil, knowledge.Choice, "")}}}
}

// adviseBins cuts many numbers into thirds of the products, at round amounts.
func (c *Column) adviseBins() []Advice {
	const leastNumbers = 13
	values := c.Value.Domain.Values
	numbers, _ := slices.BinarySearchFunc(values, value.Text(""), value.Compare)
	if numbers < leastNumbers || c.Given.Bounds != nil {
		return nil
	}
	below := make([]int, len(values)+1) // by value, the products with a lesser one
	for text, code := range c.Value.Codes {
		below[code+1] += c.counts()[text]
	}
	for i := range values {
		below[i+1] += below[i]
	}
	at := func(twelfths int) float64 {
		return values[sort.Search(numbers-1, func(i int) bool { return 12*below[i+1] > twelfths*below[numbers] })].Float64()
	}
	var edges []string
	for _, twelfths := range []int{4, 8} {
		if edge := roundest(at(twelfths-1), at(twelfths), at(twelfths+1)); edge > values[0].Float64() {
			edges = append(edges, strconv.FormatFloat(edge, 'f', -1, 64))
		}
	}
	if edges = slices.Compact(edges); len(edges) == 0 {
		return nil
	}
	reason := fmt.Sprintf("Its %s could become a choice of %d bands.", english.Count(numbers, "number"), len(edges)+1)
	return []Advice{{reason, knowledge.Column{Bins: edges}}}
}

// roundest rounds a number to the fewest digits that keep it between two others.
func roundest(low, number, high float64) float64 {
	for digits := 1; digits < 15; digits++ {
		if rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', digits, 64), 64); low <= rounded && rounded <= high {
			return rounded
		}
	}
	return number
}

var sideLetters = regexp.MustCompile(`\b[A-Z]( ?[x×] ?[A-Z])+\b`)

func (c *Column) adviseSplit() []Advice {
	const mostParts = 3
	found, isCompound := c.findCompound()
	if !isCompound || c.Decided.Type != knowledge.Text {
		return nil
	}
	stem, _, _ := strings.Cut(c.Name(), " (")
	named := c.partsOf(stem, []string{found.separator}, mostParts)
	if sides := sideLetters.FindStringIndex(stem); sides != nil && found.separator == timesSign {
		named = strings.FieldsFunc(stem[sides[0]:sides[1]], func(r rune) bool { return !unicode.IsUpper(r) })
		for i, side := range named {
			named[i] = strings.TrimSpace(strings.TrimRight(stem[:sides[0]], ", ") + " " + side)
		}
	}
	names := make([]string, min(found.parts, mostParts))
	for i := range names {
		switch {
		case len(named) == len(names):
			names[i] = named[i]
		case found.separator != timesSign && i < len(found.units):
			names[i] = fmt.Sprintf("%s (%s)", stem, found.units[i].Symbol)
		default:
			names[i] = fmt.Sprint(stem, " ", i+1)
		}
	}
	return []Advice{{"Each cell holds several amounts, which rules could compare if each had a column.", knowledge.Column{Split: names}}}
}
