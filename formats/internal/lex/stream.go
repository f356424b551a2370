package lex

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// maxBlocks allows for formats that open two blocks for each level of the tree.
const maxBlocks = 2*format.MaxNesting + 4

// Stream collects the tokens that a grammar will see. A format loops until Token is End, calling
// Pass for the tokens of declarations, and Formula and EmitFormula where a formula starts.
type Stream struct {
	*Scanner
	syntax *Syntax
	depth  int
	shared map[string]*Node

	nodes    arena[Node]
	operands arena[*Node]
	// lineBound is 0, or one more than the number of brackets around the current LineFormula.
	lineBound int

	tokens []Token
	blocks int
	// statements holds the runs one after another.
	statements []Statement
	runs       []run
}

// Statement is a whole formula and where it starts.
type Statement struct {
	*Node
	Start int
}

// run is where a Formula token stands, and the index of its first statement.
type run struct{ offset, first int }

// NewStream starts on a text.
func NewStream(ctx context.Context, text *Text, language *Language, syntax *Syntax) *Stream {
	return &Stream{Scanner: language.Scan(ctx, text), syntax: syntax}
}

// Pass hands the next token to the grammar, and returns it.
func (s *Stream) Pass() Token {
	token := s.Next()
	s.Emit(token)
	return token
}

// Emit hands the grammar a token, which need not stand in the text.
func (s *Stream) Emit(token Token) {
	switch {
	case token.Kind == Indent || token.Text == "{":
		if s.blocks++; s.blocks > maxBlocks {
			s.tooDeep(token.Offset)
		}
	case token.Kind == Dedent || token.Text == "}":
		s.blocks = max(s.blocks-1, 0)
	}
	if s.Err == nil && token.Kind != End {
		s.tokens = append(grown(s.tokens), token)
		s.shared = nil // names may mean something else from here on
	}
}

// Last returns the token that the grammar was handed last.
func (s *Stream) Last() Token {
	if len(s.tokens) == 0 {
		return Token{}
	}
	return s.tokens[len(s.tokens)-1]
}

// EmitFormula hands the grammar a formula that began at start. Formulas with no token emitted
// between them form one run, which is a single token.
func (s *Stream) EmitFormula(node *Node, start int) {
	if s.Err != nil {
		return
	}
	if s.Last().Kind != Formula {
		s.tokens = append(s.tokens, Token{Kind: Formula, Offset: start})
		s.runs = append(s.runs, run{start, len(s.statements)})
	}
	s.statements = append(grown(s.statements), Statement{node, start})
}

// PassFormula parses the next formula, as Formula does, and hands it to the grammar.
func (s *Stream) PassFormula(level int) {
	start := s.Token.Offset
	s.EmitFormula(s.Formula(level), start)
}

// Run is the grammar's stand-in for a run of formulas. Capture it with @@.
type Run struct{ offset int }

// Parse implements participle.Parseable.
func (r *Run) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Type != tokenType(Formula) {
		return participle.NextMatch
	}
	r.offset = tokens.Next().Pos.Offset
	return nil
}

// Statements returns the formulas of a run, of which there is at least one.
func (s *Stream) Statements(wanted *Run) []Statement {
	at, _ := slices.BinarySearchFunc(s.runs, wanted.offset, func(r run, offset int) int { return cmp.Compare(r.offset, offset) })
	if at+1 == len(s.runs) {
		return s.statements[s.runs[at].first:]
	}
	return s.statements[s.runs[at].first:s.runs[at+1].first]
}

// grown doubles a full slice, where append would copy a large one many more times.
func grown[Item any](items []Item) []Item {
	if len(items) < cap(items) {
		return items
	}
	return slices.Grow(items, len(items))
}

// First returns the first formula of a run, or nil if there is no run.
func (s *Stream) First(run *Run) *Node {
	if run == nil {
		return nil
	}
	return s.Statements(run)[0].Node
}

// Build makes the parser of a grammar, with one token of lookahead unless options say otherwise.
// Of a lexer.Position in the grammar, only Offset is set; Text.Place gives the rest.
func Build[Grammar any](options ...participle.Option) *participle.Parser[Grammar] {
	return participle.MustBuild[Grammar](append(options, participle.Lexer(kinds{}))...)
}

// Parse runs a grammar over what the stream has collected. It reports the earliest fault.
func Parse[Grammar any](parser *participle.Parser[Grammar], s *Stream) (*Grammar, error) {
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	tokens, _ := lexer.Upgrade(&replay{tokens: s.tokens, end: s.Token.Offset}) // a replay never fails
	parsed, err := parser.ParseFromLexer(tokens)
	var unexpected *participle.UnexpectedTokenError
	var other participle.Error
	switch {
	case errors.As(err, &unexpected) && (s.Err == nil || !unexpected.Unexpected.EOF()):
		return nil, s.explain(unexpected)
	case s.Err != nil:
		return nil, s.Err
	case errors.As(err, &other):
		return nil, s.Text.Errorf(other.Position().Offset, "%s", other.Message())
	}
	return parsed, err
}

func (s *Stream) explain(err *participle.UnexpectedTokenError) error {
	found := Token{Text: err.Unexpected.Value, Offset: err.Unexpected.Pos.Offset, Kind: Kind(lexer.EOF - err.Unexpected.Type)}
	message, expected := err.Message(), ""
	if at := strings.LastIndex(message, `" (expected `); at >= 0 {
		expected = describeExpected(strings.TrimSuffix(message[at+len(`" (expected `):], ")"))
	}
	if expected == (Token{Kind: Dedent}).Describe() {
		expected = "" // participle names only the end of a list, not what else the list may hold
	}
	return s.misplaced(found, expected)
}

func tokenType(kind Kind) lexer.TokenType { return lexer.EOF - lexer.TokenType(kind) }

// kinds tells participle the names of the kinds.
type kinds struct{}

func (kinds) Symbols() map[string]lexer.TokenType {
	symbols := map[string]lexer.TokenType{}
	for kind, name := range strings.Fields("EOF Name Keyword Integer Real String Symbol Newline Indent Dedent Formula") {
		symbols[name] = tokenType(Kind(kind))
	}
	return symbols
}

func (kinds) Lex(string, io.Reader) (lexer.Lexer, error) {
	return nil, errors.New("this grammar takes its tokens from a lex.Stream")
}

type replay struct {
	tokens []Token
	end    int
}

func (r *replay) Next() (lexer.Token, error) {
	token := Token{Offset: r.end}
	if len(r.tokens) > 0 {
		token, r.tokens = r.tokens[0], r.tokens[1:]
	}
	return lexer.Token{Type: tokenType(token.Kind), Value: token.Text, Pos: lexer.Position{Offset: token.Offset}}, nil
}
