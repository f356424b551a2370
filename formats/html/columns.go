package html

import (
	"cmp"
	"fmt"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/english"
)

// whyLeftOut words the reasons of format.ColumnReading.LeftOut.
var whyLeftOut = map[string]string{
	"ignored":     "the knowledge file ignores it",
	"empty":       "no cell has a value",
	"dead":        "no product has it",
	"no property": "it is no property of the products",
}

// columns is the section on how the table was read.
func columns(origin *format.Origin) string {
	if origin == nil || len(origin.Columns) == 0 {
		return ""
	}
	var m markup
	m.add(`<section id="columns" data-tab="Columns" data-badge="%s"><h2>Columns</h2>`, english.Thousands(fmt.Sprint(len(origin.Columns))))
	m.add(`<div class="toolbar scripted"><input id="column-search" type="search" placeholder="Find a column or a cell" aria-label="Find a column or a cell">`)
	m.add(`<button id="column-flagged" aria-pressed="false">Worth a look</button><span id="column-note" class="faint" role="status"></span></div><div class="sheet">`)
	m.add(`<p class="faint">How each column of the table was read. A knowledge file overrules any of this; <code>afmsynth inspect</code> prints one.</p>`)
	m.add(`<table class="readings"><thead><tr><th>Column</th><th>Read as</th><th>Why</th></tr></thead><tbody>`)
	for _, column := range origin.Columns {
		m.column(column, origin)
	}
	m.add("</tbody></table></div></section>")
	return m.String()
}

func (m *markup) column(column format.ColumnReading, origin *format.Origin) {
	m.add(`<tr><th scope="row">%s</th><td>%s`, column.Name, column.Reading)
	unknown := 0
	for _, product := range column.Unknown {
		unknown += max(1, len(origin.Products[product].Names))
	}
	if unknown > 0 {
		m.add(`<p class="faint">unknown for %s</p>`, english.Count(unknown, "product"))
	}
	m.add("</td><td>%s", column.Evidence)
	if column.LeftOut != "" {
		m.add(`<p class="flag">Left out of the model: %s.</p>`, cmp.Or(whyLeftOut[column.LeftOut], column.LeftOut))
	}
	for _, doubt := range column.Doubts {
		m.add(`<p class="flag">%s</p>`, doubt)
	}
	for _, twin := range column.Twins {
		m.add(`<p class="flag">Twin of <b>%s</b>, which seems to say the same. The key <code>same_as</code> joins them.</p>`, origin.Columns[twin].Name)
	}
	m.misfits(column)
	m.add("</td></tr>")
}

func (m *markup) misfits(column format.ColumnReading) {
	const most = 200
	cells := column.MisfitCells
	// A program may give a column its misfits as texts alone.
	if cells == nil {
		for _, text := range column.Misfits {
			cells = append(cells, format.Cell{Text: text})
		}
	}
	if len(cells) == 0 {
		return
	}
	m.add(`<details class="flag"><summary>%s did not fit</summary><ul class="misfits">`, english.Count(len(cells), "cell"))
	for _, cell := range cells[:min(len(cells), most)] {
		row := cell.Product
		if cell.Place != row {
			row += " (" + cell.Place + ")"
		}
		m.add(`<li><q>%s</q> <span class="faint">%s</span></li>`, cell.Text, row)
	}
	if len(cells) > most {
		m.add(`<li class="faint">and %s</li>`, english.Count(len(cells)-most, "more cell"))
	}
	m.add("</ul></details>")
}
