package api

import (
	"encoding/json"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Product is a configuration by name.
type Product struct {
	Features   []string        `json:"features"`
	Attributes map[string]Cell `json:"attributes"`
	// Nearest and Differences place a product that a table lacks beside the one most like it.
	Nearest     string   `json:"nearest,omitempty"`
	Differences []string `json:"differences,omitempty"`
	// Breaks is a statement of the other model that rules the product out, if two models are compared.
	Breaks string `json:"breaks,omitempty"`
	// Telling words just the features and values that make it break that.
	Telling []string `json:"-"`
	// Parts words the features and the values for a person, in the model's order.
	Parts []string `json:"-"`
}

// Cell is a value that is a number or a string in JSON.
type Cell struct{ value.Value }

// MarshalJSON keeps every digit of a number.
func (c Cell) MarshalJSON() ([]byte, error) {
	if c.IsNumber() {
		return []byte(c.String()), nil
	}
	return json.Marshal(c.String())
}

// newProduct names a configuration of m.
func newProduct(m *afm.Model, c afm.Configuration) *Product {
	p := &Product{Features: []string{}, Attributes: map[string]Cell{}}
	for id, feature := range m.Features {
		if !c.Features[id] {
			continue
		}
		p.Features = append(p.Features, feature.Name)
		if id > 0 || len(m.Features) == 1 {
			p.Parts = append(p.Parts, feature.Name)
		}
	}
	for id, attribute := range m.Attributes {
		if v := c.Values[id]; !v.IsNone() {
			p.Attributes[attribute.Name] = Cell{v}
			p.Parts = append(p.Parts, setting(attribute.Name, v))
		}
	}
	if len(p.Parts) == 0 {
		p.Parts = []string{m.Features[0].Name + " alone"}
	}
	return p
}

// newPhantom names a configuration that is no row of m, and says how it differs from the nearest one.
func newPhantom(m *matrix.Matrix, c afm.Configuration) *Product {
	model := check.FlatModel(m)
	p := newProduct(model, c)
	row := nearestRow(m, c)
	if names := m.RowNames(row); len(names) > 0 {
		p.Nearest = names[0]
	}
	nearest := check.NewRows(model, m).Configuration(row)
	for id, feature := range m.Features {
		if c.Features[id] && !nearest.Features[id] {
			p.Differences = append(p.Differences, "with "+feature.Name)
		} else if !c.Features[id] && nearest.Features[id] {
			p.Differences = append(p.Differences, "without "+feature.Name)
		}
	}
	for id, attribute := range m.Attributes {
		if c.Values[id] != nearest.Values[id] {
			p.Differences = append(p.Differences, setting(attribute.Name, c.Values[id]))
		}
	}
	return p
}

func setting(name string, v value.Value) string {
	if v.IsNone() {
		return "no " + name
	}
	return name + " = " + parse.Literal(v)
}

func nearestRow(m *matrix.Matrix, c afm.Configuration) int {
	distances := make([]int32, m.Rows)
	for id, feature := range m.Features {
		for row := range distances {
			if feature.Rows.Has(row) != c.Features[id] {
				distances[row]++
			}
		}
	}
	for id, attribute := range m.Attributes {
		for row := range distances {
			if attribute.Domain.Values[attribute.Codes.At(row)] != c.Values[id] {
				distances[row]++
			}
		}
	}
	nearest := 0
	for row, distance := range distances {
		if distance < distances[nearest] {
			nearest = row
		}
	}
	return nearest
}
