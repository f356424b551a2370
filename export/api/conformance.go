package api

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/afmsynth/afmsynth/export/conformance"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/english"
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

// Mode says what a Tool does with a model: "count", "load" or "convert".
type Mode = conformance.Mode

// RunSuiteOptions steer [RunSuite].
type RunSuiteOptions struct {
	// Format is the one that the tool reads.
	Format string
	// Cases are the names of the cases to run, in which * is any text. Without any, all are run.
	Cases []string
	// Expect, if not nil, lists the cases that the tool is known to fail, one a line.
	Expect *Source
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
	if err != nil {
		return nil, err
	}
	known, err := knownFailures(suite, options.Expect)
	if err != nil {
		return nil, err
	}
	if tool.Mode != conformance.Load {
		suite.Invalid = nil
	}
	if err := keepCases(suite, options.Cases); err != nil {
		return nil, err
	}
	startStage(ctx, "running "+english.Count(len(suite.Cases)+len(suite.Invalid), "case"))
	report, err := suite.Run(ctx, withFormats(tool))
	if err != nil {
		return nil, err
	}
	report.Expect(known)
	return &RunSuiteReport{report, newNotices()}, nil
}

func withFormats(tool Tool) Tool {
	if tool.Formats == nil {
		tool.Formats = formats.Builtin()
	}
	return tool
}

func knownFailures(suite *conformance.Suite, list *Source) ([]string, error) {
	if list == nil {
		return nil, nil
	}
	text, err := list.read()
	if err != nil {
		return nil, err
	}
	return suite.KnownFailures(list.name, text)
}

func keepCases(suite *conformance.Suite, patterns []string) error {
	var wanted []string
	for _, pattern := range patterns {
		names, err := suite.Names(pattern)
		if err != nil {
			return err
		}
		wanted = append(wanted, names...)
	}
	unwanted := func(c conformance.Case) bool { return len(patterns) > 0 && !slices.Contains(wanted, c.Name) }
	suite.Cases, suite.Invalid = slices.DeleteFunc(suite.Cases, unwanted), slices.DeleteFunc(suite.Invalid, unwanted)
	return nil
}

// FuzzOptions steer [Fuzz].
type FuzzOptions struct {
	// Format is the one that the tool reads.
	Format string
	conformance.FuzzOptions
	// Output, if not "", is the path at which a model that the tool fails is saved.
	Output string
}

// FuzzReport says how a tool did on random models.
type FuzzReport struct {
	*conformance.FuzzReport
	// Saved is Output, if a file was saved there.
	Saved string `json:"saved,omitempty"`
	Notices
}

// Fuzz tests a tool on random models, and shrinks the first that it fails. That is an answer, and no error.
func Fuzz(ctx context.Context, tool Tool, options FuzzOptions) (*FuzzReport, error) {
	f, err := formats.Builtin().Named(options.Format)
	if err != nil {
		return nil, err
	}
	if options.Output != "" {
		if err := save.Check([]string{options.Output}, nil); err != nil {
			return nil, err
		}
	}
	startStage(ctx, "trying "+english.Count(options.Models, "random model"))
	found, err := conformance.Fuzz(ctx, f, withFormats(tool), options.FuzzOptions)
	if err != nil {
		return nil, err
	}
	report := &FuzzReport{FuzzReport: found, Notices: newNotices()}
	if found.Disagreement == nil || options.Output == "" {
		return report, nil
	}
	report.Saved = options.Output
	return report, whileSaving(ctx, func() error {
		return save.All(ctx, save.File{Path: options.Output, Data: []byte(found.Disagreement.Text)})
	})
}
