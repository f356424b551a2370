// Package match says which variable is which, between a model and a table or between two models.
// It goes by the columns that variables were made from, and then by their names. What it gives is
// a conjecture, for package reason to prove.
package match

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Side is a model whose variables are to be matched.
type Side struct {
	// Name is what messages call it.
	Name  string
	Model *afm.Model
	// Spell is set for a file with no legend. It says how the file's format would write another
	// model's variables, and may give nil.
	Spell func(*afm.Model) *Spelling
}

// Spelling is how a format writes a model's variables. Its maps are by their names in that model.
type Spelling struct {
	// Legal makes any name one that the format allows. It is nil if the format allows all.
	Legal      func(string) string
	Features   map[string]string
	Attributes map[string]SpelledAttribute
}

// SpelledAttribute is an attribute of that Name with Codes for its values, or else Features for them.
type SpelledAttribute struct {
	Name     string
	Codes    map[value.Value]value.Value
	Features map[value.Value]string
}

// Matching pairs the variables of two sides.
type Matching struct {
	First, Second *View
	// Diagnostics tell of each match that is not plain, and of units that differ.
	Diagnostics []problem.Diagnostic
	// Loose reports that some name or value was matched with another spelling.
	Loose bool
}

// View is a matching as one of its sides sees it.
type View struct {
	name    string
	model   *afm.Model
	index   *afm.Index
	other   *View
	isTable bool
	// universal reports whether all rows of a table have a feature.
	universal func(afm.FeatureID) bool
	// spelled is how the other side's format writes these variables.
	spelled Spelling

	// twins gives each feature that of the other side, or NoFeature.
	twins []afm.FeatureID
	// pairs and folds are by attribute. At most one of them is set for it.
	pairs []*pair
	folds []*fold
	// foldOf gives, by feature, the fold in which it states an attribute of the other side.
	foldOf []*fold
	// defined is filled by Configuration.
	defined *afm.Translation
	// loose lists the matches of this side's variables in which the spelling differs.
	loose []looseMatch
}

type looseMatch struct {
	// of names the attribute if the texts are values.
	of, ours, theirs string
	level            level
}

// Models matches the variables of two models.
func Models(first, second Side) *Matching {
	m := match(newView(first), newView(second), first, second)
	for _, v := range []*View{m.First, m.Second} {
		m.Diagnostics = append(m.Diagnostics, v.acrossKinds()...)
	}
	return m
}

func newView(side Side) *View {
	features, attributes := len(side.Model.Features), len(side.Model.Attributes)
	v := &View{
		name: side.Name, model: side.Model, index: side.Model.Index(),
		twins: make([]afm.FeatureID, features), foldOf: make([]*fold, features), pairs: make([]*pair, attributes), folds: make([]*fold, attributes),
	}
	for id := range v.twins {
		v.twins[id] = afm.NoFeature
	}
	return v
}

func match(a, b *View, first, second Side) *Matching {
	a.other, b.other = b, a
	a.spellAs(second)
	b.spellAs(first)
	a.pairFeatures()
	a.pairAttributes()
	a.foldAttributes()
	b.foldAttributes()
	m := &Matching{First: a, Second: b, Loose: len(a.loose)+len(b.loose) > 0}
	m.reportLoose("name-matched-loosely", "these are taken for the same, though they are spelled differently", func(l level) bool { return l < asSpelled })
	m.reportLoose("name-matched-by-format", "these are taken for the same, as the format cannot spell them and there is no legend", func(l level) bool { return l >= asSpelled })
	m.Diagnostics = append(m.Diagnostics, a.unitDifferences()...)
	return m
}

func (v *View) spellAs(file Side) {
	if file.Spell == nil {
		return
	}
	if spelled := file.Spell(v.model); spelled != nil {
		v.spelled = *spelled
	}
}

func (m *Matching) reportLoose(id, what string, wanted func(level) bool) {
	var matches []string
	for _, v := range []*View{m.First, m.Second} {
		for _, l := range v.loose {
			if v == m.Second {
				l.ours, l.theirs = l.theirs, l.ours
			}
			if text := fmt.Sprintf("%q and %q", l.ours, l.theirs); wanted(l.level) && l.of != "" {
				matches = append(matches, text+" in "+l.of)
			} else if wanted(l.level) {
				matches = append(matches, text)
			}
		}
	}
	if len(matches) > 0 {
		m.Diagnostics = append(m.Diagnostics, problem.Warn(id, problem.Place{}, "in %s and %s, %s: %s", m.First.name, m.Second.name, what, strings.Join(matches, "; ")))
	}
}

func (v *View) noteLoose(of, ours, theirs string, l level) {
	if l != exactly && ours != theirs {
		v.loose = append(v.loose, looseMatch{of, ours, theirs, l})
	}
}

// Feature gives the other side's feature that is the same as one of this side.
func (v *View) Feature(id afm.FeatureID) (afm.FeatureID, bool) {
	return v.twins[id], v.twins[id] != afm.NoFeature
}

// Attribute gives the other side's attribute that is the same as one of this side.
func (v *View) Attribute(id afm.AttributeID) (afm.AttributeID, bool) {
	if v.pairs[id] == nil {
		return 0, false
	}
	return v.pairs[id].twin, true
}

// Unmatched lists the variables, but for the root, that the other side has in no form.
func (v *View) Unmatched() (features []afm.FeatureID, attributes []afm.AttributeID) {
	implied := v.implied()
	for id := afm.FeatureID(1); int(id) < len(v.twins); id++ {
		if f := v.foldOf[id]; v.twins[id] == afm.NoFeature && implied[id] == nil && (f == nil || f.strays[id]) {
			features = append(features, id)
		}
	}
	for id := range afm.AttributeID(len(v.pairs)) {
		if v.pairs[id] == nil && v.folds[id] == nil {
			attributes = append(attributes, id)
		}
	}
	return features, attributes
}

// implied gives, for each column's own feature that the other side lacks, those of its values that it has.
func (v *View) implied() map[afm.FeatureID][]afm.FeatureID {
	// A side that records its columns would have this one if it were the same.
	for id, feature := range v.other.model.Features {
		if !v.isTable && feature.Source.Known() && feature.Source.Value != "" && v.other.twins[id] != afm.NoFeature {
			return nil
		}
	}
	own := map[string]afm.FeatureID{}
	for id, feature := range v.model.Features {
		if feature.Source.Known() && feature.Source.Value == "" && v.isFree(afm.FeatureID(id)) {
			own[feature.Source.Column] = afm.FeatureID(id)
		}
	}
	values := map[afm.FeatureID][]afm.FeatureID{}
	for id, feature := range v.model.Features {
		if holder, lacking := own[feature.Source.Column]; lacking && v.twins[id] != afm.NoFeature {
			values[holder] = append(values[holder], afm.FeatureID(id))
		}
	}
	return values
}

func (v *View) isFree(id afm.FeatureID) bool {
	return v.twins[id] == afm.NoFeature && v.foldOf[id] == nil
}
