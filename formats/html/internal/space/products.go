package space

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Products lists products, those of one configuration side by side.
type Products struct {
	// Names has "" for a configuration with no name.
	Names []string `json:"names"`
	// Firsts has a bit for each product, set for the first of each configuration.
	Firsts []byte `json:"firsts"`
	// Columns has, by variable, each product's option: a bit for a feature, and 1, 2 or 4 bytes
	// for an attribute. All are little-endian, and bits are padded to whole 32-bit words.
	Columns [][]byte `json:"columns"`
}

func list(ctx context.Context, model *afm.Model, most int) (listed []format.Product, complete bool, err error) {
	for c, err := range reason.List(ctx, model) {
		if err != nil || len(listed) == most {
			return nil, false, err
		}
		listed = append(listed, format.Product{Configuration: c})
	}
	return listed, true, nil
}

func (s *Space) tabulate(distinct []format.Product) {
	s.declare(func(id afm.AttributeID) []option {
		values := map[value.Value]bool{}
		for _, v := range s.model.Attributes[id].Domain.Values {
			values[v] = true
		}
		for _, product := range distinct {
			values[product.Configuration.Values[id]] = true
		}
		return singles(values)
	})
	s.Products = &Products{Names: []string{}}
	var all []*afm.Configuration
	for i, product := range distinct {
		names := product.Names
		if len(names) == 0 {
			names = []string{""}
		}
		s.Products.Names = append(s.Products.Names, names...)
		all = append(all, slices.Repeat([]*afm.Configuration{&distinct[i].Configuration}, len(names))...)
	}
	s.Products.Firsts = bits(len(all), func(i int) bool { return i == 0 || all[i] != all[i-1] })
	for id := range s.model.Features {
		s.Products.Columns = append(s.Products.Columns, bits(len(all), func(i int) bool { return all[i].Features[id] }))
	}
	for id := range s.model.Attributes {
		attribute, column := s.attribute(afm.AttributeID(id)), []byte{}
		for _, c := range all {
			column = appendCode(column, attribute.optionOf[c.Values[id]], len(attribute.options))
		}
		s.Products.Columns = append(s.Products.Columns, column)
	}
}

func bits(n int, set func(int) bool) []byte {
	packed := make([]byte, (n+31)/32*4)
	for i := range n {
		if set(i) {
			packed[i/8] |= 1 << (i % 8)
		}
	}
	return packed
}

func appendCode(column []byte, code, options int) []byte {
	switch {
	case options <= 1<<8:
		return append(column, byte(code))
	case options <= 1<<16:
		return binary.LittleEndian.AppendUint16(column, uint16(code))
	}
	return binary.LittleEndian.AppendUint32(column, uint32(code))
}

func (s *Space) addExtras(diagram *format.Approximation) {
	if diagram == nil {
		return
	}
	for _, example := range diagram.Examples {
		options := make([]int, len(s.Variables))
		for variable := range options {
			options[variable] = s.optionIn(&example, variable)
		}
		s.Extras = append(s.Extras, options)
	}
}

// optionIn is the option that a configuration has for a variable.
func (s *Space) optionIn(c *afm.Configuration, variable int) int {
	if variable < len(c.Features) {
		return bit(c.Features[variable])
	}
	return s.Variables[variable].optionOf[c.Values[variable-len(c.Features)]]
}
