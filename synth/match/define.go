package match

import (
	"math/big"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Identity defines a model's variables as themselves.
func Identity(m *afm.Model) afm.Translation {
	var t afm.Translation
	for id := range m.Features {
		t.Features = append(t.Features, afm.FeatureID(id))
	}
	for id := range m.Attributes {
		t.Attributes = append(t.Attributes, afm.AttributeID(id))
	}
	return t
}

// Define gives this side's variables in terms of the other's, which are defined by over. A feature
// that the other side lacks is absent unless it is abstract, and an attribute is null.
func (v *View) Define(over afm.Translation) afm.Translation {
	t := afm.Translation{Features: make([]afm.Expr, len(v.twins)), Attributes: make([]afm.Term, len(v.pairs))}
	for id, twin := range v.twins {
		if t.Features[id] = afm.Bool(id == int(afm.Root) || v.model.Features[id].Abstract); twin != afm.NoFeature {
			t.Features[id] = over.Features[twin]
		}
	}
	for _, f := range v.other.folds {
		if f == nil {
			continue
		}
		if f.holder != afm.NoFeature {
			t.Features[f.holder] = afm.AnyOf(afm.Bool(v.index.Core[f.holder]), afm.Negate(v.other.isNone(f, over)))
		}
		for _, o := range f.options {
			t.Features[o.feature] = v.other.is(f.attribute, o.value, over)
		}
	}
	for own, options := range v.implied() {
		present := make([]afm.Expr, len(options))
		for i, id := range options {
			present[i] = t.Features[id]
		}
		t.Features[own] = afm.AnyOf(present...)
	}
	for id, attribute := range v.model.Attributes {
		switch {
		case v.pairs[id] != nil:
			t.Attributes[id] = v.other.converted(v.pairs[id].twin, over)
		case v.folds[id] != nil:
			t.Attributes[id] = v.chosen(v.folds[id], over)
		default:
			t.Attributes[id] = afm.Literal{Value: attribute.Domain.Null}
		}
	}
	return t
}

// is says that an attribute of this side has a value.
func (v *View) is(id afm.AttributeID, val value.Value, over afm.Translation) afm.Expr {
	if attribute := v.model.Attributes[id]; val.IsNone() {
		return afm.AllOf(afm.Bool(attribute.Domain.Null.IsNone()), afm.Negate(over.Features[attribute.Feature]))
	}
	return equals(over.Attributes[id], val)
}

func equals(term afm.Term, v value.Value) afm.Expr {
	if id, bare := term.(afm.AttributeID); bare {
		return afm.Test{Attribute: id, Value: v}
	}
	return afm.Compare{Left: term, Right: afm.Literal{Value: v}}
}

func (v *View) isNone(f *fold, over afm.Translation) afm.Expr {
	if null := f.values.Null; null != f.none && f.meansNone(null) {
		return afm.AnyOf(v.is(f.attribute, f.none, over), v.is(f.attribute, null, over))
	}
	return v.is(f.attribute, f.none, over)
}

// chosen is the value of this side's attribute that the other side's features give.
func (v *View) chosen(f *fold, over afm.Translation) afm.Term {
	term := afm.Cases{Else: afm.Literal{Value: f.none}}
	for _, o := range f.options {
		term.Cases = append(term.Cases, afm.Case{When: over.Features[o.feature], Then: afm.Literal{Value: o.value}})
	}
	if host, found := v.Feature(v.model.Attributes[f.attribute].Feature); found && f.values.optional {
		term.Cases = append(term.Cases, afm.Case{When: afm.Negate(over.Features[host]), Then: afm.Literal{Value: f.values.Null}})
	}
	return term
}

// converted is an attribute of this side, in the values of its twin.
func (v *View) converted(id afm.AttributeID, over afm.Translation) afm.Term {
	p := v.pairs[id]
	if v.sharesAttribute(id) {
		return over.Attributes[id]
	}
	var first []afm.Case
	if null := v.twinIsNull(id, over); null != afm.Bool(false) {
		first = append(first, afm.Case{When: null, Then: afm.Literal{Value: p.to.Null}})
	}
	if p.from.optional {
		first = append(first, afm.Case{When: afm.Negate(over.Features[v.model.Attributes[id].Feature]), Then: afm.Literal{Value: p.absent}})
	}
	if first == nil {
		return p.term(over.Attributes[id])
	}
	return afm.Cases{Cases: first, Else: p.term(over.Attributes[id])}
}

// twinIsNull holds where an attribute's value stands for its twin's null only because the twin's feature is absent.
func (v *View) twinIsNull(id afm.AttributeID, over afm.Translation) afm.Expr {
	p := v.pairs[id]
	back := v.other.pairs[p.twin]
	host, found := v.other.Feature(v.other.model.Attributes[p.twin].Feature)
	if !found || !p.to.optional || p.of(back.absent) == p.to.Null {
		return afm.Bool(false)
	}
	return afm.AllOf(afm.Negate(over.Features[host]), v.is(id, back.absent, over))
}

func (p *pair) isIdentity() bool {
	for _, v := range p.from.listed {
		if p.of(v) != v {
			return false
		}
	}
	return (len(p.from.Ranges) == 0 || p.keepsAmounts()) && (!p.from.optional || p.absent == p.from.Null)
}

// term converts the leaves of a term, so that its size stays linear in the values.
func (c *conversion) term(t afm.Term) afm.Term {
	switch t := t.(type) {
	case afm.Literal:
		return afm.Literal{Value: c.of(t.Value)}
	case afm.Cases:
		converted := afm.Cases{Else: c.term(t.Else)}
		for _, branch := range t.Cases {
			converted.Cases = append(converted.Cases, afm.Case{When: branch.When, Then: c.term(branch.Then)})
		}
		return converted
	}
	converted := afm.Cases{Else: t}
	scaled := len(c.from.Ranges) > 0 && !c.keepsAmounts()
	if scaled && c.factor == nil {
		converted.Else = afm.Literal{Value: c.to.outside(value.Text("an amount in "+c.from.Unit), "")}
	} else if scaled {
		converted.Else = afm.Arithmetic{Left: times(t, c.factor.Num()), Operator: afm.Divide, Right: whole(c.factor.Denom())}
	}
	for _, v := range c.from.listed {
		if counterpart := c.of(v); !v.IsNone() && (scaled || counterpart != v) {
			converted.Cases = append(converted.Cases, afm.Case{When: equals(t, v), Then: afm.Literal{Value: counterpart}})
		}
	}
	if len(converted.Cases) == 0 {
		return converted.Else
	}
	return converted
}

func whole(n *big.Int) afm.Term {
	v, _ := value.FromRat(new(big.Rat).SetInt(n))
	return afm.Literal{Value: v}
}

func times(t afm.Term, n *big.Int) afm.Term {
	return afm.Arithmetic{Left: t, Operator: afm.Multiply, Right: whole(n)}
}

// Configuration gives the configuration of this side that one of the other side stands for.
func (v *View) Configuration(other afm.Configuration) afm.Configuration {
	if v.defined == nil {
		v.defined = new(v.Define(Identity(v.other.model)))
	}
	return translate(v.other.model, *v.defined, other)
}
