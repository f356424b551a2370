package lean

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// kind is a kind of statement. Each is cross-validated apart, since a table may bear out one and not another.
type kind int

const (
	structural kind = iota // a group, or a statement whose names speak for it
	unrelated              // any other statement about features
	measured               // any other with a test of an attribute
	kinds
)

// margins are, by kind, the bits that a statement must save beyond its own.
type margins [kinds]float64

// price is what a statement must save to be kept: the bits that name it, and the margin of its kind.
type price struct {
	kind         kind
	bits, margin float64
}

func (p price) profit(e afm.Evidence) float64 { return e.Bits - p.bits - p.margin }

// prices follow from the number of variables that vary. Naming is the bits that pick one of them.
type prices struct {
	margin margins
	// rootPrior is to the root what parentPrior is to others.
	rootPrior         float64
	naming, edgePrice float64
	// cheapestRule is the least that any rule must save.
	cheapestRule float64
	triplePrice  price
}

func (s *search) setPrices(margin margins) {
	p, speakers := prices{margin: margin, rootPrior: 1}, 1
	for i := range s.variables {
		if s.count(i) > 0 && s.counts[negative(i)] > 0 {
			speakers++
			p.rootPrior += rootShare * float64(rank(s.isFlag(i)))
		}
	}
	p.naming = log2(float64(speakers))
	p.edgePrice = max(leastBits, p.naming+edgePremium)
	p.triplePrice = p.priced(unrelated, 2*p.naming+triplePremium)
	// Only rules are cross-validated, and there are far more triples to be lucky.
	p.triplePrice.margin *= 2
	p.cheapestRule = p.naming + rulePremium - relatedBits + slices.Min(margin[:])
	s.prices = p
}

func (p prices) priced(kind kind, bits float64) price {
	return price{kind, max(bits, leastBits), p.margin[kind]}
}

func (s *search) kindOf(a, b int) kind {
	switch {
	case s.likeness(a, b) >= clearLikeness || s.variables[a].column == s.variables[b].column && s.variables[a].column >= 0:
		return structural
	case s.isFeature(a) && s.isFeature(b):
		return unrelated
	}
	return measured
}

func (s *search) rulePrice(a, b literal) price {
	bits := s.naming + rulePremium - relatedBits*s.likeness(a.variable(), b.variable())
	kind, one, other := s.kindOf(a.variable(), b.variable()), s.variables[a.variable()].scale, s.variables[b.variable()].scale
	if min(one, other) > nominal {
		kind, bits = measured, trendFactor*bits
	} else if max(one, other) == continuous {
		bits *= quartileFactor
	}
	return s.priced(kind, bits)
}

func (s *search) twinPrice(f, head int) price {
	if s.isCatalogue {
		return s.rulePrice(positive(f), negative(head))
	}
	return s.priced(s.kindOf(f, head), max(2, s.naming-nameBits*max(s.partOf(f, head), s.partOf(head, f))))
}

// parentPrice is the bits from which an edge, on its own, would be probable.
func (s *search) parentPrice(f, parent int) price {
	return s.priced(s.kindOf(f, parent), log2(s.rootPrior/s.parentPrior(f, parent)*parentConfidence/(1-parentConfidence)))
}

// memberPrice is that of a member of an xor group. Its edge is part of it.
func (s *search) memberPrice(f, sibling, parent int) float64 {
	return s.edgePrice + memberPremium - siblingBits*max(s.siblingLikeness(f, sibling), s.partOf(f, parent))
}

// parentPrior is the odds of a parent before the rows are seen. One that has children tends to get more,
// unless they are its alternatives.
func (s *search) parentPrior(f, parent int) float64 {
	prior := leafPrior + float64(s.children[parent]-s.alternatives[parent]) + oddsPrior*s.lead(parent)
	return prior * (1 + (1<<nameBits-1)*s.partOf(f, parent))
}

// lead is the bits by which a feature is likelier present than absent. Among configurations that are drawn evenly,
// that is about how many choices hang on it. Those that its alternatives do not account for are children to expect.
func (s *search) lead(f int) float64 {
	if s.isCatalogue {
		return 0
	}
	present := shared(s.open[f], s.rows[positive(f)])
	return max(0, log2(float64(present+1)/float64(s.open[f].Count()-present+1))-log2(float64(max(1, s.alternatives[f]))))
}
