package bind

import (
	"context"
	"encoding/binary"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Rejected gives the rows that are no configuration of the file, whatever the variables are that
// the table lacks.
func (p *Projection) Rejected(ctx context.Context, file *afm.Model) (matrix.RowSet, error) {
	var binding afm.Translation
	var features []matrix.Feature
	var attributes []matrix.Attribute
	for id, feature := range p.Matrix.Features {
		if !p.GuessedFeatures[id] {
			features, binding.Features = append(features, feature), append(binding.Features, afm.FeatureID(id))
		}
	}
	for id, attribute := range p.Matrix.Attributes {
		if !p.UnboundAttributes[id] {
			attributes, binding.Attributes = append(attributes, attribute), append(binding.Attributes, afm.AttributeID(id))
		}
	}
	known := distinct(features, attributes, p.Matrix.Rows)
	verdict, err := reason.Verify(ctx, file, known, binding, reason.VerifyOptions{AllowExtra: true})
	if err != nil {
		return nil, err
	}
	missing, rejected := matrix.NewRowSet(known.Rows), matrix.NewRowSet(p.Matrix.Rows)
	for _, row := range verdict.Missing {
		missing.Add(row)
	}
	for row, merged := range known.RowOf {
		if missing.Has(int(merged)) {
			rejected.Add(row)
		}
	}
	return rejected, nil
}

// distinct makes a matrix of some variables. Its RowOf says which of their rows have become one.
func distinct(features []matrix.Feature, attributes []matrix.Attribute, rows int) *matrix.Matrix {
	m := &matrix.Matrix{}
	var firsts []int
	var key []byte
	seen := map[string]int32{}
	for row := range rows {
		key = key[:0]
		for _, attribute := range attributes {
			key = binary.AppendUvarint(key, uint64(attribute.Codes.At(row)))
		}
		for id, feature := range features {
			if feature.Rows.Has(row) {
				key = binary.AppendUvarint(key, uint64(id))
			}
		}
		if _, repeated := seen[string(key)]; !repeated {
			seen[string(key)], firsts = int32(len(firsts)), append(firsts, row)
		}
		m.RowOf = append(m.RowOf, seen[string(key)])
	}
	m.Rows = len(firsts)
	for _, feature := range features {
		kept := matrix.NewRowSet(m.Rows)
		for row, first := range firsts {
			if feature.Rows.Has(first) {
				kept.Add(row)
			}
		}
		feature.Rows = kept
		m.Features = append(m.Features, feature)
	}
	for _, attribute := range attributes {
		kept := table.MakeCodes(m.Rows, len(attribute.Domain.Values))
		for row, first := range firsts {
			kept.Set(row, attribute.Codes.At(first))
		}
		attribute.Codes = kept
		m.Attributes = append(m.Attributes, attribute)
	}
	return m
}
