package export

import (
	"context"
	"fmt"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// readLegend keeps as much of a legend as the file still bears out.
func (in *Input) readLegend(lines []string) {
	var misfits []string
	if in.legend, misfits = legend.Parse(lines); in.legend != nil {
		misfits = append(misfits, in.legend.Fit(in.Stated)...)
	}
	for _, misfit := range misfits {
		in.warn(problem.Warn("legend-entry-misfit", problem.Place{File: in.File}, "an entry of afmsynth's legend does not fit: %s", misfit))
	}
}

// distrustLegend falls back to the legend's names, and from there to none.
func (in *Input) distrustLegend(why error) {
	if in.namesOnly {
		in.Stated.Kind, in.Stated.Reading, in.Stated.Notes.Phi = in.legend.Diagram, in.legend.Reading, in.legend.Phi
		in.legend = nil
		return
	}
	in.legend, in.namesOnly = in.legend.NamesOnly(), true
	in.warn(problem.Warn("legend-misfit", problem.Place{File: in.File},
		"afmsynth's legend does not fit the file (%v), so the model is taken as it stands, added features and codes included", why))
}

// Original returns the model that afmsynth made the file from: the original names, attributes and
// values, and no added feature. That is proved equivalent to Stated. For any other file it returns Stated.
// What the legend no longer fits stays as it is stated, which adds to Warnings.
func (in *Input) Original(ctx context.Context) (*afm.Model, error) {
	for in.legend != nil {
		link := raise.NewLink(in.Stated, in.legend)
		original, err := link.Raise()
		if err == nil {
			err = proveEquivalent(ctx, original, in.Stated, link)
		}
		switch {
		case err == nil:
			return original, nil
		case ctx.Err() != nil:
			return nil, fmt.Errorf("restoring the original names of %s: %w", in.File, ctx.Err())
		}
		in.distrustLegend(err)
	}
	return in.Stated, nil
}
