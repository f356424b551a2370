package main

import (
	"bytes"
	"context"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

var inspectCommand = command{
	name:     "inspect",
	operands: []string{"TABLE"},
	summary:  "show how each column is read, as a knowledge file",
	details: `Prints a knowledge file with the reading of each column, the evidence for it, and the cells that did
not fit. Change what is wrong, and pass the file to any command with -k. Unchanged, it gives the same
model. The tree is only shown in comments, so that it follows your changes to the columns.`,
	examples: []string{
		"afmsynth inspect testdata/wiki.csv",
		"afmsynth inspect testdata/wiki.csv --column LicensePrice:as=choice --all",
	},
	define: defineInspect,
}

type inspectReport struct {
	tableReport
	Readings []readingReport `json:"readings"`
	// Knowledge is the file that inspect prints without --json.
	Knowledge string `json:"knowledge"`
}

type readingReport struct {
	Name     string           `json:"name"`
	As       knowledge.Role   `json:"as"`
	Type     knowledge.Type   `json:"type,omitempty"`
	Unit     *string          `json:"unit,omitempty"`
	Evidence []string         `json:"evidence"`
	Misfits  []string         `json:"misfits"`
	Doubts   []string         `json:"doubts"`
	Others   []knowledge.Role `json:"others"`
}

func defineInspect(flags *pflag.FlagSet) action {
	s := addSynthFlags(flags)
	all := flags.Bool("all", false, "fix the parents, groups and attribute places too")
	asJSON := flags.Bool("json", false, "print the readings as JSON")
	return func(ctx context.Context, c *console, operands []string) error {
		c.progress.Plan(2)
		result, err := s.synthesise(ctx, c, operands[0])
		if err != nil {
			return err
		}
		file := knowledgeFile(result, *all)
		if !*asJSON {
			return c.save(ctx, stdoutPath, file)
		}
		report := inspectReport{tableReport: newTableReport(result.Matrix), Knowledge: string(file)}
		for _, r := range result.Matrix.Readings {
			report.Readings = append(report.Readings,
				readingReport{r.Name, r.As, r.Type, r.Unit, orEmpty(r.Evidence()), orEmpty(r.Misfits()), orEmpty(r.Doubts), orEmpty(r.Others())})
		}
		return printJSON(c, report)
	}
}

func knowledgeFile(result *synth.Result, all bool) []byte {
	whole, columns := result.Knowledge(), result.Matrix.Knowledge()
	columns.Gather = whole.Gather
	// A file can have each section only once, so a tree that is partly given is written whole.
	if all || len(columns.Parents)+len(columns.Groups) > 0 {
		return result.Matrix.Explain(whole)
	}
	file := result.Matrix.Explain(columns)
	_, tree, hasTree := bytes.Cut((&knowledge.Knowledge{Parents: whole.Parents, Groups: whole.Groups}).Marshal(), []byte("\n\n"))
	if !hasTree {
		return file
	}
	file = append(file, "\n# The tree that follows from the above. To decide a part of it, take the # off its heading and its\n# line, and change the line.\n"...)
	for line := range bytes.Lines(tree) {
		if len(line) > 1 {
			file = append(file, '#')
		}
		file = append(file, line...)
	}
	return file
}
