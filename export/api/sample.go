package api

import (
	"context"
	"io"
	"slices"

	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// SampleOptions steer [Sample]. One of Random and T must be set.
type SampleOptions struct {
	Question
	// Random is how many distinct configurations to draw. Each set of so many is as likely as any other.
	Random int
	// T, from 1 to 3, asks for configurations that have every valid combination of so many features,
	// present or absent, and attribute values.
	T int
	// Seed fixes the sample.
	Seed   uint64
	Output ListOutput
}

// SampleReport is what [Sample] wrote.
type SampleReport struct {
	Configurations int `json:"configurations"`
	Notices
}

// Sample writes some of a model's configurations, or of a table's distinct products, as [List] does.
// A sample by T is written only once separate code has checked that it covers every combination.
func Sample(ctx context.Context, w io.Writer, source *Source, options SampleOptions) (*SampleReport, error) {
	if (options.Random > 0) == (options.T > 0) || options.Random < 0 || options.T < 0 || options.T > reason.MaxStrength {
		return nil, problem.New(problem.Place{}, "a sample has either a size of 1 or more, or combinations of 1 to %d", reason.MaxStrength)
	}
	if _, err := options.Output.form(); err != nil {
		return nil, err
	}
	s, err := options.load(ctx, source)
	if err != nil {
		return nil, err
	}
	model, err := s.variables(ctx)
	if err != nil {
		return nil, err
	}
	var products listing.Products
	if options.T == 0 {
		startStage(ctx, "drawing")
		products = s.draw(ctx, options.Seed)
	} else {
		startStage(ctx, "covering the combinations")
		if products, err = s.cover(ctx, options.T, options.Seed); err != nil {
			return nil, err
		}
		s.warnOfWideRanges(model)
	}
	written, _, err := s.write(ctx, w, products, options.Random, options.Output, options.Table.Knowledge)
	if err == nil && written == 0 {
		s.warnOfNone(ctx, "")
	} else if err == nil && written < options.Random {
		s.warn("sample-is-all", "the sample is all there is: %s", english.Count(written, "configuration"))
	}
	return &SampleReport{written, s.notices()}, err
}

func (s *subject) warnOfWideRanges(m *afm.Model) {
	for _, attribute := range m.Attributes {
		if slices.ContainsFunc(attribute.Domain.Ranges, reason.IsWideRange) {
			s.warn("range-covered-by-ends", "attribute %q has too wide a range to cover each value; its two ends and one value between them take part", attribute.Name)
		}
	}
}
