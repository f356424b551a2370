package parse

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

const (
	wordToken lexer.TokenType = iota + 1
	quotedToken
	signToken
)

// signs maps what people type to the one spelling that the grammar knows. Longer ones come first.
var signs = [...]struct{ typed, canonical string }{
	{"<=>", "<=>"}, {"<->", "<=>"}, {"⇔", "<=>"},
	{"=>", "=>"}, {"->", "=>"}, {"⇒", "=>"}, {"→", "=>"},
	{"<=", "<="}, {"≤", "<="}, {">=", ">="}, {"≥", ">="}, {"==", "="}, {"!=", "!="}, {"≠", "!="},
	{"&&", "&"}, {"||", "|"}, {"∧", "&"}, {"∨", "|"}, {"¬", "!"},
	{"<", "<"}, {">", ">"}, {"=", "="}, {"!", "!"}, {"&", "&"}, {"|", "|"},
	{"(", "("}, {")", ")"}, {"[", "["}, {"]", "]"}, {"{", "{"}, {"}", "}"}, {",", ","}, {";", ";"},
}

const signStarts = "<>=!&|()[]{},;\"⇔⇒→≤≥≠∧∨¬"

// keywordSign gives the sign that a word stands for, whatever its case, or "".
func keywordSign(word string) string {
	if len(word) > len("requires") {
		return ""
	}
	switch strings.ToLower(word) {
	case "not":
		return "!"
	case "implies", "requires":
		return "=>"
	case "excludes":
		return "excludes"
	}
	return ""
}

// lineLexer splits one line into words, quoted texts and signs. It is written by hand because
// every synthesised rule passes through it.
type lineLexer struct {
	rest     string
	position lexer.Position
}

func newLineLexer(line string) *lineLexer {
	return &lineLexer{rest: line, position: lexer.Position{Line: 1, Column: 1}}
}

func (l *lineLexer) Next() (lexer.Token, error) {
	l.take(len(l.rest) - len(strings.TrimLeftFunc(l.rest, unicode.IsSpace)))
	token := lexer.Token{Type: lexer.EOF, Pos: l.position}
	if l.rest == "" || l.rest[0] == '#' {
		return token, nil
	}
	if l.rest[0] == '"' {
		length := quotedLength(l.rest)
		if length < 0 {
			return token, participle.Errorf(l.position, "this quote is not closed")
		}
		token.Type, token.Value = quotedToken, l.take(length)
		return token, nil
	}
	if length := wordLength(l.rest); length > 0 {
		token.Type, token.Value = wordToken, l.take(length)
		if sign := keywordSign(token.Value); sign != "" {
			token.Type, token.Value = signToken, sign
		}
		return token, nil
	}
	for _, sign := range signs {
		if strings.HasPrefix(l.rest, sign.typed) {
			l.take(len(sign.typed))
			token.Type, token.Value = signToken, sign.canonical
			break
		}
	}
	return token, nil
}

func (l *lineLexer) take(length int) string {
	taken := l.rest[:length]
	l.rest = l.rest[length:]
	l.position.Offset += length
	l.position.Column += utf8.RuneCountInString(taken)
	return taken
}

func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return -1
}

func wordLength(text string) int {
	for i, r := range text {
		if unicode.IsLetter(r) {
			continue
		}
		if unicode.IsSpace(r) || strings.ContainsRune(signStarts, r) || strings.HasPrefix(text[i:], "->") {
			return i
		}
	}
	return len(text)
}

// lineLexing makes lineLexer known to participle.
type lineLexing struct{}

func (lineLexing) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Word": wordToken, "Quoted": quotedToken, "Sign": signToken}
}

func (lineLexing) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	line, err := io.ReadAll(r)
	return newLineLexer(string(line)), err
}
