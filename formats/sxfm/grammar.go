package sxfm

import (
	"cmp"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// parser never goes back on a token, so that an error points at the token that is wrong.
var parser = sync.OnceValue(func() *participle.Parser[tree] {
	return lex.Build[tree](participle.UseLookahead(0))
})

type tree struct {
	Root feature `parser:"':r' @@"`
}

type feature struct {
	Pos      lexer.Position
	Name     string            `parser:"@Name"`
	ID       string            `parser:"@String? Newline"`
	Children []*featureOrGroup `parser:"(Indent @@+ Dedent)?"`
}

type featureOrGroup struct {
	Mark    string   `parser:"  @(':m' | ':o' | ':')"`
	Feature *feature `parser:"  @@"`
	Group   *group   `parser:"| ':g' @@"`
}

type group struct {
	Pos     lexer.Position
	ID      string            `parser:"@String?"`
	Min     string            `parser:"'[' @Integer ','"`
	Max     string            `parser:"@(Integer | '*') ']' Newline"`
	Members []*featureOrGroup `parser:"(Indent @@+ Dedent)?"`
}

// famaRoot is how FaMa writes ":r".
const famaRoot = "r:"

// treeLanguage takes a line of the tree for one token, since a name may hold any character.
var treeLanguage = &lex.Language{
	SpecialStarts: ":r",
	Special: func(rest string) (lex.Kind, int) {
		if rest[0] != ':' && !strings.HasPrefix(rest, famaRoot) {
			return lex.End, 0
		}
		line, _, _ := strings.Cut(rest, "\n")
		return lex.String, len(strings.TrimRight(line, " \t"))
	},
}

// layout splits the lines of the tree into the grammar's tokens.
type layout struct {
	*lex.Stream
	// indents holds the widths of the open levels below the root.
	indents []int
	// marks holds the mark of the last line on each open level, the root's included.
	marks []string
}

func (l *layout) run() {
	for first := true; l.Token.Kind != lex.End; first = false {
		line := l.Token
		if line.Kind != lex.String {
			l.Unexpected(`":r", ":m", ":o", ":g" or ":" at the start of a line`)
			return
		}
		if !first {
			l.indent(l.Text.Indent(line.Offset), line.Offset)
		}
		l.split(line)
		l.Emit(lex.Token{Kind: lex.Newline, Offset: line.Offset + len(line.Text)})
		l.Next()
	}
	for range l.indents {
		l.Emit(lex.Token{Kind: lex.Dedent, Offset: l.Token.Offset})
	}
}

// indent hangs a line on the nearest one above it that is indented less, or on the root.
func (l *layout) indent(width, offset int) {
	last := len(l.indents) - 1
	if last < 0 || width > l.indents[last] {
		l.indents = append(l.indents, width)
		l.Emit(lex.Token{Kind: lex.Indent, Offset: offset})
		return
	}
	for ; last > 0 && width <= l.indents[last-1]; last-- {
		l.Emit(lex.Token{Kind: lex.Dedent, Offset: offset})
	}
	l.indents = append(l.indents[:last], width)
}

func (l *layout) split(line lex.Token) {
	l.marks = l.marks[:len(l.indents)]
	// In a group, ":orange" is a member; anywhere else it is the optional "range".
	inGroup := len(l.marks) > 0 && l.marks[len(l.marks)-1] == ":g"
	mark := ":"
	if text := line.Text + "  "; strings.HasPrefix(text, famaRoot) {
		mark = ":r"
	} else if strings.ContainsAny(text[1:2], "rmog") && (!inGroup || strings.ContainsAny(text[2:3], " \t([")) {
		mark = text[:2]
	}
	l.marks = append(l.marks, mark)
	l.Emit(lex.Token{Kind: lex.Symbol, Text: mark, Offset: line.Offset})
	rest := strings.TrimLeft(line.Text[len(mark):], " \t")
	offset := line.Offset + len(line.Text) - len(rest)
	if mark == ":g" {
		l.splitBounds(rest, offset)
		return
	}
	name, id := splitID(rest)
	if name != "" {
		l.Emit(lex.Token{Kind: lex.Name, Text: name, Offset: offset})
	}
	if id != "" {
		l.Emit(lex.Token{Kind: lex.String, Text: id, Offset: offset})
	}
}

// splitBounds takes what stands on either side of the bounds for the group's id, which nothing can refer to.
func (l *layout) splitBounds(text string, offset int) {
	start := strings.LastIndexByte(text, '[')
	if start < 0 {
		return
	}
	label := text[:start]
	if end := strings.IndexByte(text[start:], ']'); end >= 0 {
		text, label = text[:start+end+1], label+text[start+end+1:]
	}
	if label = strings.Trim(label, " \t()"); label != "" {
		l.Emit(lex.Token{Kind: lex.String, Text: label, Offset: offset})
	}
	for at := start; at < len(text); {
		token := lex.Token{Kind: lex.Symbol, Text: text[at : at+1], Offset: offset + at}
		digits := len(text[at:]) - len(strings.TrimLeft(text[at:], "0123456789"))
		switch {
		case digits > 0:
			token.Kind, token.Text = lex.Integer, text[at:at+digits]
		case strings.HasPrefix(text[at:], "-1"): // SPLOT's older spelling of *
			token.Text, at = "*", at+1
		}
		if at += len(token.Text); token.Text != " " && token.Text != "\t" {
			l.Emit(token)
		}
	}
}

// splitID takes the parentheses that end a line for the id. A feature with no name is named by its id.
func splitID(text string) (name, id string) {
	if !strings.HasSuffix(text, ")") {
		return text, ""
	}
	for at, depth := len(text)-1, 0; at >= 0; at-- {
		switch text[at] {
		case ')':
			depth++
		case '(':
			depth--
		}
		if depth == 0 {
			name, id = strings.TrimRight(text[:at], " \t"), strings.Trim(text[at+1:len(text)-1], " \t")
			return cmp.Or(name, id), id
		}
	}
	return text, ""
}
