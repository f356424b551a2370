package json

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// ruleNotes is an afm.ConstraintNotes.
type ruleNotes struct {
	Comment    string         `json:"comment"`
	Tags       []string       `json:"tags"`
	Properties []afm.Property `json:"properties"`
	Whole      bool           `json:"whole"`
}

// ruleNotesEntry belongs to the rule at an index of "constraints".
type ruleNotesEntry struct {
	Rule int `json:"rule"`
	ruleNotes
}

type addedEntry struct {
	Name string `json:"name"`
	details
}

func (n ruleNotes) original() *afm.ConstraintNotes {
	if !n.Whole && len(n.Comment)+len(n.Tags)+len(n.Properties) == 0 {
		return nil
	}
	return &afm.ConstraintNotes{Comment: n.Comment, Tags: n.Tags, Properties: n.Properties, Whole: n.Whole}
}

func (r *reader) notes(d *document) {
	r.model.Notes = afm.Notes{Comments: d.Comments, Properties: d.Properties, Phi: d.PhiForm, Made: d.Made}
	r.model.Notes.Reworded = d.Checksum != "" && d.Checksum != r.model.SourcesChecksum()
	isMade := r.model.MadeIn(d.Made)
	for i, constraint := range r.model.Constraints {
		if r.fault == nil && isMade(constraint.Expr) {
			r.model.Constraints[i].Evidence.Basis = afm.BasisMade
		}
	}
	for _, entry := range d.AddedFeatures {
		r.model.Notes.Added = append(r.model.Notes.Added, r.described(entry.Name, entry.details))
	}
	r.model.Reading = d.Reading
	if r.model.Kind = d.Diagram; !slices.Contains([]afm.DiagramKind{"", afm.MaximalDiagram, afm.LeanDiagram}, d.Diagram) {
		r.fail("diagram", "Use maximal or lean.", "there is no kind of diagram %q", d.Diagram)
	}
}

// interleave puts each formula that has a place among the rules there, and the others after them.
func interleave(rules, formulas []afm.Constraint, entries []formulaEntry) []afm.Constraint {
	if len(formulas) == 0 {
		return rules
	}
	all, taken := make([]afm.Constraint, 0, len(rules)+len(formulas)), 0
	for i, formula := range formulas {
		before := len(rules)
		if place := entries[i].BeforeRule; place != nil {
			before = max(taken, min(*place, before))
		}
		all, taken = append(append(all, rules[taken:before]...), formula), before
	}
	return append(all, rules[taken:]...)
}

func (p printer) flag(key string, set bool) {
	if set {
		p.raw(`, "`, key, `": true`)
	}
}

func (p printer) property(property afm.Property) {
	p.raw(`{"format": `, quote(property.Format), `, "kind": `, quote(property.Kind), `, "key": `, quote(property.Key), `, "value": `, quote(property.Value), "}")
}

func (p printer) properties(properties []afm.Property) {
	if len(properties) > 0 {
		p.raw(`, "properties": `)
		inline(p, properties, p.property)
	}
}

func (p printer) ruleNotes(notes afm.ConstraintNotes) {
	p.optionalText("comment", notes.Comment)
	if len(notes.Tags) > 0 {
		p.raw(`, "tags": `)
		inline(p, notes.Tags, p.text)
	}
	p.properties(notes.Properties)
	p.flag("whole", notes.Whole)
}

func (p printer) notes() {
	notes := p.model.Notes
	optionalSection(p, "comments", notes.Comments, p.text)
	optionalSection(p, "properties", notes.Properties, p.property)
	optionalSection(p, "added_features", notes.Added, func(feature afm.Feature) {
		p.raw(`{"name": `, quote(feature.Name))
		p.details(feature)
	})
	if notes.Phi != "" {
		p.raw(",\n  \"phi_form\": ", quote(notes.Phi))
	}
	if p.model.RecordsMade() {
		var made []afm.Expr
		for _, constraint := range p.model.Constraints {
			if constraint.Evidence.Made() {
				made = append(made, constraint.Expr)
			}
		}
		p.raw(",\n  \"made\": ", quote(p.model.MadeRecord(made)))
	}
	if checksum := p.model.SourcesChecksum(); checksum != "" {
		p.raw(",\n  \"columns_checksum\": ", quote(checksum))
	}
}

func optionalSection[T any](p printer, key string, items []T, item func(T)) {
	if len(items) > 0 {
		section(p, key, items, item)
	}
}
