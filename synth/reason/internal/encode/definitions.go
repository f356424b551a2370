package encode

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// definition is a constraint that equates an attribute with a term, always or while its feature is present.
type definition struct {
	term       afm.Term
	constraint int
	guarded    bool
}

// declareAttributes gives each attribute its Value. Where sums are kept, an attribute that a
// constraint defines is its term, and needs no inputs. The frame is then of use only for counting.
func (f *Frame) declareAttributes(clauses *cnf.Lists) {
	definitions, started := f.definitions(), make([]bool, len(f.Attributes))
	var build func(id afm.AttributeID)
	build = func(id afm.AttributeID) {
		if f.Attributes[id] != nil {
			return
		}
		attribute := f.model.Attributes[id]
		present := f.Features[attribute.Feature]
		d, defined := definitions[id]
		if !defined || started[id] { // the second breaks a circle of definitions
			f.Attributes[id] = f.declare(clauses, attribute.Domain, present != cnf.True)
			return
		}
		started[id] = true
		afm.Variables(afm.Compare{Left: d.term, Right: afm.Literal{}}, func(afm.FeatureID) {}, build)
		if f.Attributes[id] != nil {
			return
		}
		if d.guarded {
			d.term = afm.Cases{Cases: []afm.Case{{When: attribute.Feature, Then: d.term}}, Else: afm.Literal{Value: attribute.Domain.Null}}
		}
		f.Attributes[id] = f.Term(d.term)
		// The domain now says all that the constraint did, unless that also binds an absent attribute.
		f.settled[d.constraint] = d.guarded || present == cnf.True
	}
	for id := range f.Attributes {
		build(afm.AttributeID(id))
	}
}

func (f *Frame) definitions() map[afm.AttributeID]definition {
	if !f.KeepsSums() {
		return nil
	}
	found := map[afm.AttributeID]definition{}
	f.settled = map[int]bool{}
	for i, constraint := range f.model.Constraints {
		e, guard := constraint.Expr, cnf.True
		if implication, ok := e.(afm.Implies); ok {
			if feature, ok := implication.If.(afm.FeatureID); ok {
				e, guard = implication.Then, f.Features[feature]
			}
		}
		equation, ok := e.(afm.Compare)
		if !ok || equation.Op != value.Equal {
			continue
		}
		sides := []afm.Term{equation.Left, equation.Right}
		for side, term := range slices.Backward(sides) {
			id, bare := sides[1-side].(afm.AttributeID)
			if _, taken := found[id]; bare && !taken && (guard == cnf.True || guard == f.Features[f.model.Attributes[id].Feature]) {
				found[id] = definition{term, i, guard != cnf.True}
				break
			}
		}
	}
	return found
}
