package tvl

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// argument is one value that a function ranges over.
type argument struct {
	operand
	// when is the condition under which it counts.
	when afm.Expr
	node *lex.Node
}

func (r *reader) function(call *lex.Node, in *scope) operand {
	if call.Text == "or" || call.Text == "and" || call.Text == "xor" {
		return operand{truth: connect(call.Text, r.truthArguments(call, in))}
	}
	arguments := r.arguments(call, in)
	if call.Text == "count" {
		return operand{term: count(arguments)}
	}
	candidates := make([]assemble.Candidate, len(arguments))
	for i, a := range arguments {
		candidates[i] = assemble.Candidate{When: a.when, Term: r.asNumber(a.operand, a.node)}
	}
	switch call.Text {
	case "abs":
		if len(candidates) != 1 {
			r.failAt(call.Offset(), "abs takes one number", "")
		}
		return operand{term: assemble.Absolute(total(afm.Add, candidates))}
	case "sum":
		return operand{term: total(afm.Add, candidates)}
	case "mul":
		return operand{term: total(afm.Multiply, candidates)}
	case "avg":
		return r.orZero(assemble.Calculate(total(afm.Add, candidates), afm.Divide, count(arguments)), arguments, call, in)
	}
	return r.orZero(r.Extreme(call.Text == "max", candidates, r.text.Line(call.Offset())), arguments, call, in)
}

// orZero gives min, max and avg a value when no child is selected, which TVL leaves open.
func (r *reader) orZero(t afm.Term, arguments []argument, call *lex.Node, in *scope) operand {
	conditions := make([]afm.Expr, len(arguments))
	for i, a := range arguments {
		conditions[i] = a.when
	}
	some := afm.AnyOf(conditions...)
	if always, ok := some.(afm.Bool); in.neverChildless || ok && bool(always) {
		return operand{term: t}
	}
	r.Warn("empty-aggregate", r.text.Line(call.Offset()), "%s is read as 0 where no child of %q is selected; TVL does not define it", call.Text, in.name)
	return operand{term: assemble.Choose(some, t, assemble.Int(0))}
}

func total(operator afm.Operator, candidates []assemble.Candidate) afm.Term {
	terms := make([]afm.Term, len(candidates))
	for i, candidate := range candidates {
		terms[i] = assemble.Choose(candidate.When, candidate.Term, assemble.Total(operator, nil))
	}
	return assemble.Total(operator, terms)
}

func count(arguments []argument) afm.Term {
	ones := make([]assemble.Candidate, len(arguments))
	for i, a := range arguments {
		ones[i] = assemble.Candidate{When: a.when, Term: assemble.Int(1)}
	}
	return total(afm.Add, ones)
}

func (r *reader) truthArguments(call *lex.Node, in *scope) []afm.Expr {
	if !overChildren(call) {
		return r.formulas(call.Operands, in)
	}
	var truths []afm.Expr
	for _, a := range r.arguments(call, in) {
		if call.Text == "and" {
			truths = append(truths, afm.Imply(a.when, r.asTruth(a.operand, a.node)))
		} else {
			truths = append(truths, afm.AllOf(a.when, r.asTruth(a.operand, a.node)))
		}
	}
	return truths
}

func overChildren(call *lex.Node) bool {
	first := call.Operands[0].Path()[0]
	return len(call.Operands) == 1 && first.Kind == lex.Keyword && strings.HasSuffix(strings.ToLower(first.Text), "children")
}

func (r *reader) arguments(call *lex.Node, in *scope) []argument {
	var arguments []argument
	if !overChildren(call) {
		if call.Text == "count" {
			r.failAt(call.Offset(), "count takes children or selectedChildren", "")
		}
		for _, node := range call.Operands {
			arguments = append(arguments, argument{r.evaluate(node, in, nil), afm.Bool(true), node})
		}
		return arguments
	}
	path := call.Operands[0]
	steps := r.stepsOf(path)
	if (len(steps) == 1) != (call.Text == "count") {
		r.failAt(call.Offset(), fmt.Sprintf("%s cannot take this argument", call.Text), "Write count(children), but sum(children.ATTRIBUTE).")
	}
	if !r.Afford(len(in.members), r.text.Line(call.Offset())) {
		return nil
	}
	for _, child := range in.members {
		a := argument{found(r.walk(steps[1:], child)), child.id, path}
		if steps[0].name == "children" {
			a.when = afm.Bool(true)
		}
		arguments = append(arguments, a)
	}
	return arguments
}
