package matrix

import (
	"fmt"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// Suggestion is a curation that the table invites. It changes nothing until the owner takes it.
type Suggestion struct {
	Column string
	// Reason is a sentence.
	Reason string
	// Keys are those to add to the column's entry. There are none if the table has to be mended first.
	Keys knowledge.Column
}

// Suggestions lists twin columns first, and then by column what could be merged, split, binned or left out.
func (m *Matrix) Suggestions() []Suggestion {
	var all []Suggestion
	stays, goes := map[int]bool{}, map[int]bool{}
	for _, twins := range m.Twins() {
		name, other := m.Readings[twins.Column].Name, m.Readings[twins.Other].Name
		s := Suggestion{Column: name, Reason: fmt.Sprintf("It looks like the same column as %q.", other), Keys: knowledge.Column{SameAs: []string{other}}}
		switch {
		case goes[twins.Column] || goes[twins.Other] || stays[twins.Other] || m.Readings[twins.Other].SameAs != nil:
			continue
		case twins.Disagree != nil:
			s.Reason = fmt.Sprintf("It looks like the same column as %q, but they disagree on %s.", other, column.Several(twins.Disagree, m.ProductName))
			s.Keys = knowledge.Column{}
		case stays[twins.Column] && !m.agreesWithAll(all, name, twins.Other):
			continue
		default:
			stays[twins.Column], goes[twins.Other] = true, true
		}
		all = append(all, s)
	}
	for i, r := range m.Readings {
		for _, advice := range pick(goes[i], nil, r.column.Advise()) {
			if !stays[i] || advice.Keys.Split == nil && advice.Keys.As != knowledge.Ignore {
				all = append(all, Suggestion{r.Name, advice.Reason, advice.Keys})
			}
		}
	}
	return all
}

// agreesWithAll reports whether a further twin of a column agrees with those that are suggested for it.
func (m *Matrix) agreesWithAll(suggested []Suggestion, name string, twin int) bool {
	return !slices.ContainsFunc(suggested, func(s Suggestion) bool {
		if s.Column != name || s.Keys.SameAs == nil {
			return false
		}
		_, disagree := column.Join(m.Readings[twin].column.Source, slices.IndexFunc(m.Readings, func(r Reading) bool { return r.Name == s.Keys.SameAs[0] }))
		return disagree != nil
	})
}

// Apply adds the suggestion to a column's entry.
func (s Suggestion) Apply(entry knowledge.Column) knowledge.Column {
	if s.Keys.As == knowledge.Ignore {
		return s.Keys
	}
	keys := s.Keys
	if keys.SameAs != nil {
		keys.SameAs = slices.Concat(entry.SameAs, keys.SameAs)
	}
	if keys.Merge != nil {
		keys.Merge = maps.Clone(keys.Merge)
		for value, others := range entry.Merge {
			keys.Merge[value] = slices.Concat(others, keys.Merge[value])
		}
	}
	return keys.Or(entry)
}
