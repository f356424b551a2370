package main

import (
	"context"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"
)

var countCommand = command{
	name:     "count",
	operands: []string{"MODEL"},
	summary:  "count a model's configurations",
	details: `Prints the exact number of configurations, attribute values included, without listing them.
MODEL may be a table, whose distinct products are then counted.`,
	examples: []string{
		"afmsynth count testdata/bike.uvl",
		"afmsynth count testdata/wiki.csv --where 'LicensePrice <= 10'",
		"afmsynth count testdata/bike.uvl --timeout 30 --json",
	},
	define: defineCount,
}

func defineCount(flags *pflag.FlagSet) action {
	asked, asJSON := addQuestionFlags(flags), flags.Bool("json", false, "print the count as JSON")
	return addTimeoutFlag(flags, 0, "the count").limited("not counted", asJSON, func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(2)
		report, err := api.Count(ctx, c.source(operands[0]), api.CountOptions{Question: asked.question(c)})
		if err != nil {
			return err
		}
		c.warn(report.Diagnostics)
		return show(c, *asJSON, report, func(r *api.CountReport) string { return r.Configurations.String() + "\n" })
	})
}
