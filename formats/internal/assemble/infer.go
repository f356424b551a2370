package assemble

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// An open attribute is confined to a set if no configuration lets it escape. To find out, each
// comparison on it is given the truth value that it has once the attribute is outside the values
// that the comparison names, and the search refutes what is left of the constraints. The domain
// is then the union of those values. It may be larger than needed, but the constraints stay.

// Budgets, in steps. One operation on exact numbers costs about as much as stepsPerNumber others.
const (
	stepsPerQuestion = 2_000_000
	stepsPerModel    = 200_000_000
	stepsPerNumber   = 50
	mostValuesTried  = 4096
)

// escape is a way of leaving every finite domain. It keeps of a set what rules that way out.
type escape func(set) (confined set, ok bool)

func anyOtherValue(s set) (set, bool) { return listOf(s.values...), s.listed }

func upward(s set) (set, bool) { return set{high: s.hull().high}, s.hull().high != nil }

func downward(s set) (set, bool) { return set{low: s.hull().low}, s.hull().low != nil }

type inference struct {
	*Builder
	search *search
	top    []afm.FeatureID
	// onAttribute lists the constraints that mention each attribute; onFeature lists those that
	// mention each feature and no open attribute.
	onAttribute, onFeature [][]afm.Expr
	contradicted           bool

	// The question in hand.
	subject  afm.AttributeID
	escape   escape
	confined []set
}

func (b *Builder) inferDomains(ctx context.Context) error {
	if !slices.ContainsFunc(b.attributes, isOpen) {
		return nil
	}
	n := newInference(b)
	for progress := true; progress; {
		progress = false
		// Totals are mostly declared before their parts.
		for id := afm.AttributeID(len(b.attributes) - 1); id >= 0 && n.search.steps < stepsPerModel; id-- {
			if err := ctx.Err(); err != nil {
				return err
			}
			progress = n.learn(id) || progress
		}
	}
	return nil
}

func newInference(b *Builder) *inference {
	n := &inference{
		Builder: b, search: newSearch(b.Model), top: b.tops(),
		onAttribute: make([][]afm.Expr, len(b.attributes)), onFeature: make([][]afm.Expr, len(b.Model.Features)),
	}
	n.contradicted = !n.search.assign(afm.Root, yes)
	for _, constraint := range b.Model.Constraints {
		for _, e := range conjuncts(constraint.Expr) {
			n.index(e)
		}
	}
	return n
}

func conjuncts(e afm.Expr) []afm.Expr {
	if all, ok := e.(afm.And); ok {
		return all
	}
	return []afm.Expr{e}
}

func (n *inference) index(e afm.Expr) {
	attributes := attributesOf(e)
	for _, id := range attributes {
		n.onAttribute[id] = append(n.onAttribute[id], e)
	}
	if len(attributes) > 0 {
		return
	}
	if truth, _ := n.search.evaluate(e); truth == no {
		n.contradicted = true
	}
	for _, id := range featuresOf(e) {
		n.onFeature[id] = append(n.onFeature[id], e)
	}
}

func featuresOf(formulas ...afm.Expr) []afm.FeatureID {
	var mentioned []afm.FeatureID
	afm.Variables(afm.And(formulas), func(id afm.FeatureID) { mentioned = append(mentioned, id) }, func(afm.AttributeID) {})
	slices.Sort(mentioned)
	return slices.Compact(mentioned)
}

// learn reports whether it found out something new about an attribute.
func (n *inference) learn(id afm.AttributeID) bool {
	known := n.attributes[id].open
	if known == nil {
		return false
	}
	n.subject = id
	defer n.search.undo(len(n.search.trail))
	domain := &n.Model.Attributes[id].Domain
	if n.contradicted || !n.search.assign(n.Model.Attributes[id].Feature, yes) {
		n.closeUnused(id)
		return true
	}
	if n.confine(anyOtherValue) {
		return true
	}
	if domain.Type != value.IntType && domain.Type != value.DecimalType {
		return false
	}
	capped := known.high == nil && n.confine(upward)
	return isOpen(n.attributes[id]) && known.low == nil && n.confine(downward) || capped
}

// closeUnused gives a domain to an attribute whose feature no configuration has. Any value will do.
func (n *inference) closeUnused(id afm.AttributeID) {
	domain := &n.Model.Attributes[id].Domain
	if domain.Values = []value.Value{value.Int(0)}; domain.Type == value.TextType {
		domain.Values[0] = value.Text("none")
	}
	n.attributes[id].open = nil
}

// confine narrows the subject if it cannot escape in the given way.
func (n *inference) confine(way escape) bool {
	n.escape, n.confined = way, nil
	var formulas []afm.Expr
	for _, e := range n.onAttribute[n.subject] {
		formulas = append(formulas, n.escaped(e, yes))
	}
	if len(n.confined) == 0 {
		return false
	}
	for _, id := range featuresOf(formulas...) {
		formulas = append(formulas, n.onFeature[id]...)
	}
	if !n.search.refutes(formulas, n.search.steps+stepsPerQuestion) {
		return false
	}
	n.narrow(n.subject, unionOf(n.confined))
	return true
}

func unionOf(sets []set) set {
	if len(sets) == 1 {
		return sets[0]
	}
	return unionOf(sets[:len(sets)/2]).union(unionOf(sets[len(sets)/2:]))
}

// escaped is what e says of the other variables once the subject has escaped. Comparisons that
// the search cannot decide take the hoped truth value, which favours the escape.
func (n *inference) escaped(e afm.Expr, hoped truth) afm.Expr {
	n.search.steps++
	each := func(operands []afm.Expr, hoped truth) []afm.Expr {
		return mapped(operands, func(operand afm.Expr) afm.Expr { return n.escaped(operand, hoped) })
	}
	switch e := e.(type) {
	case afm.Bool, afm.FeatureID:
		return e
	case afm.Not:
		return afm.Negate(n.escaped(e.X, -hoped))
	case afm.And:
		return afm.AllOf(each(e, hoped)...)
	case afm.Or:
		return afm.AnyOf(each(e, hoped)...)
	case afm.Implies:
		return afm.Imply(n.escaped(e.If, -hoped), n.escaped(e.Then, hoped))
	case afm.Iff:
		return afm.Equate(n.escaped(e.Left, maybe), n.escaped(e.Right, maybe))
	case afm.Between:
		return afm.Between{Min: e.Min, Max: e.Max, Of: each(e.Of, maybe)}
	}
	return n.escapedComparison(e, hoped)
}

func (n *inference) escapedComparison(e afm.Expr, hoped truth) afm.Expr {
	attributes := attributesOf(e)
	_, general := e.(afm.Compare)
	switch {
	case slices.Contains(attributes, n.subject):
		for _, outcome := range []truth{yes, no} {
			if hoped == -outcome {
				continue
			}
			if confined, ok := n.escape(n.giving(e, outcome)); ok {
				n.confined = append(n.confined, confined)
				return afm.Bool(outcome == no)
			}
		}
	case !general && !isOpen(n.attributes[attributes[0]]) && n.Model.Attributes[attributes[0]].Domain.Size() <= mostValuesTried:
		return e
	}
	if hoped == maybe {
		return afm.Compare{} // the search decides no Compare
	}
	return afm.Bool(hoped == yes)
}
