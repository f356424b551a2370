package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

var verifyCommand = command{
	name:     "verify",
	operands: []string{"MODEL", "TABLE"},
	summary:  "prove that a model has exactly a table's products",
	details: `Names the table's products that the model lacks, and gives examples of those that it has too many.
The model may be afmsynth's, one that another tool saved again, or a hand-written one whose names
match the table's. Pass the knowledge that the model was made with. Exits with 1 unless it is exact.`,
	examples: []string{
		"afmsynth synth testdata/wiki.csv -o wiki.tvl",
		"afmsynth verify wiki.tvl testdata/wiki.csv",
	},
	define: defineVerify,
}

const mostMissing = 20

type verifyReport struct {
	Verified       bool `json:"verified"`
	Products       int  `json:"products"`
	Configurations int  `json:"configurations"`
	// Missing names every product that the model lacks. Extra has only examples.
	Missing []string           `json:"missing"`
	Extra   []*display.Product `json:"extra"`
	// Repeated names the products that stand for several of the model's configurations.
	Repeated  []string `json:"repeated"`
	Unmatched []string `json:"unmatched"`
	Warnings  []string `json:"warnings"`
}

func defineVerify(flags *pflag.FlagSet) action {
	t, lossy := addTableFlags(flags), addLossyFlag(flags)
	examples := flags.Int("examples", 3, "show up to `N` extra products")
	asJSON := flags.Bool("json", false, "print the verdict as JSON")
	return addTimeoutFlag(flags, defaultProofTime, "the proof").limited("not verified", asJSON, func(ctx context.Context, c *console, operands []string) error {
		if isRulesFile(operands[0]) {
			return checkFile(ctx, c, t, operands, checkOptions{lossy: *lossy, asJSON: *asJSON})
		}
		c.progress.Plan(3)
		in, err := c.loadModel(ctx, operands[0], *lossy)
		if err != nil {
			return err
		}
		m, _, err := t.load(ctx, c, operands[1])
		if err != nil {
			return err
		}
		c.progress.Stage("verifying")
		verdict, err := in.Verify(ctx, m, *examples)
		if err != nil {
			return err
		}
		report := newVerifyReport(in, m, verdict)
		c.warnOfModel(in)
		c.warn(verdict.Notes)
		if *asJSON {
			err = printJSON(c, report)
		} else {
			err = c.print(report.describe(in.File, m.Table.File))
		}
		if err == nil && !report.Verified {
			return errCheckFailed
		}
		return err
	})
}

func newVerifyReport(in *export.Input, m *matrix.Matrix, verdict *export.TableVerdict) verifyReport {
	names := func(rows []int) []string {
		set := matrix.NewRowSet(m.Rows)
		for _, row := range rows {
			set.Add(row)
		}
		return productsIn(m, set)
	}
	report := verifyReport{
		Verified: verdict.Exact(), Products: m.Table.Rows, Configurations: m.Rows,
		Missing: names(verdict.Missing), Repeated: names(verdict.Repeated), Extra: []*display.Product{},
		Unmatched: orEmpty(verdict.Unmatched), Warnings: orEmpty(slices.Concat(modelWarnings(in), verdict.Notes, tableWarnings(m))),
	}
	for _, example := range verdict.Extra {
		report.Extra = append(report.Extra, display.NewPhantom(verdict.Table, example))
	}
	return report
}

func (r verifyReport) describe(model, table string) string {
	if r.Verified {
		return fmt.Sprintf("verified: %s has exactly the %s of %s\n", model, english.Count(r.Configurations, "configuration"), table)
	}
	var page strings.Builder
	fmt.Fprintf(&page, "%s does not have exactly the products of %s\n", model, table)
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
		page.WriteString(example.Bullet())
	}
	if len(r.Repeated) > 0 {
		fmt.Fprintf(&page, "\nIn the model more than once, with differences that the table has no column for:\n  %s\n", display.Some(r.Repeated, mostProducts, len(r.Repeated)))
	}
	if len(r.Unmatched) > 0 {
		fmt.Fprintf(&page, "\nThe model has nothing named like:\n  %s\n  If it was made with a knowledge file, pass that with -k.\n", display.Some(r.Unmatched, mostMissing, len(r.Unmatched)))
	}
	return page.String()
}
