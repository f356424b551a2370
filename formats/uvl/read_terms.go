package uvl

import (
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (t *translator) term(node *lex.Node) afm.Term {
	if t.folded {
		if operand := t.asWritten(node); operand != nil {
			return operand
		}
	}
	if number, ok := node.Number(); ok {
		return afm.Literal{Value: number}
	}
	switch operands := node.Operands; {
	case node.Kind == lex.String:
		return afm.Literal{Value: value.Text(lex.Unquote(node.Text))}
	case isReference(node):
		return t.reference(node)
	case node.Text == "sum" || node.Text == "avg":
		return t.aggregate(node)
	case node.Kind == lex.Keyword:
		return t.function(node)
	case node.Text == "-" && len(operands) == 1:
		return assemble.Minus(t.term(operands[0]))
	case node.Text == "-" || node.Text == "/":
		return assemble.Calculate(t.term(operands[0]), afm.Operator(node.Text), t.term(operands[1]))
	case node.Text == "+" || node.Text == "*":
		terms := make([]afm.Term, len(operands))
		for i, operand := range operands {
			terms[i] = t.term(operand)
		}
		return assemble.Total(afm.Operator(node.Text), terms)
	}
	t.fail(node, "expected a value, but %q gives true or false", node.Text)
	return afm.Literal{}
}

// reference takes a feature that has no value for the number of its occurrences.
func (t *translator) reference(node *lex.Node) afm.Term {
	switch v, term := t.valueOf(node); term := term.(type) {
	case afm.Literal:
		return whilePresent(v.feature, term.Value)
	case nil:
		t.Warn("feature-as-number", t.place(node), "the feature %q has no value, so it stands for the number of times that it is present", t.Model.Features[v.feature].Name)
		return t.sumOverCopies(summand{v.feature, v.feature, assemble.Int(1)})
	default:
		return term
	}
}

// whilePresent makes a number 0, and a text no value, while its feature is absent.
func whilePresent(id afm.FeatureID, v value.Value) afm.Term {
	switch {
	case id == afm.Root:
		return afm.Literal{Value: v}
	case v.IsNumber():
		return assemble.Choose(id, afm.Literal{Value: v}, assemble.Int(0))
	}
	return assemble.Choose(id, afm.Literal{Value: v}, afm.Literal{})
}

// function works out len, floor or ceil.
func (t *translator) function(node *lex.Node) afm.Term {
	if len(node.Operands) != 1 || !isReference(node.Operands[0]) {
		t.fail(node, "%s takes one attribute or feature", node.Text)
		return afm.Literal{}
	}
	of, term := t.valueOf(node.Operands[0])
	if id, varies := term.(afm.AttributeID); varies {
		return t.functionOf(of, id, node)
	}
	literal, _ := term.(afm.Literal)
	v := literal.Value
	switch {
	case v.IsNone():
		t.failForNoValue(node.Operands[0], of.feature)
	case v.IsText() != (node.Text == "len"):
		t.fail(node, "%s does not apply to the value %.40q", node.Text, v)
	default:
		v = applied(node.Text, v)
	}
	return whilePresent(of.feature, v)
}

func (t *translator) failForNoValue(node *lex.Node, feature afm.FeatureID) {
	t.fail(node, "the feature %q is on or off, and has no value to compare", t.Model.Features[feature].Name)
}

func (t *translator) comparison(node *lex.Node) afm.Expr {
	for i, side := range node.Operands {
		if !t.folded && isReference(side) && node.Operands[1-i].Kind == lex.String {
			if v, term := t.valueOf(side); term == nil {
				t.failForNoValue(side, v.feature)
			}
		}
	}
	t.compares, t.hasComparison = true, true
	return assemble.Comparison(t.term(node.Operands[0]), node.Text, t.term(node.Operands[1]))
}
