package parse

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// maxNesting is above what the printer makes of the deepest model that a reader takes.
const maxNesting = 50_000

// formulaParser reads what is wider than a rule, by recursive descent. After the first fault it
// sees only the end of the line, so that its methods need not pass errors up.
type formulaParser struct {
	scope  *Scope
	tokens *lexer.PeekingLexer
	depth  int
	fault  error
}

func (s *Scope) formula(tokens *lexer.PeekingLexer) (afm.Expr, error) {
	p := formulaParser{scope: s, tokens: tokens}
	e := p.formula()
	if err := p.finish(e); err != nil {
		return nil, err
	}
	return e, nil
}

// finish expects the end of the line, and gives the first fault in what was read.
func (p *formulaParser) finish(read afm.Expr) error {
	p.accept(";")
	if token := p.peek(); !token.EOF() {
		p.fail(p.scope.unexpected(token))
	}
	if p.fault != nil {
		return p.fault
	}
	if err := p.scope.model.CheckPowers(read); err != nil {
		return problem.New(p.scope.place, "%v", err).Mend("Use a smaller base or exponent.")
	}
	return nil
}

func (p *formulaParser) fail(err error) {
	if p.fault == nil {
		p.fault = err
	}
}

func (p *formulaParser) peek() lexer.Token {
	if p.fault != nil {
		return lexer.Token{Type: lexer.EOF}
	}
	return *p.tokens.Peek()
}

func (p *formulaParser) next() lexer.Token {
	token := p.peek()
	p.tokens.Next()
	return token
}

func (p *formulaParser) accept(text string) bool {
	found := p.peek().Value == text
	if found {
		p.next()
	}
	return found
}

func (p *formulaParser) expect(text string) {
	if !p.accept(text) {
		p.fail(p.scope.unexpected(p.peek()))
	}
}

// acceptCall takes a word that is followed by an opening bracket, which no name is.
func (p *formulaParser) acceptCall(word string) bool {
	start := p.tokens.MakeCheckpoint()
	if p.accept(word) && p.accept("(") {
		return true
	}
	p.tokens.LoadCheckpoint(start)
	return false
}

func (p *formulaParser) descend() (ascend func()) {
	if p.depth++; p.depth > maxNesting {
		p.fail(problem.New(p.scope.at(p.peek()), "the formula is nested more than %d deep", maxNesting).Mend("Split it."))
	}
	return func() { p.depth-- }
}

func (p *formulaParser) formula() afm.Expr {
	left := p.disjunction()
	switch {
	case p.accept("=>"):
		return afm.Implies{If: left, Then: p.disjunction()}
	case p.accept("excludes"):
		return afm.Implies{If: left, Then: afm.Negate(p.disjunction())}
	case p.accept("<=>"):
		return afm.Iff{Left: left, Right: p.disjunction()}
	}
	return left
}

func (p *formulaParser) list(separator string, item func() afm.Expr) []afm.Expr {
	items := []afm.Expr{item()}
	for p.acceptJunction(separator) {
		items = append(items, item())
	}
	return items
}

func (p *formulaParser) disjunction() afm.Expr { return afm.AnyOf(p.list("|", p.conjunction)...) }

func (p *formulaParser) conjunction() afm.Expr { return afm.AllOf(p.list("&", p.operand)...) }

func (p *formulaParser) operand() afm.Expr {
	defer p.descend()()
	switch {
	case p.accept("!"):
		return afm.Not{X: p.operand()}
	case p.accept("("):
		defer p.expect(")")
		return p.formula()
	case p.accept("["):
		defer p.expect("]")
		return p.compare()
	case p.acceptCall("true"):
		p.expect(")")
		return afm.Bool(true)
	case p.acceptCall("false"):
		p.expect(")")
		return afm.Bool(false)
	case p.acceptCall("between"):
		return p.between()
	}
	// A comparison that starts with a sum needs no square brackets.
	if start := p.tokens.MakeCheckpoint(); p.acceptCall("sum") {
		p.tokens.LoadCheckpoint(start)
		return p.compare()
	}
	return p.factor()
}

func (p *formulaParser) factor() afm.Expr {
	syntax := factorSyntax{Name: p.next()}
	if p.accept("in") {
		return p.in(syntax.Name)
	}
	if _, compares := comparison(p.peek().Value); compares {
		syntax.Op = p.next().Value
		syntax.Literal = p.next()
	}
	e, err := p.scope.factor(syntax)
	if p.fail(err); err == nil {
		e = p.withUnit(e)
	}
	return e
}

// withUnit takes the unit that may follow a comparison with a number, as in  RAM >= 16 GB.
func (p *formulaParser) withUnit(factor afm.Expr) afm.Expr {
	if not, negated := factor.(afm.Not); negated {
		return afm.Not{X: p.withUnit(not.X)}
	}
	test, _ := factor.(afm.Test)
	token := p.peek()
	if !test.Value.IsNumber() || token.Type != wordToken || junctionSigns[strings.ToLower(token.Value)] != "" {
		return factor
	}
	attribute := p.scope.model.Attributes[test.Attribute]
	if attribute.Domain.Unit == "" {
		return factor
	}
	if test.Value = amountIn(attribute.Domain, test.Value, token.Value); test.Value.IsNone() {
		p.fail(problem.New(p.scope.at(token), "%s is in %s, not %s", Name(attribute.Name), attribute.Domain.Unit, token.Value).
			Mend("Give the amount in %s.", attribute.Domain.Unit))
		return factor
	}
	p.next()
	return test
}

// amountIn converts an amount to a domain's unit, or gives no value. A kilobyte has 1,024 bytes where only
// that gives one of the domain's values.
func amountIn(domain value.Domain, amount value.Value, unit string) (converted value.Value) {
	for _, factor := range matrix.Factors(unit, domain.Unit) {
		v, exact := value.FromRat(factor.Mul(factor, amount.Rat()))
		if exact && (converted.IsNone() || domain.Contains(v) && !domain.Contains(converted)) {
			converted = v
		}
	}
	return converted
}

// junctionSigns has words that are names too, and so are signs only between two formulas.
var junctionSigns = map[string]string{"and": "&", "or": "|"}

func (p *formulaParser) acceptJunction(sign string) bool {
	token := p.peek()
	return p.accept(sign) || token.Type == wordToken && junctionSigns[strings.ToLower(token.Value)] == sign && p.accept(token.Value)
}

func (p *formulaParser) in(name lexer.Token) afm.Expr {
	attribute, err := p.scope.attribute(name)
	p.fail(err)
	in := afm.In{Attribute: attribute}
	p.expect("{")
	for p.fault == nil && !p.accept("}") {
		if len(in.Values) > 0 {
			p.expect(",")
		}
		literal, err := p.scope.literalOf(attribute, p.next())
		p.fail(err)
		in.Values = append(in.Values, literal)
	}
	return in
}

func (p *formulaParser) between() afm.Expr {
	between := afm.Between{Min: p.bound()}
	p.expect(",")
	between.Max = p.bound()
	if p.accept(",") {
		between.Of = p.list(",", p.formula)
	}
	p.expect(")")
	return between
}

func (p *formulaParser) bound() int {
	token := p.next()
	bound, err := strconv.Atoi(token.Value)
	if err != nil {
		p.fail(p.scope.unexpected(token))
	}
	return bound
}

func (p *formulaParser) compare() afm.Expr {
	left := p.term()
	sign := p.next()
	op, compares := comparison(sign.Value)
	if !compares || sign.Value == "!=" {
		p.fail(p.scope.unexpected(sign))
	}
	return afm.Compare{Left: left, Op: op, Right: p.term()}
}

// term reads operators from left to right, with no precedence. So that nobody is misled by
// that, only a chain of + and - may go without brackets.
func (p *formulaParser) term() afm.Term {
	term := p.termOperand()
	for count, sum := 0, true; ; count++ {
		operator := afm.Operator(p.peek().Value)
		switch operator {
		case afm.Add, afm.Subtract:
		case afm.Multiply, afm.Divide, afm.Quotient, afm.Remainder, afm.Power:
			sum = false
		default:
			return term
		}
		if sign := p.next(); count > 0 && !sum {
			p.fail(problem.New(p.scope.at(sign), "it is not clear which operator comes first").Mend("Add brackets."))
		}
		term = afm.Arithmetic{Left: term, Operator: operator, Right: p.termOperand()}
	}
}

func (p *formulaParser) termOperand() afm.Term {
	defer p.descend()()
	switch {
	case p.accept("("):
		defer p.expect(")")
		return p.term()
	case p.acceptCall("text"):
		defer p.expect(")")
		text, err := p.scope.text(p.next())
		p.fail(err)
		return afm.Literal{Value: value.Text(text)}
	case p.acceptCall("none"):
		p.expect(")")
		return afm.Literal{}
	case p.acceptCall("if"):
		return p.cases()
	case p.acceptCall("sum"):
		defer p.expect(")")
		sum, err := p.scope.sum(p.next())
		p.fail(err)
		return sum
	}
	token := p.next()
	if number, numeric := value.ParseNumber(token.Value); numeric {
		return afm.Literal{Value: number}
	}
	variable, err := p.scope.variable(token)
	p.fail(err)
	return variable
}

// cases reads the rest of if(condition, term; condition, term; else, term).
func (p *formulaParser) cases() afm.Term {
	var cases afm.Cases
	for p.fault == nil && !p.accept("else") {
		when := p.formula()
		p.expect(",")
		cases.Cases = append(cases.Cases, afm.Case{When: when, Then: p.term()})
		p.expect(";")
	}
	p.expect(",")
	cases.Else = p.term()
	p.expect(")")
	return cases
}
