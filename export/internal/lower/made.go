package lower

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// madeRecord lists the lowered constraints that come from Φ or from made ones. It needs the tree still to stand.
func (l *lowering) madeRecord(source *afm.Model) string {
	if !source.RecordsMade() {
		return ""
	}
	traced := &afm.Model{Notes: source.Notes, Features: l.out.Features, Attributes: slices.Clone(l.out.Attributes)}
	named := l.out.Index().AttributeNamed
	for id, attribute := range source.Attributes {
		if stored, found := named[l.legend.Attributes[id].File]; found {
			traced.Attributes[stored].Source = attribute.Source
		}
	}
	var made []afm.Expr
	// What a selector implies is known by that, and would make the record as long as the table.
	add := func(e afm.Expr) {
		selects := false
		afm.Variables(e, func(id afm.FeatureID) { selects = selects || slices.Contains(l.tables, l.out.Features[id].Parent) }, func(afm.AttributeID) {})
		if !selects {
			made = append(made, e)
		}
	}
	for _, constraint := range l.out.Constraints {
		if constraint.Evidence.Made() {
			add(constraint.Expr)
		}
	}
	for _, e := range l.out.Phi {
		add(e)
	}
	return traced.MadeRecord(made)
}
