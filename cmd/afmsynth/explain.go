package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/synth"
)

var explainCommand = command{
	name:     "explain",
	operands: []string{"TABLE", "SUBJECT"},
	summary:  "say why a feature, an attribute or a rule is as it is",
	details: `SUBJECT is the name of a feature, an attribute or a column, or a rule. Says why it is in the model or
why not, what else was legal, and which products rule out the rest.`,
	examples: []string{
		"afmsynth explain testdata/wiki.csv GPL",
		"afmsynth explain testdata/wiki.csv Language",
		`afmsynth explain testdata/wiki.csv "GPL => LicensePrice <= 10"`,
	},
	define: defineExplain,
}

const (
	mostChoices  = 6
	mostRules    = 10
	mostProducts = 5
)

func defineExplain(flags *pflag.FlagSet) action {
	s := addSynthFlags(flags)
	asJSON := flags.Bool("json", false, "print the explanation as JSON")
	return func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(2)
		diagram, err := s.options(c)
		if err != nil {
			return err
		}
		c.quote(api.SubjectFile, operands[1])
		report, err := api.Explain(ctx, c.table(operands[0]), operands[1], diagram)
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printReport(c, report)
		}
		return c.print(describeExplanation(report.Explanation))
	}
}

// explanationPage lays an explanation out as sentences and then short lists.
type explanationPage struct{ strings.Builder }

func describeExplanation(e *synth.Explanation) string {
	var page explanationPage
	page.WriteString(display.Line(e.Subject) + "\n")
	for _, sentence := range e.Why {
		page.WriteString("  " + display.Line(sentence) + "\n")
	}
	if f := e.Feature; f != nil {
		page.choices("Legal parents", f.Legal)
		page.exclusions("Cannot be its parent", f.RuledOut)
		if f.Group != nil {
			page.choices("Other legal groups", f.Group.Rivals)
		}
		page.list("Rules that name it", f.Rules, mostRules)
	}
	if a := e.Attribute; a != nil {
		page.choices("Legal places", a.Legal)
		page.exclusions("Cannot be its place", a.RuledOut)
		page.list("Rules that name it", a.Rules, mostRules)
	}
	if r := e.Rule; r != nil {
		page.list("Follows from", r.Through, len(r.Through))
	}
	return page.String()
}

func (p *explanationPage) choices(heading string, choices []synth.Choice) {
	var lines []string
	for _, choice := range choices {
		lines = append(lines, strings.TrimSuffix(choice.Label+": "+choice.Evidence, ": "))
	}
	p.list(heading, lines, mostChoices)
}

func (p *explanationPage) exclusions(heading string, exclusions []synth.Exclusion) {
	var lines []string
	for _, e := range exclusions {
		lines = append(lines, e.Feature+": ruled out by "+display.Some(e.By.Examples, mostProducts, e.By.Count))
	}
	p.list(heading, lines, mostChoices)
}

func (p *explanationPage) list(heading string, lines []string, most int) {
	if len(lines) == 0 {
		return
	}
	p.WriteString("\n" + heading + "\n")
	for _, line := range lines[:min(len(lines), most)] {
		p.WriteString("  " + display.Line(line) + "\n")
	}
	if len(lines) > most {
		fmt.Fprintf(p, "  … and %d more; --json lists them\n", len(lines)-most)
	}
}
