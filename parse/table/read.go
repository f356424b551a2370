package table

import (
	"context"
	"encoding/csv"
	"errors"
	"io"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Read reads the table in r. The name file stands in messages.
func Read(ctx context.Context, file string, r io.Reader, options Options) (*Table, error) {
	t := &Table{File: file, Options: options}
	reader := csv.NewReader(r)
	var index []map[string]uint32
	var codes [][]uint32
	for ctx.Err() == nil {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, problem.New(problem.Place{File: file}, "%v", err)
		}
		if t.Columns == nil {
			for _, name := range record {
				t.Columns = append(t.Columns, Column{Name: name})
				index = append(index, map[string]uint32{})
				codes = append(codes, nil)
			}
			continue
		}
		for i, text := range record {
			code, seen := index[i][text]
			if !seen {
				code = uint32(len(index[i]))
				index[i][text] = code
				t.Columns[i].Texts = append(t.Columns[i].Texts, text)
			}
			codes[i] = append(codes[i], code)
		}
		line, _ := reader.FieldPos(0)
		t.Lines = append(t.Lines, int32(line))
		t.Rows++
	}
	if t.Rows == 0 {
		return nil, problem.New(problem.Place{File: file, Line: 1}, "the table has no products")
	}
	for i := range t.Columns {
		column := &t.Columns[i]
		column.Codes = MakeCodes(t.Rows, len(column.Texts))
		for row, code := range codes[i] {
			column.Codes.Set(row, int(code))
		}
	}
	return t, ctx.Err()
}
