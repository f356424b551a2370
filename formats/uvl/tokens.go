package uvl

import (
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// laterKeywords were names in the first versions of UVL, and published models still use them so.
const (
	laterKeywords = "include constraint cardinality Boolean Integer Real String Arithmetic Type " + functions
	functions     = "sum avg len floor ceil"
)

var language = &lex.Language{
	Keywords:      "namespace imports as features constraints mandatory optional or alternative true false " + laterKeywords,
	Symbols:       "{ } [ ] ( ) , . .. * + - / ! & | => <=> == != < <= > >=",
	NameMarks:     `#§%?\';`,
	LineComment:   "//",
	BlockComments: true,
	Quotes:        `'"`,
	Newlines:      true,
	Special:       specialToken,
	SpecialStarts: `".`,

	KeywordRemedy:   "put it in double quotes",
	CharacterRemedy: "Remove it, or put the name that holds it in double quotes.",
}

// specialToken measures a quoted name, which keeps its quotes, or a real that starts with its point.
func specialToken(rest string) (lex.Kind, int) {
	if rest[0] == '.' {
		if length := len(rest) - len(strings.TrimLeft(rest[1:], "0123456789")); length > 1 {
			return lex.Real, length
		}
	} else if end := 1 + strings.IndexAny(rest[1:], "\"\n"); end > 1 && rest[end] == '"' {
		return lex.Name, end + 1
	}
	return lex.End, 0
}

// The levels of the operators, from loosest to tightest.
const (
	iffLevel = iota + 1
	impliesLevel
	orLevel
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	signLevel
	dotLevel
)

func newSyntax() *lex.Syntax {
	syntax := &lex.Syntax{
		Infix: map[string]lex.Infix{
			"<=>": {Level: iffLevel, Connective: true},
			"=>":  {Level: impliesLevel, Connective: true},
			"|":   {Level: orLevel, Connective: true, Grouping: lex.Flat},
			"&":   {Level: andLevel, Connective: true, Grouping: lex.Flat},
			"+":   {Level: sumLevel, Grouping: lex.Flat},
			"-":   {Level: sumLevel},
			"*":   {Level: productLevel, Grouping: lex.Flat},
			"/":   {Level: productLevel},
			".":   {Level: dotLevel, Grouping: lex.Flat},
		},
		Prefix: map[string]lex.Prefix{"!": {Level: notLevel}, "-": {Level: signLevel}},
	}
	for comparison := range strings.FieldsSeq("== != < <= > >=") {
		syntax.Infix[comparison] = lex.Infix{Level: comparisonLevel, Grouping: lex.NoChains}
	}
	syntax.AddPrefix(laterKeywords, lex.Prefix{Rest: callOrName})
	return syntax
}

func callOrName(s *lex.Stream, word lex.Token) *lex.Node {
	if s.Token.Text == "(" && isAmong(word.Text, functions) {
		return lex.Call(s, word)
	}
	word.Kind = lex.Name
	return s.Node(word)
}

func isAmong(word, words string) bool { return strings.Contains(" "+words+" ", " "+word+" ") }

// deepestValue bounds the nesting of lists and attributes in one feature's attributes.
const deepestValue = 100

// layout hands a file's tokens to the grammar, with its indentation and formulas worked out.
type layout struct {
	*lex.Stream
	indents []int
	// inLevels is set in the section that lists language levels.
	inLevels bool
	warnings []problem.Diagnostic
}

func (l *layout) run() {
	for l.Token.Kind != lex.End {
		l.indent(l.lineIndent())
		if len(l.indents) == 1 {
			l.inLevels = l.Token.Text == "include"
		}
		if len(l.indents) == 1 && l.Token.Text == "constraints" {
			l.constraints()
		} else {
			l.line()
		}
	}
	if len(l.indents) > 0 {
		l.indent(l.indents[0])
	}
}

// lineIndent does not count a comment that stands before the line's first token.
func (l *layout) lineIndent() int {
	before := l.Text.Data[:l.Token.Offset]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	return l.Text.Indent(l.Token.Offset - len(strings.TrimLeft(before, " \t")))
}

func (l *layout) indent(width int) {
	last := len(l.indents) - 1
	if last < 0 || width > l.indents[last] {
		if l.indents = append(l.indents, width); last >= 0 {
			l.Emit(lex.Token{Kind: lex.Indent, Offset: l.Token.Offset})
		}
		return
	}
	for last > 0 && width < l.indents[last] {
		l.Emit(lex.Token{Kind: lex.Dedent, Offset: l.Token.Offset})
		last--
	}
	l.indents = l.indents[:last+1]
	// Levels of features and of groups alternate, and the root is on the second.
	isGroup := l.Token.Text == "[" || isAmong(l.Token.Text, "mandatory optional or alternative")
	switch {
	case width == l.indents[last]:
	case last > 1 && isGroup == (last%2 == 0):
		l.warnings = append(l.warnings, problem.Warn("indentation-unmatched", l.Text.Line(l.Token.Offset),
			"this line's indentation matches no line above; as in the UVL parser, it joins the next level out"))
	default:
		l.Fail(l.Text.Errorf(l.Token.Offset, "this line is not indented like any line above it").
			Mend("Line it up with its siblings. A tab goes to the next multiple of 8 columns."))
	}
}

func (l *layout) line() {
	for depth := 0; l.Token.Kind != lex.End; {
		if depth > 0 && l.isOldString() {
			l.Token.Kind = lex.String
		}
		if l.Token.Kind == lex.Keyword && l.isOldName(depth) {
			l.Token.Kind = lex.Name
			l.warnings = append(l.warnings, problem.Warn("keyword-as-name", l.Text.Place(l.Token.Offset),
				"%q is read as a name, as in early UVL; today's tools need it in double quotes", l.Token.Text))
		}
		switch token := l.Pass(); {
		case token.Kind == lex.Newline:
			return
		case token.Text == "{" || token.Text == "[":
			if depth++; depth > deepestValue {
				l.Fail(l.Text.Errorf(token.Offset, "the nesting of values is deeper than the limit of %d levels", deepestValue))
			}
		case token.Text == "}" || token.Text == "]":
			depth--
		case depth > 0 && token.Text == "constraint":
			l.formula()
		case depth > 0 && token.Text == "constraints":
			l.formulaList()
		}
	}
}

// isOldName reports whether the next token is a later keyword, in a place where only a name can stand.
func (l *layout) isOldName(depth int) bool {
	word := l.Token.Text
	switch {
	case l.inLevels || !isAmong(word, laterKeywords):
		return false
	case depth > 0:
		return word != "constraint"
	case word == "cardinality":
		return l.Ahead(1).Text != "["
	}
	next := l.Ahead(1)
	isType := (word == "Boolean" || valueTypes[word] != "") && (next.Kind == lex.Name || next.Kind == lex.Keyword) && l.Ahead(2).Text != "["
	return !isType
}

// isOldString reports whether a value in double quotes comes next, as the first versions of UVL had them.
func (l *layout) isOldString() bool {
	return l.Token.Kind == lex.Name && l.Token.Text[0] == '"' && l.Last().Kind == lex.Name
}

func (l *layout) formula() {
	start := l.Token.Offset
	l.EmitFormula(l.Formula(0), start)
}

func (l *layout) formulaList() {
	l.Expect("[")
	for more := l.Token.Text != "]"; more; more = l.Accept(",") {
		l.formula()
	}
	l.Expect("]")
}

// constraints reads the last section, in which every line is a formula.
func (l *layout) constraints() {
	l.Pass()
	for {
		if l.Token.Kind != lex.Newline {
			l.Unexpected("the end of the line")
		}
		if l.Next(); l.Token.Kind == lex.End {
			return
		}
		l.formula()
	}
}
