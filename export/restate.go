package export

import (
	"cmp"
	"fmt"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Restate gives a function from a configuration of the model that the file was made from, which Original restores,
// to that of Stated, with the added features.
func (in *Input) Restate(original *afm.Model) (func(afm.Configuration) afm.Configuration, error) {
	if original == in.Stated {
		return func(c afm.Configuration) afm.Configuration { return c }, nil
	}
	forward, err := raise.NewLink(in.Stated, cmp.Or(in.legend, &legend.Legend{})).Forward(original)
	if err != nil {
		return nil, fmt.Errorf("relating configurations to %s: %w", in.File, err)
	}
	return func(c afm.Configuration) afm.Configuration {
		stated := afm.Configuration{Features: make([]bool, len(forward.Features))}
		for id, definition := range forward.Features {
			stated.Features[id] = definition != nil && original.Holds(definition, c)
		}
		for _, term := range forward.Attributes {
			stated.Values = append(stated.Values, original.Evaluate(term, c))
		}
		for _, derived := range forward.Derived {
			stated.Features[derived.Feature] = in.Stated.Holds(derived.Expr, stated)
		}
		return stated
	}, nil
}
