package matrix

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

// variable is a feature, a dead feature or an attribute, as the names key sees it.
type variable struct {
	name *string
	// column is its header, if it has one, and value is as for a Feature.
	column, value string
	isAttribute   bool
}

func (b *builder) variables() []variable {
	var all []variable
	add := func(name *string, index int, value string, isAttribute bool) {
		v := variable{name: name, value: value, isAttribute: isAttribute}
		if index >= 0 {
			v.column = b.columns[index].Name()
		}
		all = append(all, v)
	}
	for i, f := range b.Features {
		add(&b.Features[i].Name, f.Column, f.Value, false)
	}
	for i, a := range b.Attributes {
		add(&b.Attributes[i].Name, a.Column, "", true)
	}
	for i, f := range b.dead {
		add(&b.Dead[i], f.Column, f.Value, false)
	}
	return all
}

// rename applies the names key. A column's new name carries over to its note, and to its qualified values.
// An entry that fits no variable may be meant for a feature that the synthesiser adds.
func (b *builder) rename(context.Context) error {
	names := b.known.Names
	if len(names) == 0 {
		return nil
	}
	all, living := b.variables(), len(b.Features)+len(b.Attributes)
	if err := b.refuseSharedValues(all[:living]); err != nil {
		return err
	}
	b.entries, b.aliases = b.attributeEntries(), map[string]string{}
	holder := map[string]string{} // by new name, the entry that gave it
	for i, v := range all {
		old, header := *v.name, cmp.Or(names[v.column], v.column)
		spellings := []string{old}
		if rest, derived := strings.CutPrefix(old, v.column); derived && v.column != "" && (v.isAttribute || old != v.value) {
			*v.name = header + rest
			spellings = append(spellings, *v.name)
		}
		if v.value != "" {
			spellings = append(spellings, v.column+": "+v.value, header+": "+v.value)
		}
		entry := pick(*v.name != old, v.column, "")
		if at := slices.IndexFunc(spellings, func(s string) bool { return names[s] != "" && (s == old || s != header) }); at >= 0 {
			entry, *v.name = spellings[at], names[spellings[at]]
		}
		if other, taken := holder[*v.name]; taken && i < living {
			return problem.New(b.known.NamePlace(cmp.Or(entry, other)), "two features or attributes would be named %q", *v.name).
				Mend("Take another name. To make two values one, write merge; for two columns, same_as.")
		}
		holder[*v.name] = entry
		for _, spelling := range spellings {
			if _, earlier := b.aliases[spelling]; !earlier && *v.name != old {
				b.aliases[spelling] = *v.name
			}
		}
	}
	maps.DeleteFunc(b.aliases, func(alias, _ string) bool {
		_, isName := holder[alias]
		return isName
	})
	return nil
}

// refuseSharedValues asks for the qualified name of a value that has one.
func (b *builder) refuseSharedValues(all []variable) error {
	exists, qualified := map[string]bool{}, map[string][]string{}
	for _, v := range all {
		if exists[*v.name] = true; v.value != "" {
			qualified[v.value] = append(qualified[v.value], *v.name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(b.known.Names)) {
		if !exists[name] && qualified[name] != nil {
			return problem.New(b.known.NamePlace(name), "%q is a value, whose feature is named after its column too", name).
				Mend("Write one of: %s.", column.Several(qualified[name], strconv.Quote))
		}
	}
	return nil
}

func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}

// CurrentName gives the name that the knowledge gave a feature or an attribute, or else the name itself.
func (m *Matrix) CurrentName(name string) string { return cmp.Or(m.aliases[name], name) }

// Aliases maps the other names of renamed features and attributes to their current ones.
func (m *Matrix) Aliases() map[string]string { return maps.Clone(m.aliases) }

// Resolve spells k, which m was built with, in m's terms: features go by their current names, and each attribute
// has an entry under its own, with what wildcards say of its place and bounds.
func (m *Matrix) Resolve(k *knowledge.Knowledge) *knowledge.Knowledge {
	k = k.Clone()
	if m.known == nil {
		return k
	}
	entries := m.attributeEntries()
	for j, a := range m.Attributes {
		if _, given := k.Columns[entries[j]]; given && entries[j] != a.Name {
			k.Adopt(a.Name, entries[j])
		}
		if from := m.known.Columns[entries[j]]; from.Place != "" || from.Bounds != nil {
			k.Columns[a.Name] = k.Columns[a.Name].Or(knowledge.Column{Place: from.Place, Bounds: from.Bounds})
		}
	}
	isName := map[string]bool{}
	for _, f := range m.Features {
		isName[f.Name] = true
	}
	for _, a := range m.Attributes {
		isName[a.Name] = true
	}
	k.Respell(func(name string) string {
		if isName[name] {
			return name
		}
		return cmp.Or(m.aliases[name], k.Names[name], name) // the second is for a feature that the synthesiser adds
	})
	m.keepBelowHeadings(k)
	return k
}

// keepBelowHeadings makes a heading of the knowledge the parent, or the place, of its columns that are given no other.
func (m *Matrix) keepBelowHeadings(k *knowledge.Knowledge) {
	for _, f := range m.Features[1:] {
		if m.headings[f.Column] != "" && f.Kind != Option && f.Owner != 0 && k.Parents[f.Name] == "" {
			k.Parents[f.Name] = m.Features[f.Owner].Name
		}
	}
	for _, a := range m.Attributes {
		if m.headings[a.Column] != "" && m.Features[a.Owner].Kind == Header {
			k.Columns[a.Name] = k.Columns[a.Name].Or(knowledge.Column{Place: m.Features[a.Owner].Name})
		}
	}
}

// attributeEntries gives the name that each attribute had before it was renamed.
func (m *Matrix) attributeEntries() []string {
	if m.entries != nil {
		return m.entries
	}
	entries := make([]string, len(m.Attributes))
	for j, a := range m.Attributes {
		entries[j] = a.Name
	}
	return entries
}
