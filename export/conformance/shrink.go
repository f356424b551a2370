package conformance

import (
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// smaller lists the valid models that are one step simpler, the large steps first.
func smaller(m *afm.Model) (models []*afm.Model) {
	step := func(change func(*afm.Model)) {
		next := *m
		next.Features, next.Groups = slices.Clone(m.Features), slices.Clone(m.Groups)
		next.Attributes, next.Constraints = slices.Clone(m.Attributes), slices.Clone(m.Constraints)
		if change(&next); next.Validate() == nil {
			models = append(models, &next)
		}
	}
	for i := range m.Constraints {
		step(func(m *afm.Model) { m.Constraints = slices.Delete(m.Constraints, i, i+1) })
	}
	for id := range m.Attributes {
		step(func(m *afm.Model) { removeAttribute(m, afm.AttributeID(id)) })
	}
	for id := afm.FeatureID(len(m.Features) - 1); id > afm.Root; id-- {
		step(func(m *afm.Model) { removeFeature(m, id) })
	}
	for i := range m.Groups {
		step(func(m *afm.Model) { m.Groups = slices.Delete(m.Groups, i, i+1) })
	}
	for i, constraint := range m.Constraints {
		for _, e := range simpler(constraint.Expr) {
			step(func(m *afm.Model) { m.Constraints[i].Expr = e })
		}
	}
	for id, attribute := range m.Attributes {
		values := slices.Collect(attribute.Domain.All())
		for i := 0; i < len(values) && len(values) > 1; i++ {
			step(func(m *afm.Model) {
				m.Attributes[id].Domain.Values, m.Attributes[id].Domain.Ranges = slices.Delete(slices.Clone(values), i, i+1), nil
			})
		}
		if name := "x" + strconv.Itoa(id); attribute.Name != name {
			step(func(m *afm.Model) { m.Attributes[id].Name = name })
		}
	}
	for id, feature := range m.Features {
		if name := "F" + strconv.Itoa(id); feature.Name != name {
			step(func(m *afm.Model) { m.Features[id].Name = name })
		}
		if feature.Mandatory {
			step(func(m *afm.Model) { m.Features[id].Mandatory = false })
		}
		if feature.Abstract {
			step(func(m *afm.Model) { m.Features[id].Abstract = false })
		}
	}
	return models
}

// simpler lists a formula's operands, and the formula with one operand left out or made simpler.
func simpler(e afm.Expr) (formulas []afm.Expr) {
	var operands []afm.Expr
	var rebuild func([]afm.Expr) afm.Expr
	switch e := e.(type) {
	case afm.Not:
		operands, rebuild = []afm.Expr{e.X}, func(o []afm.Expr) afm.Expr { return afm.Not{X: o[0]} }
	case afm.And:
		operands, rebuild = e, func(o []afm.Expr) afm.Expr { return afm.And(o) }
	case afm.Or:
		operands, rebuild = e, func(o []afm.Expr) afm.Expr { return afm.Or(o) }
	case afm.Implies:
		operands, rebuild = []afm.Expr{e.If, e.Then}, func(o []afm.Expr) afm.Expr { return afm.Implies{If: o[0], Then: o[1]} }
	case afm.Iff:
		operands, rebuild = []afm.Expr{e.Left, e.Right}, func(o []afm.Expr) afm.Expr { return afm.Iff{Left: o[0], Right: o[1]} }
	case afm.Between:
		operands, rebuild = e.Of, func(o []afm.Expr) afm.Expr { return afm.Between{Min: e.Min, Max: e.Max, Of: o} }
	case afm.Compare:
		for _, left := range partsOf(e.Left) {
			formulas = append(formulas, afm.Compare{Left: left, Op: e.Op, Right: e.Right})
		}
		for _, right := range partsOf(e.Right) {
			formulas = append(formulas, afm.Compare{Left: e.Left, Op: e.Op, Right: right})
		}
	}
	formulas = append(formulas, operands...)
	for i, operand := range operands {
		if len(operands) > 2 {
			formulas = append(formulas, rebuild(slices.Delete(slices.Clone(operands), i, i+1)))
		}
		for _, part := range simpler(operand) {
			formulas = append(formulas, rebuild(slices.Replace(slices.Clone(operands), i, i+1, part)))
		}
	}
	return formulas
}

func partsOf(t afm.Term) []afm.Term {
	switch t := t.(type) {
	case afm.Arithmetic:
		return []afm.Term{t.Left, t.Right}
	case afm.Cases:
		return []afm.Term{t.Cases[0].Then, t.Else}
	}
	return nil
}

// removeFeature lets the parent take the feature's place: in formulas, and above its children.
func removeFeature(m *afm.Model, gone afm.FeatureID) {
	parent := m.Features[gone].Parent
	renumber := func(id afm.FeatureID) afm.FeatureID {
		switch {
		case id == gone:
			return parent
		case id > gone:
			return id - 1
		}
		return id
	}
	m.Features = slices.Delete(m.Features, int(gone), int(gone)+1)
	for id := range m.Features {
		m.Features[id].Parent = renumber(m.Features[id].Parent)
	}
	for id := range m.Attributes {
		m.Attributes[id].Feature = renumber(m.Attributes[id].Feature)
	}
	for i, group := range m.Groups {
		members := slices.DeleteFunc(slices.Clone(group.Members), func(id afm.FeatureID) bool { return id == gone })
		for at, id := range members {
			members[at] = renumber(id)
		}
		m.Groups[i] = afm.Group{Parent: renumber(group.Parent), Members: members, Min: min(group.Min, len(members)), Max: group.Max}
	}
	m.Groups = slices.DeleteFunc(m.Groups, func(group afm.Group) bool { return len(group.Members) == 0 })
	rewrite(m, afm.Rewriter{Expr: func(e afm.Expr) afm.Expr {
		if id, plain := e.(afm.FeatureID); plain {
			return renumber(id)
		}
		return nil
	}})
}

// removeAttribute lets the root stand for a test of the attribute, and 1 for its value.
func removeAttribute(m *afm.Model, gone afm.AttributeID) {
	renumber := func(id afm.AttributeID) afm.AttributeID {
		if id > gone {
			return id - 1
		}
		return id
	}
	m.Attributes = slices.Delete(m.Attributes, int(gone), int(gone)+1)
	rewrite(m, afm.Rewriter{
		Expr: func(e afm.Expr) afm.Expr {
			var tested afm.AttributeID
			var renumbered afm.Expr
			switch e := e.(type) {
			case afm.Test:
				tested, renumbered = e.Attribute, afm.Test{Attribute: renumber(e.Attribute), Op: e.Op, Value: e.Value}
			case afm.In:
				tested, renumbered = e.Attribute, afm.In{Attribute: renumber(e.Attribute), Values: e.Values}
			default:
				return nil
			}
			if tested == gone {
				return afm.Root
			}
			return renumbered
		},
		Term: func(t afm.Term) afm.Term {
			switch id, bare := t.(afm.AttributeID); {
			case !bare:
				return nil
			case id == gone:
				return afm.Literal{Value: value.Int(1)}
			default:
				return renumber(id)
			}
		},
	})
}

func rewrite(m *afm.Model, rewriter afm.Rewriter) {
	for i, constraint := range m.Constraints {
		m.Constraints[i].Expr = rewriter.Rewrite(constraint.Expr)
	}
}
