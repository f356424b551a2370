package bind

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (b *binder) bindAttribute(j int) {
	attribute := &b.matrix.Attributes[j]
	note, found := b.statement(attribute.Name)
	_, inLegend := b.known[note.Name]
	if found && !inLegend && note.File != "" {
		note = b.guessCodes(j, note)
	}
	note = b.respell(note, attribute.Domain)
	if note.File == "" && note.Bits == nil {
		found = b.findValueFeatures(attribute, &note)
	}
	if !found {
		b.Unmatched = append(b.Unmatched, attribute.Name)
	}
	if found && !inLegend && note.Null.IsNone() && meansAbsence(value.Int(0), attribute.Domain, note) {
		note.Null.Value = value.Int(0)
	}
	b.Attributes[j] = b.link.Decode(note)
}

// meansAbsence reports whether the table has a value that the file can state only by leaving the
// attribute out. Tables often hold 0 there, which is never taken for their null.
func meansAbsence(v value.Value, inTable value.Domain, note legend.Attribute) bool {
	hasFeature := func(entry legend.Entry) bool { return entry.Value.Value == v && entry.Feature != "" }
	return inTable.Contains(v) && !slices.ContainsFunc(note.Values, hasFeature)
}

// statement finds how the file states a column: in its legend, or as an attribute with that name.
func (b *binder) statement(name string) (legend.Attribute, bool) {
	if note, found := b.known[name]; found {
		return note, true
	}
	names := []string{name}
	if replayed := b.replayed[name].File; replayed != "" {
		names = []string{replayed, name}
	}
	if bare, marked := strings.CutSuffix(name, listing.ValueSuffix); marked {
		if note, found := b.known[bare]; found {
			return note, true
		}
		names = append(names, bare)
	}
	id, found := b.attributes.take(loosely, names...)
	if !found {
		return legend.Attribute{Name: name}, false
	}
	stored := b.file.Attributes[id]
	note := legend.Attribute{Name: name, File: stored.Name, Null: legend.Value{Value: stored.Domain.Null}}
	for _, v := range stored.Domain.Values {
		note.Values = append(note.Values, legend.Entry{Value: legend.Value{Value: v}})
	}
	return note, true
}

// guessCodes reads an attribute's values as the codes that lowering gives, if that explains more
// of them than taking them as they are.
func (b *binder) guessCodes(j int, note legend.Attribute) legend.Attribute {
	attribute := &b.matrix.Attributes[j]
	stored := b.file.Attributes[b.index.AttributeNamed[note.File]].Domain
	own := setOf(stored.Values)
	has := func(v value.Value) bool { return own[v] || stored.Ranges != nil && stored.Contains(v) }
	asValues, asCodes := 0, 0
	for _, entry := range b.replayed[attribute.Name].Values {
		if has(entry.Value.Value) {
			asValues++
		}
		if has(entry.Stored()) {
			asCodes++
		}
	}
	if asCodes > asValues {
		note.Values, note.Null = b.replayed[attribute.Name].Values, legend.Value{Value: attribute.Domain.Null}
	}
	if attribute.Domain.Type == value.TextType && stored.Type == value.IntType && asValues == 0 {
		b.guessed = append(b.guessed, codedColumn{note: note, variable: j})
	}
	return note
}

func setOf(values []value.Value) map[value.Value]bool {
	set := make(map[value.Value]bool, len(values))
	for _, v := range values {
		set[v] = true
	}
	return set
}

// enumPrefix is what people, and afmsynth, put before a TVL enum's values.
const enumPrefix = "v_"

// unknownCell is the value that package matrix gives an empty cell of a text attribute.
var unknownCell = value.Text("N/A")

// respell restates a note's values as the table spells them.
func (b *binder) respell(note legend.Attribute, domain value.Domain) legend.Attribute {
	inTable, spelled := setOf(domain.Values), newDirectory[value.Value]()
	for _, v := range domain.Values {
		spelled.add(v.String(), v)
	}
	for _, entry := range note.Values {
		spelled.taken[entry.Value.Value] = true
	}
	entries := slices.Clone(note.Values)
	for i, entry := range entries {
		if inTable[entry.Value.Value] {
			continue
		}
		text, loosest := entry.Value.String(), loosely
		if entry.Value.IsNumber() {
			loosest = exactly
		}
		v, found := spelled.take(loosest, text, strings.TrimPrefix(text, enumPrefix))
		if !found && entry.Value == note.Null && !domain.Null.IsNone() {
			v, found = domain.Null, true
		}
		if found {
			entries[i] = legend.Entry{Value: legend.Value{Value: v}, Code: legend.Value{Value: entry.Stored()}, Feature: entry.Feature}
		}
	}
	note.Values = entries
	switch {
	case note.Null.IsNone() && note.File != "" && spelled.taken[domain.Null] && inTable[unknownCell] && !spelled.taken[unknownCell]:
		// The table's null, such as "none", is one of the model's values, so having no value is the empty cell.
		note.Null.Value = unknownCell
	case !domain.Null.IsNone() || !inTable[note.Null.Value]:
		note.Null.Value = domain.Null
	}
	return note
}

// findValueFeatures adds a feature to the note for each of the table's values that has none yet.
// It reports whether any value has one.
func (b *binder) findValueFeatures(attribute *matrix.Attribute, note *legend.Attribute) bool {
	listed, replayed := map[value.Value]bool{}, map[value.Value]string{}
	for _, entry := range note.Values {
		_, exists := b.index.FeatureNamed[entry.Feature]
		listed[entry.Value.Value] = exists
	}
	for _, entry := range b.replayed[attribute.Name].Values {
		replayed[entry.Value.Value] = entry.Feature
	}
	asLowered := func(v value.Value) []string { return []string{replayed[v]} }
	bare := spellings(attribute.Name)[loosely]
	asTyped := func(v value.Value) []string {
		text := v.String()
		names := []string{attribute.Name + "=" + text, attribute.Name + "." + text, text, bare + "_" + text}
		if !strings.HasPrefix(text, "-") { // the sign would pass for a separator
			names = append(names, attribute.Name+text, bare+text)
		}
		return names
	}
	// Most formats let no name start with a digit. A looser match would take -5 for _5.
	asIdentifier := func(v value.Value) []string { return []string{"_" + spellings(v.String())[keepingSigns]} }
	find := func(names func(value.Value) []string, loosest int) {
		for _, v := range attribute.Domain.Values {
			if listed[v] {
				continue
			}
			level := loosest
			if v.IsNumber() {
				level = min(loosest, keepingSigns)
			}
			if id, named := b.features.take(level, names(v)...); named && !legend.HasOtherConstant(b.file.Features[id], attribute.Name, v) {
				note.Values = append(note.Values, legend.Entry{Value: legend.Value{Value: v}, Feature: b.file.Features[id].Name})
				listed[v] = true
			}
		}
	}
	find(asLowered, exactly)
	find(asTyped, exactly)
	find(asIdentifier, exactly)
	find(asLowered, loosely)
	find(asTyped, loosely)
	values := attribute.Domain.Values
	onlyNull := len(values) == 1 && values[0] == attribute.Domain.Null
	return onlyNull || slices.ContainsFunc(values, func(v value.Value) bool { return listed[v] })
}
