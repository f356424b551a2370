package match

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// fold ties an attribute to the features that state it on the other side: one for each value, or one for yes.
type fold struct {
	attribute afm.AttributeID
	values    *values
	// holder is present where the attribute has a value. It may be NoFeature.
	holder  afm.FeatureID
	options []option
	// strays marks the options that stand for a value which the attribute has not.
	strays map[afm.FeatureID]bool
	// none is the value where no option is present. So is the null, unless it has an option.
	none   value.Value
	isFlag bool
}

type option struct {
	feature afm.FeatureID
	value   value.Value
}

// candidate is a feature that seems to stand for a value.
type candidate struct {
	option
	unit string
	// sure is set if its name, a constant or its source says so, and not just its place.
	sure bool
}

func (v *View) foldAttributes() {
	other := v.other
	var left []afm.AttributeID
	p := v.newPairer(len(v.pairs), len(other.twins))
	for id := range v.pairs {
		if p.taken[0][id] = v.pairs[id] != nil; !p.taken[0][id] {
			left = append(left, afm.AttributeID(id))
		}
	}
	if len(left) == 0 {
		return
	}
	other.markTaken(p)
	type holder struct {
		feature afm.FeatureID
		level   level
	}
	holders := map[afm.AttributeID]holder{}
	p.pair = func(a, b int, l level) { holders[afm.AttributeID(a)] = holder{afm.FeatureID(b), l} }
	p.by(exactly, v.asHeader, other.asColumn)
	if legal := v.spelled.Legal; legal != nil {
		p.by(asSpelled, func(id int) []string { return []string{legal(v.model.Attributes[id].Name)} }, other.asColumn)
	}
	for _, l := range looseLevels {
		p.by(l, v.asHeader, other.asColumn)
	}
	var folds []*fold
	byColumn := other.valuesByColumn()
	for _, id := range left {
		f := &fold{attribute: id, values: v.valuesOf(id), holder: afm.NoFeature, strays: map[afm.FeatureID]bool{}}
		if h, found := holders[id]; found {
			f.holder, other.foldOf[h.feature] = h.feature, f
		}
		folds = append(folds, f)
	}
	for _, f := range folds {
		v.foldSpelled(f)
	}
	unclaimed := make([][]candidate, len(folds))
	for i, f := range folds {
		unclaimed[i] = v.foldCandidates(f, v.candidates(f, byColumn))
	}
	v.foldByName(folds)
	for i, f := range folds {
		if v.finishFold(f, unclaimed[i]) {
			v.folds[f.attribute] = f
		}
		if h, found := holders[f.attribute]; found {
			v.noteLoose("", v.model.Attributes[f.attribute].Name, other.featureName(int(h.feature)), h.level)
		}
	}
}

func (v *View) markTaken(p *pairer) {
	for id := range v.twins {
		p.taken[1][id] = id == int(afm.Root) || !v.isFree(afm.FeatureID(id))
	}
}

// asColumn offers a feature as the one of a whole column.
func (v *View) asColumn(id int) []string {
	switch source := v.model.Features[id].Source; {
	case source.Value != "":
		return nil
	case source.Known():
		return []string{source.Column, v.featureName(id)}
	}
	return v.byFeatureName(id)
}

// valuesByColumn lists, by a column's loose key, the features that have it as their source or as a qualifier.
func (v *View) valuesByColumn() map[string][]afm.FeatureID {
	features := map[string][]afm.FeatureID{}
	for i, feature := range v.model.Features {
		column := feature.Source.Column
		if at := strings.IndexAny(feature.Name, "=:"); feature.Source.Value == "" {
			column = feature.Name[:max(at, 0)]
		}
		if id := afm.FeatureID(i); column != "" && v.isFree(id) {
			key := loosely.key(column)
			features[key] = append(features[key], id)
		}
	}
	return features
}

func (v *View) addOption(f *fold, feature afm.FeatureID, val value.Value) {
	f.options, v.other.foldOf[feature] = append(f.options, option{feature, val}), f
}

// shows gives the value of a feature's constant that is named as the attribute is.
func shows(feature afm.Feature, attribute string) (afm.Constant, bool) {
	at := slices.IndexFunc(feature.Constants, func(c afm.Constant) bool { return c.Name == attribute && !c.Value.IsNone() })
	if at < 0 {
		return afm.Constant{}, false
	}
	return feature.Constants[at], true
}

// foldSpelled takes the features that are named as the other side's format would respell the values.
func (v *View) foldSpelled(f *fold) {
	name := v.model.Attributes[f.attribute].Name
	for _, val := range f.values.listed {
		spelled := v.spelled.Attributes[name].Features[val]
		id, found := v.other.index.FeatureNamed[spelled]
		if !found || spelled == "" || spelled == name+"="+val.String() || !v.other.isFree(id) {
			continue
		}
		if constant, has := shows(v.other.model.Features[id], name); !has || constant.Value == val {
			v.addOption(f, id, val)
			v.noteLoose(name, val.String(), spelled, asSpelled)
		}
	}
}

func (v *View) candidates(f *fold, byColumn map[string][]afm.FeatureID) (found []candidate) {
	other, attribute := v.other, v.model.Attributes[f.attribute]
	var features []afm.FeatureID
	qualifiers := v.asHeader(int(f.attribute))
	for _, header := range qualifiers {
		features = append(features, byColumn[loosely.key(header)]...)
	}
	if f.holder != afm.NoFeature {
		features, qualifiers = append(features, other.index.Children[f.holder]...), append(qualifiers, other.featureName(int(f.holder)))
	}
	slices.Sort(features)
	for _, id := range slices.Compact(features) {
		feature := other.model.Features[id]
		if !other.isFree(id) || id == afm.Root {
			continue
		}
		text, sure := feature.Source.Value, feature.Source.Value != ""
		for i := 0; !sure && i < len(qualifiers); i++ {
			text, sure = unqualified(feature.Name, qualifiers[i])
		}
		c := candidate{option: option{id, value.Text(text)}, sure: sure}
		if number, isNumber := value.ParseNumber(text); isNumber && !f.values.set[c.value] {
			c.value = number
		}
		// A tool computes with the constant, but a person reads the name. Where they disagree, neither counts.
		if constant, has := shows(feature, attribute.Name); has && constant.Value.IsNumber() {
			if c.unit, c.sure = constant.Unit, true; c.value.IsNumber() && c.value != constant.Value {
				c.value = value.Text(text + " or " + constant.Value.String())
			} else {
				c.value = constant.Value
			}
		} else if has && sure && constant.Value.String() != text {
			c.value = value.Text(text + " or " + constant.Value.String())
		}
		found = append(found, c)
	}
	return found
}

// foldCandidates gives the attribute's values to the candidates that fit them, and returns the others.
func (v *View) foldCandidates(f *fold, candidates []candidate) (left []candidate) {
	var domain value.Domain
	seen := map[value.Value]bool{}
	for _, c := range candidates {
		if !seen[c.value] {
			seen[c.value], domain.Values = true, append(domain.Values, c.value)
		}
		if c.unit != "" {
			domain.Unit = c.unit
		}
	}
	free := f.values.Domain
	free.Values, free.Null = f.freeValues(), value.Value{}
	_, back := v.convert(v.model.Attributes[f.attribute].Name, newValues(free, false), newValues(domain, false))
	for _, c := range candidates {
		if val, matched := back.values[c.value]; matched && seen[c.value] {
			seen[c.value] = false
			v.addOption(f, c.feature, val)
		} else {
			left = append(left, c)
		}
	}
	return left
}

// freeValues lists the values that have no option yet.
func (f *fold) freeValues() []value.Value {
	taken := map[value.Value]bool{{}: true}
	for _, o := range f.options {
		taken[o.value] = true
	}
	return slices.DeleteFunc(slices.Clone(f.values.listed), func(v value.Value) bool { return taken[v] })
}

// foldByName looks anywhere in the tree for features such as Range_40, and then for those named by a value alone.
func (v *View) foldByName(folds []*fold) {
	type wanted struct {
		fold  *fold
		value value.Value
	}
	var all []wanted
	for _, f := range folds {
		for _, val := range f.freeValues() {
			all = append(all, wanted{f, val})
		}
	}
	name := func(i int) string { return v.model.Attributes[all[i].fold.attribute].Name }
	p := v.newPairer(len(all), len(v.other.twins))
	v.other.markTaken(p)
	p.allowed = func(a, b int) bool {
		feature := v.other.model.Features[b]
		constant, has := shows(feature, name(a))
		return !feature.Source.Known() && (!has || constant.Value == all[a].value && constant.Unit == all[a].fold.values.Unit)
	}
	p.pair = func(a, b int, l level) {
		v.addOption(all[a].fold, afm.FeatureID(b), all[a].value)
		v.noteLoose(name(a), all[a].value.String(), v.other.featureName(b), l)
	}
	qualified := func(i int) []string { return []string{name(i) + " " + all[i].value.String()} }
	bare := func(i int) []string { return []string{all[i].value.String()} }
	for _, of := range []names{qualified, bare} {
		for _, l := range []level{exactly, loosely, underscored} {
			p.by(l, of, v.other.byFeatureName)
		}
	}
}

// finishFold reports whether the attribute has turned out to be features at all.
func (v *View) finishFold(f *fold, unclaimed []candidate) bool {
	for _, c := range unclaimed {
		if c.sure && v.other.isFree(c.feature) {
			v.addOption(f, c.feature, f.values.outside(c.value, c.unit))
			f.strays[c.feature] = true
		}
	}
	if len(f.options) == 0 && f.holder != afm.NoFeature {
		answers := f.candidateAnswers()
		at := slices.IndexFunc(answers, isYes)
		// A yes/no column that has turned into amounts is another column.
		if at < 0 && v.isTable && v.model.Attributes[f.attribute].Domain.Unit != "" {
			v.other.foldOf[f.holder] = nil
			return false
		}
		if at < 0 {
			at, answers, f.strays[f.holder] = 0, []value.Value{f.values.outside(value.Text("yes"), "")}, true
		}
		f.options, f.isFlag = []option{{f.holder, answers[at]}}, true
	}
	f.chooseNone()
	return len(f.options) > 0
}

// candidateAnswers are the values without an option, and those of a range that may be a yes or a no.
func (f *fold) candidateAnswers() []value.Value {
	answers := f.freeValues()
	for _, v := range []value.Value{value.Int(0), value.Int(1)} {
		if f.values.has(v) && !f.values.set[v] && !slices.ContainsFunc(f.options, func(o option) bool { return o.value == v }) {
			answers = append(answers, v)
		}
	}
	return answers
}

func isYes(v value.Value) bool { return v == value.Int(1) || answerOf(v) == yes }

func (f *fold) chooseNone() {
	free := f.candidateAnswers()
	// A table's null is what its empty cells hold. A model's is only for when the feature is absent.
	if !f.values.optional && slices.Contains(free, f.values.Null) {
		f.none = f.values.Null
		return
	}
	at := slices.IndexFunc(free, func(v value.Value) bool {
		return answerOf(v) == nothing || v == value.Int(0) || f.isFlag && lexicon.Mean(strings.ToLower(v.String())) == lexicon.WeakNo
	})
	switch {
	case at >= 0:
		f.none = free[at]
	case slices.Contains(free, f.values.Null):
		f.none = f.values.Null
	}
}

// meansNone reports whether no feature is present for a value.
func (f *fold) meansNone(v value.Value) bool {
	return v == f.none || v == f.values.Null && !slices.ContainsFunc(f.options, func(o option) bool { return o.value == v })
}
