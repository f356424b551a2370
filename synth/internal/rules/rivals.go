package rules

import "github.com/afmsynth/afmsynth/synth/matrix"

// denials sums up the classes so far that deny a member of a mutex group, and those above them.
// Each member implies the denial of each rival, and a choice may have too many to take pair by pair.
type denials struct {
	// once has the classes to which some member's denial leads, and twice those to which two do.
	once, twice bitSet
}

// noteDenials takes in a class once those above it are known.
func (o *order) noteDenials(k int) {
	c := &o.classes[k]
	for _, f := range c.members {
		group := o.mutexOf[f.feature]
		if !f.negated || group == 0 || len(o.diagram.Groups[group-1].Members) <= maxStatedCovers {
			continue
		}
		d := o.denials[group]
		if d == nil {
			d = &denials{matrix.NewRowSet(len(o.classes)), matrix.NewRowSet(len(o.classes))}
			o.denials[group] = d
		}
		// Only smaller classes can lead to k, and they come later.
		d.once.Add(k)
		for i, word := range c.above {
			at := len(d.once) - len(c.above) + i
			d.twice[at] |= d.once[at] & word
			d.once[at] |= word
		}
	}
}

// denyRivals moves from open to c.above all that follows from the denial of a rival of one of c's features.
func (o *order) denyRivals(c *class, open bitSet) {
	for _, f := range c.members {
		d := o.denials[o.mutexOf[f.feature]]
		if d == nil || f.attribute != nil || f.negated {
			continue
		}
		own := f.complement.class
		ownAbove := o.classes[own].above
		for fromEnd := 1; fromEnd <= len(c.above); fromEnd++ {
			at := len(d.once) - fromEnd
			single := d.once[at]
			if fromEnd <= len(ownAbove) {
				single &^= ownAbove[len(ownAbove)-fromEnd]
			}
			if at == own>>6 {
				single &^= 1 << (own & 63)
			}
			c.above[len(c.above)-fromEnd] |= single | d.twice[at]
			open[len(open)-fromEnd] &^= single | d.twice[at]
		}
	}
}
