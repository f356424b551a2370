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
	isSign := first >= '⌀' && !unicode.IsLetter(first) && lexicon.IsVerdict(text[:size])
	if !isSign || !unicode.IsLetter(next) && !unicode.IsDigit(next) && next != '🔟' && next != '⭐' {
		return "", "", false
	}
	return text[:size], strings.NewReplacer("\u20e3", "", "🔟", "10").Replace(text[size:]), true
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
