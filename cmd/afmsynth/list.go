package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/listing"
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
	limit, lossy := flags.Int("limit", 0, "stop after `N` configurations"), addLossyFlag(flags)
	return addTimeoutFlag(flags, 0, "the list").limited("the list is not complete", nil, func(ctx context.Context, c *console, operands []string) error {
		if *limit < 0 {
			return usageError("list", "--limit cannot be negative")
		}
		c.progress.Plan(2)
		in, err := c.loadModel(ctx, operands[0], *lossy)
		if err != nil {
			return err
		}
		model, err := in.Original(ctx)
		if err != nil {
			return err
		}
		c.warnOfModel(in)
		c.progress.Stage("listing")
		rows, more, err := listing.Write(ctx, c.out(), model, *limit)
		if more {
			c.say("stopped at the limit of %s; the model has more", english.Count(rows, "configuration"))
		} else if err == nil && rows == 0 {
			c.say("%s has no configuration", in.File)
		}
		return err
	})
}
