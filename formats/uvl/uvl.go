// Package uvl prints and reads the Universal Variability Language.
package uvl

import (
	"context"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// Format is UVL.
var Format format.Reader = uvl{}

type uvl struct{}

// Attributes that mean more than a constant.
const (
	abstractKey    = "abstract"
	descriptionKey = "featureDescription__"
	// extendedKey makes FeatureIDE keep the other attributes.
	extendedKey = "extended__"
	// legendKey and a number name each line of the legend, since a comment is not safe.
	legendKey = "afmsynth_"
)

func (uvl) Info() format.Info {
	return format.Info{
		Name:    "uvl",
		Title:   "Universal Variability Language",
		Endings: []string{".uvl"},
		Limits: &format.Limits{
			Names:            format.Names{Feature: legalName},
			Groups:           format.Groups{Several: true, Mutex: true, Cardinality: true, MostMembers: 16},
			Formulas:         format.ShortFormulas,
			Abstract:         true,
			Descriptions:     true,
			Constants:        true,
			KeepsDescription: keepsDescription,
			KeepsConstant:    keepsConstant,
			LegendEscapes:    notInStrings,
		},
	}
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
