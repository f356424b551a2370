package uvl

import (
	"fmt"
	"math/big"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostAggregated keeps a short file of many sums over many features from filling the memory.
const mostAggregated = 5_000_000

func (t *translator) term(node *lex.Node) afm.Term {
	if number, ok := node.Number(); ok {
		return afm.Literal{Value: number}
	}
	switch operands := node.Operands; {
	case node.Kind == lex.String:
		return afm.Literal{Value: value.Text(lex.Unquote(node.Text))}
	case isReference(node):
		if id, constant := t.resolve(node); constant == nil && t.typed[id] != nil {
			return t.valueTerm(t.typed[id])
		}
		return whilePresent(t.valueOf(node))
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

// valueOf gives the constant that a reference names, and its feature.
func (t *translator) valueOf(node *lex.Node) (afm.FeatureID, value.Value) {
	id, constant := t.resolve(node)
	name := t.Model.Features[id].Name
	switch {
	case constant == nil && t.typed[id] == nil:
		t.fail(node, "the feature %q is on or off, and has no value to compare", name)
	case constant == nil:
		t.infinite = fmt.Sprintf("this constraint takes a function of the %s feature %q, which has no declared domain", t.typed[id].kind, name)
	case constant.Value.IsNone():
		t.infinite = fmt.Sprintf("this constraint is on the attribute %q of %q, which has no value and no finite domain", constant.Name, name)
	default:
		return id, constant.Value
	}
	return id, value.Value{}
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
	id, v := t.valueOf(node.Operands[0])
	switch {
	case v.IsNone():
	case v.IsText() != (node.Text == "len"):
		t.fail(node, "%s does not apply to the value %.40q", node.Text, v)
	case v.IsText():
		v = value.Int(int64(utf8.RuneCountInString(v.String())))
	default:
		exact := v.Rat()
		whole := new(big.Int).Div(exact.Num(), exact.Denom())
		if node.Text == "ceil" && !exact.IsInt() {
			whole.Add(whole, big.NewInt(1))
		}
		v, _ = value.ParseNumber(whole.String())
	}
	return whilePresent(id, v)
}

// aggregate works out sum or avg over the present features that have a number of some name.
func (t *translator) aggregate(node *lex.Node) afm.Term {
	root, attribute := t.aggregateArguments(node)
	name := t.spell(attribute)
	var values, ones []afm.Term
	features, declared := t.Model.Features, false
	// Features are declared depth first, so a subtree is a run of them.
	for id := root; t.err == nil && int(id) < len(features) && (id == root || features[id].Parent >= root); id++ {
		if t.aggregated++; t.aggregated > mostAggregated {
			t.fail(node, "the sums and averages range over more than the limit of %d features in all", mostAggregated)
		}
		constant := t.constantOf(id, name)
		declared = declared || constant != nil
		switch {
		case constant == nil:
		case constant.Value.IsNumber():
			values, ones = append(values, whilePresent(id, constant.Value)), append(ones, whilePresent(id, value.Int(1)))
		case constant.Value.IsText():
			t.fail(node, "the attribute %q of %q is not a number", name, features[id].Name)
		}
	}
	if !declared && t.err == nil {
		t.err = assemble.Unknown(t.place(attribute), "attribute under "+features[root].Name, name, constantNames(features))
	}
	if node.Text == "sum" {
		return assemble.Total(afm.Add, values)
	}
	return assemble.Calculate(assemble.Total(afm.Add, values), afm.Divide, assemble.Total(afm.Add, ones))
}

// aggregateArguments takes the feature in either position, since grammars of UVL differ.
func (t *translator) aggregateArguments(node *lex.Node) (root afm.FeatureID, attribute *lex.Node) {
	arguments := node.Operands
	if len(arguments) == 1 {
		return t.in.root, arguments[0]
	}
	for i, argument := range arguments[:2] {
		if id, found := t.Find(t.in.prefix + t.spell(argument)); found && len(arguments) == 2 {
			return id, arguments[1-i]
		}
	}
	t.fail(node, "%s takes an attribute, or a feature and an attribute", node.Text)
	return t.in.root, arguments[0]
}
