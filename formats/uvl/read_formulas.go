package uvl

import (
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

const formulasPerPoll = 1 << 10

// translator turns formulas as written into the model's. It keeps the first error.
type translator struct {
	*reader
	in  *scope
	err error
	// compares and sums say whether the formula in hand does so.
	compares, sums bool
	// aggregated counts the features that sum and avg have looked at.
	aggregated int
	keys       map[string]value.Type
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
			t.compares, t.sums = false, false
			e, place := t.formula(statement.Node), t.in.stream.Text.Line(statement.Start)
			if t.err != nil {
				return t.err
			}
			if e == afm.Expr(afm.Bool(true)) {
				r.alwaysTrue = append(r.alwaysTrue, place.Line)
			}
			if r.Constrain(e, place); t.compares && !t.sums {
				r.onValues = append(r.onValues, valueRule{e, place})
			}
		}
	}
	r.settleUnusedValues()
	r.warnOfForcedFeatures()
	return nil
}

func (t *translator) fail(node *lex.Node, cause string, args ...any) {
	if t.err == nil {
		t.err = problem.New(t.place(node), cause, args...)
	}
}

// place is where a node starts if it is a reference, and else where its operator stands.
func (t *translator) place(node *lex.Node) problem.Place {
	for isDot(node) {
		node = node.Operands[0]
	}
	return t.in.place(node.Offset())
}

func isDot(node *lex.Node) bool { return node.Kind == lex.Symbol && node.Text == "." }

func isReference(node *lex.Node) bool { return node.Kind == lex.Name || isDot(node) }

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
		return t.comparison(node)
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
	if constant.Value.IsNone() && constant.Type == value.BoolType {
		return afm.Test{Attribute: t.unsetValue(id, constant, node), Op: value.Equal, Value: value.Text("true")}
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
	if !isDot(node) {
		t.fail(node, "expected a name, but found %.40q", node.Text)
		return ""
	}
	parts := make([]string, len(node.Operands))
	for i, part := range node.Operands {
		parts[i] = t.spell(part)
	}
	return strings.Join(parts, ".")
}

// resolve is lookUp for a reference that must be known.
func (t *translator) resolve(node *lex.Node) (afm.FeatureID, *afm.Constant) {
	id, constant, found := t.lookUp(node)
	switch {
	case found:
		return id, constant
	case t.err != nil:
	case constant != nil:
		t.err = assemble.Unknown(t.place(node), "attribute of "+t.Model.Features[id].Name, constant.Name, constantNames(t.Model.Features[id:id+1]))
	default:
		t.err = t.Unknown(t.place(node), t.in.prefix+t.spell(node))
	}
	return afm.Root, nil
}

// lookUp finds the feature that a reference names, or the constant and its feature. A key that only
// other features have gives a constant with no value. One that none has is not found, and has no type.
func (t *translator) lookUp(node *lex.Node) (id afm.FeatureID, constant *afm.Constant, found bool) {
	path := t.in.prefix + t.spell(node)
	if id, found := t.Find(path); found {
		return id, nil, true
	}
	for dot, tries := len(t.in.prefix), 0; tries <= deepestImport; dot, tries = dot+1, tries+1 {
		next := strings.IndexByte(path[dot:], '.')
		if next < 0 {
			break
		}
		dot += next
		if owner, known := t.Find(path[:dot]); known {
			key := path[dot+1:]
			if declared := t.constantOf(owner, key); declared != nil {
				return owner, declared, true
			}
			id, constant = owner, &afm.Constant{Name: key, Type: t.keyTypes()[key]}
		}
	}
	return id, constant, constant != nil && constant.Type != ""
}

// keyTypes has the type of each attribute's key, which is decimal if it is so anywhere.
func (t *translator) keyTypes() map[string]value.Type {
	if t.keys == nil {
		t.keys = map[string]value.Type{}
		for _, feature := range t.Model.Features {
			for _, constant := range feature.Constants {
				if t.keys[constant.Name] != value.DecimalType {
					t.keys[constant.Name] = constant.Type
				}
			}
		}
	}
	return t.keys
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
