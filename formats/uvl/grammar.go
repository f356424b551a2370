package uvl

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

// parser never goes back on a token, so that an error points at the token that is wrong.
var parser = sync.OnceValue(func() *participle.Parser[sections] {
	return lex.Build[sections](participle.UseLookahead(0))
})

type sections struct {
	Namespace   *reference       `parser:"('namespace' @@ Newline)?"`
	Levels      []*languageLevel `parser:"('include' Newline (Indent @@+ Dedent)?)?"`
	Imports     []*importLine    `parser:"('imports' Newline (Indent @@+ Dedent)?)?"`
	Roots       []*feature       `parser:"'features' Newline Indent @@+ Dedent"`
	Constraints *lex.Run         `parser:"('constraints' @@?)?"`
}

// languageLevel says what a file may use. It does not change what the file means.
type languageLevel struct {
	Major string `parser:"@('Boolean' | 'Arithmetic' | 'Type') ('.' ('*' | Name '-' (Name | Keyword)))? Newline"`
}

type importLine struct {
	File  reference  `parser:"@@"`
	Alias *reference `parser:"('as' @@)? Newline"`
}

type reference struct {
	Pos   lexer.Position
	Parts []string `parser:"@Name ('.' @Name)*"`
}

func (r reference) join(separator string) string {
	parts := make([]string, len(r.Parts))
	for i, part := range r.Parts {
		parts[i] = unquote(part)
	}
	return strings.Join(parts, separator)
}

func (r reference) String() string { return r.join(".") }

func unquote(name string) string {
	if name[0] == '"' {
		return lex.Unquote(name)
	}
	return name
}

type feature struct {
	Type       string                       `parser:"@('Boolean':Keyword | 'Integer':Keyword | 'Real':Keyword | 'String':Keyword)?"`
	Name       reference                    `parser:"@@"`
	Copies     *cardinality                 `parser:"('cardinality' @@)?"`
	Attributes *attributes                  `parser:"@@? Newline"`
	Groups     []*groupKeywordOrCardinality `parser:"(Indent @@+ Dedent)?"`
}

// groupKeywordOrCardinality is a group. Messages spell out its name as what they expected.
type groupKeywordOrCardinality struct {
	Pos     lexer.Position
	Kind    string       `parser:"( @('mandatory' | 'optional' | 'or' | 'alternative')"`
	Bounds  *cardinality `parser:"| @@ ) Newline"`
	Members []*feature   `parser:"Indent @@+ Dedent"`
}

type cardinality struct {
	Min string `parser:"'[' @Integer"`
	Max string `parser:"('..' @(Integer | '*'))? ']'"`
}

type attributes struct {
	List []*attribute `parser:"'{' (@@ (',' @@)*)? '}'"`
}

type attribute struct {
	Pos         lexer.Position
	Constraints *lex.Run        `parser:"  ('constraint' | 'constraints') @@?"`
	Key         string          `parser:"| @Name"`
	Value       *attributeValue `parser:"  @@?"`
}

type attributeValue struct {
	Pos, EndPos lexer.Position
	Truth       string            `parser:"  @('true' | 'false')"`
	Number      string            `parser:"| @('-'? (Integer | Real))"`
	Text        string            `parser:"| @String"`
	Nested      *attributes       `parser:"| @@"`
	List        []*attributeValue `parser:"| '[' (@@ (',' @@)*)? ']'"`
}
