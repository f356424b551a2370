package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// SurelySame reports whether two texts of one class are one value beyond doubt. They are not if it took
// a guess that their footnote marks, case or signs do not matter. What the owner merges is no guess.
func (c *Column) SurelySame(a, b int) bool {
	if c.Given.Spelling != "" {
		return true
	}
	if c.Given.Notes != knowledge.DropNotes && c.asides(a) != c.asides(b) {
		return false
	}
	if c.cells[a].meaning != lexicon.Other || c.Decided.As == knowledge.Feature {
		return true
	}
	spellings := map[string]string{}
	for _, piece := range c.piecesOf(c.cells[a].clean, c.Decided.Separators) {
		spellings[c.key(piece)] = piece
	}
	return !slices.ContainsFunc(c.piecesOf(c.cells[b].clean, c.Decided.Separators), func(piece string) bool {
		other, shared := spellings[c.key(piece)]
		if c.Decided.Type != "" && c.Decided.Type != knowledge.Text && (piece == strings.ToLower(piece) || other == strings.ToLower(other)) {
			return false // 5 mb is a careless 5 MB, whereas 5 Mb may be meant
		}
		return shared && withoutSpaces(piece) != withoutSpaces(other)
	})
}

// asides are what the reading of a text set aside: its footnote marks and its colour.
func (c *Column) asides(text int) string {
	markup, _ := c.Table.Markup(c.texts()[text])
	return cell.Marks(c.texts()[text]) + pick(c.colours, markup.Verdict, "")
}

func withoutSpaces(text string) string {
	return strings.TrimSuffix(strings.Join(strings.Fields(text), ""), ".")
}
