// Package names splits names into words and judges how much one name sounds like part of another.
package names

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Word is a word of a name.
type Word struct {
	// Stem is in lower case, without the ending of a plural or a participle.
	Stem string
	// Start and End are its place in the name, in bytes.
	Start, End int
}

// Split cuts a name at anything but letters and digits, between the two, and at humps of camel case.
func Split(name string) []Word {
	words := make([]Word, 0, 4)
	start, previous := -1, rune(0)
	cut := func(end int) {
		if start >= 0 {
			words = append(words, Word{Stem: stem(strings.ToLower(name[start:end])), Start: start, End: end})
		}
		start = -1
	}
	for at, r := range name {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
		if !inWord || start >= 0 && startsWord(previous, r, name[at+utf8.RuneLen(r):]) {
			cut(at)
		}
		if inWord && start < 0 {
			start = at
		}
		previous = r
	}
	cut(len(name))
	return words
}

func startsWord(previous, r rune, rest string) bool {
	if unicode.IsDigit(previous) || unicode.IsDigit(r) {
		// 3D and 4k are words, but the digits of USB3 are not part of one.
		next, _ := utf8.DecodeRuneInString(rest)
		return !unicode.IsDigit(previous) || !unicode.IsDigit(r) && unicode.IsLetter(next)
	}
	if !unicode.IsUpper(r) {
		return false
	}
	// The last capital of a run starts a word (GPSAntenna), unless only a plural follows (CPUs).
	next, size := utf8.DecodeRuneInString(rest)
	after, _ := utf8.DecodeRuneInString(rest[size:])
	return unicode.IsLower(previous) || unicode.IsLower(next) && (next != 's' || unicode.IsLower(after))
}

func stem(word string) string {
	const shortestStem = 3
	if len(word) <= shortestStem {
		return word
	}
	switch {
	case strings.HasSuffix(word, "ies"):
		word = word[:len(word)-3] + "y"
	case strings.HasSuffix(word, "s") && !strings.HasSuffix(word, "ss") && (len(word) == 4 || !strings.HasSuffix(word, "us")):
		word = word[:len(word)-1]
	}
	for _, ending := range [...]string{"ing", "ed", "e"} {
		if rest, found := strings.CutSuffix(word, ending); found && len(rest) > shortestStem {
			if last := len(rest) - 1; ending != "e" && rest[last] == rest[last-1] && !strings.ContainsRune("lsf", rune(rest[last])) {
				return rest[:last]
			}
			return rest
		}
	}
	return word
}

// IsFiller reports whether a word says how a thing is counted or offered, not what it is.
func (w Word) IsFiller() bool {
	switch w.Stem {
	case "", "s", "a", "an", "the", "of", "for", "to", "in", "on", "by", "with", "without", "and", "or", "per", "from",
		"is", "has", "can", "use", "yes", "no", "not", "number", "num", "max", "min", "maximum", "minimum", "total",
		"enabl", "support", "includ", "built", "integrat", "additional", "other", "capabl", "availabl", "featur":
		return true
	}
	return false
}

// IsNumber reports whether a word is only digits.
func (w Word) IsNumber() bool { return strings.TrimFunc(w.Stem, unicode.IsDigit) == "" }
