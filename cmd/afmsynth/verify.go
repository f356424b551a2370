package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/parse/english"
)

var verifyCommand = command{
	name:     "verify",
	operands: []string{"MODEL", "TABLE..."},
	summary:  "prove that a model has exactly a table's products",
	details: `Names the table's products that the model lacks, and gives examples of those that it has too many.
The model may be afmsynth's, one that another tool saved again, or a hand-written one whose names
match the table's. The table is read as the model records, if it does. Exits with 1 unless it is exact.`,
	examples: []string{
		"afmsynth synth testdata/wiki.csv -o wiki.tvl",
		"afmsynth verify wiki.tvl testdata/wiki.csv",
	},
	define: defineVerify,
}

const mostMissing = 20

func defineVerify(flags *pflag.FlagSet) action {
	t, modelOptions := addTableFlags(flags), addModelFlags(flags)
	examples := flags.Int("examples", 3, "show up to `N` extra products")
	strict := flags.Bool("strict", false, "also fail where a name is matched loosely, or a variable or a column not at all")
	asJSON := flags.Bool("json", false, "print the verdict as JSON")
	return addTimeoutFlag(flags, defaultProofTime, "the proof").limited("not verified", asJSON, func(ctx context.Context, c *console, operands []string) error {
		model, table := c.source(operands[0]), c.tables(operands[1:])
		if model.NamesRules() {
			return checkFile(ctx, c, operands, api.CheckOptions{Model: *modelOptions, Table: t.options(c)}, *asJSON)
		}
		c.progress.Plan(3)
		report, err := api.Verify(ctx, model, table, api.VerifyOptions{Model: *modelOptions, Table: t.options(c), Examples: *examples, Strict: *strict})
		if err != nil {
			return err
		}
		c.warn(report.Diagnostics[:len(report.Diagnostics)-report.OfTable])
		return verdict(report.Verified, show(c, *asJSON, report, func(r *api.VerifyReport) string {
			return describeVerdict(r, model.Name(), table.Name())
		}))
	})
}

func describeVerdict(r *api.VerifyReport, model, table string) string {
	if r.Verified {
		return fmt.Sprintf("verified: %s has exactly the %s of %s\n", model, english.Count(r.Configurations, "configuration"), table)
	}
	if r.Exact {
		return fmt.Sprintf("not verified under --strict: %s has the %s of %s, but only as the warnings say\n", model, english.Count(r.Configurations, "configuration"), table)
	}
	var page strings.Builder
	fmt.Fprintf(&page, "%s does not have exactly the products of %s\n", model, table)
	some := func(title string, names []string) {
		if len(names) > 0 {
			fmt.Fprintf(&page, "\n%s:\n  %s\n", title, display.Some(names, mostMissing, len(names)))
		}
	}
	some("New in the table, and left out of the comparison", r.NewColumns)
	some("Made from a column that the table no longer has", r.Lost)
	if len(r.Missing) > 0 {
		fmt.Fprintf(&page, "\nMissing from the model, %s of %d:\n", english.Count(len(r.Missing), "product"), r.Products)
		for _, name := range r.Missing[:min(len(r.Missing), mostMissing)] {
			fmt.Fprintf(&page, "  - %s\n", display.Line(name))
		}
		if left := len(r.Missing) - mostMissing; left > 0 {
			fmt.Fprintf(&page, "  … and %d more; --json lists them\n", left)
		}
	}
	if len(r.Extra) > 0 {
		page.WriteString("\nExtra in the model, for example:\n")
	}
	for _, example := range r.Extra {
		page.WriteString(display.Bullet(example))
	}
	if len(r.Repeated) > 0 {
		fmt.Fprintf(&page, "\nIn the model more than once, with differences that the table has no column for:\n  %s\n", display.Some(r.Repeated, mostProducts, len(r.Repeated)))
	}
	some("The model has nothing named like", slices.DeleteFunc(slices.Clone(r.Unmatched), func(name string) bool { return slices.Contains(r.NewColumns, name) }))
	if len(r.Unmatched) > 0 && r.Reading != api.RecordedReading && r.Reading != api.GivenReading {
		page.WriteString("  If it was made with a knowledge file, pass that with -k.\n")
	}
	return page.String()
}
