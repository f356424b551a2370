// Package featureide prints and reads FeatureIDE's XML, in its old, current and extended forms.
package featureide

import (
	"bytes"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is FeatureIDE's XML.
var Format format.Reader = featureIDE{}

type featureIDE struct{}

// The root elements. A layout looks like a model, but holds only a diagram's positions.
const (
	plainRoot    = "featureModel"
	extendedRoot = "extendedFeatureModel"
	layoutRoot   = "layout"
)

func (featureIDE) Info() format.Info {
	return format.Info{
		Name:    "featureide",
		Title:   "FeatureIDE XML",
		Endings: []string{".featureide.xml", ".xml"},
		Limits: &format.Limits{
			Names:            format.Names{Feature: xmlprint.Legal},
			Formulas:         format.ShortFormulas,
			Abstract:         true,
			Hidden:           true,
			Descriptions:     true,
			Constants:        true,
			KeepsDescription: keepsDescription,
			KeepsConstant:    keepsConstant,
		},
	}
}

// keepsDescription and keepsConstant keep to leaves: elsewhere flamapy takes their elements for features.
func keepsDescription(text string, leaf bool) bool {
	return leaf && xmlprint.Holds(text) && unindent(text) == text
}

func keepsConstant(constant afm.Constant, leaf bool) bool {
	return leaf && xmlprint.Holds(constant.Name) && xmlprint.Holds(constant.Unit) && xmlprint.Holds(constant.Value.String())
}

func (featureIDE) Recognises(data []byte) bool {
	root := xmlscan.RootName(data)
	return root == plainRoot || root == extendedRoot || root == layoutRoot && bytes.Contains(data, []byte("<struct"))
}
