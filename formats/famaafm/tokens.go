package famaafm

import (
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
)

const (
	relationshipsHeading = "%Relationships"
	attributesHeading    = "%Attributes"
	constraintsHeading   = "%Constraints"
)

var language = &lex.Language{
	Keywords: "AND OR NOT IFF IMPLIES REQUIRES EXCLUDES Integer to abs min max sum sin cos",
	Symbols: "{ } [ ] ( ) , ; : . == = != < <= > >= + - * / % ^ " +
		relationshipsHeading + " " + attributesHeading + " " + constraintsHeading,
	LineComment: "#", Quotes: `"`,
	CharacterRemedy: "A name holds only letters, digits and _. The connectives are NOT, AND, OR, IMPLIES and IFF.",
}

// How tightly operators bind, loosest first.
const (
	impliesLevel = iota + 1
	orLevel
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	minusLevel
	pathLevel
)

var syntax = sync.OnceValue(func() *lex.Syntax {
	s := &lex.Syntax{Infix: map[string]lex.Infix{}, Prefix: map[string]lex.Prefix{}}
	s.AddInfix("IMPLIES IFF REQUIRES EXCLUDES", lex.Infix{Level: impliesLevel, Grouping: lex.NoChains, Connective: true})
	s.AddInfix("OR", lex.Infix{Level: orLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("AND", lex.Infix{Level: andLevel, Grouping: lex.Flat, Connective: true})
	s.AddInfix("== = != < <= > >=", lex.Infix{Level: comparisonLevel, Grouping: lex.NoChains})
	s.AddInfix("+ -", lex.Infix{Level: sumLevel, Grouping: lex.Flat})
	s.AddInfix("* / % ^", lex.Infix{Level: productLevel})
	s.AddInfix(".", lex.Infix{Level: pathLevel, Grouping: lex.NoChains})
	s.AddPrefix("NOT", lex.Prefix{Level: notLevel})
	s.AddPrefix("-", lex.Prefix{Level: minusLevel})
	s.AddPrefix("abs min max sum sin cos", lex.Prefix{Rest: lex.Call})
	return s
})

// feed hands on the values of attributes, and all constraints, as formulas.
func feed(s *lex.Stream) {
	section := ""
	for s.Token.Kind != lex.End {
		switch token := s.Token; {
		case token.Text == "%":
			s.Fail(s.Text.Errorf(token.Offset, "%q starts no section", "%"+s.Ahead(1).Text).
				Mend("The sections are %s, %s and %s. A comment starts with #.", relationshipsHeading, attributesHeading, constraintsHeading))
		case token.Kind == lex.Symbol && token.Text[0] == '%':
			section = s.Pass().Text
		case section == attributesHeading && (token.Kind == lex.Integer || token.Kind == lex.Real || token.Kind == lex.String || token.Text == "-"):
			s.PassFormula(minusLevel)
		case section == constraintsHeading && token.Text != "}":
			feedConstraint(s)
		default:
			s.Pass()
		}
	}
}

func feedConstraint(s *lex.Stream) {
	first := s.Token
	formula := s.Formula(0)
	switch word := s.Token; {
	case formula.Kind == lex.Name && word.Text == "{":
		s.Emit(first)
		s.Pass()
		return
	case word.Text == "requires" || word.Text == "excludes": // as the BeTTy generator spells them
		word.Kind, word.Text = lex.Keyword, strings.ToUpper(s.Next().Text)
		formula = s.Node(word, formula, s.Formula(orLevel))
	}
	s.EmitFormula(formula, first.Offset)
	s.Expect(";")
}
