package reason

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// checkVerdict holds Verify against brute force, and reports whether the model is exact.
// The rows are over the first variables of the model, as many as columns has.
func checkVerdict(ctx context.Context, m, columns *afm.Model, rows []afm.Configuration, options VerifyOptions) (bool, error) {
	binding := identity(len(columns.Features), len(columns.Attributes))
	hits := map[string]int{}
	for _, c := range afmtest.Configurations(m) {
		hits[spell(translate(m, nil, binding, c))]++
	}
	var want Verdict
	for row, c := range rows {
		if n := hits[spell(c)]; n == 0 {
			want.Missing = append(want.Missing, row)
		} else if n > 1 && !options.AllowExtra {
			want.Repeated = append(want.Repeated, row)
		}
		delete(hits, spell(c))
	}
	got, err := Verify(ctx, m, matrixOf(columns, rows), binding, options)
	if err != nil {
		return false, err
	}
	anyExtra := len(hits) > 0 && !options.AllowExtra
	if !slices.Equal(got.Missing, want.Missing) || !slices.Equal(got.Repeated, want.Repeated) ||
		len(got.Extra) > 0 != anyExtra || len(got.Extra) > max(options.Examples, 1) {
		return false, fmt.Errorf("got %+v, want %+v and %d extra", got, want, len(hits))
	}
	for _, c := range got.Extra {
		image := spell(translate(m, nil, binding, c))
		if !m.Accepts(c) || hits[image] == 0 {
			return false, fmt.Errorf("%v is no new extra configuration", c)
		}
		delete(hits, image)
	}
	return got.Exact(), nil
}

func randomOptions(rng *rand.Rand) VerifyOptions {
	return VerifyOptions{AllowExtra: rng.IntN(5) == 0, Examples: rng.IntN(4)}
}

func TestVerifyJudgesEachFormOfTable(t *testing.T) {
	for _, form := range tableForms {
		t.Run(form.name, func(t *testing.T) {
			verdicts := map[bool]int{}
			forSeeds(t, 200, func(rng *rand.Rand) error {
				columns, rows := randomTable(rng, 2+rng.IntN(2), 1, 3, 1+rng.IntN(5))
				m, cubes := clone(columns), cubesOf(rows)
				for range rng.IntN(3) {
					cube := &cubes[rng.IntN(len(cubes))]
					*cube = (*cube)[min(rng.IntN(3), len(*cube)):]
				}
				form.add(m, cubes)
				for range rng.IntN(3) {
					damage(rng, m)
				}
				if rng.IntN(5) == 0 {
					rows = rows[1:]
				}
				exact, err := checkVerdict(t.Context(), m, columns, rows, randomOptions(rng))
				if verdicts[exact]++; err != nil {
					return err
				}
				return agreesWithBruteForce(t.Context(), m)
			})
			if verdicts[true] < 10 || verdicts[false] < 10 {
				t.Errorf("too few verdicts of one kind: %v", verdicts)
			}
		})
	}
}

func TestVerifyJudgesAnyModel(t *testing.T) {
	forSeeds(t, 500, func(rng *rand.Rand) error {
		columns := afmtest.RandomModel(rng, smallShape)
		m, rows := clone(columns), afmtest.Configurations(columns)
		for range rng.IntN(2) * rng.IntN(4) {
			addChild(m, afm.FeatureID(rng.IntN(len(m.Features))))
		}
		for range rng.IntN(2) {
			damage(rng, m)
		}
		_, err := checkVerdict(t.Context(), m, columns, rows, randomOptions(rng))
		return err
	})
}
