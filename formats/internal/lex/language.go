package lex

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// Kind is a class of tokens. Grammars refer to a kind by the name of its constant.
type Kind uint8

// The kinds. A Scanner never makes Indent, Dedent or Formula; a format emits them on a Stream.
const (
	End Kind = iota
	Name
	Keyword
	Integer
	Real
	String
	Symbol
	Newline
	Indent
	Dedent
	Formula
)

// Token is a piece of the text. A String keeps its quotes.
type Token struct {
	Text   string
	Offset int
	Kind   Kind
	// StartsLine is set on the first token of each line.
	StartsLine bool
}

// Describe names the token for a message.
func (t Token) Describe() string {
	const longest = 40
	switch t.Kind {
	case End:
		return "the end of the file"
	case Newline:
		return "the end of the line"
	case Indent:
		return "an indented line"
	case Dedent:
		return "the end of the indented block"
	case Formula:
		return "a formula"
	case Keyword:
		return "the reserved word " + strconv.Quote(t.Text)
	}
	if t.Kind == String && len(t.Text) > 1 && (t.Text[0] == '"' || t.Text[0] == '\'') {
		return "the string " + Token{Text: t.Text[1 : len(t.Text)-1], Kind: Name}.Describe()
	}
	if len(t.Text) > longest {
		return strconv.Quote(strings.ToValidUTF8(t.Text[:longest], "")) + "..."
	}
	return strconv.Quote(t.Text)
}

// Language describes a format's tokens. It builds its tables on first use and must not be copied.
//
// A name is made of letters, digits and underscores. Numbers have no sign.
type Language struct {
	// Keywords and Symbols are lists with spaces between their entries. The longest symbol wins.
	Keywords, Symbols string
	// NameMarks are further characters that a name may hold after its first one.
	NameMarks string
	// LooseNames lets a name start with any of its characters, unless a number is as long.
	LooseNames bool
	// Skipped is a word that counts as a space.
	Skipped string

	LineComment   string
	BlockComments bool

	// Quotes holds the characters that open and close a String.
	Quotes string
	// Escapes lets a backslash protect the next character in a String.
	Escapes bool
	// Exponents allows 1.5e-3.
	Exponents bool
	// Newlines makes a Newline token after each line that has tokens, except inside brackets.
	Newlines bool

	// Special is tried first on text that starts with one of SpecialStarts. It returns the
	// length of the token that the text starts with, or 0.
	Special       func(rest string) (Kind, int)
	SpecialStarts string

	// KeywordRemedy and CharacterRemedy replace the advice for a misplaced keyword and a stray character.
	KeywordRemedy, CharacterRemedy string

	once     sync.Once
	inName   [utf8.RuneSelf]bool
	special  [256]bool
	symbols  [256][]string
	keywords [256][]string
}

func (l *Language) prepare() {
	for c := range l.inName {
		l.inName[c] = l.isNamePart(rune(c))
	}
	for _, c := range []byte(l.SpecialStarts) {
		l.special[c] = true
	}
	symbols := strings.Fields(l.Symbols)
	slices.SortStableFunc(symbols, func(a, b string) int { return len(b) - len(a) })
	for _, symbol := range symbols {
		l.symbols[symbol[0]] = append(l.symbols[symbol[0]], symbol)
	}
	for keyword := range strings.FieldsSeq(l.Keywords) {
		l.keywords[keyword[0]] = append(l.keywords[keyword[0]], keyword)
	}
}

// IsKeyword reports whether a word is reserved.
func (l *Language) IsKeyword(word string) bool {
	l.once.Do(l.prepare)
	return word != "" && (word == l.Skipped || slices.Contains(l.keywords[word[0]], word))
}

func (l *Language) isNamePart(r rune) bool {
	return r == '_' || unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) || strings.ContainsRune(l.NameMarks, r)
}

// match measures the token that rest starts with. A length of 0 means that there is none.
func (l *Language) match(rest string) (Kind, int) {
	first := rest[0]
	if l.special[first] {
		if kind, length := l.Special(rest); length > 0 {
			return kind, length
		}
	}
	for _, symbol := range l.symbols[first] {
		if strings.HasPrefix(rest, symbol) {
			return Symbol, len(symbol)
		}
	}
	name := l.nameLength(rest)
	switch {
	case isDigit(first):
		if kind, length := l.number(rest); length >= name || !l.LooseNames {
			return kind, length
		}
		return Name, name
	case name == 0 && strings.IndexByte(l.Quotes, first) >= 0:
		return String, l.stringLength(rest)
	case slices.Contains(l.keywords[first], rest[:name]):
		return Keyword, name
	case !l.LooseNames && first < utf8.RuneSelf && strings.IndexByte(l.NameMarks, first) >= 0:
		return String, l.stringLength(rest)
	}
	return Name, name
}

func (l *Language) nameLength(rest string) int {
	for at := 0; at < len(rest); {
		if c := rest[at]; c < utf8.RuneSelf {
			if !l.inName[c] {
				return at
			}
			at++
			continue
		}
		r, size := utf8.DecodeRuneInString(rest[at:])
		if !l.isNamePart(r) {
			return at
		}
		at += size
	}
	return len(rest)
}

func (l *Language) number(rest string) (Kind, int) {
	whole := skipDigits(rest, 0)
	if !strings.HasPrefix(rest[whole:], ".") || skipDigits(rest, whole+1) == whole+1 {
		return Integer, whole
	}
	end := skipDigits(rest, whole+1)
	if l.Exponents && strings.HasPrefix(rest[end:], "e") {
		digits := end + 1
		if strings.HasPrefix(rest[digits:], "-") {
			digits++
		}
		if after := skipDigits(rest, digits); after > digits {
			end = after
		}
	}
	return Real, end
}

// stringLength is 0 unless rest starts with a quote that is closed again.
func (l *Language) stringLength(rest string) int {
	if strings.IndexByte(l.Quotes, rest[0]) < 0 {
		return 0
	}
	for at := 1; at < len(rest); at++ {
		switch {
		case rest[at] == rest[0]:
			return at + 1
		case rest[at] == '\n' && l.Newlines:
			return 0
		case rest[at] == '\\' && l.Escapes:
			at++
		}
	}
	return 0
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func skipDigits(text string, at int) int {
	for at < len(text) && isDigit(text[at]) {
		at++
	}
	return at
}

// Unquote strips the quotes of a String. It leaves escapes as they are.
func Unquote(text string) string { return text[1 : len(text)-1] }
