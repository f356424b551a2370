// Package ident spells any text with ASCII letters, digits and underscores, as recognisably as it can.
package ident

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Spell returns a word of [A-Za-z0-9_]. Such a word stays as it is. Otherwise accents go, signs
// that tell names apart are spelt out, and all else separates parts: "C++ (Café)" is C_plus_plus_Cafe.
func Spell(text string) string {
	if text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !isWordPart(r) }) {
		return text
	}
	var word strings.Builder
	runes := []rune(norm.NFKD.String(text))
	for i, r := range runes {
		switch {
		case isWordPart(r):
			word.WriteRune(r)
		case r == '-' && i+1 < len(runes) && unicode.IsDigit(runes[i+1]) && (i == 0 || runes[i-1] == '='):
			word.WriteString(" minus ")
		case !unicode.Is(unicode.Mn, r) && r != '\'' && r != '’':
			word.WriteString(spellRune(r))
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

const (
	// Each letter that has no decomposition is followed by its spelling and a space.
	letters = "ßss æae ÆAe œoe ŒOe øo ØO łl ŁL đd ĐD ðd ÐD þth ÞTh ıi μu "
	signs   = "+plus #sharp &and %percent @at <lt >gt ≤le ≥ge $USD €EUR £GBP ¥JPY °deg ×x "
)

func spellRune(r rune) string {
	if spelling := lookUp(letters, r); spelling != "" {
		return spelling
	}
	if spelling := lookUp(signs, r); spelling != "" {
		return " " + spelling + " "
	}
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return fmt.Sprintf("u%04X", r)
	}
	return " "
}

func lookUp(table string, r rune) string {
	_, rest, _ := strings.Cut(table, string(r))
	if spelling, _, _ := strings.Cut(rest, " "); r != ' ' {
		return spelling
	}
	return ""
}
