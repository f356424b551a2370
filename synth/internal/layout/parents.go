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
// each class from the largest down, so that a feature only ever joins a part that is already rooted.
func (l *Layout) chooseParents(ctx context.Context) error {
	l.keepUnderOwners()
	if err := l.claimGroups(ctx); err != nil {
		return err
	}
	l.markBacked()
	l.isOrdered = l.looksOrdered()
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
			candidates = l.parentCandidates(f, candidates[:0])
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

// markBacked notes the classes that are sure to have children. Between two equally tight parents, the
// one that has other children is likelier: the feature that a rule requires is most often a leaf.
func (l *Layout) markBacked() {
	l.backed = make([]bool, len(l.Graph.Classes))
	for c, class := range l.Graph.Classes {
		if len(class.Nearest) == 1 {
			l.backed[class.Nearest[0]] = true
		}
		if len(class.Members) > 1 {
			l.backed[c] = true
		}
	}
}

// parentCandidates lists legal parents worth weighing. None of them can close a cycle.
func (l *Layout) parentCandidates(f int, list []int) []int {
	class := l.Graph.Of(f)
	usable := func(g int) bool {
		if l.Graph.ClassOf[g] != l.Graph.ClassOf[f] {
			return l.Graph.Implies(f, g)
		}
		top := l.topTwin(g)
		return top == root || l.Features[top].Parent != none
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
	return list
}

// namesakes lists usable features that may be named like an entry of the index. Where features are few
// it takes them all, as abbreviations and words run together share no word with their source.
func (l *Layout) namesakes(entry int, usable func(int) bool) []int {
	var found []int
	if len(l.Features) <= 4*shortlist {
		for g := range l.Features {
			if g != entry && usable(g) && l.likeness(entry, g) > 0 {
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

// attachOrder puts a class's head first, and then the twins with the most general names.
func (l *Layout) attachOrder(c, head int) []int {
	members := l.Graph.Classes[c].Members
	if len(members) == 1 {
		return members
	}
	rank := func(f int) int {
		switch {
		case f == head:
			return -1
		case l.holds[f] > 0:
			return len(l.Features[f].Name) + 1<<20
		}
		return len(l.Features[f].Name)
	}
	return slices.SortedStableFunc(slices.Values(members), func(a, b int) int { return cmp.Compare(rank(a), rank(b)) })
}
