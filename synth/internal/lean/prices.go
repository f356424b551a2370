package lean

import (
	"os"
	"strconv"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func env(name string, v float64) float64 {
	if f, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return f
	}
	return v
}

var (
	parentConfidence = env("PC", 0.7)
	rulePremium      = env("RP", 3)
	edgePremium      = env("EP", -1)
	twinPremium      = env("TP", 0)
	triplePremium    = env("TRP", 4)
	rivalPrice       = env("RV", 2)
	groupPrice       = env("GP", 2)
	memberPremium    = env("MP", 1)
	coverPrice       = env("CP", 4)
	coverDiscount    = env("CD", 1)
	strangerPrice    = env("SP", 1)
	mutexPrice       = env("XP", 2)
	rootShare        = env("RS", 0.3)
	leafPrior        = env("LP", 0.3)
	nameBits         = env("NB", 4)
	siblingBits      = env("SB", 3)
	relatedBits      = env("RB", 2)
	tolerated        = env("TOL", 0.07)
)

const (
	leastBits       = 1.0
	revisingCaution = 1.5

	partitionSteps     relation.Budget = 200_000
	allPartitionSteps                  = 8 * partitionSteps
	partitionsCompared                 = 64
	familySteps                        = 1_000_000
	largestCover                       = 7
	tripleSteps                        = 20_000_000
	tripleLeads                        = 8
)

// prices are in bits.
type prices struct {
	caution                        float64
	speakers                       int
	naming, edgePrice, triplePrice float64
}

func (s *search) setPrices(caution float64) {
	p := prices{caution: caution, speakers: 1}
	for i := range s.variables {
		p.speakers += rank(s.count(i) > 0 && s.counts[negative(i)] > 0)
	}
	p.naming = log2(float64(p.speakers))
	p.edgePrice = max(leastBits, p.naming+edgePremium)
	p.triplePrice = caution * (2*p.naming + triplePremium)
	s.prices = p
}

func (s *search) rulePrice(a, b literal) float64 {
	return s.caution * (s.naming + rulePremium - relatedBits*s.likeness(a.variable(), b.variable()))
}

func (s *search) twinPrice(f, head int) float64 {
	return s.caution * max(2, s.naming+twinPremium-nameBits*s.likeness(f, head))
}

func (s *search) memberPrice(f, sibling, parent int) float64 {
	return s.edgePrice + memberPremium - siblingBits*max(s.siblingLikeness(f, sibling), s.partOf(f, parent))
}

func (s *search) rootPrior() float64 { return 1 + rootShare*float64(s.speakers) }

func (s *search) parentPrior(f, parent int) float64 {
	prior := leafPrior + float64(s.children[parent])
	if s.isKind(parent, matrix.Option) {
		prior = leafPrior
	}
	return prior * (1 + (float64(int(1)<<int(nameBits))-1)*s.partOf(f, parent))
}

// partOf is from 0 to 1, and high if a feature's name makes it a part or a kind of another.
func (v *vocabulary) partOf(f, parent int) float64 {
	if parent == root {
		return 0
	}
	x := v.index()
	if x.Repeats(f, parent) {
		return rounded(x.Likeness(f, parent))
	}
	return rounded(max(0, x.Likeness(f, parent)-x.Likeness(parent, f), x.Kinship(f, parent)/2))
}

func (v *vocabulary) siblingLikeness(f, other int) float64 {
	return rounded(max(v.index().Style(f, other), v.index().Likeness(f, other)))
}

// likeness is from 0 to 1, and high if the names of two variables, or of their columns, have words in common.
func (v *vocabulary) likeness(a, b int) float64 {
	top := 0.0
	for _, one := range v.variables[a].names {
		for _, other := range v.variables[b].names {
			top = max(top, v.index().Likeness(one, other), v.index().Likeness(other, one))
		}
	}
	return rounded(top)
}
