package export

import (
	"context"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Count gives the number of the file's configurations. Sums that afmsynth wrote as circuits of
// features are far quicker to count as sums, so the original model, once it is proved to have the
// same count, races the stated one.
func (in *Input) Count(ctx context.Context) (*big.Int, error) {
	scratch := *in // Original may add a warning
	scratch.Warnings = slices.Clone(in.Warnings)
	return reason.CountEither(ctx, in.Stated, func(ctx context.Context) *afm.Model {
		if original, err := scratch.Original(ctx); err == nil && original != in.Stated {
			return original
		}
		return nil
	})
}
