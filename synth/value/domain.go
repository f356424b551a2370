package value

import (
	"iter"
	"math"
	"slices"
)

// Type says what an attribute's values are. The null value may be a text under any type.
type Type string

// The types. A boolean's values are the texts "false" and "true".
const (
	IntType     Type = "int"
	DecimalType Type = "decimal"
	TextType    Type = "text"
	BoolType    Type = "bool"
)

// IsNumeric reports whether the type is int or decimal.
func (t Type) IsNumeric() bool { return t == IntType || t == DecimalType }

// Range is the whole numbers from Low to High, both included. Low is at most High.
type Range struct{ Low, High int64 }

// Domain is the finite set of values that an attribute can take.
type Domain struct {
	Type Type
	// Values and Ranges, which share no value, are what the attribute can be while its feature is
	// present. Values has no repeats. Ranges rise and do not overlap.
	Values []Value
	Ranges []Range
	// Null is the attribute's value while its feature is absent, or no value. A present feature
	// allows it only if Values or Ranges has it.
	Null  Value
	Order *Order
	Unit  string
}

// Size counts Values and Ranges, up to math.MaxInt.
func (d Domain) Size() int {
	size := len(d.Values)
	for _, r := range d.Ranges {
		width := uint64(r.High) - uint64(r.Low)
		if width >= uint64(math.MaxInt-size) {
			return math.MaxInt
		}
		size += int(width) + 1
	}
	return size
}

// All yields Values and then the members of Ranges.
func (d Domain) All() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, v := range d.Values {
			if !yield(v) {
				return
			}
		}
		for _, r := range d.Ranges {
			for n := r.Low; ; n++ {
				if !yield(Int(n)) {
					return
				}
				if n == r.High {
					break
				}
			}
		}
	}
}

// Contains reports whether Values or Ranges has v.
func (d Domain) Contains(v Value) bool {
	if len(d.Ranges) > 0 {
		n, whole := v.Int64()
		if whole && slices.ContainsFunc(d.Ranges, func(r Range) bool { return r.Low <= n && n <= r.High }) {
			return true
		}
	}
	return slices.Contains(d.Values, v)
}
