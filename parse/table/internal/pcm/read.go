// Package pcm reads OpenCompare's product comparison matrices, in both of their JSON dialects.
package pcm

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// matrix is what both dialects come down to.
type matrix struct {
	name     string
	features []feature
	keyID    string
	// products holds each product's cells by feature id.
	products []map[string]grid.Cell
}

type feature struct {
	id string
	// path is the names of its groups, and then its own.
	path []string
}

// Read adds the matrix in data to the document.
func Read(ctx context.Context, document *grid.Document, data []byte) error {
	var file struct {
		kmfFile
		flatFile
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return jsonProblem(document, data, err)
	}
	var m matrix
	switch {
	case file.PCM != nil:
		m = file.kmfFile.matrix(ctx)
	case file.Features != nil:
		m = file.flatFile.matrix()
	default:
		return notMatrix(document.At(1), `it has neither the key "pcm" nor "features"`)
	}
	return m.layOut(document)
}

func notMatrix(place problem.Place, why string) error {
	return problem.New(place, "no table found: the file is JSON, but no OpenCompare matrix: %s", why).
		Mend("Save the products as CSV, with a header row and a row for each.")
}

func jsonProblem(document *grid.Document, data []byte, err error) error {
	at := func(offset int64) problem.Place {
		return document.At(1 + bytes.Count(data[:min(max(int(offset)-1, 0), len(data))], []byte{'\n'}))
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return notMatrix(at(mistyped.Offset), "an unexpected "+mistyped.Value+" stands here")
	}
	place := document.At(1)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		place = at(syntax.Offset)
	}
	return problem.New(place, "the JSON is broken or cut short: %v", err).Mend("Export the matrix again.")
}

// IsMatrix tells the JSON of a matrix from any other.
func IsMatrix(data []byte) bool {
	if !bytes.Contains(data, []byte(`"features"`)) {
		return false
	}
	var file struct {
		PCM      *struct{} `json:"pcm"`
		Features *struct{} `json:"features"`
		Products *struct{} `json:"products"`
	}
	return json.Unmarshal(data, &file) == nil && (file.PCM != nil || file.Features != nil && file.Products != nil && bytes.Contains(data, []byte(`"cells"`)))
}

func (m matrix) layOut(document *grid.Document) error {
	table := grid.Declaration{Title: m.name, Lines: make([]int32, len(m.products))}
	table.Key = slices.IndexFunc(m.features, func(f feature) bool { return f.id == m.keyID })
	isFilled := map[string]bool{}
	for _, f := range m.features {
		table.Paths, isFilled[f.id] = append(table.Paths, f.path), false
	}
	for _, product := range m.products {
		for id := range product {
			if _, known := isFilled[id]; !known {
				return notMatrix(document.At(0), "a cell belongs to a feature that the file does not list")
			}
			isFilled[id] = true
			table.Cells++
		}
	}
	table.Text = func(product, column int) string {
		id := m.features[column].id
		c, found := m.products[product][id]
		if !found && isFilled[id] {
			return "?" // a blank might be read as "no"
		}
		document.Describe(c.Text, c.Markup)
		return c.Text
	}
	_, err := document.Declare(table)
	return err
}
