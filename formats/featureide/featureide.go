// Package featureide prints and reads FeatureIDE's XML, in its old, current and extended forms.
package featureide

import (
	"bytes"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/constants"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is FeatureIDE's XML.
var Format format.Reader = featureIDE{}

type featureIDE struct{ style format.Style }

const formatName = "featureide"

func (featureIDE) In(style format.Style) format.Format { return featureIDE{style} }

// The root elements. A layout looks like a model, but holds only a diagram's positions.
const (
	plainRoot    = "featureModel"
	extendedRoot = "extendedFeatureModel"
	layoutRoot   = "layout"
)

func (f featureIDE) Info() format.Info {
	return format.Info{
		Name:    formatName,
		Title:   "FeatureIDE XML",
		Endings: []string{".featureide.xml", ".xml"},
		Limits: &format.Limits{
			Names:            format.Names{Feature: xmlprint.Legal},
			Formulas:         format.ShortFormulas,
			Abstract:         true,
			Hidden:           true,
			Descriptions:     true,
			Constants:        !f.style.Plain,
			KeepsDescription: f.keepsDescription,
			KeepsConstant:    f.keepsConstant,
			SafeConstant:     constants.SurvivesSaving,
			WholeFormulas:    !f.style.SplitRules,
			AtMostOne:        !f.style.Portable,
		},
	}
}

// takesNotes reports whether a feature may have elements other than features. In any but a leaf,
// flamapy takes them for features.
func (f featureIDE) takesNotes(leaf bool) bool { return leaf || !f.style.Portable }

func (f featureIDE) keepsDescription(text string, leaf bool) bool {
	return f.takesNotes(leaf) && xmlprint.Holds(text) && unindent(text) == text
}

func (f featureIDE) keepsConstant(constant afm.Constant, leaf bool) bool {
	return f.takesNotes(leaf) && xmlprint.Holds(constant.Name) && xmlprint.Holds(constant.Unit) && xmlprint.Holds(constant.Value.String())
}

func (featureIDE) Warn(lowered *afm.Model) []problem.Diagnostic {
	return append(constants.Warn(lowered, constants.SurvivesSaving, "rounds the value of"), emit.WarnOfLongRules(lowered)...)
}

func (featureIDE) Recognises(data []byte) bool {
	root := xmlscan.RootName(data)
	return root == plainRoot || root == extendedRoot || root == layoutRoot && bytes.Contains(data, []byte("<struct"))
}
