package main

import (
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/dialogue"
	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/outline"
	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

var synthCommand = command{
	name:     "synth",
	operands: []string{"TABLE"},
	summary:  "make a feature model that has exactly a table's products",
	details: `Reads a product table (CSV, xlsx, HTML, wikitext, Markdown or .pcm) and synthesises an attributed
feature model. Each file is read back and proved to have exactly the table's configurations.
With neither -f nor -o, it prints the tree and the rules.`,
	examples: []string{
		"afmsynth synth testdata/wiki.csv",
		"afmsynth synth testdata/wiki.csv -o wiki.html",
		"afmsynth synth testdata/wiki.csv -k testdata/wiki.yaml -f featureide,fama-xml,tvl,clafer -o out",
		"afmsynth synth testdata/wiki.csv --stats --min-support 2",
	},
	define: defineSynth,
}

const defaultStatsTime = 10 * time.Second

type synthRun struct {
	*synthFlags
	output             *outputFlags
	phi                string
	stats, interactive bool
	statsTime          timeLimit
	savePath           string
}

func defineSynth(flags *pflag.FlagSet) action {
	s := &synthRun{output: addOutputFlags(flags), synthFlags: addSynthFlags(flags), statsTime: timeLimit{defaultStatsTime}}
	flags.StringVar(&s.phi, "phi", string(synth.PhiAuto), "the form of Φ, the constraint that makes the model exact: `auto|table|clauses|none`")
	flags.BoolVar(&s.stats, "stats", false, "count what the diagram admits without Φ, and show products that do not exist")
	flags.Var(&s.statsTime, "stats-timeout", "the `TIME` after which --stats gives bounds instead")
	flags.BoolVarP(&s.interactive, "interactive", "i", false, "ask about the open choices, and save the answers as knowledge")
	flags.StringVar(&s.savePath, "save-knowledge", "", "write every decision to this `FILE` (with --interactive: TABLE.knowledge.yaml)")
	return s.run
}

func (s *synthRun) run(ctx context.Context, c *console, operands []string) error {
	path := operands[0]
	s.synth.Phi = synth.PhiForm(s.phi)
	if !slices.Contains([]synth.PhiForm{synth.PhiAuto, synth.PhiTable, synth.PhiClauses, synth.PhiNone}, s.synth.Phi) {
		return usageError("synth", "--phi cannot be %q: use auto, table, clauses or none", s.phi)
	}
	to, err := s.output.targets(stemOf(path), path, s.knowledgePath)
	if err == nil {
		err = s.prepareDialogue(c, path)
	}
	if err != nil {
		return err
	}
	c.progress.Plan(3)
	result, err := s.synthesise(ctx, c, path)
	if err != nil {
		return err
	}
	if s.savePath != "" {
		if err := c.save(ctx, s.savePath, result.Matrix.Explain(result.Knowledge())); err != nil {
			return err
		}
	}
	report := newSynthReport(result, s.synth.Phi)
	options := export.Options{Table: result.Matrix, AllowExtra: s.synth.Phi == synth.PhiNone, KeepPhi: s.synth.Phi != synth.PhiAuto}
	if options.Diagram, err = s.approximate(ctx, c, result, to); err != nil {
		return err
	}
	report.Diagram = newDiagramReport(options.Diagram, result.Matrix)
	if report.Files, err = s.output.write(ctx, c, result.Model, to, options); err != nil {
		return err
	}
	switch {
	case s.output.asJSON:
		err = printJSON(c, report)
	case len(to.formats) == 0:
		err = outline.Write(c.out(), result.Model, outline.Options{
			Products: productsByFeature(result.Matrix), MayBeChance: result.MayBeChance, AllRules: s.output.allRules,
		})
		c.say("")
	}
	if err != nil {
		return err
	}
	return s.summarise(c, inputName(path), report)
}

// prepareDialogue settles where the answers will go before a question is asked.
func (s *synthRun) prepareDialogue(c *console, path string) error {
	if s.interactive {
		if path == stdinOperand || s.knowledgePath == stdinOperand {
			return usageError("synth", "--interactive reads answers from standard input, so the table and the knowledge must be files")
		}
		s.synth.Decider = dialogue.New(c.stdin, c.stderr)
	}
	if s.interactive && s.savePath == "" {
		s.savePath = stemOf(path) + ".knowledge.yaml"
		if _, err := os.Stat(s.savePath); !errors.Is(err, os.ErrNotExist) {
			return problem.New(problem.Place{File: s.savePath}, "the answers would overwrite this file").
				Mend("Name it, or another file, with --save-knowledge.")
		}
	}
	return checkTarget(s.savePath, []string{path})
}

// approximate measures the diagram if anything will show it: at length for --stats, and else briefly.
func (s *synthRun) approximate(ctx context.Context, c *console, result *synth.Result, to targets) (*format.Approximation, error) {
	page := slices.ContainsFunc(to.formats, func(f format.Format) bool { return f.Info().Name == "html" })
	if !s.stats && !s.output.asJSON && !page {
		return nil, nil
	}
	c.progress.Plan(4)
	c.progress.Stage("counting the diagram")
	var limit time.Duration
	if s.stats {
		limit = s.statsTime.Duration
	}
	return export.Approximate(ctx, result.Model, result.Matrix, limit)
}

func productsByFeature(m *matrix.Matrix) []int {
	repeats := make([]int, m.Rows)
	for _, row := range m.RowOf {
		if row >= 0 {
			repeats[row]++
		}
	}
	products := make([]int, len(m.Features))
	for id, feature := range m.Features {
		for row := range feature.Rows.All() {
			products[id] += repeats[row]
		}
	}
	return products
}
