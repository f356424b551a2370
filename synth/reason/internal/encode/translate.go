package encode

import (
	"errors"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
)

// Translate makes the frame of a model whose variables t defines over f's.
// It fails if a definition is missing or names a variable that has no meaning yet.
func (f *Frame) Translate(m *afm.Model, t afm.Translation) (*Frame, error) {
	if len(t.Features) != len(m.Features) || len(t.Attributes) != len(m.Attributes) {
		return nil, fmt.Errorf("it defines %d features and %d attributes, where %d and %d are needed",
			len(t.Features), len(t.Attributes), len(m.Features), len(m.Attributes))
	}
	to := f.Bind(m, slices.Repeat([]cnf.Lit{unbuilt}, len(t.Features)), make([]*Value, len(t.Attributes)))
	for id, term := range t.Attributes {
		to.Attributes[id] = f.Term(term)
	}
	for id, e := range t.Features {
		if e != nil {
			to.Features[id] = f.Expr(e)
		}
	}
	for _, definition := range t.Derived {
		id := int(definition.Feature)
		if id < 0 || id >= len(to.Features) || to.Features[id] != unbuilt {
			return nil, fmt.Errorf("it derives feature %d, which is unknown or already defined", id)
		}
		to.Features[id] = to.Expr(definition.Expr)
	}
	if f.malformed || to.malformed {
		return nil, errors.New("a definition is empty, or names a variable that is unknown or not yet defined")
	}
	if id := slices.Index(to.Features, unbuilt); id >= 0 {
		return nil, fmt.Errorf("it does not define feature %q", m.Features[id].Name)
	}
	return to, nil
}
