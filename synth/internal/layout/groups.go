package layout

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// findGroups keeps the claimed groups and those of the columns' values, and then searches each parent's
// other children until no group can be added. The rows decide each group's kind, so none can be made xor.
func (l *Layout) findGroups(ctx context.Context) error {
	l.Maximal = true
	s := grouping{Layout: l, grouped: make([]bool, len(l.Features)), budget: totalBudget}
	for _, claim := range l.claims {
		s.offer(claim.members, claim.source)
	}
	var unfinished []int
	for parent, children := range l.Children() {
		if len(children) < 2 {
			continue
		}
		values := l.valuesOf(parent, children)
		if loose := s.loose(values); len(loose) > 1 && len(loose) == len(values) {
			s.offer(loose, FromTable)
		} else if len(loose) > 1 && l.Lean == nil {
			s.offer(loose, FromEvidence)
		}
		if l.Lean != nil {
			continue
		}
		finished, err := s.search(ctx, parent, s.loose(children))
		if err != nil {
			return err
		}
		if !finished {
			unfinished = append(unfinished, parent)
		}
	}
	slices.SortFunc(l.Groups, func(a, b Group) int { return a.Members[0] - b.Members[0] })
	if len(unfinished) > 0 {
		l.Diagnostics = append(l.Diagnostics, problem.Warn("group-budget", problem.Place{}, "the search for xor groups under %s stopped at its budget; the model is still exact, "+
			"and no group can be added to it (name a group under `groups` in a knowledge file to get it)", Quoted(l.Names(unfinished))))
	}
	if !l.Maximal {
		l.Diagnostics = append(l.Diagnostics, problem.Warn("or-groups-left-out", problem.Place{}, "or groups were left out on request, so the diagram is not maximal"))
	}
	return nil
}

// valuesOf picks the features that are values of owner's column.
func (l *Layout) valuesOf(owner int, features []int) []int {
	var values []int
	for _, f := range features {
		if l.Features[f].Kind == matrix.Option && l.Features[f].Owner == owner {
			values = append(values, f)
		}
	}
	return values
}

type grouping struct {
	*Layout
	grouped []bool
	budget  relation.Budget
}

// loose keeps the features that could still join a group.
func (s *grouping) loose(features []int) []int {
	return slices.DeleteFunc(slices.Clone(features), func(f int) bool {
		return s.grouped[f] || s.Graph.ClassOf[f] == s.Graph.ClassOf[s.Shown(s.Features[f].Parent)]
	})
}

// describe gives siblings the bounds that the rows allow.
func (l *Layout) describe(parent int, members []int, source Source) Group {
	group := Group{Parent: parent, Members: slices.Sorted(slices.Values(members)), Source: source}
	group.Covering, group.Exclusive = l.Graph.Bounds(l.Graph.ClassOf[group.Parent], members)
	return group
}

// offer makes siblings a group if they are one.
func (s *grouping) offer(members []int, source Source) {
	group := s.describe(s.Features[members[0]].Parent, members, source)
	if s.Lean != nil && source != FromTable {
		group = s.loosen(group)
	}
	group.Evidence.Basis = cmp.Or(group.Evidence.Basis, source.basis())
	if group.Exclusive || group.Covering && (s.OrGroups || source == FromKnowledge) {
		s.keep(group)
	}
}

func (s *grouping) keep(group Group) {
	s.Groups = append(s.Groups, group)
	for _, f := range group.Members {
		s.grouped[f] = true
	}
}

// search groups siblings: xor first, as it says the most, then or, then mutex.
func (s *grouping) search(ctx context.Context, parent int, siblings []int) (finished bool, err error) {
	if len(siblings) < 2 {
		return true, nil
	}
	g, whole := s.Graph, s.Graph.ClassOf[parent]
	pool := newPool(g, siblings)
	for ctx.Err() == nil {
		var rivals [][]int
		if rivals, finished = s.partitions(whole, pool.classes, &s.budget); rivals == nil {
			break
		}
		s.keep(Group{Parent: parent, Members: pool.take(s.mostCoherent(whole, rivals)), Covering: true, Exclusive: true})
	}
	for s.OrGroups && ctx.Err() == nil {
		cover := g.Cover(whole, pool.classes)
		if cover == nil {
			break
		}
		s.keep(s.describe(parent, pool.take(cover), FromEvidence))
	}
	for seed := range slices.Clone(pool.classes).All() {
		for pool.classes.Has(seed) && ctx.Err() == nil {
			clique := g.Clique(seed, pool.classes)
			if clique == nil {
				break
			}
			s.keep(s.describe(parent, pool.take(clique), FromEvidence))
		}
	}
	if !s.OrGroups && g.Cover(whole, pool.classes) != nil {
		s.Maximal = false
	}
	return finished, ctx.Err()
}

// pool holds siblings by class, since twins among them can serve in different groups.
type pool struct {
	classes  relation.Set
	features map[int][]int
}

func newPool(g *relation.Graph, siblings []int) pool {
	p := pool{classes: g.NewSet(), features: make(map[int][]int, len(siblings))}
	for i, f := range siblings {
		c := g.ClassOf[f]
		if p.classes.Has(c) {
			p.features[c] = append(p.features[c], f)
		} else {
			p.features[c] = siblings[i : i+1 : i+1]
		}
		p.classes.Add(c)
	}
	return p
}

// take removes one feature of each class, and returns them in order.
func (p pool) take(classes []int) []int {
	members := make([]int, len(classes))
	for i, c := range classes {
		members[i], p.features[c] = p.features[c][0], p.features[c][1:]
		if len(p.features[c]) == 0 {
			relation.Remove(p.classes, c)
		}
	}
	slices.Sort(members)
	return members
}

// Rivals lists other groups that the same siblings allow. Each shares a member with the given one,
// and none with a group that the knowledge or the table gives.
func (l *Layout) Rivals(group Group, siblings []int) []Group {
	if l.Lean != nil {
		legal := *l
		legal.Graph, group.Parent = l.legal, l.Shown(group.Parent)
		l, siblings = &legal, slices.DeleteFunc(slices.Clone(siblings), l.Added)
	}
	s := grouping{Layout: l, grouped: make([]bool, len(l.Features))}
	for _, other := range l.Groups {
		for _, f := range other.Members {
			s.grouped[f] = other.Source != FromEvidence && other.Members[0] != group.Members[0]
		}
	}
	return l.groupsAround(group.Parent, group.Members, s.loose(siblings))
}

// groupsAround finds some groups of candidates that overlap members without being them, xor groups first.
func (l *Layout) groupsAround(parent int, members, candidates []int) []Group {
	whole, budget := l.Graph.ClassOf[parent], searchBudget/8
	pool := newPool(l.Graph, candidates)
	found, _ := l.partitions(whole, pool.classes, &budget)
	outsiders := slices.Clone(pool.classes)
	for _, f := range members {
		relation.Remove(outsiders, l.Graph.ClassOf[f])
	}
	for _, f := range first(members, rivalsCompared) {
		without := slices.Clone(pool.classes)
		relation.Remove(without, l.Graph.ClassOf[f])
		found = append(found, l.Graph.Cover(whole, without), l.Graph.Clique(l.Graph.ClassOf[f], pool.classes), l.Graph.Clique(l.Graph.ClassOf[f], outsiders))
	}
	for _, f := range members {
		pool.features[l.Graph.ClassOf[f]] = []int{f}
	}
	groups := []Group{l.describe(parent, members, FromEvidence)}
	for _, classes := range append(found, l.Graph.Cover(whole, pool.classes)) {
		features := make([]int, len(classes))
		for i, c := range classes {
			features[i] = pool.features[c][0]
		}
		group := l.describe(parent, features, FromEvidence)
		overlaps := slices.ContainsFunc(features, func(f int) bool { return slices.Contains(members, f) })
		if overlaps && !slices.ContainsFunc(groups, func(other Group) bool { return slices.Equal(other.Members, group.Members) }) {
			groups = append(groups, group)
		}
	}
	return groups[1:]
}
