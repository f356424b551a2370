package main

import (
	"context"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/parse/english"
)

var listCommand = command{
	name:     "list",
	operands: []string{"MODEL"},
	summary:  "list a model's configurations as CSV",
	details: `Prints a table that synth reads back: a yes/no column for each feature below the root, and a column
for each attribute. A text that a spreadsheet would take for a formula gets an apostrophe before it.
An attribute with no value is an empty cell, or false if it is Boolean.`,
	examples: []string{
		"afmsynth list testdata/bike.uvl",
		"afmsynth list testdata/bike.uvl --limit 5",
	},
	define: defineList,
}

func defineList(flags *pflag.FlagSet) action {
	limit, model := flags.Int("limit", 0, "stop after `N` configurations"), addModelFlags(flags)
	return addTimeoutFlag(flags, 0, "the list").limited("the list is not complete", nil, func(ctx context.Context, c *console, operands []string) error {
		if *limit < 0 {
			return usageError("list", "--limit cannot be negative")
		}
		c.progress.Plan(2)
		source := c.source(operands[0])
		report, err := api.List(ctx, c.out(), source, api.ListOptions{Model: *model, Limit: *limit})
		if report == nil {
			return err
		}
		c.warn(report.Diagnostics)
		if report.More {
			c.say("stopped at the limit of %s; the model has more", english.Count(report.Configurations, "configuration"))
		} else if err == nil && report.Configurations == 0 {
			c.say("%s has no configuration", source.Name())
		}
		return err
	})
}
