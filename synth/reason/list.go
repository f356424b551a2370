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
	return listed("listing configurations", func(yield func(afm.Configuration) bool) error {
		s, err := compile(ctx, m)
		if err != nil {
			return err
		}
		return s.list(cases.New(s.formula, nil, splitWeight), yield)
	})
}

// listed yields what a search finds, and then its error if it has one.
func listed(task string, search func(yield func(afm.Configuration) bool) error) iter.Seq2[afm.Configuration, error] {
	return func(yield func(afm.Configuration, error) bool) {
		more := true
		err := search(func(c afm.Configuration) bool {
			more = yield(c, nil)
			return more
		})
		if err != nil && more {
			yield(afm.Configuration{}, during(task, err))
		}
	}
}

func (s *solver) list(split *cases.Split, yield func(afm.Configuration) bool) error {
	return split.Solutions(s.ctx, func(b *cases.Batch) bool {
		for lane := range b.Lanes.All() {
			if !yield(s.Configuration(b.Solution(lane))) {
				return false
			}
		}
		return true
	})
}
