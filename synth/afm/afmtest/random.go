package afmtest

import (
	"math/rand/v2"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/gen"
)

// Shape gives the most that a random model may have of each part.
type Shape struct {
	Features, Attributes, Constraints int
	// Arithmetic allows comparisons between terms.
	Arithmetic bool
}

// RandomModel is [gen.Model].
func RandomModel(rng *rand.Rand, shape Shape) *afm.Model { return gen.Model(rng, gen.Shape(shape)) }
