// Command afmbench measures afmsynth, whole process against whole process, beside the time that
// encoding/csv takes only to read the same file. Run it in a clone: go run ./cmd/afmbench --help
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
)

// section is a part of the benchmark, and the block of the page that holds its figures.
type section struct {
	name, summary                           string
	needsCorpus, needsPeer, needsFeatureIDE bool
	run                                     func(*bench) (figures, error)
}

// figures are Markdown, and the images that it shows, by file name.
type figures struct {
	text string
	// detail is printed, but is too long for the page.
	detail string
	images map[string]string
}

var sections = []section{
	{name: "targets", summary: "four large random tables, beside encoding/csv", run: (*bench).targets},
	{name: "authors", summary: "the sizes at which the authors' program was timed", run: (*bench).authors},
	{name: "series", summary: "the report's four series, with curves", run: (*bench).series},
	{name: "scaling", summary: "ten times the rows, and a million rows", run: (*bench).scaling},
	{name: "growth", summary: "what the proof costs on large catalogues, in every format", run: (*bench).growth},
	{name: "dense", summary: "tables built to have many rules and hard groups", run: (*bench).dense},
	{name: "convert", summary: "models of 100, 1,000 and 10,000 features to every format", run: (*bench).convert},
	{name: "default", summary: "three real tables to the four main formats, verified", needsCorpus: true, run: (*bench).defaultPath},
	{name: "tables", summary: "every real table, and what verifying each format costs", needsCorpus: true, run: (*bench).realTables},
	{name: "models", summary: "counting and converting real models of up to 100 features", needsCorpus: true, run: (*bench).realModels},
	{name: "counting", summary: "count beside another model counter", needsPeer: true, run: (*bench).counting},
	{name: "questions", summary: "analyse and sample beside FeatureIDE's library", needsCorpus: true, needsFeatureIDE: true, run: (*bench).questions},
}

type options struct {
	write                  bool
	page, corpus, afmsynth string
	peer, dimacs           string
	featureIDE, industrial string
	effort                 measure.Effort
	chosen                 []section
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	code := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	o, err := parseOptions(args, stdout, stderr)
	if err == nil {
		err = o.measure(ctx, stdout, stderr)
	}
	if err == nil || errors.Is(err, pflag.ErrHelp) {
		return 0
	}
	fmt.Fprintln(stderr, "afmbench:", err)
	if errors.Is(err, errRunsFailed) {
		return 1
	}
	return 2
}

func parseOptions(args []string, stdout, stderr io.Writer) (*options, error) {
	o, flags := &options{}, pflag.NewFlagSet("afmbench", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.BoolVar(&o.write, "write", false, "put the figures in the page, and the curves in the images folder beside it")
	flags.StringVar(&o.page, "page", "docs/performance.md", "the `FILE` that --write rewrites")
	flags.StringVar(&o.corpus, "corpus", os.Getenv("AFMSYNTH_CORPUS"), "the `FOLDER` with tables/ and models/, instead of AFMSYNTH_CORPUS")
	flags.StringVar(&o.afmsynth, "afmsynth", "", "the `PROGRAM` to measure, instead of a build of this clone")
	flags.StringVar(&o.peer, "peer", "", "a `PROGRAM` that counts the DIMACS file that it is given")
	flags.StringVar(&o.dimacs, "dimacs", "", "the `FOLDER` of .dimacs files that afmsynth and the peer count")
	flags.StringVar(&o.featureIDE, "featureide", "", "the `FOLDER` with the programs featureide-analyse and featureide-cli")
	flags.StringVar(&o.industrial, "industrial", "", "the `FOLDER` of industrial models, such as automotive01.xml")
	flags.IntVar(&o.effort.Rounds, "runs", 51, "the most runs of a case, `N`")
	flags.DurationVar(&o.effort.Time, "time", 500*time.Millisecond, "stop repeating a case after this `TIME`")
	flags.DurationVar(&o.effort.Limit, "limit", time.Minute, "give up on a run after this `TIME`")
	flags.Usage = func() {
		fmt.Fprint(stdout, "Usage: afmbench [flags] [SECTION...]\n\nPrints figures as Markdown. It exits with 1 if a run fails.\n\nSections (all by default):\n")
		for _, s := range sections {
			fmt.Fprintf(stdout, "  %-9s %s\n", s.name, s.summary)
		}
		fmt.Fprint(stdout, "\nFlags:\n", flags.FlagUsages())
	}
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	return o, o.choose(flags.Args(), stderr)
}

func (o *options) choose(names []string, stderr io.Writer) error {
	for _, name := range names {
		if !slices.ContainsFunc(sections, func(s section) bool { return s.name == name }) {
			return fmt.Errorf("there is no section %q; --help lists them", name)
		}
	}
	for _, s := range sections {
		switch named := slices.Contains(names, s.name); {
		case !named && len(names) > 0:
		case s.needsPeer && (o.peer == "" || o.dimacs == ""):
			if named {
				return fmt.Errorf("the section %s needs --peer and --dimacs", s.name)
			}
			fmt.Fprintf(stderr, "skipping %s, since --peer or --dimacs is not given\n", s.name)
		case s.needsFeatureIDE && (o.featureIDE == "" || o.industrial == ""):
			if named {
				return fmt.Errorf("the section %s needs --featureide and --industrial", s.name)
			}
			fmt.Fprintf(stderr, "skipping %s, since --featureide or --industrial is not given\n", s.name)
		case !s.needsCorpus || o.corpus != "":
			o.chosen = append(o.chosen, s)
		case named:
			return fmt.Errorf("the section %s needs real files: set AFMSYNTH_CORPUS", s.name)
		default:
			fmt.Fprintf(stderr, "skipping %s, since AFMSYNTH_CORPUS is not set\n", s.name)
		}
	}
	return nil
}

var errRunsFailed = errors.New("some runs failed")

func (o *options) measure(ctx context.Context, stdout, stderr io.Writer) error {
	host := describeMachine()
	if o.write {
		if err := o.checkPage(host); err != nil {
			return err
		}
	}
	scratch, err := os.MkdirTemp("", "afmbench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	b := &bench{options: o, ctx: ctx, scratch: scratch, log: stderr}
	if err := b.build(); err != nil {
		return err
	}
	fmt.Fprintln(stdout, host)
	measured := map[string]figures{machineBlock: {text: host}}
	for _, s := range o.chosen {
		start := time.Now()
		f, err := s.run(b)
		if err := errors.Join(err, ctx.Err()); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		f.text = strings.TrimSpace(f.text) + "\n"
		measured[s.name] = f
		fmt.Fprintf(stdout, "\n## %s\n\n%s\n%s", s.name, f.text, f.detail)
		fmt.Fprint(stderr, busyNote())
		fmt.Fprintf(stderr, "%s took %s\n", s.name, time.Since(start).Round(time.Second))
	}
	if o.write {
		err = o.rewritePage(measured)
	}
	if err == nil && b.failed {
		return errRunsFailed
	}
	return err
}
