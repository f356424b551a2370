package layout

import (
	"cmp"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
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
	Likeness float64
	// Chance marks a fit that a sample of this size could well show by luck.
	Chance bool
	// Group is the kind of group, xor or or, that the child helps to complete there. Only RankParents sets it.
	Group afm.GroupKind
	Score float64
}

// Named reports whether the names alone tie the child or the attribute to the feature.
func (e Evidence) Named() bool { return e.Likeness >= clearLikeness }

// IsOpen reports whether a ranking leaves a choice that is worth a person's time. In a small tree every
// legal rival does. In a large one most are legal by chance, so the rival needs some evidence.
func (l *Layout) IsOpen(ranked []Evidence) bool {
	return len(ranked) > 1 && (len(l.Features) <= crowd || ranked[1].Score > ruledOut/2)
}

// The weights of the evidence. Having no tighter rival counts 1.
const (
	twinWeight   = 2.0
	nameWeight   = 2.0
	backedWeight = 0.4
	headWeight   = 0.3
	orderWeight  = 0.2
	fitWeight    = 0.05
	// clearLikeness is the likeness from which a name vouches for a fit that could be chance.
	clearLikeness = 0.6
	// kindLikeness is what an everyday kind counts, such as Diesel under Engine. It vouches for nothing.
	kindLikeness = 0.45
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
		Likeness: l.likeness(f, g),
	}
	if l.isSample() {
		l.scoreInSample(&e, f, owner, l.Features[f].Kind == matrix.Flag)
		return e
	}
	e.Score = nameWeight*e.Likeness + orderWeight*l.closeness(f, g) + fitWeight*math.Log2(l.fit(e))
	switch {
	case twin:
		e.Score += twinWeight
	case e.Tightest:
		e.Score++
	}
	if l.backed[l.Graph.ClassOf[g]] {
		e.Score += backedWeight
	}
	if g == owner || l.topTwin(g) == g {
		e.Score += headWeight
	}
	if g < len(l.holds) && l.holds[g] > 0 && len(l.Graph.Of(g).Members) > 1 {
		e.Score -= headWeight
	}
	if !l.belongsUnder(g, owner) {
		e.Score += ruledOut
	}
	return e
}

// fit is the share of the candidate's rows that the child or the attribute fills.
func (l *Layout) fit(e Evidence) float64 {
	return float64(e.Fitting) / float64(l.Graph.Of(e.Feature).Count)
}

// likeness compares an entry of the name index with a feature. Any feature may repeat the root's name.
func (l *Layout) likeness(entry, g int) float64 {
	if g == root {
		return 0
	}
	likeness := l.index().Likeness(entry, g)
	if l.index().IsKindOf(entry, g) {
		return max(likeness, kindLikeness)
	}
	return likeness
}

// closeness is 1 if g's column is the one before f's, and falls with the distance; tables list a
// parent before its children.
func (l *Layout) closeness(f, g int) float64 {
	if g >= f || g == root || !l.isOrdered {
		return 0
	}
	return 1 / float64(f-g)
}

// looksOrdered reports whether the columns follow a tree: parents before their children, and nothing
// between two members of a group but the first one's own parts.
func (l *Layout) looksOrdered() bool {
	g, kept, broken := l.Graph, 0, 0
	count := func(inOrder bool) {
		if inOrder {
			kept++
		} else {
			broken++
		}
	}
	for _, class := range g.Classes {
		if len(class.Nearest) == 1 && class.Nearest[0] != relation.Core {
			count(g.Classes[class.Nearest[0]].Members[0] < class.Members[0])
		}
	}
	for _, claim := range l.claims {
		for _, c := range claim.classes {
			next := g.Classes[c].Members[0] + 1
			for next < len(l.Features) && g.Within(g.ClassOf[next], c) {
				next++
			}
			count(next < len(l.Features) && slices.Contains(claim.classes, g.ClassOf[next]))
		}
		// One member is the last.
		broken--
	}
	return 4*broken <= kept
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
		if !l.Graph.Implies(f, g) || l.twinBelow(g, f) {
			continue
		}
		e := l.weighParent(f, g)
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
