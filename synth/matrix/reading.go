package matrix

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// Reading is how one of the table's columns was read.
type Reading struct {
	Name string
	// Column has the decisions: As, Type, Unit and so on. Place and Bounds are left to Matrix.Knowledge.
	knowledge.Column
	// Doubts are the guesses that the table left open, each with the way to change it.
	Doubts []string

	column *column.Column
	// reason is why the column was taken for a name or a label.
	reason string
}

// Evidence gives the grounds for the reading, in sentences.
func (r Reading) Evidence() []string {
	if r.reason != "" {
		return []string{r.reason}
	}
	return r.column.Evidence()
}

// Misfits lists the distinct cells that did not fit the reading.
func (r Reading) Misfits() []string { return r.column.Misfits() }

// Others lists the other roles that the cells allow.
func (r Reading) Others() []knowledge.Role {
	return slices.DeleteFunc(r.column.Roles(), func(role knowledge.Role) bool { return role == r.As })
}

// Knowledge is what Build was given, with every decision on the columns spelled out.
// Given to table.Read and Build, it yields the same matrix.
func (m *Matrix) Knowledge() *knowledge.Knowledge {
	k := m.given.Clone()
	k.Root = m.Features[0].Name
	if m.Table == nil {
		return k
	}
	k.Table = m.Table.Options
	given := k.Columns
	k.Columns = make(map[string]knowledge.Column, len(m.Readings))
	for _, reading := range m.Readings {
		k.Columns[reading.Name] = reading.Column
	}
	for _, a := range m.Attributes {
		entry := k.Columns[a.Name]
		entry.Place, entry.Bounds = given[a.Name].Place, given[a.Name].Bounds
		if entry.Bounds == nil {
			entry.Bounds = &knowledge.Bounds{}
			for _, bound := range a.Bounds {
				entry.Bounds.Values = append(entry.Bounds.Values, bound.String())
			}
		}
		k.Columns[a.Name] = entry
	}
	return k.Clone()
}

// Explain writes k, or with nil the matrix's own knowledge, as a file with the grounds for each reading.
func (m *Matrix) Explain(k *knowledge.Knowledge) []byte {
	if k == nil {
		k = m.Knowledge()
	}
	if m.Table == nil {
		return k.Marshal()
	}
	comments := knowledge.Comments{Top: append([]string{
		fmt.Sprintf("%s: %s, %s.", m.Table.File, english.Count(m.Table.Rows, "product"), english.Count(m.Rows, "configuration")),
		"Change what is read wrongly, and pass this file with -k. What you delete is guessed again.",
		"A column is read as: feature, choice, set, attribute, identifier or ignore.",
	}, m.Table.Notes...)}
	notes := map[int]string{}
	for _, a := range m.Attributes {
		if a.Note {
			notes[a.Column] = a.Name
		}
	}
	for i, reading := range m.Readings {
		comments.Columns = append(comments.Columns, knowledge.ColumnComment{Name: reading.Name, Paragraphs: reading.paragraphs(notes[i])})
		if notes[i] != "" {
			comments.Columns = append(comments.Columns, knowledge.ColumnComment{Name: notes[i]})
		}
	}
	return k.MarshalCommented(comments)
}

func (r Reading) paragraphs(note string) []string {
	var paragraphs []string
	if evidence := r.Evidence(); len(evidence) > 0 {
		paragraphs = append(paragraphs, strings.Join(evidence, " "))
	}
	if r.column.Has != nil && !slices.Contains(r.column.Has, true) {
		paragraphs = append(paragraphs, "No product has this feature, so the model leaves it out.")
	}
	if r.As == knowledge.Attribute && r.Misfits() != nil {
		paragraphs = append(paragraphs, "Did not fit, and so have no value: "+r.column.MisfitTally()+".")
	}
	if note != "" {
		paragraphs = append(paragraphs, fmt.Sprintf("The attribute %q tells such cells from the plain ones.", note))
	}
	for _, doubt := range slices.Concat(r.Doubts, messages(r.column.Warnings)) {
		paragraphs = append(paragraphs, "CHECK: "+doubt+".")
	}
	return paragraphs
}
