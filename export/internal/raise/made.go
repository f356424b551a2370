package raise

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// authorship marks, among the file's constraints, those that the legend records as made, and those that are Φ.
// Φ comes last, but so does a constraint that a person adds.
func (n *inliner) authorship(raised *afm.Model, base afm.Translation) (made, phi []bool) {
	k := n.link
	traced := &afm.Model{Features: slices.Clone(k.file.Features), Attributes: slices.Clone(k.file.Attributes)}
	for id, r := range k.roles {
		if r == original {
			traced.Features[id].Source = raised.Features[base.Features[id].(afm.FeatureID)].Source
		}
	}
	for id, decoded := range n.decoder.attributes {
		if decoded.note == nil || decoded.note.Constant == nil {
			traced.Attributes[id].Source = raised.Attributes[decoded.id].Source
		}
	}
	isMade, left := traced.MadeIn(k.legend.Made), k.legend.PhiFormulas
	made, phi = make([]bool, len(k.file.Constraints)), make([]bool, len(k.file.Constraints))
	for i, constraint := range slices.Backward(k.file.Constraints) {
		made[i] = !n.consumed[i] && isMade(constraint.Expr)
		if left > 0 && (k.legend.Made == "" || made[i] || n.consumed[i]) {
			phi[i], left = true, left-1
		}
	}
	return made, phi
}

// named gives a table of rows the names of the products that its selectors are named after.
func (k *Link) named(table afm.Expr, selectors []afm.FeatureID) afm.Expr {
	rows, isTable := table.(*afm.Rows)
	if !isTable {
		return table
	}
	names := make([]string, len(selectors))
	for i, id := range selectors {
		name, _ := strings.CutPrefix(k.file.Features[id].Name, "Row")
		if len(name) > 1 && strings.Trim(name[1:], "0123456789_") != "" {
			names[i], rows.Names = name[1:], names
		}
	}
	return rows
}
