package afm

import "fmt"

// Source says what in a table a variable was made from. It stays when the variable is renamed.
// The zero Source is that of a variable that no table is known to have given.
type Source struct {
	Column string `json:"column,omitempty"`
	// Value is the cell, or the item of a list, that a feature stands for. It is empty for the column's own variable.
	Value string `json:"value,omitempty"`
	// Note marks the attribute that holds what the column's own variable leaves unsaid.
	Note bool `json:"note,omitempty"`
}

// Known reports whether the variable was made from a column.
func (s Source) Known() bool { return s.Column != "" }

// Qualified is the name that tells the variable from those of all other columns.
func (s Source) Qualified() string {
	switch {
	case s.Note:
		return s.Column + " note"
	case s.Value != "":
		return s.Column + ": " + s.Value
	}
	return s.Column
}

// SourcesChecksum is for a file that has each source beside its variable, to tell when it is [Notes.Reworded].
// It is empty if no variable has a source.
func (m *Model) SourcesChecksum() string {
	var sum uint64
	add := func(s Source) {
		if s.Known() {
			sum += digestOf(0, s.Qualified())
		}
	}
	for _, feature := range m.Features {
		add(feature.Source)
	}
	for _, attribute := range m.Attributes {
		add(attribute.Source)
	}
	if sum == 0 {
		return ""
	}
	return fmt.Sprintf("%08x", uint32(sum))
}
