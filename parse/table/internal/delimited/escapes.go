package delimited

import "strings"

// guardsFormula reports whether text, written after an apostrophe, is one that a spreadsheet would take for a formula.
func guardsFormula[Text string | []byte](text Text) bool {
	for i := 0; i < len(text); i++ {
		if text[i] != '\'' {
			return strings.IndexByte("=+-@\t\r", text[i]) >= 0
		}
	}
	return false
}

// Unguard removes the apostrophe that keeps a spreadsheet from taking a text for a formula,
// and the formula that keeps it from taking one for a number: ="00123".
func Unguard(text string) string {
	if strings.HasPrefix(text, `="`) && strings.IndexByte(text[2:], '"') == len(text)-3 && len(text) > 2 {
		return text[2 : len(text)-1]
	}
	if text != "" && text[0] == '\'' && guardsFormula(text[1:]) {
		return text[1:]
	}
	return text
}

// The letters that may follow a backslash in a file without quotes, and what each stands for.
const (
	escapeLetters = `ntrp\`
	escaped       = "\n\t\r|\\"
)

// LookEscaped reports whether the texts write line breaks as \n, and hold no backslash that is not an escape.
func LookEscaped(texts []string) bool {
	lineBreak := false
	for _, text := range texts {
		for i := strings.IndexByte(text, '\\'); i >= 0 && len(text) > 1; i = strings.IndexByte(text, '\\') {
			isPath := i == 2 && text[1] == ':'
			if isPath || i+1 == len(text) || strings.IndexByte(escapeLetters, text[i+1]) < 0 {
				return false
			}
			lineBreak = lineBreak || text[i+1] == 'n'
			text = text[i+2:]
		}
	}
	return lineBreak
}

// Unescape resolves the backslash escapes of a file without quotes.
func Unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		b := text[i]
		if b == '\\' && i+1 < len(text) {
			if letter := strings.IndexByte(escapeLetters, text[i+1]); letter >= 0 {
				b, i = escaped[letter], i+1
			}
		}
		plain.WriteByte(b)
	}
	return plain.String()
}
