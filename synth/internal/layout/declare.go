package layout

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/internal/names"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// outsiders maps each name that the knowledge uses as a parent or a place, and that the table lacks,
// to the names of what it holds.
func outsiders(m *matrix.Matrix, k *knowledge.Knowledge, named map[string]int) map[string][]string {
	held := make(map[string][]string)
	add := func(holder, name string) {
		if _, known := named[holder]; !known && holder != "" {
			held[holder] = append(held[holder], name)
		}
	}
	for child, parent := range k.Parents {
		add(parent, child)
	}
	for _, attribute := range m.Attributes {
		add(k.Columns[attribute.Name].Place, attribute.Name)
	}
	maps.DeleteFunc(held, func(name string, _ []string) bool { return isAttribute(m, name) || inTable(m, name) })
	return held
}

// addDeclared adds the abstract features of the knowledge: the names that the table lacks, and that
// have both a parent and something to hold. A slip of the pen seldom has both.
func (o obedience) addDeclared() {
	held := outsiders(o.Matrix, o.k, o.named)
	for _, name := range slices.Sorted(maps.Keys(held)) {
		if _, declared := o.k.Parents[name]; !declared {
			continue
		}
		topic := names.Topic(name)
		gathers := func(child string) bool {
			return len(sharedStart(topic, names.Topic(child))) > 0 || len(sharedStart(topic, names.Noun(child))) > 0 ||
				strings.HasPrefix(name, notesName) || strings.HasPrefix(name, names.Area(child)) && names.Area(child) != ""
		}
		if !slices.ContainsFunc(held[name], gathers) {
			nearest := o.nearest(name)
			if strings.EqualFold(nearest, name) {
				continue
			}
			if isHeading := len(held[name]) > 1 || slices.Contains(slices.Collect(maps.Values(o.k.Names)), name); !isHeading {
				o.Diagnostics = append(o.Diagnostics, problem.Warn("feature-added", o.k.ParentPlace(name),
					"the table has no feature %q, so it was added as an abstract one (the nearest name is %q)", name, nearest))
			}
		}
		o.named[name] = o.addAbstract(name, none, FromKnowledge)
	}
}

// renameAdded applies the names key to the features that the matrix does not have, unless a name is taken.
func (l *Layout) renameAdded(k *knowledge.Knowledge) {
	for f := len(l.Matrix.Features); f < len(l.Features); f++ {
		name := k.Names[l.Features[f].Name]
		if name != "" && !slices.ContainsFunc(l.Features, func(other Feature) bool { return other.Name == name }) {
			l.Features[f].Name = name
		}
	}
}

// declareGathered spells out the gathered features that the knowledge names without declaring them.
// It finds them by laying the matrix out without those entries.
func declareGathered(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (*knowledge.Knowledge, error) {
	if len(k.Parents)+len(k.Columns) == 0 {
		return k, nil
	}
	named := featuresByName(m)
	held := outsiders(m, k, named)
	undeclared := func(name string) bool {
		_, holds := held[name]
		_, hasParent := k.Parents[name]
		_, known := named[name]
		return holds != hasParent && !known
	}
	plain := k.Clone()
	maps.DeleteFunc(plain.Parents, func(child, parent string) bool { return undeclared(child) || undeclared(parent) })
	changed := len(plain.Parents) < len(k.Parents)
	for name, column := range plain.Columns {
		if undeclared(column.Place) {
			column.Place, changed = "", true
			plain.Columns[name] = column
		}
	}
	if !changed {
		return k, nil
	}
	l, err := arrange(ctx, m, plain, options)
	if err != nil {
		// The full knowledge fails too, and with a message about what its owner wrote.
		return k, ctx.Err()
	}
	k = k.Clone()
	for f := len(m.Features); f < len(l.Features); f++ {
		if undeclared(l.Features[f].Name) {
			l.Declare(k, f)
		}
	}
	return k, nil
}

// Declare makes sure that knowledge which names f gets that feature: if f was gathered, it writes down
// f's parent and what f holds, except where k has decided otherwise.
func (l *Layout) Declare(k *knowledge.Knowledge, f int) {
	for ; l.Added(f); f = l.Features[f].Parent {
		for child, feature := range l.Features {
			if _, decided := k.Parents[feature.Name]; !decided && (child == f || feature.Parent == f) {
				k.Parents[feature.Name] = l.Features[feature.Parent].Name
			}
		}
		for a, place := range l.Places {
			if place.Feature == f && k.Columns[l.Matrix.Attributes[a].Name].Place == "" {
				l.SetPlace(k, a, f)
			}
		}
	}
}

// SetPlace writes down that attribute a sits on f.
func (l *Layout) SetPlace(k *knowledge.Knowledge, a, f int) {
	name := l.Matrix.Attributes[a].Name
	column := k.Columns[name]
	column.Place = l.Features[f].Name
	k.Columns[name] = column
}

// Spell writes the whole layout into k. It leaves out only what is never guessed: that a column's
// values stand under it, as one group.
func (l *Layout) Spell(k *knowledge.Knowledge) {
	k.Parents, k.Groups = make(map[string]string, len(l.Features)), nil
	for _, feature := range l.Features[1:] {
		if feature.Kind != matrix.Option || feature.Source != FromTable {
			k.Parents[feature.Name] = l.Features[feature.Parent].Name
		}
	}
	for a, place := range l.Places {
		l.SetPlace(k, a, place.Feature)
	}
	for _, group := range l.Groups {
		if group.Source != FromTable {
			k.Groups = append(k.Groups, l.Names(group.Members))
		}
	}
}
