package clafer

import (
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of declarations. Formulas reach it already parsed, as runs: constraints without
// their square brackets, and types and initialisers with a Newline after them. Goals, assertions,
// escapes and what is temporal never reach it.

var parser = sync.OnceValue(func() *participle.Parser[file] { return lex.Build[file](participle.UseLookahead(0)) })

type file struct {
	Declarations []topLevel `parser:"@@*"`
}

type topLevel struct {
	Enum    *enum    `parser:"  @@"`
	Element *element `parser:"| @@"`
}

type enum struct {
	Name   lexer.Token   `parser:"'enum' @Name '='"`
	Values []lexer.Token `parser:"@(Name ('|' Name)*)"`
}

type element struct {
	Constraints *lex.Run `parser:"  @@"`
	Clafer      *heading `parser:"| @@"`
}

type heading struct {
	Abstract bool   `parser:"@'abstract'?"`
	Word     string `parser:"( @('xor' | 'or' | 'mux' | 'opt')"`
	Group    *span  `parser:"| @@ )?"`
	// Use is the short form of "Name : Name".
	Use         bool        `parser:"@'\\x60'?"`
	Name        lexer.Token `parser:"@Name"`
	Super       *lex.Run    `parser:"(':' @@ Newline)?"`
	Bag         bool        `parser:"(('->' | @'->>')"`
	Target      *lex.Run    `parser:" @@ Newline)?"`
	Sign        string      `parser:"( @('?' | '+' | '*')"`
	Count       *span       `parser:"| @@ )?"`
	Default     bool        `parser:"(('=' | @':=')"`
	Initialiser *lex.Run    `parser:" @@ Newline)?"`
	Elements    []element   `parser:"('{' @@* '}' | Indent @@* Dedent)?"`
}

type span struct {
	Low  lexer.Token `parser:"@Integer"`
	High string      `parser:"('..' @(Integer | '*'))?"`
}
