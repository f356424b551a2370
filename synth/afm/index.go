package afm

import "slices"

// Index answers questions about a model's shape. It is out of date once the model changes.
type Index struct {
	// Children, Groups and Attributes are indexed by FeatureID. Children includes group members,
	// and Groups holds indexes into Model.Groups.
	Children   [][]FeatureID
	Groups     [][]int
	Attributes [][]AttributeID
	// GroupOf is, by FeatureID, the index of the group that the feature belongs to, or -1.
	GroupOf []int
	// Preorder lists the features depth first, each parent before its children.
	Preorder []FeatureID
	// Core marks the features that a chain of mandatory edges ties to the root.
	Core []bool

	FeatureNamed   map[string]FeatureID
	AttributeNamed map[string]AttributeID
}

// Index builds the model's index.
func (m *Model) Index() *Index {
	n := len(m.Features)
	x := &Index{
		Children:       make([][]FeatureID, n),
		Groups:         make([][]int, n),
		Attributes:     make([][]AttributeID, n),
		GroupOf:        make([]int, n),
		Preorder:       make([]FeatureID, 0, n),
		Core:           make([]bool, n),
		FeatureNamed:   make(map[string]FeatureID, n),
		AttributeNamed: make(map[string]AttributeID, len(m.Attributes)),
	}
	for id, feature := range m.Features {
		x.GroupOf[id] = -1
		x.FeatureNamed[feature.Name] = FeatureID(id)
		if FeatureID(id) != Root {
			x.Children[feature.Parent] = append(x.Children[feature.Parent], FeatureID(id))
		}
	}
	for g, group := range m.Groups {
		x.Groups[group.Parent] = append(x.Groups[group.Parent], g)
		for _, member := range group.Members {
			x.GroupOf[member] = g
		}
	}
	for id, attribute := range m.Attributes {
		x.AttributeNamed[attribute.Name] = AttributeID(id)
		x.Attributes[attribute.Feature] = append(x.Attributes[attribute.Feature], AttributeID(id))
	}
	for pending := []FeatureID{Root}; len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		x.Preorder = append(x.Preorder, id)
		x.Core[id] = id == Root || m.Features[id].Mandatory && x.Core[m.Features[id].Parent]
		for _, child := range slices.Backward(x.Children[id]) {
			pending = append(pending, child)
		}
	}
	return x
}
