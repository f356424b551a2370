package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"
	"time"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/dialogue"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
)

var synthCommand = command{
	name:     "synth",
	operands: []string{"TABLE..."},
	summary:  "make a feature model that has exactly a table's products",
	details: `Reads a product table (CSV, xlsx, ods, HTML, wikitext, Markdown, JSON, YAML or .pcm), or a folder of
configuration files, and synthesises an attributed feature model.
Each file is read back and proved to have exactly the table's configurations.
Tables with the same header are stacked, and tables about the same products joined, in one file or several.
With neither -f nor -o, it prints the tree and the rules.`,
	examples: []string{
		"afmsynth synth testdata/wiki.csv",
		"afmsynth synth testdata/wiki.csv -o wiki.html",
		"afmsynth synth testdata/wiki.csv -k testdata/wiki.yaml -f featureide,fama-xml,tvl,clafer -o out",
		"afmsynth synth testdata/wiki.csv --diagram lean --phi none --holdout",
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
	holdout            bool
	statsTime          timeLimit
	savePath           string
	productsPath       string
}

func defineSynth(flags *pflag.FlagSet) action {
	s := &synthRun{output: addOutputFlags(flags), synthFlags: addSynthFlags(flags), statsTime: timeLimit{defaultStatsTime}}
	flags.StringVar(&s.phi, "phi", string(synth.PhiAuto), "the form of Φ, the constraint that makes the model exact: `auto|table|clauses|none`")
	flags.BoolVar(&s.stats, "stats", false, "count what the diagram admits without Φ, and show products that do not exist")
	flags.Var(&s.statsTime, "stats-timeout", "the `TIME` after which --stats gives bounds instead")
	flags.BoolVar(&s.holdout, "holdout", false, "cross-validate: say how many products the diagram would accept if it had not seen them")
	flags.BoolVarP(&s.interactive, "interactive", "i", false, "ask about the open choices, and save the answers as knowledge")
	flags.StringVar(&s.savePath, "save-knowledge", "", "write every decision to this `FILE` (with --interactive: TABLE.knowledge.yaml)")
	flags.StringVar(&s.productsPath, "products", "", "write each product into this `FOLDER`, under its name, as a FeatureIDE configuration of the model")
	return s.run
}

func (s *synthRun) run(ctx context.Context, c *console, operands []string) error {
	table := c.tables(operands)
	if err := s.prepareDialogue(c, operands); err != nil {
		return err
	}
	options, err := s.options(c)
	if err != nil {
		return err
	}
	c.progress.Plan(4)
	report, failure := api.Synth(ctx, table, options)
	if report == nil {
		return failure
	}
	if s.savePath == stdoutPath {
		err = c.write(report.Model.Knowledge())
	}
	if err := cmp.Or(err, s.output.show(c, report, report.Model, report.Files)); err != nil {
		return err
	}
	s.summarise(c, table.Name(), report)
	return failure
}

func (s *synthRun) options(c *console) (options api.SynthOptions, err error) {
	options = api.SynthOptions{Phi: synth.PhiForm(s.phi), CountDiagram: s.stats || s.output.asJSON, Holdout: s.holdout, Products: s.productsPath}
	if !slices.Contains([]synth.PhiForm{synth.PhiAuto, synth.PhiTable, synth.PhiClauses, synth.PhiNone}, options.Phi) {
		return options, usageError("synth", "--phi cannot be %q: use auto, table, clauses or none", s.phi)
	}
	if s.stats {
		options.CountTimeout = s.statsTime.Duration
	}
	if s.savePath != stdoutPath {
		options.SaveKnowledge = s.savePath
	}
	if options.Output, err = s.output.options(); err != nil {
		return options, err
	}
	options.DiagramOptions, err = s.synthFlags.options(c)
	return options, err
}

// prepareDialogue settles where the answers will go before a question is asked.
func (s *synthRun) prepareDialogue(c *console, paths []string) error {
	if !s.interactive {
		return nil
	}
	if slices.Contains(paths, stdinOperand) || s.knowledgePath == stdinOperand {
		return usageError("synth", "--interactive reads answers from standard input, so the table and the knowledge must be files")
	}
	s.diagram.Decider = dialogue.New(c.stdin, c.stderr)
	if s.savePath == "" {
		s.savePath = api.File(paths[0]).Stem() + ".knowledge.yaml"
		if _, err := os.Stat(s.savePath); !errors.Is(err, os.ErrNotExist) {
			return problem.New(problem.Place{File: s.savePath}, "the answers would overwrite this file").
				Mend("Name it, or another file, with --save-knowledge.")
		}
	}
	return nil
}
