package layout

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// obedience applies knowledge to a layout, or says why the table does not allow it.
type obedience struct {
	*Layout
	k     *knowledge.Knowledge
	named map[string]int
}

// obey relates the features, those that the knowledge adds among them, and fixes what it decides.
func (l *Layout) obey(ctx context.Context, k *knowledge.Knowledge) error {
	o := obedience{Layout: l, k: k}
	if len(k.Parents)+len(k.Groups)+len(k.Columns) > 0 {
		o.named = featuresByName(l.Matrix)
	}
	o.addDeclared()
	if err := o.linkParents(); err != nil {
		return err
	}
	rows := make([]matrix.RowSet, len(l.Features))
	for f := range l.Features {
		rows[f] = o.rowsOf(f)
	}
	var err error
	if l.Graph, err = relation.New(ctx, rows); err != nil {
		return err
	}
	for f, feature := range l.Features {
		if feature.Parent != none && !l.Graph.Implies(f, feature.Parent) {
			return o.refuseParent(f, feature.Parent, k.ParentPlace(feature.Name))
		}
	}
	if err := o.fixPlaces(); err != nil {
		return err
	}
	return o.claimGroups()
}

func featuresByName(m *matrix.Matrix) map[string]int {
	named := make(map[string]int, len(m.Features))
	for f, feature := range m.Features {
		named[feature.Name] = f
	}
	return named
}

// rowsOf gives a declared feature its parent's rows.
func (o obedience) rowsOf(f int) matrix.RowSet {
	if o.Features[f].Rows == nil {
		o.Features[f].Rows = o.rowsOf(o.Features[f].Parent)
	}
	return o.Features[f].Rows
}

func (o obedience) linkParents() error {
	for _, name := range slices.Sorted(maps.Keys(o.k.Parents)) {
		place := o.k.ParentPlace(name)
		if o.skipsDropped(name, place) {
			continue
		}
		child, err := o.find(name, place)
		if err != nil {
			return err
		}
		parent, err := o.find(o.k.Parents[name], place)
		if err != nil {
			return o.withLegal(err, "parents", o.Features[child].Rows, child)
		}
		if child == root {
			return problem.New(place, "%q is the root, so it cannot have a parent", name).Mend("Remove this entry, or name another `root`.")
		}
		o.Features[child].Parent, o.Features[child].Source = parent, FromKnowledge
	}
	return o.refuseCycles()
}

func (o obedience) refuseCycles() error {
	reachedFrom := make([]int, len(o.Features))
	for start := 1; start < len(o.Features); start++ {
		at := start
		for at > root && reachedFrom[at] == 0 {
			reachedFrom[at] = start
			at = o.Features[at].Parent
		}
		if at <= root || reachedFrom[at] != start {
			continue
		}
		cycle := fmt.Sprintf("%q", o.Features[at].Name)
		for f := o.Features[at].Parent; ; f = o.Features[f].Parent {
			if cycle += fmt.Sprintf(" under %q", o.Features[f].Name); f == at {
				break
			}
		}
		return problem.New(o.k.ParentPlace(o.Features[at].Name), "the parents form a cycle: %s", cycle).
			Mend("Give one of them a parent outside the cycle, such as %q, or leave its entry out.", o.Features[root].Name)
	}
	return nil
}

func (o obedience) fixPlaces() error {
	for a, attribute := range o.Matrix.Attributes {
		name := o.k.Columns[attribute.Name].Place
		if name == "" {
			continue
		}
		at := o.k.ColumnPlace(attribute.Name, "place")
		f, err := o.find(name, at)
		if err != nil {
			return o.withLegal(err, "places", o.Valued(a), none)
		}
		if row := o.firstOutside(o.Valued(a), o.Features[f].Rows); row >= 0 {
			return o.refusePlace(a, f, row, at)
		}
		o.Places[a] = Place{Feature: f, Source: FromKnowledge}
	}
	return nil
}

func (o obedience) claimGroups() error {
	groupOf := make(map[int]int)
	for i, group := range o.k.Groups {
		place := o.k.GroupPlace(i)
		var members []int
		for _, name := range group {
			f, err := o.find(name, place)
			if err != nil {
				return err
			}
			if earlier, taken := groupOf[f]; taken {
				return problem.New(place, "%q is already in the group %s", name, Quoted(o.k.Groups[earlier])).
					Mend("Groups share no member: name it once.")
			}
			groupOf[f] = i
			members = append(members, f)
		}
		if err := o.claimGroup(members, place); err != nil {
			return err
		}
	}
	return nil
}

func (o obedience) claimGroup(members []int, place problem.Place) error {
	if len(members) < 2 {
		return problem.New(place, "a group needs two or more features").Mend("Add members, or remove the group.")
	}
	parent, err := o.givenParent(members, place)
	if err != nil {
		return err
	}
	claim := claim{members: members, source: FromKnowledge}
	for _, f := range members {
		claim.classes = append(claim.classes, o.Graph.ClassOf[f])
	}
	if parent == none {
		claim.whole = o.commonClass(claim)
		parent = o.Graph.Classes[claim.whole].Members[0]
	} else {
		claim.whole = o.Graph.ClassOf[parent]
		for _, f := range members {
			if feature := &o.Features[f]; feature.Parent == none {
				feature.Parent, feature.Source = parent, FromKnowledge
				if feature.Kind == matrix.Option && feature.Owner == parent {
					feature.Source = FromTable
				}
			}
		}
	}
	o.claims = append(o.claims, claim)
	return o.checkGroup(members, parent, place)
}

// givenParent is the parent that the knowledge gives a member, or the column that all are values of.
func (o obedience) givenParent(members []int, place problem.Place) (int, error) {
	parent, witness := none, none
	for _, f := range members {
		switch own := o.Features[f].Parent; {
		case own == none || own == parent:
		case parent == none:
			parent, witness = own, f
		default:
			return none, problem.New(place, "a group's members must be siblings, but %q is put under %q and %q under %q",
				o.Features[witness].Name, o.Features[parent].Name, o.Features[f].Name, o.Features[own].Name).
				Mend("Give them one parent under `parents`, or leave them out there.")
		}
	}
	if owner := o.Features[members[0]].Owner; parent == none && len(o.valuesOf(owner, members)) == len(members) {
		parent = owner
	}
	return parent, nil
}

// commonClass is the tightest class above all members. A sample's mutex group stays at the top,
// since whatever holds its members may do so by chance.
func (o obedience) commonClass(claim claim) int {
	for whole := slices.Min(claim.classes) - 1; whole > relation.Core; whole-- {
		if slices.ContainsFunc(claim.classes, func(c int) bool { return !o.Graph.Within(c, whole) }) {
			continue
		}
		if covering, _ := o.Graph.Bounds(whole, claim.members); covering || !o.IsSample() {
			return whole
		}
	}
	return relation.Core
}
