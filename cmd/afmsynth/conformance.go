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
shell reads the command. Exits with 1 if the tool fails a case, or passes one that --expect lists.

In the mode count, the tool prints the number of configurations: on a line of its own, or beside a word
such as "configurations" or "solutions". In the mode load, it exits with 0 on each model and with another
code on each invalid file. In the mode convert, it writes a model with the same configurations, in any
format that afmsynth reads: to standard output, or to a file such as {out}.xml.`,
	examples: []string{
		"afmsynth conformance run --format uvl -- afmsynth count {}",
		"afmsynth conformance run --format tvl --case 'tvl-*' --junit -- afmsynth count {}",
		"afmsynth conformance run --format uvl --case 'uvl-*' --mode load -- afmsynth count {}",
		"afmsynth conformance run --format uvl --case 'uvl-*' --mode convert -- afmsynth convert {} -o {out}.xml",
	},
	define: defineConformanceRun,
}

func defineConformanceRun(flags *pflag.FlagSet) action {
	t := addToolFlags(flags)
	cases := flags.StringSlice("case", nil, "run only the cases of these `NAME`s, in which * is any text")
	expect := flags.String("expect", "", "a `FILE` that lists the cases which the tool is known to fail, one a line")
	asJUnit := flags.Bool("junit", false, "print the report as JUnit XML")
	return func(ctx context.Context, c *console, operands []string) error {
		tool, err := t.tool(operands)
		if err != nil {
			return err
		}
		if t.asJSON && *asJUnit {
			return usageError(t.command, "choose one of --json and --junit")
		}
		options := api.RunSuiteOptions{Format: t.format, Cases: *cases}
		if *expect != "" {
			options.Expect = c.source(*expect)
		}
		report, err := api.RunSuite(ctx, tool, options)
		switch {
		case err != nil:
			return err
		case t.asJSON:
			err = printReport(c, report)
		case *asJUnit:
			err = report.WriteJUnit(c.out())
		default:
			err = c.print(report.String())
		}
		return verdict(report.Failed+report.Fixed == 0, err)
	}
}

// toolFlags are those of every command that runs a tool.
type toolFlags struct {
	command, format, mode, pattern string
	jobs                           int
	timeout                        *timeLimit
	asJSON                         bool
}

func addToolFlags(flags *pflag.FlagSet) *toolFlags {
	t := &toolFlags{command: flags.Name()}
	// The tool's own flags are never ours, even without "--".
	flags.SetInterspersed(false)
	flags.StringVarP(&t.format, "format", "f", "", "the `FORMAT` that the tool reads")
	flags.StringVar(&t.mode, "mode", "count", "what the tool does, a `MODE`: count, load or convert")
	t.timeout = addTimeoutFlag(flags, time.Minute, "a case")
	flags.StringVar(&t.pattern, "pattern", "", "a `REGEXP` whose group finds the count in the tool's output")
	flags.IntVarP(&t.jobs, "jobs", "j", 1, "run `N` cases at once")
	flags.BoolVar(&t.asJSON, "json", false, "print the report as JSON")
	return t
}

func (t *toolFlags) tool(words []string) (tool api.Tool, err error) {
	switch {
	case t.format == "":
		return tool, usageError(t.command, "say which format the tool reads: put --format FORMAT before the command")
	case t.jobs < 1:
		return tool, usageError(t.command, "--jobs must be at least 1")
	}
	tool = api.Tool{Command: words, Timeout: t.timeout.Duration, Jobs: t.jobs, Mode: api.Mode(t.mode)}
	if t.pattern != "" {
		if tool.Pattern, err = regexp.Compile(t.pattern); err != nil {
			return tool, usageError(t.command, "--pattern: %v", err)
		}
	}
	return tool, nil
}
