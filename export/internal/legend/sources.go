package legend

import (
	"encoding/json"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// Sources records which column each variable was made from. It uses the original names.
type Sources struct {
	// Columns lists the values of each column that became features. A variable that is named as its
	// column, value or note is, or by the qualified form of that, needs no more.
	// It is nil in a legend of the first release, all of whose attributes count as made from columns.
	Columns map[string][]string
	// Links give the sources of the variables that have other names.
	Links []Link
	// Reworded reports that Columns is not as it was written, as after a search and replace in the whole file.
	Reworded bool
}

func checksum(columns map[string][]string) string {
	if len(columns) == 0 {
		return ""
	}
	text, _ := json.Marshal(columns) // strings always encode, and keys are sorted
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE(text))
}

// Link gives the source of a feature or of an attribute. An empty source says that it has none.
type Link struct {
	Feature   *string `json:"feature,omitempty"`
	Attribute *string `json:"attribute,omitempty"`
	afm.Source
}

// SourcesOf records the sources of a model's variables.
func SourcesOf(m *afm.Model) Sources {
	s := Sources{Columns: map[string][]string{}}
	note := func(source afm.Source) {
		if values := s.Columns[source.Column]; source.Value != "" {
			s.Columns[source.Column] = append(values, source.Value)
		} else if source.Known() && values == nil {
			s.Columns[source.Column] = []string{}
		}
	}
	for _, feature := range m.Features {
		note(feature.Source)
	}
	for _, attribute := range m.Attributes {
		note(attribute.Source)
	}
	if len(s.Columns)+len(m.Attributes) == 0 {
		return Sources{}
	}
	for _, values := range s.Columns {
		slices.Sort(values)
	}
	byName := &afm.Model{Features: slices.Clone(m.Features), Attributes: slices.Clone(m.Attributes)}
	s.trace(byName)
	for id, feature := range m.Features {
		if feature.Source != byName.Features[id].Source {
			s.Links = append(s.Links, Link{Feature: &feature.Name, Source: feature.Source})
		}
	}
	for id, attribute := range m.Attributes {
		if attribute.Source != byName.Attributes[id].Source {
			s.Links = append(s.Links, Link{Attribute: &attribute.Name, Source: attribute.Source})
		}
	}
	return s
}

// Trace gives the variables of a model, which has the original names, their sources.
func (l *Legend) Trace(m *afm.Model) {
	if l.trace(m); l.Columns != nil {
		return
	}
	listed := map[string]bool{}
	for _, attribute := range l.Attributes {
		listed[attribute.Name] = true
	}
	for id, attribute := range m.Attributes {
		if !listed[attribute.Name] || attribute.Source.Known() {
			continue
		}
		m.Attributes[id].Source = afm.Source{Column: attribute.Name}
		if column, noted := strings.CutSuffix(attribute.Name, " note"); noted && attribute.Domain.Type == "text" && !attribute.Domain.Null.IsNone() {
			m.Attributes[id].Source = afm.Source{Column: column, Note: true}
		}
	}
}

func (s Sources) trace(m *afm.Model) {
	features, attributes := map[string]afm.Source{}, map[string]afm.Source{}
	named := make(map[string]bool, len(m.Features))
	for _, feature := range m.Features {
		named[feature.Name] = true
	}
	for _, column := range slices.Sorted(maps.Keys(s.Columns)) {
		for _, v := range s.Columns[column] {
			if source := (afm.Source{Column: column, Value: v}); named[source.Qualified()] {
				features[source.Qualified()] = source
			} else if !features[v].Known() {
				features[v] = source
			}
		}
		note := afm.Source{Column: column, Note: true}
		attributes[note.Qualified()] = note
	}
	for column := range s.Columns {
		features[column], attributes[column] = afm.Source{Column: column}, afm.Source{Column: column}
	}
	for _, link := range s.Links {
		if link.Feature != nil {
			features[*link.Feature] = link.Source
		} else if link.Attribute != nil {
			attributes[*link.Attribute] = link.Source
		}
	}
	for id := 1; id < len(m.Features); id++ {
		m.Features[id].Source = features[m.Features[id].Name]
	}
	for id := range m.Attributes {
		m.Attributes[id].Source = attributes[m.Attributes[id].Name]
	}
}
