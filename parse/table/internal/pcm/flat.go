package pcm

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

// flatFile is the later dialect, without groups or Base64.
type flatFile struct {
	Name             string `json:"name"`
	PrimaryFeatureID string `json:"primaryFeatureID"`
	Features         map[string]struct {
		Name string `json:"name"`
	} `json:"features"`
	Products map[string]struct {
		Cells map[string]flatCell `json:"cells"`
	} `json:"products"`
}

type flatCell struct {
	FeatureID string    `json:"featureID"`
	Type      string    `json:"type"`
	IsPartial flatValue `json:"isPartial"`
	Unit      string    `json:"unit"`
	Value     flatValue `json:"value"`
}

// flatValue is the text of a JSON string, number, Boolean or list of those.
type flatValue string

// UnmarshalJSON keeps a number's digits as they are, but for the ".0" that whole numbers are written with.
func (v *flatValue) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '"':
		return json.Unmarshal(data, (*string)(v))
	case '[':
		return v.unmarshalList(data)
	case 'n':
		*v = ""
	default:
		*v = flatValue(strings.TrimSuffix(string(data), ".0"))
	}
	return nil
}

func (v *flatValue) unmarshalList(data []byte) error {
	var items []json.RawMessage
	if err := json.Unmarshal(data, &items); err != nil {
		return err
	}
	texts, separator := make([]string, len(items)), ", "
	for i, item := range items {
		text := flatValue(item)
		if item[0] != '[' { // lists do not nest
			if err := text.UnmarshalJSON(item); err != nil {
				return err
			}
		}
		if texts[i] = strings.TrimSpace(string(text)); strings.Contains(texts[i], ",") {
			separator = "; "
		}
	}
	*v = flatValue(strings.Join(texts, separator))
	return nil
}

func (c flatCell) text() string {
	text := string(c.Value)
	if c.Type == "undefined" && (text == "" || text == "undefined") {
		return ""
	}
	if c.Unit != "" && c.Unit != "undefined" {
		text += " " + c.Unit
	}
	if c.IsPartial == "true" {
		return htmltable.Qualified("Partial", strings.TrimPrefix(text, "true"))
	}
	return text
}

func (f flatFile) matrix() matrix {
	m := matrix{name: f.Name, keyID: f.PrimaryFeatureID}
	for _, id := range inOrder(f.Features) {
		m.features = append(m.features, feature{id, []string{f.Features[id].Name}})
	}
	for _, id := range inOrder(f.Products) {
		texts, cells := map[string]grid.Cell{}, f.Products[id].Cells
		for _, cellID := range inOrder(cells) {
			texts[cells[cellID].FeatureID] = grid.Cell{Text: cells[cellID].text()}
		}
		m.products = append(m.products, texts)
	}
	return m
}

// inOrder sorts ids so that F9 comes before F10.
func inOrder[Value any](byID map[string]Value) []string {
	return slices.SortedFunc(maps.Keys(byID), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
}
