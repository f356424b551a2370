package revise

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// joinSiblings puts each new value of an old column where that column's other values stand, and into their group.
func (r *Revision) joinSiblings() {
	r.placed = make([]bool, len(r.model.Features))
	siblings := map[string][]afm.FeatureID{}
	for id, feature := range r.model.Features[:len(r.old.Features)] {
		if feature.Source.Value != "" {
			siblings[feature.Source.Column] = append(siblings[feature.Source.Column], afm.FeatureID(id))
		}
	}
	groupOf := r.old.Index().GroupOf
	for id := afm.FeatureID(len(r.old.Features)); int(id) < len(r.model.Features); id++ {
		feature := &r.model.Features[id]
		others := siblings[feature.Source.Column]
		if !feature.Source.Known() && !feature.Abstract {
			r.fillGap(id)
		}
		if feature.Source.Value == "" || others == nil {
			continue
		}
		// Where they stand in several places, nothing says which is meant.
		parent := r.model.Features[others[0]].Parent
		if slices.ContainsFunc(others, func(other afm.FeatureID) bool { return r.model.Features[other].Parent != parent }) {
			parent = cmp.Or(afm.FeatureID(r.table.Features[id].Owner), r.commonParent(others))
		}
		feature.Parent, r.placed[id] = r.climb(parent, r.rows(id)), true
		if at := slices.IndexFunc(others, func(other afm.FeatureID) bool {
			return groupOf[other] >= 0 && r.model.Features[other].Parent == feature.Parent
		}); at >= 0 {
			group := &r.model.Groups[groupOf[others[at]]]
			group.Members = append(slices.Clip(group.Members), id)
		}
	}
}

// fillGap puts a feature that has no column into a group, if just its products lack the member that the group demands.
func (r *Revision) fillGap(id afm.FeatureID) {
	for i, old := range r.old.Groups {
		gap := slices.Clone(r.rows(old.Parent))
		for _, member := range old.Members {
			gap.Subtract(r.rows(member))
		}
		if group := &r.model.Groups[i]; old.Min > 0 && !r.goneFeatures[old.Parent] && r.rows(id).SubsetOf(gap) && r.breaking(group.Formula()).Count() > 0 {
			r.model.Features[id].Parent, r.placed[id], group.Members = old.Parent, true, append(slices.Clip(group.Members), id)
			return
		}
	}
}

// groupValues makes a group of the values of a column that had too few for one.
func (r *Revision) groupValues() {
	index := r.model.Index()
	for parent, children := range index.Children {
		values := slices.DeleteFunc(slices.Clone(children), func(id afm.FeatureID) bool {
			return r.goneFeatures[id] || r.model.Features[id].Source.Value == "" || r.table.Features[id].Owner != parent
		})
		old := slices.DeleteFunc(slices.Clone(values), r.isNew)
		if len(values) < 2 || len(old) > 1 || slices.ContainsFunc(values, func(id afm.FeatureID) bool { return index.GroupOf[id] >= 0 || r.model.Features[id].Mandatory }) {
			continue
		}
		group := afm.Group{Parent: afm.FeatureID(parent), Members: values, Max: len(values)}
		least, most := r.bounds(group)
		if group.Min = min(least, 1); most == 1 && r.table.Features[parent].Kind == matrix.Choice {
			group.Max = 1
		}
		if group.Min > 0 || group.Max == 1 {
			r.model.Groups = append(r.model.Groups, group)
		}
	}
}

// place lets the synthesiser say where the new variables fit best in the tree as it stands, and which rules
// the rows give evidence for about them, or in place of a statement that went.
func (r *Revision) place(ctx context.Context, options Options) error {
	defer r.groupValues()
	wantsRules := options.Kind != afm.MaximalDiagram
	roomForRules := options.Afresh || len(r.loosened) > 0 || len(r.model.Features) > len(r.old.Features)
	isUnplaced := slices.Contains(r.placed[len(r.old.Features):], false) || len(r.model.Attributes) > len(r.old.Attributes)
	if !isUnplaced && (!wantsRules || !roomForRules) {
		return nil
	}
	// The synthesiser takes hints from the order of the columns.
	p := r.part(r.isLive, r.isBound, func(id afm.FeatureID) int {
		column := r.table.Features[id]
		if column.Kind == matrix.Option {
			return 2*column.Column + 1
		}
		return 2 * column.Column
	})
	keep := *p.model
	for _, group := range keep.Groups {
		keep.Constraints = append(slices.Clip(keep.Constraints), afm.Constraint{Expr: group.Formula(), Line: -1})
	}
	keep.Groups = nil
	result, err := synth.Synthesise(ctx, p.table, r.settled(p, options.Knowledge), synth.Options{Diagram: afm.LeanDiagram, Phi: synth.PhiNone, Keep: &keep})
	if err != nil {
		return err
	}
	r.adoptPlaces(p, result.Model, options.Knowledge)
	_, added := p.sort(slices.DeleteFunc(result.Model.Constraints, func(c afm.Constraint) (namesAdded bool) {
		afm.Variables(c.Expr, func(id afm.FeatureID) { namesAdded = namesAdded || int(id) >= len(p.features) }, func(afm.AttributeID) {})
		return namesAdded
	}))
	for _, constraint := range added {
		if wantsRules && (options.Afresh || r.concernsChange(constraint.Expr)) {
			constraint.Evidence.Basis = cmp.Or(constraint.Evidence.Basis, afm.BasisMade)
			r.model.Constraints = append(r.model.Constraints, constraint)
		}
	}
	return nil
}

// settled spells the tree out as knowledge. The owner's knowledge has a say only on what is new.
func (r *Revision) settled(p *part, owners *knowledge.Knowledge) *knowledge.Knowledge {
	k := &knowledge.Knowledge{Parents: map[string]string{}, Columns: map[string]knowledge.Column{}, Gather: new(false)}
	named := p.model.Index().FeatureNamed
	for number, feature := range p.model.Features[1:] {
		if id := p.features[number+1]; !r.isNew(id) || r.placed[id] {
			k.Parents[feature.Name] = p.model.Features[feature.Parent].Name
		} else if _, known := named[owners.Parents[feature.Name]]; known {
			k.Parents[feature.Name] = owners.Parents[feature.Name]
		}
	}
	for number, attribute := range p.model.Attributes {
		if int(p.attributes[number]) < len(r.old.Attributes) {
			k.Columns[attribute.Name] = knowledge.Column{Place: p.model.Features[attribute.Feature].Name}
		} else if _, known := named[owners.Columns[attribute.Name].Place]; known {
			k.Columns[attribute.Name] = knowledge.Column{Place: owners.Columns[attribute.Name].Place}
		}
	}
	return k
}

func (r *Revision) adoptPlaces(p *part, laid *afm.Model, owners *knowledge.Knowledge) {
	whole := func(id afm.FeatureID) afm.FeatureID {
		for int(id) >= len(p.features) {
			id = laid.Features[id].Parent
		}
		return p.features[id]
	}
	grouped := map[afm.FeatureID]bool{}
	for _, group := range laid.Groups {
		group.Parent, group.Members = whole(group.Parent), slices.Clone(group.Members)
		for i, member := range group.Members {
			group.Members[i] = whole(member)
		}
		if !slices.ContainsFunc(group.Members, func(id afm.FeatureID) bool { return !r.isNew(id) || r.placed[id] }) {
			r.model.Groups = append(r.model.Groups, group)
			for _, member := range group.Members {
				grouped[member] = true
			}
		}
	}
	for number, id := range p.features {
		if feature := &r.model.Features[id]; r.isNew(id) && !r.placed[id] {
			feature.Parent, feature.Mandatory = whole(laid.Features[number].Parent), laid.Features[number].Mandatory
			if feature.Description = owners.Descriptions[feature.Name]; !grouped[id] && owners.Parents[feature.Name] == "" {
				feature.Parent = r.heading(feature.Name, feature.Parent)
			}
		}
	}
	for number, id := range p.attributes {
		if attribute := &r.model.Attributes[id]; int(id) >= len(r.old.Attributes) {
			attribute.Feature = r.heading(attribute.Name, whole(laid.Attributes[number].Feature))
		}
	}
}

// heading finds the heading under a parent that a name starts with, as "Battery life" does with "Battery", or else gives the parent.
func (r *Revision) heading(name string, parent afm.FeatureID) afm.FeatureID {
	for i, feature := range r.model.Features[:len(r.old.Features)] {
		if id := afm.FeatureID(i); r.guessed[id] && feature.Mandatory && feature.Abstract && feature.Parent == parent && !r.goneFeatures[id] &&
			strings.HasPrefix(strings.ToLower(name), strings.ToLower(feature.Name)+" ") {
			return r.heading(name, id)
		}
	}
	return parent
}

// concernsChange holds of a rule on a new variable, and of one on no other variables than a statement that went.
// Any other was true before, and is not in the model because nobody wanted it there.
func (r *Revision) concernsChange(e afm.Expr) (concerns bool) {
	afm.Variables(e,
		func(id afm.FeatureID) { concerns = concerns || r.isNew(id) },
		func(id afm.AttributeID) { concerns = concerns || int(id) >= len(r.old.Attributes) })
	own := variablesOf(r.model, e)
	return concerns || slices.ContainsFunc(r.loosened, func(went map[string]bool) bool {
		for name := range own {
			if !went[name] {
				return false
			}
		}
		return true
	})
}
