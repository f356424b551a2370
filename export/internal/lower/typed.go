package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (l *lowering) isTyped() bool {
	return l.limits.Attributes != nil && l.limits.Typed != nil
}

// typedNull is the value of an absent typed feature.
func typedNull(of value.Type) value.Value {
	if of == value.TextType {
		return value.Value{}
	}
	return value.Int(0)
}

// carryAttributes makes each attribute the value of a feature: of its host, if it is named as that
// already, and otherwise of a mandatory child that is added for it.
func (l *lowering) carryAttributes() {
	for id, source := range l.source.Attributes {
		note := &l.legend.Attributes[id]
		if note.File == "" {
			continue
		}
		attribute := &l.out.Attributes[l.keptID(afm.AttributeID(id))]
		if source.Name != l.source.Features[source.Feature].Name+format.TypedValue {
			attribute.Feature = l.out.AddFeature(afm.Feature{Name: attribute.Name, Parent: source.Feature, Mandatory: true})
			l.legend.Holders = append(l.legend.Holders, attribute.Name)
		}
		attribute.Name = l.out.Features[attribute.Feature].Name + format.TypedValue
		note.File = attribute.Name
	}
	l.states = l.limits.Typed(l.out)
}

// isUnchanged reports whether the file's attribute has the source's own value in every configuration.
func (l *lowering) isUnchanged(id afm.AttributeID) bool {
	source := l.source.Attributes[id]
	switch encoded := l.encodings[id].(type) {
	case *keptRanges:
		return encoded.offset == 0 && (l.core[source.Feature] || encoded.absentCode == source.Domain.Null)
	case *codedValues:
		return slices.Equal(encoded.codes, encoded.values) && (!encoded.nullable || encoded.nullCode == encoded.null) &&
			(l.core[source.Feature] || encoded.absentCode == encoded.null)
	}
	return false
}

// asTyped gives a comparison over the file's attributes, if the format can state it as it is.
func (l *lowering) asTyped(e afm.Compare) (kept afm.Compare, stated bool) {
	if l.states == nil {
		return e, false
	}
	stated = true
	kept = afm.Rewriter{Term: func(t afm.Term) afm.Term {
		id, isAttribute := t.(afm.AttributeID)
		if !isAttribute {
			return nil
		}
		if stated = stated && l.isUnchanged(id); !stated {
			return t
		}
		return l.keptID(id)
	}}.Rewrite(e).(afm.Compare)
	return kept, stated && l.states(kept)
}

// forgetUnchanged takes from the legend the attributes of which the file says everything.
func (l *lowering) forgetUnchanged() {
	var needed []legend.Attribute
	for id, note := range l.legend.Attributes {
		if note.File != note.Name || !l.isUnchanged(afm.AttributeID(id)) || note.Unit != "" || note.Order != nil || note.NullRuledOut || note.Empty ||
			note.Null.Value != typedNull(note.Type) || note.Type != l.out.Attributes[l.keptID(afm.AttributeID(id))].Domain.Type {
			needed = append(needed, note)
		}
	}
	if l.legend.Attributes = needed; len(needed)+len(l.legend.Columns) == 0 {
		l.legend.Sources = legend.Sources{}
	}
}
