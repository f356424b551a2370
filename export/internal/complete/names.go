package complete

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

const noAttribute afm.AttributeID = -1

// Binding says which variable of a model each name of some configurations is. Tools write the names that the
// model has, so nothing is matched loosely but for Kconfig's prefix.
type Binding struct {
	Model *afm.Model
	// Unknown lists the names that the model lacks, and Missed those of them that some configuration has.
	Unknown, Missed []string

	set       *configuration.Set
	index     *afm.Index
	variables []variable
}

// variable is what a name stands for. module is the feature for a symbol's being a module.
type variable struct {
	feature, module afm.FeatureID
	attribute       afm.AttributeID
}

// Bind finds the names of some configurations in a model.
func Bind(model *afm.Model, set *configuration.Set) *Binding {
	b := &Binding{Model: model, set: set, index: model.Index()}
	for at, name := range set.Names {
		v := b.find(name)
		if v.feature == afm.NoFeature && v.attribute == noAttribute {
			v = b.find(strings.TrimPrefix(name, "CONFIG_"))
		}
		b.variables = append(b.variables, v)
		if v.feature != afm.NoFeature || v.attribute != noAttribute || b.isConstant(name) {
			continue
		}
		b.Unknown = append(b.Unknown, name)
		if slices.ContainsFunc(set.Products, func(p *configuration.Product) bool { state, _ := p.State(at); return state >= configuration.Selected }) {
			b.Missed = append(b.Missed, name)
		}
	}
	return b
}

func (b *Binding) find(name string) variable {
	v := variable{afm.NoFeature, afm.NoFeature, noAttribute}
	if id, found := b.index.FeatureNamed[name]; found {
		v.feature = id
	}
	if id, found := b.index.FeatureNamed[name+configuration.ModuleSuffix]; found {
		v.module = id
	}
	for _, spelling := range []string{strings.TrimSuffix(name, configuration.ValueSuffix), name} {
		if id, found := b.index.AttributeNamed[spelling]; found {
			v.attribute = id
		}
	}
	return v
}

// isConstant holds of a name such as Bell.price. A configuration may give a constant another value, on which nothing depends.
func (b *Binding) isConstant(name string) bool {
	dot := strings.LastIndexByte(name, '.')
	id, found := b.index.FeatureNamed[name[:max(dot, 0)]]
	return found && slices.ContainsFunc(b.Model.Features[id].Constants, func(c afm.Constant) bool { return c.Name == name[dot+1:] })
}

// stated gives what a product says in so many words.
func (b *Binding) stated(product *configuration.Product) reason.Partial {
	features, attributes := len(b.Model.Features), len(b.Model.Attributes)
	p := reason.Partial{
		Configuration: afm.Configuration{Features: make([]bool, features), Values: make([]value.Value, attributes)},
		FixedFeatures: make([]bool, features), FixedValues: make([]bool, attributes),
	}
	for at, v := range b.variables {
		state, text := product.State(at)
		switch {
		case state <= configuration.Undefined:
		case v.attribute != noAttribute && (state >= configuration.Number || v.feature == afm.NoFeature):
			p.Values[v.attribute], p.FixedValues[v.attribute] = valueIn(b.Model.Attributes[v.attribute].Domain, state, text), true
		case state == configuration.Module && v.module != afm.NoFeature:
			p.Features[v.module], p.FixedFeatures[v.module] = true, true
		case v.feature != afm.NoFeature:
			// As in models made from Kconfig, a symbol that has a value is a feature that is present.
			p.Features[v.feature], p.FixedFeatures[v.feature] = state != configuration.Unselected, true
		}
	}
	return p
}

func valueIn(domain value.Domain, state configuration.State, text string) value.Value {
	switch {
	case state == configuration.Unselected && domain.Type == value.BoolType:
		text = "false"
	case state == configuration.Unselected:
		return domain.Null
	case state == configuration.Text && text == "" && !domain.Contains(value.Text("")):
		text = `""` // as a table of configurations has it
	case state == configuration.Selected && domain.Type != value.BoolType:
		text = "yes"
	case state == configuration.Selected:
		text = "true"
	case state == configuration.Module:
		text = "m"
	}
	asText := value.Text(text)
	number, isNumber := value.ParseNumber(text)
	if isNumber && !domain.Contains(asText) && domain.Null != asText || isNumber && state == configuration.Number && domain.Contains(number) {
		return number
	}
	return asText
}
