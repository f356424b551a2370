package match

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/configuration"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// pair ties an attribute to one of the other side.
type pair struct {
	twin afm.AttributeID
	*conversion
	// absent is the twin's value while this attribute's feature is absent.
	absent value.Value
}

func (v *View) pairAttributes() {
	other := v.other
	p := v.newPairer(len(v.pairs), len(other.pairs))
	p.pair = func(a, b int, l level) {
		v.noteLoose("", v.model.Attributes[a].Name, other.model.Attributes[b].Name, l)
		v.pairValues(afm.AttributeID(a), afm.AttributeID(b))
	}
	p.by(exactly, v.byAttributeSource, other.byAttributeSource)
	p.by(asSpelled, v.spelledAttribute, other.byAttributeName)
	p.by(asSpelled, v.byAttributeName, other.spelledAttribute)
	p.by(exactly, v.byAttributeName, other.byAttributeName)
	p.by(exactly, v.asHeader, other.asHeader)
	p.by(exactly, v.byTypedName, other.byTypedName)
	for _, l := range looseLevels {
		p.by(l, v.asHeader, other.asHeader)
		p.by(l, v.byBareName, other.byBareName)
	}
}

func (v *View) byAttributeName(id int) []string { return []string{v.model.Attributes[id].Name} }

func (v *View) byAttributeSource(id int) []string {
	return one(v.model.Attributes[id].Source.Qualified())
}

func (v *View) spelledAttribute(id int) []string {
	return one(v.spelled.Attributes[v.model.Attributes[id].Name].Name)
}

// asHeader gives the headers that an attribute's column may have.
func (v *View) asHeader(id int) []string {
	name := v.model.Attributes[id].Name
	if _, clash := v.index.FeatureNamed[name]; clash {
		return append(v.byAttributeSource(id), name+configuration.ValueSuffix, name)
	}
	return append(v.byAttributeSource(id), name)
}

func (v *View) byTypedName(id int) []string {
	if v.isTyped(afm.AttributeID(id)) {
		return v.byFeatureName(int(v.model.Attributes[id].Feature))
	}
	return v.byAttributeName(id)
}

// byBareName drops the unit from a name, or the feature by which a reader has qualified it.
func (v *View) byBareName(id int) []string {
	attribute := v.model.Attributes[id]
	name, _ := unqualified(strings.TrimSuffix(v.byTypedName(id)[0], configuration.ValueSuffix), v.model.Features[attribute.Feature].Name)
	if column, noted := strings.CutSuffix(name, " note"); noted {
		return []string{matrix.WithoutUnit(column) + " note"}
	}
	return []string{matrix.WithoutUnit(name)}
}

// isTyped holds of the attribute that a reader makes of a feature with a type, such as UVL's "Integer RAM".
func (v *View) isTyped(id afm.AttributeID) bool {
	attribute := v.model.Attributes[id]
	return attribute.Name == v.model.Features[attribute.Feature].Name+" value"
}

func (v *View) pairValues(a, b afm.AttributeID) {
	ours, theirs := v.valuesOf(a), v.other.valuesOf(b)
	there, back := v.convert(v.model.Attributes[a].Name, ours, theirs)
	v.pairs[a] = &pair{twin: b, conversion: there, absent: whileAbsent(there, back)}
	v.other.pairs[b] = &pair{twin: a, conversion: back, absent: whileAbsent(back, there)}
}

// whileAbsent tells a null from the same number beside a present feature, where the other side has a null for it.
func whileAbsent(there, back *conversion) value.Value {
	from, to := there.from, there.to
	if _, matched := back.values[to.Null]; from.optional && from.Null.IsNumber() && from.Contains(from.Null) && to.has(to.Null) && !matched {
		back.values[to.Null] = from.Null
		return to.Null
	}
	// A null that only the absent feature has is one more way to say the other's.
	if _, matched := there.values[from.Null]; !matched && from.optional && !from.recorded && !from.Contains(from.Null) && to.has(to.Null) {
		there.values[from.Null] = to.Null
	}
	return there.of(from.Null)
}

func (v *View) unitDifferences() (diagnostics []problem.Diagnostic) {
	for id, p := range v.pairs {
		if p == nil || p.keepsAmounts() {
			continue
		}
		kind, outcome := "units-differ", "which do not convert"
		if p.factor != nil {
			kind, outcome = "units-converted", "so its amounts are converted"
		}
		diagnostics = append(diagnostics, problem.Warn(kind, problem.Place{}, "%q is in %s in %s and in %s in %s, %s",
			v.model.Attributes[id].Name, p.from.Unit, v.name, p.to.Unit, v.other.name, outcome))
	}
	return diagnostics
}

// OwnValues lists the values of a matched attribute that its twin has not.
func (v *View) OwnValues(id afm.AttributeID) []value.Value {
	p := v.pairs[id]
	return slices.DeleteFunc(slices.Clone(p.from.Values), func(val value.Value) bool { return p.to.has(p.of(val)) })
}
