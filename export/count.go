package export

import (
	"context"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/afmsynth/afmsynth/synth/reason"
)

// statedHeadStart is enough to count most files as they stand, with no proof of their legend.
const statedHeadStart = 500 * time.Millisecond

// Count gives the number of the file's configurations. Sums that afmsynth wrote as circuits of
// features are far quicker to count as sums, so the original model, once it is proved to have the
// same count, races the stated one.
func (in *Input) Count(ctx context.Context) (*big.Int, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var ofOriginal *big.Int
	var rival sync.WaitGroup
	if in.legend != nil {
		scratch := *in // Original may add a warning
		scratch.Warnings = slices.Clone(in.Warnings)
		rival.Go(func() {
			select {
			case <-ctx.Done():
				return
			case <-time.After(statedHeadStart):
			}
			if original, err := scratch.Original(ctx); err == nil && original != in.Stated {
				if ofOriginal, err = reason.Count(ctx, original); err == nil {
					stop()
				}
			}
		})
	}
	total, err := reason.Count(ctx, in.Stated)
	stop()
	if rival.Wait(); ofOriginal != nil {
		return ofOriginal, nil
	}
	return total, err
}
