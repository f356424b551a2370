package html

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html/internal/space"
	"github.com/afmsynth/afmsynth/formats/internal/diagram"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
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

func summary(evident *afm.Model, chance int, origin *format.Origin) string {
	text := diagram.Summary(evident)
	if chance > 0 {
		text += " · " + english.Count(chance, "constraint") + " probably by chance"
	}
	if origin != nil && origin.Table != "" {
		text += " · from " + origin.Table
	}
	return diagram.Escape(text)
}

func firstRules(rules []space.Rule, chance int) string {
	const most = 200
	var m markup
	for _, rule := range rules[:min(len(rules), most)] {
		support := ""
		if rule.Support > 0 {
			support = english.Count(rule.Support, "product")
		}
		m.add(`<li class="line"><code>%s</code><span class="faint">%s</span></li>`, diagram.KeepDirection(rule.Text), support)
	}
	if more := max(0, len(rules)-most) + chance; more > 0 {
		m.add(`<li class="line faint">%s would show with scripts on.</li>`, english.Count(more, "more rule"))
	}
	return m.String()
}

func phiNote(model *afm.Model) string {
	if len(model.Phi) == 0 {
		return ""
	}
	return "A further constraint, Φ, holds what the tree and the rules cannot say. The configurator obeys it."
}

func checks(document format.Document, described *space.Space) string {
	var m markup
	origin := document.Origin
	if origin == nil {
		m.add(`<section id="checks" data-tab="Analysis" data-alerts="%s"><h2>Analysis</h2><div class="sheet">`, fmt.Sprint(len(document.Diagnostics)+described.Analysis.Defects()))
		m.add(`<div id="analysis" class="scripted"></div>`)
		m.add("<h3>Counting</h3><p>This page was made from a model, with no table to hold it against. %s</p>", counting(described))
		if slices.ContainsFunc(described.Columns, func(column space.Column) bool { return column.Unknown != nil }) {
			m.add("<p>Unknown cells are counted apart where the model has a note or N/A for them. In other columns, an absent feature may be one.</p>")
		}
		m.warnings(document.Diagnostics)
	} else {
		diagnostics := document.Diagnostics
		// A program may give an origin its warnings as texts alone.
		if diagnostics == nil {
			for _, text := range origin.Warnings {
				diagnostics = append(diagnostics, problem.Diagnostic{Message: text})
			}
		}
		alerts := len(diagnostics)
		for _, verdict := range origin.Verdicts {
			if !verdict.Verified {
				alerts++
			}
		}
		m.add(`<section id="checks" data-tab="Checks" data-alerts="%s"><h2>Checks</h2><div class="sheet">`, fmt.Sprint(alerts))
		m.verdicts(origin.Verdicts)
		m.approximation(document.Model, origin)
		m.warnings(diagnostics)
	}
	m.add("</div></section>")
	return m.String()
}

func (m *markup) warnings(diagnostics []problem.Diagnostic) {
	m.add("<h3>Warnings</h3>")
	if len(diagnostics) == 0 {
		m.add("<p>None.</p>")
		return
	}
	m.add(`<ul class="warnings">`)
	for _, d := range diagnostics {
		m.add(`<li><span>%s</span> <small class="faint">%s</small></li>`, d.String(), d.ID)
	}
	m.add("</ul>")
}

func counting(described *space.Space) string {
	switch {
	case described.Products != nil:
		return "It lists every configuration, so its counts are exact."
	case described.Logic.Circuit != nil:
		return "The configurations are too many to list. They are counted exactly, on a compiled form of the model, and listed once few are left."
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
	m.add(`<div id="extras" class="scripted"></div>`)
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
