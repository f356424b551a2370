package assemble

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Arithmetic on lists of values gives a list up to these sizes, and bounds beyond them.
// Bounds make a domain only for whole numbers, so decimals are listed for longer.
const (
	mostWholeResults   = 512
	mostDecimalResults = 20_000
	longestNumberBits  = 512
)

// set holds every value that something can take, and perhaps more. The zero set is everything.
type set struct {
	listed bool
	values []value.Value
	// Unless listed: the bounds, both included and nil where there is none.
	low, high *big.Rat
	whole     bool
	// gap is set if there may also be no value at all.
	gap bool
}

func listOf(values ...value.Value) set { return set{listed: true, values: values} }

func allOfType(t value.Type) set {
	if t == value.BoolType {
		return listOf(value.Text("false"), value.Text("true"))
	}
	return set{whole: t == value.IntType}
}

func setOfDomain(d value.Domain) set {
	if len(d.Ranges) == 0 || d.Size() <= mostWholeResults {
		return listOf(slices.Collect(d.All())...)
	}
	last := d.Ranges[len(d.Ranges)-1]
	return listOf(d.Values...).union(set{whole: true, low: big.NewRat(d.Ranges[0].Low, 1), high: big.NewRat(last.High, 1)})
}

// related is the set of the numbers n for which "n op v" holds of some v in s.
func related(op value.Op, s set) set {
	switch op {
	case value.Equal:
		return s
	case value.Less, value.LessOrEqual:
		return set{high: s.hull().high}
	}
	return set{low: s.hull().low}
}

func (s set) isEmpty() bool { return s.listed && len(s.values) == 0 }

// onlyNumbers reports whether there is always a number.
func (s set) onlyNumbers() bool { return !s.gap && !slices.ContainsFunc(s.values, value.Value.IsText) }

// hull gives up the list for its bounds.
func (s set) hull() set {
	if !s.listed {
		return s
	}
	numbers := slices.DeleteFunc(slices.Clone(s.values), value.Value.IsText)
	if len(numbers) == 0 {
		numbers = append(numbers, value.Int(0))
	}
	return set{
		low:   slices.MinFunc(numbers, value.Compare).Rat(),
		high:  slices.MaxFunc(numbers, value.Compare).Rat(),
		whole: !slices.ContainsFunc(numbers, func(v value.Value) bool { return v.Places() > 0 }),
		gap:   !s.onlyNumbers(),
	}
}

func (s set) union(t set) set {
	gap := s.gap || t.gap
	switch {
	case s.isEmpty():
		s = t
	case t.isEmpty():
	case s.listed && t.listed:
		s = listOf(distinct(slices.Concat(s.values, t.values))...)
	default:
		s, t = s.hull(), t.hull()
		s = set{low: outer(s.low, t.low, -1), high: outer(s.high, t.high, 1), whole: s.whole && t.whole, gap: s.gap || t.gap}
	}
	s.gap = s.gap || gap
	return s
}

// intersect keeps the order of s's list.
func (s set) intersect(t set) set {
	switch {
	case s.listed && t.listed:
		inBoth := make(map[value.Value]bool, len(t.values))
		for _, v := range t.values {
			inBoth[v] = true
		}
		return listOf(slices.DeleteFunc(slices.Clone(s.values), func(v value.Value) bool { return !inBoth[v] })...)
	case s.listed:
		return listOf(slices.DeleteFunc(slices.Clone(s.values), func(v value.Value) bool { return !t.spans(v) })...)
	case t.listed:
		return t.intersect(s)
	}
	return set{low: inner(s.low, t.low, 1), high: inner(s.high, t.high, -1), whole: s.whole || t.whole}
}

// spans reports whether a set that is not listed has v.
func (s set) spans(v value.Value) bool {
	if !v.IsNumber() {
		return s.low == nil && s.high == nil && !s.whole
	}
	return (!s.whole || v.Places() == 0) && (s.low == nil || s.low.Cmp(v.Rat()) <= 0) && (s.high == nil || s.high.Cmp(v.Rat()) >= 0)
}

// outer is the bound further in a direction, where nil is the furthest.
func outer(a, b *big.Rat, direction int) *big.Rat {
	if a == nil || b == nil {
		return nil
	}
	return inner(a, b, direction)
}

// inner is the bound further in a direction, where nil is ignored.
func inner(a, b *big.Rat, direction int) *big.Rat {
	if a == nil || b != nil && b.Cmp(a) == direction {
		return b
	}
	return a
}

func floor(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }

func ceiling(r *big.Rat) *big.Int {
	n := floor(negated(r))
	return n.Neg(n)
}

func negated(r *big.Rat) *big.Rat {
	if r == nil {
		return nil
	}
	return new(big.Rat).Neg(r)
}

// calculate is the set of "x operator y", with the number of steps that it took.
func calculate(x set, operator afm.Operator, y set) (set, int) {
	a, b := x.hull(), y.hull()
	most := mostDecimalResults
	if a.whole && b.whole {
		most = mostWholeResults
	}
	steps := len(x.values) + len(y.values)
	if pairs := len(x.values) * len(y.values); x.listed && y.listed && pairs <= most {
		steps += pairs
		if results, ok := listResults(x, operator, y); ok {
			return results, steps
		}
	}
	result := boundResults(a, operator, b)
	result.gap = result.gap || a.gap || b.gap
	if tooLong(result.low) || tooLong(result.high) {
		result.low, result.high = nil, nil
	}
	return result, steps
}

func tooLong(r *big.Rat) bool {
	return r != nil && r.Num().BitLen()+r.Denom().BitLen() > longestNumberBits
}

// listResults fails if a result has no short decimal form.
func listResults(x set, operator afm.Operator, y set) (set, bool) {
	results := set{listed: true, gap: x.gap || y.gap}
	if lefts, rights := smallIntegers(x), smallIntegers(y); operator == afm.Add && lefts != nil && rights != nil {
		results.values = sums(lefts, rights)
		return results, true
	}
	rights := mapped(y.values, value.Value.Rat)
	for _, left := range mapped(x.values, value.Value.Rat) {
		for _, right := range rights {
			exact := operator.Apply(left, right)
			if exact == nil && operator == afm.Power {
				return set{}, false // it may only be too long
			}
			if exact == nil {
				results.gap = true
				continue
			}
			result, decimal := value.FromRat(exact)
			if !decimal || tooLong(exact) {
				return set{}, false
			}
			results.values = append(results.values, result)
		}
	}
	slices.SortFunc(results.values, value.Compare)
	results.values = slices.Compact(results.values)
	return results, true
}

// smallIntegers is nil unless every value fits 32 bits.
func smallIntegers(s set) []int64 {
	numbers := make([]int64, len(s.values))
	for i, v := range s.values {
		n, whole := v.Int64()
		if numbers[i] = n; !whole || n != int64(int32(n)) {
			return nil
		}
	}
	return numbers
}

// sums does without exact fractions, since a total may range over thousands of features.
func sums(lefts, rights []int64) []value.Value {
	all := make([]int64, 0, len(lefts)*len(rights))
	for _, left := range lefts {
		for _, right := range rights {
			all = append(all, left+right)
		}
	}
	slices.Sort(all)
	return mapped(slices.Compact(all), value.Int)
}

func boundResults(a set, operator afm.Operator, b set) set {
	whole := a.whole && b.whole
	switch operator {
	case afm.Add:
		return set{low: afm.Add.Apply(a.low, b.low), high: afm.Add.Apply(a.high, b.high), whole: whole}
	case afm.Subtract:
		return set{low: afm.Subtract.Apply(a.low, b.high), high: afm.Subtract.Apply(a.high, b.low), whole: whole}
	case afm.Multiply:
		product := corners(a, operator, b)
		product.whole = whole
		return product
	case afm.Divide:
		if b.spans(value.Int(0)) && !b.whole {
			return set{gap: true}
		}
		if !b.spans(value.Int(0)) {
			return corners(a, operator, b)
		}
	case afm.Power:
		if b.high == nil || a.magnitude() == nil {
			return set{gap: true}
		}
		exponent := new(big.Rat).SetInt(floor(b.high))
		largest := operator.Apply(inner(a.magnitude(), big.NewRat(1, 1), 1), exponent)
		return set{low: negated(largest), high: largest, whole: a.whole, gap: true}
	}
	// Division by a whole number, and its remainder, cannot make a number larger.
	shrunk := set{low: negated(a.magnitude()), high: a.magnitude(), whole: operator != afm.Divide, gap: true}
	if a.low != nil && b.low != nil && a.low.Sign() >= 0 && b.low.Sign() >= 0 {
		shrunk.low = new(big.Rat)
	}
	return shrunk
}

func (s set) magnitude() *big.Rat { return outer(negated(s.low), s.high, 1) }

// corners bounds a product, or a quotient whose divisor is never 0.
func corners(a set, operator afm.Operator, b set) set {
	if b.low != nil && b.high != nil && b.low.Cmp(b.high) == 0 {
		if b.low.Sign() < 0 {
			a.low, a.high = a.high, a.low
		}
		return set{low: operator.Apply(a.low, b.low), high: operator.Apply(a.high, b.low)}
	}
	if operator == afm.Multiply && a.low != nil && a.high != nil && a.low.Cmp(a.high) == 0 {
		return corners(b, operator, a)
	}
	results := []*big.Rat{operator.Apply(a.low, b.low), operator.Apply(a.low, b.high), operator.Apply(a.high, b.low), operator.Apply(a.high, b.high)}
	if slices.Contains(results, nil) {
		return set{}
	}
	return set{low: slices.MinFunc(results, (*big.Rat).Cmp), high: slices.MaxFunc(results, (*big.Rat).Cmp)}
}
