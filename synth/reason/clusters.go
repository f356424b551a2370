package reason

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// clusters parts a model's features. Those that are always present belong to none.
type clusters struct {
	core           []bool
	leaders, sizes []int
	met            []int
}

// meet notes a feature's cluster for the next merge.
func (c *clusters) meet(id afm.FeatureID) {
	if !c.core[id] {
		c.meetVariable(int(id))
	}
}

func (c *clusters) meetVariable(v int) {
	for ; c.leaders[v] != v; v = c.leaders[v] {
		c.leaders[v] = c.leaders[c.leaders[v]]
	}
	c.met = append(c.met, v)
}

// merge makes one of the clusters that were met, unless they are several and too large together.
func (c *clusters) merge(largest int) bool {
	slices.Sort(c.met)
	met, total := slices.Compact(c.met), 0
	c.met = c.met[:0]
	for _, leader := range met {
		total += c.sizes[leader]
	}
	if total > largest && len(met) > 1 {
		return false
	}
	for _, leader := range met {
		c.leaders[leader], c.sizes[met[0]] = met[0], total
	}
	return true
}

// loosened gives a model that has all of m's configurations, and that falls into independent parts
// of about that many variables. It lacks the constraints and the optional edges between the parts.
func loosened(m *afm.Model, size int) *afm.Model {
	index, variables := m.Index(), len(m.Features)+len(m.Attributes)
	c := clusters{core: index.Core, leaders: make([]int, variables), sizes: slices.Repeat([]int{1}, variables)}
	for v := range c.leaders {
		c.leaders[v] = v
	}
	meetAttribute := func(id afm.AttributeID) { c.meetVariable(len(m.Features) + int(id)) }
	for id, attribute := range m.Attributes {
		meetAttribute(afm.AttributeID(id))
		c.meet(attribute.Feature)
		c.merge(variables)
	}
	for _, group := range m.Groups {
		c.meet(group.Parent)
		for _, member := range group.Members {
			c.meet(member)
		}
		c.merge(variables)
	}
	loose := m.Diagram()
	loose.Features, loose.Constraints = slices.Clone(m.Features), nil
	for _, id := range slices.Backward(index.Preorder[1:]) {
		c.meet(id)
		c.meet(m.Features[id].Parent)
		if m.Features[id].Mandatory {
			c.merge(variables)
		} else if !c.merge(size) {
			loose.Features[id].Parent = afm.Root
		}
	}
	for _, constraint := range m.Constraints {
		if afm.Variables(constraint.Expr, c.meet, meetAttribute); c.merge(size) {
			loose.Constraints = append(loose.Constraints, constraint)
		}
	}
	return loose
}
