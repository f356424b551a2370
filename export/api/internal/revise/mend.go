package revise

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// findGone marks what was made from a cell or a column that the table no longer has. A feature that no
// product has stays if a person put it there, or has written a constraint on it.
func (r *Revision) findGone() {
	named, namedAttributes := make([]bool, len(r.model.Features)), make([]bool, len(r.model.Attributes))
	for _, constraint := range r.model.Constraints {
		if !constraint.Evidence.Made() {
			afm.Variables(constraint.Expr, func(id afm.FeatureID) { named[id] = true }, func(id afm.AttributeID) { namedAttributes[id] = true })
		}
	}
	selectors, _ := Selectors(r.old)
	r.guessed = make([]bool, len(r.model.Features))
	for id, old := range r.old.Features {
		feature, source := &r.table.Features[id], r.model.Features[id].Source
		if r.guessed[id] = feature.Rows == nil && !source.Known(); feature.Rows == nil {
			feature.Rows = matrix.NewRowSet(r.table.Rows)
		}
		wasMade := old.Source.Known() || source.Value != ""
		r.goneFeatures[id] = selectors[id] || wasMade && feature.Rows.Count() == 0 && (!named[id] || r.Lost[source.Column])
		r.Changed = r.Changed || r.goneFeatures[id]
	}
	r.model.Constraints = slices.DeleteFunc(r.model.Constraints, func(c afm.Constraint) (isPhi bool) {
		afm.Variables(c.Expr, func(id afm.FeatureID) { isPhi = isPhi || selectors[id] }, func(afm.AttributeID) {})
		return isPhi
	})
	for id := range r.old.Attributes {
		domain := r.table.Attributes[id].Domain
		isEmpty := len(domain.Values) == 1 && domain.Values[0] == domain.Null && !namedAttributes[id] && !r.staysWide(afm.AttributeID(id)) &&
			r.old.Attributes[id].Domain.Size() > 1
		r.goneAttributes[id] = (domain.Values == nil || isEmpty) && r.model.Attributes[id].Source.Known()
		r.Changed = r.Changed || r.goneAttributes[id]
	}
}

// guessRows gives an optional feature without a column the rows of its descendants, and those in which a person's
// statement calls for it.
func (r *Revision) guessRows() {
	preorder := r.old.Index().Preorder
	for _, id := range slices.Backward(preorder[1:]) {
		if parent := r.old.Features[id].Parent; r.guessed[parent] {
			r.rows(parent).Unite(r.rows(id))
		}
	}
	demands := map[afm.FeatureID][]afm.Expr{}
	demand := func(e afm.Expr) {
		checkable := true
		afm.Variables(e, func(afm.FeatureID) {}, func(id afm.AttributeID) { checkable = checkable && r.isBound(id) })
		afm.Variables(e, func(id afm.FeatureID) {
			if checkable && r.guessed[id] && !r.old.Features[id].Mandatory {
				demands[id] = append(demands[id], e)
			}
		}, func(afm.AttributeID) {})
	}
	for _, constraint := range r.model.Constraints {
		demand(constraint.Expr)
	}
	for _, group := range r.old.Groups {
		// A product that has none of a column's values has a new one.
		if !slices.ContainsFunc(group.Members, func(id afm.FeatureID) bool { return r.model.Features[id].Source.Value != "" }) {
			demand(group.Formula())
		}
	}
	const rounds = 3
	for range rounds {
		for _, id := range preorder[1:] {
			if feature := r.old.Features[id]; r.guessed[id] && feature.Mandatory {
				r.table.Features[id].Rows = slices.Clone(r.rows(feature.Parent))
			}
			for _, e := range demands[id] {
				without, own := r.breaking(e), r.rows(id)
				r.table.Features[id].Rows = matrix.AllRows(r.table.Rows)
				without.Subtract(r.breaking(e))
				own.Unite(without)
				r.table.Features[id].Rows = own
			}
		}
	}
}

func (r *Revision) breaking(e afm.Expr) matrix.RowSet {
	return check.NewRows(r.model, r.table).Breaking(e)
}

// climb finds the nearest feature, from the given one up, that stays and has all of some rows.
func (r *Revision) climb(from afm.FeatureID, rows matrix.RowSet) afm.FeatureID {
	for r.goneFeatures[from] || !rows.SubsetOf(r.rows(from)) {
		from = r.model.Features[from].Parent
	}
	return from
}

// mendTree moves a feature up until its parent has its products, and makes it optional where they differ.
func (r *Revision) mendTree() {
	for _, id := range r.old.Index().Preorder[1:] {
		feature, old := &r.model.Features[id], r.old.Features[id]
		if r.guessed[id] {
			above := r.rows(r.climb(old.Parent, matrix.NewRowSet(r.table.Rows)))
			if r.rows(id).Intersect(above); old.Mandatory {
				r.rows(id).Unite(above)
			}
		}
		feature.Parent = r.climb(old.Parent, r.rows(id))
		feature.Mandatory = old.Mandatory && r.rows(feature.Parent).SubsetOf(r.rows(id))
		if feature.Parent != old.Parent || feature.Mandatory != old.Mandatory {
			r.loosen(afm.Implies{If: id, Then: old.Parent})
		}
	}
}

func (r *Revision) loosen(statement afm.Expr) {
	r.Changed, r.loosened = true, append(r.loosened, variablesOf(r.model, statement))
}

// valued gives the rows in which an attribute is not null.
func (r *Revision) valued(id afm.AttributeID) matrix.RowSet {
	rows, column := matrix.NewRowSet(r.table.Rows), r.table.Attributes[id]
	for row := range r.table.Rows {
		if column.Domain.Values[column.Codes.At(row)] != column.Domain.Null {
			rows.Add(row)
		}
	}
	return rows
}

// mendAttributes gives each the table's values, and moves it up until its feature has all products with one.
func (r *Revision) mendAttributes() {
	for i, old := range r.old.Attributes {
		id, attribute := afm.AttributeID(i), &r.model.Attributes[i]
		if !r.isBound(id) {
			attribute.Feature = r.climb(old.Feature, matrix.NewRowSet(r.table.Rows))
			continue
		}
		attribute.Domain, attribute.Feature = r.table.Attributes[id].Domain, r.climb(old.Feature, r.valued(id))
		isOld := membership(old.Domain)
		grown := slices.ContainsFunc(attribute.Domain.Values, func(v value.Value) bool { return !isOld(v) && v != old.Domain.Null })
		isLeft := membership(attribute.Domain)
		shrunk := !r.staysWide(id) && slices.ContainsFunc(old.Domain.Values, func(v value.Value) bool { return !isLeft(v) })
		r.Changed = r.Changed || grown || shrunk || attribute.Feature != old.Feature
		// The synthesiser lists the null among the values, and rules it out where the feature is present.
		if rule := nullRuleOf(r.model, id); isLeft(attribute.Domain.Null) && !isOld(old.Domain.Null) {
			if r.breaking(rule).Count() > 0 {
				r.Changed = true
			} else {
				r.model.Constraints = append(r.model.Constraints, afm.Constraint{Expr: rule, Evidence: afm.Evidence{Basis: afm.BasisMade}})
			}
		}
	}
}

func membership(domain value.Domain) func(value.Value) bool {
	listed := make(map[value.Value]bool, len(domain.Values))
	for _, v := range domain.Values {
		listed[v] = true
	}
	return func(v value.Value) bool { return listed[v] || value.Domain{Ranges: domain.Ranges}.Contains(v) }
}

// staysWide holds of an attribute whose domain is a person's, so that it keeps the values that no product has.
func (r *Revision) staysWide(id afm.AttributeID) bool {
	old := r.old.Attributes[id]
	return !r.Replaced[id] && (len(old.Domain.Ranges) > 0 || r.handWritten)
}

// restoreDomains gives the attributes that stay wide their values back. In an exact model, Φ then rules those out.
func (r *Revision) restoreDomains(exact bool) {
	for i, old := range r.old.Attributes {
		id, domain := afm.AttributeID(i), &r.model.Attributes[i].Domain
		if !r.isBound(id) || !r.staysWide(id) {
			continue
		}
		used, isOld, rule := domain.Values, membership(old.Domain), nullRuleOf(r.model, id)
		if at := slices.IndexFunc(r.model.Constraints, func(c afm.Constraint) bool { return afm.IsRule(c.Expr) && c.Expr == rule }); at >= 0 && !isOld(domain.Null) {
			r.model.Constraints = slices.Delete(r.model.Constraints, at, at+1)
			used = slices.DeleteFunc(slices.Clone(used), func(v value.Value) bool { return v == domain.Null })
		}
		domain.Values, domain.Ranges = slices.Concat(old.Domain.Values, slices.DeleteFunc(slices.Clone(used), isOld)), old.Domain.Ranges
		if domain.Type != value.TextType {
			slices.SortFunc(domain.Values, value.Compare)
		}
		if exact && domain.Size() > len(used) {
			r.model.Phi = append(r.model.Phi, afm.Implies{If: r.model.Attributes[i].Feature, Then: afm.In{Attribute: id, Values: used}})
		}
	}
}

// mendConstraints drops those that a product breaks, or that name what is gone.
func (r *Revision) mendConstraints() {
	rows := check.NewRows(r.model, r.table)
	isValue := make([]func(value.Value) bool, len(r.model.Attributes))
	for id, attribute := range r.model.Attributes {
		isValue[id] = membership(attribute.Domain)
	}
	r.model.Constraints = slices.DeleteFunc(r.model.Constraints, func(c afm.Constraint) bool {
		broken, checkable, idle := Broken{Constraint: c, Made: c.Evidence.Made()}, true, false
		afm.Variables(c.Expr, func(id afm.FeatureID) {
			if r.goneFeatures[id] {
				broken.Gone = r.model.Features[id].Name
			}
		}, func(id afm.AttributeID) {
			// A rule that was made only has to hold, but a person's amount is in the old unit.
			mayStay := broken.Made && (r.model.Attributes[id].Domain.Type == value.TextType) == (r.old.Attributes[id].Domain.Type == value.TextType)
			if checkable = checkable && r.isBound(id); r.goneAttributes[id] || r.Replaced[id] && !mayStay {
				broken.Gone = r.model.Attributes[id].Name
			}
		})
		if rule, isRule := c.Expr.(afm.Implies); isRule && broken.Made && checkable {
			test, isTest := rule.If.(afm.Test)
			idle = isTest && test.Op == value.Equal && !isValue[test.Attribute](test.Value) && !r.staysWide(test.Attribute)
		}
		if broken.Gone == "" && checkable {
			broken.Rows = rows.Breaking(c.Expr)
		}
		if broken.Gone == "" && broken.Rows.Count() == 0 {
			r.Changed = r.Changed || idle
			return idle
		}
		broken.Text = parse.Print(r.model, c.Expr)
		if !broken.Made || broken.Gone == "" && !IsNullRule(r.old, c.Expr) {
			r.Broken = append(r.Broken, broken)
		}
		r.loosen(c.Expr)
		return true
	})
}

// mendGroups leaves each group the members that are still siblings, and widens its bounds to admit every row.
// The new values of a column join the old ones.
func (r *Revision) mendGroups() {
	r.joinSiblings()
	var groups []afm.Group
	for i, group := range r.model.Groups {
		old := group
		group.Parent = r.commonParent(group.Members)
		group.Members = slices.DeleteFunc(slices.Clone(group.Members), func(id afm.FeatureID) bool {
			return r.goneFeatures[id] || r.model.Features[id].Parent != group.Parent
		})
		least, most := r.bounds(group)
		group.Min = min(group.Min, least)
		if before := r.old.Groups[i]; before.Max >= len(before.Members) && before.Max > 1 || most > group.Max && before.Kind() != afm.CardinalityGroup {
			group.Max = len(group.Members)
		}
		group.Max = min(max(group.Max, most), len(group.Members))
		if group.Min != old.Min || group.Max != old.Max && old.Max == 1 || len(group.Members) != len(old.Members) {
			r.loosen(old.Formula())
		}
		if len(group.Members) == 1 && len(old.Members) > 1 {
			r.model.Features[group.Members[0]].Mandatory = group.Min == 1
		} else if len(group.Members) > 0 && (group.Min > 0 || group.Max < len(group.Members) || old.Min == 0 && old.Max >= len(old.Members)) {
			groups = append(groups, group)
		}
	}
	r.model.Groups = groups
}

// commonParent is the parent of most of the features that stay.
func (r *Revision) commonParent(features []afm.FeatureID) afm.FeatureID {
	votes, best := map[afm.FeatureID]int{}, afm.Root
	for _, id := range features {
		if parent := r.model.Features[id].Parent; !r.goneFeatures[id] {
			if votes[parent]++; votes[parent] > votes[best] {
				best = parent
			}
		}
	}
	return best
}

// bounds gives the fewest and the most members that a product with the group's parent has.
func (r *Revision) bounds(group afm.Group) (least, most int) {
	counts := make([]int, r.table.Rows)
	for _, id := range group.Members {
		for row := range r.rows(id).All() {
			counts[row]++
		}
	}
	least = len(group.Members)
	for row := range r.rows(group.Parent).All() {
		least, most = min(least, counts[row]), max(most, counts[row])
	}
	return least, most
}

// dropEmptyHeadings removes the abstract features that have lost all that they held.
func (r *Revision) dropEmptyHeadings() {
	index, used := r.old.Index(), make([]bool, len(r.model.Features))
	for _, constraint := range r.model.Constraints {
		afm.Variables(constraint.Expr, func(id afm.FeatureID) { used[id] = true }, func(afm.AttributeID) {})
	}
	for id, attribute := range r.model.Attributes {
		used[attribute.Feature] = used[attribute.Feature] || !r.goneAttributes[id]
	}
	for _, id := range slices.Backward(r.model.Index().Preorder[1:]) {
		feature := r.model.Features[id]
		if !r.isNew(id) && r.guessed[id] && feature.Abstract && feature.Mandatory && !used[id] && len(index.Children[id])+len(index.Attributes[id]) > 0 {
			r.goneFeatures[id] = true
		}
		used[feature.Parent] = used[feature.Parent] || !r.goneFeatures[id]
	}
}
