package space

import (
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// savedTable is what a model still knows of the table that it was made from, or nil if its
// configurations are not a table's rows. It lacks the unknown cells that the model only has as absent features.
func (s *Space) savedTable(listed []format.Product) *format.Origin {
	if len(s.Columns) == 0 || s.model.Notes.Phi == "none" {
		return nil
	}
	table := &format.Origin{Products: listed}
	for _, column := range s.Columns {
		reading := format.ColumnReading{Name: column.Name}
		for i := range listed {
			if s.isUnknown(column, listed[i].Configuration) {
				reading.Unknown = append(reading.Unknown, i)
			}
		}
		table.Columns = append(table.Columns, reading)
	}
	return table
}

// isUnknown reads the texts that synthesis gives to an unknown cell: in a column's note, or as its value.
func (s *Space) isUnknown(column Column, c afm.Configuration) (unknown bool) {
	for _, variable := range column.Variables {
		id := variable - len(s.model.Features)
		if id < 0 {
			continue
		}
		attribute, cell := s.model.Attributes[id], c.Values[id]
		switch {
		case attribute.Source.Note && cell == value.Text("unknown"):
			return true
		case attribute.Source.Note && slices.Contains(denials, lexicon.Mean(strings.ToLower(cell.String()))):
			return false
		case !attribute.Source.Note:
			// The second is written where N/A is one of the column's values.
			unknown = cell == value.Text("N/A") && !attribute.Domain.Contains(value.Text("(unknown)")) || cell == value.Text("(unknown)")
		}
	}
	return unknown
}

// denials are the notes that say why a cell that is known has no value.
var denials = []lexicon.Meaning{lexicon.No, lexicon.None, lexicon.Dash}
