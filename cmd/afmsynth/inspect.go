package main

import (
	"context"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"
)

var inspectCommand = command{
	name:     "inspect",
	operands: []string{"TABLE..."},
	summary:  "show how each column is read, as a knowledge file",
	details: `Prints a knowledge file with the reading of each column, the evidence for it, and the cells that did
not fit. Change what is wrong, and pass the file to any command with -k. Unchanged, it gives the same
model. The tree is only shown in comments, so that it follows your changes to the columns.
A comment that starts with CHECK is an open guess, and one with TRY suggests what to merge, split or bin.`,
	examples: []string{
		"afmsynth inspect testdata/wiki.csv",
		"afmsynth inspect testdata/wiki.csv --short",
		"afmsynth inspect testdata/wiki.csv --column LicensePrice:as=choice --all",
	},
	define: defineInspect,
}

func defineInspect(flags *pflag.FlagSet) action {
	s := addSynthFlags(flags)
	all := flags.Bool("all", false, "fix the parents, groups and attribute places too")
	short := flags.Bool("short", false, "show only the columns that deserve a look")
	asJSON := flags.Bool("json", false, "print the readings as JSON")
	return func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(2)
		diagram, err := s.options(c)
		if err != nil {
			return err
		}
		report, err := api.Inspect(ctx, c.tables(operands), api.InspectOptions{DiagramOptions: diagram, All: *all, Short: *short})
		switch {
		case err != nil:
			return err
		case *asJSON:
			return printReport(c, report)
		}
		return c.write([]byte(report.Knowledge))
	}
}
