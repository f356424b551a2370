package phi

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// variable is a feature, with the ranks 0 for absent and 1 for present, or an attribute.
type variable struct {
	size int
	// rows is set for a feature, and codes and scale for an attribute.
	rows  matrix.RowSet
	codes table.Codes
	scale *logic.Scale
	// id is a FeatureID or an AttributeID.
	id int
}

// listVariables gives the features from the top of the tree down, and then the attributes, small domains
// first. It leaves out what the diagram alone fixes: mandatory features and attributes with one value.
func listVariables(m *matrix.Matrix, diagram *afm.Model, scales []*logic.Scale) []*variable {
	var features, attributes []*variable
	for _, id := range diagram.Index().Preorder[1:] {
		if !diagram.Features[id].Mandatory {
			features = append(features, &variable{size: 2, rows: m.Features[id].Rows, id: int(id)})
		}
	}
	for id, scale := range scales {
		if len(scale.Values) > 1 {
			attributes = append(attributes, &variable{size: len(scale.Values), codes: m.Attributes[id].Codes, scale: scale, id: id})
		}
	}
	slices.SortStableFunc(attributes, func(a, b *variable) int { return a.size - b.size })
	return append(features, attributes...)
}

func (v *variable) isFeature() bool { return v.scale == nil }

func (v *variable) rank(row int32) int {
	if v.isFeature() {
		return int(v.rows[row>>6] >> (row & 63) & 1)
	}
	return v.scale.Rank(v.codes.At(int(row)))
}

var featureCells = logic.Singletons(2)

func (v *variable) cells(t *logic.Theory) logic.Cells {
	if v.isFeature() {
		return featureCells
	}
	return t.Cells(v.id)
}

// below is the literal "v is in a cell before this one".
func (v *variable) below(t *logic.Theory, cell int) sat.Lit {
	if v.isFeature() {
		return [...]sat.Lit{sat.False, t.Feature(afm.FeatureID(v.id)).Not(), sat.True}[cell]
	}
	return t.Below(v.id, cell)
}

// inCell is two literals that together say "v is in this cell".
func (v *variable) inCell(t *logic.Theory, cell int) (from, upTo sat.Lit) {
	return v.below(t, cell).Not(), v.below(t, cell+1)
}
