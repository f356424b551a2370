package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Evidence is what speaks for one feature as the parent of another, or as the place of an attribute.
type Evidence struct {
	Feature int
	// Fitting counts the rows of the child, or those where the attribute is not null.
	Fitting int
	// Tightest marks a feature whose rows have no legal rival strictly inside them.
	Tightest bool
	Owner    bool
	// Likeness is high if the child's name repeats the feature's, and Kinship if it is an everyday kind of it.
	Likeness, Kinship float64
	// Chance marks a fit that a sample of this size could well show by luck.
	Chance bool
	// Group is the kind of group, xor or or, that the child helps to complete there. Only RankParents sets it.
	Group afm.GroupKind
	Score float64
}

// Named reports whether the names alone tie the child or the attribute to the feature.
func (e Evidence) Named() bool { return e.Likeness >= clearLikeness }

// IsTiny reports whether the table has so few columns that a person can go through every legal choice.
func (l *Layout) IsTiny() bool {
	const fewColumns = 8
	return len(l.Matrix.Readings) <= fewColumns && len(l.Features) <= crowd
}

// IsOpen reports whether a ranking leaves a choice that is worth a person's time. In a large tree most
// rivals are legal by chance, so one needs some evidence. In a small one any will do, except for an
// unrelated column that is merely filled in for the same products as the first choice.
func (l *Layout) IsOpen(ranked []Evidence) bool {
	return slices.ContainsFunc(ranked[1:], func(rival Evidence) bool {
		kind := l.Features[rival.Feature].Kind
		idle := (kind == matrix.Choice || kind == matrix.Set) && rival.Likeness+rival.Kinship == 0 &&
			l.Graph.ClassOf[rival.Feature] == l.Graph.ClassOf[ranked[0].Feature]
		return rival.Score > ruledOut/2 || len(l.Features) <= crowd && !idle || l.IsTiny()
	})
}

const (
	// clearLikeness is the likeness from which a name vouches for a fit that could be chance.
	clearLikeness = 0.6
	// ruledOut puts a candidate behind every one that is not ruled out.
	ruledOut = -10.0
)

// weighParent scores g as the parent of f, which must imply it.
func (l *Layout) weighParent(f, g int) Evidence {
	class, owner := l.Graph.Of(f), l.Features[f].Owner
	twin := l.Graph.ClassOf[f] == l.Graph.ClassOf[g]
	e := Evidence{
		Feature:  g,
		Fitting:  class.Count,
		Tightest: twin || slices.Contains(class.Nearest, l.Graph.ClassOf[g]),
		Owner:    g == owner && g != root,
	}
	e.Likeness, e.Kinship = l.compare(f, g)
	if l.IsSample() {
		l.scoreInSample(&e, f, owner, l.Features[f].Kind == matrix.Flag)
		return e
	}
	e.Score = l.nameScore(f, e) + l.orderScore(f, g) + fitWeight*math.Log2(l.fit(e))
	switch {
	case twin:
		e.Score += twinWeight
	case e.Tightest:
		e.Score += tightWeight
	default:
		e.Score -= sharedPenalty * l.tighterAffinity(f, g)
	}
	if l.isBacked(g, f) {
		e.Score += backedWeight
	}
	if g == owner || l.topTwin(g) == g {
		e.Score += headWeight
	}
	if g < len(l.holds) && l.holds[g] > 0 && len(l.Graph.Of(g).Members) > 1 {
		e.Score -= holderPenalty
	}
	if !l.belongsUnder(g, owner) {
		e.Score += ruledOut
	}
	return e
}

// nameScore is what the names say for a parent. A few shared words are as likely to mark a sibling.
func (l *Layout) nameScore(f int, e Evidence) float64 {
	if e.Feature == root {
		return rootWeight
	}
	x, g := l.index(), e.Feature
	role := x.Role(g)
	score := nameWeight*max(0, e.Likeness-faintLikeness) + kinWeight*e.Kinship + headingWeight*role.Heading
	if e.Likeness > 0 && x.Repeats(f, g) {
		score += repeatWeight
	}
	return score
}

// tighterAffinity is high if one of f's tightest parents is named after g too. Then f's name is no reason
// to pass over that parent: "Redo" is as much about "Editing" when it stands under "Undo".
func (l *Layout) tighterAffinity(f, g int) (affinity float64) {
	for _, c := range first(l.Graph.Of(f).Nearest, fewNeighbours) {
		for _, h := range first(l.Graph.Classes[c].Members, fewNeighbours) {
			if l.Graph.Implies(h, g) {
				affinity = max(affinity, l.affinity(h, g))
			}
		}
	}
	return affinity
}

// fit is the share of the candidate's rows that the child or the attribute fills.
func (l *Layout) fit(e Evidence) float64 {
	return float64(e.Fitting) / float64(l.Graph.Of(e.Feature).Count)
}

// compare sets an entry of the name index beside a feature. Any feature may repeat the root's name.
func (l *Layout) compare(entry, g int) (likeness, kinship float64) {
	if g == root {
		return 0, 0
	}
	return l.index().Likeness(entry, g), l.index().Kinship(entry, g)
}

// affinity is the stronger of the two ties between names. An everyday kind is the less sure one.
func (l *Layout) affinity(entry, g int) float64 {
	likeness, kinship := l.compare(entry, g)
	return max(likeness, kinAffinity*kinship)
}

// belongsUnder reports whether g is owner, or the table puts it below owner.
func (l *Layout) belongsUnder(g, owner int) bool {
	for g != owner && g != root {
		g = l.Features[g].Owner
	}
	return g == owner
}

// RankParents lists the parents that f could have in the finished tree: its own, and then the others,
// the likeliest first.
func (l *Layout) RankParents(f int) []Evidence {
	var completed Group
	for _, group := range l.Groups {
		if _, member := slices.BinarySearch(group.Members, f); member && group.Covering {
			completed = group
		}
	}
	var ranked []Evidence
	for g := range l.Features {
		if !l.legal.Implies(l.Shown(f), l.Shown(g)) || l.twinBelow(g, f) {
			continue
		}
		e := l.weighParent(f, g)
		if !l.Graph.Implies(f, g) {
			e.Chance, e.Score = true, e.Score+ruledOut
		}
		if completed.Covering && g == completed.Parent {
			e.Group = completed.Kind()
		}
		ranked = append(ranked, e)
	}
	return rank(ranked, l.Features[f].Parent)
}

// twinBelow reports whether g is f, or a chain of mandatory edges leads down to it from f.
func (l *Layout) twinBelow(g, f int) bool {
	for g != f && l.Features[g].Parent != none && l.Mandatory(g) {
		g = l.Features[g].Parent
	}
	return g == f
}

func rank(candidates []Evidence, chosen int) []Evidence {
	key := func(e Evidence) int64 {
		if e.Feature == chosen {
			return math.MaxInt64
		}
		return rounded(e.Score)
	}
	slices.SortStableFunc(candidates, func(a, b Evidence) int { return cmp.Compare(key(b), key(a)) })
	return candidates
}
