package encode

import (
	"math/big"
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Frame gives each of a model's variables a meaning in a circuit.
type Frame struct {
	*Encoder
	Features   []cnf.Lit
	Attributes []*Value

	model     *afm.Model
	shape     *shape
	junctions map[junction]cnf.Lit
	stack     []cnf.Lit
	// settled marks the constraints that hold by the way in which an attribute is built.
	settled map[int]bool
	// malformed is set once a formula has named what the frame lacks.
	malformed bool
}

// Bind makes a frame for m from parts of the circuit.
func (e *Encoder) Bind(m *afm.Model, features []cnf.Lit, attributes []*Value) *Frame {
	return &Frame{Encoder: e, Features: features, Attributes: attributes, model: m, shape: shapeOf(m), junctions: map[junction]cnf.Lit{}}
}

func (f *Frame) feature(id afm.FeatureID) cnf.Lit {
	if id < 0 || int(id) >= len(f.Features) || f.Features[id] == unbuilt {
		f.malformed = true
		return cnf.False
	}
	return f.Features[id]
}

func (f *Frame) attribute(id afm.AttributeID) (*Value, *value.Order) {
	if id < 0 || int(id) >= len(f.Attributes) {
		f.malformed = true
		return f.Constant(value.Value{}), nil
	}
	return f.Attributes[id], f.model.Attributes[id].Domain.Order
}

// Declare makes a frame of new inputs for m, and the conditions under which they spell one of
// its configurations. Each configuration has one spelling.
func (e *Encoder) Declare(m *afm.Model) (*Frame, *cnf.Formula) {
	f := e.Bind(m, make([]cnf.Lit, len(m.Features)), make([]*Value, len(m.Attributes)))
	conditions := &cnf.Formula{}
	for _, id := range f.shape.Preorder[1:] {
		if feature := m.Features[id]; feature.Mandatory {
			f.Features[id] = f.Features[feature.Parent]
		} else if !f.shape.folded[id] {
			f.Features[id] = e.Input()
		}
	}
	for _, id := range slices.Backward(f.shape.Preorder) {
		if f.shape.folded[id] {
			f.Features[id] = f.anyChild(id)
		}
	}
	for _, group := range f.shape.groups {
		if group.Max == 1 {
			members := e.newFamily()
			for _, member := range group.Members {
				e.join(f.Features[member], members)
			}
		}
	}
	f.declareAttributes(&conditions.Clauses)
	f.Conditions(conditions)
	return f, conditions
}

func (f *Frame) anyChild(id afm.FeatureID) cnf.Lit {
	var children []cnf.Lit
	for _, child := range f.shape.Children[id] {
		children = append(children, f.Features[child])
	}
	return f.Or(children...)
}

// declare gives listed values an order encoding, which needs no at-most-one constraint and makes
// a comparison one literal. Ranges become a word.
func (e *Encoder) declare(clauses *cnf.Lists, domain value.Domain, canBeAbsent bool) *Value {
	v := &Value{Encoder: e, constants: slices.Clone(domain.Values), family: e.newFamily()}
	if (canBeAbsent || domain.Size() == 0) && !domain.Contains(domain.Null) {
		v.constants = append(v.constants, domain.Null)
	}
	slices.SortFunc(v.constants, value.Compare)
	v.constants = slices.Compact(v.constants)
	v.taken = slices.Repeat([]cnf.Lit{unbuilt}, len(v.constants)+min(len(domain.Ranges), 1))
	v.from = []cnf.Lit{cnf.True}
	for i := 1; i < len(v.taken); i++ {
		v.from = append(v.from, e.Input())
		e.Require(clauses, v.from[i].Not(), v.from[i-1])
	}
	v.from = append(v.from, cnf.False)
	if len(domain.Ranges) > 0 {
		low, high := big.NewInt(domain.Ranges[0].Low), big.NewInt(domain.Ranges[len(domain.Ranges)-1].High)
		inRanges, bits := v.from[len(v.constants)], e.InputWord(low, high)
		e.Require(clauses, inRanges.Not(), e.within(bits, domain.Ranges))
		for _, bit := range bits.Bits {
			e.Require(clauses, inRanges, bit.Not())
		}
		v.computed = wholeNumber(inRanges, bits.Within(low, high))
	}
	return v
}

func (e *Encoder) within(w circuit.Word, ranges []value.Range) cnf.Lit {
	spans := make([]cnf.Span, len(ranges))
	for i, r := range ranges {
		spans[i] = cnf.Span(r)
	}
	if holds, ok := e.InSpans(w, spans); ok {
		return holds
	}
	options := make([]cnf.Lit, len(ranges))
	for i, r := range ranges {
		if r.Low == r.High {
			options[i] = e.Equal(w, word(r.Low))
		} else {
			options[i] = e.Or(e.Less(w, word(r.Low)), e.Less(word(r.High), w)).Not()
		}
	}
	return e.Or(options...)
}

// Configuration reads a solution. The frame must come from Declare.
func (f *Frame) Configuration(holds func(cnf.Lit) bool) afm.Configuration {
	c := afm.Configuration{Features: make([]bool, len(f.Features)), Values: make([]value.Value, len(f.Attributes))}
	for _, id := range slices.Backward(f.shape.Preorder) {
		if f.shape.folded[id] { // no clause may have defined its gate
			c.Features[id] = slices.ContainsFunc(f.shape.Children[id], func(child afm.FeatureID) bool { return c.Features[child] })
		} else {
			c.Features[id] = holds(f.Features[id])
		}
	}
	for id, v := range f.Attributes {
		if slot := sort.Search(len(v.taken), func(i int) bool { return !holds(v.from[i+1]) }); slot < len(v.constants) {
			c.Values[id] = v.constants[slot]
		} else {
			c.Values[id] = value.Int(v.computed.above.Value(holds).Int64())
		}
	}
	return c
}
