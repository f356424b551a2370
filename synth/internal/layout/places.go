package layout

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Valued returns the rows where an attribute is not null. Its place must have them all.
func (l *Layout) Valued(a int) matrix.RowSet {
	attribute := &l.Matrix.Attributes[a]
	null := -1
	if !attribute.Domain.Null.IsNone() {
		null = slices.Index(attribute.Domain.Values, attribute.Domain.Null)
	}
	if null < 0 {
		return l.Features[root].Rows
	}
	rows := matrix.NewRowSet(l.Matrix.Rows)
	for row := range l.Matrix.Rows {
		if attribute.Codes.At(row) != null {
			rows.Add(row)
		}
	}
	return rows
}

// choosePlaces puts each attribute on the feature that it is named after, or whose rows it fills.
func (l *Layout) choosePlaces(ctx context.Context) error {
	for a := range l.Places {
		if err := ctx.Err(); err != nil {
			return err
		}
		if l.Places[a].Feature != none {
			continue
		}
		valued := l.Valued(a)
		if l.Matrix.Attributes[a].Note {
			l.Places[a].Feature = l.nearColumn(a, valued)
			continue
		}
		count := valued.Count()
		l.Places[a].Feature = best(l.placeCandidates(a, valued, count), root, func(g int) float64 { return l.weighPlace(a, count, g).Score })
	}
	return nil
}

// nearColumn places a column's notes on the column's feature, or as close above it as is legal.
func (l *Layout) nearColumn(a int, valued matrix.RowSet) int {
	attribute := l.Matrix.Attributes[a]
	f := slices.IndexFunc(l.Features, func(f Feature) bool { return f.Column == attribute.Column })
	if f < 0 {
		f = attribute.Owner
		if a > 0 && l.Matrix.Attributes[a-1].Column == attribute.Column {
			f = l.Places[a-1].Feature
		}
	}
	// Above its own column, only luck lets a note sit on an optional feature.
	for own := f; !valued.SubsetOf(l.Features[f].Rows) || l.Lean != nil && f != own && l.Graph.ClassOf[f] != relation.Core; {
		f = l.Features[f].Parent
	}
	return f
}

func (l *Layout) placeCandidates(a int, valued matrix.RowSet, count int) []int {
	candidates := []int{l.Matrix.Attributes[a].Owner}
	if count == l.Matrix.Rows && len(l.Graph.Classes[relation.Core].Members) == 1 {
		return candidates
	}
	for _, class := range l.Graph.Classes {
		if class.Count < count || len(candidates) > shortlist {
			break
		}
		if class.Count == count && count < l.Matrix.Rows && valued.SubsetOf(class.Rows) {
			candidates = append(candidates, first(class.Members, shortlist)...)
		}
	}
	legal := func(g int) bool { return l.Graph.Of(g).Count >= count && valued.SubsetOf(l.Features[g].Rows) }
	return append(candidates, l.namesakes(len(l.Features)+a, legal)...)
}

// weighPlace scores a legal place for an attribute that has a value in count rows.
func (l *Layout) weighPlace(a, count, g int) Evidence {
	owner := l.Matrix.Attributes[a].Owner
	e := Evidence{
		Feature:  g,
		Fitting:  count,
		Tightest: l.Graph.Of(g).Count == count,
		Owner:    g == owner && g != root,
	}
	e.Likeness, e.Kinship = l.compare(len(l.Features)+a, g)
	l.scoreInSample(&e, len(l.Features)+a, owner, e.Tightest && l.Features[g].Kind == matrix.Flag)
	// A value for just the products that have a feature is seldom luck, even where products are few.
	exact := e.Tightest && count < l.Matrix.Rows && l.Features[g].Kind == matrix.Flag && l.belongsUnder(g, owner)
	if exact && e.Score < 0 && (!l.IsSample() || e.Likeness+e.Kinship > 0 || l.Features[g].Column == l.Matrix.Attributes[a].Column-1) {
		e.Score, e.Chance = e.Score-ruledOut, false
	}
	if l.Lean != nil && g != owner && l.Graph.ClassOf[g] != relation.Core && !l.vouchesFor(g, count) {
		e.Score, e.Chance = e.Score+ruledOut, true
	}
	return e
}

// RankPlaces lists an attribute's legal places: its own, and then the others, the likeliest first.
func (l *Layout) RankPlaces(a int) []Evidence {
	valued := l.Valued(a)
	count := valued.Count()
	var ranked []Evidence
	for g, feature := range l.Features {
		if valued.SubsetOf(feature.Rows) {
			ranked = append(ranked, l.weighPlace(a, count, g))
		}
	}
	return rank(ranked, l.Places[a].Feature)
}
