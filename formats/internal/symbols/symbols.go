// Package symbols builds a model for a format in which every feature has one key that is unique
// in the file, be it a name or an id.
package symbols

import (
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Table is a model in the making. Its zero value has no Builder until the root is declared.
type Table struct {
	*assemble.Builder
	ids     map[string]afm.FeatureID
	entries []entry
}

// entry holds a feature's two literals, which all constraints share to save an allocation each.
type entry struct {
	key             string
	present, absent afm.Expr
	line            int
}

// Declare adds a feature. The first is the root.
func (t *Table) Declare(key string, feature afm.Feature, place problem.Place) (afm.FeatureID, error) {
	if first, repeated := t.ids[key]; repeated {
		line, name := t.entries[first].line, t.Model.Features[first].Name
		if name != feature.Name {
			return 0, problem.New(place, "the feature %q clashes with %q on line %d: this format knows both as %q",
				feature.Name, name, line, key).Mend("Change one of the two.")
		}
		return 0, problem.New(place, "the feature %q is declared a second time; the first is on line %d", name, line).
			Mend("Rename one of the two.")
	}
	id, err := t.DeclareKeyless(feature, place)
	if err == nil {
		t.ids[key], t.entries[id].key = id, key
	}
	return id, err
}

// DeclareKeyless adds a feature that no constraint can name.
func (t *Table) DeclareKeyless(feature afm.Feature, place problem.Place) (afm.FeatureID, error) {
	id := afm.Root
	if t.Builder == nil {
		feature.Mandatory = false
		t.Builder, t.ids = assemble.New(feature), map[string]afm.FeatureID{}
	} else {
		var err *problem.Error
		if id, err = t.AddFeature(feature); err != nil {
			return 0, assemble.At(place, err)
		}
	}
	t.Locate(id, place)
	t.entries = append(t.entries, entry{present: id, absent: afm.Not{X: id}, line: place.Line})
	return id, nil
}

// Alias gives a feature a second key.
func (t *Table) Alias(key string, id afm.FeatureID) { t.ids[key], t.entries[id].key = id, key }

// Find looks a key up.
func (t *Table) Find(key string) (afm.FeatureID, bool) {
	id, found := t.ids[key]
	return id, found
}

// FindBytes is Find without the cost of making a string.
func (t *Table) FindBytes(key []byte) (afm.FeatureID, bool) {
	id, found := t.ids[string(key)]
	return id, found
}

// Unknown is the error for a key that Find does not know.
func (t *Table) Unknown(place problem.Place, key string) error {
	keys := make([]string, len(t.entries))
	for id, entry := range t.entries {
		keys[id] = entry.key
	}
	return assemble.Unknown(place, "feature", key, keys)
}

// Present is the formula "the feature is present".
func (t *Table) Present(id afm.FeatureID) afm.Expr { return t.entries[id].present }

// Not negates a formula.
func (t *Table) Not(e afm.Expr) afm.Expr {
	if id, plain := e.(afm.FeatureID); plain {
		return t.entries[id].absent
	}
	return afm.Not{X: e}
}
