package shape

import (
	"cmp"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// transpose makes a product of each column after the labels, and a column of each row.
// Sections become groups of columns, and groups of columns become a derived column.
func (s *shaper) transpose(t *Table, labels int, rows []int32) error {
	products := s.withoutRemarks(t.Columns[labels+1:])
	if len(products) == 0 {
		return s.noProducts()
	}
	across := func(text func(c *Column) string) grid.Column {
		return grid.NewColumn(len(products), func(i int) string { return text(&products[i]) })
	}
	columns := []Column{{Column: across(func(c *Column) string { return c.Name }), Name: t.Columns[labels].Name, Key: true}}
	sections, category := s.sectionNames(rows), ""
	for i := range rows {
		column := Column{Column: across(func(c *Column) string { return c.Cell(i) }), Line: t.Lines[i]}
		column.Name = strings.TrimSuffix(cleanLabel(t.Columns[labels].Cell(i)), ":")
		if sections != nil && sections[i] != "" {
			column.Groups = append(column.Groups, sections[i])
		}
		if labels > 0 {
			if category = cmp.Or(cleanLabel(t.Columns[0].Cell(i)), category); cell.SortOf(category) == cell.Word && category != column.Name {
				column.Groups = append(column.Groups, category)
			}
		}
		columns = append(columns, column)
	}
	if groups := across(func(c *Column) string { return strings.Join(c.Groups, " ") }); len(groups.Texts) > 1 {
		columns = append(columns, Column{Column: groups, Name: "Section", Derived: true})
	}
	t.Columns, t.Transposed = columns, true
	t.Lines = slices.Repeat([]int32{s.Lines[max(s.body-1, s.top)]}, len(products))
	return nil
}

func (s *shaper) withoutRemarks(columns []Column) []Column {
	if s.KeepNotes {
		return columns
	}
	var products []Column
	for _, c := range columns {
		if isRemark(c) {
			s.warn("notes-skipped", s.top, "left out the column "+quoted(c.Name)+", which is no product", or("keep_notes", "", "reads it as one"))
		} else {
			products = append(products, c)
		}
	}
	return products
}
