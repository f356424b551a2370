package export

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// renderFolded writes a model that goes back to its own format as its file declares it: with feature
// cardinalities in place of copies, and arithmetic in its own words. It gives nil if that cannot be done. Lowering
// knows nothing of either. Only the proof tells whether it did harm, so that is made even where none was asked for.
func renderFolded(ctx context.Context, model *afm.Model, f format.Format, options Options) *File {
	in, style := options.From, options.Style
	if in == nil || in.folded == nil || in.legend != nil || style.Portable || !slices.Contains(in.folded.Formats, f.Info().Name) {
		return nil
	}
	style.Own = true
	styled := format.In(f, style)
	limits := styled.Info().Limits
	lowered, file := lowerWithoutLegend(ctx, in.folded.Model, limits), &File{Format: f}
	if lowered == nil || file.print(ctx, styled, format.Document{Model: lowered.Model, Counts: in.folded.Counts}) != nil {
		return nil
	}
	made := written{model: model, key: &legend.Legend{}, readBack: file.reader()}
	if file.verify(ctx, made, options); file.Status != Verified {
		return nil
	}
	back, _ := made.readBack(ctx) // the proof has read it
	file.Changes = changesOf(model, &lower.Result{Model: model, Legend: made.key}, back.Model, limits, true)
	file.Changes.NotKept = append(file.Changes.NotKept, in.folded.Unkept...)
	if options.NoVerify {
		file.Status = Unchecked
	}
	return file
}
