package raise

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// raiseNotes keeps the file's notes, and what a person gave to the features that lowering added.
func (k *Link) raiseNotes() afm.Notes {
	notes := k.file.Notes
	statesValue := func(c afm.Constant) bool {
		return slices.ContainsFunc(k.legend.Attributes, func(a legend.Attribute) bool { return a.Name == c.Name })
	}
	for id, f := range k.file.Features {
		if k.roles[id] == original {
			continue
		}
		constants := slices.DeleteFunc(slices.Clone(f.Constants), statesValue)
		properties := slices.DeleteFunc(slices.Clone(f.Properties), func(p afm.Property) bool { return p.Kind == afm.Spelling })
		if f.Hidden || f.Rank > 0 || len(f.Description)+len(f.Comment)+len(properties)+len(constants) > 0 {
			notes.Added = append(slices.Clip(notes.Added), afm.Feature{
				Name: f.Name, Hidden: f.Hidden, Description: f.Description, Constants: constants,
				Comment: f.Comment, Rank: f.Rank, Properties: properties,
			})
		}
	}
	return notes
}
