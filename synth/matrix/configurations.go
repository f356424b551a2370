package matrix

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// declareConfigurations spares a table of configuration files the guesses that a person's table needs: its first
// column names the products, and a value is an attribute's, as it is spelled.
func (b *builder) declareConfigurations(context.Context) error {
	if b.Table.Options.Kind != table.ConfigurationsKind {
		return nil
	}
	if given := b.known.Columns[b.Table.Root()]; given.As == "" {
		b.known.Root = cmp.Or(b.known.Root, b.Table.Root())
	}
	for _, c := range b.Table.Columns {
		given := b.known.Columns[c.Name]
		only := func(holds func(text string) bool) bool {
			return !slices.ContainsFunc(c.Texts, func(text string) bool { return !holds(text) })
		}
		switch {
		case given.As != "" || given.Type != "" || given.Bins != nil || given.Merge != nil:
			continue
		case c.Key:
			given.As = knowledge.Identifier
		case only(func(text string) bool { return text == "yes" || text == "no" }):
			continue
		case only(func(text string) bool { return b.Table.StoresFraction(text) || text == "none" }):
			given.As = knowledge.Attribute
		default:
			given.As, given.Type, given.Spelling, given.UnknownCells = knowledge.Attribute, knowledge.Text, knowledge.ExactSpelling, []string{}
			if slices.Contains(c.Texts, table.NotSet) {
				given.NullValue = cmp.Or(given.NullValue, new(table.NotSet))
			}
		}
		b.known.Columns[c.Name] = given
	}
	return nil
}
