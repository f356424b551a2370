package main

import (
	"context"
	"fmt"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
)

var diffCommand = command{
	name:     "diff",
	operands: []string{"FIRST", "SECOND"},
	summary:  "compare two models' products",
	details: `Says whether the first model is the same as the second, narrower, wider or different, with an example
product each way. Features and attributes are matched by name, and the formats may differ. An attribute
also matches a feature of its name: a yes/no one, or one that comes with a feature for each value.
No value matches the other model's null. Exits with 1 unless the models are the same.`,
	examples: []string{
		"afmsynth convert testdata/bike.uvl -o bike.tvl",
		"afmsynth diff testdata/bike.uvl bike.tvl",
	},
	define: defineDiff,
}

func defineDiff(flags *pflag.FlagSet) action {
	model, asJSON := addModelFlags(flags), flags.Bool("json", false, "print the comparison as JSON")
	return addTimeoutFlag(flags, 0, "the comparison").limited("not compared", asJSON, func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(3)
		first, second := c.source(operands[0]), c.source(operands[1])
		report, err := api.Diff(ctx, first, second, api.DiffOptions{Model: *model})
		if err != nil {
			return err
		}
		c.warn(report.Diagnostics)
		return verdict(report.Relation == api.Same, show(c, *asJSON, report, func(r *api.DiffReport) string {
			return describeDiff(r, first.Name(), second.Name())
		}))
	})
}

func describeDiff(r *api.DiffReport, first, second string) string {
	meaning := map[api.Relation]string{
		api.Same:      "%s has exactly the products of %s",
		api.Narrower:  "%s has only some of the products of %s",
		api.Wider:     "%s has all products of %s, and more",
		api.Different: "%s and %s each have products that the other lacks",
	}
	page := fmt.Sprintf("%s: %s\n", r.Relation, fmt.Sprintf(meaning[r.Relation], first, second))
	if r.OnlyFirst != nil {
		page += fmt.Sprintf("\nOnly in %s, for example:\n%s", first, display.Bullet(r.OnlyFirst))
	}
	if r.OnlySecond != nil {
		page += fmt.Sprintf("\nOnly in %s, for example:\n%s", second, display.Bullet(r.OnlySecond))
	}
	return page
}
