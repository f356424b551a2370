package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/english"
)

var sampleCommand = command{
	name:     "sample",
	operands: []string{"MODEL"},
	summary:  "draw configurations at random, or cover every pair",
	details: `Prints some configurations as list does. --random draws distinct ones, exactly uniformly. --t 2 gives few
that between them have every valid pair of features, present or absent, and attribute values; separate
code checks that before anything is printed. The same seed gives the same sample. MODEL may be a table.`,
	examples: []string{
		"afmsynth sample testdata/bike.uvl --random 3 --seed 7",
		"afmsynth sample testdata/bike.uvl --t 2",
		"afmsynth sample testdata/bike.uvl --t 2 -f featureide-csv -o pairs.csv",
	},
	define: defineSample,
}

func defineSample(flags *pflag.FlagSet) action {
	var options api.SampleOptions
	flags.IntVar(&options.Random, "random", 0, "draw `N` distinct configurations")
	flags.IntVar(&options.T, "t", 0, "cover every valid combination of `T` choices: 1, 2 or 3")
	flags.Uint64Var(&options.Seed, "seed", 1, "the `NUMBER` that fixes the sample")
	asked, output := addQuestionFlags(flags), addListOutputFlags(flags)
	return addTimeoutFlag(flags, 0, "the sample").limited("the sample is not complete", nil, func(ctx context.Context, c *console, operands []string) error {
		switch {
		case flags.Changed("random") == flags.Changed("t"):
			return usageError("sample", "give either --random N or --t T")
		case flags.Changed("random") && options.Random < 1:
			return usageError("sample", "--random must be 1 or more")
		case flags.Changed("t") && (options.T < 1 || options.T > 3):
			return usageError("sample", "--t must be 1, 2 or 3")
		}
		c.progress.Plan(2)
		options.Question, options.Output = asked.question(c), output()
		report, err := api.Sample(ctx, c.out(), c.source(operands[0]), options)
		if report == nil {
			return err
		}
		if c.warn(report.Diagnostics); err == nil && options.T > 0 && report.Configurations > 0 {
			c.say("%s; checked to cover every valid %s", english.Count(report.Configurations, "configuration"), []string{"choice", "pair", "triple"}[options.T-1])
		}
		c.sayListed(options.Output, report.Configurations, err)
		return err
	})
}
