package parse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Print writes a rule, or any other formula, on one line that Scope.Formula reads back.
func Print(m *afm.Model, e afm.Expr) string {
	p := printer{model: m}
	p.expr(e, arrowLevel)
	return p.String()
}

// Name writes a name, in quotes unless it is an identifier.
func Name(name string) string {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return quote(name)
		}
	}
	if name == "" || name == "else" || keywordSign(name) != "" {
		return quote(name)
	}
	return name
}

// Literal writes a number bare and a text in quotes.
func Literal(v value.Value) string {
	if v.IsNumber() {
		return v.String()
	}
	return quote(v.String())
}

// quote quotes as JSON does, and escapes whatever a terminal would not show.
func quote(text string) string {
	quoted := make([]byte, 0, len(text)+2)
	quoted = append(quoted, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted = append(quoted, '\\', byte(r))
		case r == '\n':
			quoted = append(quoted, `\n`...)
		case unicode.IsPrint(r):
			quoted = append(quoted, string(r)...)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				quoted = fmt.Appendf(quoted, `\u%04x`, unit)
			}
		}
	}
	return string(append(quoted, '"'))
}

// level is how tightly a formula must bind to go without brackets.
type level uint8

const (
	arrowLevel level = iota
	orLevel
	andLevel
	factorLevel
	negatedLevel
)

type printer struct {
	strings.Builder
	model *afm.Model
}

func (p *printer) write(parts ...string) {
	for _, part := range parts {
		p.WriteString(part)
	}
}

func (p *printer) expr(e afm.Expr, context level) {
	switch e := e.(type) {
	case afm.Bool:
		fmt.Fprintf(p, "%t()", bool(e))
	case afm.FeatureID:
		p.write(Name(p.model.Features[e].Name))
	case afm.Not:
		p.write("!")
		p.bracket(isNegation(e.X), func() { p.expr(e.X, negatedLevel) })
	case afm.And:
		p.infix(e, " & ", andLevel, context, true)
	case afm.Or:
		p.infix(e, " | ", orLevel, context, false)
	case afm.Implies:
		p.infix([]afm.Expr{e.If, e.Then}, " => ", arrowLevel, context, true)
	case afm.Iff:
		p.infix([]afm.Expr{e.Left, e.Right}, " <=> ", arrowLevel, context, true)
	case afm.Between:
		fmt.Fprintf(p, "between(%d, %d", e.Min, e.Max)
		for _, operand := range e.Of {
			p.write(", ")
			p.expr(operand, arrowLevel)
		}
		p.write(")")
	case afm.Test:
		p.test(e, context)
	case afm.In:
		p.bracket(context == negatedLevel, func() { p.in(e) })
	case afm.Compare:
		p.write("[")
		p.term(e.Left)
		p.write(" ", e.Op.String(), " ")
		p.term(e.Right)
		p.write("]")
	case *afm.Rows:
		p.expr(e.Expand(), context)
	}
}

func isNegation(e afm.Expr) bool {
	_, negation := e.(afm.Not)
	return negation
}

func (p *printer) bracket(needed bool, inside func()) {
	if needed {
		p.write("(")
		defer p.write(")")
	}
	inside()
}

func (p *printer) infix(operands []afm.Expr, sign string, own, context level, empty afm.Bool) {
	if len(operands) == 0 {
		p.expr(empty, context)
		return
	}
	p.bracket(context > own, func() {
		for i, operand := range operands {
			if i > 0 {
				p.write(sign)
			}
			p.expr(operand, own+1)
		}
	})
}

func (p *printer) test(e afm.Test, context level) {
	attribute := p.model.Attributes[e.Attribute]
	if !canMatch(attribute.Domain, e.Value) {
		p.expr(afm.Bool(false), context)
		return
	}
	p.bracket(context == negatedLevel, func() { p.write(Name(attribute.Name), " ", e.Op.String(), " ", Literal(e.Value)) })
}

func (p *printer) in(e afm.In) {
	attribute := p.model.Attributes[e.Attribute]
	p.write(Name(attribute.Name), " in {")
	separator := ""
	for _, v := range e.Values {
		if canMatch(attribute.Domain, v) {
			p.write(separator, Literal(v))
			separator = ", "
		}
	}
	p.write("}")
}

// canMatch is false of the literals that no value compares with, but that the lenient parser
// would take for one that does: no value at all, 10 beside the text "10", and the reverse.
func canMatch(domain value.Domain, literal value.Value) bool {
	numeric := domain.Type.IsNumeric()
	if literal.IsNumber() {
		return numeric || literal == domain.Null || domain.Contains(literal)
	}
	if _, spellsNumber := value.ParseNumber(literal.String()); numeric && spellsNumber {
		return literal == domain.Null || domain.Contains(literal)
	}
	return literal.IsText()
}

func (p *printer) term(t afm.Term) {
	switch t := t.(type) {
	case afm.AttributeID:
		p.write(Name(p.model.Attributes[t].Name))
	case afm.Literal:
		switch {
		case t.Value.IsNumber():
			p.write(t.Value.String())
		case t.Value.IsText():
			p.write("text(", Literal(t.Value), ")")
		default:
			p.write("none()")
		}
	case afm.Arithmetic:
		left, nestedLeft := t.Left.(afm.Arithmetic)
		_, nestedRight := t.Right.(afm.Arithmetic)
		p.bracket(nestedLeft && (!isSum(t) || !isSum(left)), func() { p.term(t.Left) })
		p.write(" ", string(t.Operator), " ")
		p.bracket(nestedRight, func() { p.term(t.Right) })
	case afm.Cases:
		p.write("if(")
		for _, branch := range t.Cases {
			p.expr(branch.When, arrowLevel)
			p.write(", ")
			p.term(branch.Then)
			p.write("; ")
		}
		p.write("else, ")
		p.term(t.Else)
		p.write(")")
	}
}

func isSum(t afm.Arithmetic) bool { return t.Operator == afm.Add || t.Operator == afm.Subtract }
