package column

import (
	"slices"
	"strings"
	"unicode"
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

func hasAny(words []string, wanted ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

func isProseHeader(header string) bool {
	words := headerWords(header)
	return len(words) > 0 && hasAny(words[len(words)-1:], "note", "notes", "comment", "comments", "remark", "remarks", "description", "summary")
}

func isVersionHeader(header string) bool {
	return hasAny(headerWords(header), "version", "versions", "ver", "firmware", "versión", "versione", "versie")
}
