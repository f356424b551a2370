package api

import (
	"context"
	"io"

	"github.com/afmsynth/afmsynth/synth/gen"
)

// GenOptions give the size and the seed of a random table.
type GenOptions = gen.Options

// Gen writes a random table as CSV, and counts the rows that are left after repeats are dropped.
func Gen(ctx context.Context, w io.Writer, options GenOptions) (rows int, err error) {
	startStage(ctx, "generating")
	return gen.Write(ctx, w, options)
}
