package synth

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// curationIssues offers each of the matrix's suggestions, in its order. The default leaves the column as it is.
func (s stage) curationIssues() []issue {
	var issues []issue
	for _, suggestion := range s.plan.given.Suggestions() {
		keys := suggestion.Keys.String()
		issues = append(issues, issue{
			topic: CurationTopic, subject: suggestion.Column, key: fmt.Sprint(suggestion.Column, suggestion.Keys.Keys(), suggestion.Keys.SameAs),
			text: fmt.Sprintf("Do you want to change column %q? %s", suggestion.Column, suggestion.Reason),
			proposals: func() []proposal {
				proposals := []proposal{{Choice{"no", "it stays as it is"}, func(*knowledge.Knowledge) {}}}
				if suggestion.Keys.Keys() == nil {
					return proposals
				}
				return append(proposals, proposal{Choice{"yes", keys[1 : len(keys)-1]}, func(k *knowledge.Knowledge) {
					k.Columns[suggestion.Column] = suggestion.Apply(k.Columns[suggestion.Column])
				}})
			},
		})
	}
	return issues
}

// describe gives the features their descriptions, and tells of descriptions and names that fit nothing.
// No format describes an attribute, so its description is a line in that of its feature.
func (r *Result) describe(context.Context) error {
	k, model := r.given, r.Model
	if len(k.Descriptions)+len(k.Names) == 0 {
		return nil
	}
	var names []string
	for f, feature := range model.Features {
		names, model.Features[f].Description = append(names, feature.Name), k.Descriptions[feature.Name]
	}
	for _, a := range model.Attributes {
		if names = append(names, a.Name); k.Descriptions[a.Name] != "" {
			addLine(&model.Features[a.Feature], a.Name+": "+k.Descriptions[a.Name])
		}
	}
	warn := func(place problem.Place, key, name string) {
		r.Diagnostics = append(r.Diagnostics, problem.Warn("idle-key", place,
			"%s: the model has no feature or attribute %q (the nearest name is %q)", key, name, problem.Nearest(name, names)))
	}
	for _, name := range slices.Sorted(maps.Keys(k.Names)) {
		if !slices.Contains(names, k.Names[name]) && r.Matrix.CurrentName(name) == name {
			warn(k.NamePlace(name), "names", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(k.Descriptions)) {
		if !slices.Contains(names, name) {
			warn(k.DescriptionPlace(name), "descriptions", name)
		}
	}
	return nil
}

func addLine(feature *afm.Feature, line string) {
	feature.Description = strings.TrimPrefix(feature.Description+"\n"+line, "\n")
}
