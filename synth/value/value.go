// Package value holds what tables and models have in common: exact attribute values,
// their order, and their domains.
package value

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"
)

type kind uint8

const (
	noKind kind = iota
	numberKind
	textKind
)

// Value is an exact decimal number, a text, or (the zero Value) no value at all.
// Equal values are equal under ==, so a Value can be a map key.
type Value struct {
	text   string  // for a number, its shortest spelling without an exponent
	approx float64 // settles nearly every comparison without exact arithmetic
	kind   kind
}

// maxExponent keeps "1e999999999" from unfolding into a gigabyte of zeros.
const maxExponent = 300

// Text makes a text value.
func Text(text string) Value { return Value{text: text, kind: textKind} }

// Int makes a whole number.
func Int(n int64) Value {
	return Value{text: strconv.FormatInt(n, 10), approx: float64(n), kind: numberKind}
}

// ParseNumber reads a plain decimal number, with an optional sign, fraction and exponent.
func ParseNumber(text string) (Value, bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		if first := strings.TrimPrefix(text, "-")[0]; first >= '1' && first <= '9' {
			return Value{text: text, approx: float64(n), kind: numberKind}, true // it is spelt as Int would spell it
		}
		return Int(n), true
	}
	sign := ""
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		sign, text = "-", rest
	} else {
		text = strings.TrimPrefix(text, "+")
	}
	exponent := 0
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		var err error
		exponent, err = strconv.Atoi(text[at+1:])
		if err != nil || exponent > maxExponent || exponent < -maxExponent {
			return Value{}, false
		}
		text = text[:at]
	}
	whole, fraction, _ := strings.Cut(text, ".")
	digits := whole + fraction
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return Value{}, false
	}
	return fromDigits(sign, digits, len(whole)+exponent), true
}

// fromDigits makes the number whose decimal point stands after the first point digits.
func fromDigits(sign, digits string, point int) Value {
	if point < 0 {
		digits, point = strings.Repeat("0", -point)+digits, 0
	}
	if point > len(digits) {
		digits += strings.Repeat("0", point-len(digits))
	}
	whole, fraction := strings.TrimLeft(digits[:point], "0"), strings.TrimRight(digits[point:], "0")
	if whole == "" && fraction == "" {
		return Int(0)
	}
	text := sign + cmp.Or(whole, "0")
	if fraction != "" {
		text += "." + fraction
	}
	approx, _ := strconv.ParseFloat(text, 64) // an overflow gives an infinity, which still sorts
	return Value{text: text, approx: approx, kind: numberKind}
}

// FromRat makes the number r. It fails if r has no finite decimal form, as 1/3 has not.
func FromRat(r *big.Rat) (Value, bool) {
	places, exact := r.FloatPrec()
	if !exact {
		return Value{}, false
	}
	return ParseNumber(r.FloatString(places))
}

// IsNone reports whether v is no value at all.
func (v Value) IsNone() bool { return v.kind == noKind }

// IsNumber reports whether v is a number.
func (v Value) IsNumber() bool { return v.kind == numberKind }

// IsText reports whether v is a text.
func (v Value) IsText() bool { return v.kind == textKind }

// String gives a text as it is, a number in plain decimal digits, and no value as "".
func (v Value) String() string { return v.text }

// Int64 gives v as an integer, if it is a whole number that fits.
func (v Value) Int64() (int64, bool) {
	if v.kind != numberKind || v.approx != math.Trunc(v.approx) {
		return 0, false
	}
	n, err := strconv.ParseInt(v.text, 10, 64)
	return n, err == nil
}

// Float64 gives the nearest float to a number, and 0 for anything else.
func (v Value) Float64() float64 { return v.approx }

// Rat gives a number exactly, and nil for anything else.
func (v Value) Rat() *big.Rat {
	if v.kind != numberKind {
		return nil
	}
	r, _ := new(big.Rat).SetString(v.text)
	return r
}

// Places is the number of digits after a number's decimal point.
func (v Value) Places() int {
	if v.kind != numberKind {
		return 0
	}
	_, fraction, _ := strings.Cut(v.text, ".")
	return len(fraction)
}

// Compare is a total order for sorting: no value, then numbers by size, then texts by their bytes.
// What a rule's comparison means is Order.Holds.
func Compare(a, b Value) int {
	switch {
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind != numberKind || a.text == b.text:
		return strings.Compare(a.text, b.text)
	case a.approx != b.approx:
		return cmp.Compare(a.approx, b.approx)
	}
	return a.Rat().Cmp(b.Rat())
}
