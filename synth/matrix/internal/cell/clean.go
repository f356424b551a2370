// Package cell reads the text of one cell: as an answer, a number, a date, a version or a list.
// What a cell means in the end depends on its column, which this package does not see.
package cell

import (
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// mostLastMarks is how many marks may follow each other at a cell's end, as in ¹,²*.
	mostLastMarks = 4
)

// Notation is the set of ways to write a value that are understood.
type Notation struct {
	// First keeps to those of the first release, under which its files were saved.
	First bool
}

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	entity      = pattern(`&(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,9});`)
	bracketMark = pattern(` ?\[(\^[\w-]+|[1-9][0-9]{0,2}|[a-z±]|(?i:[a-z]*notes?|nb|n|ref|fn|lower-alpha) ?[0-9]+|[a-z ]+ needed)\]`)
	// quotedList is a list as Python or JSON prints it.
	quotedList = pattern(`^\[(?:'[^'"|\[\]]+'(?:, ?'[^'"|\[\]]+')*|"[^'"|\[\]]+"(?:, ?"[^'"|\[\]]+")*)\]$`)
	// keptPower matches a superscript that is part of the value: m², 10⁶.
	keptPower = pattern(`((^|[^\pL])([kcdmµ]?m|in|ft|mi|s|\pL)[²³]|(^|[^0-9.,])10⁻?[` + superscripts + `]+)$`)
)

// Clean takes from a cell what is no part of its value: entities, footnote marks, trade mark signs
// and stray spaces. Line breaks stay, as they may part a list.
func Clean(text string) string {
	if isPlain(text) {
		return text
	}
	if strings.Contains(text, "&") {
		text = entity().ReplaceAllStringFunc(text, html.UnescapeString)
	}
	text = tidySpace(norm.NFC.String(repairAccents(text)))
	if strings.HasPrefix(text, "[") && quotedList().MatchString(text) {
		return strings.NewReplacer(`['`, "", `["`, "", `']`, "", `"]`, "", `', '`, "|", `", "`, "|", `','`, "|", `","`, "|").Replace(text)
	}
	if bare := tidySpace(dropMarks(text)); bare != "" {
		return bare
	}
	return text
}

// Key is equal for clean texts that differ only in case and line breaks.
func Key(clean string) string { return strings.ToLower(OneLine(clean)) }

// OneLine turns the line breaks of a clean text into spaces.
func OneLine(clean string) string { return strings.ReplaceAll(clean, "\n", " ") }

func isPlain(text string) bool {
	for i := range len(text) {
		c := text[i]
		if c < ' ' || c > '~' || c == '&' || c == '[' || c == '*' || c == ' ' && (i == 0 || i == len(text)-1 || text[i-1] == ' ') {
			return false
		}
	}
	return true
}

// repairAccents undoes UTF-8 that was once read as Windows-1252, as in TÃ¡ctil.
func repairAccents(text string) string {
	if !strings.ContainsAny(text, "ÃÂâ") {
		return text
	}
	if original, err := charmap.Windows1252.NewEncoder().String(text); err == nil && utf8.ValidString(original) {
		return original
	}
	return text
}

func tidySpace(text string) string {
	var tidy strings.Builder
	var pending rune
	for _, r := range text {
		switch {
		case strings.ContainsRune("\u00ad\u200b\u200e\u200f\u2060\ufe0e\ufe0f\ufeff", r):
		case r == '\n' || r == '\r':
			pending = '\n'
		case unicode.IsSpace(r):
			if pending == 0 {
				pending = ' '
			}
		default:
			if r >= '！' && r <= '～' { // the full-width forms of ASCII
				r -= '！' - '!'
			}
			if pending != 0 && tidy.Len() > 0 {
				tidy.WriteRune(pending)
			}
			pending = 0
			tidy.WriteRune(r)
		}
	}
	return tidy.String()
}

func dropMarks(text string) string {
	if strings.Contains(text, "[") {
		text = bracketMark().ReplaceAllString(text, "")
	}
	text = strings.Map(func(r rune) rune {
		if r == '®' || r == '™' {
			return -1
		}
		return r
	}, text)
	for range mostLastMarks {
		text = dropLastMark(strings.TrimRight(text, " \n"))
	}
	return text
}

func dropLastMark(text string) string {
	if bare := strings.TrimRight(text, superscripts); bare != text && !keptPower().MatchString(text) {
		return strings.TrimRight(bare, ",")
	}
	bare := strings.TrimRight(text, "*†‡")
	last, _ := utf8.DecodeLastRuneInString(bare)
	isGrade := len(bare) == 1 && bare >= "A" && bare <= "E"
	if isGrade || strings.ContainsRune("./\\_-", last) { // A* and *.* are values
		return text
	}
	return bare
}

// Marks gives the footnote marks of a cell as typed.
func Marks(raw string) string {
	if isPlain(raw) {
		return ""
	}
	signs := strings.Map(func(r rune) rune {
		if strings.ContainsRune("*†‡"+superscripts, r) {
			return r
		}
		return -1
	}, raw)
	return signs + strings.ReplaceAll(strings.Join(bracketMark().FindAllString(raw, -1), ""), " ", "")
}
