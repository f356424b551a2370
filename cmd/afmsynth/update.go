package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/english"
)

var updateCommand = command{
	name:     "update",
	operands: []string{"MODEL", "TABLE..."},
	summary:  "bring a model into step with its table, and keep your edits",
	details: `Changes only what the table now contradicts, adds what is new, proves the result, and prints a changelog.
The tree, names, descriptions, layout and your own constraints stay. If a product breaks one of those
constraints, it names both, writes nothing and exits with 1. An unchanged table changes no byte.`,
	examples: []string{
		"afmsynth synth testdata/wiki.csv --diagram lean -o wiki.uvl",
		"afmsynth update wiki.uvl testdata/wiki.csv --products products",
		"afmsynth update wiki.uvl testdata/wiki.csv --check",
	},
	define: defineUpdate,
}

func defineUpdate(flags *pflag.FlagSet) action {
	var options api.UpdateOptions
	flags.StringVarP(&options.Path, "output", "o", "", "write to this `PATH`, whose ending picks the format, and leave MODEL as it is")
	flags.BoolVar(&options.Check, "check", false, "write nothing, and exit with 1 if there is something to do")
	flags.BoolVar(&options.DropBroken, "drop-broken", false, "drop your own constraints that the table breaks, instead of stopping")
	flags.StringVar((*string)(&options.Diagram), "diagram", "", "change the kind of diagram: `maximal|lean`")
	flags.StringVar((*string)(&options.Phi), "phi", "", "change the form of Φ: `auto|table|clauses|none`")
	flags.StringVar(&options.Products, "products", "", "keep each product in this `FOLDER`, under its name, as a FeatureIDE configuration of the model")
	t, modelOptions := addTableFlags(flags), addModelFlags(flags)
	asJSON := flags.Bool("json", false, "print the changelog as JSON")
	return addTimeoutFlag(flags, defaultProofTime, "the update").limited("not updated", asJSON, func(ctx context.Context, c *console, operands []string) error {
		if options.Path == stdoutPath || operands[0] == stdoutPath && options.Path == "" && !options.Check {
			return usageError("update", "the changelog goes to standard output, so the model needs a file: add -o FILE")
		}
		options.Model, options.Table = *modelOptions, t.options(c)
		model, table := c.source(operands[0]), c.tables(operands[1:])
		c.progress.Plan(5)
		report, failure := api.Update(ctx, model, table, options)
		if report == nil {
			return failure
		}
		c.warn(report.Diagnostics)
		if err := show(c, *asJSON, report, func(r *api.UpdateReport) string { return describeUpdate(r, model.Name(), table.Name(), options) }); err != nil {
			return err
		}
		proved := "exactly the table's " + english.Count(report.Configurations, "configuration")
		if !report.Exact {
			proved = "all of the table's " + english.Count(report.Configurations, "configuration") + ", and perhaps more"
		}
		(&outputFlags{}).summarise(c, report.Files, proved)
		if failure != nil {
			return failure
		}
		return verdict(!report.Stopped && (report.UpToDate || !options.Check), nil)
	})
}

func describeUpdate(r *api.UpdateReport, model, table string, options api.UpdateOptions) string {
	if r.UpToDate {
		return fmt.Sprintf("up to date: %s needs no change for %s\n", model, table)
	}
	var page strings.Builder
	var own, made []string
	log := r.Changelog
	for _, rule := range r.RulesBroken {
		log.RulesRemoved = slices.DeleteFunc(slices.Clone(log.RulesRemoved), func(text string) bool { return text == rule.Rule })
		text := display.Clip(rule.Rule, longestRule)
		if rule.Line > 0 && !rule.Made {
			text += fmt.Sprintf("  (%s:%d)", model, rule.Line)
		}
		if rule.Gone != "" {
			text += "  names " + display.Line(rule.Gone) + ", which the table no longer gives"
		} else {
			text += "  is broken by " + display.Some(rule.Breaking, mostBlamed, len(rule.Breaking))
		}
		if rule.Made {
			made = append(made, text)
		} else {
			own = append(own, text)
		}
	}
	switch {
	case r.Stopped:
		fmt.Fprintf(&page, "not updated: %s breaks %s of yours in %s\n", table, english.Count(len(own), "constraint"), model)
		writeLines(&page, "Broken", own)
		page.WriteString("\nMend the table or the model, or drop what is broken with --drop-broken.\n")
		return page.String()
	case options.Check && len(r.ProductFiles)+len(r.ProductFilesRemoved) > 0:
		fmt.Fprintf(&page, "out of date: %s needs an update for %s\n", options.Products, table)
	case len(r.Files) == 0 && !options.Check:
		fmt.Fprintf(&page, "updated: %s\n", options.Products)
	case len(r.Files) == 0:
		fmt.Fprintf(&page, "out of date: %s needs an update for %s\n", model, table)
	case r.Files[0].Written:
		fmt.Fprintf(&page, "updated: %s\n", r.Files[0].Path)
	default:
		fmt.Fprintf(&page, "not updated: %s\n", model)
	}
	writeLines(&page, "Products renamed", worded(r.ProductsRenamed, isNow))
	writeChangelog(&page, log)
	writeLines(&page, "Rules that no longer hold", made)
	writeLines(&page, "Your constraints that were dropped", own)
	if written := len(r.ProductFiles); written > 0 {
		fmt.Fprintf(&page, "\nNew or changed in %s: %s\n", options.Products, english.Count(written, "file"))
	}
	writeLines(&page, "Files removed", r.ProductFilesRemoved)
	return page.String()
}
