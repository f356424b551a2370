package main

import (
	"context"
	"regexp"
	"time"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/parse/english"
)

var conformanceWriteCommand = command{
	name:     "conformance write",
	operands: []string{"FOLDER"},
	summary:  "write a suite of small models that test a tool",
	details: `Writes a folder of models for each format, each of one construct or trap, and manifest.json, which
gives the number of each model's configurations, as found by brute force.`,
	examples: []string{
		"afmsynth conformance write suite",
		"afmsynth conformance write suite -f uvl,tvl",
	},
	define: defineConformanceWrite,
}

func defineConformanceWrite(flags *pflag.FlagSet) action {
	names := flags.StringSliceP("format", "f", []string{"all"}, "`FORMAT`s with commas between, or all")
	return func(ctx context.Context, c *console, operands []string) error {
		if len(*names) == 0 || operands[0] == "" || operands[0] == stdoutPath {
			return usageError(flags.Name(), "name a folder, and at least one format")
		}
		report, err := api.WriteSuite(ctx, operands[0], *names...)
		if err != nil {
			return err
		}
		c.say("wrote %s in %s; %s lists their counts", english.Count(report.Models, "model"), english.Count(report.Formats, "format"), report.Manifest)
		return nil
	}
}

var conformanceRunCommand = command{
	name:     "conformance run",
	operands: []string{"COMMAND..."},
	summary:  "test a tool on that suite",
	details: `Runs the command, which follows --, on each model of one format. {} stands for the model's file, and no
shell reads the command. The tool must print the number of configurations: on a line of its own, or
beside a word such as "configurations" or "solutions". Exits with 1 if it fails a case.`,
	examples: []string{
		"afmsynth conformance run --format uvl -- afmsynth count {}",
		"afmsynth conformance run --format tvl --case 'tvl-*' --junit -- afmsynth count {}",
	},
	define: defineConformanceRun,
}

type conformanceRun struct {
	command, format, pattern string
	cases                    []string
	jobs                     int
	timeout                  *timeLimit
	asJSON, asJUnit          bool
}

func defineConformanceRun(flags *pflag.FlagSet) action {
	r := &conformanceRun{command: flags.Name()}
	// The tool's own flags are never ours, even without "--".
	flags.SetInterspersed(false)
	flags.StringVarP(&r.format, "format", "f", "", "the `FORMAT` that the tool reads")
	r.timeout = addTimeoutFlag(flags, time.Minute, "a case")
	flags.StringSliceVar(&r.cases, "case", nil, "run only the cases of these `NAME`s, in which * is any text")
	flags.StringVar(&r.pattern, "pattern", "", "a `REGEXP` whose group finds the count in the tool's output")
	flags.IntVarP(&r.jobs, "jobs", "j", 1, "run `N` cases at once")
	flags.BoolVar(&r.asJSON, "json", false, "print the report as JSON")
	flags.BoolVar(&r.asJUnit, "junit", false, "print the report as JUnit XML")
	return r.run
}

func (r *conformanceRun) run(ctx context.Context, c *console, operands []string) error {
	tool, err := r.tool(operands)
	if err != nil {
		return err
	}
	report, err := api.RunSuite(ctx, tool, api.RunSuiteOptions{Format: r.format, Cases: r.cases})
	switch {
	case err != nil:
		return err
	case r.asJSON:
		err = printReport(c, report)
	case r.asJUnit:
		err = report.WriteJUnit(c.out())
	default:
		err = c.print(report.String())
	}
	return verdict(report.Failed == 0, err)
}

func (r *conformanceRun) tool(words []string) (tool api.Tool, err error) {
	switch {
	case r.format == "":
		return tool, usageError(r.command, "say which format the tool reads: put --format FORMAT before the command")
	case r.asJSON && r.asJUnit:
		return tool, usageError(r.command, "choose one of --json and --junit")
	case r.jobs < 1:
		return tool, usageError(r.command, "--jobs must be at least 1")
	}
	tool = api.Tool{Command: words, Timeout: r.timeout.Duration, Jobs: r.jobs}
	if r.pattern != "" {
		if tool.Pattern, err = regexp.Compile(r.pattern); err != nil {
			return tool, usageError(r.command, "--pattern: %v", err)
		}
	}
	return tool, nil
}
