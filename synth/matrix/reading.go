package matrix

import (
	"cmp"
	"maps"
	"slices"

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
	// replaced marks a column that was split, or made part of another.
	replaced bool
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
	maps.DeleteFunc(k.Columns, func(name string, _ knowledge.Column) bool { return !slices.Contains(m.patterns, name) })
	known := cmp.Or(m.known, k).Columns
	for _, reading := range m.Readings {
		entry := reading.Column
		if reading.replaced {
			entry = knowledge.Column{Split: entry.Split, Separators: pick(entry.Split != nil, reading.column.Given.Separators, nil)}
		}
		// What a wildcard curates stays with the wildcard, where it may be idle in some of the columns.
		if m.adopted[columnKey{reading.Name, "merge"}] != "" {
			entry.Merge = nil
		}
		if m.adopted[columnKey{reading.Name, "rare"}] != "" {
			entry.Rare = 0
		}
		k.Columns[reading.Name] = entry
	}
	for j, name := range m.attributeEntries() {
		entry := k.Columns[name]
		entry.Place, entry.Bounds = known[name].Place, known[name].Bounds
		if entry.Bounds == nil {
			entry.Bounds = &knowledge.Bounds{}
			for _, bound := range m.Attributes[j].Bounds {
				entry.Bounds.Values = append(entry.Bounds.Values, bound.String())
			}
		}
		k.Columns[name] = entry
	}
	return k.Clone()
}
