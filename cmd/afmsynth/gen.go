package main

import (
	"context"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/parse/english"
)

var genCommand = command{
	name:    "gen",
	summary: "write a random table, for benchmarks",
	details: `Prints a CSV table in which each column is, by a fair coin, Boolean or a whole number, and cells are
uniform. Repeated rows are dropped. The same flags give the same bytes.`,
	examples: []string{
		"afmsynth gen --variables 10 --configurations 20 --domain 5 --seed 1",
	},
	define: defineGen,
}

func defineGen(flags *pflag.FlagSet) action {
	var options api.GenOptions
	flags.IntVar(&options.Variables, "variables", 10, "the number of columns, `N`")
	flags.IntVar(&options.Configurations, "configurations", 100, "the number of rows to draw, `M`")
	flags.IntVar(&options.Domain, "domain", 10, "numbers run from 0 to `D`-1")
	flags.Uint64Var(&options.Seed, "seed", 1, "the seed, `S`")
	return func(ctx context.Context, c *console, _ []string) error {
		rows, err := api.Gen(ctx, c.out(), options)
		if err == nil && rows < options.Configurations {
			c.say("%s left after dropping repeats", english.Count(rows, "row"))
		}
		return err
	}
}
