package lower

import (
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostSumCases limits how often a sum is repeated for its optional parts.
const mostSumCases = 16

// summand is an attribute of the source that is added or taken away.
type summand struct {
	attribute afm.AttributeID
	negative  bool
}

// signedTerm is a part of a sum that is still to be taken apart.
type signedTerm struct {
	term     afm.Term
	negative bool
}

// sum is the left side of a comparison less its right side, as far as it has been taken apart.
type sum struct {
	op       value.Op
	summands []summand
	constant int64
	pending  []signedTerm
	// present holds the attributes whose host the case in hand takes to be present.
	present map[afm.AttributeID]bool
}

// plainSum states a comparison with the format's own + and -, if it needs nothing else.
func (l *lowering) plainSum(e afm.Compare) (afm.Expr, bool) {
	cases := mostSumCases
	start := sum{op: e.Op, pending: []signedTerm{{e.Right, true}, {e.Left, false}}, present: map[afm.AttributeID]bool{}}
	return l.continueSum(start, &cases)
}

func (s sum) with(parts ...signedTerm) sum {
	s.summands, s.present = slices.Clip(s.summands), maps.Clone(s.present)
	s.pending = append(slices.Clone(s.pending), parts...)
	return s
}

func (l *lowering) continueSum(s sum, cases *int) (afm.Expr, bool) {
	for len(s.pending) > 0 {
		next := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		if id, absent, optional := l.optionalAttribute(next.term); optional {
			stored, plain := l.plainInteger(id)
			if !plain {
				return nil, false
			}
			host := l.source.Attributes[id].Feature
			if !l.core[host] && !s.present[id] && (stored.IsNone() || stored != absent) {
				present := s.with(next)
				present.present[id] = true
				return l.splitSum(host, present, s.with(signedTerm{afm.Literal{Value: absent}, next.negative}), cases)
			}
			// Opposites cancel: Clafer would take "x = x" to compare clafers, not their values.
			if at := slices.Index(s.summands, summand{id, !next.negative}); at >= 0 {
				s.summands = slices.Concat(s.summands[:at], s.summands[at+1:])
			} else {
				s.summands = append(s.summands, summand{id, next.negative})
			}
			continue
		}
		switch t := next.term.(type) {
		case afm.Literal:
			n, whole := t.Value.Int64()
			if t.Value.IsNone() {
				return afm.Bool(false), true
			}
			if !whole || max(n, -n) > l.limits.Attributes.MaxInt || n == -n && n != 0 {
				return nil, false
			}
			if next.negative {
				n = -n
			}
			s.constant += n
		case afm.Arithmetic:
			if t.Operator != afm.Add && t.Operator != afm.Subtract {
				return nil, false
			}
			s.pending = append(s.pending, signedTerm{t.Right, next.negative != (t.Operator == afm.Subtract)}, signedTerm{t.Left, next.negative})
		case afm.Cases:
			if len(t.Cases) == 0 {
				s.pending = append(s.pending, signedTerm{t.Else, next.negative})
				continue
			}
			first, rest := t.Cases[0], afm.Cases{Cases: t.Cases[1:], Else: t.Else}
			return l.splitSum(first.When, s.with(signedTerm{first.Then, next.negative}), s.with(signedTerm{rest, next.negative}), cases)
		}
	}
	return l.stateSum(s)
}

// optionalAttribute recognises a term that is an attribute while its host is present and a fixed
// value while it is not.
func (l *lowering) optionalAttribute(t afm.Term) (id afm.AttributeID, absent value.Value, ok bool) {
	if id, bare := t.(afm.AttributeID); bare {
		return id, l.source.Attributes[id].Domain.Null, true
	}
	cases, _ := t.(afm.Cases)
	if len(cases.Cases) != 1 {
		return 0, absent, false
	}
	host, isFeature := cases.Cases[0].When.(afm.FeatureID)
	id, isAttribute := cases.Cases[0].Then.(afm.AttributeID)
	otherwise, isLiteral := cases.Else.(afm.Literal)
	return id, otherwise.Value, isFeature && isAttribute && isLiteral && l.source.Attributes[id].Feature == host
}

// plainInteger reports whether the file holds an attribute's own whole numbers, and with what null.
func (l *lowering) plainInteger(id afm.AttributeID) (absent value.Value, plain bool) {
	switch encoded := l.encodings[id].(type) {
	case *keptRanges:
		return encoded.absentCode, encoded.offset == 0
	case *codedValues:
		return encoded.absentCode, encoded.kind == value.IntType && !encoded.opaque && (!encoded.nullable || encoded.nullCode == encoded.null)
	}
	return absent, false
}

func (l *lowering) splitSum(condition afm.Expr, yes, no sum, cases *int) (afm.Expr, bool) {
	if *cases--; *cases <= 0 {
		return nil, false
	}
	ifYes, plain := l.continueSum(yes, cases)
	if !plain {
		return nil, false
	}
	ifNo, plain := l.continueSum(no, cases)
	if !plain {
		return nil, false
	}
	when := l.translate(condition, true)
	return afm.AnyOf(afm.AllOf(when, ifYes), afm.AllOf(afm.Negate(when), ifNo)), true
}

// stateSum leaves the first summand alone on the left, as TVL demands, and moves the rest right.
func (l *lowering) stateSum(s sum) (afm.Expr, bool) {
	if len(s.summands) == 0 {
		return afm.Bool(s.op.Accepts(int(max(-1, min(s.constant, 1))))), true
	}
	first, op, constant := s.summands[0], s.op, -s.constant
	if first.negative {
		op, constant = op.Mirror(), s.constant
	}
	if max(constant, -constant) > l.limits.Attributes.MaxInt {
		return nil, false
	}
	var right afm.Term
	join := func(operand afm.Term, negative bool) {
		switch {
		case right == nil && !negative:
			right = operand
		case right == nil:
			right = afm.Arithmetic{Left: afm.Literal{Value: value.Int(0)}, Operator: afm.Subtract, Right: operand}
		case negative:
			right = afm.Arithmetic{Left: right, Operator: afm.Subtract, Right: operand}
		default:
			right = afm.Arithmetic{Left: right, Operator: afm.Add, Right: operand}
		}
	}
	if constant > 0 || constant == 0 && len(s.summands) == 1 {
		join(afm.Literal{Value: value.Int(constant)}, false)
	}
	for _, each := range s.summands[1:] {
		join(l.keptID(each.attribute), each.negative == first.negative)
	}
	if constant < 0 {
		join(afm.Literal{Value: value.Int(-constant)}, true)
	}
	return afm.Compare{Left: l.keptID(first.attribute), Op: op, Right: right}, true
}

func (l *lowering) keptID(id afm.AttributeID) afm.AttributeID {
	if kept, ranged := l.encodings[id].(*keptRanges); ranged {
		return kept.id
	}
	return l.encodings[id].(*codedValues).id
}
