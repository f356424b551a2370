package cell

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/lexicon"
)

// Qualified parts a clean text such as "Yes (since 2.0)" into its first word and the remark on it.
// The remark is empty if there is none.
func (n Notation) Qualified(clean string) (head, remark string) {
	text := OneLine(clean)
	if !n.First {
		if sign, score, ok := cutSign(text); ok {
			return sign, score
		}
		if words, sign, ok := cutLastSign(text); ok {
			return sign, words
		}
	}
	end := strings.IndexAny(text, " ,;([?")
	if colon := strings.Index(text, ":"); colon > 0 && text[0] != ':' && (end < 0 || colon < end) {
		end = colon
	}
	if end <= 0 {
		return text, ""
	}
	return text[:end], trimRemark(text[end:])
}

// cutSign parts a tick from the score or the word that is set right against it, as in ✅7️⃣.
func cutSign(text string) (sign, rest string, ok bool) {
	first, size := utf8.DecodeRuneInString(text)
	next, _ := utf8.DecodeRuneInString(text[size:])
	if !isVerdictSign(first) || !unicode.IsLetter(next) && !unicode.IsDigit(next) && next != '🔟' && next != '⭐' {
		return "", "", false
	}
	return text[:size], strings.NewReplacer("\u20e3", "", "🔟", "10").Replace(text[size:]), true
}

// cutLastSign parts "42+ ✔" into its words and the tick that ends them. An answer of their own, as in "No ✅", comes first.
func cutLastSign(text string) (words, sign string, ok bool) {
	last, size := utf8.DecodeLastRuneInString(text)
	words, spaced := strings.CutSuffix(text[:len(text)-size], " ")
	if !spaced || !isVerdictSign(last) {
		return "", "", false
	}
	head, _ := Notation{First: true}.Qualified(words)
	return words, string(last), !lexicon.IsVerdict(Key(head))
}

func isVerdictSign(r rune) bool {
	return r >= '⌀' && !unicode.IsLetter(r) && lexicon.IsVerdict(string(r))
}

func trimRemark(remark string) string {
	remark = strings.TrimLeft(remark, " ,;:")
	for _, dash := range []string{"- ", "– ", "— "} {
		remark = strings.TrimPrefix(remark, dash)
	}
	if inner, open := strings.CutPrefix(remark, "("); open && strings.Index(inner, ")") == len(inner)-1 && len(inner) > 1 {
		return strings.TrimSpace(inner[:len(inner)-1])
	}
	return remark
}
