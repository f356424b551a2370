// Package records reads JSON and YAML files that list products as records. Nested keys become the groups of
// columns, and arrays become lists.
package records

import (
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// value is a value of JSON or YAML.
type value struct {
	// key is its name in the object that holds it.
	key, text string
	members   []value
	line      int32
	kind      kind
}

type kind uint8

const (
	null kind = iota
	text
	number
	list
	object
)

func (v value) isScalar() bool { return v.kind < list }
func (v value) isObject() bool { return v.kind == object }
func (v value) isList() bool   { return v.kind == list }

func all(values []value, holds func(value) bool) bool {
	return len(values) > 0 && !slices.ContainsFunc(values, func(v value) bool { return !holds(v) })
}

// addTables finds the tables among the values at a file's top.
func addTables(ctx context.Context, document *grid.Document, values []value, isLines bool) error {
	top := value{kind: list, members: values, line: 1}
	if len(values) == 1 && (!isLines || !values[0].isObject()) {
		top = values[0]
	} else if all(values, func(v value) bool { return v.isList() && all(v.members, value.isObject) }) {
		top.members = nil // pages of an export, end to end
		for _, page := range values {
			top.members = append(top.members, page.members...)
		}
	}
	if err := find(ctx, document, top, ""); err != nil || len(document.Grids) > 0 {
		return err
	}
	if top.isList() && len(top.members) == 0 {
		return problem.New(document.At(1), "the table has no products: the list is empty").Mend("Give it a record for each product.")
	}
	return problem.New(document.At(1), "no table found: the file holds no list of records").
		Mend(`Give each product as a record, as in [{"name": "Alder", "cores": 4}], or save the products as CSV.`)
}

// find adds a value as a table if it is one, and else the tables within it.
func find(ctx context.Context, document *grid.Document, v value, title string) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case v.isList() && slices.ContainsFunc(v.members, value.isObject):
		return addRecords(document, title, v.members, false)
	case v.isList() && len(v.members) > 1 && all(v.members, value.isList):
		return addRows(ctx, document, title, v.members)
	case !v.isObject():
		return nil
	case holdsColumns(v):
		return addRecords(document, title, turned(v), false)
	case holdsNamedRecords(v):
		return addRecords(document, title, v.members, true)
	}
	for _, member := range v.members {
		if err := find(ctx, document, member, member.key); err != nil {
			return err
		}
	}
	return nil
}

// holdsColumns reports whether an object has a member for each column, with a cell for each of the same rows, as data frames are saved.
func holdsColumns(v value) bool {
	if len(v.members) < 2 || len(v.members[0].members) < 2 {
		return false
	}
	first := v.members[0]
	isIndex := func(c value) bool { return c.key != "" && strings.Trim(c.key, "0123456789") == "" }
	return (first.isList() || all(first.members, isIndex)) && all(v.members, func(column value) bool {
		return all(column.members, value.isScalar) && slices.EqualFunc(column.members, first.members, func(a, b value) bool { return a.key == b.key })
	})
}

func turned(columns value) []value {
	records := make([]value, len(columns.members[0].members))
	for row := range records {
		records[row] = value{kind: object, line: columns.members[0].members[row].line}
		for _, column := range columns.members {
			c := column.members[row]
			c.key = column.key
			records[row].members = append(records[row].members, c)
		}
	}
	return records
}

// holdsNamedRecords reports whether an object's members are records under their names. The sections of a file of settings
// are objects too, but have few keys in common.
func holdsNamedRecords(v value) bool {
	if len(v.members) < 2 || !all(v.members, value.isObject) {
		return false
	}
	uses, fields, hasCells := map[string]int{}, 0, false
	for _, record := range v.members {
		for _, field := range record.members {
			uses[field.key]++
			fields++
			hasCells = hasCells || !field.isList() || !slices.ContainsFunc(field.members, value.isObject)
		}
	}
	shared := 0
	for _, count := range uses {
		if count > 1 {
			shared += count
		}
	}
	return hasCells && 3*shared >= 2*fields
}

// addRows adds a list of lists, which says no more of its header than a page's table does.
func addRows(ctx context.Context, document *grid.Document, title string, rows []value) error {
	table := document.NewTable(title)
	for _, row := range rows {
		table.Row(int(row.line))
		for _, v := range row.members {
			table.Add(grid.Cell{Text: cellText(document, v)})
		}
	}
	return table.Finish(ctx)
}
