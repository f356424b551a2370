package main

import (
	"context"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"
)

var convertCommand = command{
	name:     "convert",
	operands: []string{"MODEL"},
	summary:  "write a model in another format, with a proof",
	details: `Reads a model in any format, recognised by its content. Each file written is read back and proved to
have the same configurations. What a format cannot say is restated; what cannot be restated is refused
by name and line. Comments, layout and the like are kept, or else listed.
With neither -f nor -o, it prints the tree and the constraints.`,
	examples: []string{
		"afmsynth convert testdata/bike.uvl -o bike.xml",
		"afmsynth convert testdata/bike.uvl -f clafer",
		"afmsynth convert testdata/bike.uvl -f all -o out",
	},
	define: defineConvert,
}

func defineConvert(flags *pflag.FlagSet) action {
	o, model := addOutputFlags(flags), addModelFlags(flags)
	flags.BoolVar(&o.splitRules, "split-rules", false, "split the long constraints of a FeatureIDE or UVL model, for a tool that multiplies them out")
	return func(ctx context.Context, c *console, operands []string) error {
		output, err := o.options()
		if err != nil {
			return err
		}
		c.progress.Plan(2)
		report, failure := api.Convert(ctx, c.source(operands[0]), api.ConvertOptions{Model: *model, Output: output})
		if report == nil {
			return failure
		}
		if err := o.show(c, report, report.Model, report.Files); err != nil {
			return err
		}
		for _, loss := range report.Lossy {
			c.say("%s", loss)
		}
		c.warn(report.Diagnostics)
		if !o.quiet {
			c.say("%s (%s): %s", report.Source, report.Format, describeSize(report.ModelSize, "constraint"))
		}
		proved := "the same configurations as " + report.Source
		if len(report.Lossy) > 0 {
			proved += " without what was dropped"
		}
		o.summarise(c, report.Files, proved)
		return failure
	}
}
