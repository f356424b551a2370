package lower

import (
	"fmt"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// valueFeatures states an attribute as an xor group with a feature for each value but null.
type valueFeatures struct {
	l *lowering
	listing
	name   string
	leaves []afm.FeatureID // by slot
	// hasValue holds when one of the leaves does.
	hasValue afm.Expr
}

func (l *lowering) valuesToFeatures(attribute afm.Attribute, note *legend.Attribute) *valueFeatures {
	v := &valueFeatures{l: l, listing: listDomain(attribute.Domain), name: attribute.Name, hasValue: afm.Bool(false)}
	if len(v.values) > 0 {
		holder := l.addHolder(attribute.Name, attribute.Feature, !v.nullable)
		v.hasValue = l.presence(attribute.Feature)
		if v.nullable {
			v.hasValue = holder
		}
		v.addLeaves(attribute, holder, note)
	}
	if v.nullable {
		note.Values = append(note.Values, legend.Entry{Value: note.Null})
	}
	return v
}

func (v *valueFeatures) addLeaves(attribute afm.Attribute, holder afm.FeatureID, note *legend.Attribute) {
	l := v.l
	for _, each := range v.values {
		leaf := afm.Feature{Name: l.names.feature(v.name + "=" + each.String()), Parent: holder, Mandatory: len(v.values) == 1}
		constant := afm.Constant{Name: v.name, Type: attribute.Domain.Type, Value: each, Unit: attribute.Domain.Unit}
		if each.IsText() == (constant.Type == value.TextType || constant.Type == value.BoolType) && l.keepsConstant(constant, true) &&
			(l.limits.SafeConstant == nil || l.limits.SafeConstant(constant)) {
			leaf.Constants = []afm.Constant{constant}
		}
		v.leaves = append(v.leaves, l.out.AddFeature(leaf))
		note.Values = append(note.Values, legend.Entry{Value: legend.Value{Value: each}, Feature: leaf.Name})
	}
	if len(v.leaves) > 1 {
		l.addGroup(holder, v.leaves, 1)
	}
}

func (v *valueFeatures) test(op value.Op, literal value.Value, positive bool) afm.Expr {
	return v.condition(v.selectTest(op, literal), positive, fmt.Sprintf("%s %s %s", v.name, op, literal))
}

func (v *valueFeatures) in(values []value.Value, positive bool) afm.Expr {
	return v.condition(v.selectIn(values), positive, parse.Name(v.name)+" among some values")
}

// mostListedInPairs is how many values of a condition get a requires or an excludes each.
const mostListedInPairs = 4

// condition lists either the values that pass or those that fail. A long list becomes a gate,
// which all rules with that condition share.
func (v *valueFeatures) condition(passing selection, positive bool, title string) afm.Expr {
	failing := v.complement(passing)
	passingSize, failingSize := v.length(passing), v.length(failing)
	listFailing, longest := failingSize < passingSize, 8
	if v.l.limits.Formulas == format.RequiresExcludes && !positive && passingSize <= mostListedInPairs {
		// Negating one failing value would take added features.
		listFailing = false
	} else if shortest := min(passingSize, failingSize); shortest > 1 {
		switch v.l.limits.Formulas {
		case format.RequiresExcludes:
			// Only a list that stands negated falls apart into excludes.
			listFailing, longest = positive, mostListedInPairs
		case format.Clauses:
			listFailing, longest = !positive, 16
		default:
		}
	}
	if listFailing && failingSize > longest || !listFailing && passingSize > longest {
		longest = 0
		if v.l.limits.Formulas != format.RequiresExcludes {
			listFailing = failingSize < passingSize
		}
	}
	listed := passing
	if listFailing {
		listed, title = failing, "not "+title
	}
	list := v.list(listed)
	if longest == 0 {
		list = v.l.expr(v.l.namedLiteral(list, title))
	}
	if listFailing {
		return afm.Negate(list)
	}
	return list
}

func (v *valueFeatures) length(s selection) int {
	if s.null && v.hasValue != afm.Bool(true) {
		return s.size() + 1
	}
	return s.size()
}

func (v *valueFeatures) list(s selection) afm.Expr {
	var operands []afm.Expr
	for _, r := range s.spans {
		operands = v.cover(operands, r)
	}
	if s.null {
		operands = append(operands, afm.Negate(v.hasValue))
	}
	return afm.AnyOf(operands...)
}

// blockSize is how many values, or smaller blocks, share a gate. Blocks keep the thousands of
// thresholds of a large domain from each listing half of it.
const blockSize = 16

func (v *valueFeatures) cover(operands []afm.Expr, r span) []afm.Expr {
	for slot := r.low; slot < r.high; {
		width := 1
		for r.high-r.low > 4*blockSize && slot%(width*blockSize) == 0 && slot+width*blockSize <= r.high {
			width *= blockSize
		}
		operands = append(operands, v.l.expr(v.block(span{slot, slot + width})))
		slot += width
	}
	return operands
}

func (v *valueFeatures) block(r span) literal {
	width := (r.high - r.low) / blockSize
	if width == 0 {
		return featureLiteral(v.leaves[r.low])
	}
	key := [2]afm.FeatureID{v.leaves[r.low], v.leaves[r.high-1]}
	if v.l.gates.blocks[key] == 0 {
		var parts []literal
		for low := r.low; low < r.high; low += width {
			parts = append(parts, v.block(span{low, low + width}))
		}
		v.l.gates.blocks[key] = v.l.or(fmt.Sprintf("%s from %s to %s", v.name, v.values[r.low], v.values[r.high-1]), parts...)
	}
	return v.l.gates.blocks[key]
}

func (l *lowering) valueHolders() map[afm.FeatureID]afm.AttributeID {
	holders := map[afm.FeatureID]afm.AttributeID{}
	for id, encoded := range l.encodings {
		if v, listed := encoded.(*valueFeatures); listed && len(v.leaves) > 0 {
			holders[l.out.Features[v.leaves[0]].Parent] = afm.AttributeID(id)
		}
	}
	return holders
}
