package matrix

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/parallel"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/column"
)

const noteSuffix = " note"

// headerKey finds an upper header cell by its text and the feature above it.
type headerKey struct {
	owner int
	text  string
}

// makeVariables lists the features and attributes in the order of their columns.
func (b *builder) makeVariables(ctx context.Context) error {
	columns := make([]filled, len(b.columns))
	err := parallel.Each(ctx, len(columns), func(i int) error {
		columns[i] = b.fill(b.columns[i])
		return nil
	})
	if err != nil {
		return err
	}
	if err := b.makeRoot(columns); err != nil {
		return err
	}
	headers := map[headerKey]int{}
	for i, f := range columns {
		b.addColumn(b.columns[i], f, headers)
	}
	b.nameUniquely()
	return parallel.Each(ctx, len(b.Attributes), func(j int) error { return b.setBounds(&b.Attributes[j]) })
}

func (b *builder) makeRoot(columns []filled) error {
	root := Feature{Name: cmp.Or(b.known.Root, defaultRoot(b.Table.File)), Rows: AllRows(b.Rows), Column: -1}
	i := slices.IndexFunc(b.columns, func(c *column.Column) bool { return c.Name() == root.Name })
	if i >= 0 && columns[i].has != nil {
		switch lacking := root.Rows.FirstOutside(columns[i].has); {
		case lacking < 0:
			root.Column = i
		case b.known.Root != "":
			return problem.New(b.known.RootPlace(), "%q cannot be the root: %s lacks it", root.Name, b.DescribeRow(lacking)).
				Mend("%s", b.legalRoots(columns))
		default:
			root.Name = b.takenNames().claim(root.Name + " (root)")
		}
	}
	b.Features = append(make([]Feature, 0, len(columns)+1), root)
	return nil
}

func defaultRoot(file string) string {
	name := filepath.Base(file)
	if name = strings.TrimSuffix(name, filepath.Ext(name)); name == "" || name == "-" {
		return "Product"
	}
	return strings.ToValidUTF8(name, "\ufffd")
}

func (b *builder) legalRoots(columns []filled) string {
	var legal []string
	for i, f := range columns {
		if f.has != nil && f.has.Count() == b.Rows {
			legal = append(legal, b.columns[i].Name())
		}
	}
	if legal == nil {
		return "Give the root a name that no column has."
	}
	return "Give the root a name that no column has, or take a feature that every product has: " + column.Several(legal, column.Quote) + "."
}

func (b *builder) addColumn(c *column.Column, f filled, headers map[headerKey]int) {
	alive := f.has != nil && f.has.Count() > 0
	if f.has != nil && !alive {
		b.Dead, b.dead = append(b.Dead, c.Name()), append(b.dead, Feature{Column: c.Index})
	}
	if !alive && f.value == nil && f.note == nil {
		return
	}
	above, own := 0, 0
	if b.Features[0].Column != c.Index {
		above = b.addHeaders(b.Table.Columns[c.Index].Groups, headers)
		if own = above; alive {
			own = b.addFeature(Feature{Name: c.Name(), Rows: f.has, Column: c.Index, Owner: above, Kind: kindOf(c.Decided.As), Unknown: f.unknown})
		}
	}
	for item, rows := range f.items {
		if rows.Count() == 0 {
			b.Dead, b.dead = append(b.Dead, c.Items[item]), append(b.dead, Feature{Column: c.Index, Value: c.Items[item]})
		} else {
			b.addFeature(Feature{Name: c.Items[item], Rows: rows, Column: c.Index, Owner: own, Kind: Option, Value: c.Items[item], Unknown: f.unknown})
		}
	}
	if f.value != nil {
		f.value.Name, f.value.Owner, f.value.Unknown = c.Name(), above, f.unknown
		b.Attributes = append(b.Attributes, *f.value)
	}
	if f.note != nil {
		if f.note.Name, f.note.Owner = c.Name()+noteSuffix, above; alive && notesOnlyOn(c) {
			f.note.Owner = own
		}
		f.note.Unknown = f.unknown
		b.Attributes = append(b.Attributes, *f.note)
	}
}

// notesOnlyOn reports whether only products with the column's feature have a note.
func notesOnlyOn(c *column.Column) bool {
	for text, code := range c.Note.Codes {
		if !c.Has[text] && c.Note.Domain.Values[code] != c.Note.Domain.Null {
			return false
		}
	}
	return true
}

func kindOf(role knowledge.Role) FeatureKind {
	switch role {
	case knowledge.Choice:
		return Choice
	case knowledge.Set:
		return Set
	}
	return Flag
}

func (b *builder) addFeature(feature Feature) int {
	b.Features = append(b.Features, feature)
	return len(b.Features) - 1
}

// addHeaders returns the feature of the lowest of the header cells, or the root.
func (b *builder) addHeaders(texts []string, headers map[headerKey]int) int {
	owner := 0
	for _, text := range texts {
		key := headerKey{owner, text}
		if _, known := headers[key]; !known {
			headers[key] = b.addFeature(Feature{Name: text, Rows: AllRows(b.Rows), Column: -1, Owner: owner, Kind: Header})
		}
		owner = headers[key]
	}
	return owner
}

// names is the set of names that are taken.
type names map[string]bool

func (b *builder) takenNames() names {
	taken := make(names, len(b.columns)+1)
	for _, c := range b.columns {
		taken[c.Name()] = c.Class != nil
	}
	return taken
}

// claim takes a name, with a number after it if need be.
func (taken names) claim(wanted string) string {
	name := wanted
	for number := 2; taken[name]; number++ {
		name = wanted + " " + strconv.Itoa(number)
	}
	taken[name] = true
	return name
}

// nameUniquely lets the root and the columns keep their names, and qualifies the others where they clash.
func (b *builder) nameUniquely() {
	taken := b.takenNames()
	taken[b.Features[0].Name] = true
	wanted := map[string]int{}
	for _, f := range b.Features {
		if f.Kind == Option || f.Kind == Header {
			wanted[f.Name]++
		}
	}
	b.nameNotes(taken)
	var clashing []*Feature
	for i := range b.Features {
		switch f := &b.Features[i]; {
		case f.Kind != Option && f.Kind != Header:
		case taken[f.Name] || wanted[f.Name] > 1, f.Kind == Option && b.columns[f.Column].Decided.Bins != nil:
			clashing = append(clashing, f)
		default:
			taken[f.Name] = true
		}
	}
	for _, f := range clashing {
		switch {
		case f.Kind == Option:
			f.Name = taken.claim(b.columns[f.Column].Name() + ": " + f.Name)
		case f.Owner != 0:
			f.Name = taken.claim(b.Features[f.Owner].Name + ": " + f.Name)
		case taken[f.Name]:
			f.Name = taken.claim(f.Name + " (group)")
		default:
			taken[f.Name] = true
		}
	}
}

// nameNotes avoids the names of ignored columns too, as a note has an entry among the columns.
func (b *builder) nameNotes(taken names) {
	var entries names
	for j := range b.Attributes {
		a := &b.Attributes[j]
		if !a.Note {
			continue
		}
		if entries == nil {
			entries = names{b.Features[0].Name: true}
			for _, c := range b.columns {
				entries[c.Name()] = true
			}
		}
		a.Name = entries.claim(a.Name)
		taken[a.Name] = true
	}
}
