package tvl

import (
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

var language = &lex.Language{
	Keywords: `abs allof allOf and avg bool children const count data enum excludes false group ifin ifIn ifout ifOut
		in int is many max min mul oneof oneOf opt or parent real requires root selectedchildren selectedChildren
		shared someof someOf struct sum this true xor`,
	Symbols:   "{ } [ ] ( ) , ; : ? . .. ! && || -> <- <-> == != < <= > >= + - * /",
	NameMarks: "$", LooseNames: true, Skipped: "null",
	LineComment: "//", BlockComments: true, Quotes: `"`,
}

// How tightly operators bind, loosest first.
const (
	conditionalLevel = iota + 1
	impliedLevel
	impliesLevel
	iffLevel
	orLevel
	andLevel
	equalityLevel
	orderLevel
	sumLevel
	productLevel
	unaryLevel
	membershipLevel
	pathLevel
)

var syntax = sync.OnceValue(func() *lex.Syntax {
	s := &lex.Syntax{Infix: map[string]lex.Infix{}, Prefix: map[string]lex.Prefix{}}
	s.AddInfix("?", lex.Infix{Level: conditionalLevel, Rest: parseConditional})
	s.AddInfix("<-", lex.Infix{Level: impliedLevel, Grouping: lex.Right, Connective: true})
	s.AddInfix("->", lex.Infix{Level: impliesLevel, Connective: true})
	s.AddInfix("<->", lex.Infix{Level: iffLevel, Grouping: lex.NoChains, Connective: true})
	s.AddInfix("||", lex.Infix{Level: orLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("&&", lex.Infix{Level: andLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("== !=", lex.Infix{Level: equalityLevel, Grouping: lex.NoChains})
	s.AddInfix("< <= > >=", lex.Infix{Level: orderLevel, Grouping: lex.NoChains})
	s.AddInfix("+ -", lex.Infix{Level: sumLevel, Grouping: lex.Flat})
	s.AddInfix("* /", lex.Infix{Level: productLevel})
	s.AddInfix("requires excludes", lex.Infix{Level: membershipLevel, Grouping: lex.NoChains})
	s.AddInfix("in", lex.Infix{Level: membershipLevel, Rest: parseMembership})
	s.AddInfix(".", lex.Infix{Level: pathLevel, Grouping: lex.Flat})
	s.AddPrefix("! -", lex.Prefix{Level: unaryLevel})
	s.AddPrefix("true false root this parent children selectedchildren selectedChildren", lex.Prefix{Rest: lex.Leaf})
	s.AddPrefix("abs and or xor sum mul min max avg count", lex.Prefix{Rest: lex.Call})
	return s
})

func parseConditional(s *lex.Stream, mark lex.Token, condition *lex.Node) *lex.Node {
	yes := s.Formula(0)
	s.Expect(":")
	return s.Node(mark, condition, yes, s.Formula(0))
}

func parseMembership(s *lex.Stream, in lex.Token, member *lex.Node) *lex.Node {
	return s.Node(in, member, parseSet(s))
}

// parseSet gives a node "{" with the members, or a node "[" with two bounds, of which "*" is none.
func parseSet(s *lex.Stream) *lex.Node {
	opening := s.Token
	if s.Accept("{") {
		return s.Node(opening, s.List("}")...)
	}
	if !s.Accept("[") {
		s.Unexpected(`"{" or "["`)
	}
	bound := func(closing string) *lex.Node {
		defer s.Expect(closing)
		if s.Token.Text == "*" {
			return s.Node(s.Next())
		}
		return s.Formula(unaryLevel)
	}
	return s.Node(opening, bound(".."), bound("]"))
}

// feeder finds the formulas among a file's tokens.
type feeder struct {
	*lex.Stream
	// bodies says, for each open brace, whether it holds the body of a feature.
	bodies []bool
	// inDeclaration is set from the first word of a group, struct, attribute or data to its brace or semicolon.
	inDeclaration bool
}

func feed(s *lex.Stream) {
	f := feeder{Stream: s}
	for s.Token.Kind != lex.End {
		if len(f.bodies) > 0 && f.bodies[len(f.bodies)-1] && !f.inDeclaration && f.Token.Text != "}" {
			f.statement()
		} else {
			f.token()
		}
	}
}

func (f *feeder) statement() {
	switch spelling(f.Token) {
	case "group", "data", "int", "real", "bool", "enum":
		f.inDeclaration = true
	case "ifIn", "ifOut":
		if f.pass(); f.pass() == ":" {
			f.PassFormula(0)
			f.pass()
		}
	default:
		if f.inDeclaration = f.Token.Kind == lex.Name && f.Ahead(1).Kind == lex.Name; !f.inDeclaration {
			f.PassFormula(0)
			f.Expect(";")
		}
	}
}

func (f *feeder) token() {
	if f.Token.Text == "root" && f.Ahead(1).Kind == lex.Name {
		f.Next() // before a name the word means nothing
	}
	switch f.pass() {
	case "group", "struct":
		f.inDeclaration = true
	case ";":
		f.inDeclaration = false
	case "{":
		f.bodies, f.inDeclaration = append(f.bodies, !f.inDeclaration), false
	case "}":
		f.bodies = f.bodies[:max(len(f.bodies)-1, 0)]
	case "is":
		f.PassFormula(0)
	case "in":
		start := f.Token.Offset
		f.EmitFormula(parseSet(f.Stream), start)
	case "const":
		f.pass()
		f.pass()
		f.PassFormula(unaryLevel)
	}
}

// pass hands on the next token in its usual spelling, which it returns.
func (f *feeder) pass() string {
	token := f.Next()
	token.Text = spelling(token)
	f.Emit(token)
	return token.Text
}

func spelling(token lex.Token) string {
	if token.Kind == lex.Keyword {
		for _, usual := range [...]string{"allOf", "oneOf", "someOf", "ifIn", "ifOut"} {
			if strings.EqualFold(token.Text, usual) {
				return usual
			}
		}
	}
	return token.Text
}
