package lower_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// withinLimits checks what package format promises a printer.
func withinLimits(m *afm.Model, limits *format.Limits) error {
	if err := m.Validate(); err != nil {
		return err
	}
	for _, check := range []func(*afm.Model, *format.Limits) error{namesFit, groupsFit, attributesFit, formulasFit} {
		if err := check(m, limits); err != nil {
			return err
		}
	}
	return nil
}

func namesFit(m *afm.Model, limits *format.Limits) error {
	var names []string
	for _, f := range m.Features {
		if f.Abstract && !limits.Abstract || f.Hidden && !limits.Hidden || f.Description != "" && !limits.Descriptions || len(f.Constants) > 0 && !limits.Constants {
			return fmt.Errorf("feature %+v has what the format cannot store", f)
		}
		names = append(names, f.Name)
	}
	for _, attribute := range m.Attributes {
		names = append(names, attribute.Name)
	}
	taken := map[string]bool{}
	for _, name := range names {
		if legal := limits.Names.Feature; legal != nil && legal(name) != name {
			return fmt.Errorf("the name %q is not legal", name)
		}
		if limits.Names.FoldCase {
			name = strings.ToLower(name)
		}
		if taken[name] {
			return fmt.Errorf("the name %q is used twice", name)
		}
		taken[name] = true
	}
	return nil
}

func groupsFit(m *afm.Model, all *format.Limits) error {
	limits, index := all.Groups, m.Index()
	if limits.NeedsChild && len(m.Features) == 1 || limits.NoTree && len(index.Children[afm.Root]) < len(m.Features)-1 {
		return fmt.Errorf("the tree does not fit %+v", limits)
	}
	for _, g := range m.Groups {
		size, small := len(g.Members), limits.MostMembers == 0 || len(g.Members) <= limits.MostMembers
		switch {
		case limits.NoTree, size < 2, g.Min > g.Max, g.Max > size,
			!limits.Several && len(index.Children[g.Parent]) > size,
			limits.Bare && len(index.Attributes[g.Parent]) > 0,
			g.Kind() == afm.MutexGroup && (!limits.Mutex || !small),
			g.Kind() == afm.CardinalityGroup && (!limits.Cardinality || !small):
			return fmt.Errorf("group %+v does not fit %+v", g, limits)
		}
	}
	return nil
}

func attributesFit(m *afm.Model, all *format.Limits) error {
	for _, attribute := range m.Attributes {
		d, limits := attribute.Domain, all.Attributes
		outside := func(v value.Value) bool {
			return v.IsText() && !limits.Enumerations || v.Places() > 0 && !limits.Decimals ||
				v.Float64() < float64(limits.MinInt) || v.Float64() > float64(limits.MaxInt)
		}
		switch {
		case limits == nil, d.Size() == 0, d.Order != nil, d.Values != nil && d.Ranges != nil,
			len(d.Ranges) > 1 && !limits.SeveralRanges,
			d.Null.IsNone() != (limits.Null == format.NullMissing),
			limits.Null == format.NullOutside && slices.Contains(d.Values, d.Null),
			outside(d.Null), slices.ContainsFunc(slices.Collect(d.All()), outside):
			return fmt.Errorf("attribute %+v does not fit %+v", attribute, limits)
		}
	}
	return nil
}

func formulasFit(m *afm.Model, limits *format.Limits) error {
	for _, formula := range lower.Formulas(m) {
		fits := isPlain(formula.Expr, limits)
		switch limits.Formulas {
		case format.RequiresExcludes:
			rule, _ := formula.Expr.(afm.Implies)
			_, positive := rule.If.(afm.FeatureID)
			fits = fits && positive && afm.IsRule(rule)
		case format.Clauses:
			clause, several := formula.Expr.(afm.Or)
			fits = fits && (isLiteral(formula.Expr) || several && !slices.ContainsFunc(clause, func(e afm.Expr) bool { return !isLiteral(e) }))
		default:
		}
		if !fits {
			return fmt.Errorf("the formula %s does not fit", parse.Print(m, formula.Expr))
		}
	}
	return nil
}

func isLiteral(e afm.Expr) bool {
	_, positive := e.(afm.Compare)
	_, negative := afm.Negate(e).(afm.Compare)
	return positive || negative || afm.IsLiteral(e)
}

func isPlain(e afm.Expr, limits *format.Limits) bool {
	all := func(operands ...afm.Expr) bool {
		return !slices.ContainsFunc(operands, func(operand afm.Expr) bool { return !isPlain(operand, limits) })
	}
	switch e := e.(type) {
	case afm.FeatureID, afm.Test:
		return true
	case afm.In:
		return limits.Attributes.Sets
	case afm.Compare:
		_, bare := e.Left.(afm.AttributeID)
		return bare && limits.Attributes.Sums
	case afm.Not:
		return all(e.X)
	case afm.And:
		return len(e) > 1 && all(e...)
	case afm.Or:
		return len(e) > 1 && all(e...)
	case afm.Implies:
		return all(e.If, e.Then)
	case afm.Iff:
		return all(e.Left, e.Right)
	}
	return false
}
