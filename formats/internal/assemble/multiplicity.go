package assemble

import (
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// AddMultiplicity reads a feature that may occur several times as FaMa counts it: how often is an
// attribute, and the subtree is not repeated. It returns the condition that the feature occurs once.
func (b *Builder) AddMultiplicity(feature afm.FeatureID, counts []value.Range, place problem.Place) afm.Expr {
	name := b.Model.Features[feature].Name
	attribute := afm.Attribute{
		Name: name + " multiplicity", Feature: feature,
		Domain: value.Domain{Type: value.IntType, Ranges: counts, Null: value.Int(0)},
	}
	b.Warn("multiplicity-as-number", place, "%q may occur up to %d times; as in FaMa, each number is one configuration (the attribute %q) and the subtree is not repeated",
		name, counts[len(counts)-1].High, attribute.Name)
	return afm.Test{Attribute: b.AddAttribute(Attribute{Attribute: attribute, Place: place}), Op: value.Equal, Value: value.Int(1)}
}
