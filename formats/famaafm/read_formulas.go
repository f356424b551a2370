package famaafm

import (
	"context"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (r *reader) block(ctx context.Context, b block) {
	run, guard := b.Free, afm.Root
	if r.owner = afm.NoFeature; run == nil {
		r.owner = r.feature(b.Feature.Value, b.Feature.Pos.Offset)
		run, guard = b.Invariants, r.owner
	}
	if run == nil {
		return
	}
	statements := r.stream.Statements(run)
	r.Reserve(len(statements))
	for _, statement := range statements {
		if r.loss = nil; r.Failed() || ctx.Err() != nil {
			return
		}
		if e := r.formula(statement.Node); r.loss == nil {
			r.Constrain(assemble.Under(guard, e), r.text.Line(statement.Start))
		} else {
			r.loss.Place = r.text.Line(statement.Start)
			r.Drop(r.loss)
		}
	}
}

func (r *reader) formula(n *lex.Node) afm.Expr {
	if !n.Repeated {
		return r.translate(n)
	}
	e := r.translated[n]
	if e == nil {
		if e = r.translate(n); r.loss == nil {
			r.translated[n] = e
		}
	}
	return e
}

func (r *reader) translate(n *lex.Node) afm.Expr {
	if n.Kind == lex.Name {
		return r.feature(n.Text, n.Offset())
	}
	switch n.Text {
	case "NOT":
		return afm.Negate(r.formula(n.Operands[0]))
	case "AND":
		return afm.AllOf(r.formulas(n.Operands)...)
	case "OR":
		return afm.AnyOf(r.formulas(n.Operands)...)
	case "IFF":
		return afm.Equate(r.formula(n.Operands[0]), r.formula(n.Operands[1]))
	case "IMPLIES", "REQUIRES":
		return afm.Imply(r.formula(n.Operands[0]), r.formula(n.Operands[1]))
	case "EXCLUDES":
		return afm.Imply(r.formula(n.Operands[0]), afm.Negate(r.formula(n.Operands[1])))
	case "==", "=", "!=", "<", "<=", ">", ">=":
		left, _ := r.term(n.Operands[0])
		right, _ := r.term(n.Operands[1])
		return assemble.Comparison(left, n.Text, right)
	}
	r.failAt(n.Offset(), "Compare it with something.", "a value cannot stand for true or false")
	return afm.Bool(true)
}

func (r *reader) formulas(nodes []*lex.Node) []afm.Expr {
	formulas := make([]afm.Expr, len(nodes))
	for i, n := range nodes {
		formulas[i] = r.formula(n)
	}
	return formulas
}

// term also reports whether the term is an integer, which decides how it divides.
func (r *reader) term(n *lex.Node) (t afm.Term, integer bool) {
	if number, ok := n.Number(); ok {
		return afm.Literal{Value: number}, n.Kind == lex.Integer
	}
	switch {
	case n.Kind == lex.String:
		return afm.Literal{Value: value.Text(lex.Unquote(n.Text))}, false
	case n.Kind == lex.Name:
		return r.bareTerm(n)
	case n.Text == ".":
		return r.attributeTerm(r.feature(n.Operands[0].Text, n.Operands[0].Offset()), n.Operands[1])
	}
	terms, integer := make([]afm.Term, len(n.Operands)), true
	for i, operand := range n.Operands {
		var whole bool
		terms[i], whole = r.term(operand)
		integer = integer && whole
	}
	return r.calculate(n, terms, integer), integer
}

// bareTerm is an attribute in a feature's block. Elsewhere FaMa loads a feature's name, but gives it no number.
func (r *reader) bareTerm(name *lex.Node) (afm.Term, bool) {
	if r.owner != afm.NoFeature {
		return r.attributeTerm(r.owner, name)
	}
	if _, known := r.features[name.Text]; !known {
		r.failAt(name.Offset(), "Write it as Feature."+name.Text+".", "%q is no feature, and an attribute needs its feature here", name.Text)
	}
	r.Warn("feature-as-number", r.text.Line(name.Offset()), "feature %q is used as a number; as in FaMa, it equals nothing", name.Text)
	return afm.Literal{}, true
}

func (r *reader) attributeTerm(feature afm.FeatureID, name *lex.Node) (afm.Term, bool) {
	if id, known := r.attributes[attributeName{feature, name.Text}]; known {
		return id, r.Model.Attributes[id].Domain.Type == value.IntType
	}
	if !r.Failed() {
		var known []string
		for _, attribute := range r.Model.Attributes {
			if attribute.Feature == feature {
				known = append(known, attribute.Name)
			}
		}
		r.Fail(assemble.Unknown(r.text.Place(name.Offset()), "attribute of "+r.Model.Features[feature].Name, name.Text, known))
	}
	return assemble.Int(0), true
}

func (r *reader) calculate(n *lex.Node, terms []afm.Term, integer bool) afm.Term {
	switch n.Text {
	case "/":
		if integer {
			return assemble.Chain(afm.Quotient, terms)
		}
		return assemble.Chain(afm.Divide, terms)
	case "%":
		return assemble.Chain(afm.Remainder, terms)
	case "+", "-", "*", "^":
		return assemble.Chain(afm.Operator(n.Text), terms)
	case "sum":
		return assemble.Total(afm.Add, terms)
	case "abs":
		if len(terms) != 1 {
			r.failAt(n.Offset(), "", "abs takes one number")
		}
		return assemble.Absolute(terms[0])
	case "min", "max":
		candidates := make([]assemble.Candidate, len(terms))
		for i, t := range terms {
			candidates[i] = assemble.Candidate{When: afm.Bool(true), Term: t}
		}
		return r.Extreme(n.Text == "max", candidates, r.text.Line(n.Offset()))
	case "sin", "cos":
		r.loss = r.text.Errorf(n.Offset(), "this constraint uses %s, which has no exact value", n.Text)
	default:
		r.failAt(n.Offset(), "Let the condition imply a comparison instead.", "this is a condition, but a number is needed")
	}
	return terms[0]
}
