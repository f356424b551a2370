package famaxml

import (
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostCopies is where a feature's copies give way to a number, which counts the same.
const mostCopies = 1000

// clone counts as FaMa does: each number of occurrences is one configuration, the subtree is not
// repeated, and a mandatory child is present only with exactly one occurrence.
func (r *reader) clone(rel relation, mandatoryBelow []afm.FeatureID) {
	child, counts := rel.children[0], slices.Clone(rel.counts)
	if r.counts[child] = rel.counts; r.folded {
		return
	}
	if counts[0].High == 0 {
		counts = counts[1:]
	}
	counts[0].Low = max(counts[0].Low, 1)
	var once afm.Expr
	if most := counts[len(counts)-1].High; most > mostCopies || r.copies+most > assemble.MaxCopies {
		once = r.AddMultiplicity(child, counts, rel.place)
	} else {
		r.copies += most
		once = r.addCopies(child, counts, rel.place)
	}
	for _, below := range mandatoryBelow {
		r.Model.Features[below].Mandatory = false
		r.Constrain(afm.Iff{Left: below, Right: once}, rel.place)
	}
}

// addCopies gives a feature a leaf for each occurrence, and returns the condition that it occurs once.
func (r *reader) addCopies(feature afm.FeatureID, counts []value.Range, place problem.Place) afm.Expr {
	name, least, most := r.Model.Features[feature].Name, int(counts[0].Low), counts[len(counts)-1].High
	r.AffordCopies(name, most, 1, place)
	r.Warn("clones-copied", place, "%q may occur up to %d times, and is read as numbered copies; as in FaMa, its subtree is not repeated", name, most)
	copies := make([]afm.FeatureID, most)
	for i := range copies {
		var err error
		copies[i], err = r.DeclareKeyless(afm.Feature{Name: name + assemble.CopySuffix(i+1), Parent: feature, Mandatory: i < least}, place)
		r.Fail(err)
	}
	r.Sequence(copies[least:], place)
	for i, above := range counts[1:] {
		r.Constrain(afm.Implies{If: copies[counts[i].High], Then: copies[above.Low-1]}, place)
	}
	return afm.And{feature, afm.Not{X: copies[1]}}
}
