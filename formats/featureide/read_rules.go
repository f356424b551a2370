package featureide

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func (r *reader) constraints() {
	if r.Model.Constraints == nil {
		r.Model.Constraints = make([]afm.Constraint, 0, r.Count("</rule>"))
	}
	for r.Next() {
		if string(r.Name()) == "rule" {
			r.rule()
		} else {
			r.dropElement("a rule")
		}
	}
}

func (r *reader) rule() {
	place, dropped := r.Place(), len(r.dropped)
	constraint := afm.Constraint{Line: place.Line}
	notes := afm.ConstraintNotes{Comment: r.takeRemarks(), Properties: r.appendAttributes(nil, oldLayout, "coordinates")}
	r.operands = r.operands[:0]
	for r.Next() {
		switch name := r.Name(); {
		case string(name) == "description":
			constraint.Description = unindent(string(r.Text()))
		case string(name) == "tags":
			notes.Tags = strings.FieldsFunc(string(r.Text()), func(c rune) bool { return c == ',' })
		case isProperty(name):
			notes.Properties = r.appendProperty(notes.Properties)
		default:
			r.formula(1)
		}
	}
	switch {
	case len(r.operands) == 1:
		constraint.Expr = r.operands[0]
		if notes.Whole = !format.IsShort(constraint.Expr); notes.Whole || len(notes.Comment)+len(notes.Tags)+len(notes.Properties) > 0 {
			kept := notes // only a rule that has notes pays for them
			constraint.Notes = &kept
		}
		r.Model.Constraints = append(r.Model.Constraints, constraint)
	case len(r.operands) > 1:
		r.drop(problem.New(place, "the rule has %d formulas, so FeatureIDE ignores it", len(r.operands)).
			Mend("Put them in one <conj>, or in a rule each."))
	case len(r.dropped) == dropped:
		r.warn("empty-rule", place, "a rule with no formula is ignored")
	}
}

// formula pushes the formula that starts here onto operands.
func (r *reader) formula(depth int) {
	tag := r.Name()
	if string(tag) == "var" {
		r.operands = append(r.operands, r.variable())
		return
	}
	needed, known := arity(tag)
	if !known {
		r.dropElement("a formula")
		return
	}
	place, base := r.Mark(), len(r.operands)
	r.pushOperands(tag, depth, needed == anyNumber && string(tag) != "atmost1")
	operands := r.operands[base:]
	switch {
	case len(operands) < needed:
		r.Fail(problem.New(r.PlaceOf(place), "<%s> needs %s, but has %d", tag, countOperands(needed), len(operands)))
		return
	case needed != anyNumber && len(operands) > needed:
		r.drop(problem.New(r.PlaceOf(place), "<%s> has %d operands, and FeatureIDE ignores all but the first %s",
			tag, len(operands), countOperands(needed)))
	}
	r.operands = append(r.operands[:base], r.apply(tag, operands))
}

// pushOperands reads the operands of an operator. If that is associative, those of a nested one
// of the same kind count as its own.
func (r *reader) pushOperands(tag []byte, depth int, associative bool) {
	if depth > format.MaxNesting {
		r.Fail(problem.New(r.Place(), "the nesting is deeper than the limit of %d levels", format.MaxNesting))
	}
	for r.Next() {
		if associative && string(r.Name()) == string(tag) {
			r.pushOperands(tag, depth+1, true)
		} else {
			r.formula(depth + 1)
		}
	}
}

const anyNumber = -1

func arity(tag []byte) (operands int, known bool) {
	switch string(tag) {
	case "not":
		return 1, true
	case "imp", "eq":
		return 2, true
	case "conj", "disj", "atmost1":
		return anyNumber, true
	}
	return 0, false
}

func countOperands(n int) string { return [...]string{1: "one operand", 2: "two operands"}[n] }

func (r *reader) apply(tag []byte, operands []afm.Expr) afm.Expr {
	switch string(tag) {
	case "not":
		return r.Not(operands[0])
	case "imp":
		return afm.Implies{If: operands[0], Then: operands[1]}
	case "eq":
		return afm.Iff{Left: operands[0], Right: operands[1]}
	case "conj":
		return afm.AllOf(operands...)
	case "disj":
		return afm.AnyOf(operands...)
	}
	return afm.Between{Max: 1, Of: slices.Clone(operands)}
}

// variable does not trim the name, since real ones end in a space.
func (r *reader) variable() afm.Expr {
	place := r.Mark()
	name := r.Text()
	if id, known := r.FindBytes(name); known {
		return r.Present(id)
	}
	if r.Err() == nil {
		r.Fail(r.Unknown(r.PlaceOf(place), string(name)))
	}
	return afm.Bool(false)
}
