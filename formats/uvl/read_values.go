package uvl

import (
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// typedFeature is an Integer, Real or String feature. UVL declares no domain for its value.
type typedFeature struct {
	id    afm.FeatureID
	kind  string
	place problem.Place
	// value is nil until a constraint uses it.
	value afm.Term
}

// valueTerm makes a typed feature's value an attribute, whose domain the constraints must give.
// Like a constant, it is 0 or no text while the feature is absent.
func (r *reader) valueTerm(typed *typedFeature) afm.Term {
	if typed.value == nil {
		domain := value.Domain{Type: value.TextType}
		switch typed.kind {
		case "Integer":
			domain = value.Domain{Type: value.IntType, Null: value.Int(0)}
		case "Real":
			domain = value.Domain{Type: value.DecimalType, Null: value.Int(0)}
		}
		attribute := afm.Attribute{Name: r.Model.Features[typed.id].Name + " value", Feature: typed.id, Domain: domain}
		typed.value = r.AddAttribute(assemble.Attribute{Attribute: attribute, Open: true, Place: typed.place})
	}
	return typed.value
}

func (r *reader) warnOfUnusedValues() {
	for id, feature := range r.Model.Features {
		if typed := r.typed[afm.FeatureID(id)]; typed != nil && typed.value == nil {
			r.Warn("typed-feature-unbounded", typed.place, "the %s feature %q counts as on or off, as in FeatureIDE: its value has no finite domain", typed.kind, feature.Name)
		}
	}
}
