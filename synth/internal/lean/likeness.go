package lean

import "sync"

// partOf is from 0 to 1, and high if a feature's name makes it a part or a kind of another.
func (v *vocabulary) partOf(f, parent int) float64 {
	if parent == root {
		return 0
	}
	return v.parts.of(f, parent, func() float64 {
		x := v.index()
		if x.Repeats(f, parent) {
			return rounded(x.Likeness(f, parent))
		}
		return rounded(max(0, x.Likeness(f, parent)-x.Likeness(parent, f), x.Kinship(f, parent)/2))
	})
}

func (v *vocabulary) siblingLikeness(f, other int) float64 {
	return rounded(max(v.index().Style(f, other), v.alike(f, other)))
}

// likeness is from 0 to 1, and high if the names of two variables, or of their columns, have words in common.
func (v *vocabulary) likeness(a, b int) float64 {
	top, compared := 0.0, 2-rank(v.variables[a].column == v.variables[b].column)
	for i, one := range v.variables[a].names[:compared] {
		for j, other := range v.variables[b].names[:compared] {
			if i > 0 && one == v.variables[a].names[0] || j > 0 && other == v.variables[b].names[0] {
				continue
			}
			likeness := max(v.alike(one, other), v.alike(other, one))
			if i+j > 0 {
				likeness *= columnLikeness
			}
			top = max(top, likeness)
		}
	}
	return rounded(top)
}

func (v *vocabulary) alike(part, whole int) float64 {
	return v.likenesses.of(part, whole, func() float64 { return v.index().Likeness(part, whole) })
}

// comparisons remembers a measure of pairs of names, since every fold asks about the same ones.
type comparisons struct {
	sync.Mutex
	known map[uint64]float64
}

func (c *comparisons) of(a, b int, measure func() float64) float64 {
	pair := uint64(a)<<32 | uint64(b)
	c.Lock()
	result, known := c.known[pair]
	c.Unlock()
	if !known {
		result = measure()
		c.Lock()
		c.known[pair] = result
		c.Unlock()
	}
	return result
}
