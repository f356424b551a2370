package shape

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// This file is how the first release found products in columns. Files that it saved depend on the outcome, so do not tune it.

// firstReading tells the orientation by a row of tests.
func (s *shaper) firstReading(t *Table, rows int) reading {
	labels := labelColumn(t, rows)
	r := reading{turned: s.Transposed == Yes, labels: t.Columns[labels].at, lastLabels: t.Columns[labels].at}
	if s.Transposed == Guess && s.Layout != grid.Declared && !s.NoHeader && rows <= grid.MaxColumns {
		r.reason = productsInColumns(t.Columns[labels:], rows)
		r.turned = r.reason != ""
	}
	return r
}

// labelColumn is the column that would name the features. One that names their groups may come before it.
func labelColumn(t *Table, rows int) int {
	if len(t.Columns) < 4 {
		return 0
	}
	first, second := &t.Columns[0], &t.Columns[1]
	if (cornerOf(second.Name) == namesFeatures || second.Name == "" || second.Name == first.Name) && mostlyDistinct(second, rows) &&
		(!mostlyDistinct(first, rows) || first.Name == "#") {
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
	if said == productsDown || rows < 2 || len(columns) < 3 || !mostlyDistinct(labels, rows) {
		return ""
	}
	sample := labels.Texts[:min(len(labels.Texts), 5*sampleRows)]
	if 3*count(sample, func(text string) bool { return cell.SortOf(text) == cell.Word }) < 2*len(sample) {
		return ""
	}
	products := slices.DeleteFunc(slices.Clone(columns[1:min(len(columns), sampleColumns)]), func(c Column) bool { return isRemark(c.Name) })
	if len(products) < 2 {
		return ""
	}
	g := measureGrain(products, min(rows, 5*sampleRows))
	switch {
	case said == namesFeatures && !g.runsDown() && 2*count(products, func(c Column) bool { return describesFeatures(c.Name) }) < len(products):
		return "the first column is headed " + quoted(labels.Name)
	case said != namesProducts && !g.runsDown() && count(products, func(c Column) bool { return isNumberedProduct(c.Name) }) == len(products):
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

// wordedAsFeatures reports whether the labels down the side are worded like features and the headers are not,
// or the headers are the editions of a product. A corner that speaks of products takes more to overrule.
func wordedAsFeatures(labels []string, headers []Column, strictly bool) bool {
	down := count(labels, isFeatureLike)
	across := count(headers, func(c Column) bool { return isFeatureLike(c.Name) || len(c.Groups) > 0 && isFeatureLike(c.Groups[0]) })
	switch {
	case 4*across > len(headers) || 4*across*len(labels) > down*len(headers):
		return false
	case strictly:
		return across == 0 && down >= 3 && 3*down >= 2*len(labels) && !sharesWord(labels)
	}
	return down >= 2 && 3*down >= len(labels) && !sharesWord(labels) || 3*count(headers, func(c Column) bool { return isTier(c.Name) }) >= 2*len(headers) && (down > 0 || len(headers) > 2)
}

// readAsFeatures reports whether many labels are phrases, such as "Works offline", where few headers are.
func readAsFeatures(labels []string, products []Column) bool {
	phrases := count(labels, isPhrase)
	headers := count(products, func(c Column) bool { return isPhrase(c.Name) })
	return 10*phrases >= 3*len(labels) && 2*headers*len(labels) < phrases*len(products)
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
