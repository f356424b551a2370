package revise

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// part is the model and the table over some of their variables.
type part struct {
	model *afm.Model
	table *matrix.Matrix
	// features and attributes give each variable its number in the whole.
	features   []afm.FeatureID
	attributes []afm.AttributeID
	// there restates a formula over the part, and back over the whole.
	there, back afm.Rewriter
	// has marks the whole's constraints that the part has. Their Line there is -1 less their number in the whole.
	has []bool
}

// part keeps the variables that are wanted, in the order of their ranks if rank is not nil. The parent of a wanted
// feature must be wanted. Other features are absent, and a constraint on another attribute is left out.
func (r *Revision) part(feature func(afm.FeatureID) bool, attribute func(afm.AttributeID) bool, rank func(afm.FeatureID) int) *part {
	model, table := *r.model, matrix.Matrix{Rows: r.table.Rows, RowOf: r.table.RowOf, Table: r.table.Table, Identifiers: r.table.Identifiers}
	model.Features, model.Groups, model.Attributes, model.Constraints = nil, nil, nil, nil
	p := &part{model: &model, table: &table, has: make([]bool, len(r.model.Constraints))}
	for id := range afm.FeatureID(len(r.model.Features)) {
		if feature(id) {
			p.features = append(p.features, id)
		}
	}
	if rank != nil {
		slices.SortStableFunc(p.features[1:], func(a, b afm.FeatureID) int { return cmp.Compare(rank(a), rank(b)) })
	}
	features := slices.Repeat([]afm.FeatureID{afm.NoFeature}, len(r.model.Features))
	for number, id := range p.features {
		features[id] = afm.FeatureID(number)
	}
	for number, id := range p.features {
		own, column := r.model.Features[id], r.table.Features[id]
		if id != afm.Root {
			own.Parent = features[own.Parent]
		}
		if column.Owner = int(features[column.Owner]); column.Owner < 0 || column.Owner >= number {
			column.Owner = 0
		}
		model.Features, table.Features = append(model.Features, own), append(table.Features, column)
	}
	attributes := slices.Repeat([]afm.AttributeID{-1}, len(r.model.Attributes))
	for i, own := range r.model.Attributes {
		if id, column := afm.AttributeID(i), r.table.Attributes[i]; attribute(id) {
			own.Feature, column.Owner = max(afm.Root, features[own.Feature]), max(0, int(features[column.Owner]))
			attributes[id], p.attributes = model.AddAttribute(own), append(p.attributes, id)
			table.Attributes = append(table.Attributes, column)
		}
	}
	for _, group := range r.model.Groups {
		members := group.Members
		group.Parent, group.Members = features[group.Parent], nil
		for _, member := range members {
			if features[member] != afm.NoFeature {
				group.Members = append(group.Members, features[member])
			}
		}
		if group.Max = min(group.Max, len(group.Members)); group.Parent != afm.NoFeature && len(group.Members) > 0 {
			model.Groups = append(model.Groups, group)
		}
	}
	p.there = renumber(features, attributes)
	for i, constraint := range r.model.Constraints {
		p.has[i] = true
		afm.Variables(constraint.Expr, func(afm.FeatureID) {}, func(id afm.AttributeID) { p.has[i] = p.has[i] && attributes[id] >= 0 })
		if p.has[i] {
			constraint.Expr, constraint.Line = p.there.Rewrite(constraint.Expr), -1-i
			model.Constraints = append(model.Constraints, constraint)
		}
	}
	model.Phi, p.back = p.there.RewriteAll(r.model.Phi), renumber(p.features, p.attributes)
	return p
}

func renumber(features []afm.FeatureID, attributes []afm.AttributeID) afm.Rewriter {
	return afm.Rewriter{
		Expr: func(e afm.Expr) afm.Expr {
			switch e := e.(type) {
			case afm.FeatureID:
				if features[e] == afm.NoFeature {
					return afm.Bool(false)
				}
				return features[e]
			case afm.Test:
				e.Attribute = attributes[e.Attribute]
				return e
			case afm.In:
				e.Attribute = attributes[e.Attribute]
				return e
			}
			return nil
		},
		Term: func(t afm.Term) afm.Term {
			if id, bare := t.(afm.AttributeID); bare {
				return attributes[id]
			}
			return nil
		},
	}
}

// sort parts the constraints that a synthesis of the part gave: the supports of those that it kept, by their
// numbers in the whole, and those that it added, restated over the whole.
func (p *part) sort(constraints []afm.Constraint) (kept map[int]int, added []afm.Constraint) {
	kept = map[int]int{}
	for _, constraint := range constraints {
		if constraint.Line < 0 {
			kept[-1-constraint.Line] = constraint.Support
		} else {
			constraint.Expr = p.back.Rewrite(constraint.Expr)
			added = append(added, constraint)
		}
	}
	return kept, added
}
