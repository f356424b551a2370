// Package clafer reads and writes the feature-modelling part of Clafer, with the meaning that chocosolver gives it.
package clafer

import (
	"context"
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/ident"
	"github.com/afmsynth/afmsynth/formats/internal/infix"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Format is Clafer. It is also a format.Adviser.
var Format format.Reader = clafer{}

type clafer struct{}

// chocosolver's integers end at defaultMaxInt unless it is told otherwise, and it slows down past largestInt.
const (
	defaultMaxInt = 127
	largestInt    = 1_000_000
)

func (clafer) Info() format.Info {
	return format.Info{
		Name:    "clafer",
		Title:   "Clafer",
		Endings: []string{".cfr"},
		Limits: &format.Limits{
			Names:    format.Names{Feature: legalName, Attribute: legalName},
			Groups:   format.Groups{Mutex: true, Cardinality: true, Bare: true},
			Formulas: format.AnyFormulas,
			Attributes: &format.Attributes{
				MinInt: -largestInt, MaxInt: largestInt,
				Sets: true, Sums: true,
				Null: format.NullMissing,
			},
			Descriptions:     true,
			KeepsDescription: infix.KeepsDescription,
			LegendEscapes:    "#", // "//#" starts a directive
		},
	}
}

func legalName(text string) string {
	name := ident.Start(ident.Spell(text), "F_")
	if language.IsKeyword(name) || isBuiltIn(name) {
		return name + "_"
	}
	return name
}

// isBuiltIn reports whether a name is one that the lexer allows, but the compiler gives a meaning.
func isBuiltIn(name string) bool {
	switch name {
	case "this", "parent", "dref", "ref", "root", "children", "clafer":
		return true
	}
	return primitiveType(name) != ""
}

// Advice names the settings that the model needs. Without --maxint, chocosolver miscounts and says nothing.
func (clafer) Advice(lowered *afm.Model) []string {
	var advice []string
	if needed := largestMagnitude(lowered); needed > defaultMaxInt {
		advice = append(advice, fmt.Sprintf("Run chocosolver with --maxint %d, or it silently leaves out instances.", needed))
	}
	// The compiler's search for names grows with the square of their number.
	const manyFeatures = 500
	if len(lowered.Features) > manyFeatures {
		advice = append(advice, "If the Clafer compiler takes many minutes, run it with --skip-resolver.")
	}
	return advice
}

// Recognises goes by the shape of the first lines, since a Clafer file has no fixed start: outside
// brackets and types, each line holds one name. A mere list of words is not enough, nor is broken UVL.
func (clafer) Recognises(data []byte) bool {
	const tokensSeen = 200
	head, _ := modernise(lex.Head(data))
	s := olderLanguage.Scan(context.Background(), head)
	if s.Token.Text == "features" || s.Token.Text == "{" {
		return false
	}
	depth, names, lineNames, typed, telling := 0, 0, 0, false, false
	for i := 0; i < tokensSeen && s.Token.Kind != lex.End; i++ {
		token := s.Next()
		if token.StartsLine {
			lineNames, typed = 0, false
		}
		telling = telling || token.Kind == lex.Symbol || token.Text == "abstract" || token.Text == "enum" || token.Text == "xor" ||
			token.StartsLine && names > 0 && head.Indent(token.Offset) > 0
		switch text := token.Text; {
		case text == "[" || text == "{" || text == "<<" || text == "-[":
			depth++
		case text == "]" || text == "}" || text == ">>" || strings.HasPrefix(text, "]->"):
			depth--
		case depth > 0 || typed || isEscape(text):
		case token.StartsLine && s.Token.StartsLine && isUVLGroup(text):
			return false
		case text == ":" || text == "->" || text == "->>" || strings.HasPrefix(text, "-->") || text == "=" && names > 0:
			typed = true
		case text == "initial" || text == "final":
		case token.Kind == lex.Name:
			if names, lineNames = names+1, lineNames+1; lineNames > 1 {
				return false
			}
		case token.Kind == lex.Symbol && !isCardinalitySymbol(text), token.Kind == lex.String:
			return false
		}
	}
	return names > 0 && telling && s.Err == nil
}

func isUVLGroup(word string) bool {
	return word == "mandatory" || word == "optional" || word == "alternative" || word == "or"
}

func isCardinalitySymbol(text string) bool {
	return text == "?" || text == "*" || text == "+" || text == ".." || text == "`"
}
