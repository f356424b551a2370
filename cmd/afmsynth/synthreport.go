package main

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth"
)

func (s *synthRun) summarise(c *console, table string, r *api.SynthReport) {
	c.warn(r.Diagnostics)
	if !s.output.quiet {
		c.say("%s: %s, %s, %s", table, english.Count(r.Products, "product"), english.Count(r.Columns, "column"), english.Count(r.Configurations, "configuration"))
		c.sayCuration(r.TableReport)
		c.say("model: %s; %s", describeSize(r.ModelSize, "rule"), describePhi(r.Phi))
		// A few rules are soon read, whatever they are worth.
		const fewRules = 12
		if 2*r.Chance.Rules > r.Constraints && r.Chance.Rules > fewRules {
			c.say("%s of the rules are probably chance; --diagram lean keeps only what the table gives evidence for", english.Number(r.Chance.Rules))
		}
		if r.ProductFiles != nil {
			c.say("products: %s in %s, each valid in the model", english.Count(len(r.ProductFiles), "configuration"), s.productsPath)
		}
		if s.savePath != "" {
			c.say("knowledge: saved in %s; -k gives this model again", s.savePath)
		}
	}
	if r.Holdout != nil {
		c.say("%s", describeHoldout(*r.Holdout))
	}
	if s.stats {
		c.say("%s", describeDiagram(r.Diagram, r.Configurations))
	}
	proved := "exactly the table's " + english.Count(r.Configurations, "configuration")
	if r.Model.Claim() == api.AtLeastTheRows {
		proved = "none of the table's configurations is lost"
	}
	s.output.summarise(c, r.Files, proved)
}

func describeHoldout(h synth.Holdout) string {
	if h.Tried == 0 {
		return "holdout: one product leaves none to hold out"
	}
	text := fmt.Sprintf("holdout: without Φ, the diagram accepts %s of %s with no new value",
		english.Number(h.Accepted), english.Count(h.Tried-h.NewValues, "unseen product"))
	if h.NewValues > 0 {
		text += fmt.Sprintf("; of %s with one, %s break nothing else", english.Number(h.NewValues), english.Number(h.NewValuesOnly))
	}
	return text
}

func describePhi(r api.PhiSize) string {
	switch {
	case r.Form == synth.PhiNone:
		return "no Φ, so it may admit products that do not exist"
	case r.Literals == 0:
		return "exact without Φ"
	}
	return fmt.Sprintf("Φ has %s (a plain list of the rows has %s)", english.Count(r.Literals, "literal"), english.Number(r.PlainLiterals))
}

func describeDiagram(r *api.DiagramCount, rows int) string {
	text := fmt.Sprintf("without Φ: the diagram admits %s configurations", display.Number(r.AtLeast))
	if !r.Exact {
		text = fmt.Sprintf("without Φ: the diagram admits at least %s and at most %s configurations (bounds: the count ran out of time)",
			display.Number(r.AtLeast), display.Number(r.AtMost))
	}
	text += fmt.Sprintf("; the table has %s", english.Number(rows))
	if len(r.Examples) > 0 {
		text += ". No product is:\n"
	}
	for _, example := range r.Examples {
		text += display.Bullet(example)
	}
	return strings.TrimSuffix(text, "\n")
}
