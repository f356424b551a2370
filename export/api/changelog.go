package api

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/api/internal/revise"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Changelog says how a model differs from an earlier one. Φ has no part in it: the products stand for that.
type Changelog struct {
	// Added and Removed name features and attributes.
	Added   []string `json:"added"`
	Removed []string `json:"removed"`
	// Renamed gives their names, Moved their parents, and Changed whether a feature is mandatory or what values an attribute has.
	Renamed []Change `json:"renamed"`
	Moved   []Change `json:"moved"`
	Changed []Change `json:"changed"`
	// Groups are named by their parents. One that is new has no From, and one that is gone no To.
	Groups       []Change `json:"groups"`
	RulesAdded   []string `json:"rules_added"`
	RulesRemoved []string `json:"rules_removed"`
	// ProductsAdded and ProductsRemoved name products, or describe those with no known name by their values.
	ProductsAdded   []string `json:"products_added"`
	ProductsRemoved []string `json:"products_removed"`
}

// Change is what something was, and what it is now.
type Change struct {
	Name string `json:"name"`
	From string `json:"from"`
	To   string `json:"to"`
}

// version is a model, and its view of a matching with another.
type version struct {
	*afm.Model
	*match.View
	// renamed pairs further features, which the matching has not.
	renamed map[afm.FeatureID]afm.FeatureID
}

func newChangelog(before, after version) Changelog {
	log := Changelog{Added: after.unmatched(), Removed: before.unmatched(), Renamed: []Change{}, Moved: []Change{}, Changed: []Change{},
		ProductsAdded: []string{}, ProductsRemoved: []string{}}
	log.compareFeatures(before, after)
	log.compareAttributes(before, after)
	log.Groups = orEmpty(groupChanges(before, after))
	// Rules are known by their fingerprints under the later names.
	renamed := before.namedAs(after)
	log.RulesAdded, log.RulesRemoved = rulesOnlyIn(after.Model, after.namedAs(version{}), renamed), rulesOnlyIn(before.Model, renamed, after.namedAs(version{}))
	return log
}

func (v version) unmatched() []string {
	names := []string{}
	features, attributes := v.Unmatched()
	for _, id := range features {
		if v.twin(id) == afm.NoFeature {
			names = append(names, v.Features[id].Name)
		}
	}
	for _, id := range attributes {
		names = append(names, v.Attributes[id].Name)
	}
	return names
}

// twin is the same feature in the other version. Roots that match nothing stand for each other.
func (v version) twin(id afm.FeatureID) afm.FeatureID {
	if twin, found := v.renamed[id]; found {
		return twin
	}
	twin, found := v.Feature(id)
	if !found && id == afm.Root {
		return afm.Root
	}
	return twin
}

func (log *Changelog) compareFeatures(before, after version) {
	indexes := [2]*afm.Index{before.Index(), after.Index()}
	for i, old := range before.Features {
		id := before.twin(afm.FeatureID(i))
		if id == afm.NoFeature {
			continue
		}
		now := after.Features[id]
		if now.Name != old.Name {
			log.Renamed = append(log.Renamed, Change{now.Name, old.Name, now.Name})
		}
		if old.Parent == afm.NoFeature || now.Parent == afm.NoFeature {
			continue
		}
		if before.twin(old.Parent) != now.Parent {
			log.Moved = append(log.Moved, Change{now.Name, before.Features[old.Parent].Name, after.Features[now.Parent].Name})
		}
		edge := func(feature afm.Feature, group int) string {
			switch {
			case feature.Mandatory:
				return "mandatory"
			case group >= 0:
				return "in a group"
			}
			return "optional"
		}
		if old.Mandatory != now.Mandatory {
			log.Changed = append(log.Changed, Change{now.Name, edge(old, indexes[0].GroupOf[i]), edge(now, indexes[1].GroupOf[id])})
		}
	}
}

func (log *Changelog) compareAttributes(before, after version) {
	for i, old := range before.Attributes {
		id, found := before.Attribute(afm.AttributeID(i))
		if !found {
			continue
		}
		now := after.Attributes[id]
		if now.Name != old.Name {
			log.Renamed = append(log.Renamed, Change{now.Name, old.Name, now.Name})
		}
		if before.twin(old.Feature) != now.Feature {
			log.Moved = append(log.Moved, Change{now.Name, before.Features[old.Feature].Name, after.Features[now.Feature].Name})
		}
		from, to := valuesText(before.OwnValues(afm.AttributeID(i)), old.Domain, now.Domain), valuesText(after.OwnValues(id), now.Domain, old.Domain)
		if from+to != "" {
			log.Changed = append(log.Changed, Change{now.Name, from, to})
		}
	}
}

// mostValues keeps a change to one line.
const mostValues = 8

// valuesText words the values and the ranges that only one of two domains has.
func valuesText(own []value.Value, domain, other value.Domain) string {
	var parts []string
	for _, v := range own {
		parts = append(parts, parse.Literal(v))
	}
	if !slices.Equal(domain.Ranges, other.Ranges) || domain.Unit != other.Unit {
		for _, r := range domain.Ranges {
			parts = append(parts, fmt.Sprintf("%d..%d", r.Low, r.High))
		}
	}
	if parts == nil {
		return ""
	}
	return strings.TrimSpace(english.Some(parts, mostValues, len(parts), func(text string) string { return text }) + " " + domain.Unit)
}

// groupChanges pairs each group with the one that most of its members are in now. Members that came or went with their features are no change.
func groupChanges(before, after version) (changes []Change) {
	indexes := [2]*afm.Index{before.Index(), after.Index()}
	paired := make([]bool, len(after.Groups))
	shared := func(v version, group afm.Group) []afm.FeatureID {
		return slices.DeleteFunc(slices.Clone(group.Members), func(id afm.FeatureID) bool { return v.twin(id) == afm.NoFeature })
	}
	for _, old := range before.Groups {
		members, votes, best := shared(before, old), map[int]int{}, -1
		for _, id := range members {
			if g := indexes[1].GroupOf[before.twin(id)]; g >= 0 && !paired[g] {
				if votes[g]++; votes[g] > votes[best] {
					best = g
				}
			}
		}
		if best < 0 {
			if len(members) > 0 {
				changes = append(changes, Change{before.Features[old.Parent].Name, groupText(before.Model, old), ""})
			}
			continue
		}
		now := after.Groups[best]
		if paired[best] = true; boundsText(old) != boundsText(now) || votes[best] != len(members) || votes[best] != len(shared(after, now)) {
			changes = append(changes, Change{after.Features[now.Parent].Name, groupText(before.Model, old), groupText(after.Model, now)})
		}
	}
	for g, now := range after.Groups {
		if !paired[g] && len(shared(after, now)) > 0 {
			changes = append(changes, Change{after.Features[now.Parent].Name, "", groupText(after.Model, now)})
		}
	}
	return changes
}

func boundsText(group afm.Group) string {
	if group.Kind() == afm.CardinalityGroup {
		return fmt.Sprintf("[%d..%d]", group.Min, group.Max)
	}
	return string(group.Kind())
}

func groupText(m *afm.Model, group afm.Group) string {
	const mostMembers = 5
	return boundsText(group) + " {" + english.Some(group.Members, mostMembers, len(group.Members), func(id afm.FeatureID) string { return m.Features[id].Name }) + "}"
}

// namedAs copies the model with no sources, and with the other version's names if there is one.
func (v version) namedAs(other version) *afm.Model {
	named := &afm.Model{Constraints: v.Constraints}
	for id, feature := range v.Features {
		if twin := v.twin(afm.FeatureID(id)); other.Model != nil && twin != afm.NoFeature {
			feature.Name = other.Features[twin].Name
		}
		named.AddFeature(afm.Feature{Name: feature.Name})
	}
	for id, attribute := range v.Attributes {
		if twin, found := v.Attribute(afm.AttributeID(id)); other.Model != nil && found {
			attribute.Name = other.Attributes[twin].Name
		}
		named.AddAttribute(afm.Attribute{Name: attribute.Name})
	}
	return named
}

// rulesOnlyIn prints the constraints of a model that the other lacks. ours and theirs are the two under common names.
func rulesOnlyIn(m, ours, theirs *afm.Model) []string {
	known, texts := make(map[uint64]bool, len(theirs.Constraints)), []string{}
	for _, constraint := range theirs.Constraints {
		known[theirs.Fingerprint(constraint.Expr)] = true
	}
	for _, constraint := range m.Constraints {
		// Some formats have no need of a null rule, and the attribute's values tell of a change to it.
		if !known[ours.Fingerprint(constraint.Expr)] && !revise.IsNullRule(m, constraint.Expr) {
			texts = append(texts, parse.Print(m, constraint.Expr))
		}
	}
	return texts
}
