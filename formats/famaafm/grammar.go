package famaafm

import (
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of declarations. Constraints reach it already parsed, as runs, without their semicolons.

var parser = sync.OnceValue(func() *participle.Parser[file] { return lex.Build[file](participle.UseLookahead(0)) })

type file struct {
	Declarations []declaration `parser:"'%Relationships' @@ @@*"`
	Attributes   []attribute   `parser:"('%Attributes' @@*)?"`
	Constraints  []block       `parser:"('%Constraints' @@*)?"`
}

type declaration struct {
	Parent    lexer.Token `parser:"@Name ':'"`
	Relations []relation  `parser:"@@* ';'"`
}

type relation struct {
	Mandatory lexer.Token   `parser:"  @Name"`
	Optional  lexer.Token   `parser:"| '[' ( @Name ']'"`
	Least     lexer.Token   `parser:"      | @Integer ','"`
	Most      lexer.Token   `parser:"        @Integer ']'"`
	Single    lexer.Token   `parser:"        ( @Name"`
	Members   []lexer.Token `parser:"        | '{' @(Name Name*) '}' ) )"`
}

type attribute struct {
	Feature lexer.Token `parser:"@Name '.'"`
	Name    lexer.Token `parser:"@Name ':'"`
	Type    string      `parser:"( @('Integer' | 'Real')"`
	Ranges  []interval  `parser:"  @@ @@*"`
	Values  []*lex.Run  `parser:"| '[' @@ (',' @@)* ']' )"`
	Default *lex.Run    `parser:"',' @@"`
	Null    *lex.Run    `parser:"',' @@ ';'"`
}

type interval struct {
	Low  *lex.Run `parser:"'[' @@"`
	High *lex.Run `parser:"'to' @@ ']'"`
}

type block struct {
	Free       *lex.Run    `parser:"  @@"`
	Feature    lexer.Token `parser:"| @Name"`
	Invariants *lex.Run    `parser:"  '{' @@? '}'"`
}
