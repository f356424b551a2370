package revise

import (
	"cmp"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/match"
)

// Follow copies a model whose table has renamed some columns or values. A variable that was named after one takes the
// new name, unless that is taken. One that a person named keeps its name.
func Follow(old *afm.Model, renamings []match.Renaming) *afm.Model {
	model, taken, given := match.Relinked(old, renamings), map[string]bool{}, map[afm.Source]string{}
	for _, feature := range old.Features {
		taken[feature.Name] = true
	}
	for _, attribute := range old.Attributes {
		taken[attribute.Name] = true
	}
	for _, renaming := range renamings {
		given[renaming.Source] = renaming.Table
	}
	follow := func(name *string, was, now afm.Source) {
		if was == now || *name != was.Qualified() && (*name != was.Value || was.Value == now.Value) {
			return
		}
		wanted := cmp.Or(given[now], now.Qualified())
		if taken[wanted] {
			wanted = now.Qualified()
		}
		if !taken[wanted] {
			*name, taken[wanted] = wanted, true
		}
	}
	for id, feature := range old.Features {
		follow(&model.Features[id].Name, feature.Source, model.Features[id].Source)
	}
	for id, attribute := range old.Attributes {
		follow(&model.Attributes[id].Name, attribute.Source, model.Attributes[id].Source)
	}
	return model
}
