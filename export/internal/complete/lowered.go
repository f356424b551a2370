package complete

import (
	"strings"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Lowering says what the features of a file mean in the model that it was made from. All is by their names in the file.
type Lowering struct {
	// Names has the features that the format spells otherwise.
	Names  map[string]string
	Values map[string]Setting
	// Added marks the other features that the model has not.
	Added map[string]bool
}

// Setting is a value of an attribute.
type Setting struct {
	Attribute string
	Value     value.Value
}

// BindLowered is Bind for configurations of a lowered model, which have features such as "Price=10".
func BindLowered(model *afm.Model, set *configuration.Set, lowering Lowering) *Binding {
	b := &Binding{Model: model, set: set, index: model.Index()}
	// A file may be older than a renaming.
	byCell := map[string]afm.FeatureID{}
	for id, feature := range model.Features {
		if source := feature.Source; source.Known() {
			byCell[source.Qualified()], byCell[source.Value] = afm.FeatureID(id), afm.FeatureID(id)
		}
	}
	settings, hasValues := map[string]variable{}, map[afm.AttributeID]bool{}
	for _, name := range set.Names {
		if _, isFeature := b.index.FeatureNamed[name]; !isFeature {
			if v := b.findSetting(name, lowering); v.isBound() {
				settings[name], hasValues[v.attribute] = v, true
			}
		}
	}
	return b.bind(func(name string) (variable, bool) {
		if v, found := settings[name]; found {
			return v, false
		}
		v := b.findSymbol(name)
		if original, respelled := lowering.Names[name]; respelled && v.feature == afm.NoFeature {
			v = b.find(original)
		}
		// The feature above an attribute's values is named as that is.
		isHolder := hasValues[v.attribute] || lowering.Added[name]
		if isHolder {
			v.attribute = noAttribute
		} else if id, found := byCell[name]; found && !v.isBound() {
			v.feature = id
		}
		return v, isHolder
	})
}

func (b *Binding) findSetting(name string, lowering Lowering) variable {
	v := unbound
	if setting, listed := lowering.Values[name]; listed {
		if id, found := b.index.AttributeNamed[setting.Attribute]; found {
			v.attribute, v.value = id, setting.Value
		}
		return v
	}
	for at, sign := range name {
		id, found := b.index.AttributeNamed[name[:at]]
		if sign != '=' || !found {
			continue
		}
		domain, text := b.Model.Attributes[id].Domain, name[at+1:]
		// UVL allows no point in a name.
		pointed := valueIn(domain, configuration.Text, strings.ReplaceAll(text, "_", "."))
		if v.attribute, v.value = id, valueIn(domain, configuration.Text, text); !domain.Contains(v.value) && (pointed.IsNumber() || domain.Contains(pointed)) {
			v.value = pointed
		}
		break
	}
	return v
}
