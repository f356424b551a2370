package layout

import (
	"math"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// looksSampled tells a few products out of many possible ones, where most implications are chance,
// from a listing of all that a product line allows, where each has a cause. In a listing, the choices
// that the implications and exclusions leave open are about as many as it takes to pick one row.
func (l *Layout) looksSampled() bool {
	for _, feature := range l.Features {
		if feature.Kind == matrix.Option {
			return true
		}
	}
	spare := 1.5*math.Log2(float64(l.Matrix.Rows)) + 1
	for _, attribute := range l.Matrix.Attributes {
		spare -= math.Log2(float64(max(1, len(attribute.Domain.Values))))
	}
	// A tree over n rows has fewer than 2n classes unless its features vary freely, which takes more rows.
	return spare < 0 || len(l.Graph.Classes) > 2*l.Matrix.Rows || l.Graph.OpenBits() > spare
}

// chanceBits is the evidence, in bits, that a relation needs in a sample before it shapes the tree:
// enough that one in eight features would find such a parent by luck.
func (l *Layout) chanceBits() float64 { return math.Log2(float64(len(l.Matrix.Features))) + 3 }

// surprise is how unlikely it is, in bits, that part rows drawn from all fall among a given whole.
func surprise(part, whole, all int) float64 {
	return max(0, logChoose(all, part)-logChoose(min(whole, all), part))
}

// partitionSurprise is how unlikely it is, in bits, that sets of these sizes partition a class.
func partitionSurprise(g *relation.Graph, whole int, parts []int) float64 {
	bits, all := 0.0, g.Classes[whole].Count
	left := all
	for _, c := range parts {
		bits += surprise(g.Classes[c].Count, left, all)
		left -= g.Classes[c].Count
	}
	return bits
}

func logChoose(n, k int) float64 {
	logFactorial := func(n int) float64 {
		result, _ := math.Lgamma(float64(n + 1))
		return result
	}
	return (logFactorial(n) - logFactorial(k) - logFactorial(n-k)) / math.Ln2
}
