package main

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

type synthReport struct {
	tableReport
	modelReport
	Maximal bool           `json:"maximal"`
	Phi     phiReport      `json:"phi"`
	Diagram *diagramReport `json:"diagram,omitempty"`
	Files   []fileReport   `json:"files"`
}

type phiReport struct {
	Form          synth.PhiForm `json:"form"`
	Literals      int           `json:"literals"`
	PlainLiterals int           `json:"plain_literals"`
}

// diagramReport says how many configurations the diagram admits without Φ.
type diagramReport struct {
	Exact bool `json:"exact"`
	// Configurations is missing unless the count is exact.
	Configurations *big.Int           `json:"configurations,omitempty"`
	AtLeast        *big.Int           `json:"at_least"`
	AtMost         *big.Int           `json:"at_most"`
	Examples       []*display.Product `json:"examples"`
}

func newSynthReport(result *synth.Result, form synth.PhiForm) *synthReport {
	report := &synthReport{
		tableReport: newTableReport(result.Matrix), modelReport: newModelReport(result.Model),
		Maximal: result.Maximal, Phi: phiReport{form, result.PhiLiterals, result.PlainLiterals},
	}
	// The synthesiser's notes come first, since a long list of warnings is cut short.
	report.Warnings = append(append([]string{}, result.Notes...), report.Warnings...)
	return report
}

func newDiagramReport(found *format.Approximation, m *matrix.Matrix) *diagramReport {
	if found == nil {
		return nil
	}
	report := &diagramReport{Exact: found.AtLeast.Cmp(found.AtMost) == 0, AtLeast: found.AtLeast, AtMost: found.AtMost, Examples: []*display.Product{}}
	if report.Exact {
		report.Configurations = found.AtLeast
	}
	for _, example := range found.Examples {
		report.Examples = append(report.Examples, display.NewPhantom(m, example))
	}
	return report
}

func (s *synthRun) summarise(c *console, table string, r *synthReport) error {
	c.warn(r.Warnings)
	if !s.output.quiet {
		c.say("%s: %s, %s, %s", table, english.Count(r.Products, "product"), english.Count(r.Columns, "column"), english.Count(r.Configurations, "configuration"))
		c.say("model: %s; %s", r.describe("rule"), r.Phi.describe())
		if s.savePath != "" {
			c.say("knowledge: saved in %s; -k gives this model again", s.savePath)
		}
	}
	if s.stats {
		c.say("%s", r.Diagram.describe(r.Configurations))
	}
	proved := "exactly the table's " + english.Count(r.Configurations, "configuration")
	if r.Phi.Form == synth.PhiNone {
		proved = "none of the table's configurations is lost"
	}
	return s.output.summarise(c, r.Files, proved)
}

func (r phiReport) describe() string {
	switch {
	case r.Form == synth.PhiNone:
		return "no Φ, so it may admit products that do not exist"
	case r.Literals == 0:
		return "exact without Φ"
	}
	return fmt.Sprintf("Φ has %s (a plain list of the rows has %s)", english.Count(r.Literals, "literal"), display.Number(big.NewInt(int64(r.PlainLiterals))))
}

func (r *diagramReport) describe(rows int) string {
	text := fmt.Sprintf("without Φ: the diagram admits %s configurations", display.Number(r.AtLeast))
	if !r.Exact {
		text = fmt.Sprintf("without Φ: the diagram admits at least %s and at most %s configurations (bounds: the count ran out of time)",
			display.Number(r.AtLeast), display.Number(r.AtMost))
	}
	text += fmt.Sprintf("; the table has %s", display.Number(big.NewInt(int64(rows))))
	if len(r.Examples) > 0 {
		text += ". No product is:\n"
	}
	for _, example := range r.Examples {
		text += example.Bullet()
	}
	return strings.TrimSuffix(text, "\n")
}
