package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostLoneValues is how many values an attribute that is a comparison's only variable is tried with.
const mostLoneValues = 1 << 12

// enumeration states a comparison by trying every setting of its variables. Unlike the outcomes of its
// terms, those do not multiply when a variable stands in it more than once.
type enumeration struct {
	l          *lowering
	comparison afm.Compare
	features   []afm.FeatureID
	attributes []afm.AttributeID
	setting    afm.Configuration
}

// enumerate reports false if the settings are too many.
func (l *lowering) enumerate(e afm.Compare) (afm.Expr, bool) {
	n := enumeration{l: l, comparison: e}
	afm.Variables(e, func(id afm.FeatureID) { n.features = append(n.features, id) }, func(id afm.AttributeID) { n.attributes = append(n.attributes, id) })
	n.features, n.attributes = slices.Compact(slices.Sorted(slices.Values(n.features))), slices.Compact(slices.Sorted(slices.Values(n.attributes)))
	most, settings := fewOutcomes, 1<<min(len(n.features), 20)
	if len(n.features) == 0 && len(n.attributes) == 1 {
		switch l.encodings[n.attributes[0]].(type) {
		case *valueFeatures, *codedValues:
			most = mostLoneValues
		}
	}
	for _, id := range n.attributes {
		settings = min(settings, most+1) * (min(l.source.Attributes[id].Domain.Size(), most) + 1)
	}
	if settings > most {
		return nil, false
	}
	if l.scratch.Features == nil {
		l.scratch = afm.Configuration{Features: make([]bool, len(l.source.Features)), Values: make([]value.Value, len(l.source.Attributes))}
	}
	n.setting = l.scratch
	return n.split(n.features, n.attributes), true
}

// split states the comparison over the given variables, with the others as they are set.
func (n *enumeration) split(features []afm.FeatureID, attributes []afm.AttributeID) afm.Expr {
	switch {
	case len(features) > 0:
		id := features[0]
		n.setting.Features[id] = true
		present := n.split(features[1:], attributes)
		n.setting.Features[id] = false
		return choice(n.l.presence(id), present, n.split(features[1:], attributes))
	case len(attributes) == 0:
		return afm.Bool(n.l.source.Holds(n.comparison, n.setting))
	}
	id := attributes[0]
	attribute := n.l.source.Attributes[id]
	var passing []value.Value
	var ways []afm.Expr
	for v := range attribute.Domain.All() {
		n.setting.Values[id] = v
		if rest := n.split(nil, attributes[1:]); rest == afm.Expr(afm.Bool(true)) {
			passing = append(passing, v)
		} else if rest != afm.Expr(afm.Bool(false)) {
			ways = append(ways, afm.AllOf(n.l.translate(afm.Test{Attribute: id, Value: v}, true), rest))
		}
	}
	if len(passing) > 0 {
		ways = append(ways, n.l.encodings[id].in(passing, true))
	}
	if !attribute.Domain.Contains(attribute.Domain.Null) {
		n.setting.Values[id] = attribute.Domain.Null
		ways = append(ways, afm.AllOf(afm.Negate(n.l.presence(attribute.Feature)), n.split(nil, attributes[1:])))
	}
	return afm.AnyOf(ways...)
}

// choice builds "if condition then yes, else no", in fewer words where a branch is constant.
func choice(condition, yes, no afm.Expr) afm.Expr {
	switch holds := afm.Expr(afm.Bool(true)); {
	case yes == holds && no == holds:
		return holds
	case yes == holds:
		return afm.AnyOf(condition, no)
	case no == holds:
		return afm.AnyOf(afm.Negate(condition), yes)
	}
	return afm.AnyOf(afm.AllOf(condition, yes), afm.AllOf(afm.Negate(condition), no))
}
