package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// standsAsWritten reports whether the format takes a constraint with no change, not even a tidying one.
func (l *lowering) standsAsWritten(constraint afm.Constraint) bool {
	switch {
	case l.limits.Groups.NoTree || !l.isOverFeatures(constraint.Expr):
		return false
	case l.limits.Formulas == format.RequiresExcludes:
		rule, _ := constraint.Expr.(afm.Implies)
		origin, plain := rule.If.(afm.FeatureID)
		return plain && afm.IsRule(rule) && rule.Then != afm.Expr(origin)
	case l.limits.Formulas == format.Clauses:
		clause, isClause := constraint.Expr.(afm.Or)
		return isClause && !slices.ContainsFunc(clause, func(e afm.Expr) bool { return !afm.IsLiteral(e) })
	}
	return l.limits.WholeFormulas && constraint.Noted().Whole || l.fits(constraint.Expr)
}

func (l *lowering) isOverFeatures(e afm.Expr) bool {
	plain := true
	afm.Visitor{Expr: func(part afm.Expr) bool {
		switch part := part.(type) {
		case afm.FeatureID, afm.Not, afm.Implies, afm.Iff:
		case afm.And:
			plain = plain && len(part) > 1
		case afm.Or:
			plain = plain && len(part) > 1
		case afm.Between:
			plain = plain && l.limits.AtMostOne && part.Min == 0 && part.Max == 1
		case afm.Compare:
			plain = plain && l.states != nil && len(l.source.Attributes) == 0 && l.states(part)
			return false
		default:
			plain = false
		}
		return plain
	}}.Walk(e)
	return plain
}

// annotateAdded gives the added features what a person gave those of the same names in an earlier file.
func (l *lowering) annotateAdded(earlier []afm.Feature) {
	if len(earlier) == 0 {
		return
	}
	index := l.out.Index()
	for _, noted := range earlier {
		id, found := index.FeatureNamed[noted.Name]
		if !found || int(id) < len(l.source.Features) {
			continue
		}
		feature := &l.out.Features[id]
		feature.Hidden, feature.Description, feature.Constants = noted.Hidden, noted.Description, append(feature.Constants, noted.Constants...)
		feature.Comment, feature.Rank, feature.Properties = noted.Comment, noted.Rank, noted.Properties
		l.strip(feature, feature.Name, len(index.Children[id]) == 0)
	}
}
