package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// normalise sets l.source to a model with the same configurations and no odd groups or domains.
// It returns, by attribute, what the legend must say of that.
func (l *lowering) normalise(source *afm.Model) []legend.Attribute {
	l.source = &afm.Model{
		Features:   slices.Clone(source.Features),
		Attributes: slices.Clone(source.Attributes),
		Phi:        source.Phi,
	}
	notes := make([]legend.Attribute, len(source.Attributes))
	fold := func(e afm.Expr) bool {
		id, folds := l.rulesOutNull(e)
		if folds {
			domain := &l.source.Attributes[id].Domain
			domain.Values = slices.DeleteFunc(slices.Clone(domain.Values), func(v value.Value) bool { return v == domain.Null })
			notes[id].NullRuledOut = true
		}
		return folds
	}
	for _, constraint := range source.Constraints {
		if fold(constraint.Expr) {
			constraint.Expr = afm.Bool(true)
		}
		l.source.Constraints = append(l.source.Constraints, constraint)
	}
	for _, id := range l.neverNull {
		attribute := &l.source.Attributes[id]
		if domain := &attribute.Domain; len(domain.Ranges) > 0 && domain.Size() <= widestListedRange {
			domain.Values, domain.Ranges = slices.Collect(domain.All()), nil
		}
		fold(afm.Implies{If: afm.Test{Attribute: id, Value: attribute.Domain.Null}, Then: afm.Not{X: attribute.Feature}})
	}
	for _, group := range source.Groups {
		l.normaliseGroup(group)
	}
	for id := range l.source.Attributes {
		if notes[id].Empty = l.source.Attributes[id].Domain.Size() == 0; notes[id].Empty {
			l.fillEmptyDomain(&l.source.Attributes[id])
		}
	}
	if l.limits.Attributes != nil && !l.limits.Constants {
		notes = append(notes, l.constantsToAttributes()...)
	}
	return notes
}

func (l *lowering) constrainShape(e afm.Expr) { l.shapeConstraints = append(l.shapeConstraints, e) }

// rulesOutNull recognises "x = null => !host", which a domain without null says more plainly.
func (l *lowering) rulesOutNull(e afm.Expr) (afm.AttributeID, bool) {
	rule, _ := e.(afm.Implies)
	test, isTest := rule.If.(afm.Test)
	not, isNot := rule.Then.(afm.Not)
	if !isTest || !isNot || test.Op != value.Equal {
		return 0, false
	}
	attribute := l.source.Attributes[test.Attribute]
	host, isFeature := not.X.(afm.FeatureID)
	domain := attribute.Domain
	return test.Attribute, isFeature && host == attribute.Feature && test.Value == domain.Null &&
		len(domain.Values) > 1 && slices.Contains(domain.Values, domain.Null)
}

func (l *lowering) normaliseGroup(group afm.Group) {
	size := len(group.Members)
	group.Max = min(group.Max, size)
	members := make([]afm.Expr, size)
	for i, member := range group.Members {
		members[i] = member
	}
	switch {
	case group.Min > group.Max:
		l.constrainShape(afm.Not{X: group.Parent})
	case group.Max == 0:
		l.constrainShape(afm.Not{X: afm.AnyOf(members...)})
	case group.Min == 0 && group.Max == size:
	case group.Min == size:
		for _, member := range group.Members {
			l.source.Features[member].Mandatory = true
		}
	case group.Kind() == afm.CardinalityGroup && !l.allows(l.limits.Groups.Cardinality, group) && !l.limits.Groups.NoTree:
		l.constrainShape(afm.Implies{If: group.Parent, Then: afm.Between{Min: group.Min, Max: group.Max, Of: members}})
	default:
		l.source.Groups = append(l.source.Groups, group)
	}
}

// allows reports whether the format has a kind of group, and has it at this size.
func (l *lowering) allows(kind bool, group afm.Group) bool {
	most := l.limits.Groups.MostMembers
	return kind && (most == 0 || len(group.Members) <= most)
}

// fillEmptyDomain rules the host out, as an empty domain does, and gives the domain a token value.
func (l *lowering) fillEmptyDomain(attribute *afm.Attribute) {
	token := attribute.Domain.Null
	if token.IsNone() {
		token = value.Int(0)
	}
	attribute.Domain.Values = []value.Value{token}
	l.constrainShape(afm.Not{X: attribute.Feature})
}

// constantsToAttributes makes an attribute of one value from each constant that has a value.
func (l *lowering) constantsToAttributes() []legend.Attribute {
	var notes []legend.Attribute
	for id := range l.source.Features {
		feature := &l.source.Features[id]
		var valueless []afm.Constant
		for _, constant := range feature.Constants {
			if constant.Value.IsNone() {
				valueless = append(valueless, constant)
				continue
			}
			l.source.AddAttribute(afm.Attribute{
				Name:    feature.Name + "." + constant.Name,
				Feature: afm.FeatureID(id),
				Domain:  value.Domain{Type: constant.Type, Values: []value.Value{constant.Value}, Unit: constant.Unit},
			})
			notes = append(notes, legend.Attribute{Constant: &constant.Name})
		}
		feature.Constants = valueless
	}
	return notes
}
