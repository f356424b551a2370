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
func (s *shaper) transpose(t *Table, r reading, rows []int32) error {
	if len(rows) > grid.MaxColumns {
		return grid.TooManyColumns(s.place(int(rows[grid.MaxColumns])))
	}
	if r.reason != "" {
		s.warn("products-in-columns", s.top, "read each column as a product, because "+r.reason, or("products_in", "rows", "reads each row as one"))
	}
	lead := max(1, count(t.Columns, func(c Column) bool { return c.at <= r.lastLabels }))
	units, lead := s.takeUnits(t, lead)
	products := s.withoutRemarks(t.Columns[lead:])
	if len(products) == 0 {
		return s.noProducts()
	}
	labels, categories := s.sortLabels(t.Columns[:lead], r, len(rows))
	across := func(text func(c *Column) string) grid.Column {
		return grid.NewColumn(len(products), func(i int) string { return text(&products[i]) })
	}
	groups := s.takeGroups(labels, products)
	prices := s.takePrices(products)
	columns := append([]Column{{Column: across(func(c *Column) string { return c.Name }), Name: labels.Name, Key: true}}, prices...)
	sections, headings := s.sectionNames(rows), s.headingsAmong(&t.Columns[0], labels, products, rows)
	heading, category := "", make([]string, len(categories))
	for i := range s.closingScores(labels, products, rows) {
		name := s.rowName(labels, units, i)
		if sections != nil && i > 0 && sections[i] != sections[i-1] {
			heading = ""
		}
		if headings[i] {
			heading = cell.WithoutMarks(name)
			continue
		}
		column := Column{Column: across(func(c *Column) string { return c.Cell(i) }), Name: name, Line: t.Lines[i]}
		if name == "" && !s.First && !s.readUnlabelled(&column, rows, i) {
			continue
		}
		if sections != nil && sections[i] != "" {
			column.Groups = append(column.Groups, sections[i])
		}
		if heading != "" {
			column.Groups = append(column.Groups, heading)
		}
		for k, c := range categories {
			if category[k] = cmp.Or(cleanLabel(c.Cell(i)), category[k]); isWord(category[k]) && category[k] != name {
				column.Groups = append(column.Groups, category[k])
			}
		}
		columns = append(columns, column)
	}
	t.Columns, t.Transposed = slices.Concat(columns, groups), true
	t.Lines = slices.Repeat([]int32{s.Lines[max(s.body-1, s.top)]}, len(products))
	return nil
}

// noGroup is the cell of a product that stands outside the groups. A blank would be unknown.
const noGroup = "None"

// takeGroups makes a column of the header cells above the products' names, if those group them.
// Cells that each head one product are part of its name, unless their row has a label, such as Brand.
func (s *shaper) takeGroups(labels *Column, products []Column) []Column {
	groups := grid.NewColumn(len(products), func(i int) string {
		above := slices.DeleteFunc(slices.Clone(products[i].Groups), func(text string) bool { return !s.First && isPromotion(text) })
		return strings.Join(above, " ")
	})
	switch {
	case len(groups.Texts) < 2:
		return nil
	case s.First:
	case len(labels.Groups) == 1 && cornerOf(labels.Groups[0]) == saysNothing:
		return []Column{{Column: groups, Name: labels.Groups[0]}}
	case len(groups.Texts) == len(products):
		alike := count(products, func(c Column) bool { return c.Name == products[0].Name }) == len(products)
		for i := range products {
			if alike {
				products[i].Name = ""
			}
			products[i].Name = strings.TrimSpace(groups.Cell(i) + " " + products[i].Name)
		}
		return nil
	case slices.Contains(groups.Texts, "") && !slices.Contains(groups.Texts, noGroup):
		groups.Texts[slices.Index(groups.Texts, "")] = noGroup
	}
	return []Column{{Column: groups, Name: "Section", Derived: true}}
}

// takeUnits takes out the column that gives each row's unit, and counts the columns before the products anew.
func (s *shaper) takeUnits(t *Table, lead int) (units *Column, left int) {
	at := slices.IndexFunc(t.Columns, func(c Column) bool { return headsUnits(c.Name) })
	if s.First || s.KeepNotes || at <= 0 {
		return nil, lead
	}
	units = new(t.Columns[at])
	t.Columns = slices.Delete(t.Columns, at, at+1)
	return units, lead - b2i(at < lead)
}

// rowName is the header of the column that a row becomes. units may be nil.
func (s *shaper) rowName(labels, units *Column, i int) string {
	if s.First {
		return strings.TrimSuffix(cleanLabel(labels.Cell(i)), ":")
	}
	name := strings.TrimSuffix(featureName(labels.Cell(i)), ":")
	if units != nil && cell.SortOf(units.Cell(i)) > cell.Unknown {
		name += " (" + strings.Trim(cleanLabel(units.Cell(i)), "()[]") + ")"
	}
	return name
}

// readUnlabelled names a row of prices that has no label. It reports false for a closing row of words, as of buttons.
func (s *shaper) readUnlabelled(c *Column, rows []int32, i int) bool {
	if 2*count(c.Texts, statesPrice) >= len(c.Texts) {
		c.Name = priceHeader
	} else if i == len(rows)-1 && i > 1 && !s.KeepNotes && count(c.Texts, isWord) == len(c.Texts) {
		s.warn("notes-skipped", int(rows[i]), "skipped "+s.where(rows[i:])+", which has no label ("+Excerpt(c.Texts[0])+")", or("keep_notes", "", "reads it as a feature"))
		return false
	}
	return true
}

// sortLabels tells the column that names the features from those that group them. One that has a text for each only describes them.
func (s *shaper) sortLabels(columns []Column, r reading, rows int) (labels *Column, categories []*Column) {
	labels = &columns[max(0, slices.IndexFunc(columns, func(c Column) bool { return c.at == r.labels }))]
	for i := range columns {
		switch c := &columns[i]; {
		case c == labels:
		case s.First || len(c.Texts) < rows && !isRemark(c.Name) && !qualifiesRows(c.Name) || c.Name == labels.Name:
			categories = append(categories, c)
		default:
			s.warn("labels-skipped", s.top, "left out the column "+quoted(c.Name)+", which describes the features and is no product",
				or("products_in", "rows", "reads it as a feature"))
		}
	}
	return labels, categories
}

// headingsAmong marks the rows that have only a label and head the rows below. In a numbered outline, or where a blank
// is a way to say no, such a row is a feature that no product has, unless the next is numbered as 2.1 is below 2.
func (s *shaper) headingsAmong(codes, labels *Column, products []Column, rows []int32) []bool {
	headings, found, blanks := make([]bool, len(rows)), []int32{}, 0
	if s.First || s.KeepSections {
		return headings
	}
	blanksIn := func(i int) int { return count(products, func(c Column) bool { return cell.IsBlank(c.Cell(i)) }) }
	for i := range rows {
		switch blank := blanksIn(i); {
		case blank < len(products):
			blanks += blank
		case i+1 < len(rows) && blanksIn(i+1) < len(products) && isWord(labels.Cell(i)):
			headings[i] = true
		}
	}
	numbersNext := func(i int) bool {
		number, _, _ := strings.Cut(codes.Cell(i), " ")
		return number != "" && strings.HasPrefix(codes.Cell(i+1), strings.TrimSuffix(number, ".")+".")
	}
	isOutline := false
	for i := range rows {
		isOutline = isOutline || headings[i] && numbersNext(i)
	}
	for i := range rows {
		if headings[i] && (isOutline || 5*blanks > len(rows)*len(products)) {
			headings[i] = numbersNext(i)
		}
		if headings[i] {
			found = append(found, rows[i])
		}
	}
	if len(found) == 0 {
		return headings
	}
	s.warn("sections-guessed", int(found[0]), "took "+s.where(found)+" for the headings of sections", or("keep_sections", "", "reads such rows as features"))
	return headings
}

func (s *shaper) withoutRemarks(columns []Column) []Column {
	if s.KeepNotes {
		return columns
	}
	var products []Column
	told := map[string]bool{}
	for _, c := range columns {
		if !isRemark(c.Name) && (s.First || !namesOnlyTotal(c.Name)) {
			products = append(products, c)
		} else if !told[c.Name] {
			told[c.Name] = true
			s.warn("notes-skipped", s.top, "left out the column "+quoted(c.Name)+", which is no product", or("keep_notes", "", "reads it as one"))
		}
	}
	return products
}
