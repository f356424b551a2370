package parse

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

type ruleSyntax struct {
	If    factorSyntax `parser:"@@"`
	Arrow string       `parser:"@('=>' | 'excludes')"`
	Then  factorSyntax `parser:"@@ ';'?"`
}

type factorSyntax struct {
	Negated bool        `parser:"@'!'?"`
	Name    lexer.Token `parser:"@(Word | Quoted)"`
	Op      string      `parser:"( @('=' | '<=' | '>=' | '<' | '>' | '!=')"`
	Literal lexer.Token `parser:"  @(Word | Quoted) )?"`
}

var ruleParser = sync.OnceValue(func() *participle.Parser[ruleSyntax] {
	return participle.MustBuild[ruleSyntax](participle.Lexer(lineLexing{}), participle.UseLookahead(0))
})
