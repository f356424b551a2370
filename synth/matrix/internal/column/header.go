package column

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// headerWords parts a header at punctuation and at the humps of camelCase, and lowers the words.
func headerWords(header string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range header {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// headerUnit is the unit that the header names, or else the one above it, as "Clock (GHz)" above "Base".
func (c *Column) headerUnit() cell.Unit {
	unit, groups := c.notation.HeaderUnit(c.Name()), c.Table.Columns[c.Index].Groups
	if unit.Symbol == "" && len(groups) > 0 && !c.notation.First && !strings.Contains(c.Name(), "(") {
		return c.notation.HeaderUnit(groups[len(groups)-1])
	}
	return unit
}

func hasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

func isProseHeader(header string) bool {
	words := headerWords(header)
	return len(words) > 0 && hasAny(words[len(words)-1:], "note", "notes", "comment", "comments", "remark", "remarks", "description", "summary")
}

func isAmountHeader(header string) bool {
	return hasAny(headerWords(header), "price", "cost", "fee", "weight", "size", "length", "width", "height", "depth", "speed", "rating", "score", "ratio",
		"preis", "gewicht", "prix", "poids", "precio", "prezzo", "peso")
}

func isVersionHeader(header string) bool {
	return hasAny(headerWords(header), "version", "versions", "ver", "firmware", "versión", "versione", "versie")
}

func isPluralHeader(header string) bool {
	words := headerWords(header)
	if len(words) == 0 {
		return false
	}
	last := words[len(words)-1]
	return strings.HasSuffix(header, "(s)") || len(last) > 3 && strings.HasSuffix(last, "s") &&
		!hasAny([]string{last[len(last)-2:]}, "ss", "us", "is") && !hasAny([]string{last}, "headquarters", "coordinates", "dimensions", "authors", "series")
}

func isDateHeader(header string) bool {
	words := headerWords(header)
	return hasAny(words, "date", "datum", "fecha") && !hasAny(words, "to") || len(words) == 1 && hasAny(words, "released", "launched")
}

// isPropertyHeader holds of what products have and are not named by, even if in a few rows each has its own.
func isPropertyHeader(header string) bool {
	return hasAny([]string{strings.ToLower(header)}, "colour", "color", "size", "material", "licence", "license", "status", "mode", "level", "farbe", "couleur")
}

// Topic gives the words that say what a column is about, each in the singular.
func Topic(header string) []string {
	words := slices.DeleteFunc(headerWords(header), func(word string) bool {
		return hasAny([]string{word}, "s", "of", "the", "number", "support", "supported", "has", "built", "in")
	})
	for i, word := range words {
		if len(word) > 3 {
			words[i] = strings.TrimSuffix(word, "s")
		}
	}
	return words
}
