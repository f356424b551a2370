package main

import (
	"context"
	"math/big"

	"github.com/spf13/pflag"
)

var countCommand = command{
	name:     "count",
	operands: []string{"MODEL"},
	summary:  "count a model's configurations",
	details:  `Prints the exact number of configurations, attribute values included, without listing them.`,
	examples: []string{
		"afmsynth count testdata/bike.uvl",
		"afmsynth count testdata/bike.uvl --timeout 30 --json",
	},
	define: defineCount,
}

type countReport struct {
	Configurations *big.Int `json:"configurations"`
	Warnings       []string `json:"warnings"`
}

func defineCount(flags *pflag.FlagSet) action {
	lossy, asJSON := addLossyFlag(flags), flags.Bool("json", false, "print the count as JSON")
	return addTimeoutFlag(flags, 0, "the count").limited("not counted", asJSON, func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(2)
		in, err := c.loadModel(ctx, operands[0], *lossy)
		if err != nil {
			return err
		}
		c.warnOfModel(in)
		c.progress.Stage("counting")
		total, err := in.Count(ctx)
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printJSON(c, countReport{total, modelWarnings(in)})
		}
		return c.print(total.String() + "\n")
	})
}
