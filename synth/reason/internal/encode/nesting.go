package encode

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// shape is a model's tree with nested groups seen as one. A large group that a format has to write
// as a tree of small ones is then as quick to reason about as the flat one.
type shape struct {
	*afm.Index
	// folded marks the members that only gather their children, and are present when one of those is.
	folded []bool
	// parents gives each feature's nearest ancestor that is not folded.
	parents []afm.FeatureID
	groups  []afm.Group
}

func shapeOf(m *afm.Model) *shape {
	s := &shape{Index: m.Index(), folded: make([]bool, len(m.Features)), parents: make([]afm.FeatureID, len(m.Features))}
	for id := range m.Features {
		if outer, inner := s.GroupOf[id], s.Groups[id]; outer >= 0 && len(inner) == 1 && len(s.Attributes[id]) == 0 {
			group := m.Groups[inner[0]]
			s.folded[id] = len(group.Members) == len(s.Children[id]) && nests(group, m.Groups[outer])
		}
	}
	if slices.Contains(s.folded, true) {
		unfold := func(id afm.FeatureID) { s.folded[id] = false }
		for _, constraint := range m.Constraints {
			afm.Variables(constraint.Expr, unfold, func(afm.AttributeID) {})
		}
		for _, formula := range m.Phi {
			afm.Variables(formula, unfold, func(afm.AttributeID) {})
		}
	}
	for _, id := range s.Preorder[1:] {
		if s.parents[id] = m.Features[id].Parent; s.folded[s.parents[id]] {
			s.parents[id] = s.parents[s.parents[id]]
		}
	}
	for _, group := range m.Groups {
		if s.folded[group.Parent] {
			continue
		}
		members := s.unfolded(nil, group.Members)
		if group.Max > 1 && group.Max >= len(group.Members) {
			group.Max = len(members)
		}
		group.Members = members
		s.groups = append(s.groups, group)
	}
	return s
}

// nests reports whether the inner group's members may stand in the outer one in place of their parent.
func nests(inner, outer afm.Group) bool {
	unbounded := func(g afm.Group) bool { return g.Max > 1 && g.Max >= len(g.Members) }
	return inner.Min == 1 && outer.Min <= 1 && (inner.Max == 1 && outer.Max == 1 || unbounded(inner) && unbounded(outer))
}

func (s *shape) unfolded(to, members []afm.FeatureID) []afm.FeatureID {
	for _, member := range members {
		if s.folded[member] {
			to = s.unfolded(to, s.Children[member])
		} else {
			to = append(to, member)
		}
	}
	return to
}
