package configuration

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// IsOneRow reports whether the head of a file is all of it, and is CSV of a header and one row.
func IsOneRow(head []byte) bool {
	_, _, found := oneRow(head)
	return found
}

func oneRow(head []byte) (header, row []string, found bool) {
	if len(head) >= HeadBytes {
		return nil, nil, false
	}
	records, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(head, []byte(byteOrderMark)))).ReadAll()
	if err != nil || len(records) != 2 {
		return nil, nil, false
	}
	return records[0], records[1], true
}

// ReadRow adds the one row of a file as afmsynth lists it: so many features as yes and no, and then the values of attributes.
func (s *Set) ReadRow(file string, data []byte, features int) error {
	at := problem.Place{File: file, Line: 2}
	header, row, found := oneRow(data)
	if !found || len(row) < features || slices.ContainsFunc(row[:features], func(cell string) bool { return cell != "yes" && cell != "no" }) {
		return problem.New(at, "this is no listed configuration").Mend("Read it as a table.")
	}
	p, err := s.add(Row, at, "")
	for i := 0; err == nil && i < len(row); i++ {
		switch name, cell := unguard(header[i]), unguard(row[i]); {
		case i < features && cell == "yes":
			s.set(p, name, Selected, "")
		case i < features:
			s.set(p, name, Unselected, "")
		case cell == "":
			s.set(p, name, Undefined, "")
		default:
			s.set(p, name, kindOfValue(cell), cell)
		}
	}
	return err
}

// unguard takes off the apostrophe that keeps a spreadsheet from running a text.
func unguard(text string) string {
	if bare := strings.TrimLeft(text, "'"); bare != text && strings.IndexAny(bare, "=+-@\t\r") == 0 {
		return text[1:]
	}
	return text
}
