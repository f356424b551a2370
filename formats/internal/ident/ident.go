// Package ident spells any text with ASCII letters, digits and underscores, as recognisably as it can.
package ident

import (
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/formats/internal/ascii"
)

// Spell returns a word of [A-Za-z0-9_]. Such a word stays as it is. Otherwise accents go, signs
// that tell names apart are spelt out, and all else separates parts: "C++ (Café)" is C_plus_plus_Cafe.
func Spell(text string) string {
	if text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isWordPart(r) }) {
		return text
	}
	var word strings.Builder
	text = ascii.Spell(text)
	for i, r := range text {
		switch {
		case isWordPart(r):
			word.WriteRune(r)
		case r == '-' && i+1 < len(text) && unicode.IsDigit(rune(text[i+1])) && (i == 0 || text[i-1] == '='):
			word.WriteString(" minus ")
		case r != '\'':
			word.WriteString(" " + spellSign(r) + " ")
		}
	}
	if parts := strings.Fields(word.String()); len(parts) > 0 {
		return strings.Join(parts, "_")
	}
	return "blank"
}

// Start puts prefix before a word unless it starts with a letter.
func Start(word, prefix string) string {
	if unicode.IsLetter(rune(word[0])) {
		return word
	}
	return prefix + word
}

func isWordPart(r rune) bool {
	return r == '_' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}

func spellSign(r rune) string {
	const signs = "+#&%@<>"
	if at := strings.IndexRune(signs, r); at >= 0 {
		return [...]string{"plus", "sharp", "and", "percent", "at", "lt", "gt"}[at]
	}
	return ""
}
