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
	// value is set if the name is a feature that stands for that value of the attribute.
	value value.Value
}

var unbound = variable{feature: afm.NoFeature, module: afm.NoFeature, attribute: noAttribute}

func (v variable) isBound() bool { return v.feature != afm.NoFeature || v.attribute != noAttribute }

// severalValues is the value of an attribute for which a product selects more than one feature.
var severalValues = value.Text("(several values)")

const kconfigPrefix = "CONFIG_"

// Bind finds the names of some configurations in a model.
func Bind(model *afm.Model, set *configuration.Set) *Binding {
	b := &Binding{Model: model, set: set, index: model.Index()}
	return b.bind(func(name string) (variable, bool) { return b.findSymbol(name), false })
}

// bind asks what each name stands for, or whether it says nothing of the product.
func (b *Binding) bind(find func(name string) (v variable, isIdle bool)) *Binding {
	for at, name := range b.set.Names {
		v, isIdle := find(name)
		b.variables = append(b.variables, v)
		if v.isBound() || isIdle || b.isConstant(name) {
			continue
		}
		b.Unknown = append(b.Unknown, name)
		if slices.ContainsFunc(b.set.Products, func(p *configuration.Product) bool { state, _ := p.State(at); return state >= configuration.Selected }) {
			b.Missed = append(b.Missed, name)
		}
	}
	return b
}

func (b *Binding) findSymbol(name string) variable {
	if v := b.find(name); v.isBound() {
		return v
	}
	return b.find(strings.TrimPrefix(name, kconfigPrefix))
}

func (b *Binding) find(name string) variable {
	v := unbound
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
	// mayHaveValue marks the attributes with a feature for each value, of which some is not ruled out.
	hasValues, mayHaveValue := make([]bool, attributes), make([]bool, attributes)
	for at, v := range b.variables {
		state, text := product.State(at)
		switch {
		case !v.value.IsNone():
			hasValues[v.attribute] = true
			mayHaveValue[v.attribute] = mayHaveValue[v.attribute] || state == configuration.Selected || state == configuration.Undefined
			if state == configuration.Selected && p.FixedValues[v.attribute] {
				p.Values[v.attribute] = severalValues
			} else if state == configuration.Selected {
				p.Values[v.attribute], p.FixedValues[v.attribute] = v.value, true
			}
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
	for id, attribute := range b.Model.Attributes {
		if hasValues[id] && !mayHaveValue[id] {
			p.Values[id], p.FixedValues[id] = attribute.Domain.Null, true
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
