package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// standsAsWritten reports whether the format takes a constraint with no change, not even a tidying one.
func (l *lowering) standsAsWritten(constraint afm.Constraint) bool {
	if l.limits.Formulas < format.ShortFormulas || !l.isOverFeatures(constraint.Expr) {
		return false
	}
	return l.limits.WholeFormulas && constraint.Noted().Whole || l.fits(constraint.Expr)
}

func (l *lowering) isOverFeatures(e afm.Expr) bool {
	all := func(operands ...afm.Expr) bool {
		return !slices.ContainsFunc(operands, func(x afm.Expr) bool { return !l.isOverFeatures(x) })
	}
	switch e := e.(type) {
	case afm.FeatureID:
		return true
	case afm.Not:
		return l.isOverFeatures(e.X)
	case afm.Implies:
		return l.isOverFeatures(e.If) && l.isOverFeatures(e.Then)
	case afm.Iff:
		return l.isOverFeatures(e.Left) && l.isOverFeatures(e.Right)
	case afm.And:
		return len(e) > 1 && all(e...)
	case afm.Or:
		return len(e) > 1 && all(e...)
	case afm.Between:
		return l.limits.AtMostOne && e.Min == 0 && e.Max == 1 && all(e.Of...)
	}
	return false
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
