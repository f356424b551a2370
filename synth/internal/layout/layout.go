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

// Options tunes Build.
type Options struct {
	OrGroups bool
	// Listing says that the rows are all that a product line allows, whatever they look like.
	Listing bool
	// Sampled, if not nil, may say of rows that look like a listing that they are not one.
	Sampled func() bool
	// Lean, if not nil, makes the layout lean.
	Lean *Lean
	// Selected, if not nil, gives what a lean layout could say. A maximal one of a sample takes its hints from that.
	Selected func() *Lean
}

// Layout is a tree with places and groups.
type Layout struct {
	Options
	Matrix *matrix.Matrix
	// Graph has what may be stated, and legal all that is true. They differ only in a lean layout.
	Graph, legal *relation.Graph
	// Features starts with the matrix's. The added, abstract ones follow in order of their names.
	Features []Feature
	// Places is indexed as the matrix's attributes are.
	Places []Place
	// Groups are in order of their first members.
	Groups      []Group
	Diagnostics []problem.Diagnostic
	// Maximal is false if an or group was left out on request.
	Maximal bool
	// IsSample tells a few products out of many possible ones from a listing of all.
	IsSample func() bool

	claims []claim
	// holds counts the groups claimed for each feature, and sureChildren is indexed by class.
	holds, sureChildren []int
	order               columnOrder
	// These are costly, and tables without implications never need them.
	index   func() *names.Index
	evident func() *relation.Graph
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
	Evidence            afm.Evidence
}

// Kind names the group's bounds.
func (g Group) Kind() afm.GroupKind { return g.Bounded().Kind() }

// Bounded gives the group as a model has it.
func (g Group) Bounded() afm.Group {
	group := afm.Group{Parent: afm.FeatureID(g.Parent), Members: make([]afm.FeatureID, len(g.Members)), Max: len(g.Members), Evidence: g.Evidence}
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
func Build(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (*Layout, error) {
	if k == nil {
		k = &knowledge.Knowledge{}
	}
	k, err := declareGathered(ctx, m, k, options)
	if err != nil {
		return nil, err
	}
	l, err := arrange(ctx, m, k, options)
	if err != nil {
		return nil, err
	}
	return l, l.findGroups(ctx)
}

// start relates the features, and fixes what the knowledge decides.
func start(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (*Layout, error) {
	l := &Layout{Options: options, Matrix: m, Features: make([]Feature, len(m.Features)), Places: make([]Place, len(m.Attributes))}
	for f, feature := range m.Features {
		l.Features[f] = Feature{Feature: feature, Parent: none}
	}
	for a := range l.Places {
		l.Places[a].Feature = none
	}
	l.index, l.IsSample, l.evident = sync.OnceValue(l.indexNames), sync.OnceValue(l.looksSampled), sync.OnceValue(l.findEvident)
	return l, l.obey(ctx, k)
}

// arrange settles the tree and the places.
func arrange(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (*Layout, error) {
	l, err := start(ctx, m, k, options)
	if err != nil {
		return nil, err
	}
	if l.legal = l.Graph; l.Lean != nil {
		l.restrict()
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
	l.renameAdded(k)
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

// Shown gives the nearest feature, from f up, that the table has.
func (l *Layout) Shown(f int) int {
	for l.Added(f) {
		f = l.Features[f].Parent
	}
	return f
}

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
			Evidence:  afm.Evidence{Basis: feature.Source.basis()},
		}
	}
	for _, group := range l.Groups {
		model.Groups = append(model.Groups, group.Bounded())
	}
	model.Attributes = make([]afm.Attribute, len(l.Places))
	for a, attribute := range l.Matrix.Attributes {
		model.Attributes[a] = afm.Attribute{Name: attribute.Name, Feature: afm.FeatureID(l.Places[a].Feature), Domain: attribute.Domain}
	}
	return model
}
