package raise

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// definitions says what the file's holders, gates and selectors stand for, over its own variables.
type definitions struct {
	link *Link
	of   []afm.Expr // by feature
	// consumed marks the constraints that are definitions.
	consumed []bool
}

// define reads the definitions off the file: a holder's and a copy group's from the tree, any other
// gate's from the first constraint in which it implies something, and a selector's from all of those.
func (k *Link) define() *definitions {
	d := &definitions{link: k, of: make([]afm.Expr, len(k.roles)), consumed: make([]bool, len(k.file.Constraints))}
	for i, r := range k.roles {
		if r == holder || r == gate {
			d.of[i] = k.definitionInTree(afm.FeatureID(i))
		}
	}
	demands := map[afm.FeatureID][]afm.Expr{}
	wanted := func(id afm.FeatureID) bool { return k.roles[id] == selector || k.roles[id] == gate && d.of[id] == nil }
	for i, constraint := range k.file.Constraints {
		id, consequence, found := implication(constraint.Expr, wanted)
		switch {
		case !found:
			continue
		case k.roles[id] == selector:
			demands[id] = append(demands[id], consequence)
		default:
			d.of[id] = consequence
		}
		d.consumed[i] = true
	}
	for i, r := range k.roles {
		if r == selector {
			d.of[i] = afm.AllOf(demands[afm.FeatureID(i)]...)
		}
	}
	return d
}

func (k *Link) definitionInTree(id afm.FeatureID) afm.Expr {
	feature := k.file.Features[id]
	switch group := k.index.GroupOf[id]; {
	case feature.Mandatory && (k.roles[id] != gate || len(k.index.Children[id]) > 0): // a gate that always holds still has its formula
		return feature.Parent
	case len(k.index.Children[id]) > 0:
		return anyOf(k.index.Children[id])
	case group >= 0 && k.file.Groups[group].Kind() == afm.XorGroup && k.file.Groups[group].Members[0] != id:
		return afm.Not{X: k.file.Groups[group].Members[0]}
	}
	return nil
}

func anyOf(features []afm.FeatureID) afm.Expr {
	operands := make([]afm.Expr, len(features))
	for i, id := range features {
		operands[i] = id
	}
	return afm.AnyOf(operands...)
}

// implication reads a constraint as "a wanted feature implies something".
func implication(e afm.Expr, wanted func(afm.FeatureID) bool) (id afm.FeatureID, consequence afm.Expr, found bool) {
	var condition afm.Expr
	switch e := e.(type) {
	case afm.Implies:
		condition, consequence = e.If, e.Then
	case afm.Iff:
		condition, consequence = e.Left, e.Right
	case afm.Not:
		condition, consequence = e.X, afm.Bool(false)
	case afm.Or:
		for i, operand := range e {
			not, _ := operand.(afm.Not)
			if id, isFeature := not.X.(afm.FeatureID); isFeature && wanted(id) {
				return id, afm.AnyOf(slices.Concat(e[:i], e[i+1:])...), true
			}
		}
	}
	id, isFeature := condition.(afm.FeatureID)
	return id, consequence, isFeature && wanted(id)
}

// ordered lists the definitions so that each follows those that it uses.
func (d *definitions) ordered() ([]afm.Definition, error) {
	const entered, finished = 1, 2
	state := make([]uint8, len(d.of))
	var list []afm.Definition
	var fault error
	var visit func(afm.FeatureID)
	visit = func(id afm.FeatureID) {
		switch {
		case d.link.roles[id] < holder || state[id] == finished || fault != nil:
		case state[id] == entered || d.of[id] == nil:
			fault = fmt.Errorf("feature %q of the file has no definition", d.link.file.Features[id].Name)
		default:
			state[id] = entered
			afm.Variables(d.of[id], visit, func(afm.AttributeID) {})
			state[id] = finished
			list = append(list, afm.Definition{Feature: id, Expr: d.of[id]})
		}
	}
	for id := range d.of {
		visit(afm.FeatureID(id))
	}
	return list, fault
}

// signed is a feature or a Test, or the negation of one.
type signed struct {
	atom    afm.Expr
	negated bool
}

func asSigned(e afm.Expr) (signed, bool) {
	not, negated := e.(afm.Not)
	if negated {
		e = not.X
	}
	return signed{e, negated}, afm.IsFactor(e)
}

// consumeConverses marks the constraints "operand implies its gate", the other half of a definition.
func (d *definitions) consumeConverses() {
	converses := map[[2]signed]bool{}
	for id, definition := range d.of {
		if d.link.roles[id] != gate {
			continue
		}
		operands, several := definition.(afm.Or)
		if !several {
			operands = afm.Or{definition}
		}
		for _, operand := range operands {
			if failing, plain := asSigned(afm.Negate(operand)); plain {
				own := signed{atom: afm.FeatureID(id)}
				converses[[2]signed{failing, own}], converses[[2]signed{own, failing}] = true, true
			}
		}
	}
	for i, constraint := range d.link.file.Constraints {
		clause, _ := constraint.Expr.(afm.Or)
		if rule, implies := constraint.Expr.(afm.Implies); implies {
			clause = afm.Or{afm.Negate(rule.If), rule.Then}
		}
		if len(clause) == 2 {
			first, plainFirst := asSigned(clause[0])
			second, plainSecond := asSigned(clause[1])
			d.consumed[i] = d.consumed[i] || plainFirst && plainSecond && converses[[2]signed{first, second}]
		}
	}
}
