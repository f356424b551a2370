package uvl

import (
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// speller writes terms. A model has a constant's use as "its value while its feature is present",
// and a sum as the total of those; the speller finds the words that they came from.
type speller struct {
	uvl
	model      *afm.Model
	index      *afm.Index
	aggregates map[aggregateKey]aggregateTerms
	// used holds the language levels that what was spelled needs.
	used map[string]bool
}

const aggregateLevel, stringLevel = "Arithmetic.aggregate-function", "Type.string-constraints"

type aggregateKey struct {
	under    afm.FeatureID
	constant string
}

type aggregateTerms struct{ sum, average afm.Term }

func (u uvl) newSpeller(m *afm.Model) *speller {
	return &speller{uvl: u, model: m, index: m.Index(), aggregates: map[aggregateKey]aggregateTerms{}, used: map[string]bool{}}
}

// comparison reports false if UVL has no words for a part of it. Only an equation can be negated.
func (s *speller) comparison(e afm.Compare, negated bool) (string, bool) {
	left, leftSpelled := s.term(e.Left)
	right, rightSpelled := s.term(e.Right)
	operator, texts := e.Op.String(), s.isText(e.Left)
	switch {
	case negated:
		operator = "!="
	case e.Op == value.Equal:
		operator = "=="
	}
	s.used["Arithmetic"], s.used[stringLevel] = true, s.used[stringLevel] || texts
	return left + " " + operator + " " + right, leftSpelled && rightSpelled && texts == s.isText(e.Right) && (!texts || e.Op == value.Equal)
}

func (s *speller) isText(t afm.Term) bool {
	switch t := t.(type) {
	case afm.AttributeID:
		return s.model.Attributes[t].Domain.Type == value.TextType
	case afm.Literal:
		return t.Value.IsText()
	case afm.Cases:
		return len(t.Cases) > 0 && s.isText(t.Cases[0].Then)
	}
	return false
}

func (s *speller) term(t afm.Term) (string, bool) {
	if call, found := s.aggregate(t); found {
		return call, true
	}
	switch t := t.(type) {
	case *written:
		return s.written(t), true
	case afm.AttributeID:
		return s.name(s.model.Attributes[t].Feature), true
	case afm.Literal:
		if t.Value.IsNumber() {
			return t.Value.String(), math.Abs(t.Value.Float64()) <= largestTypedInt
		}
		return "'" + t.Value.String() + "'", s.isString(t.Value.String())
	case afm.Cases:
		return s.constant(t)
	case afm.Arithmetic:
		left, leftSpelled := s.operand(t.Left, t.Operator, true)
		right, rightSpelled := s.operand(t.Right, t.Operator, false)
		known := t.Operator == afm.Add || t.Operator == afm.Subtract || t.Operator == afm.Multiply || t.Operator == afm.Divide
		return left + " " + string(t.Operator) + " " + right, known && leftSpelled && rightSpelled
	}
	return "", false
}

// operand brackets whatever has another operator, since grammars of UVL differ in how those bind.
func (s *speller) operand(t afm.Term, outer afm.Operator, first bool) (string, bool) {
	if call, found := s.aggregate(t); found {
		return call, true
	}
	text, spelled := s.term(t)
	if inner, nested := t.(afm.Arithmetic); nested && (inner.Operator != outer || !first && outer != afm.Add && outer != afm.Multiply) {
		text = "(" + text + ")"
	}
	return text, spelled && !s.isText(t)
}

func (s *speller) name(id afm.FeatureID) string { return quoteName(s.model.Features[id].Name) }

func quotePath(path string) string {
	parts := strings.Split(path, ".")
	for i, part := range parts {
		parts[i] = quoteName(part)
	}
	return strings.Join(parts, ".")
}

// constant finds the constant, or else the function of one, that a term stands for.
func (s *speller) constant(t afm.Cases) (string, bool) {
	id, guarded := firstGuard(t)
	if !guarded {
		return "", false
	}
	is := func(v value.Value) bool { return !v.IsNone() && reflect.DeepEqual(whilePresent(id, v), afm.Term(t)) }
	for _, function := range []string{"", "len", "floor", "ceil"} {
		for _, c := range s.model.Features[id].Constants {
			if !is(applied(function, c.Value)) || c.List || !s.keepsConstant(c, true) {
				continue
			}
			reference := s.name(id) + "." + quotePath(c.Name)
			if function == "" {
				return reference, true
			}
			return function + "(" + reference + ")", true
		}
	}
	return "", false
}

// applied works out len, floor or ceil. It gives no value if the function does not apply, and v for none.
func applied(function string, v value.Value) value.Value {
	switch {
	case function == "":
		return v
	case function == "len" && v.IsText():
		return value.Int(int64(utf8.RuneCountInString(v.String())))
	case function == "len" || !v.IsNumber():
		return value.Value{}
	}
	exact := v.Rat()
	whole := new(big.Int).Div(exact.Num(), exact.Denom())
	if function == "ceil" && !exact.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	v, _ = value.ParseNumber(whole.String())
	return v
}

// firstGuard gives the first feature on whose presence a term depends.
func firstGuard(t afm.Term) (id afm.FeatureID, found bool) {
	afm.Visitor{
		Term: func(afm.Term) bool { return !found },
		Expr: func(e afm.Expr) bool {
			if !found {
				id, found = e.(afm.FeatureID)
			}
			return false
		},
	}.WalkTerms(t)
	return id, found
}

// aggregate finds the call of sum or avg that a term stands for.
func (s *speller) aggregate(t afm.Term) (string, bool) {
	if _, compound := t.(afm.Arithmetic); !compound {
		return "", false
	}
	first, guarded := firstGuard(t)
	if !guarded {
		return "", false
	}
	var scopes []afm.FeatureID
	for id := first; id != afm.Root; id = s.model.Features[id].Parent {
		scopes = append(scopes, id)
	}
	for _, c := range s.model.Features[first].Constants {
		for _, under := range slices.Insert(slices.Clip(scopes), 0, afm.Root) {
			terms, arguments := s.aggregatesOf(aggregateKey{under, c.Name}), quotePath(c.Name)
			if under != afm.Root {
				arguments = s.name(under) + ", " + arguments
			}
			for function, whole := range map[string]afm.Term{"sum": terms.sum, "avg": terms.average} {
				if reflect.DeepEqual(whole, t) {
					s.used[aggregateLevel] = true
					return function + "(" + arguments + ")", true
				}
			}
		}
	}
	return "", false
}

// aggregatesOf builds what the reader would. It gives no terms where the file would not have all of the numbers.
func (s *speller) aggregatesOf(key aggregateKey) aggregateTerms {
	terms, known := s.aggregates[key]
	if known {
		return terms
	}
	var values, ones []afm.Term
	sound := true
	var visit func(afm.FeatureID)
	visit = func(id afm.FeatureID) {
		for _, c := range s.model.Features[id].Constants {
			if c.Name == key.constant && !c.Value.IsNone() {
				sound = sound && c.Value.IsNumber() && s.keepsConstant(c, true)
				values, ones = append(values, whilePresent(id, c.Value)), append(ones, whilePresent(id, value.Int(1)))
			}
		}
		for _, child := range s.index.Children[id] {
			visit(child)
		}
	}
	if visit(key.under); sound {
		terms.sum = assemble.Total(afm.Add, values)
		terms.average = assemble.Calculate(terms.sum, afm.Divide, assemble.Total(afm.Add, ones))
	}
	s.aggregates[key] = terms
	return terms
}
