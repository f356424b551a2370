// Package famaxml prints and reads FAMA XML, the format of FaMa and BeTTy.
package famaxml

import (
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
)

// Format is FAMA XML.
var Format format.Reader = famaXML{}

const formatName = "fama-xml"

// The keys of the labels that a model keeps, and how the names of the other relations and constraints start.
// A relation's label is on its first child.
const (
	relationKey, relationPrefix     = "relation's name", "R-"
	constraintKey, constraintPrefix = "name", "C-"
)

type famaXML struct{ style format.Style }

func (famaXML) In(style format.Style) format.Format { return famaXML{style} }

const (
	rootElement = "feature-model"
	// FaMa propagates only in groups of up to fanout members.
	fanout = 3
)

func (famaXML) Info() format.Info {
	return format.Info{
		Name:    formatName,
		Title:   "FAMA XML",
		Endings: []string{".fama.xml", ".fama"},
		Limits: &format.Limits{
			Names:         format.Names{Feature: xmlprint.Legal, FoldCase: true},
			Groups:        format.Groups{Several: true, Mutex: true, Cardinality: true, Fanout: fanout},
			Formulas:      format.RequiresExcludes,
			LegendEscapes: "-", // an XML comment cannot hold two in a row
		},
	}
}

func (famaXML) Recognises(data []byte) bool {
	return strings.EqualFold(xmlscan.RootName(data), rootElement)
}
