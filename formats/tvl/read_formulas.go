package tvl

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// operand is a truth value, a number or a value of an enum. The zero operand stands in after a failure.
type operand struct {
	truth afm.Expr
	term  afm.Term
	// variable is the attribute that the operand is, or the enum whose value it is.
	variable *variable
}

func (v *variable) operand() operand {
	if v.kind == value.BoolType {
		return operand{truth: v.is(true), variable: v}
	}
	return operand{term: v.id, variable: v}
}

func (v *variable) is(truth afm.Bool) afm.Expr {
	return afm.Test{Attribute: v.id, Op: value.Equal, Value: value.Text(strconv.FormatBool(bool(truth)))}
}

func (o operand) enum() *variable {
	if o.variable != nil && o.variable.kind == value.TextType {
		return o.variable
	}
	return nil
}

func (o operand) describe() string {
	switch {
	case o.truth != nil:
		return "a truth value"
	case o.enum() != nil:
		return "a value of the enum " + o.variable.name
	}
	return "a number"
}

func (r *reader) mismatch(o operand, wanted string, at *lex.Node) {
	r.failAt(at.Offset(), fmt.Sprintf("this is %s, but %s is needed", o.describe(), wanted),
		"A comparison turns values into a truth value, and CONDITION ? A : B does the reverse.")
}

func (r *reader) asTruth(o operand, at *lex.Node) afm.Expr {
	if o.truth == nil {
		r.mismatch(o, "a truth value", at)
		return afm.Bool(true)
	}
	return o.truth
}

func (r *reader) asNumber(o operand, at *lex.Node) afm.Term {
	if o.term == nil || o.enum() != nil {
		r.mismatch(o, "a number", at)
		return assemble.Int(0)
	}
	return o.term
}

// asLike gives the term of an operand that must have the same type as another.
func (r *reader) asLike(other, o operand, at *lex.Node) afm.Term {
	switch {
	case other.enum() == nil:
		return r.asFloatOf(other.variable, r.asNumber(o, at), at)
	case o.enum() == nil:
		r.mismatch(o, other.describe(), at)
		return other.term
	}
	return o.term
}

// asFloatOf follows the reference parser, to which two reals are one if they are the same 32-bit float.
func (r *reader) asFloatOf(v *variable, t afm.Term, at *lex.Node) afm.Term {
	literal, ok := t.(afm.Literal)
	if !ok || v == nil || v.floats == nil {
		return t
	}
	float := float32(literal.Value.Float64())
	earlier, known := v.floats[float]
	switch {
	case !known:
		v.floats[float] = literal.Value
	case earlier != literal.Value:
		r.Warn("real-rounded", r.text.Line(at.Offset()), "%s is read as %s, since TVL holds the reals of %q as 32-bit floats", literal.Value, earlier, v.name)
		return afm.Literal{Value: earlier}
	}
	return t
}

func (r *reader) formula(node *lex.Node, in *scope) afm.Expr {
	if !node.Repeated {
		return r.asTruth(r.evaluate(node, in, nil), node)
	}
	key := scopedNode{node, in}
	if r.translated[key] == nil {
		r.translated[key] = r.asTruth(r.evaluate(node, in, nil), node)
	}
	return r.translated[key]
}

func (r *reader) formulas(nodes []*lex.Node, in *scope) []afm.Expr {
	formulas := make([]afm.Expr, len(nodes))
	for i, node := range nodes {
		formulas[i] = r.formula(node, in)
	}
	return formulas
}

func (r *reader) numbers(nodes []*lex.Node, in *scope) []afm.Term {
	terms := make([]afm.Term, len(nodes))
	for i, node := range nodes {
		terms[i] = r.asNumber(r.evaluate(node, in, nil), node)
	}
	return terms
}

// evaluate translates a node. Where a value of an enum is expected, a bare name is taken as one.
func (r *reader) evaluate(node *lex.Node, in *scope, expected *variable) operand {
	switch {
	case r.Failed():
		return operand{}
	case node.Kind == lex.Name:
		return r.name(node, in, expected)
	case node.Kind == lex.String:
		r.failAt(node.Offset(), "TVL has strings only in data blocks", "Declare an enum, and write its values without quotes.")
		return operand{}
	}
	if number, ok := node.Number(); ok {
		return operand{term: afm.Literal{Value: number}}
	}
	switch node.Text {
	case "true", "false":
		return operand{truth: afm.Bool(node.Text == "true")}
	case ".", "root", "this", "parent", "children", "selectedchildren", "selectedChildren":
		return found(r.resolve(r.stepsOf(node), in))
	case "?":
		return r.conditional(node, in, expected)
	case "==", "!=", "<", "<=", ">", ">=":
		left, right := r.pair(node.Operands[0], node.Operands[1], in, nil)
		return operand{truth: r.compare(left, node.Text, right, node.Operands[1])}
	case "in":
		return operand{truth: r.membership(r.evaluate(node.Operands[0], in, nil), node.Operands[1], in)}
	case "+", "-", "*", "/":
		return operand{term: assemble.Chain(afm.Operator(node.Text), r.numbers(node.Operands, in))}
	case "abs", "and", "or", "xor", "sum", "mul", "min", "max", "avg", "count":
		return r.function(node, in)
	}
	return operand{truth: connect(node.Text, r.formulas(node.Operands, in))}
}

func found(feature *scope, v *variable) operand {
	switch {
	case v != nil:
		return v.operand()
	case feature != nil:
		return operand{truth: feature.id}
	}
	return operand{}
}

func (r *reader) name(node *lex.Node, in *scope, expected *variable) operand {
	own := in.attributes[node.Text]
	if expected != nil && (own == nil || own.kind != value.TextType) {
		if _, declared := expected.ranks[node.Text]; !declared && expected.ranks != nil {
			r.failUnknown(node.Offset(), "value of "+expected.name, node.Text, expected.words)
		}
		return operand{term: afm.Literal{Value: value.Text(node.Text)}, variable: expected}
	}
	if constant, ok := r.constants[node.Text]; ok && own == nil && r.named[node.Text] == nil {
		return constant
	}
	return found(r.resolve([]step{{node.Text, node.Offset()}}, in))
}

// pair translates two nodes of one type. It starts with one that cannot be a bare value of an enum.
func (r *reader) pair(a, b *lex.Node, in *scope, expected *variable) (operand, operand) {
	swapped := expected == nil && (a.Kind == lex.Name && in.attributes[a.Text] == nil || a.Text == "?")
	if swapped {
		a, b = b, a
	}
	first := r.evaluate(a, in, expected)
	second := r.evaluate(b, in, first.enum())
	if swapped {
		return second, first
	}
	return first, second
}

func (r *reader) conditional(node *lex.Node, in *scope, expected *variable) operand {
	condition := r.formula(node.Operands[0], in)
	yes, no := r.pair(node.Operands[1], node.Operands[2], in, expected)
	if yes.term == nil {
		return operand{truth: assemble.Either(condition, r.asTruth(yes, node), r.asTruth(no, node.Operands[2]))}
	}
	return operand{term: assemble.Choose(condition, yes.term, r.asLike(yes, no, node.Operands[2])), variable: yes.enum()}
}

func (r *reader) compare(left operand, operator string, right operand, at *lex.Node) afm.Expr {
	equality := operator == "==" || operator == "!="
	switch {
	case left.term == nil && equality:
		same := afm.Equate(r.asTruth(left, at), r.asTruth(right, at))
		if constant, ok := right.truth.(afm.Bool); ok && left.variable != nil {
			same = left.variable.is(constant)
		}
		if operator == "!=" {
			return afm.Negate(same)
		}
		return same
	case left.enum() == nil:
		return assemble.Comparison(r.asLike(right, left, at), operator, r.asLike(left, right, at))
	case equality:
		return assemble.Comparison(left.term, operator, r.asLike(left, right, at))
	}
	return r.compareRanks(left, operator, r.asLike(left, right, at), at)
}

// compareRanks compares values of an enum in the order of their declaration.
func (r *reader) compareRanks(left operand, operator string, right afm.Term, at *lex.Node) afm.Expr {
	enum := left.variable
	if enum.words == nil {
		r.failAt(at.Offset(), fmt.Sprintf("the enum %q declares no values, so they have no order", enum.name), "List them: enum NAME in {low, high};")
	}
	if domain := &r.Model.Attributes[enum.id].Domain; domain.Order == nil {
		domain.Order, _ = value.NewOrder([][]string{enum.words}) // no word repeats
	}
	if test, ok := assemble.Comparison(left.term, operator, right).(afm.Test); ok && test.Attribute == enum.id {
		return test
	}
	rank := func(t afm.Term) afm.Term {
		ranks := afm.Cases{Else: afm.Literal{}}
		for i, word := range enum.words {
			is := assemble.Comparison(t, "=", afm.Literal{Value: value.Text(word)})
			ranks.Cases = append(ranks.Cases, afm.Case{When: is, Then: assemble.Int(i)})
		}
		return ranks
	}
	r.Afford(len(enum.words), r.text.Line(at.Offset()))
	return assemble.Comparison(rank(left.term), operator, rank(right))
}

func (r *reader) membership(member operand, set *lex.Node, in *scope) afm.Expr {
	var tests []afm.Expr
	var terms []afm.Term
	r.Afford(len(set.Operands), r.text.Line(set.Offset()))
	for i, node := range set.Operands {
		switch {
		case set.Text == "[" && node.Text == "*" && len(node.Operands) == 0:
		case set.Text == "[":
			tests = append(tests, r.compare(member, []string{">=", "<="}[i], r.evaluate(node, in, member.enum()), node))
		case member.term == nil:
			tests = append(tests, r.compare(member, "==", r.evaluate(node, in, nil), node))
		default:
			terms = append(terms, r.asLike(member, r.evaluate(node, in, member.enum()), node))
		}
	}
	if set.Text == "[" {
		return afm.AllOf(tests...)
	}
	return afm.AnyOf(append(tests, assemble.OneOf(member.term, terms))...)
}

func connect(operator string, operands []afm.Expr) afm.Expr {
	switch operator {
	case "&&", "and":
		return afm.AllOf(operands...)
	case "||", "or":
		return afm.AnyOf(operands...)
	case "xor":
		return afm.Between{Min: 1, Max: 1, Of: operands}
	case "!":
		return afm.Negate(operands[0])
	case "<->":
		return afm.Equate(operands[0], operands[1])
	case "<-":
		slices.Reverse(operands)
	case "excludes":
		operands[1] = afm.Negate(operands[1])
	}
	return afm.Imply(operands[0], operands[1])
}
