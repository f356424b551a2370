package html

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html/internal/space"
	"github.com/afmsynth/afmsynth/formats/internal/diagram"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// markup collects the parts of the page that need no script.
type markup struct{ strings.Builder }

// add fills each %s of a piece of HTML with a text, which stays text.
func (m *markup) add(piece string, texts ...string) {
	escaped := make([]any, len(texts))
	for i, text := range texts {
		escaped[i] = diagram.Escape(text)
	}
	fmt.Fprintf(m, piece+"\n", escaped...)
}

func (m *markup) list(class string, items []string) {
	m.add(`<ul class="%s">`, class)
	for _, item := range items {
		m.add("<li>%s</li>", item)
	}
	m.add("</ul>")
}

func summary(document format.Document) string {
	text := diagram.Summary(document.Model)
	if origin := document.Origin; origin != nil && origin.Table != "" {
		text += " · from " + origin.Table
	}
	return diagram.Escape(text)
}

func firstRules(rules []space.Rule) string {
	const most = 200
	var m markup
	for _, rule := range rules[:min(len(rules), most)] {
		support := ""
		if rule.Support > 0 {
			support = english.Count(rule.Support, "product")
		}
		m.add(`<li class="line"><code>%s</code><span class="faint">%s</span></li>`, rule.Text, support)
	}
	if len(rules) > most {
		m.add(`<li class="line faint">%s would show with scripts on.</li>`, english.Count(len(rules)-most, "more rule"))
	}
	return m.String()
}

func phiNote(model *afm.Model) string {
	if len(model.Phi) == 0 {
		return ""
	}
	return "A further constraint, Φ, holds what the tree and the rules cannot say. The configurator obeys it."
}

func columns(origin *format.Origin) string {
	if origin == nil || len(origin.Columns) == 0 {
		return ""
	}
	var m markup
	m.add(`<section id="columns" data-tab="Columns" data-badge="%s"><h2>Columns</h2><div class="sheet">`, english.Thousands(fmt.Sprint(len(origin.Columns))))
	m.add(`<p class="faint">How each column of the table was read. A knowledge file overrules any of this; <code>afmsynth inspect</code> prints one.</p>`)
	m.add(`<table class="readings"><thead><tr><th>Column</th><th>Read as</th><th>Why</th></tr></thead><tbody>`)
	for _, column := range origin.Columns {
		m.add(`<tr><th scope="row">%s</th><td>%s</td><td>%s`, column.Name, column.Reading, column.Evidence)
		if len(column.Misfits) > 0 {
			m.add(`<details><summary>%s did not fit</summary>`, english.Count(len(column.Misfits), "text"))
			m.list("tags", column.Misfits)
			m.add("</details>")
		}
		m.add("</td></tr>")
	}
	m.add("</tbody></table></div></section>")
	return m.String()
}

func checks(document format.Document, described *space.Space) string {
	var m markup
	origin := document.Origin
	if origin == nil {
		m.add(`<section id="checks" data-tab="About"><h2>About</h2><div class="sheet">`)
		m.add("<h3>Counting</h3><p>This page was made from a model, with no table to hold it against. %s</p>", counting(described))
	} else {
		alerts := len(origin.Warnings)
		for _, verdict := range origin.Verdicts {
			if !verdict.Verified {
				alerts++
			}
		}
		m.add(`<section id="checks" data-tab="Checks" data-alerts="%s"><h2>Checks</h2><div class="sheet">`, fmt.Sprint(alerts))
		m.verdicts(origin.Verdicts)
		m.approximation(document.Model, origin)
		m.add("<h3>Warnings</h3>")
		if len(origin.Warnings) == 0 {
			m.add("<p>None.</p>")
		}
		m.list("warnings", origin.Warnings)
	}
	m.add("</div></section>")
	return m.String()
}

func counting(described *space.Space) string {
	switch {
	case described.Products != nil:
		return "It lists every configuration, so its counts are exact."
	case described.Logic.Circuit != nil:
		return "The configurations are too many to list. They are counted exactly, on a compiled form of the model."
	}
	return "The model is too big to count here; afmsynth count may manage it. A solver in the page checks each choice, so none leads to a dead end."
}

func (m *markup) verdicts(verdicts []format.Verdict) {
	m.add("<h3>Verdicts</h3>")
	if len(verdicts) == 0 {
		m.add("<p>The run that made this page checked nothing.</p>")
		return
	}
	m.add(`<p class="faint">Each file of the same run was read back and held against the table; with no such file, the model itself was.</p><ul class="verdicts">`)
	for _, verdict := range verdicts {
		class, outcome := "good", "verified"
		if !verdict.Verified {
			class, outcome = "bad", "not verified"
		}
		m.add(`<li class="%s"><b>%s</b> <span>%s</span> <span class="faint">%s %s</span></li>`, class, verdict.Format, outcome, verdict.Path, verdict.Detail)
	}
	m.add("</ul>")
}

func (m *markup) approximation(model *afm.Model, origin *format.Origin) {
	m.add("<h3>Over-approximation</h3>")
	measured, rows := origin.Diagram, big.NewInt(int64(len(origin.Products)))
	if measured == nil || measured.AtLeast == nil {
		m.add("<p>How many configurations the diagram allows beyond the table's was not measured.</p>")
		return
	}
	allowed := "at least " + magnitude(measured.AtLeast)
	if exact := measured.AtMost != nil && measured.AtLeast.Cmp(measured.AtMost) == 0; exact && measured.AtMost.Cmp(rows) == 0 {
		m.add("<p>None: the tree and the rules allow exactly the table's %s.</p>", english.Count(len(origin.Products), "configuration"))
		return
	} else if exact {
		allowed = magnitude(measured.AtLeast)
	} else if measured.AtMost != nil {
		allowed = "between " + magnitude(measured.AtLeast) + " and " + magnitude(measured.AtMost)
	}
	outcome := "Φ rules out the others."
	if len(model.Phi) == 0 {
		outcome = "The model has no Φ to rule out any others."
	}
	m.add("<p>The tree and the rules alone allow <b>%s</b> configurations, and the table has <b>%s</b>. %s The configurator offers only the table's.</p>", allowed, magnitude(rows), outcome)
	for i, example := range measured.Examples {
		m.add("<details><summary>Allowed by the diagram, but no product: example %s</summary>", fmt.Sprint(i+1))
		m.list("tags", spell(model, example))
		m.add("</details>")
	}
}

// magnitude writes a number out, or rounds one that nobody would read.
func magnitude(n *big.Int) string {
	const mostDigits = 15
	digits := n.String()
	if len(digits) <= mostDigits {
		return english.Thousands(digits)
	}
	exponent := strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, fmt.Sprint(len(digits)-1))
	return fmt.Sprintf("%s.%s × 10%s", digits[:1], digits[1:3], exponent)
}

// spell lists what a configuration has, but for what the tree gives to all.
func spell(model *afm.Model, c afm.Configuration) (parts []string) {
	core := model.Index().Core
	for id, present := range c.Features {
		if present && !core[id] {
			parts = append(parts, model.Features[id].Name)
		}
	}
	for id, attribute := range model.Attributes {
		if c.Values[id] != attribute.Domain.Null {
			parts = append(parts, attribute.Name+": "+c.Values[id].String())
		}
	}
	return parts
}
