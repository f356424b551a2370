// Package tvl reads and writes the Text-based Variability Language, as its 2010 reference parser takes it.
package tvl

import (
	"context"
	"math"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/ident"
	"github.com/afmsynth/afmsynth/formats/internal/infix"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// Format is TVL.
var Format format.Reader = tvl{}

type tvl struct{}

const (
	// valuePrefix keeps the values of enumerations apart from features and attributes, which would hide them.
	valuePrefix = "v_"
	// solverPrefix starts the names of the features that the reference parser's solver adds.
	solverPrefix = "ArtificialParent"
)

func (tvl) Info() format.Info {
	return format.Info{
		Name:    "tvl",
		Title:   "TVL, the Text-based Variability Language",
		Endings: []string{".tvl"},
		Limits: &format.Limits{
			Names:    format.Names{Feature: featureName, Attribute: attributeName, Value: valueName},
			Groups:   format.Groups{Mutex: true, Cardinality: true},
			Formulas: format.AnyFormulas,
			// The parser's own solver, which takes no numbers, multiplies formulas out.
			ShortWithoutNumbers: true,
			Attributes: &format.Attributes{
				MinInt: -math.MaxInt32, MaxInt: math.MaxInt32,
				Decimals: true, Enumerations: true, Sets: true, Sums: true,
				Null: format.NullValue,
			},
			Descriptions:     true,
			KeepsDescription: infix.KeepsDescription,
			LegendEscapes:    "(", // the parser follows include( even in a comment
		},
	}
}

func featureName(text string) string {
	name := ident.Start(ident.Spell(text), "F_")
	if name = strings.ToUpper(name[:1]) + name[1:]; strings.HasPrefix(name, solverPrefix) {
		return "F_" + name
	}
	return name
}

// attributeName lowers the leading capitals: RAMSize is ramSize, and USB_ports is usb_ports.
func attributeName(text string) string {
	name := ident.Start(ident.Spell(text), "a_")
	capitals := len(name) - len(strings.TrimLeftFunc(name, unicode.IsUpper))
	if capitals > 1 && capitals+1 < len(name) && unicode.IsLower(rune(name[capitals])) && unicode.IsLower(rune(name[capitals+1])) {
		capitals--
	}
	switch name = strings.ToLower(name[:capitals]) + name[capitals:]; {
	case strings.HasPrefix(name+"_", valuePrefix):
		return "a_" + name
	case language.IsKeyword(name):
		return name + "_"
	}
	return name
}

func valueName(text string) string {
	return valuePrefix + strings.TrimPrefix(ident.Spell(text), valuePrefix)
}

// Recognises looks at the first declaration.
func (tvl) Recognises(data []byte) bool {
	s := language.Scan(context.Background(), lex.Head(data))
	first, second, third := s.Next(), s.Next(), s.Next()
	switch first.Text {
	case "root", "struct":
		return second.Kind == lex.Name && (third.Text == "{" || third.Text == "group")
	case "int", "real", "bool", "enum":
		return second.Kind == lex.Name && (third.Text == ";" || third.Text == "in")
	case "const":
		return second.Kind == lex.Keyword && third.Kind == lex.Name
	case "include":
		return second.Text == "("
	}
	return first.Kind == lex.Name && (second.Text == "group" && (third.Kind == lex.Keyword || third.Text == "[") ||
		second.Text == "{" && third.Text == "group")
}
