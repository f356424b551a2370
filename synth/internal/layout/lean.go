package layout

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Lean is all that a lean layout may say, beside what the table's shape and the knowledge do.
type Lean struct {
	// Edges are the implications that may become edges. One between twins makes them mandatory.
	Edges []relation.Edge
	// Groups become groups, but for those that the knowledge leaves no room for.
	Groups []Group
	// Kept are groups of an earlier model, whose bounds a group of the knowledge keeps where it can.
	Kept []Group
}

// restrict leaves in the graph only the implications that may be stated, and claims the groups.
func (l *Layout) restrict() {
	edges := slices.Concat(l.Lean.Edges, l.namedEdges())
	taken := make([]bool, len(l.Features))
	for f := 1; f < len(l.Features); f++ {
		edges = append(edges, relation.Edge{From: f, To: l.Features[f].Owner}, relation.Edge{From: f, To: max(root, l.Features[f].Parent)})
	}
	var parents []int
	for _, claim := range l.claims {
		parent := l.Features[claim.members[0]].Parent
		if parent == none {
			parent = l.Graph.Classes[claim.whole].Members[0]
		}
		parents = append(parents, parent)
		for _, f := range claim.members {
			edges, taken[f] = append(edges, relation.Edge{From: f, To: parent}), true
		}
	}
	l.Graph = l.Graph.Restrict(edges)
	for _, group := range l.Lean.Groups {
		if members := l.freeTwins(group, taken); members != nil {
			l.claims, parents = append(l.claims, claim{members: members}), append(parents, group.Parent)
		}
	}
	for i := range l.claims {
		claim := &l.claims[i]
		claim.whole, claim.classes = l.Graph.ClassOf[parents[i]], nil
		for _, f := range claim.members {
			claim.classes = append(claim.classes, l.Graph.ClassOf[f])
		}
		if claim.source == FromEvidence && !slices.ContainsFunc(claim.members, func(f int) bool { return l.Features[f].Parent != none }) {
			claim.members = nil // the heads of the classes, once they are chosen
		}
	}
}

// freeTwins gives a group's members as the tops of their twins, or nil if they cannot all stand under its parent.
func (l *Layout) freeTwins(group Group, taken []bool) (members []int) {
	parent := none
	for _, member := range group.Members {
		f := l.topTwin(member)
		for _, twin := range l.Graph.Of(member).Members {
			if taken[twin] || l.Features[twin].Kind == matrix.Option && !l.Graph.Implies(l.Features[twin].Owner, twin) {
				return nil
			}
			if l.Features[twin].Parent != none && !l.Mandatory(twin) {
				f = twin
			}
		}
		if own := l.Features[f].Parent; own != none {
			if l.Graph.ClassOf[own] != l.Graph.ClassOf[group.Parent] || parent != none && own != parent {
				return nil
			}
			parent = own
		}
		members = append(members, f)
	}
	return members
}

// namedEdges ties a column of values to a yes/no column that it is named after. Its blanks are no evidence
// by themselves, but "EPEAT Level" is blank wherever "EPEAT Qualified" says no.
func (l *Layout) namedEdges() (edges []relation.Edge) {
	for f, feature := range l.Matrix.Features {
		if feature.Kind != matrix.Choice && feature.Kind != matrix.Set || l.Graph.ClassOf[f] == relation.Core {
			continue
		}
		usable := func(g int) bool { return l.Graph.Implies(f, g) && l.vouchesFor(g, l.Graph.Of(f).Count) }
		for _, g := range l.namesakes(f, usable) {
			if l.index().Likeness(f, g) >= clearLikeness || l.index().SameTopic(f, g) {
				edges = append(edges, relation.Edge{From: f, To: g})
			}
		}
	}
	return edges
}

// vouchesFor reports whether g says no often enough for it to be a surprise that count filled cells all go with its yes.
func (l *Layout) vouchesFor(g, count int) bool {
	const fewestBits = 3
	return l.Features[g].Kind == matrix.Flag && surprise(count, l.Graph.Of(g).Count, l.answered(g)) >= fewestBits
}

// loosen takes from a group of a lean layout the bounds that only the rows' luck gives it.
func (l *Layout) loosen(group Group) Group {
	classes := func(g Group) (found []int) {
		for _, f := range g.Members {
			found = append(found, l.Graph.ClassOf[f])
		}
		slices.Sort(found)
		return found
	}
	own := classes(group)
	for _, stated := range slices.Concat(l.Lean.Kept, l.Lean.Groups) {
		covering, exclusive := group.Covering && stated.Covering, group.Exclusive && stated.Exclusive
		if len(stated.Members) == len(own) && slices.Equal(classes(stated), own) && (covering || exclusive) {
			group.Covering, group.Exclusive, group.Evidence = covering, exclusive, stated.Evidence
			break
		}
	}
	return group
}

// basis says who decided, where it was not the rows.
func (s Source) basis() afm.Basis {
	return [...]afm.Basis{FromKnowledge: afm.BasisGiven, FromTable: afm.BasisTable, FromGathering: ""}[s]
}
