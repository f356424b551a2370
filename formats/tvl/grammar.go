package tvl

import (
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of declarations. Formulas and sets reach it already parsed, as runs.

var parser = sync.OnceValue(func() *participle.Parser[file] { return lex.Build[file](participle.UseLookahead(0)) })

type file struct {
	Declarations []declaration `parser:"@@*"`
}

type declaration struct {
	Struct   *structType `parser:"  @@"`
	Type     *simpleType `parser:"| @@"`
	Constant *constant   `parser:"| @@"`
	Block    *feature    `parser:"| @@"`
}

type structType struct {
	Name   lexer.Token `parser:"'struct' @Name '{'"`
	Fields []field     `parser:"@@ @@* '}'"`
}

type field struct {
	Type lexer.Token `parser:"@('int' | 'real' | 'bool' | 'enum' | Name)"`
	Name lexer.Token `parser:"@Name"`
	Set  *lex.Run    `parser:"('in' @@)? ';'"`
}

type simpleType struct {
	Type lexer.Token `parser:"@('int' | 'real' | 'bool' | 'enum')"`
	Name lexer.Token `parser:"@Name"`
	Set  *lex.Run    `parser:"('in' @@)? ';'"`
}

type constant struct {
	Type  lexer.Token `parser:"'const' @('int' | 'real' | 'bool')"`
	Name  lexer.Token `parser:"@Name"`
	Value *lex.Run    `parser:"@@ ';'"`
}

// feature is a block or a child.
type feature struct {
	Optional bool          `parser:"@'opt'?"`
	Many     bool          `parser:"@'many'?"`
	Shared   bool          `parser:"@'shared'?"`
	Path     []lexer.Token `parser:"@((Name | 'root' | 'this' | 'parent') ('.' (Name | 'parent'))*)"`
	Clones   *cardinality  `parser:"@@?"`
	Group    *group        `parser:"( @@"`
	HasBody  bool          `parser:"| @'{'"`
	Body     []statement   `parser:"  @@* '}' )?"`
}

type cardinality struct {
	Pos  lexer.Position
	Word string      `parser:"  @('allOf' | 'oneOf' | 'someOf')"`
	Low  lexer.Token `parser:"| '[' @(Integer | '*' | Name)"`
	High lexer.Token `parser:"  '..' @(Integer | '*' | Name) ']'"`
}

type group struct {
	Cardinality cardinality `parser:"'group' @@"`
	Children    []*feature  `parser:"'{' @@ (',' @@)* '}'"`
}

type statement struct {
	Group     *group       `parser:"  @@"`
	Attribute *attribute   `parser:"| @@"`
	Rules     *lex.Run     `parser:"| @@"`
	Guarded   *guardedRule `parser:"| @@"`
	Data      []datum      `parser:"| 'data' '{' @@+ '}'"`
}

type guardedRule struct {
	In   bool     `parser:"(@'ifIn' | 'ifOut') ':'"`
	Rule *lex.Run `parser:"@@ ';'"`
}

type datum struct {
	Key   string `parser:"@String"`
	Value string `parser:"@String ';'?"`
}

type attribute struct {
	Type   lexer.Token   `parser:"@('int' | 'real' | 'bool' | 'enum' | Name)"`
	Name   lexer.Token   `parser:"@Name"`
	Fields []fieldValues `parser:"( '{' @@ @@* '}'"`
	Values values        `parser:"| @@ )"`
}

type fieldValues struct {
	Name   lexer.Token `parser:"@Name"`
	Values values      `parser:"@@"`
}

type values struct {
	Always *valueOrSet `parser:"@@?"`
	Guards []guard     `parser:"(',' @@)* ';'"`
}

type guard struct {
	In     bool       `parser:"(@'ifIn' | 'ifOut') ':'"`
	Values valueOrSet `parser:"@@"`
}

type valueOrSet struct {
	Is *lex.Run `parser:"  'is' @@"`
	In *lex.Run `parser:"| 'in' @@"`
}
