package assemble

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Comparison builds "left operator right", where the operator is one of = == != < <= > >=.
// It gives a Test where it can, and a constant for two literals.
func Comparison(left afm.Term, operator string, right afm.Term) afm.Expr {
	var op value.Op
	switch operator {
	case "!=":
		return afm.Negate(Comparison(left, "=", right))
	case "<":
		op = value.Less
	case "<=":
		op = value.LessOrEqual
	case ">":
		op = value.Greater
	case ">=":
		op = value.GreaterOrEqual
	}
	if _, literal := left.(afm.Literal); literal {
		left, op, right = right, op.Mirror(), left
	}
	if literal, ok := right.(afm.Literal); ok {
		switch left := left.(type) {
		case afm.AttributeID:
			return afm.Test{Attribute: left, Op: op, Value: literal.Value}
		case afm.Literal:
			var unordered *value.Order
			return afm.Bool(unordered.Holds(left.Value, op, literal.Value))
		}
	}
	return afm.Compare{Left: left, Op: op, Right: right}
}

// OneOf builds "term is one of the members". It gives an In where it can.
func OneOf(term afm.Term, members []afm.Term) afm.Expr {
	attribute, bare := term.(afm.AttributeID)
	var values []value.Value
	var tests []afm.Expr
	for _, member := range members {
		if literal, ok := member.(afm.Literal); ok && bare && len(members) > 1 {
			values = append(values, literal.Value)
		} else {
			tests = append(tests, Comparison(term, "=", member))
		}
	}
	if len(values) > 0 {
		tests = append(tests, afm.In{Attribute: attribute, Values: distinct(values)})
	}
	return afm.AnyOf(tests...)
}

// Int is a whole number as a term.
func Int(n int) afm.Term { return afm.Literal{Value: value.Int(int64(n))} }

// longestFolded keeps a tower of powers from being worked out while the file is read.
const longestFolded = 40

// Calculate builds "left operator right", and works it out if both are short literals.
func Calculate(left afm.Term, operator afm.Operator, right afm.Term) afm.Term {
	x, literalLeft := left.(afm.Literal)
	y, literalRight := right.(afm.Literal)
	if literalLeft && literalRight && len(x.Value.String())+len(y.Value.String()) <= longestFolded {
		if exact := operator.Apply(x.Value.Rat(), y.Value.Rat()); exact != nil {
			if result, decimal := value.FromRat(exact); decimal {
				return afm.Literal{Value: result}
			}
		}
	}
	return afm.Arithmetic{Left: left, Operator: operator, Right: right}
}

// Chain applies an operator from left to right. With Subtract, one term alone is negated.
// Only Add and Subtract take more than two terms.
func Chain(operator afm.Operator, terms []afm.Term) afm.Term {
	switch {
	case operator == afm.Add:
		return Total(afm.Add, terms)
	case len(terms) == 1:
		return Minus(terms[0])
	}
	return Calculate(terms[0], operator, Total(afm.Add, terms[1:]))
}

// Minus builds "-term".
func Minus(term afm.Term) afm.Term { return Calculate(Int(0), afm.Subtract, term) }

// Absolute builds the absolute value of a term.
func Absolute(term afm.Term) afm.Term {
	return Choose(Comparison(term, "<", Int(0)), Minus(term), term)
}

// Either builds "if condition then yes, else no" of formulas.
func Either(condition, yes, no afm.Expr) afm.Expr {
	return afm.AllOf(afm.Imply(condition, yes), afm.AnyOf(condition, no))
}

// Choose builds "if condition then yes, else no".
func Choose(condition afm.Expr, yes, no afm.Term) afm.Term {
	truth, constant := condition.(afm.Bool)
	switch {
	case !constant:
		return afm.Cases{Cases: []afm.Case{{When: condition, Then: yes}}, Else: no}
	case bool(truth):
		return yes
	}
	return no
}

// Total joins terms by afm.Add or afm.Multiply, as a balanced tree. It is 0 or 1 for no terms.
func Total(operator afm.Operator, terms []afm.Term) afm.Term {
	switch {
	case len(terms) == 1:
		return terms[0]
	case len(terms) > 1:
		half := (len(terms) + 1) / 2
		return Calculate(Total(operator, terms[:half]), operator, Total(operator, terms[half:]))
	case operator == afm.Multiply:
		return Int(1)
	}
	return Int(0)
}

// Candidate is a term that counts only while a condition holds.
type Candidate struct {
	When afm.Expr
	Term afm.Term
}

const partsPerRivalry = 8

// Extreme is the least or the greatest of the candidates that count, and no value if none does.
func (b *Builder) Extreme(greatest bool, candidates []Candidate, place problem.Place) afm.Term {
	if !b.Afford(len(candidates)*len(candidates)*partsPerRivalry, place) {
		return Int(0)
	}
	beats := "<="
	if greatest {
		beats = ">="
	}
	extreme := afm.Cases{Else: afm.Literal{}}
	for i, candidate := range candidates {
		conditions := []afm.Expr{candidate.When}
		for _, rival := range candidates[i+1:] {
			conditions = append(conditions, afm.Imply(rival.When, Comparison(candidate.Term, beats, rival.Term)))
		}
		wins := afm.AllOf(conditions...)
		if truth, constant := wins.(afm.Bool); !constant {
			extreme.Cases = append(extreme.Cases, afm.Case{When: wins, Then: candidate.Term})
		} else if truth {
			extreme.Else = candidate.Term
			break
		}
	}
	if len(extreme.Cases) == 0 {
		return extreme.Else
	}
	return extreme
}

func distinct(values []value.Value) []value.Value {
	seen := make(map[value.Value]bool, len(values))
	return slices.DeleteFunc(values, func(v value.Value) bool {
		repeat := seen[v]
		seen[v] = true
		return repeat
	})
}

// attributesOf lists the attributes that a formula mentions, each once.
func attributesOf(e afm.Expr) []afm.AttributeID {
	var mentioned []afm.AttributeID
	afm.Variables(e, func(afm.FeatureID) {}, func(id afm.AttributeID) { mentioned = append(mentioned, id) })
	slices.Sort(mentioned)
	return slices.Compact(mentioned)
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// substitution puts the term that replace gives in each attribute's place.
func substitution(replace func(afm.AttributeID) afm.Term) afm.Rewriter {
	return afm.Rewriter{
		Expr: func(e afm.Expr) afm.Expr {
			switch e := e.(type) {
			case afm.Test:
				if id, bare := replace(e.Attribute).(afm.AttributeID); bare {
					return afm.Test{Attribute: id, Op: e.Op, Value: e.Value}
				}
				return afm.Compare{Left: replace(e.Attribute), Op: e.Op, Right: afm.Literal{Value: e.Value}}
			case afm.In:
				return OneOf(replace(e.Attribute), mapped(e.Values, func(v value.Value) afm.Term { return afm.Literal{Value: v} }))
			}
			return nil
		},
		Term: func(t afm.Term) afm.Term {
			if id, bare := t.(afm.AttributeID); bare {
				return replace(id)
			}
			return nil
		},
	}
}
