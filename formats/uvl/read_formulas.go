package uvl

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

const formulasPerPoll = 1 << 10

// translator turns formulas as written into the model's. It keeps the first error.
type translator struct {
	*reader
	in  *scope
	err error
	// infinite says why the formula in hand cannot be kept, or is "".
	infinite string
	// aggregated counts the features that sum and avg have looked at.
	aggregated int
}

func (r *reader) constraints(ctx context.Context) error {
	t := translator{reader: r}
	for _, pending := range r.pending {
		t.in = pending.scope
		statements := t.in.stream.Statements(pending.run)
		r.Reserve(len(statements))
		for i, statement := range statements {
			if i%formulasPerPoll == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			t.infinite = ""
			switch e := t.formula(statement.Node); {
			case t.err != nil:
				return t.err
			case t.infinite != "":
				r.Drop(problem.New(t.in.place(statement.Start), "%s", t.infinite).Mend("Make its values an alternative group of features."))
			default:
				r.Constrain(e, t.in.stream.Text.Line(statement.Start))
			}
		}
	}
	r.warnOfUnusedValues()
	return nil
}

func (t *translator) fail(node *lex.Node, cause string, args ...any) {
	if t.err == nil {
		t.err = problem.New(t.place(node), cause, args...)
	}
}

// place is where a node starts if it is a reference, and else where its operator stands.
func (t *translator) place(node *lex.Node) problem.Place {
	for isOperator(node, ".") {
		node = node.Operands[0]
	}
	return t.in.place(node.Offset())
}

func isOperator(node *lex.Node, text string) bool {
	return node.Kind == lex.Symbol && node.Text == text
}

func isReference(node *lex.Node) bool { return node.Kind == lex.Name || isOperator(node, ".") }

func (t *translator) formula(node *lex.Node) afm.Expr {
	if isReference(node) {
		return t.condition(node)
	}
	operands := node.Operands
	switch node.Text {
	case "!":
		return t.Not(t.formula(operands[0]))
	case "&":
		return afm.AllOf(t.formulas(operands)...)
	case "|":
		return afm.AnyOf(t.formulas(operands)...)
	case "=>":
		return afm.Imply(t.formula(operands[0]), t.formula(operands[1]))
	case "<=>":
		return afm.Equate(t.formula(operands[0]), t.formula(operands[1]))
	case "==", "!=", "<", "<=", ">", ">=":
		return assemble.Comparison(t.term(operands[0]), node.Text, t.term(operands[1]))
	}
	t.fail(node, "expected a feature or a comparison, but %.40q gives a value", node.Text)
	return afm.Bool(false)
}

func (t *translator) formulas(nodes []*lex.Node) []afm.Expr {
	translated := make([]afm.Expr, len(nodes))
	for i, node := range nodes {
		translated[i] = t.formula(node)
	}
	return translated
}

// condition is a feature, or a Boolean constant, which holds while its feature is present.
func (t *translator) condition(node *lex.Node) afm.Expr {
	id, constant := t.resolve(node)
	if constant == nil {
		return t.Present(id)
	}
	truth := constant.Value.String()
	if truth != "true" && truth != "false" {
		t.fail(node, "the attribute %q is not true or false, so it must be compared with something", constant.Name)
	}
	return afm.AllOf(id, afm.Bool(truth == "true"))
}

func (t *translator) spell(node *lex.Node) string {
	if node.Kind == lex.Name {
		return unquote(node.Text)
	}
	if !isOperator(node, ".") {
		t.fail(node, "expected a name, but found %.40q", node.Text)
		return ""
	}
	parts := make([]string, len(node.Operands))
	for i, part := range node.Operands {
		parts[i] = t.spell(part)
	}
	return strings.Join(parts, ".")
}

// resolve finds the feature that a reference names, or the constant and its feature.
func (t *translator) resolve(node *lex.Node) (afm.FeatureID, *afm.Constant) {
	key := t.in.prefix + t.spell(node)
	if id, found := t.Find(key); found || t.err != nil {
		return id, nil
	}
	var unknown error
	for dot, tries := len(t.in.prefix), 0; tries <= deepestImport; dot, tries = dot+1, tries+1 {
		next := strings.IndexByte(key[dot:], '.')
		if next < 0 {
			break
		}
		dot += next
		if id, found := t.Find(key[:dot]); found {
			if constant := t.constantOf(id, key[dot+1:]); constant != nil {
				return id, constant
			}
			unknown = assemble.Unknown(t.place(node), "attribute of "+key[:dot], key[dot+1:], constantNames(t.Model.Features[id:id+1]))
		}
	}
	t.err = cmp.Or(unknown, t.Unknown(t.place(node), key))
	return afm.Root, nil
}

func (t *translator) constantOf(id afm.FeatureID, name string) *afm.Constant {
	all := t.Model.Features[id].Constants
	if at := slices.IndexFunc(all, func(c afm.Constant) bool { return c.Name == name }); at >= 0 {
		return &all[at]
	}
	return nil
}

func constantNames(features []afm.Feature) []string {
	var names []string
	for _, feature := range features {
		for _, constant := range feature.Constants {
			names = append(names, constant.Name)
		}
	}
	return names
}
