package shape

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// longForm is a table such as "product, feature, value", which has a row for each cell of the comparison.
type longForm struct {
	features, values *Column
	// units and groups tell of the features, and may be nil.
	units, groups *Column
	// own are the columns that tell of the products, and remarks those that tell of single values.
	own, remarks []*Column
}

func headsValues(header string) bool {
	key := cell.Key(header)
	return slices.ContainsFunc([]string{"value", "wert", "valeur", "valor", "valore"}, func(word string) bool { return strings.HasSuffix(key, word) })
}

// headsFeatureNames holds of "Feature", "attribute_name" and "specKey".
func headsFeatureNames(header string) bool {
	key := cell.Key(header)
	for _, ending := range []string{"name", "key", "code", "label"} {
		key = strings.TrimRight(strings.TrimSuffix(key, ending), " _-")
	}
	return header != "" && key == "" || headsFeatures(key) || slices.Contains([]string{"variable", "field", "attr", "measure", "meta", "option"}, key)
}

// findLongForm goes by the headers of the values and of the features, which must repeat.
func findLongForm(t *Table) *longForm {
	rows := len(t.Lines)
	if len(t.Columns) < 3 || len(t.Columns) > 2*mostLabelColumns {
		return nil
	}
	form := &longForm{}
	for i := range t.Columns {
		c := &t.Columns[i]
		isAnswer := form.features != nil && form.features == &t.Columns[i-1] && headsFeatures(form.features.Name) &&
			slices.Contains([]string{"supported", "support", "available", "included"}, cell.Key(c.Name))
		switch {
		case (headsValues(c.Name) || isAnswer) && form.values != nil:
			return nil // as a shop's Option1 Value and Option2 Value
		case headsValues(c.Name) || isAnswer:
			form.values = c
		case i > 0 && form.values == nil && headsFeatureNames(c.Name):
			form.features = c
		}
	}
	if form.values == nil || form.features == nil || len(form.features.Texts) < 2 || 4*len(form.features.Texts) > 3*rows {
		return nil
	}
	for i := range t.Columns {
		switch c := &t.Columns[i]; {
		case c == form.features || c == form.values:
		case headsUnits(c.Name):
			form.units = c
		case len(c.Texts) > 1 && form.groups == nil && form.features.determines(c, rows):
			form.groups = c
		case isRemark(c.Name) && (form.own == nil || !form.own[0].determines(c, rows)) || len(c.Texts) == rows:
			form.remarks = append(form.remarks, c)
		default:
			form.own = append(form.own, c)
		}
	}
	return form
}

// determines reports whether rows that agree in c agree in the other column too.
func (c *Column) determines(other *Column, rows int) bool {
	codes := make([]int, len(c.Texts)) // the other's, plus one
	for row := range rows {
		known := &codes[c.Code(row)]
		if *known = cmp.Or(*known, other.Code(row)+1); *known != other.Code(row)+1 {
			return false
		}
	}
	return true
}

// products numbers the rows' products, and lists the first row of each. A row that says nothing of its product continues the one above.
func (f *longForm) products(rows int) (productOf []int, firstRows []int32) {
	numbers := map[string]int{}
	for row := range rows {
		var key []byte
		continues := row > 0
		for _, c := range f.own {
			key, continues = binary.AppendUvarint(key, uint64(c.Code(row))), continues && cell.IsBlank(c.Cell(row))
		}
		number, known := numbers[string(key)]
		if continues {
			number = productOf[row-1]
		} else if !known {
			number, firstRows = len(firstRows), append(firstRows, int32(row))
			numbers[string(key)] = number
		}
		productOf = append(productOf, number)
	}
	return productOf, firstRows
}

// column makes the column of one feature from the rows that name it. Several values of one product make a list.
func (f *longForm) column(rows, productOf []int, products int) Column {
	values, seen := make([][]string, products), map[[2]int]bool{}
	for _, row := range rows {
		text, key := f.values.Cell(row), [2]int{productOf[row], f.values.Code(row)}
		if f.units != nil && cell.SortOf(text) == cell.Number && unitOf(text) == "" && cell.SortOf(f.units.Cell(row)) > cell.Unknown {
			text += " " + f.units.Cell(row)
		}
		if !seen[key] {
			seen[key], values[key[0]] = true, append(values[key[0]], text)
		}
	}
	c := Column{Name: cleanLabel(f.features.Cell(rows[0])), Column: grid.NewColumn(products, func(product int) string {
		if values[product] == nil {
			return notListed
		}
		return strings.Join(values[product], "|")
	})}
	if f.groups != nil && isWord(f.groups.Cell(rows[0])) {
		c.Groups = []string{cleanLabel(f.groups.Cell(rows[0]))}
	}
	return c
}

// pivot gives a table in long form a row for each product and a column for each feature, and reports whether it did.
func (s *shaper) pivot(t *Table) bool {
	if s.First || s.KeepLongForm || s.Transposed == Yes {
		return false
	}
	form, rows := findLongForm(t), len(t.Lines)
	if form == nil || form.own == nil {
		return false
	}
	productOf, firstRows := form.products(rows)
	features := len(form.features.Texts)
	if 4*len(firstRows) > 3*rows || features > grid.MaxColumns || features*len(firstRows) > grid.MaxFilled+grid.FilledPerCell*rows {
		s.warn("long-form", s.top, "read each row as a product, though it seems to hold one value of a product: too few rows agree in the other columns to be pivoted",
			or("keep_long_form", "", "confirms it"))
		return false
	}
	var columns []Column
	for _, c := range form.own {
		own := *c
		own.Column = c.Select(firstRows)
		own.Key = len(own.Texts) == len(firstRows) && !slices.ContainsFunc(columns, func(c Column) bool { return c.Key })
		columns = append(columns, own)
	}
	rowsOf := make([][]int, features)
	for row := range rows {
		rowsOf[form.features.Code(row)] = append(rowsOf[form.features.Code(row)], row)
	}
	for _, own := range rowsOf {
		columns = append(columns, form.column(own, productOf, len(firstRows)))
	}
	message := fmt.Sprintf("read each row as one value of a product, with a column for each %s", quoted(form.features.Name))
	if form.remarks != nil {
		message += ", and left out " + english.Some(form.remarks, mostLabelColumns, len(form.remarks), func(c *Column) string { return quoted(c.Name) })
	}
	s.warnings = slices.DeleteFunc(s.warnings, func(d problem.Diagnostic) bool { return d.ID == "orientation-doubtful" })
	s.warn("long-form-pivoted", s.top, message, or("keep_long_form", "", "reads each row as a product"))
	t.Columns = columns
	t.keepLines(firstRows)
	return true
}
