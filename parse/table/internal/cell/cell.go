// Package cell sorts cell texts roughly, which is enough to tell headers from products
// and rows from columns. What a cell means is decided elsewhere.
package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/lexicon"
)

// Sort is the rough kind of a text.
type Sort uint8

// The sorts.
const (
	Blank   Sort = iota
	Unknown      // N/A, a question mark, a dash
	Verdict      // yes or no in any form, qualified or not
	Number       // with or without a currency or a short unit; also dates in digits
	Word         // anything else
)

// IsBlank reports whether a text is empty or all spaces.
func IsBlank(text string) bool {
	return text == "" || (text[0] <= ' ' || text[0] >= utf8.RuneSelf) && strings.TrimSpace(text) == ""
}

// SortOf sorts a text.
func SortOf(text string) Sort {
	text = strings.TrimSpace(text)
	if text == "" {
		return Blank
	}
	if isNumber(text) {
		return Number
	}
	text = strings.ToLower(text)
	if meaning := lexicon.Mean(text); meaning == lexicon.Unknown || meaning == lexicon.None || meaning == lexicon.Dash {
		return Unknown
	}
	if lexicon.IsVerdict(text) || startsWithVerdict(text) {
		return Verdict
	}
	return Word
}

// startsWithVerdict holds of "yes (2.0)" and "✓¹", but not of "no ads" or "no.".
func startsWithVerdict(text string) bool {
	first, size := utf8.DecodeRuneInString(text)
	isSign := first >= utf8.RuneSelf && first != '•' && !unicode.IsLetter(first) && lexicon.IsVerdict(text[:size])
	if isSign || first == ':' && strings.Count(text, ":") > 1 {
		return strings.Count(text, " ") == 0 || strings.Contains(text, "(")
	}
	end := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if end < 2 || !lexicon.IsVerdict(text[:end]) {
		return false
	}
	rest := strings.TrimLeft(text[end:], " ")
	next, _ := utf8.DecodeRuneInString(rest)
	return !unicode.IsLetter(next) && !strings.HasPrefix(text[end:], "-") && rest != "."
}

// longestUnit is the most bytes that may follow the digits of a Number.
const longestUnit = 10

func isNumber(text string) bool {
	if first := text[0]; first < '0' || first > '9' {
		text = strings.TrimLeft(text, "+-−~≈<>≤≥$€£¥₹. ")
	}
	if text == "" || text[0] < '0' || text[0] > '9' {
		return false
	}
	end := 0
	for end < len(text) && (text[end] >= '+' && text[end] <= ':' || text[end] == ' ') {
		end++
	}
	unit := text[end:]
	return len(unit) <= 4 || len(unit) <= longestUnit && text[end-1] == ' ' && !strings.Contains(unit, " ")
}

// Key is the form in which labels are compared: without footnote marks, case and spare spaces.
func Key(text string) string { return strings.ToLower(Label(text)) }

// Label returns a title or a name on one line and without footnote marks.
func Label(text string) string { return WithoutMarks(OneLine(text)) }

// OneLine turns each run of white space into one space, and drops invisible characters.
func OneLine(text string) string {
	plain := !strings.HasPrefix(text, " ") && !strings.HasSuffix(text, " ") && !strings.Contains(text, "  ")
	for i := 0; plain && i < len(text); i++ {
		plain = text[i] >= ' ' && text[i] < utf8.RuneSelf
	}
	if plain {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		if r == '\u00AD' || r == '\u200B' || r == '\uFEFF' || r == '\u200E' || r == '\u200F' {
			return -1
		}
		return r
	}, text)
	return strings.Join(strings.Fields(visible), " ")
}

// WithoutMarks removes the footnote marks at the end of a label, unless nothing else is there.
func WithoutMarks(label string) string {
	for {
		rest := strings.TrimRight(withoutLastMark(label), " ")
		if rest == label || rest == "" {
			return label
		}
		label = rest
	}
}

func withoutLastMark(label string) string {
	if label == "" || label[len(label)-1] != ']' && label[len(label)-1] != '*' && label[len(label)-1] < utf8.RuneSelf {
		return label
	}
	if open := strings.LastIndexByte(label, '['); open > 0 && label[len(label)-1] == ']' {
		if IsFootnote(label[open+1 : len(label)-1]) {
			return label[:open]
		}
		return label
	}
	// After a letter or two, as in C* or m², the sign is part of the name.
	rest := strings.TrimRight(label, "*†‡⁰¹²³⁴⁵⁶⁷⁸⁹")
	if word := rest[strings.LastIndexAny(rest, " (/")+1:]; word != "" && len(word) <= 2 {
		return label
	}
	return rest
}

// IsFootnote reports whether a text in square brackets is a footnote's mark and not, say, a unit.
func IsFootnote(inside string) bool {
	if len(inside) == 1 && inside[0] >= 'a' && inside[0] <= 'f' || inside == "citation needed" || inside == "edit" {
		return true
	}
	word := strings.TrimRight(inside, "0123456789")
	if word == inside || len(inside)-len(word) > 3 || inside == "0" {
		return false
	}
	switch strings.ToLower(word) {
	case "", "^", "note ", "n ", "nb ", "fn ", "footnote ", "lower-alpha ":
		return true
	}
	return false
}
