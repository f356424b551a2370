package cell

import (
	"cmp"
	"math/big"
	"strings"
)

// Range is a cell such as "800 MHz – 2.1 GHz". One amount on its own is a range with equal ends.
type Range struct {
	// Low and High are in the Base of the unit.
	Low, High *big.Rat
	Dimension string
}

// longestRange keeps prose from being searched for a range.
const longestRange = 80

var rangeSign = pattern(` ?(?:[-–—~…]|\.\.\.?) ?| (?:to|bis|à) `)

// Range reads a clean text as two rising amounts, which may share their unit, or as one.
func (n Notation) Range(clean string) (Range, bool) {
	if len(clean) > longestRange {
		return Range{}, false
	}
	if single, ok := n.Number(clean); ok {
		return Range{single.inBase(), single.inBase(), single.Unit.Dimension}, true
	}
	text := OneLine(clean)
	for _, sign := range rangeSign().FindAllStringIndex(text, -1) {
		if strings.HasSuffix(strings.ToLower(text[:sign[0]]), " up") { // a second amount, with its "up to"
			continue
		}
		low, isLow := n.Number(text[:sign[0]])
		high, isHigh := n.Number(text[sign[1]:])
		low.Unit, high.Unit = cmp.Or(low.Unit, high.Unit), cmp.Or(high.Unit, low.Unit)
		if high.Unit.IsMoney() && low.Unit.IsMoney() && len(high.Unit.Dimension) > len(low.Unit.Dimension) {
			low.Unit = high.Unit // $5 – $9/month
		}
		if isLow && isHigh && low.Unit.Dimension == high.Unit.Dimension && low.inBase().Cmp(high.inBase()) < 0 {
			return Range{low.inBase(), high.inBase(), low.Unit.Dimension}, true
		}
	}
	return Range{}, false
}

// IsSpan reports whether a clean text is a range whose ends differ.
func (n Notation) IsSpan(clean string) bool {
	first := strings.IndexAny(clean, "0123456789")
	if first < 0 || len(clean) > longestRange || !rangeSign().MatchString(OneLine(clean[first:strings.LastIndexAny(clean, "0123456789")])) {
		return false
	}
	r, ok := n.Range(clean)
	return ok && r.Low.Cmp(r.High) != 0
}

// Compare orders ranges by their low end, and then by their high one.
func (r Range) Compare(s Range) int { return cmp.Or(r.Low.Cmp(s.Low), r.High.Cmp(s.High)) }

func (n Number) inBase() *big.Rat {
	amount := cmp.Or(n.WithPoint, n.WithComma).Rat()
	return amount.Mul(amount, n.Unit.Size(false))
}
