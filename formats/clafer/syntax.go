package clafer

import (
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

const (
	keywords = `abstract all disj else enum if in lone mux no not one opt or some then xor ` + laterKeywords
	// laterKeywords were names in the first versions of Clafer.
	laterKeywords = `assert max maximize min minimize product sum `
	// temporalKeywords came with Clafer 0.5. Older models use them as names.
	temporalKeywords = `F G U W X after always and before between eventually final finally finalref finaltarget follow
		globally initial initially let lonce must never next precede sometime until weakuntil`
)

var language, olderLanguage = newLanguage(keywords + temporalKeywords), newLanguage(keywords)

func newLanguage(keywords string) *lex.Language {
	return &lex.Language{
		Keywords: keywords,
		Symbols: "{ } [ ] ( ) << >> ` : ; := -> ->> = ? .. . | , ++ -- ** & <: :> # + - * / % " +
			"< <= > >= != ! && || => <=> --> -->> -[ ]-> ]->>",
		NameMarks: "'", LineComment: "//", BlockComments: true,
		Quotes: `"`, Escapes: true, Exponents: true,
		Special: matchEscape, SpecialStarts: "[",
	}
}

// matchEscape takes code for a back end, such as [alloy| ... |], as one symbol.
func matchEscape(rest string) (lex.Kind, int) {
	if !isEscape(rest) {
		return lex.Symbol, 0
	}
	_, after, _ := strings.Cut(rest[len("[alloy|"):], "|]")
	return lex.Symbol, len(rest) - len(after)
}

func isEscape(text string) bool {
	return (strings.HasPrefix(text, "[alloy|") || strings.HasPrefix(text, "[choco|")) && !strings.HasPrefix(text[len("[alloy|"):], "|")
}

// How tightly operators bind, loosest first.
const (
	transitionLevel = iota + 1
	patternLevel
	iffLevel
	impliesLevel
	orLevel
	xorLevel
	andLevel
	untilLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	restrictionLevel
	unionLevel
	differenceLevel
	intersectionLevel
	pathLevel
)

// temporal is the Text of every node of temporal logic. It keeps no operands.
const temporal = "temporal logic"

var syntax = sync.OnceValue(func() *lex.Syntax {
	s := &lex.Syntax{Infix: map[string]lex.Infix{}, Prefix: map[string]lex.Prefix{}}
	s.AddInfix("--> -->> -[", lex.Infix{Level: transitionLevel, Rest: parseTransition})
	s.AddInfix("must", lex.Infix{Level: patternLevel, Rest: parseMust})
	s.AddInfix("<=>", lex.Infix{Level: iffLevel, Connective: true})
	s.AddInfix("=>", lex.Infix{Level: impliesLevel, Connective: true})
	s.AddInfix("||", lex.Infix{Level: orLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("xor", lex.Infix{Level: xorLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("&&", lex.Infix{Level: andLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("U until W weakuntil", lex.Infix{Level: untilLevel, Rest: parseUntil})
	s.AddInfix("= != < <= > >= in", lex.Infix{Level: comparisonLevel})
	s.AddInfix("not", lex.Infix{Level: comparisonLevel, Rest: parseNotIn})
	s.AddInfix("+ -", lex.Infix{Level: sumLevel, Grouping: lex.Flat})
	s.AddInfix("* / %", lex.Infix{Level: productLevel})
	s.AddInfix("<: :>", lex.Infix{Level: restrictionLevel})
	s.AddInfix("++ ,", lex.Infix{Level: unionLevel, Rest: parseUnion})
	s.AddInfix("--", lex.Infix{Level: differenceLevel})
	s.AddInfix("** &", lex.Infix{Level: intersectionLevel})
	s.AddInfix(".", lex.Infix{Level: pathLevel, Grouping: lex.Flat})
	s.AddPrefix("if", lex.Prefix{Rest: parseIf})
	s.AddPrefix("let", lex.Prefix{Rest: parseLet})
	s.AddPrefix("all no not lone one some", lex.Prefix{Rest: parseQuantifier})
	s.AddPrefix("never sometime lonce always initially finally", lex.Prefix{Rest: parsePattern})
	s.AddPrefix("F eventually G globally X next", lex.Prefix{Rest: parseTense})
	s.AddPrefix("!", lex.Prefix{Level: notLevel})
	s.AddPrefix("min max sum product # -", lex.Prefix{Level: restrictionLevel})
	return s
})

func parseIf(s *lex.Stream, word lex.Token) *lex.Node {
	condition := s.Formula(patternLevel)
	s.Expect("then")
	yes := s.Formula(patternLevel)
	s.Expect("else")
	return s.Node(word, condition, yes, s.Formula(patternLevel))
}

// parseLet gives the operands variable, set and body.
func parseLet(s *lex.Stream, word lex.Token) *lex.Node {
	variable := parseVariable(s)
	s.Expect("=")
	set := s.Formula(pathLevel)
	s.Expect("in")
	return s.Node(word, variable, set, s.Formula(patternLevel))
}

const mostVariables = 100

// parseQuantifier gives the operand set alone, or the operands variables, set and body.
// The node of the variables has the Text "disj" if they must differ.
func parseQuantifier(s *lex.Stream, word lex.Token) *lex.Node {
	first := s.Token
	if !s.Accept("disj") && word.Text != "all" {
		if after := s.Ahead(1).Text; after != ":" && after != ";" {
			return s.Node(word, s.Formula(restrictionLevel))
		}
	}
	variables := []*lex.Node{parseVariable(s)}
	for s.Accept(";") {
		if variables = append(variables, parseVariable(s)); len(variables) > mostVariables {
			s.Fail(s.Text.Errorf(word.Offset, "this quantifier has more than the limit of %d variables", mostVariables))
		}
	}
	s.Expect(":")
	set := s.Formula(restrictionLevel)
	s.Expect("|")
	return s.Node(word, s.Node(first, variables...), set, s.Formula(patternLevel))
}

func parseVariable(s *lex.Stream) *lex.Node {
	if s.Token.Kind != lex.Name {
		s.Unexpected("the name of a variable")
	}
	return s.Node(s.Next())
}

func parseNotIn(s *lex.Stream, word lex.Token, left *lex.Node) *lex.Node {
	s.Expect("in")
	word.Text = "not in"
	return s.Node(word, left, s.Formula(comparisonLevel+1))
}

func parseUnion(s *lex.Stream, comma lex.Token, first *lex.Node) *lex.Node {
	members := []*lex.Node{first}
	for more := true; more; more = s.Accept(",") || s.Accept("++") {
		if s.Token.Text == "-" {
			s.Fail(s.Text.Errorf(s.Token.Offset, "a minus sign cannot follow a comma").Mend("Put the number in brackets: (2, (-1))."))
		}
		members = append(members, s.Formula(unionLevel+1))
	}
	comma.Text = ","
	return s.Node(comma, members...)
}

func temporalNode(s *lex.Stream, word lex.Token) *lex.Node {
	word.Text = temporal
	return s.Node(word)
}

func parseTransition(s *lex.Stream, arrow lex.Token, _ *lex.Node) *lex.Node {
	if arrow.Text == "-[" {
		if s.Formula(patternLevel); !s.Accept("]->>") {
			s.Expect("]->")
		}
	}
	s.Formula(0)
	return temporalNode(s, arrow)
}

func parseMust(s *lex.Stream, word lex.Token, _ *lex.Node) *lex.Node {
	if !s.Accept("precede") {
		s.Expect("follow")
	}
	return parsePattern(s, word)
}

func parsePattern(s *lex.Stream, word lex.Token) *lex.Node {
	s.Formula(iffLevel)
	if s.Accept("before") || s.Accept("after") || s.Accept("between") {
		if s.Formula(notLevel); s.Accept("and") || s.Accept("until") {
			s.Formula(notLevel)
		}
	}
	return temporalNode(s, word)
}

func parseUntil(s *lex.Stream, word lex.Token, _ *lex.Node) *lex.Node { return parseTense(s, word) }

func parseTense(s *lex.Stream, word lex.Token) *lex.Node {
	s.Formula(notLevel)
	return temporalNode(s, word)
}
