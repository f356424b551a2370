// Package sxfm prints and reads SXFM, the format of SPLOT, which FeatureIDE also reads and writes.
package sxfm

import (
	"cmp"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/emit"
	"github.com/afmsynth/afmsynth/formats/internal/xmlprint"
	"github.com/afmsynth/afmsynth/formats/internal/xmlscan"
)

// Format is SXFM.
var Format format.Reader = sxfm{}

type sxfm struct{}

const rootElement = "feature_model"

const formatName = "sxfm"

// The kinds of property: an entry of meta, and the model's name where it is not the root's.
const (
	metaKind  = "meta"
	titleKind = "title"
)

func (sxfm) Info() format.Info {
	return format.Info{
		Name:    formatName,
		Title:   "SPLOT's SXFM",
		Endings: []string{".sxfm.xml", ".sxfm"},
		Limits: &format.Limits{
			Names: format.Names{Feature: legalName},
			// Only xor and or groups are safe: FeatureIDE enforces other bounds even under an absent parent.
			Groups:          format.Groups{Several: true},
			Formulas:        format.Clauses,
			RootDescription: true,
			KeepsDescription: func(text string, _ bool) bool {
				return xmlprint.Holds(text) && strings.TrimSpace(text) == text && emit.NoLegend(text) == text
			},
		},
	}
}

// legalName keeps out parentheses, since the first of them starts the feature's id.
func legalName(name string) string {
	name = strings.Map(func(r rune) rune {
		switch r {
		case '(':
			return '['
		case ')':
			return ']'
		}
		return r
	}, xmlprint.Legal(emit.OneLine(name)))
	return cmp.Or(strings.Trim(name, " "), "_")
}

func (sxfm) Recognises(data []byte) bool { return xmlscan.RootName(data) == rootElement }
