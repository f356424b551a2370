package assemble

import (
	"strconv"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// longestPath bounds how many ancestors go into a name before it is numbered instead.
const longestPath = 8

// Unknown is the error for a name that is not among the candidates. Kind is, say, "feature".
func Unknown(place problem.Place, kind, name string, candidates []string) *problem.Error {
	err := problem.New(place, "there is no %s named %q", kind, name)
	if nearest := problem.Nearest(name, candidates); nearest != "" {
		return err.Mend("The nearest name is %q.", nearest)
	}
	return err.Mend("Declare it, or remove what refers to it.")
}

// FeatureNames lists the names of the features added so far.
func (b *Builder) FeatureNames() []string {
	names := make([]string, len(b.Model.Features))
	for id, feature := range b.Model.Features {
		names[id] = feature.Name
	}
	return names
}

func (b *Builder) qualifyNames() {
	m := b.Model
	bare := b.FeatureNames()
	features, parents := b.FeatureNames(), make([]afm.FeatureID, len(m.Features))
	for id, feature := range m.Features {
		parents[id] = feature.Parent
	}
	attributes, owners := make([]string, len(m.Attributes)), make([]afm.FeatureID, len(m.Attributes))
	for id, attribute := range m.Attributes {
		attributes[id], owners[id] = attribute.Name, b.attributes[id].owner
	}
	for id, name := range b.qualified(features, parents, bare) {
		m.Features[id].Name = name
	}
	for id, name := range b.qualified(attributes, owners, bare) {
		m.Attributes[id].Name = name
	}
}

// qualified puts the name of one ancestor after another, starting at above, before each name that repeats.
func (b *Builder) qualified(names []string, above []afm.FeatureID, bare []string) []string {
	uses := count(names)
	for round := 0; round < longestPath && len(uses) < len(names); round++ {
		for i, name := range names {
			if uses[name] > 1 && above[i] != afm.NoFeature {
				names[i] = bare[above[i]] + "." + name
				above[i] = b.Model.Features[above[i]].Parent
			}
		}
		uses = count(names)
	}
	serials := map[string]int{}
	for i, name := range names {
		if uses[name] == 1 {
			continue
		}
		serials[name]++
		for serials[name] > 1 && uses[name+"_"+strconv.Itoa(serials[name])] > 0 {
			serials[name]++
		}
		if serials[name] > 1 {
			names[i] = name + "_" + strconv.Itoa(serials[name])
			uses[names[i]] = 1
		}
	}
	return names
}

func count(names []string) map[string]int {
	uses := make(map[string]int, len(names))
	for _, name := range names {
		uses[name]++
	}
	return uses
}
