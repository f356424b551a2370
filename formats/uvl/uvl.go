// Package uvl prints and reads the Universal Variability Language.
package uvl

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Format is UVL.
var Format format.Reader = uvl{}

type uvl struct {
	style format.Style
	typed bool
}

const formatName, typedName = "uvl", "uvl-typed"

func (u uvl) In(style format.Style) format.Format {
	u.style = style
	return u
}

// WrittenAs takes a file whose names are all ASCII for a portable one, as the first release's were.
func (u uvl) WrittenAs(stated *afm.Model) format.Format {
	u.typed = isTyped(stated)
	u.style.Portable = !slices.ContainsFunc(stated.Features, func(f afm.Feature) bool { return !isASCII(f.Name) }) &&
		!slices.ContainsFunc(stated.Attributes, func(a afm.Attribute) bool {
			return slices.ContainsFunc(a.Domain.Values, func(v value.Value) bool { return !isASCII(v.String()) })
		})
	return u
}

// Attributes that mean more than a constant.
const (
	abstractKey    = "abstract"
	descriptionKey = "featureDescription__"
	// extendedKey makes FeatureIDE keep the other attributes.
	extendedKey = "extended__"
	// legendKey and a number name each line of the legend, since FeatureIDE saves no comment.
	legendKey = "afmsynth_"
	// escapedExtendedKey stands in a legend: extendedKey anywhere in a file asks for FeatureIDE's plug-in.
	escapedExtendedKey = `extended_\u005f`
)

// The keys of the spellings that a model keeps from a UVL file, besides abstractKey for "abstract false".
const (
	namespaceKey = "namespace"
	includeKey   = "include"
	// comparesKey is on a model whose file has a comparison, even one that was worked out on reading.
	comparesKey = "compares"
	// noPluginKey is on a model that has constants, and no extendedKey.
	noPluginKey = "no plug-in"
	typeKey     = "type"
	// oneBoundKey is on a feature whose cardinality is [n], which FeatureIDE does not take for [n..n].
	oneBoundKey = "one bound"
	// groupLineKey is on the first feature below a group line that the tree alone would not give back.
	groupLineKey = "group line"
)

func spelling(properties []afm.Property, key string) (string, bool) {
	return afm.PropertyValue(properties, formatName, afm.Spelling, key)
}

// widestGroup is the size up to which FeatureIDE soon spells out a group with a cardinality.
const widestGroup = 16

func (u uvl) Info() format.Info {
	groups := format.Groups{Several: true, Mutex: true, Cardinality: true, MostMembers: widestGroup}
	if u.style.Own && !u.style.SplitRules {
		groups.MostMembers = 0
	}
	info := format.Info{
		Name:    formatName,
		Title:   "Universal Variability Language",
		Endings: []string{".uvl"},
		Limits: &format.Limits{
			Names:            format.Names{Feature: u.legalName},
			Groups:           groups,
			Formulas:         format.ShortFormulas,
			Abstract:         true,
			Descriptions:     true,
			Constants:        true,
			KeepsDescription: u.keepsDescription,
			KeepsConstant:    u.keepsConstant,
			SafeConstant:     survivesSaving,
			WholeFormulas:    !u.style.SplitRules,
			LegendEscapes:    notInStrings,
		},
	}
	if u.typed {
		return u.typedInfo(info)
	}
	return info
}

// Recognises looks for the line "features", with nothing but the sections that may precede it.
func (uvl) Recognises(data []byte) bool {
	s := language.Scan(context.Background(), lex.Head(data))
	switch first := s.Next().Text; {
	case first == "features":
		return s.Token.Kind == lex.Newline
	case first != "namespace" && (first != "include" && first != "imports" || s.Token.Kind != lex.Newline):
		return false
	}
	for s.Token.Kind != lex.End && s.Token.Text != "features" {
		s.Next()
	}
	return s.Token.Text == "features"
}
