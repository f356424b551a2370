package reason

import (
	"context"
	"iter"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
)

// List yields each of the model's configurations once, as it finds them, and always in the same
// order. Each is the caller's to keep. An error ends the list.
func List(ctx context.Context, m *afm.Model) iter.Seq2[afm.Configuration, error] {
	return func(yield func(afm.Configuration, error) bool) {
		s, err := compile(ctx, m)
		if err == nil {
			err = cases.New(s.formula, nil, splitWeight).Solutions(ctx, func(b *cases.Batch) bool {
				for lane := range b.Lanes.All() {
					if !yield(s.Configuration(b.Solution(lane)), nil) {
						return false
					}
				}
				return true
			})
		}
		if err != nil {
			yield(afm.Configuration{}, during("listing configurations", err))
		}
	}
}
