package clafer

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (r *reader) abandoned() bool { return r.loss != nil || r.Failed() }

// formula translates a node that stands for a truth value. A set is true if it is not empty.
func (r *reader) formula(n *lex.Node) afm.Expr {
	reusable := n.Repeated && len(r.bound) == 0
	if reusable {
		if e := r.translated[placedFormula{n, r.this}]; e != nil {
			return e
		}
	}
	asked := r.assumptionsAsked
	e := r.asTruth(r.evaluate(n), n)
	if reusable && asked == r.assumptionsAsked && !r.abandoned() {
		r.translated[placedFormula{n, r.this}] = e
	}
	return e
}

func (r *reader) asTruth(o operand, at *lex.Node) afm.Expr {
	switch {
	case o.truth != nil:
		return o.truth
	case len(o.members) == 1 && o.members[0].node == nil:
		r.failAt(at.Offset(), "Compare it with something.", "a value cannot stand for true or false")
	case len(o.members) == 1 && isTrue(o.members[0].when):
		return o.members[0].node.feature // kept even if it is always present, so that a rule stays a rule
	}
	return r.some(o)
}

func (r *reader) evaluate(n *lex.Node) operand {
	if r.loss != nil || !r.Afford(1, r.line) {
		return operand{}
	}
	switch n.Kind {
	case lex.Name:
		return r.lookUp(n)
	case lex.Integer, lex.Real, lex.String:
		return r.literal(n)
	}
	switch n.Text {
	case "&&", "||", "=>", "<=>", "xor", "!":
		return operand{truth: r.connect(n)}
	case "=", "!=", "<", "<=", ">", ">=", "in", "not in":
		return operand{truth: r.compare(r.evaluate(n.Operands[0]), n.Text, r.evaluate(n.Operands[1]), n)}
	case "all", "no", "not", "lone", "one", "some":
		return operand{truth: r.quantify(n)}
	case "+", "-", "*", "/", "%":
		return r.calculate(n)
	case "#", "sum", "product", "min", "max":
		return r.aggregate(n)
	case "if":
		return r.choose(n)
	case "let":
		defer r.bind(n.Operands[0].Text, r.evaluate(n.Operands[1]))()
		return r.evaluate(n.Operands[2])
	case ".":
		set := r.evaluate(n.Operands[0])
		for _, name := range n.Operands[1:] {
			set = r.step(set, name)
		}
		return set
	case ",":
		return r.union(r.evaluateAll(n.Operands), slices.Repeat([]afm.Expr{afm.Bool(true)}, len(n.Operands)), n)
	case "--", "**", "&":
		return r.filtered(r.evaluate(n.Operands[0]), r.evaluate(n.Operands[1]), n.Text != "--")
	case temporal:
		return r.giveUp("uses temporal logic")
	}
	return r.giveUp("uses %q, an operator on relations", n.Text)
}

func (r *reader) evaluateAll(nodes []*lex.Node) []operand {
	operands := make([]operand, len(nodes))
	for i, n := range nodes {
		operands[i] = r.evaluate(n)
	}
	return operands
}

func (r *reader) literal(n *lex.Node) operand {
	if n.Kind == lex.String {
		text := strings.NewReplacer(`\"`, `"`, `\\`, `\`, `\n`, "\n", `\t`, "\t").Replace(lex.Unquote(n.Text))
		return scalar(afm.Literal{Value: value.Text(text)}, value.TextType)
	}
	number, ok := n.Number()
	if !ok {
		r.failAt(n.Offset(), "", "the exponent of %s is too large", n.Text)
	}
	if n.Kind == lex.Real {
		return scalar(afm.Literal{Value: number}, value.DecimalType)
	}
	return scalar(afm.Literal{Value: number}, value.IntType)
}

func (r *reader) connect(n *lex.Node) afm.Expr {
	operands := make([]afm.Expr, len(n.Operands))
	var assumed []*node
	for i, operand := range n.Operands {
		operands[i] = r.formula(operand)
		if guard := r.guardIn(n.Text, operands[i]); guard != nil {
			r.assumed[guard]++
			assumed = append(assumed, guard)
		}
	}
	for _, guard := range assumed {
		r.assumed[guard]--
	}
	switch n.Text {
	case "&&":
		return afm.AllOf(operands...)
	case "||":
		return afm.AnyOf(operands...)
	case "=>":
		return afm.Imply(operands[0], operands[1])
	case "<=>":
		return afm.Equate(operands[0], operands[1])
	case "!":
		return afm.Negate(operands[0])
	}
	return parity(operands)
}

// guardIn gives the anchor that is present whenever the operands after this one matter, or nil.
// Knowing it keeps "Owner && x < 3" as short as it was written.
func (r *reader) guardIn(connective string, e afm.Expr) *node {
	if not, negated := e.(afm.Not); negated && connective == "||" {
		e = not.X
	} else if connective != "&&" && connective != "=>" {
		return nil
	}
	if feature, ok := e.(afm.FeatureID); ok {
		return r.guards[feature]
	}
	return nil
}

func parity(operands []afm.Expr) afm.Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	return afm.Negate(afm.Equate(parity(operands[:len(operands)/2]), parity(operands[len(operands)/2:])))
}

func (r *reader) choose(n *lex.Node) operand {
	condition, branches := r.formula(n.Operands[0]), r.evaluateAll(n.Operands[1:])
	yes, no := branches[0], branches[1]
	if yes.truth != nil || no.truth != nil {
		return operand{truth: assemble.Either(condition, r.asTruth(yes, n.Operands[1]), r.asTruth(no, n.Operands[2]))}
	}
	set := r.union(branches, []afm.Expr{condition, afm.Negate(condition)}, n)
	if yes.isPlainValue() && no.isPlainValue() && isTrue(r.some(yes)) && isTrue(r.some(no)) {
		return scalar(assemble.Choose(condition, yes.members[0].term, no.members[0].term), set.kind)
	}
	return set
}

func (r *reader) calculate(n *lex.Node) operand {
	operands := r.evaluateAll(n.Operands)
	if operands[0].kind == value.TextType && n.Text == "+" {
		return r.concatenate(operands)
	}
	kind, terms := value.IntType, make([]afm.Term, len(n.Operands))
	for i, o := range operands {
		if o.kind == value.DecimalType {
			kind = o.kind
		}
		terms[i] = r.number(o, n.Operands[i])
	}
	operator := afm.Operator(n.Text)
	switch {
	case len(terms) == 1 && n.Operands[0].Text == ",":
		r.Warn("list-negated", r.line, "as in Clafer, this minus sign negates the sum of the whole list; write ((-1), 2) for two values")
	case operator == "%":
		operator = afm.Remainder
	case operator == afm.Divide && kind == value.IntType:
		operator = afm.Quotient
	}
	return scalar(assemble.Chain(operator, terms), kind)
}

func (r *reader) concatenate(parts []operand) operand {
	var text strings.Builder
	for _, part := range parts {
		if !part.isPlainValue() || part.members[0].node != nil {
			return r.giveUp("joins strings that vary")
		}
		literal, fixed := part.members[0].term.(afm.Literal)
		if !fixed || !literal.Value.IsText() {
			return r.giveUp("joins strings that vary")
		}
		text.WriteString(literal.Value.String())
	}
	return scalar(afm.Literal{Value: value.Text(text.String())}, value.TextType)
}

func (r *reader) aggregate(n *lex.Node) operand {
	set := r.evaluate(n.Operands[0])
	if set.truth != nil {
		r.failAt(n.Offset(), "", "%q takes a set, not a truth value", n.Text)
	}
	kind := value.IntType
	if set.kind == value.DecimalType {
		kind = set.kind
	}
	switch n.Text {
	case "#":
		return scalar(r.count(set), value.IntType)
	case "sum":
		return scalar(r.total(afm.Add, set, n), kind)
	case "product":
		return scalar(r.total(afm.Multiply, set, n), kind)
	}
	extreme := scalar(r.Extreme(n.Text == "max", r.numbers(set, n), r.line), kind)
	extreme.members[0].when = r.some(set)
	return extreme
}

func (r *reader) quantify(n *lex.Node) afm.Expr {
	var cases []afm.Expr
	if len(n.Operands) == 1 {
		set := r.evaluate(n.Operands[0])
		if set.truth != nil {
			r.failAt(n.Offset(), "To negate a formula, write ! before it.", "%q takes clafers, not a truth value", n.Text)
		}
		cases = r.conditions(set)
	} else {
		cases = r.instantiate(n, r.evaluate(n.Operands[1]), nil)
	}
	switch n.Text {
	case "some":
		return afm.AnyOf(cases...)
	case "one":
		return afm.Between{Min: 1, Max: 1, Of: cases}
	case "lone":
		return afm.Between{Min: 0, Max: 1, Of: cases}
	}
	return afm.Negate(afm.AnyOf(cases...))
}

// instantiate gives a formula for each way to bind the quantifier's remaining variables to
// members of the set: that this is an example or, for "all", a counterexample.
func (r *reader) instantiate(n *lex.Node, set operand, chosen []int) []afm.Expr {
	variables := n.Operands[0]
	if len(chosen) == len(variables.Operands) {
		if n.Text == "all" {
			return []afm.Expr{afm.Negate(r.formula(n.Operands[2]))}
		}
		return []afm.Expr{r.formula(n.Operands[2])}
	}
	var cases []afm.Expr
	for i, m := range set.members {
		if r.abandoned() || !r.Afford(partsPerBinding, r.line) || variables.Text == "disj" && slices.Contains(chosen, i) {
			continue
		}
		bound := operand{members: []member{{m.node, m.term, afm.Bool(true)}}, shape: set.shape, kind: set.kind, valuesOnly: set.valuesOnly}
		unbind := r.bind(variables.Operands[len(chosen)].Text, bound)
		for _, e := range r.instantiate(n, set, append(chosen, i)) {
			cases = append(cases, afm.AllOf(r.has(m), e))
		}
		unbind()
	}
	return cases
}

// partsPerBinding is what one binding of a variable is charged, so that nested quantifiers stop early.
const partsPerBinding = 25

func (r *reader) bind(name string, to operand) (unbind func()) {
	r.bound = append(r.bound, binding{name, to})
	return func() { r.bound = r.bound[:len(r.bound)-1] }
}
