package synth

import (
	"context"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/lean"
	"github.com/afmsynth/afmsynth/synth/internal/relation"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// plan is what is known of a matrix before its tree is, and so stays while a dialogue tries trees out.
type plan struct {
	given, sorted *matrix.Matrix
	options       Options
	// selection is costly, and a maximal diagram may not need it. It is empty once the context is done.
	selection func() *lean.Selection
	// listing is set once a table that is to be lean proves to list all of a product line. It then loses no statement.
	listing bool
	// sampled gives a maximal diagram a second opinion on a table that looks like a listing.
	sampled func() bool
}

func newPlan(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (*plan, error) {
	p := &plan{given: m, sorted: inCanonicalOrder(m), options: options}
	p.selection = sync.OnceValue(func() *lean.Selection {
		selection, err := lean.Select(ctx, withRepeats(p.sorted), lean.Options{
			Given: givenClauses(p.sorted, k, options.Keep), Revising: options.Keep != nil, OnlyRules: options.Diagram != afm.LeanDiagram,
		})
		if err != nil {
			return &lean.Selection{}
		}
		return selection
	})
	p.sampled = sync.OnceValue(func() bool {
		if len(m.Identifiers) == 0 {
			return hasMarksOfASample(m)
		}
		listing, _ := p.isListing(ctx) // the caller looks at the context
		return !listing
	})
	var err error
	if options.Diagram == afm.LeanDiagram {
		p.listing, err = p.isListing(ctx)
	}
	return p, err
}

func (p *plan) isLean() bool { return p.options.Diagram == afm.LeanDiagram && !p.listing }

// layOut settles the tree, the places and the groups.
func (p *plan) layOut(ctx context.Context, k *knowledge.Knowledge) (*layout.Layout, error) {
	if p.isLean() {
		return p.layOutLean(ctx, k)
	}
	return layout.Build(ctx, p.sorted, k, layout.Options{
		OrGroups: !p.options.NoOrGroups, Listing: p.listing, Sampled: p.sampled,
		Selected: sync.OnceValue(func() *layout.Lean { return p.selected(k) }),
	})
}

func (p *plan) layOutLean(ctx context.Context, k *knowledge.Knowledge) (*layout.Layout, error) {
	return layout.Build(ctx, p.sorted, k, layout.Options{OrGroups: !p.options.NoOrGroups, Lean: p.selected(k)})
}

// selected is what of the selection a tree can say.
func (p *plan) selected(k *knowledge.Knowledge) *layout.Lean {
	selection, struck := p.selection(), strikesIn(flatModel(p.sorted), p.sorted, k)
	selected := &layout.Lean{Kept: keptGroups(p.sorted, p.options.Keep)}
	for _, twins := range selection.Twins {
		for _, f := range twins.Members[1:] {
			if !struck.hasRule(afm.Iff{Left: afm.FeatureID(twins.Members[0]), Right: afm.FeatureID(f)}) {
				selected.Edges = append(selected.Edges, relation.Edge{From: f, To: twins.Members[0]})
			}
		}
	}
	for _, rule := range selection.Rules {
		if edge, isEdge := asEdge(rule.Expr); isEdge && !struck.hasRule(rule.Expr) {
			selected.Edges = append(selected.Edges, edge)
		}
	}
	for _, group := range selection.Groups {
		for _, f := range group.Members {
			selected.Edges = append(selected.Edges, relation.Edge{From: f, To: group.Parent})
		}
		if group.Exclusive || !p.options.NoOrGroups {
			selected.Groups = append(selected.Groups, asLayoutGroup(group))
		}
	}
	return selected
}

func asLayoutGroup(g lean.Group) layout.Group {
	return layout.Group{Parent: g.Parent, Members: slices.Clone(g.Members), Covering: g.Covering, Exclusive: g.Exclusive, Evidence: g.Evidence}
}

func asEdge(e afm.Expr) (relation.Edge, bool) {
	rule, _ := e.(afm.Implies)
	from, fromFeature := rule.If.(afm.FeatureID)
	to, toFeature := rule.Then.(afm.FeatureID)
	return relation.Edge{From: int(from), To: int(to)}, fromFeature && toFeature
}

// flatModel has a matrix's variables, all on the root. It gives formulas a scope before there is a tree.
func flatModel(m *matrix.Matrix) *afm.Model {
	flat := afm.New(m.Features[afm.Root].Name)
	for _, feature := range m.Features[1:] {
		flat.AddFeature(afm.Feature{Name: feature.Name})
	}
	for _, attribute := range m.Attributes {
		flat.AddAttribute(afm.Attribute{Name: attribute.Name, Domain: attribute.Domain})
	}
	return flat
}
