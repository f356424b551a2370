package column

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// IsListing holds of a table that looks like a model's configurations as `afmsynth list` writes them:
// first the features, as yes and no, and then the attributes. Such a table has no names, and no two spellings of one value.
func IsListing(t *table.Table) bool {
	return t.Options.Kind == "" && t.Options.Separator == "" &&
		!slices.ContainsFunc(t.Columns[0].Texts, func(text string) bool { return text != "yes" && text != "no" })
}

// MergesUnasked holds if the column takes several texts for one, and its owner has had no say in that.
func (c *Column) MergesUnasked() bool {
	g := c.Given
	return c.Classes < len(c.cells) && g.As == "" && impliedRole(g) == "" &&
		g.Spelling == "" && g.Notes == "" && g.Absent == nil && g.UnknownCells == nil && c.unknownPolicy() == knowledge.KeepUnknown
}

// Verbatim reads the column again, and keeps every text apart.
func (c *Column) Verbatim() (*Column, error) {
	source := c.Source
	source.Given = knowledge.Column{Type: knowledge.Text, Spelling: knowledge.ExactSpelling, UnknownCells: []string{}}
	c, err := Read(source)
	if err == nil {
		c.warn("the table looks listed from a model, so no two spellings are taken as one; spelling: loose changes that")
	}
	return c, err
}
