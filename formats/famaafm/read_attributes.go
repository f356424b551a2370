package famaafm

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (r *reader) attribute(declared attribute) {
	name := attributeName{r.feature(declared.Feature.Value, declared.Feature.Pos.Offset), declared.Name.Value}
	if _, repeated := r.attributes[name]; repeated {
		r.failAt(declared.Name.Pos.Offset, "Rename one of them.", "feature %q has two attributes named %q", declared.Feature.Value, name.name)
	}
	place := r.text.Line(declared.Name.Pos.Offset)
	domain := value.Domain{Type: value.DecimalType}
	switch declared.Type {
	case "":
		domain = r.list(declared.Values, place)
	case "Integer":
		domain = value.Domain{Type: value.IntType, Ranges: r.ranges(declared.Ranges, place)}
	}
	if r.value(declared.Default) != defaultOf(domain) {
		r.defaults = append(r.defaults, declared.Feature.Value+"."+name.name)
	}
	if domain.Null = r.value(declared.Null); domain.Type == value.IntType && domain.Null.Places() > 0 {
		domain.Type = value.DecimalType
	}
	id := r.AddAttribute(assemble.Attribute{
		Attribute: afm.Attribute{Name: name.name, Feature: name.feature, Domain: domain},
		Open:      declared.Type == "Real", Place: place,
	})
	if r.attributes[name] = id; declared.Type == "Real" {
		r.Restrict(id, r.within(id, declared.Ranges), place)
	}
}

func (r *reader) value(run *lex.Run) value.Value {
	node := r.stream.First(run)
	term, _ := r.term(node)
	literal, ok := term.(afm.Literal)
	if !ok {
		r.failAt(node.Offset(), "", "a number or a string is needed here")
	}
	return literal.Value
}

func (r *reader) list(runs []*lex.Run, place problem.Place) value.Domain {
	domain := value.Domain{Type: value.IntType}
	seen := map[value.Value]bool{}
	for _, run := range runs {
		v := r.value(run)
		switch {
		case len(domain.Values) > 0 && v.IsText() != domain.Values[0].IsText():
			r.failAt(r.stream.First(run).Offset(), "Put all of them in quotes.", "this list mixes numbers and strings")
		case v.IsText():
			domain.Type = value.TextType
		case v.Places() > 0:
			domain.Type = value.DecimalType
		}
		if !seen[v] {
			seen[v], domain.Values = true, append(domain.Values, v)
		}
	}
	if domain.Type != value.IntType {
		r.Warn("fama-compares-wrongly", problem.Place{File: place.File}, "lists of decimals and strings are read as written; FaMa itself compares their values wrongly")
	}
	return domain
}

// ranges gives the union of some ranges, in which one with its ends reversed is empty.
func (r *reader) ranges(intervals []interval, place problem.Place) []value.Range {
	var ranges, joined []value.Range
	for _, written := range intervals {
		if next := (value.Range{Low: r.integer(written.Low), High: r.integer(written.High)}); next.Low <= next.High {
			ranges = append(ranges, next)
		} else {
			r.Warn("empty-range", place, "the range %d to %d is empty", next.Low, next.High)
		}
	}
	slices.SortFunc(ranges, func(a, b value.Range) int { return cmp.Compare(a.Low, b.Low) })
	for _, next := range ranges {
		if last := len(joined) - 1; last >= 0 && next.Low <= joined[last].High {
			joined[last].High = max(joined[last].High, next.High)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

func (r *reader) integer(run *lex.Run) int64 {
	n, whole := r.value(run).Int64()
	if !whole {
		r.failAt(r.stream.First(run).Offset(), "", "a range of integers needs whole numbers of at most 64 bits")
	}
	return n
}

func (r *reader) within(id afm.AttributeID, intervals []interval) afm.Expr {
	var options []afm.Expr
	for _, written := range intervals {
		options = append(options, afm.And{
			afm.Test{Attribute: id, Op: value.GreaterOrEqual, Value: r.value(written.Low)},
			afm.Test{Attribute: id, Op: value.LessOrEqual, Value: r.value(written.High)},
		})
	}
	return afm.AnyOf(options...)
}
