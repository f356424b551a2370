package relation

import (
	"math"
	"slices"
)

// OpenBits estimates how many bits it takes to describe a row, class by class, to someone who
// knows the implications and the exclusions.
func (g *Graph) OpenBits() float64 {
	const rowsSampled = 64
	rows := g.Classes[Core].Count
	samples := min(rows, rowsSampled)
	open, present := make([]float64, len(g.Classes)), make([]float64, len(g.Classes))
	has, excluded := g.NewSet(), g.NewSet()
	for i := range samples {
		row := i
		if samples < rows {
			// An even stride would fall in step with the order of a listing.
			_, fraction := math.Modf(float64(i) * math.Phi)
			row = int(fraction * float64(rows))
		}
		clear(has)
		clear(excluded)
		for c := range g.Classes {
			class := &g.Classes[c]
			if class.Rows.Has(row) {
				has.Add(c)
				excluded.Unite(class.apart)
				present[c]++
				open[c]++
			} else if !excluded.Has(c) && !slices.ContainsFunc(class.Nearest, func(d int) bool { return !has.Has(d) }) {
				open[c]++
			}
		}
	}
	bits := 0.0
	for c, yes := range present {
		if no := open[c] - yes; yes > 0 && no > 0 {
			bits += yes*math.Log2(open[c]/yes) + no*math.Log2(open[c]/no)
		}
	}
	return bits / float64(samples)
}
