package listing

import (
	"bufio"
	"cmp"
	"encoding/json"
	"io"

	"github.com/afmsynth/afmsynth/synth/value"
)

// each visits the products, up to limit unless that is 0, and reports whether more were left.
func (p Products) each(limit int, visit func(Product) error) (count int, more bool, err error) {
	for product, err := range p.All {
		if err != nil || limit > 0 && count == limit {
			return count, err == nil, err
		}
		if err := visit(product); err != nil {
			return count, false, err
		}
		count++
	}
	return count, false, nil
}

// WriteJSON is WriteCSV for a JSON array, which has an object on a line for each product: its name if it has one, its
// present features, and the attributes that have a value.
func (p Products) WriteJSON(w io.Writer, limit int) (count int, more bool, err error) {
	type object struct {
		Name       string                     `json:"name,omitempty"`
		Features   []string                   `json:"features"`
		Attributes map[string]json.RawMessage `json:"attributes"`
	}
	out, separator := bufio.NewWriter(w), "\n"
	_ = out.WriteByte('[') // Flush tells of a failure
	count, more, err = p.each(limit, func(product Product) error {
		o := object{Name: product.Name, Attributes: map[string]json.RawMessage{}}
		for id, present := range product.Features {
			if present {
				o.Features = append(o.Features, p.Model.Features[id].Name)
			}
		}
		for id, v := range product.Values {
			if !v.IsNone() {
				o.Attributes[p.Model.Attributes[id].Name] = jsonValue(v)
			}
		}
		line, err := json.Marshal(o)
		if err == nil {
			_, err = out.WriteString(separator + string(line))
		}
		separator = ",\n"
		return err
	})
	_, _ = out.WriteString("\n]\n")
	return count, more, cmp.Or(err, out.Flush())
}

func jsonValue(v value.Value) json.RawMessage {
	if v.IsNumber() {
		return json.RawMessage(v.String())
	}
	quoted, _ := json.Marshal(v.String()) // a string always has a spelling
	return quoted
}
