package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// raw is a text before it is cleaned: as typed, or without a verdict that is only a colour.
func (c *Column) raw(text int) string {
	typed := c.texts()[text]
	if !c.colours {
		return typed
	}
	markup, _ := c.Table.Markup(typed)
	switch {
	case markup.Verdict == "" || markup.Shown == "":
		return typed
	case markup.Remark == "":
		return markup.Shown
	}
	return markup.Shown + " (" + markup.Remark + ")"
}

// verdictsAreColours holds where {{yes|28}} means 28 on green: in a column that is no feature,
// or that shows amounts, or a few names and never a plain answer.
func (c *Column) verdictsAreColours(role knowledge.Role) bool {
	if c.notation.First || role == knowledge.Feature {
		return false
	}
	var showing, amounts []int
	names, measured := map[string]bool{}, c.headerUnit().Listed()
	for text, typed := range c.texts() {
		markup, _ := c.Table.Markup(typed)
		if markup.Verdict == "" || markup.Shown == "" {
			continue
		}
		shown := cell.Clean(markup.Shown)
		showing, names[cell.Key(shown)] = append(showing, text), true
		if n, ok := c.notation.Number(shown); ok || c.isUnlimited(cell.Key(shown)) {
			amounts, measured = append(amounts, text), measured || n.Unit.Listed() || markup.Verdict == "No"
		}
	}
	switch {
	case showing == nil:
		return false
	case role != "" || !c.looksLikeFlag():
		return true
	case c.anyMeans(lexicon.Yes):
		return false
	case 3*c.products(amounts) >= 2*c.products(showing):
		return measured || !c.anyMeans(lexicon.No)
	}
	return !c.anyMeans(lexicon.No) && c.products(showing) >= max(4, 2*len(names))
}

func (c *Column) anyMeans(meaning lexicon.Meaning) bool {
	return slices.ContainsFunc(c.cells, func(e entry) bool { return e.meaning == meaning })
}

// holdsStars holds if a cell is several stars. One alone may just mark a favourite.
func (c *Column) holdsStars() bool {
	return !c.notation.First && slices.ContainsFunc(c.texts(), func(raw string) bool {
		count := cell.CountStars(raw)
		return count != raw && count != "1" && count != "0"
	})
}

// holdsPowers tells 2³² from a 2 with a footnote: the exponent is a word size, or several differ and no other cell has a mark.
func (c *Column) holdsPowers() bool {
	if c.notation.First {
		return false
	}
	powers := 0
	for _, raw := range c.texts() {
		if _, exponent, ok := cell.AsPower(raw); ok {
			if powers++; slices.Contains([]int{16, 31, 32, 63, 64, 128}, exponent) {
				return true
			}
		}
	}
	return powers > 1 && !slices.ContainsFunc(c.texts(), func(raw string) bool {
		return cell.Marks(raw) != "" && !strings.HasPrefix(raw, "2") && !strings.HasPrefix(raw, "10")
	})
}
