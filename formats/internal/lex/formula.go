package lex

import (
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Node is a formula as written: a Name, Integer, Real or String, or an operator and its operands.
// Brackets leave no node.
type Node struct {
	Text     string
	Operands []*Node
	offset   int32
	height   int16
	Kind     Kind
	// Repeated is set if the node also stands for later copies of the same text in its run of
	// formulas, so that it pays to remember its translation.
	Repeated bool
}

// Offset is where the node's token stands.
func (n *Node) Offset() int { return int(n.offset) }

// Number gives the value of an Integer or a Real.
func (n *Node) Number() (value.Value, bool) {
	if n.Kind != Integer && n.Kind != Real {
		return value.Value{}, false
	}
	return value.ParseNumber(n.Text)
}

// Path gives the operands of a node ".", and otherwise the node alone.
func (n *Node) Path() []*Node {
	if n.Text == "." {
		return n.Operands
	}
	return []*Node{n}
}

// Grouping says how a chain of operators of one level is read.
type Grouping uint8

// The groupings. Flat is as Left, but a chain of one operator becomes one node.
const (
	Left Grouping = iota
	Right
	Flat
	NoChains
)

// Infix describes an operator that follows its first operand. A higher Level binds tighter.
type Infix struct {
	Level    int
	Grouping Grouping
	// Connective marks operators whose operands are truth values. Equal ones share a Node.
	Connective bool
	// Rest, if set, parses what follows the operator, in place of a single right operand.
	Rest func(s *Stream, operator Token, left *Node) *Node
}

// Prefix describes a token that starts a formula. Its operand holds operators from Level up.
type Prefix struct {
	Level int
	// Rest, if set, parses what follows the token, in place of that operand.
	Rest func(s *Stream, operator Token) *Node
}

// Syntax lists a format's operators by their text. Levels start at 1.
type Syntax struct {
	Infix  map[string]Infix
	Prefix map[string]Prefix
}

// AddInfix adds the operators of a list that has spaces between its entries.
func (s *Syntax) AddInfix(operators string, infix Infix) {
	for operator := range strings.FieldsSeq(operators) {
		s.Infix[operator] = infix
	}
}

// AddPrefix adds the operators of a list that has spaces between its entries.
func (s *Syntax) AddPrefix(operators string, prefix Prefix) {
	for operator := range strings.FieldsSeq(operators) {
		s.Prefix[operator] = prefix
	}
}

// Call is the Rest of a function, whose arguments stand in round brackets.
func Call(s *Stream, function Token) *Node {
	s.Expect("(")
	return s.Node(function, s.List(")")...)
}

// Leaf is the Rest of a keyword that is a formula by itself, such as "true".
func Leaf(s *Stream, keyword Token) *Node { return s.Node(keyword) }

const (
	longestShared = 80
	mostShared    = 1 << 18
)

// Formula parses a formula whose operators have at least the given level; 0 allows all.
// It never returns nil, even after a failure.
func (s *Stream) Formula(level int) *Node {
	if s.depth++; s.depth > format.MaxNesting+1 {
		s.tooDeep(s.Token.Offset)
	}
	start := s.Mark()
	left := s.operand()
	for s.Token.Kind == Symbol || s.Token.Kind == Keyword {
		infix, known := s.syntax.Infix[s.Token.Text]
		if !known || infix.Level < level || s.Token.StartsLine && s.lineBound == s.brackets+1 {
			break
		}
		if infix.Connective {
			left = s.share(left, start)
		}
		left = s.apply(infix, s.Next(), left)
	}
	s.depth--
	return left
}

// LineFormula is as Formula, but stops at an operator that starts a line outside its own brackets.
func (s *Stream) LineFormula(level int) *Node {
	s.lineBound = s.bracketsBefore + 1
	defer func() { s.lineBound = 0 }()
	return s.Formula(level)
}

func (s *Stream) operand() *Node {
	switch s.Token.Kind {
	case Name, Integer, Real, String:
		return s.Node(s.Next())
	}
	if prefix, known := s.syntax.Prefix[s.Token.Text]; known {
		operator := s.Next()
		if prefix.Rest != nil {
			return prefix.Rest(s, operator)
		}
		return s.Node(operator, s.Formula(prefix.Level))
	}
	if !s.Accept("(") {
		s.Unexpected("a name, a value or a formula")
		return s.Node(s.Token)
	}
	inner := s.Formula(0)
	s.Expect(")")
	return inner
}

func (s *Stream) apply(infix Infix, operator Token, left *Node) *Node {
	if infix.Rest != nil {
		return infix.Rest(s, operator, left)
	}
	operands := append(make([]*Node, 0, 8), left, s.rightOperand(infix))
	for infix.Grouping == Flat && s.Accept(operator.Text) {
		operands = append(operands, s.rightOperand(infix))
	}
	if infix.Grouping == NoChains && s.syntax.Infix[s.Token.Text].Level == infix.Level {
		s.Fail(s.Text.Errorf(s.Token.Offset, "%q cannot follow %q without brackets", s.Token.Text, operator.Text).
			Mend("Put one of the two in ( )."))
	}
	return s.Node(operator, operands...)
}

func (s *Stream) rightOperand(infix Infix) *Node {
	start, level := s.Mark(), infix.Level+1
	if infix.Grouping == Right {
		level--
	}
	if infix.Connective {
		return s.share(s.Formula(level), start)
	}
	return s.Formula(level)
}

// share swaps the node just parsed, whose text began at start, for an earlier one of that text.
func (s *Stream) share(node *Node, start Mark) *Node {
	if s.Err != nil || s.consumed-start.offset > longestShared {
		return node
	}
	text := s.Text.Data[start.offset:s.consumed]
	if earlier := s.shared[text]; earlier != nil {
		earlier.Repeated = true
		s.Release(start) // the earlier copy has shared all that this one could
		return earlier
	}
	if s.shared == nil {
		s.shared = map[string]*Node{}
	}
	if len(s.shared) < mostShared {
		s.shared[text] = node
	}
	return node
}

// Node makes a node, and fails if the formula has become too deep.
func (s *Stream) Node(token Token, operands ...*Node) *Node {
	node := &s.nodes.take(1)[0]
	*node = Node{Text: token.Text, Kind: token.Kind, offset: int32(token.Offset), Operands: s.operands.take(len(operands))}
	copy(node.Operands, operands)
	for _, operand := range operands {
		node.height = max(node.height, min(operand.height, format.MaxNesting)+1)
	}
	if node.height > format.MaxNesting {
		s.tooDeep(token.Offset)
	}
	return node
}

// List parses one or more formulas with commas between them, and then the closing token.
func (s *Stream) List(closing string) []*Node {
	list := []*Node{s.Formula(0)}
	for s.Accept(",") {
		list = append(list, s.Formula(0))
	}
	if !s.Accept(closing) {
		s.Unexpected(`"," or "` + closing + `"`)
	}
	return list
}

func (s *Stream) tooDeep(offset int) {
	if s.Err == nil {
		s.Fail(s.Text.Errorf(offset, "the nesting is deeper than the limit of %d levels", format.MaxNesting).
			Mend("Flatten the tree, or split the formula."))
	}
}
