package uvl

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func spelled(key, text string) afm.Property {
	return afm.Property{Format: formatName, Kind: afm.Spelling, Key: key, Value: text}
}

func (r *reader) noteSpelling(id afm.FeatureID, key, text string) {
	feature := &r.Model.Features[id]
	feature.Properties = append(feature.Properties, spelled(key, text))
}

// noteGroupLine marks a line that the printer would merge with the one above, or spell another way. first is its first
// member, and above that of the line before, if that made no group. It gives the next line's above.
func (r *reader) noteGroupLine(line *groupKeywordOrCardinality, first, above afm.FeatureID) afm.FeatureID {
	m := r.Model
	switch {
	case len(m.Groups) > 0 && m.Groups[len(m.Groups)-1].Members[0] == first:
		return afm.NoFeature
	case line.Kind == "or" || line.Kind == "alternative":
		r.noteSpelling(first, groupLineKey, line.Kind)
		return afm.NoFeature
	case above != afm.NoFeature && m.Features[above].Mandatory == m.Features[first].Mandatory:
		r.noteSpelling(first, groupLineKey, line.Kind)
	}
	return first
}

// legendLine is a line of the legend, with the number in its key.
type legendLine struct {
	number int
	text   string
}

func (r *reader) noteLegendLine(key, text string) {
	number, _ := strconv.Atoi(strings.TrimPrefix(key, legendKey))
	r.legend = append(r.legend, legendLine{number, strings.ReplaceAll(text, escapedExtendedKey, extendedKey)})
}

// annotate adds to a reading all that changes no configuration.
func (r *reader) annotate(reading *format.Reading, main *module) {
	// FeatureIDE saves attributes in any order.
	slices.SortStableFunc(r.legend, func(a, b legendLine) int { return cmp.Compare(a.number, b.number) })
	for _, line := range r.legend {
		reading.Legend = append(reading.Legend, line.text)
	}
	m := reading.Model
	main.stream.Annotate(m, "features")
	if main.Namespace != nil {
		m.Notes.Properties = append(m.Notes.Properties, spelled(namespaceKey, main.Namespace.String()))
	}
	if len(main.Levels) > 0 {
		m.Notes.Properties = append(m.Notes.Properties, spelled(includeKey, ""))
	}
	if r.hasComparison {
		m.Notes.Properties = append(m.Notes.Properties, spelled(comparesKey, ""))
	}
	if len(r.alwaysTrue) > 0 {
		reading.Unkept = append(reading.Unkept, "what always holds, on line "+english.Some(r.alwaysTrue, 3, len(r.alwaysTrue), strconv.Itoa))
	}
	if hasConstants(m) && !strings.Contains(main.stream.Text.Data, extendedKey) {
		m.Notes.Properties = append(m.Notes.Properties, spelled(noPluginKey, ""))
	}
	for i, constraint := range m.Constraints {
		if !format.IsShort(constraint.Expr) {
			m.Constraints[i].Notes = &afm.ConstraintNotes{Whole: true}
		}
	}
	if len(main.Imports) > 0 {
		reading.Unkept = append(reading.Unkept, "the division into imported files, and the comments in those")
	}
}

func hasConstants(m *afm.Model) bool {
	return slices.ContainsFunc(m.Features, func(f afm.Feature) bool { return len(f.Constants) > 0 })
}
