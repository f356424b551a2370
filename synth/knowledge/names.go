package knowledge

import (
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Matches reports whether a name fits a pattern, in which * stands for any text. Case does not matter.
func Matches(pattern, name string) bool {
	parts, rest := strings.Split(strings.ToLower(pattern), "*"), strings.ToLower(name)
	rest, starts := strings.CutPrefix(rest, parts[0])
	if !starts || len(parts) == 1 {
		return starts && rest == ""
	}
	for _, part := range parts[1 : len(parts)-1] {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			return false
		}
	}
	return strings.HasSuffix(rest, parts[len(parts)-1])
}

// Adopt gives a column's entry those keys of another entry that it lacks, with their places, and returns them.
func (k *Knowledge) Adopt(column, from string) (keys []string) {
	own, isNew := k.Columns[column], k.places[entry{section: "columns", name: column}] == problem.Place{}
	had := own.Keys()
	keys = slices.DeleteFunc(k.Columns[from].Keys(), func(key string) bool { return slices.Contains(had, key) })
	k.Columns[column] = own.Or(k.Columns[from])
	for _, key := range keys {
		k.setPlace(entry{"columns", column, key}, k.ColumnPlace(from, key))
	}
	if isNew {
		k.setPlace(entry{section: "columns", name: column}, k.ColumnPlace(from, ""))
	}
	return keys
}

// Respell puts each name of a feature in the parents, groups, places and descriptions through a function.
func (k *Knowledge) Respell(spell func(name string) string) {
	for section, texts := range map[string]*map[string]string{"parents": &k.Parents, "descriptions": &k.Descriptions} {
		for _, name := range slices.Sorted(maps.Keys(*texts)) {
			if spelled := spell(name); spelled != name {
				k.setPlace(entry{section: section, name: spelled}, k.place(entry{section: section, name: name}))
				(*texts)[spelled] = (*texts)[name]
				delete(*texts, name)
			}
		}
	}
	for child, parent := range k.Parents {
		k.Parents[child] = spell(parent)
	}
	for _, group := range slices.Concat(k.Groups, k.Strike.Groups) {
		for i, member := range group {
			group[i] = spell(member)
		}
	}
	for name, column := range k.Columns {
		if column.Place != "" {
			column.Place = spell(column.Place)
			k.Columns[name] = column
		}
	}
}

func (k *Knowledge) setPlace(at entry, place problem.Place) {
	if place.Line > 0 {
		k.places[at] = place
	}
}
