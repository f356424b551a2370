// Package layout arranges a matrix's features and attributes as a diagram without rules:
// the tree, the attributes' places and the groups. docs/heuristics.md gives the reasoning.
package layout

import (
	"context"
	"sync"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/names"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const (
	root = 0
	// none stands for a parent or a place that is not chosen yet, and for the root's parent.
	none = -1
)

// Source says who decided a part of the layout.
type Source uint8

// The sources.
const (
	FromEvidence Source = iota
	FromKnowledge
	FromTable // the values of a column, or the columns below a header
	FromGathering
)

// Layout is a tree with places and groups.
type Layout struct {
	Matrix *matrix.Matrix
	Graph  *relation.Graph
	// Features starts with the matrix's. The added, abstract ones follow in order of their names.
	Features []Feature
	// Places is indexed as the matrix's attributes are.
	Places []Place
	// Groups are in order of their first members.
	Groups      []Group
	Diagnostics []problem.Diagnostic
	// Maximal is false if an or group was left out on request.
	Maximal bool

	claims []claim
	// holds counts the groups claimed for each feature, and sureChildren is indexed by class.
	holds, sureChildren []int
	order               columnOrder
	// These are costly, and tables without implications never need them.
	index     func() *names.Index
	isSample  func() bool
	notedRows func() map[int]matrix.RowSet
}

// Feature is a node of the tree.
type Feature struct {
	matrix.Feature
	Parent int
	Source Source
}

// Place is where an attribute sits.
type Place struct {
	Feature int
	Source  Source
}

// Group is siblings that cover their parent's rows (or), share no row (mutex), or both (xor).
type Group struct {
	Parent              int
	Members             []int
	Covering, Exclusive bool
	Source              Source
}

// Kind names the group's bounds.
func (g Group) Kind() afm.GroupKind { return g.bounded().Kind() }

func (g Group) bounded() afm.Group {
	group := afm.Group{Parent: afm.FeatureID(g.Parent), Members: make([]afm.FeatureID, len(g.Members)), Max: len(g.Members)}
	for i, member := range g.Members {
		group.Members[i] = afm.FeatureID(member)
	}
	if g.Covering {
		group.Min = 1
	}
	if g.Exclusive {
		group.Max = 1
	}
	return group
}

// Build lays a matrix out. Knowledge that the matrix contradicts gives a *problem.Error.
func Build(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, orGroups bool) (*Layout, error) {
	if k == nil {
		k = &knowledge.Knowledge{}
	}
	k, err := declareGathered(ctx, m, k)
	if err != nil {
		return nil, err
	}
	l, err := arrange(ctx, m, k)
	if err != nil {
		return nil, err
	}
	return l, l.findGroups(ctx, orGroups)
}

// arrange settles the tree and the places.
func arrange(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge) (*Layout, error) {
	l := &Layout{Matrix: m, Features: make([]Feature, len(m.Features)), Places: make([]Place, len(m.Attributes))}
	for f, feature := range m.Features {
		l.Features[f] = Feature{Feature: feature, Parent: none}
	}
	for a := range l.Places {
		l.Places[a].Feature = none
	}
	l.index, l.isSample, l.notedRows = sync.OnceValue(l.indexNames), sync.OnceValue(l.looksSampled), sync.OnceValue(l.findNotedRows)
	if err := l.obey(ctx, k); err != nil {
		return nil, err
	}
	if err := l.chooseParents(ctx); err != nil {
		return nil, err
	}
	if err := l.choosePlaces(ctx); err != nil {
		return nil, err
	}
	if k.Gather == nil || *k.Gather {
		l.gather()
	}
	return l, nil
}

// indexNames indexes the features' names, and after them the attributes'.
func (l *Layout) indexNames() *names.Index {
	texts := make([]string, 0, len(l.Features)+len(l.Places))
	for _, feature := range l.Features {
		texts = append(texts, feature.Name)
	}
	for _, attribute := range l.Matrix.Attributes {
		texts = append(texts, attribute.Name)
	}
	return names.NewIndex(texts)
}

// Mandatory reports whether a feature has all of its parent's rows.
func (l *Layout) Mandatory(f int) bool {
	return f != root && l.Graph.ClassOf[f] == l.Graph.ClassOf[l.Features[f].Parent]
}

// Added reports whether a feature stands for nothing in the table.
func (l *Layout) Added(f int) bool { return f >= len(l.Matrix.Features) }

// Names gives the features' names.
func (l *Layout) Names(features []int) []string {
	texts := make([]string, len(features))
	for i, f := range features {
		texts[i] = l.Features[f].Name
	}
	return texts
}

// Children lists each feature's children.
func (l *Layout) Children() [][]int {
	children := make([][]int, len(l.Features))
	for f := 1; f < len(l.Features); f++ {
		parent := l.Features[f].Parent
		children[parent] = append(children[parent], f)
	}
	return children
}

// Diagram gives the layout as a model without constraints.
func (l *Layout) Diagram() *afm.Model {
	model := &afm.Model{Features: make([]afm.Feature, len(l.Features))}
	for f, feature := range l.Features {
		model.Features[f] = afm.Feature{
			Name:      feature.Name,
			Parent:    afm.FeatureID(feature.Parent),
			Mandatory: l.Mandatory(f),
			Abstract:  feature.Kind == matrix.Header,
		}
	}
	for _, group := range l.Groups {
		bounded := group.bounded()
		if l.MayBeChance(group) {
			bounded.Evidence.Basis = afm.BasisChance
		}
		model.Groups = append(model.Groups, bounded)
	}
	model.Attributes = make([]afm.Attribute, len(l.Places))
	for a, attribute := range l.Matrix.Attributes {
		model.Attributes[a] = afm.Attribute{Name: attribute.Name, Feature: afm.FeatureID(l.Places[a].Feature), Domain: attribute.Domain}
	}
	return model
}
