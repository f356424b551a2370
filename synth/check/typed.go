package check

import (
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// TableModel is FlatModel with each feature under the one that the table puts it under. In its
// scope, a rule that a person typed can say  Licence = GPL  of a choice.
func TableModel(m *matrix.Matrix) *afm.Model {
	model := FlatModel(m)
	for id := 1; id < len(m.Features); id++ {
		model.Features[id].Parent = afm.FeatureID(m.Features[id].Owner)
	}
	return model
}
