// Package famaafm reads and writes FaMa's attributed text format, .afm.
package famaafm

import (
	"bytes"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/ident"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// Format is FaMa's attributed text format.
var Format format.Reader = famaAFM{}

type famaAFM struct{}

// FaMa's solver starts to warn at largestInt, and propagates only in groups of up to fanout members.
const (
	largestInt = 21_474_836
	fanout     = 3
)

func (famaAFM) Info() format.Info {
	return format.Info{
		Name:    "fama-afm",
		Title:   "FaMa's attributed text format",
		Endings: []string{".afm", ".efm"},
		Limits: &format.Limits{
			Names:    format.Names{Feature: legalName, Attribute: legalName},
			Groups:   format.Groups{Several: true, Mutex: true, Cardinality: true, NeedsChild: true, Fanout: fanout},
			Formulas: format.NarrowFormulas,
			Attributes: &format.Attributes{
				MinInt: 0, MaxInt: largestInt,
				SeveralRanges: true, Sums: true,
				Null: format.NullOutside,
			},
		},
	}
}

func legalName(text string) string {
	name := ident.Spell(text)
	switch {
	case language.IsKeyword(name):
		return name + "_"
	case name[0] == '_':
		return name
	}
	return ident.Start(name, "F_")
}

// Recognises looks for the first section's heading, before which only comments may stand.
func (famaAFM) Recognises(data []byte) bool {
	for line := range bytes.Lines([]byte(lex.Head(data).Data)) {
		switch line = bytes.TrimSpace(line); {
		case bytes.HasPrefix(line, []byte(relationshipsHeading)):
			return true
		case len(line) > 0 && line[0] != '#' && line[0] != '%':
			return false
		}
	}
	return false
}
