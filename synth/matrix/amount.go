package matrix

import (
	"math/big"
	"strings"

	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Amount reads a text that is a number and perhaps a unit, such as "1.5 GB" or "$20", and nothing else.
func Amount(text string) (amount value.Value, unit string, ok bool) {
	n, ok := cell.Notation{}.Number(text)
	if amount = n.WithPoint; amount.IsNone() {
		amount = n.WithComma
	}
	return amount, n.Unit.Symbol, ok && n.Remark == ""
}

// Factors gives what an amount in one unit is multiplied by to be in another. There is none if they do not
// convert, and there are two where a kilobyte may have 1,000 bytes or 1,024.
func Factors(from, to string) []*big.Rat {
	a, b := cell.Notation{}.Unit(from), cell.Notation{}.Unit(to)
	if a.Dimension != b.Dimension {
		return nil
	}
	decimal, binary := new(big.Rat).Quo(a.Size(false), b.Size(false)), new(big.Rat).Quo(a.Size(true), b.Size(true))
	if decimal.Cmp(binary) == 0 {
		return []*big.Rat{decimal}
	}
	return []*big.Rat{decimal, binary}
}

// InBaseUnit spells an amount so that equal amounts are equal texts, whatever their units.
func InBaseUnit(amount value.Value, unit string) string {
	u := cell.Notation{}.Unit(unit)
	return new(big.Rat).Mul(amount.Rat(), u.Size(false)).RatString() + " " + u.Dimension
}

// WithoutUnit takes the unit from the end of a header such as "Weight (g)" or "Size, mm".
func WithoutUnit(header string) string {
	for _, opening := range []string{"(", "[", ",", " in "} {
		if at := strings.LastIndex(header, opening); at > 0 && (cell.Notation{}).HeaderUnit("x "+header[at:]).Listed() {
			return strings.TrimSpace(header[:at])
		}
	}
	return header
}
