package main

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/outline"
	"github.com/afmsynth/afmsynth/export"
)

var convertCommand = command{
	name:     "convert",
	operands: []string{"MODEL"},
	summary:  "write a model in another format, with a proof",
	details: `Reads a model in any format, recognised by its content. Each file written is read back and proved to
have the same configurations. What a format cannot say is restated; what cannot be restated is refused
by name and line. With neither -f nor -o, it prints the tree and the constraints.`,
	examples: []string{
		"afmsynth convert testdata/bike.uvl -o bike.xml",
		"afmsynth convert testdata/bike.uvl -f clafer",
		"afmsynth convert testdata/bike.uvl -f all -o out",
	},
	define: defineConvert,
}

type convertReport struct {
	Source string `json:"source"`
	Format string `json:"format"`
	modelReport
	Dropped  []string     `json:"dropped"`
	Warnings []string     `json:"warnings"`
	Files    []fileReport `json:"files"`
}

func defineConvert(flags *pflag.FlagSet) action {
	output, lossy := addOutputFlags(flags), addLossyFlag(flags)
	return func(ctx context.Context, c *console, operands []string) error {
		to, err := output.targets(stemOf(operands[0]), operands[0])
		if err != nil {
			return err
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
		report := convertReport{
			Source: in.File, Format: in.Format.Info().Name, modelReport: newModelReport(model),
			Dropped: orEmpty(dropped(in.Dropped)), Warnings: orEmpty(in.Warnings),
		}
		if report.Files, err = output.write(ctx, c, model, to, export.Options{Lossy: *lossy, Source: in.File}); err != nil {
			return err
		}
		switch {
		case output.asJSON:
			err = printJSON(c, report)
		case len(to.formats) == 0:
			err = outline.Write(c.out(), model, outline.Options{AllRules: output.allRules})
			c.say("")
		}
		if err != nil {
			return err
		}
		c.warnOfModel(in)
		if !output.quiet {
			c.say("%s (%s): %s", report.Source, report.Format, report.describe("constraint"))
		}
		proved := "the same configurations as " + in.File
		if len(in.Dropped) > 0 {
			proved += " without what was dropped"
		}
		return output.summarise(c, report.Files, proved)
	}
}
