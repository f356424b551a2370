package main

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/align"
	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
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

type diffReport struct {
	Relation   reason.Relation  `json:"relation"`
	OnlyFirst  *display.Product `json:"only_first,omitempty"`
	OnlySecond *display.Product `json:"only_second,omitempty"`
	Warnings   []string         `json:"warnings"`
}

func defineDiff(flags *pflag.FlagSet) action {
	lossy, asJSON := addLossyFlag(flags), flags.Bool("json", false, "print the comparison as JSON")
	return addTimeoutFlag(flags, 0, "the comparison").limited("not compared", asJSON, func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(3)
		report := diffReport{Warnings: []string{}}
		var models [2]*afm.Model
		for i, path := range operands {
			in, err := c.loadModel(ctx, path, *lossy)
			if err != nil {
				return err
			}
			if models[i], err = in.Original(ctx); err != nil {
				return err
			}
			c.warnOfModel(in)
			report.Warnings = append(report.Warnings, modelWarnings(in)...)
		}
		c.progress.Stage("comparing")
		first, second := inputName(operands[0]), inputName(operands[1])
		a, b, notes := align.Models(align.Input{Name: first, Model: models[0]}, align.Input{Name: second, Model: models[1]})
		c.warn(notes)
		report.Warnings = append(report.Warnings, notes...)
		comparison, err := reason.Compare(ctx, a, b)
		if err != nil {
			return err
		}
		report.Relation = comparison.Relation
		if comparison.OnlyA != nil {
			report.OnlyFirst = display.NewProduct(models[0], *comparison.OnlyA)
		}
		if comparison.OnlyB != nil {
			report.OnlySecond = display.NewProduct(models[1], *comparison.OnlyB)
		}
		if *asJSON {
			err = printJSON(c, report)
		} else {
			err = c.print(report.describe(first, second))
		}
		if err == nil && report.Relation != reason.Same {
			return errCheckFailed
		}
		return err
	})
}

func (r diffReport) describe(first, second string) string {
	meaning := map[reason.Relation]string{
		reason.Same:      "%s has exactly the products of %s",
		reason.Narrower:  "%s has only some of the products of %s",
		reason.Wider:     "%s has all products of %s, and more",
		reason.Different: "%s and %s each have products that the other lacks",
	}
	page := fmt.Sprintf("%s: %s\n", r.Relation, fmt.Sprintf(meaning[r.Relation], first, second))
	if r.OnlyFirst != nil {
		page += fmt.Sprintf("\nOnly in %s, for example:\n%s", first, r.OnlyFirst.Bullet())
	}
	if r.OnlySecond != nil {
		page += fmt.Sprintf("\nOnly in %s, for example:\n%s", second, r.OnlySecond.Bullet())
	}
	return page
}
