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

// mostHeaderRows is how many levels of a feature's path are kept.
const mostHeaderRows = 8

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
	return m.layOut(ctx, document)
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

func (m matrix) layOut(ctx context.Context, document *grid.Document) error {
	b := document.NewTable(m.name)
	b.Grid.Layout, b.Grid.HeaderRows = grid.Declared, 1
	b.Grid.Key = slices.IndexFunc(m.features, func(f feature) bool { return f.id == m.keyID })
	known := map[string]bool{}
	for _, f := range m.features {
		b.Grid.HeaderRows = min(max(b.Grid.HeaderRows, len(f.path)), mostHeaderRows)
		known[f.id] = true
	}
	for row := range b.Grid.HeaderRows {
		b.Row(0)
		for _, f := range m.features {
			path := f.path[max(len(f.path)-mostHeaderRows, 0):]
			b.Add(grid.Cell{Text: path[min(row, len(path)-1)]})
		}
	}
	filled, cells := map[string]bool{}, 0
	for _, product := range m.products {
		for id := range product {
			filled[id], cells = true, cells+1
		}
	}
	for id := range filled {
		if !known[id] {
			return notMatrix(document.At(0), "a cell belongs to a feature that the file does not list")
		}
	}
	if len(m.products)*len(m.features) > grid.FilledPerCell*cells+grid.MaxFilled/4 {
		return notMatrix(document.At(0), "nearly all of its cells are missing")
	}
	for _, product := range m.products {
		b.Row(0)
		for _, f := range m.features {
			c, found := product[f.id]
			if !found && filled[f.id] {
				c.Text = "?" // a blank might be read as "no"
			}
			b.Add(c)
		}
	}
	return b.Finish(ctx)
}
