package column

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/value"
)

// IsListing holds of a table that looks like a model's configurations as `afmsynth list` writes them:
// first the features, as yes and no, and then the attributes. Such a table has no names, and no two spellings of one value.
func IsListing(t *table.Table) bool { return isListedFrom(t, 0) }

// IsNamedListing holds of a listing whose first column names the products. A person's table often looks so
// too, which is why it must have a model's notes.
func IsNamedListing(t *table.Table) bool {
	return len(t.Columns) > 1 && isListedFrom(t, 1) && HasListedNotes(t)
}

func isListedFrom(t *table.Table, first int) bool {
	return t.Options.Kind == "" && t.Options.Separator == "" &&
		!slices.ContainsFunc(t.Columns[first].Texts, func(text string) bool { return text != "yes" && text != "no" })
}

// HasListedNotes holds if a column is the note attribute of a model, which leaves no doubt that the table is a listing.
func HasListedNotes(t *table.Table) bool {
	return slices.ContainsFunc(t.Columns, func(c table.Column) bool { return isListedNote(&c) })
}

func isListedNote(c *table.Column) bool {
	return strings.Contains(c.Name, " note") && slices.Contains(c.Texts, noNote)
}

// IsGuessed holds if the owner has had no say in what the column's cells mean.
func (c *Column) IsGuessed() bool {
	g := c.Given
	return g.As == "" && impliedRole(g) == "" &&
		g.Spelling == "" && g.Notes == "" && g.Absent == nil && g.Merge == nil && g.Rare == 0 && g.UnknownCells == nil && c.unknownPolicy() == knowledge.KeepUnknown
}

// Merges holds if the column takes several texts for one.
func (c *Column) Merges() bool { return c.Classes < len(c.cells) }

// IsAsListed holds if listing the column's variables would give the column again.
func (c *Column) IsAsListed() bool {
	if c.Note != nil || c.Merges() || isListedNote(&c.Table.Columns[c.Index]) {
		return false
	}
	for text, listed := range c.texts() {
		if c.Value == nil && (c.Items != nil || listed != "yes" && listed != "no") ||
			c.Value != nil && c.Value.Domain.Values[c.Value.Codes[text]].String() != listed {
			return false
		}
	}
	return true
}

// AsListed reads the column again as one attribute, whose values are the cells as they stand.
func (c *Column) AsListed() (*Column, error) {
	source := c.Source
	for _, kind := range []knowledge.Type{knowledge.Int, knowledge.Decimal} {
		source.Given, source.trial = knowledge.Column{Type: kind}, true
		if numbers, err := Read(source); err == nil && numbers.IsAsListed() && slices.ContainsFunc(numbers.Value.Domain.Values, value.Value.IsNumber) {
			return numbers, nil
		}
	}
	source.Given = knowledge.Column{Type: knowledge.Text, Spelling: knowledge.ExactSpelling, UnknownCells: []string{}}
	for _, null := range []string{unknownValue, noNote} {
		if slices.Contains(c.texts(), null) {
			source.Given.NullValue = &null
		}
	}
	c, err := Read(source)
	if err == nil {
		c.say("The table looks listed from a model, so its cells are taken as they stand.")
	}
	return c, err
}
