// Package diagram lays a feature model out and draws it, for the formats that are pictures.
package diagram

import (
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// Kind says what a Node stands for.
type Kind string

// The kinds of node.
const (
	Feature Kind = "feature"
	Group   Kind = "group"
	// Card lists attributes and constants of the feature that is its parent.
	Card Kind = "card"
)

// Mark is the dot at the end of the edge to a feature.
type Mark string

// The marks. The root and the members of groups have none.
const (
	Mandatory Mark = "mandatory"
	Optional  Mark = "optional"
)

// Node is a part of the picture. The members of a group hang on the group's node.
type Node struct {
	Kind     Kind
	Children []*Node
	// Lines are a feature's wrapped name, or the bounds of a group whose arc does not tell them.
	Lines []string
	// X and Y are the middle of the left side.
	X, Y, Width, Height float64

	ID      afm.FeatureID
	Feature afm.Feature
	Mark    Mark
	Group   afm.GroupKind
	Entries []Entry
}

// Entry is one line of a card.
type Entry struct {
	Name, Values string
	// Hint says in full what Name and Values may cut short.
	Hint string
	// Attribute is -1 for a constant.
	Attribute afm.AttributeID
}

const (
	nameSize, entrySize     = 13, 12
	lineHeight, entryHeight = 16, 18
	padding                 = 11
	widestName, widestEntry = 260, 250
	mostLines, mostEntries  = 3, 16
)

// Tree makes the nodes of a model, with their sizes but no places.
func Tree(model *afm.Model) *Node {
	return builder{model, model.Index()}.feature(afm.Root)
}

// Walk visits the node and all below it, parents first.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, child := range n.Children {
		child.Walk(visit)
	}
}

type builder struct {
	model *afm.Model
	index *afm.Index
}

func (b builder) feature(id afm.FeatureID) *Node {
	feature := b.model.Features[id]
	node := &Node{Kind: Feature, ID: id, Feature: feature, Lines: wrap(feature.Name, nameSize, widestName, mostLines)}
	node.Width = whole(widest(node.Lines, nameSize) + 2*padding + 2)
	node.Height = float64(len(node.Lines)*lineHeight + 10)
	switch {
	case feature.Mandatory && id != afm.Root:
		node.Mark = Mandatory
	case b.index.GroupOf[id] < 0 && id != afm.Root:
		node.Mark = Optional
	}
	groups := map[int]*Node{}
	for _, child := range b.index.Children[id] {
		holder := node
		if g := b.index.GroupOf[child]; g >= 0 {
			if groups[g] == nil {
				groups[g] = groupNode(b.model.Groups[g])
				node.Children = append(node.Children, groups[g])
			}
			holder = groups[g]
		}
		holder.Children = append(holder.Children, b.feature(child))
	}
	for entries := range slices.Chunk(b.entries(id), mostEntries) {
		node.Children = append(node.Children, cardNode(entries))
	}
	return node
}

func groupNode(group afm.Group) *Node {
	node := &Node{Kind: Group, Group: group.Kind(), Height: 2 * arcRadius}
	if node.Group == afm.MutexGroup || node.Group == afm.CardinalityGroup {
		node.Lines = []string{fmt.Sprintf("%d..%d", group.Min, group.Max)}
		node.Width = whole(widest(node.Lines, entrySize))
	}
	return node
}

func (b builder) entries(id afm.FeatureID) []Entry {
	var entries []Entry
	add := func(name, values, hint string, attribute afm.AttributeID) {
		entries = append(entries, Entry{shorten(name, widestEntry), shorten(values, widestEntry), name + ": " + hint, attribute})
	}
	for _, a := range b.index.Attributes[id] {
		attribute := b.model.Attributes[a]
		add(attribute.Name, describeDomain(attribute.Domain), explainDomain(attribute.Domain), a)
	}
	for _, constant := range b.model.Features[id].Constants {
		if !constant.Value.IsNone() {
			text := "= " + withUnit(constant.Value.String(), constant.Unit)
			add(constant.Name, text, "constant "+text, -1)
		}
	}
	return entries
}

func cardNode(entries []Entry) *Node {
	values := 0.0
	for _, entry := range entries {
		values = max(values, textWidth(entry.Values, entrySize))
	}
	return &Node{Kind: Card, Entries: entries, Width: whole(valuesOffset(entries) + values + padding), Height: float64(len(entries)*entryHeight + 8)}
}

// valuesOffset is where the second column of a card starts.
func valuesOffset(entries []Entry) float64 {
	names := 0.0
	for _, entry := range entries {
		names = max(names, textWidth(entry.Name, entrySize))
	}
	return whole(names + 2*padding)
}
