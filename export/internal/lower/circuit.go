package lower

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// word is a whole number in two's complement, the lowest bit first. The last bit is the sign.
type word []literal

func (w word) bit(i int) literal { return w[min(i, len(w)-1)] }

// trimmed drops copies of the sign.
func (w word) trimmed() word {
	for len(w) > 1 && w[len(w)-1] == w[len(w)-2] {
		w = w[:len(w)-1]
	}
	return w
}

func constantWord(n *big.Int) word {
	w := slices.Repeat(word{never}, n.BitLen()+1)
	for i := range w {
		if n.Bit(i) == 1 {
			w[i] = always
		}
	}
	return w
}

func (l *lowering) add(a, b word) word { return l.addWithCarry(a, b, never) }

func (l *lowering) addWithCarry(a, b word, carry literal) word {
	sum := make(word, max(len(a), len(b))+1)
	for i := range sum {
		half := l.xor(a.bit(i), b.bit(i))
		sum[i] = l.xor(half, carry)
		if i < len(sum)-1 {
			carry = l.or("", l.and(a.bit(i), b.bit(i)), l.and(half, carry))
		}
	}
	return sum.trimmed()
}

func (l *lowering) subtract(a, b word) word {
	inverse := make(word, len(b))
	for i, bit := range b {
		inverse[i] = -bit
	}
	return l.addWithCarry(a, inverse, always)
}

func (l *lowering) multiply(a, b word) word {
	product := word{never}
	for i, bit := range b {
		if bit == never {
			continue
		}
		shifted := slices.Repeat(word{never}, i)
		for _, digit := range a {
			shifted = append(shifted, l.and(digit, bit))
		}
		if i == len(b)-1 {
			product = l.subtract(product, shifted)
		} else {
			product = l.add(product, shifted)
		}
	}
	return product
}

func (l *lowering) less(a, b word) literal {
	less, width := never, max(len(a), len(b))
	for i := range width {
		x, y := a.bit(i), b.bit(i)
		if i == width-1 {
			x, y = y, x
		}
		less = l.or("", l.and(-x, y), l.and(l.or("", -x, y), less))
	}
	return less
}

func (l *lowering) equal(a, b word) literal {
	var agreements []literal
	for i := range max(len(a), len(b)) {
		agreements = append(agreements, l.or("", -a.bit(i), b.bit(i)), l.or("", a.bit(i), -b.bit(i)))
	}
	return l.and(agreements...)
}

func (l *lowering) choose(when, yes, no literal) literal {
	if yes == no {
		return yes
	}
	return l.or("", l.and(when, yes), l.and(-when, no))
}

// fraction is a term's value while valid holds; otherwise the term is not a number.
type fraction struct {
	numerator   word
	denominator *big.Int // positive
	valid       literal
}

func constantFraction(r *big.Rat) fraction {
	if r == nil {
		return fraction{word{never}, big.NewInt(1), never}
	}
	return fraction{constantWord(r.Num()), r.Denom(), always}
}

// align brings two fractions to one denominator.
func (l *lowering) align(a, b fraction) (x, y word, denominator *big.Int) {
	denominator = leastCommonMultiple(a.denominator, b.denominator)
	scaled := func(f fraction) word {
		return l.multiply(f.numerator, constantWord(new(big.Int).Quo(denominator, f.denominator)))
	}
	return scaled(a), scaled(b), denominator
}

func leastCommonMultiple(a, b *big.Int) *big.Int {
	multiple := new(big.Int).Mul(a, b)
	return multiple.Quo(multiple, new(big.Int).GCD(nil, nil, a, b))
}

// compareNumbers builds a circuit for a comparison, which is false if a side is not a number.
func (l *lowering) compareNumbers(e afm.Compare) literal {
	left, right := l.fraction(e.Left), l.fraction(e.Right)
	x, y, _ := l.align(left, right)
	if e.Op.Accepts(1) {
		x, y = y, x
	}
	var holds literal
	switch {
	case !e.Op.Accepts(0):
		holds = l.less(x, y)
	case e.Op.Accepts(1) || e.Op.Accepts(-1):
		holds = -l.less(y, x)
	default:
		holds = l.equal(x, y)
	}
	return l.and(left.valid, right.valid, holds)
}

func (l *lowering) fraction(t afm.Term) fraction {
	switch t := t.(type) {
	case afm.Literal:
		return constantFraction(t.Value.Rat())
	case afm.AttributeID:
		attribute := l.source.Attributes[t]
		if bits, binary := l.encodings[t].(*bitFeatures); binary {
			present := fraction{bits.number(), big.NewInt(1), always}
			return l.chooseFraction(l.presence(attribute.Feature), present, constantFraction(attribute.Domain.Null.Rat()))
		}
		if _, ranged := l.encodings[t].(*keptRanges); ranged && attribute.Domain.Size() > widestListedRange {
			l.needsBits[t], l.fault = true, errNeedsBits
			return constantFraction(nil)
		}
	case afm.Cases:
		chosen := l.fraction(t.Else)
		for _, branch := range slices.Backward(t.Cases) {
			chosen = l.chooseFraction(l.translate(branch.When, true), l.fraction(branch.Then), chosen)
		}
		return chosen
	case afm.Arithmetic:
		if result, built := l.arithmetic(t); built {
			return result
		}
	}
	return l.fractionOfOutcomes(t)
}

func (l *lowering) chooseFraction(condition afm.Expr, yes, no fraction) fraction {
	when := l.literal(condition)
	x, y, denominator := l.align(yes, no)
	chosen := make(word, max(len(x), len(y)))
	for i := range chosen {
		chosen[i] = l.choose(when, x.bit(i), y.bit(i))
	}
	return fraction{chosen.trimmed(), denominator, l.choose(when, yes.valid, no.valid)}
}

func (l *lowering) arithmetic(t afm.Arithmetic) (fraction, bool) {
	if divisor, fixed := t.Right.(afm.Literal); fixed && t.Operator == afm.Divide {
		return l.product(l.fraction(t.Left), constantFraction(afm.Divide.Apply(big.NewRat(1, 1), divisor.Value.Rat()))), true
	}
	if t.Operator != afm.Add && t.Operator != afm.Subtract && t.Operator != afm.Multiply {
		return fraction{}, false
	}
	left, right := l.fraction(t.Left), l.fraction(t.Right)
	if t.Operator == afm.Multiply {
		return l.product(left, right), true
	}
	x, y, denominator := l.align(left, right)
	operate := l.add
	if t.Operator == afm.Subtract {
		operate = l.subtract
	}
	return fraction{operate(x, y), denominator, l.and(left.valid, right.valid)}, true
}

func (l *lowering) product(a, b fraction) fraction {
	return fraction{l.multiply(a.numerator, b.numerator), new(big.Int).Mul(a.denominator, b.denominator), l.and(a.valid, b.valid)}
}

// widestWord stops division and powers from making numbers of thousands of bits.
const widestWord = 512

// fractionOfOutcomes makes each bit the disjunction of the outcomes that have it set.
func (l *lowering) fractionOfOutcomes(t afm.Term) fraction {
	var outcomes []outcome
	if l.combinations(t) <= mostOutcomes {
		outcomes = slices.DeleteFunc(l.outcomes(t), func(each outcome) bool { return each.number == nil })
	} else {
		l.refuse()
	}
	denominator := big.NewInt(1)
	for _, each := range outcomes {
		if denominator = leastCommonMultiple(denominator, each.number.Denom()); denominator.BitLen()+each.number.Num().BitLen() > widestWord {
			l.refuse()
			return constantFraction(nil)
		}
	}
	words, conditions, width := make([]word, len(outcomes)), make([]literal, len(outcomes)), 1
	for i, each := range outcomes {
		words[i] = constantWord(new(big.Rat).Mul(each.number, new(big.Rat).SetInt(denominator)).Num())
		conditions[i], width = l.literal(each.when), max(width, len(words[i]))
	}
	numerator := make(word, width)
	for bit := range numerator {
		var setting []literal
		for i, w := range words {
			if w.bit(bit) == always {
				setting = append(setting, conditions[i])
			}
		}
		numerator[bit] = l.or("", setting...)
	}
	return fraction{numerator, denominator, l.or("", conditions...)}
}

// refuse gives up on the formula in hand, unless the whole lowering is to start again anyway.
func (l *lowering) refuse() {
	if l.fault == nil {
		l.fault = errTooLarge
	}
}
