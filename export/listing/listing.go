// Package listing writes a model's configurations as a product table.
package listing

import (
	"context"
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/configuration"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// ValueSuffix ends the header of an attribute that has a feature's name.
const ValueSuffix = configuration.ValueSuffix

// Write lists configurations as CSV: a yes/no column for each feature below the root, and a column for
// each attribute. It stops after limit rows, unless that is 0, and reports whether more were left.
// Whatever ends it, what it wrote is whole rows.
func Write(ctx context.Context, w io.Writer, m *afm.Model, limit int) (rows int, more bool, err error) {
	return Unnamed(m, reason.List(ctx, m)).WriteCSV(w, limit)
}

// WriteCSV is Write for any products. Their names, if they have any, come first.
func (p Products) WriteCSV(w io.Writer, limit int) (rows int, more bool, err error) {
	m, out := p.Model, csv.NewWriter(w)
	defer func() {
		if out.Flush(); err == nil {
			err = out.Error()
		}
	}()
	// The root has a column only where a row could otherwise be an empty line.
	first := min(1, len(m.Features)-1)
	record := header(m, first)
	if name := inert(p.NameHeader); name != "" {
		for slices.Contains(record, name) {
			name += " name"
		}
		record = slices.Insert(record, 0, name)
	}
	if err := out.Write(record); err != nil {
		return 0, false, err
	}
	for c, err := range p.All {
		if err != nil || limit > 0 && rows == limit {
			return rows, err == nil, err
		}
		if record = record[:0]; p.NameHeader != "" {
			record = append(record, inert(c.Name))
		}
		for _, present := range c.Features[first:] {
			record = append(record, yesNo(present))
		}
		for id, v := range c.Values {
			record = append(record, cell(v, m.Attributes[id].Domain.Type))
		}
		if err := out.Write(record); err != nil {
			return rows, false, err
		}
		rows++
	}
	return rows, false, nil
}

func header(m *afm.Model, first int) []string {
	var names []string
	taken := map[string]bool{}
	for _, feature := range m.Features[first:] {
		names, taken[feature.Name] = append(names, inert(feature.Name)), true
	}
	for _, attribute := range m.Attributes {
		name := attribute.Name
		for taken[name] {
			name += ValueSuffix
		}
		names, taken[name] = append(names, inert(name)), true
	}
	return names
}

func yesNo(present bool) string {
	if present {
		return "yes"
	}
	return "no"
}

func cell(v value.Value, of value.Type) string {
	// An empty cell among true and false would be read back as unknown.
	if v.IsNone() && of == value.BoolType {
		return "false"
	}
	if v.IsNumber() {
		return v.String()
	}
	return inert(v.String())
}

// inert puts an apostrophe before a text that a spreadsheet would run as a formula. The table reader
// takes one off, so a text that already looks guarded gets another.
func inert(text string) string {
	if bare := strings.TrimLeft(text, "'"); bare != "" && strings.ContainsRune("=+-@\t\r", rune(bare[0])) {
		return "'" + text
	}
	return text
}
