package matrix

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// Omission is a column of which the model has neither a feature nor a value, though it names no products.
type Omission struct {
	Column string `json:"column"`
	// Reason is "ignored" (by the knowledge), "empty", "dead" (no product has it) or "no property" (as a logo is none).
	Reason string `json:"reason"`
}

// LeftOut lists the columns that are left out, in the table's order.
func (m *Matrix) LeftOut() []Omission {
	var omissions []Omission
	for _, r := range m.Readings {
		reason := "empty"
		switch c := r.column; {
		case c.Has != nil && !slices.Contains(c.Has, true):
			reason = "dead"
		case r.As != knowledge.Ignore || r.replaced:
			continue
		case r.reason != "":
			reason = "no property"
		case c.Given.As != "":
			reason = "ignored"
		}
		omissions = append(omissions, Omission{r.Name, reason})
	}
	return omissions
}

// Curation is a change that the knowledge made to a column. A model is exact for the table as curated.
type Curation struct {
	Column string `json:"column"`
	// Key is same_as, split, merge, rare or bins.
	Key string `json:"key"`
	// From became Into. They are columns for the first two keys, and values for the others.
	From []string `json:"from"`
	Into []string `json:"into"`
}

// Curations lists what was merged, split and binned, in the table's order.
func (m *Matrix) Curations() []Curation {
	var all []Curation
	for _, r := range m.Readings {
		add := func(key string, from []string, into ...string) {
			if len(from) > 0 && len(into) > 0 {
				all = append(all, Curation{r.Name, key, from, into})
			}
		}
		add("same_as", r.SameAs, r.Name)
		add("split", []string{r.Name}, r.Split...)
		for _, merge := range r.column.Merged {
			add("merge", merge.Others, merge.Value)
		}
		add("rare", r.column.Rare, column.OtherValue)
		if r.column.Decided.Bins != nil {
			add("bins", []string{r.Name}, r.column.Items...)
		}
	}
	return all
}

// String tells of the change in a line.
func (c Curation) String() string {
	from, into := column.Several(c.From, column.Quote), column.Several(c.Into, column.Quote)
	switch c.Key {
	case "same_as":
		return fmt.Sprintf("%s: joined with %s", c.Column, from)
	case "split":
		return fmt.Sprintf("%s: split into %s", c.Column, into)
	case "bins":
		return fmt.Sprintf("%s: put into the bins %s", c.Column, into)
	}
	return fmt.Sprintf("%s: merged %s into %s", c.Column, from, into)
}
