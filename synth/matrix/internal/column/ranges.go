package column

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// guessRanges returns nil unless the cells are mostly ranges. Bands that do not overlap, as of ages, may stay a choice.
func (c *Column) guessRanges(isChoice bool) *scale {
	const sample = 200
	texts := c.candidates()
	if c.notation.First || !slices.ContainsFunc(texts[:min(len(texts), sample)], func(text int) bool {
		return c.notation.IsSpan(c.cells[text].clean)
	}) {
		return nil
	}
	s, overlap := c.ranges()
	if isChoice && !overlap || !c.fitsWell(s, texts) {
		return nil
	}
	return s
}

// ranges keeps each range as it is written, and orders those of the commonest dimension.
func (c *Column) ranges() (s *scale, overlap bool) {
	s = c.newScale(knowledge.Range, "range")
	parsed, names, votes := map[string]cell.Range{}, c.newSpeller(), map[string]int{}
	for _, text := range c.candidates() {
		e := c.cells[text]
		if r, ok := c.notation.Range(e.clean); ok {
			parsed[e.key] = r
			votes[r.Dimension] += pick(r.Dimension == "", 0, c.counts()[text])
			names.add(e.key, c.shown(e.clean), c.counts()[text])
		}
	}
	usual := ""
	for _, dimension := range slices.Sorted(maps.Keys(votes)) {
		usual = pick(votes[dimension] > votes[usual], dimension, usual)
	}
	maps.DeleteFunc(parsed, func(_ string, r cell.Range) bool { return r.Dimension != usual && r.High.Sign() != 0 })
	keys := slices.SortedFunc(maps.Keys(parsed), func(a, b string) int { return cmp.Or(parsed[a].Compare(parsed[b]), strings.Compare(a, b)) })
	for i, key := range keys {
		s.chain = append(s.chain, names.best[key])
		overlap = overlap || i > 0 && parsed[key].Low.Cmp(parsed[keys[i-1]].High) < 0
	}
	s.literal = func(text string) (value.Value, bool) {
		_, known := parsed[c.keyOf(text)]
		return value.Text(names.best[c.keyOf(text)]), known
	}
	for _, text := range c.candidates() {
		if _, fits := parsed[c.cells[text].key]; fits {
			s.values[text] = value.Text(names.best[c.cells[text].key])
		}
	}
	return s, overlap
}
