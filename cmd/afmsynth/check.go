package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

var checkCommand = command{
	name:     "check",
	operands: []string{"RULES", "TABLE"},
	summary:  "test rules, or a model's constraints, on a table's products",
	details: `RULES is a file of rules, one a line, such as: GPL => LicensePrice <= 10. It may also be a model, whose
edges, groups, domains and constraints are then the rules. Names the products that break each rule,
and exits with 1 if there are any.`,
	examples: []string{
		"afmsynth check testdata/wiki.rc testdata/wiki.csv",
	},
	define: defineCheck,
}

type checkOptions struct{ lossy, asJSON bool }

type checkReport struct {
	Holds    bool         `json:"holds"`
	Products int          `json:"products"`
	Rules    []ruleReport `json:"rules"`
	Warnings []string     `json:"warnings"`
}

type ruleReport struct {
	Line int    `json:"line,omitempty"`
	Rule string `json:"rule"`
	// Description says which part of a model the rule stands for.
	Description string   `json:"description,omitempty"`
	Holds       bool     `json:"holds"`
	Breaking    []string `json:"breaking"`
}

// findings are statements over a model's variables, evaluated on a table.
type findings struct {
	model      *afm.Model
	statements []export.Statement
	warnings   []string
	// typed is set for a file of rules, of which those that hold are shown too.
	typed bool
}

const longestRule = 300

func defineCheck(flags *pflag.FlagSet) action {
	t, lossy := addTableFlags(flags), addLossyFlag(flags)
	asJSON := flags.Bool("json", false, "print each rule's result as JSON")
	return func(ctx context.Context, c *console, operands []string) error {
		return checkFile(ctx, c, t, operands, checkOptions{lossy: *lossy, asJSON: *asJSON})
	}
}

func isRulesFile(path string) bool {
	f, known := formats.Builtin().ForPath(path)
	return known && f.Info().RulesOnly
}

func checkFile(ctx context.Context, c *console, t *tableFlags, operands []string, options checkOptions) error {
	c.progress.Plan(2)
	m, _, err := t.load(ctx, c, operands[1])
	if err != nil {
		return err
	}
	found, err := evaluate(ctx, c, operands[0], m, options.lossy)
	if err != nil {
		return err
	}
	report := checkReport{Holds: true, Products: m.Table.Rows, Rules: []ruleReport{}, Warnings: orEmpty(found.warnings)}
	for _, s := range found.statements {
		breaking := productsIn(m, s.Breaking)
		report.Rules = append(report.Rules, ruleReport{s.Line, parse.Print(found.model, s.Expr), s.Description, len(breaking) == 0, breaking})
		report.Holds = report.Holds && len(breaking) == 0
	}
	c.warn(found.warnings)
	if options.asJSON {
		err = printJSON(c, report)
	} else {
		err = c.print(report.describe(found.typed))
	}
	if err == nil && !report.Holds {
		return errCheckFailed
	}
	return err
}

// evaluate takes a file for a model if its ending says so, or if it is no rules and looks like a model.
func evaluate(ctx context.Context, c *console, path string, m *matrix.Matrix, lossy bool) (*findings, error) {
	builtin := formats.Builtin()
	if _, known := builtin.ForPath(path); known && !isRulesFile(path) {
		in, err := c.loadModel(ctx, path, lossy)
		if err != nil {
			return nil, err
		}
		return evaluateModel(ctx, in, m)
	}
	data, err := c.readText(path)
	if err != nil {
		return nil, err
	}
	found, err := evaluateRules(inputName(path), data, m)
	if err != nil && !isRulesFile(path) {
		if in, notModel := builtin.Load(ctx, format.Source{File: inputName(path), Data: data}, export.LoadOptions{Lossy: lossy}); notModel == nil {
			return evaluateModel(ctx, in, m)
		}
	}
	return found, err
}

func evaluateModel(ctx context.Context, in *export.Input, m *matrix.Matrix) (*findings, error) {
	model, statements, err := in.Check(ctx, m)
	return &findings{model: model, statements: statements, warnings: modelWarnings(in)}, err
}

func evaluateRules(file string, data []byte, m *matrix.Matrix) (*findings, error) {
	m = m.WithDead()
	found := &findings{model: check.TableModel(m), typed: true}
	scope, rows := parse.NewScope(found.model), check.NewRows(found.model, m)
	rules, err := scope.Rules(file, data)
	if err != nil {
		return nil, err
	}
	for _, rule := range rules {
		found.statements = append(found.statements, export.Statement{Constraint: rule, Breaking: rows.Breaking(rule.Expr)})
	}
	for _, warning := range scope.Warnings {
		found.warnings = append(found.warnings, warning.Error())
	}
	if len(rules) == 0 {
		found.warnings = append(found.warnings, file+" has no rules")
	}
	return found, nil
}

func (r checkReport) describe(showAll bool) string {
	var page strings.Builder
	broken := 0
	for _, rule := range r.Rules {
		text := rule.Rule
		if !showAll {
			text = display.Clip(text, longestRule)
		}
		if rule.Description != "" {
			text += "  # " + display.Line(rule.Description)
		}
		if !rule.Holds {
			broken++
			where := ""
			if rule.Line > 0 {
				where = fmt.Sprintf("line %d, ", rule.Line)
			}
			fmt.Fprintf(&page, "BROKEN  %s\n        %sby %s: %s\n", text, where,
				english.Count(len(rule.Breaking), "product"), display.Some(rule.Breaking, mostMissing, len(rule.Breaking)))
		} else if showAll {
			fmt.Fprintf(&page, "holds   %s\n", text)
		}
	}
	fmt.Fprintf(&page, "%s checked on %s, %d broken\n", english.Count(len(r.Rules), "rule"), english.Count(r.Products, "product"), broken)
	return page.String()
}
