package assemble

import (
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Restrict says that e holds while an attribute's feature is present. If e only lists or bounds
// the attribute's values, it goes into the domain; otherwise it becomes a constraint.
func (b *Builder) Restrict(id afm.AttributeID, e afm.Expr, place problem.Place) {
	attribute := &b.Model.Attributes[id]
	subject, allowed, plain := b.plainRule(e)
	switch {
	case plain && subject == id && isOpen(b.attributes[id]):
		b.narrow(id, allowed)
	case plain && subject == id && len(attribute.Domain.Ranges) == 0:
		attribute.Domain.Values = listOf(attribute.Domain.Values...).intersect(allowed).values
	default:
		b.Constrain(Under(attribute.Feature, e), place)
	}
}

// Under builds "e holds while the feature is present".
func Under(feature afm.FeatureID, e afm.Expr) afm.Expr {
	if feature == afm.Root {
		return e
	}
	return afm.Imply(feature, e)
}

// guarded undoes Under.
func guarded(e afm.Expr) (afm.FeatureID, afm.Expr) {
	if rule, ok := e.(afm.Implies); ok {
		if feature, ok := rule.If.(afm.FeatureID); ok {
			return feature, rule.Then
		}
	}
	return afm.Root, e
}

// narrow records that an open attribute stays within a set, and closes it if that is now finite.
func (b *Builder) narrow(id afm.AttributeID, allowed set) {
	domain := &b.Model.Attributes[id].Domain
	known := b.attributes[id].open.intersect(allowed)
	*b.attributes[id].open = known
	switch {
	case known.listed:
		domain.Values = slices.DeleteFunc(known.values, func(v value.Value) bool {
			return v.IsNumber() != domain.Type.IsNumeric()
		})
	case known.low == nil || known.high == nil:
		return
	case known.whole:
		low, high := ceiling(known.low), floor(known.high)
		if !low.IsInt64() || !high.IsInt64() {
			return
		}
		if low.Cmp(high) <= 0 {
			domain.Ranges = []value.Range{{Low: low.Int64(), High: high.Int64()}}
		}
	case known.low.Cmp(known.high) < 0:
		return
	default:
		if only, decimal := value.FromRat(known.low); decimal && known.spans(only) {
			domain.Values = []value.Value{only}
		}
	}
	b.attributes[id].open = nil
}

// plainRule recognises a formula that says no more and no less than that one attribute is in a set.
func (b *Builder) plainRule(e afm.Expr) (subject afm.AttributeID, allowed set, plain bool) {
	switch e := e.(type) {
	case afm.In:
		return e.Attribute, listOf(distinct(slices.Clone(e.Values))...), true
	case afm.Test:
		allowed, plain = passing(e, b.Model.Attributes[e.Attribute].Domain.Type == value.IntType)
		return e.Attribute, allowed, plain
	case afm.And:
		return b.plainRules(e, true)
	case afm.Or:
		return b.plainRules(e, false)
	}
	return 0, set{}, false
}

func (b *Builder) plainRules(operands []afm.Expr, all bool) (subject afm.AttributeID, allowed set, plain bool) {
	var values []value.Value
	for i, operand := range operands {
		id, part, plain := b.plainRule(operand)
		switch {
		case !plain || i > 0 && id != subject || !all && !part.listed:
			return 0, set{}, false
		case all:
			allowed = allowed.intersect(part)
		default:
			values = append(values, part.values...)
		}
		subject = id
	}
	if !all {
		allowed = listOf(distinct(values)...)
	}
	return subject, allowed, len(operands) > 0
}

// passing is the set of the values that pass a test, and whether it has no others.
func passing(test afm.Test, whole bool) (allowed set, exact bool) {
	bound := test.Value.Rat()
	switch {
	case test.Op == value.Equal:
		return listOf(test.Value), true
	case bound == nil:
		return set{}, false
	case whole && test.Op == value.Less:
		return set{high: afm.Subtract.Apply(new(big.Rat).SetInt(ceiling(bound)), big.NewRat(1, 1))}, true
	case whole && test.Op == value.Greater:
		return set{low: afm.Add.Apply(new(big.Rat).SetInt(floor(bound)), big.NewRat(1, 1))}, true
	}
	return related(test.Op, listOf(test.Value)), test.Op.Accepts(0)
}

// absorbDomainRules moves into the domains of open attributes the constraints that merely list or
// bound their values. It stops once a domain is finite, so that later rules stay rules.
func (b *Builder) absorbDomainRules() {
	tops := b.tops()
	kept, otherFiles := 0, map[int]string{}
	for i, constraint := range b.Model.Constraints {
		guard, e := guarded(constraint.Expr)
		id, allowed, plain := b.plainRule(e)
		if plain && isOpen(b.attributes[id]) && tops[guard] == tops[b.Model.Attributes[id].Feature] {
			b.narrow(id, allowed)
			continue
		}
		if file, other := b.otherFiles[i]; other {
			otherFiles[kept] = file
		}
		b.Model.Constraints[kept] = constraint
		kept++
	}
	b.Model.Constraints, b.otherFiles = b.Model.Constraints[:kept], otherFiles
}

// tops gives, for each feature, the highest one that mandatory edges tie it to.
func (b *Builder) tops() []afm.FeatureID {
	tops := make([]afm.FeatureID, len(b.Model.Features))
	for id, feature := range b.Model.Features {
		if tops[id] = afm.FeatureID(id); feature.Mandatory && feature.Parent != afm.NoFeature {
			tops[id] = tops[feature.Parent]
		}
	}
	return tops
}
