package lex

import (
	"cmp"
	"context"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/format"
)

const (
	tokensBetweenChecks = 1 << 14
	// longestNumber keeps exact arithmetic quick.
	longestNumber = 1000
)

// Scanner reads tokens one at a time. After the first failure it gives only End, so that callers
// need to look at Err just once.
type Scanner struct {
	Text *Text
	// Token is the next one to be consumed.
	Token Token
	// Legend holds the line comments passed so far that are lines of the legend.
	Legend []string
	Err    error

	comments []comment
	ctx      context.Context
	language *Language
	at       int // where Token ends
	consumed int // where the token before it ends
	// The open brackets, with and without Token.
	brackets, bracketsBefore int
	count                    int
}

// Scan starts on a text.
func (l *Language) Scan(ctx context.Context, text *Text) *Scanner {
	l.once.Do(l.prepare)
	s := &Scanner{Text: text, ctx: ctx, language: l, Token: Token{Kind: Newline}}
	s.Next()
	return s
}

// Next consumes a token and returns it.
func (s *Scanner) Next() Token {
	token := s.Token
	if token.Kind != End {
		s.consumed, s.bracketsBefore = s.at, s.brackets
		s.scan()
	}
	return token
}

// Ahead returns the token that comes n after Token.
func (s *Scanner) Ahead(n int) Token {
	ahead := *s
	for range n {
		ahead.Next()
	}
	return ahead.Token
}

// Accept consumes the next token if it has the given text.
func (s *Scanner) Accept(text string) bool {
	if s.Token.Text != text {
		return false
	}
	s.Next()
	return true
}

// Expect consumes the next token, and fails unless it has the given text.
func (s *Scanner) Expect(text string) {
	if !s.Accept(text) {
		s.Unexpected(`"` + text + `"`)
	}
}

// Unexpected fails at the next token.
func (s *Scanner) Unexpected(expected string) {
	if s.Err == nil {
		s.Fail(s.misplaced(s.Token, expected))
	}
}

// misplaced is the error for a token that the grammar does not allow. Expected may be "".
func (s *Scanner) misplaced(found Token, expected string) error {
	err := s.Text.Errorf(found.Offset, "expected %s, but found %s", expected, found.Describe())
	if expected == "" {
		err.Cause, err.Remedy = found.Describe()+" cannot stand here", "Remove it, or look for what is missing just before it."
	}
	switch found.Kind {
	case Keyword:
		return err.Mend("If it is meant as a name, %s.", cmp.Or(s.language.KeywordRemedy, "choose another"))
	case Indent:
		return err.Mend("Line it up with the line above, or put it below its parent.")
	case End:
		return err.Mend("Is the file cut short, or a bracket left open?")
	}
	return err
}

// Fail ends the scan. Only the first failure is kept.
func (s *Scanner) Fail(err error) {
	if s.Err == nil {
		s.Err = err
		s.Token = Token{Offset: s.Token.Offset}
	}
}

func (s *Scanner) scan() {
	if s.count++; s.count%tokensBetweenChecks == 1 && s.ctx.Err() != nil {
		s.Fail(s.ctx.Err())
		return
	}
	afterNewline := s.Token.Kind == Newline
	startsLine := s.skipSpace() || afterNewline
	rest := s.Text.Data[s.at:]
	s.Token = Token{Offset: s.at, StartsLine: startsLine}
	switch {
	case s.Err != nil:
	case s.language.Newlines && !afterNewline && s.brackets == 0 && (startsLine || rest == ""):
		s.Token = Token{Kind: Newline, Offset: s.consumed}
	case rest != "":
		s.take(rest)
	}
}

func (s *Scanner) take(rest string) {
	kind, length := s.language.match(rest)
	if length == 0 {
		if r, _ := utf8.DecodeRuneInString(rest); strings.ContainsRune(s.language.Quotes, r) {
			s.Fail(s.Text.Errorf(s.at, "this quote is never closed").Mend("End the text with another %c.", r))
		} else {
			s.Fail(s.Text.Errorf(s.at, "the character %q has no meaning here", r).
				Mend("%s", cmp.Or(s.language.CharacterRemedy, "Remove it. A name holds only letters, digits and _.")))
		}
		return
	}
	if length > longestNumber && (kind == Integer || kind == Real) {
		s.Fail(s.Text.Errorf(s.at, "this number has more than the limit of %d digits", longestNumber))
		return
	}
	s.Token.Kind, s.Token.Text = kind, rest[:length]
	s.at += length
	if kind == Symbol && length == 1 {
		switch rest[0] {
		case '(', '[', '{':
			s.brackets++
		case ')', ']', '}':
			s.brackets = max(s.brackets-1, 0)
		}
	}
}

// skipSpace passes spaces and comments, and reports whether a line ended among them.
func (s *Scanner) skipSpace() (lineEnded bool) {
	data := s.Text.Data
	for s.at < len(data) {
		switch data[s.at] {
		case '\n':
			lineEnded = true
			s.at++
		case ' ', '\t', '\r', '\f':
			s.at++
		default:
			length := s.ignorable(data[s.at:])
			if length == 0 {
				return lineEnded
			}
			lineEnded = lineEnded || strings.Contains(data[s.at:s.at+length], "\n")
			s.at += length
		}
	}
	return lineEnded
}

// ignorable measures the comment, skipped word or unusual space that rest starts with.
func (s *Scanner) ignorable(rest string) int {
	l := s.language
	switch first := rest[0]; {
	case startsWith(rest, l.LineComment):
		line, _, _ := strings.Cut(rest, "\n")
		if text := strings.TrimLeft(line[len(l.LineComment):], " "); strings.HasPrefix(text, format.LegendPrefix+"{") {
			s.Legend = append(s.Legend, strings.Clone(strings.TrimRight(text, "\r")))
		} else {
			s.comments = append(s.comments, comment{offset: s.at, text: line[len(l.LineComment):]})
		}
		return len(line)
	case l.BlockComments && startsWith(rest, "/*"):
		if end := strings.Index(rest[2:], "*/"); end >= 0 {
			s.comments = append(s.comments, comment{offset: s.at, text: rest[2 : 2+end], block: true})
			return end + len("/**/")
		}
		s.Fail(s.Text.Errorf(s.at, "this comment is never closed").Mend("End it with */."))
	case startsWith(rest, l.Skipped) && l.nameLength(rest) == len(l.Skipped):
		return len(l.Skipped)
	case first >= utf8.RuneSelf:
		if r, size := utf8.DecodeRuneInString(rest); unicode.IsSpace(r) {
			return size
		}
	}
	return 0
}

func startsWith(text, prefix string) bool {
	return prefix != "" && text[0] == prefix[0] && strings.HasPrefix(text, prefix)
}
