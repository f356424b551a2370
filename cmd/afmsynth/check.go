package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/parse/english"
)

var checkCommand = command{
	name:     "check",
	operands: []string{"RULES", "TABLE..."},
	summary:  "test rules, or a model's constraints, on a table's products",
	details: `RULES is a file of rules, one a line, such as: GPL => LicensePrice <= 10. It may also be a model, whose
edges, groups, domains and constraints are then the rules. Names the products that break each rule,
and exits with 1 if there are any. TABLE may be configuration files, or a folder of them; a partial one holds
if it can be completed.`,
	examples: []string{
		"afmsynth check testdata/wiki.rc testdata/wiki.csv",
	},
	define: defineCheck,
}

const longestRule = 300

func defineCheck(flags *pflag.FlagSet) action {
	t, model := addTableFlags(flags), addModelFlags(flags)
	asJSON := flags.Bool("json", false, "print each rule's result as JSON")
	return func(ctx context.Context, c *console, operands []string) error {
		return checkFile(ctx, c, operands, api.CheckOptions{Model: *model, Table: t.options(c)}, *asJSON)
	}
}

func checkFile(ctx context.Context, c *console, operands []string, options api.CheckOptions, asJSON bool) error {
	c.progress.Plan(2)
	report, err := api.Check(ctx, c.source(operands[0]), c.tables(operands[1:]), options)
	if err != nil {
		return err
	}
	c.warn(report.Diagnostics)
	return verdict(report.Holds, show(c, asJSON, report, describeCheck))
}

func describeCheck(r *api.CheckReport) string {
	var page strings.Builder
	broken := 0
	for _, rule := range r.Rules {
		text := rule.Rule
		if r.OfModel {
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
		} else if !r.OfModel {
			fmt.Fprintf(&page, "holds   %s\n", text)
		}
	}
	fmt.Fprintf(&page, "%s checked on %s, %d broken\n", english.Count(len(r.Rules), "rule"), english.Count(r.Products, "product"), broken)
	return page.String()
}
