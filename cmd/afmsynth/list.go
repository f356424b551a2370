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
	summary:  "list a model's configurations, as CSV or for other tools",
	details: `Prints a table that synth reads back: a yes/no column for each feature below the root, and a column
for each attribute. A text that a spreadsheet would take for a formula gets an apostrophe before it.
An attribute with no value is an empty cell, or false if it is Boolean. MODEL may be a table:
the first column then names the products. With --min or --max, all that share the best value are listed.
A Clafer file's own goals stand for those flags.`,
	examples: []string{
		"afmsynth list testdata/bike.uvl",
		"afmsynth list testdata/bike.uvl --limit 5",
		"afmsynth list testdata/bike.uvl -f featureide -o configs",
		"afmsynth list testdata/wiki.csv --where WYSIWYG --min LicensePrice",
	},
	define: defineList,
}

func defineList(flags *pflag.FlagSet) action {
	limit := flags.Int("limit", 0, "stop after `N` configurations")
	flags.String("min", "", "list only those with the least `TERM`: an attribute, sum(NAME) of constants, or arithmetic")
	flags.String("max", "", "list only those with the greatest `TERM`")
	all := flags.Bool("all", false, "list every configuration, though the file has goals")
	asked, output := addQuestionFlags(flags), addListOutputFlags(flags)
	return addTimeoutFlag(flags, 0, "the list").limited("the list is not complete", nil, func(ctx context.Context, c *console, operands []string) error {
		if *limit < 0 {
			return usageError("list", "--limit cannot be negative")
		}
		c.progress.Plan(2)
		options := api.ListOptions{Question: asked.question(c), Min: asked.text(c, "min"), Max: asked.text(c, "max"), All: *all, Limit: *limit, Output: output()}
		report, err := api.List(ctx, c.out(), c.source(operands[0]), options)
		if report == nil {
			return err
		}
		c.warn(report.Diagnostics)
		if report.Best != nil && !report.Best.IsNone() {
			c.say("the best value is %s", report.Best)
		}
		if report.More {
			c.say("stopped at the limit of %s; the model has more", english.Count(report.Configurations, "configuration"))
		}
		c.sayListed(options.Output, report.Configurations, err)
		return err
	})
}
