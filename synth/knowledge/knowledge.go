// Package knowledge holds what a table's owner decides about it, and the YAML form of that.
package knowledge

import (
	"maps"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

// version is the newest form of the file that this package reads, and the one that it writes.
const version = 1

// Knowledge picks one of the many models that fit a table. What it leaves out is guessed.
// A nil *Knowledge decides nothing.
type Knowledge struct {
	Root  string
	Table table.Options
	// Unknown holds for each column that does not say otherwise.
	Unknown Unknown
	// Columns is keyed by header. The entry that places an attribute is keyed by the attribute's
	// name, which is a header too unless the attribute holds a column's notes.
	// A key that is no header may have wildcards: see [Matches].
	Columns map[string]Column
	// Parents maps a feature to its parent.
	Parents map[string]string
	// Groups are preferred to any that overlap them.
	Groups [][]string
	// Gather says whether siblings that share a leading phrase get an abstract parent.
	Gather *bool
	// Headings maps a heading to the columns, or the other headings, that stand below it.
	Headings map[string][]string
	// Names maps a feature or an attribute to the name that it gets. Other keys may use either.
	Names map[string]string
	// Descriptions are by the name of a feature or an attribute.
	Descriptions map[string]string
	// Diagram says how much of what holds in the table the diagram states.
	Diagram Diagram
	// Rules are the owner's own. They must hold in every row, and are kept under any diagram.
	Rules []string
	// Strike names what the diagram must not state.
	Strike Strike

	file   string
	places map[entry]problem.Place
}

// Diagram is a kind of diagram.
type Diagram string

// The kinds of diagram. The default is MaximalDiagram.
const (
	MaximalDiagram Diagram = "maximal" // all that is true of the rows
	LeanDiagram    Diagram = "lean"    // what the rows give evidence for
)

// ParseDiagram reads "maximal" or "lean".
func ParseDiagram(word string) (Diagram, error) {
	return oneOf(problem.Place{}, "diagram", word, MaximalDiagram, LeanDiagram)
}

// Strike lists rules and groups that are true of the rows, but that the owner takes for chance.
type Strike struct {
	Rules  []string
	Groups [][]string
}

// entry is the path to a key of the file, from the top level down.
type entry struct{ section, name, key string }

// Clone returns a copy that shares nothing that can be changed. The copy of nil is empty, not nil.
func (k *Knowledge) Clone() *Knowledge {
	clone := &Knowledge{}
	if k != nil {
		*clone = *k
	}
	columns, parents := make(map[string]Column, len(clone.Columns)), map[string]string{}
	for name, column := range clone.Columns {
		columns[name] = column.clone()
	}
	maps.Copy(parents, clone.Parents)
	clone.Columns, clone.Parents = columns, parents
	clone.Groups, clone.Gather = cloneLists(clone.Groups), clonePointer(clone.Gather)
	clone.places = maps.Clone(clone.places)
	clone.Headings, clone.Names, clone.Descriptions = cloneListMap(clone.Headings), maps.Clone(clone.Names), maps.Clone(clone.Descriptions)
	clone.Rules, clone.Strike = slices.Clone(clone.Rules), Strike{slices.Clone(clone.Strike.Rules), cloneLists(clone.Strike.Groups)}
	clone.Table.JoinWith = slices.Clone(clone.Table.JoinWith)
	return clone
}

// RootPlace says where the root is named. Like the other places, it has no line
// if the decision was not read from a file.
func (k *Knowledge) RootPlace() problem.Place { return k.place(entry{section: "root"}) }

// ParentPlace says where a feature is given its parent.
func (k *Knowledge) ParentPlace(child string) problem.Place {
	return k.place(entry{section: "parents", name: child})
}

// GroupPlace says where Groups[index] stands.
func (k *Knowledge) GroupPlace(index int) problem.Place {
	return k.place(entry{section: "groups", name: strconv.Itoa(index)})
}

// HeadingPlace says where a heading is given its columns.
func (k *Knowledge) HeadingPlace(heading string) problem.Place {
	return k.place(entry{section: "headings", name: heading})
}

// NamePlace says where a feature or an attribute is given another name.
func (k *Knowledge) NamePlace(name string) problem.Place {
	return k.place(entry{section: "names", name: name})
}

// DescriptionPlace says where a feature or an attribute is described.
func (k *Knowledge) DescriptionPlace(name string) problem.Place {
	return k.place(entry{section: "descriptions", name: name})
}

// RulePlace says where Rules[index] stands.
func (k *Knowledge) RulePlace(index int) problem.Place {
	return k.place(entry{section: "rules", name: strconv.Itoa(index)})
}

// StruckRulePlace says where Strike.Rules[index] stands.
func (k *Knowledge) StruckRulePlace(index int) problem.Place {
	return k.place(entry{section: "strike rules", name: strconv.Itoa(index)})
}

// StruckGroupPlace says where Strike.Groups[index] stands.
func (k *Knowledge) StruckGroupPlace(index int) problem.Place {
	return k.place(entry{section: "strike groups", name: strconv.Itoa(index)})
}

// ColumnPlace says where a column's key, such as "place", stands, or else where the column does.
func (k *Knowledge) ColumnPlace(column, key string) problem.Place {
	if place := k.place(entry{"columns", column, key}); place.Line > 0 {
		return place
	}
	return k.place(entry{section: "columns", name: column})
}

func (k *Knowledge) place(at entry) problem.Place {
	if k == nil {
		return problem.Place{}
	}
	if place, known := k.places[at]; known {
		return place
	}
	return problem.Place{File: k.file}
}

func cloneLists(lists [][]string) [][]string {
	lists = slices.Clone(lists)
	for i, list := range lists {
		lists[i] = slices.Clone(list)
	}
	return lists
}

func cloneListMap(lists map[string][]string) map[string][]string {
	lists = maps.Clone(lists)
	for name, list := range lists {
		lists[name] = slices.Clone(list)
	}
	return lists
}

func clonePointer[T any](pointer *T) *T {
	if pointer == nil {
		return nil
	}
	return new(*pointer)
}
