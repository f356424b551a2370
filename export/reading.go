package export

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/match"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Reading gives the file's record of how its table was read, as in afm.Model, or "" if it has none.
func (in *Input) Reading() string {
	if in.legend != nil && in.legend.Reading != "" {
		return in.legend.Reading
	}
	return in.Stated.Reading
}

// Misfit counts the variables that only one of the file and a table has. Of two readings of a table,
// the one that the file was made from has fewer.
func (in *Input) Misfit(ctx context.Context, m *matrix.Matrix) (int, error) {
	side, _ := in.variables(ctx)
	binding, err := match.Table(ctx, side, m)
	if err != nil {
		return 0, err
	}
	gaps := binding.Gaps()
	return len(gaps.Unmatched) + len(gaps.Lost) + len(gaps.Unlisted), nil
}
