package reason

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// weigh counts the circuit's solutions in which a literal holds.
func weigh(circuit []Gate, literal int32) int {
	counts := make([]int, len(circuit))
	for i, gate := range circuit {
		if !gate.Or && !slices.Contains(gate.Literals, -literal) {
			counts[i] = 1 << len(gate.Free)
			if slices.Contains(gate.Free, max(literal, -literal)) {
				counts[i] /= 2
			}
		}
		for _, child := range gate.Children {
			if gate.Or {
				counts[i] += counts[child]
			} else {
				counts[i] *= counts[child]
			}
		}
	}
	return counts[len(counts)-1]
}

func modelOfClauses(c *Compiled) *afm.Model {
	m := afm.New("R")
	for range c.Variables {
		addChild(m, afm.Root)
	}
	for _, clause := range c.Clauses {
		var options afm.Or
		for _, literal := range clause {
			options = append(options, afm.Equate(afm.Bool(literal > 0), afm.FeatureID(max(literal, -literal))))
		}
		m.Constrain(options)
	}
	return m
}

func TestCompileKeepsTheCounts(t *testing.T) {
	forSeeds(t, 300, func(rng *rand.Rand) error {
		m := afmtest.RandomModel(rng, afmtest.Shape{Features: 9, Attributes: 2, Constraints: 3})
		watched := []afm.Expr{afm.Root, afm.Bool(false), randomLiteral(rng, m), afm.And{randomLiteral(rng, m), randomLiteral(rng, m)}}
		compiled, err := Compile(t.Context(), m, watched, 1<<30)
		if err != nil {
			return err
		}
		small, err := CompileWatched(t.Context(), m, watched, 1<<30)
		if err != nil {
			return err
		}
		all := afmtest.Configurations(m)
		for i, e := range watched {
			want := len(slices.DeleteFunc(slices.Clone(all), func(c afm.Configuration) bool { return !m.Holds(e, c) }))
			for _, c := range []*Compiled{compiled, small} {
				if got := weigh(c.Circuit, c.Watched[i]); got != want {
					return fmt.Errorf("the circuit has %d solutions with %v, want %d", got, e, want)
				}
			}
		}
		total, err := Count(t.Context(), modelOfClauses(compiled))
		if err == nil && total.Int64() != int64(len(all)) {
			err = fmt.Errorf("the clauses have %v solutions, want %d", total, len(all))
		}
		return err
	})
}

func TestCompileOutOfStepsStillGivesClauses(t *testing.T) {
	m := afm.New("R")
	addChild(m, addChild(m, afm.Root))
	compiled, err := Compile(t.Context(), m, nil, 1)
	if err != nil || compiled.Circuit != nil || len(compiled.Clauses) != 2 {
		t.Errorf("got %+v, %v", compiled, err)
	}
}
