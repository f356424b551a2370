package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export/api"
)

var analyseCommand = command{
	name:     "analyse",
	alias:    "analyze",
	operands: []string{"MODEL"},
	summary:  "find dead features and other defects, with their reasons",
	details: `Says whether the model is void, and finds its core, dead and false-optional features, its atomic sets
and its redundant constraints. Each defect comes with a minimal reason: edges, groups and constraints that
bring it about, of which none can be spared. Exits with 1 for a void model or a dead feature. Only
--commonality needs a count. The command may be spelled analyze.`,
	examples: []string{
		"afmsynth analyse testdata/bike.uvl",
		"afmsynth analyse testdata/bike.uvl --commonality --json",
	},
	define: defineAnalyse,
}

func defineAnalyse(flags *pflag.FlagSet) action {
	commonality := flags.Bool("commonality", false, "count the configurations that have each feature")
	all := flags.Bool("all", false, fmt.Sprintf("print every finding, and not just the first %d of each kind", mostFindings))
	model, asJSON := addModelFlags(flags), flags.Bool("json", false, "print the report as JSON")
	var jsonDue bool
	return addTimeoutFlag(flags, 0, "the analysis").limited("the analysis is not complete", &jsonDue, func(ctx context.Context, c *console, operands []string) error {
		stages := 4
		if *commonality {
			stages++
		}
		c.progress.Plan(stages)
		options := api.AnalyseOptions{Model: *model, Commonality: *commonality}
		if !*all && !*asJSON {
			options.MostReasons = mostFindings
		}
		report, failure := api.Analyse(ctx, c.source(operands[0]), options)
		if jsonDue = report == nil && *asJSON; report == nil {
			return failure
		}
		c.warn(report.Diagnostics)
		if *asJSON {
			report.Respell(warningText)
			if err := printJSON(c, timedAnalysis{report, errors.Is(failure, context.DeadlineExceeded)}); err != nil {
				return err
			}
		} else if err := c.print(describeAnalysis(report, *all)); err != nil {
			return err
		}
		if failure != nil {
			c.say("not finished: %s", strings.Join(report.Unfinished, ", "))
		}
		return verdict(!report.Void && len(report.Dead) == 0, failure)
	})
}

type timedAnalysis struct {
	*api.AnalyseReport
	TimedOut bool `json:"timed_out,omitempty"`
}

const mostFindings = 20

// findings lays out an analysis for a person.
type findings struct {
	strings.Builder
	all bool
}

func describeAnalysis(r *api.AnalyseReport, all bool) string {
	f := &findings{all: all}
	fmt.Fprintf(f, "%s: %s\n", r.Source, describeSize(r.ModelSize, "constraint"))
	if r.Void {
		f.WriteString("\nvoid: the model has no configuration\n")
		f.reason(r.Reasons.Void)
		return f.String()
	}
	f.section("dead features", len(r.Dead), func(i int) { f.defect(r.Dead[i], r.Reasons.Dead[r.Dead[i]]) })
	f.section("false-optional features", len(r.FalseOptional), func(i int) { f.defect(r.FalseOptional[i], r.Reasons.FalseOptional[r.FalseOptional[i]]) })
	if !slices.Contains(r.Unfinished, "redundant") {
		f.section("redundant constraints", len(r.Redundant), func(i int) {
			redundant := r.Redundant[i]
			if f.defect(atLine(redundant.Line, redundant.Constraint), redundant.Reason); redundant.Reason != nil && len(redundant.Reason) == 0 {
				f.WriteString("    it holds whatever is chosen\n")
			}
		})
	}
	fmt.Fprintf(f, "\ncore features: %d\n  %s\n", len(r.Core), f.names(r.Core))
	sets := slices.DeleteFunc(slices.Clone(r.AtomicSets), func(set []string) bool { return set[0] == r.Core[0] || len(r.Dead) > 0 && set[0] == r.Dead[0] })
	f.section("atomic sets, besides the core and the dead", len(sets), func(i int) { fmt.Fprintf(f, "  %s\n", f.names(sets[i])) })
	if r.Commonality != nil {
		total := r.Commonality[r.Order[0]]
		fmt.Fprintf(f, "\ncommonality, of %v configurations:\n", total)
		for _, name := range r.Order {
			share := new(big.Rat).SetFrac(new(big.Int).Mul(r.Commonality[name], big.NewInt(100)), total)
			fmt.Fprintf(f, "  %5s%%  %*v  %s\n", share.FloatString(1), len(total.String()), r.Commonality[name], display.Line(name))
		}
	}
	return f.String()
}

func (f *findings) shown(count int) int {
	if f.all {
		return count
	}
	return min(count, mostFindings)
}

func (f *findings) section(title string, count int, item func(i int)) {
	if count == 0 {
		fmt.Fprintf(f, "\n%s: none\n", title)
		return
	}
	fmt.Fprintf(f, "\n%s: %d\n", title, count)
	for i := range f.shown(count) {
		item(i)
	}
	if left := count - f.shown(count); left > 0 {
		fmt.Fprintf(f, "  and %d more; --all prints them\n", left)
	}
}

func (f *findings) names(names []string) string {
	text := display.Line(strings.Join(names[:f.shown(len(names))], ", "))
	if left := len(names) - f.shown(len(names)); left > 0 {
		text += fmt.Sprintf(" and %d more", left)
	}
	return text
}

func (f *findings) defect(name string, reason []api.Statement) {
	fmt.Fprintf(f, "  %s\n", f.clip(name))
	f.reason(reason)
}

func (f *findings) reason(statements []api.Statement) {
	lead := "because"
	for _, s := range statements {
		fmt.Fprintf(f, "    %7s %s\n", lead, f.clip(atLine(s.Line, s.Text)))
		lead = "and"
	}
}

func (f *findings) clip(text string) string {
	const longest = 200
	if f.all {
		return display.Line(text)
	}
	return display.Clip(display.Line(text), longest)
}

func atLine(line int, text string) string {
	if line == 0 {
		return text
	}
	return fmt.Sprintf("line %d: %s", line, text)
}
