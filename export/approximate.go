package export

import (
	"context"
	"errors"
	"math/big"
	"time"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

const (
	quickRounds     = 1
	phantomExamples = 3
)

// Approximate counts the configurations that a synthesised model admits without Φ, and finds a few
// that are no row of its matrix. It counts for at most limit, and then gives bounds. With a limit of 0
// it makes a short, fixed effort, whose result is the same on every run.
func Approximate(ctx context.Context, model *afm.Model, m *matrix.Matrix, limit time.Duration) (*format.Approximation, error) {
	diagram, rows := model.Diagram(), big.NewInt(int64(m.Rows))
	limited, rounds := ctx, quickRounds
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
		rounds = 0
	}
	found := &format.Approximation{}
	verdict, err := reason.Verify(limited, diagram, m, match.Identity(check.FlatModel(m)), reason.VerifyOptions{Examples: phantomExamples})
	switch {
	case err == nil && len(verdict.Extra) == 0:
		return &format.Approximation{AtLeast: rows, AtMost: rows}, nil
	case err == nil:
		found.Examples = verdict.Extra
	case !errors.Is(err, context.DeadlineExceeded):
		return nil, err
	}
	found.AtLeast, found.AtMost = reason.Bounds(limited, diagram, rounds)
	if known := big.NewInt(int64(m.Rows + len(found.Examples))); found.AtLeast.Cmp(known) < 0 {
		found.AtLeast = known
	}
	return found, ctx.Err()
}
