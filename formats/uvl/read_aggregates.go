package uvl

import (
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// mostAggregated keeps a short file of many sums over many features from filling the memory.
const mostAggregated = 5_000_000

// summand is a number that counts once for each occurrence of a feature in the subtree of another.
type summand struct {
	under, feature afm.FeatureID
	term           afm.Term
}

// aggregate works out sum or avg over the present features.
func (t *translator) aggregate(node *lex.Node) afm.Term {
	var summands []summand
	if slices.ContainsFunc(node.Operands, t.isNoValue) {
		summands = t.summandsOfKey(node)
	} else {
		summands = t.listedSummands(node)
	}
	var values, ones []afm.Term
	for _, s := range summands {
		values, ones = append(values, t.sumOverCopies(s)), append(ones, t.sumOverCopies(summand{s.under, s.feature, assemble.Int(1)}))
	}
	if node.Text == "sum" {
		return assemble.Total(afm.Add, values)
	}
	return assemble.Calculate(assemble.Total(afm.Add, values), afm.Divide, assemble.Total(afm.Add, ones))
}

func (t *translator) sumOverCopies(s summand) afm.Term {
	t.sums = true
	return t.SumOverCopies(s.under, s.feature, s.term)
}

// isNoValue reports whether an argument is the key of attributes, or anything else but a value of one feature.
func (t *translator) isNoValue(argument *lex.Node) bool {
	if _, isKey := t.keyTypes()[t.spell(argument)]; isKey {
		return true
	}
	feature, constant, found := t.lookUp(argument)
	return !found || constant == nil && t.typed[feature] == nil
}

// listedSummands takes each argument for a value, as in sum(Racks, Trays).
func (t *translator) listedSummands(node *lex.Node) (summands []summand) {
	for _, argument := range node.Operands {
		v, term := t.valueOf(argument)
		if !t.isNumber(term) {
			t.fail(argument, "%q is not a number", t.spell(argument))
		}
		summands = append(summands, summand{t.in.root, v.feature, term})
	}
	return summands
}

func (t *translator) isNumber(term afm.Term) bool {
	if id, varies := term.(afm.AttributeID); varies {
		return t.Model.Attributes[id].Domain.Null.IsNumber()
	}
	literal, _ := term.(afm.Literal)
	return literal.Value.IsNumber()
}

// summandsOfKey finds the features that have a number of some name.
func (t *translator) summandsOfKey(node *lex.Node) (summands []summand) {
	if t.aggregated == 0 {
		t.findUnsetValues()
	}
	root, key := t.aggregateArguments(node)
	name, features, declared := t.spell(key), t.Model.Features, false
	// Features are declared depth first, so a subtree is a run of them.
	for id := root; t.err == nil && int(id) < len(features) && (id == root || features[id].Parent >= root); id++ {
		if t.aggregated++; t.aggregated > mostAggregated {
			t.fail(node, "the sums and averages range over more than the limit of %d features in all", mostAggregated)
		}
		var term afm.Term
		constant := t.constantOf(id, name)
		if attribute, varies := t.variables[variable{feature: id, key: name}]; varies {
			term = attribute
		} else if constant != nil && !constant.Value.IsNone() {
			term = afm.Literal{Value: constant.Value}
		}
		if declared = declared || constant != nil || term != nil; term == nil {
			continue
		}
		if summands = append(summands, summand{root, id, term}); !t.isNumber(term) {
			t.fail(node, "the attribute %q of %q is not a number", name, features[id].Name)
		}
	}
	if !declared && t.err == nil {
		t.err = assemble.Unknown(t.place(key), "attribute under "+features[root].Name, name, constantNames(features))
	}
	return summands
}

// aggregateArguments takes the feature in either position, since grammars of UVL differ.
func (t *translator) aggregateArguments(node *lex.Node) (root afm.FeatureID, key *lex.Node) {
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
