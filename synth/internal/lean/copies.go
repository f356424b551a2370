package lean

import (
	"math/bits"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// weighRows gives each row of a catalogue one over the number of its near copies, itself included, where the mean row weighs 1.
// It gives nil for a table so narrow that any rows are alike, or so long that a few families are a small part of it.
func (v *vocabulary) weighRows() []float64 {
	const fewVariables = 64
	rows, width := v.matrix.Rows, (len(v.rows)+63)/64
	if !v.isCatalogue || len(v.variables) < fewVariables || rows*rows*width > copySteps || rows > 64*screenWords {
		return nil
	}
	// Two rows differ in a literal as often as one has it and the other not.
	apart := 0
	for _, set := range v.rows {
		apart += 2 * set.Count() * (rows - set.Count())
	}
	radius, copies := int(nearShare*float64(apart)/float64(rows*rows)), make([]int, rows)
	for a := range rows {
		for b := range a {
			distance := 0
			for i, word := range v.holding[a*width:][:width] {
				distance += bits.OnesCount64(word ^ v.holding[b*width+i])
			}
			if distance <= radius {
				copies[a], copies[b] = copies[a]+1, copies[b]+1
			}
		}
	}
	weights, total := make([]float64, rows), 0.0
	for row := range weights {
		weights[row] = rounded(1 / float64(1+copies[row]))
		total += weights[row]
	}
	for row := range weights {
		weights[row] = rounded(weights[row] * float64(rows) / total)
	}
	return weights
}

// independence is from 0 to 1, and low if the rarer side of a rule is mostly the variants of one product.
// Whatever they share then looks like a law.
func (s *search) independence(a, b literal) float64 {
	known := intersection(s.sample, s.variables[a.variable()].known, s.variables[b.variable()].known)
	rarer := intersection(known, s.rows[a])
	if shared(known, s.rows[b]) < rarer.Count() {
		rarer = intersection(known, s.rows[b])
	}
	return min(1, rounded(s.meanWeight(rarer)))
}

func (v *vocabulary) meanWeight(rows matrix.RowSet) (mean float64) {
	for row := range rows.All() {
		mean += v.weights[row]
	}
	return mean / float64(max(1, rows.Count()))
}
