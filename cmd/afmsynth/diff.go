package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"
)

var diffCommand = command{
	name:     "diff",
	operands: []string{"FIRST", "SECOND"},
	summary:  "compare two models' products",
	details: `Says whether the first model is the same as the second, narrower, wider or different, and what changed from
the first to the second: products, features, attributes, groups and constraints. An example product each way
comes with what rules it out. Variables are matched as by verify, and the formats may differ.
Exits with 1 unless the models have the same products.`,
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
	var page strings.Builder
	fmt.Fprintf(&page, "%s: %s\n", r.Relation, fmt.Sprintf(meaning[r.Relation], first, second))
	log := r.Changelog
	// Constraints that differ only in their wording are no news.
	if r.Relation == api.Same {
		log.RulesAdded, log.RulesRemoved = nil, nil
	}
	writeChangelog(&page, log)
	writeExample(&page, r.OnlyFirst, first, second)
	writeExample(&page, r.OnlySecond, second, first)
	return page.String()
}
