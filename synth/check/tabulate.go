package check

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Tabulate gives a matrix over a model's variables with a product for each configuration, valid or not.
func Tabulate(model *afm.Model, configurations []afm.Configuration) *matrix.Matrix {
	m := &matrix.Matrix{RowOf: make([]int32, len(configurations))}
	var rows []afm.Configuration
	var key []byte
	rowOf := map[string]int32{}
	for product, c := range configurations {
		key = key[:0]
		for id, present := range c.Features {
			if present {
				key = binary.AppendUvarint(key, uint64(id+1))
			}
		}
		for _, v := range c.Values {
			text := v.String()
			key = append(binary.AppendUvarint(append(key, 0), uint64(len(text))), text...)
		}
		if _, repeated := rowOf[string(key)]; !repeated {
			rowOf[string(key)], rows = int32(len(rows)), append(rows, c)
		}
		m.RowOf[product] = rowOf[string(key)]
	}
	m.Rows = len(rows)
	for _, feature := range model.Features {
		m.Features = append(m.Features, matrix.Feature{Name: feature.Name, Rows: matrix.NewRowSet(m.Rows), Column: -1})
	}
	for row, c := range rows {
		for id, present := range c.Features {
			if present {
				m.Features[id].Rows.Add(row)
			}
		}
	}
	for id, attribute := range model.Attributes {
		cells := make([]value.Value, m.Rows)
		for row, c := range rows {
			cells[row] = c.Values[id]
		}
		m.Attributes = append(m.Attributes, Column(attribute.Name, cells))
	}
	return m
}

// Column gives a matrix's attribute that has a value for each row.
func Column(name string, cells []value.Value) matrix.Attribute {
	codes := map[value.Value]int{}
	for _, v := range cells {
		codes[v] = 0
	}
	column := matrix.Attribute{Name: name, Column: -1, Codes: table.MakeCodes(len(cells), len(codes))}
	column.Domain.Values = slices.SortedFunc(maps.Keys(codes), value.Compare)
	for code, v := range column.Domain.Values {
		codes[v] = code
	}
	for row, v := range cells {
		column.Codes.Set(row, codes[v])
	}
	return column
}
