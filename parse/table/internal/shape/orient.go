package shape

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// corner is what the header of the first column says about the table.
type corner uint8

const (
	saysNothing    corner = iota
	namesFeatures         // Feature
	namesProducts         // Model
	productsAcross        // Feature\Product
	productsDown          // Product\Feature
)

func cornerOf(header string) corner {
	header = cell.Key(header)
	if at := strings.IndexAny(header, `\/`); at > 0 {
		down, across := cornerOf(header[:at]), cornerOf(strings.Trim(header[at:], `\/`))
		switch {
		case down == namesFeatures && across != namesFeatures && (across == namesProducts || header[at] == '\\'):
			return productsAcross
		case across == namesFeatures && down != namesFeatures:
			return productsDown
		}
		return down
	}
	word := strings.TrimSuffix(strings.Trim(header, " :↓→"), "s")
	switch strings.TrimPrefix(strings.TrimPrefix(word, "key "), "supported ") {
	case "feature", "feature name", "function", "functionality", "functionalitie", "capability", "capabilitie", "criterion", "criteria",
		"property", "propertie", "attribute", "spec", "specification", "characteristic", "aspect", "parameter",
		"merkmal", "merkmale", "funktion", "funktionen", "eigenschaft", "eigenschaften", "kriterium", "fonction", "fonctionnalité",
		"caractéristique", "critère", "característica", "función", "funcionalidad", "funcionalidade", "caratteristica",
		"caratteristiche", "funzione", "funzionalità", "kenmerk", "functie", "функция", "характеристика", "功能", "特性", "機能":
		return namesFeatures
	case "name", "product", "model", "id", "identifier", "software", "program", "tool", "device", "configuration", "plan", "edition",
		"library", "librarie", "project", "package", "service", "provider", "app", "application", "produkt", "modell", "produit", "modèle":
		return namesProducts
	}
	return saysNothing
}

// isRemark reports whether a column is about the rows in general, and so is no product.
func isRemark(c Column) bool {
	switch strings.TrimSuffix(cell.Key(c.Name), "s") {
	case "note", "comment", "remark", "description", "detail", "explanation", "reference", "source", "unit",
		"anmerkung", "anmerkungen", "bemerkung", "remarque", "nota":
		return true
	}
	return false
}

// orient turns the table if its products are in columns.
func (s *shaper) orient(t *Table, rows []int32) error {
	if s.Transposed == No || s.Transposed == Guess && (s.Layout == grid.Declared || s.NoHeader || len(rows) > grid.MaxColumns) {
		return nil
	}
	labels := labelColumn(t, len(rows))
	if s.Transposed == Guess {
		reason := productsInColumns(t.Columns[labels:], len(rows))
		if reason == "" {
			if isOpenMatrix(t.Columns, len(rows)) {
				s.warn("orientation-doubtful", s.top, "read each row as a product, though the table does not say so", or("products_in", "columns", "reads each column as one"))
			}
			return nil
		}
		s.warn("products-in-columns", s.top, "read each column as a product, because "+reason, or("products_in", "rows", "reads each row as one"))
	}
	if len(rows) > grid.MaxColumns {
		return grid.TooManyColumns(s.place(int(rows[grid.MaxColumns])))
	}
	return s.transpose(t, labels, rows)
}

// labelColumn is the column that would name the features. One that names their groups may come before it.
func labelColumn(t *Table, rows int) int {
	if len(t.Columns) < 4 {
		return 0
	}
	first, second := &t.Columns[0], &t.Columns[1]
	if (cornerOf(second.Name) == namesFeatures || second.Name == "" || second.Name == first.Name) && MostlyDistinct(second, rows) &&
		(!MostlyDistinct(first, rows) || first.Name == "#") {
		return 1
	}
	return 0
}

// productsInColumns returns the reason to think so, or "". The first of the columns holds the labels.
func productsInColumns(columns []Column, rows int) string {
	labels := &columns[0]
	said := cornerOf(labels.Name)
	if said == productsAcross && len(columns) > 1 {
		return "the corner says " + quoted(labels.Name)
	}
	if said == productsDown || rows < 2 || len(columns) < 3 || !MostlyDistinct(labels, rows) {
		return ""
	}
	sample := labels.Texts[:min(len(labels.Texts), 5*sampleRows)]
	if 3*count(sample, func(text string) bool { return cell.SortOf(text) == cell.Word }) < 2*len(sample) {
		return ""
	}
	products := slices.DeleteFunc(slices.Clone(columns[1:min(len(columns), sampleColumns)]), isRemark)
	if len(products) < 2 {
		return ""
	}
	g := measureGrain(products, min(rows, 5*sampleRows))
	switch {
	case said == namesFeatures && !g.runsDown() && !describeFeatures(products):
		return "the first column is headed " + quoted(labels.Name)
	case said != namesProducts && !g.runsDown() && count(products, isNumberedProduct) == len(products):
		return "the headers number products"
	case g.runsAcross(said == namesProducts):
		return "cells are alike along rows and not down columns"
	case !g.runsDown() && unitsRunAcross(products, min(rows, 5*sampleRows)):
		return "units are alike along rows and not down columns"
	case !g.runsDown() && wordedAsFeatures(sample, products, said == namesProducts),
		labels.Name == "" && g.mostlyVerdicts() && !g.runsDown() && rows > len(products) && readAsFeatures(sample, products):
		return "the first column reads as a list of features"
	}
	return ""
}

// isOpenMatrix reports whether a table is ticks under an empty corner, and about as wide as long, so that it reads well both ways.
func isOpenMatrix(columns []Column, rows int) bool {
	return len(columns) > 2 && columns[0].Name == "" && rows > 1 && rows <= sampleRows && MostlyDistinct(&columns[0], rows) &&
		cell.SortOf(columns[0].Cell(0)) == cell.Word && measureGrain(columns[1:min(len(columns), sampleColumns)], rows).mostlyVerdicts()
}

// unitsRunAcross reports whether several rows each keep to a unit of their own.
func unitsRunAcross(columns []Column, rows int) bool {
	units := map[string]bool{}
	for row := range rows {
		unit := unitOf(columns[0].Cell(row))
		if unit != "" && count(columns, func(c Column) bool { return unitOf(c.Cell(row)) == unit }) == len(columns) {
			units[unit] = true
		}
	}
	// One product may have everything in GB and another in TB, so the units must not be multiples of one another.
	bases := map[byte]bool{}
	for unit := range units {
		bases[unit[len(unit)-1]] = true
	}
	return len(bases) > 2 || len(bases) == 2 && len(columns) > 2
}

func unitOf(text string) string {
	if cell.SortOf(text) != cell.Number {
		return ""
	}
	return strings.ToLower(strings.Trim(text, "0123456789.,+-/: "))
}

// isNumberedProduct holds of headers such as "Model B" and "Config 12".
func isNumberedProduct(c Column) bool {
	word, number, _ := strings.Cut(cell.Key(c.Name), " ")
	named := cornerOf(word) == namesProducts && word != "name" && word != "id" || word == "config" || word == "variant" || word == "vendor"
	return named && (len(number) == 1 || number != "" && strings.Trim(number, "#0123456789") == "")
}

// describeFeatures reports whether headers are those of a list of features, which then are the products.
func describeFeatures(columns []Column) bool {
	return 2*count(columns, func(c Column) bool {
		return slices.Contains([]string{"type", "default", "value", "status", "enabled", "required", "optional", "supported", "since", "price", "cost"}, cell.Key(c.Name))
	}) >= len(columns)
}

// readAsFeatures reports whether many labels are phrases, such as "Works offline", where few headers are.
func readAsFeatures(labels []string, products []Column) bool {
	phrases := count(labels, isPhrase)
	headers := count(products, func(c Column) bool { return isPhrase(c.Name) })
	return 10*phrases >= 3*len(labels) && 2*headers*len(labels) < phrases*len(products)
}

// isPhrase tells a phrase from a name, whose later words are capitalised, or which has no capital at all.
func isPhrase(label string) bool {
	label, _, _ = strings.Cut(label, "(")
	words := strings.Fields(label)
	if len(words) < 2 || strings.ToLower(label) == label && len(words) < 3 {
		return strings.HasSuffix(label, "?")
	}
	return slices.ContainsFunc(words[1:], func(word string) bool {
		return word == "Support" || len(word) > 3 && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLower(r) && r != '-' && r != '?' })
	})
}

// grain measures in which direction the cells of a table are alike.
type grain struct {
	// known counts the cells that are neither blank nor unknown.
	known, verdicts, words int
	rows, columns          direction
}

// direction describes the rows, or the columns, of a table.
type direction struct {
	// misfits counts the cells that differ in sort from most of their line.
	misfits int
	// echoes counts the words that their line has had before.
	echoes int
	// lines counts, for each sort, the lines that are mostly of it.
	lines [cell.Word + 1]int
}

func measureGrain(columns []Column, rows int) grain {
	var g grain
	sorts := make([]cell.Sort, rows*len(columns))
	for c := range columns {
		for row := range rows {
			sort := cell.SortOf(columns[c].Cell(row))
			sorts[c*rows+row] = sort
			g.known += b2i(sort > cell.Unknown)
			g.verdicts += b2i(sort == cell.Verdict)
			g.words += b2i(sort == cell.Word)
		}
	}
	g.rows = measureLines(rows, len(columns), func(row, c int) (string, cell.Sort) { return columns[c].Cell(row), sorts[c*rows+row] })
	g.columns = measureLines(len(columns), rows, func(c, row int) (string, cell.Sort) { return columns[c].Cell(row), sorts[c*rows+row] })
	return g
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}

func measureLines(lines, length int, at func(line, i int) (string, cell.Sort)) direction {
	var d direction
	for line := range lines {
		var sorts [cell.Word + 1]int
		seen := map[string]bool{}
		for i := range length {
			text, sort := at(line, i)
			sorts[sort]++
			if sort == cell.Word {
				d.echoes += b2i(seen[text])
				seen[text] = true
			}
		}
		known := sorts[cell.Verdict:]
		if most := slices.Max(known); most > 0 {
			d.misfits += known[0] + known[1] + known[2] - most
			d.lines[int(cell.Verdict)+slices.Index(known, most)]++
		}
	}
	return d
}

// oddLines counts the lines that are not of the commonest sort.
func (d direction) oddLines() int {
	return d.lines[cell.Verdict] + d.lines[cell.Number] + d.lines[cell.Word] - slices.Max(d.lines[:])
}

func (g grain) mostlyVerdicts() bool { return 2*g.verdicts > g.known }

// runsDown reports whether columns are clearly more alike than rows.
func (g grain) runsDown() bool {
	return g.columns.oddLines() > 0 && 3*g.columns.misfits < g.rows.misfits && 5*g.rows.misfits >= g.known
}

// runsAcross reports whether rows are clearly more alike than columns. One odd row may be an odd product,
// unless it is numbers among verdicts or the like, which no product is.
func (g grain) runsAcross(strictly bool) bool {
	rows, columns := g.rows, g.columns
	numbersApart := rows.lines[cell.Number] > 0 && rows.lines[cell.Verdict] > 0
	factor := 2 + b2i(strictly)
	if (rows.oddLines() > 1 || numbersApart) && factor*rows.misfits < columns.misfits && columns.misfits >= 4-2*b2i(numbersApart) &&
		(numbersApart || (5+5*b2i(!strictly))*(columns.misfits-rows.misfits) >= g.known) {
		return true
	}
	return !strictly && rows.misfits <= columns.misfits && 2*g.words > g.known && rows.echoes >= 6 &&
		4*rows.echoes >= g.words && rows.echoes > 8*columns.echoes
}
