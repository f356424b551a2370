package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// shortlist bounds how many candidates of each sort are weighed, which keeps dense tables linear.
const shortlist = 48

// chooseParents completes the tree: groups first, as they bind several features at once, and then
// each class from the largest down.
func (l *Layout) chooseParents(ctx context.Context) error {
	l.keepUnderOwners()
	if l.Lean == nil {
		if err := l.claimGroups(ctx); err != nil {
			return err
		}
	}
	l.countSureChildren()
	l.order = l.readColumnOrder()
	l.holds = make([]int, len(l.Features))
	heads := l.chooseHeads()
	if err := l.attachClaims(ctx, heads); err != nil {
		return err
	}
	var candidates []int
	for c := range l.Graph.Classes {
		for _, f := range l.attachOrder(c, heads[c]) {
			if err := ctx.Err(); err != nil {
				return err
			}
			if f == root || l.Features[f].Parent != none {
				continue
			}
			candidates = l.parentCandidates(f, heads[c], candidates[:0])
			l.Features[f].Parent = best(candidates, root, func(g int) float64 { return l.weighParent(f, g).Score })
		}
	}
	return nil
}

// keepUnderOwners leaves a column's values under the column, and a header under the one above it.
func (l *Layout) keepUnderOwners() {
	claimed := make([]bool, len(l.Features))
	for _, claim := range l.claims {
		for _, f := range claim.members {
			claimed[f] = true
		}
	}
	for f := 1; f < len(l.Features); f++ {
		feature := &l.Features[f]
		bound := feature.Kind == matrix.Option || feature.Kind == matrix.Header
		if bound && feature.Parent == none && !claimed[f] && l.topTwin(feature.Owner) != f {
			feature.Parent, feature.Source = feature.Owner, FromTable
		}
	}
}

// topTwin follows f's parents while they are its twins.
func (l *Layout) topTwin(f int) int {
	for l.Features[f].Parent != none && l.Mandatory(f) {
		f = l.Features[f].Parent
	}
	return f
}

// countSureChildren counts, for each class, the twins and the classes that can hang nowhere else.
func (l *Layout) countSureChildren() {
	l.sureChildren = make([]int, len(l.Graph.Classes))
	for c, class := range l.Graph.Classes {
		if len(class.Nearest) == 1 {
			l.sureChildren[class.Nearest[0]]++
		}
		l.sureChildren[c] += len(class.Members) - 1
	}
}

// isBacked reports whether g's class is sure to have a child other than f. That makes it a likelier
// parent, since the feature that a rule requires is most often a leaf.
func (l *Layout) isBacked(g, f int) bool {
	c, others := l.Graph.ClassOf[g], l.sureChildren[l.Graph.ClassOf[g]]
	if nearest := l.Graph.Of(f).Nearest; len(nearest) == 1 && nearest[0] == c {
		others--
	}
	return others > 0
}

// parentCandidates lists legal parents worth weighing. None of them can close a cycle.
func (l *Layout) parentCandidates(f, head int, list []int) []int {
	class := l.Graph.Of(f)
	usable := func(g int) bool {
		if l.Features[g].Kind == matrix.Header && !l.Added(g) && l.Features[f].Owner != g {
			return false // a heading holds only its own columns
		}
		if l.Graph.ClassOf[g] != l.Graph.ClassOf[f] {
			return l.Graph.Implies(f, g)
		}
		// A twin that has no parent yet must find one in the class, so the head cannot join it.
		top := l.topTwin(g)
		return top == root || l.Features[top].Parent != none || f != head && top != f && !l.IsSample() && l.affinity(f, g) > l.affinity(g, f)
	}
	add := func(features []int, limit int) {
		for _, g := range features[:min(len(features), limit)] {
			if usable(g) && !slices.Contains(list, g) {
				list = append(list, g)
			}
		}
	}
	add([]int{l.Features[f].Owner, root}, 2)
	if l.Graph.ClassOf[f] != relation.Core && len(class.Members) == 1 && class.Nearest[0] == relation.Core &&
		len(l.Graph.Classes[relation.Core].Members) == 1 {
		return list
	}
	add(class.Members, shortlist)
	limit := len(list) + shortlist
	for _, d := range class.Nearest {
		add(l.Graph.Classes[d].Members, max(0, limit-len(list)))
	}
	add(l.namesakes(f, usable), shortlist)
	add(l.enclosing(f), shortlist)
	return list
}

// namesakes lists usable features that may be named like an entry of the index. Where features are few
// it takes them all, as abbreviations and words run together share no word with their source.
func (l *Layout) namesakes(entry int, usable func(int) bool) []int {
	var found []int
	if len(l.Features) <= 4*shortlist {
		for g := range l.Features {
			if g != entry && usable(g) && l.affinity(entry, g) > 0 {
				found = append(found, g)
			}
		}
		return found
	}
	tried := 0
	for g := range l.index().Related(entry) {
		if g != entry && g < len(l.Features) && usable(g) {
			found = append(found, g)
		}
		if tried++; tried == 8*shortlist || len(found) == shortlist {
			break
		}
	}
	return found
}

// attachOrder puts a class's head first, and then the twins in their order, or else the shortest names first.
func (l *Layout) attachOrder(c, head int) []int {
	members := l.Graph.Classes[c].Members
	if len(members) == 1 {
		return members
	}
	rank := func(f int) int {
		switch {
		case f == head:
			return -1
		case l.order.nested:
			return f
		}
		return len(l.Features[f].Name)
	}
	return slices.SortedStableFunc(slices.Values(members), func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
}
