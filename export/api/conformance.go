package api

import (
	"context"
	"path"
	"path/filepath"
	"slices"

	"github.com/afmsynth/afmsynth/export/conformance"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// SuiteReport is what [WriteSuite] wrote.
type SuiteReport struct {
	Models  int `json:"models"`
	Formats int `json:"formats"`
	// Manifest is the path of the file that lists the models' counts.
	Manifest string `json:"manifest"`
}

// WriteSuite fills a folder with small models that test a tool, in the named formats or in "all".
func WriteSuite(ctx context.Context, folder string, formatNames ...string) (*SuiteReport, error) {
	chosen, err := formatsNamed(formatNames)
	if err != nil {
		return nil, err
	}
	report := &SuiteReport{Manifest: filepath.Join(folder, conformance.ManifestName)}
	var suites []*conformance.Suite
	for _, f := range chosen {
		if _, holdsModels := f.(format.Reader); !holdsModels && slices.Contains(formatNames, allFormats) {
			continue
		}
		suite, err := conformance.NewSuite(ctx, f)
		if err != nil {
			return nil, err
		}
		suites, report.Models = append(suites, suite), report.Models+len(suite.Cases)
	}
	report.Formats = len(suites)
	return report, whileSaving(ctx, func() error { return conformance.Write(folder, suites...) })
}

// Tool is a program under test.
type Tool = conformance.Tool

// RunSuiteOptions steer [RunSuite].
type RunSuiteOptions struct {
	// Format is the one that the tool reads.
	Format string
	// Cases are the names of the cases to run, in which * is any text. Without any, all are run.
	Cases []string
}

// RunSuiteReport says how a tool did on each case.
type RunSuiteReport struct {
	*conformance.Report
	Notices
}

// RunSuite tests a tool on the suite of one format. A failed case is an answer, and no error.
func RunSuite(ctx context.Context, tool Tool, options RunSuiteOptions) (*RunSuiteReport, error) {
	f, err := formats.Builtin().Named(options.Format)
	if err != nil {
		return nil, err
	}
	suite, err := conformance.NewSuite(ctx, f)
	if err == nil && len(options.Cases) > 0 {
		err = keepCases(suite, options.Cases)
	}
	if err != nil {
		return nil, err
	}
	startStage(ctx, "running "+english.Count(len(suite.Cases), "case"))
	report, err := suite.Run(ctx, tool)
	if err != nil {
		return nil, err
	}
	return &RunSuiteReport{report, newNotices()}, nil
}

func keepCases(suite *conformance.Suite, globs []string) error {
	var names []string
	for _, c := range suite.Cases {
		names = append(names, c.Name)
	}
	wanted := map[string]bool{}
	for _, glob := range globs {
		found := false
		for _, name := range names {
			if matches, _ := path.Match(glob, name); matches {
				wanted[name], found = true, true
			}
		}
		if !found {
			return problem.New(problem.Place{}, "%s has no case %q; did you mean %s?", suite.Format, glob, problem.Nearest(glob, names))
		}
	}
	suite.Cases = slices.DeleteFunc(suite.Cases, func(c conformance.Case) bool { return !wanted[c.Name] })
	return nil
}
