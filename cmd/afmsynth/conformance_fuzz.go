package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/api"
)

var conformanceFuzzCommand = command{
	name:     "conformance fuzz",
	operands: []string{"COMMAND..."},
	summary:  "test a tool on random models",
	details: `Runs the command as conformance run does, but on random models. At the first that the tool fails, it
looks for the smallest model that fails in the same way, prints that, and exits with 1.`,
	examples: []string{
		"afmsynth conformance fuzz --format uvl --models 20 -- afmsynth count {}",
		"afmsynth conformance fuzz --format uvl --models 20 --mode convert -o found.uvl -- afmsynth convert {} -f tvl",
	},
	define: defineConformanceFuzz,
}

func defineConformanceFuzz(flags *pflag.FlagSet) action {
	t := addToolFlags(flags)
	var options api.FuzzOptions
	flags.Uint64Var(&options.Seed, "seed", 1, "the seed of the first model, `S`; each further one has the next")
	flags.IntVarP(&options.Models, "models", "n", 100, "try `N` models")
	flags.IntVar(&options.Features, "features", 8, "give each at most `N` features")
	flags.StringVarP(&options.Output, "output", "o", "", "save the model that the tool fails as this `FILE`")
	return func(ctx context.Context, c *console, operands []string) error {
		tool, err := t.tool(operands)
		if err != nil {
			return err
		}
		if options.Format = t.format; options.Output == stdoutPath {
			options.Output = "" // the report has the file
		}
		report, err := api.Fuzz(ctx, tool, options)
		switch {
		case err != nil:
			return err
		case t.asJSON:
			err = printReport(c, report)
		default:
			err = c.print(report.String())
		}
		if report.Saved != "" {
			c.say("wrote %s", report.Saved)
		}
		return verdict(report.Disagreement == nil, err)
	}
}
