package main

import (
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// fileReport is what became of one file.
type fileReport struct {
	Format string `json:"format"`
	Path   string `json:"path"`
	// Verified is missing for views and under --no-verify.
	Verified     *bool    `json:"verified,omitempty"`
	Written      bool     `json:"written"`
	Detail       string   `json:"detail,omitempty"`
	Advice       []string `json:"advice,omitempty"`
	Dropped      []string `json:"dropped,omitempty"`
	RulesLeftOut int      `json:"rules_left_out,omitempty"`

	file *export.File
}

func (r fileReport) failed() bool { return r.Verified != nil && !*r.Verified }

// write renders every file before it saves any, so that a refusal leaves all earlier files alone.
func (o *outputFlags) write(ctx context.Context, c *console, model *afm.Model, to targets, options export.Options) ([]fileReport, error) {
	c.progress.Stage("writing and verifying")
	options.NoVerify, options.Timeout = o.noVerify, o.timeout.Duration
	files, err := export.Render(ctx, model, to.formats, options)
	if err != nil {
		return nil, err
	}
	reports := []fileReport{}
	for i, file := range files {
		report := fileReport{
			Format: file.Format.Info().Name, Path: to.paths[i], Written: file.Status != export.Wrong,
			Detail: file.Detail, Advice: file.Advice, Dropped: dropped(file.Dropped), RulesLeftOut: file.RulesLeftOut, file: file,
		}
		if file.Status != export.Unchecked {
			report.Verified = new(file.Status == export.Verified)
		}
		if report.Written {
			if err := c.save(ctx, report.Path, file.Data); err != nil {
				return nil, err
			}
		}
		reports = append(reports, report)
	}
	return reports, nil
}

// save writes a whole file or, for "-", to standard output.
func (c *console) save(ctx context.Context, path string, data []byte) error {
	if path == stdoutPath {
		_, err := c.out().Write(data)
		return err
	}
	c.saving.Lock()
	defer c.saving.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return export.WriteFile(path, data)
}

// summarise gives each file's verdict, where proved says what a verified file was proved to have.
// It returns errCheckFailed if a file is not verified that should be.
func (o *outputFlags) summarise(c *console, files []fileReport, proved string) error {
	width := 0
	for _, r := range files {
		width = max(width, utf8.RuneCountInString(r.name()))
	}
	for _, r := range files {
		if !o.quiet || r.failed() || len(r.Dropped) > 0 {
			c.say("%-*s  %s", width, r.name(), r.verdict(proved))
			for _, line := range slices.Concat(r.Dropped, r.Advice) {
				c.say("  %s", line)
			}
			if r.RulesLeftOut > 0 {
				c.say("  Leaves out %s that Φ implies and that would need added features.", english.Count(r.RulesLeftOut, "rule"))
			}
		}
	}
	if slices.ContainsFunc(files, fileReport.failed) {
		return errCheckFailed
	}
	return nil
}

func (r fileReport) name() string {
	if r.Path == stdoutPath {
		return r.Format
	}
	return r.Path
}

func (r fileReport) verdict(proved string) string {
	switch status := r.file.Status; {
	case status == export.Verified && r.file.Format.Info().RulesOnly:
		return "verified: each rule reads back"
	case status == export.Verified && len(r.Dropped) > 0:
		return "verified, but for what was dropped"
	case status == export.Verified:
		return "verified: " + proved
	case status == export.OutOfTime:
		return fmt.Sprintf("written, but NOT VERIFIED: %s; give it more with --timeout", r.Detail)
	case status == export.Wrong:
		return fmt.Sprintf("NOT WRITTEN, since it failed its check: %s. That is a fault in afmsynth; try another format.", r.Detail)
	case export.IsView(r.file.Format):
		return "written"
	}
	return "written, not verified"
}

// modelReport gives a model's size. The root counts as a feature.
type modelReport struct {
	Features    int `json:"features"`
	Attributes  int `json:"attributes"`
	Constraints int `json:"constraints"`
}

func newModelReport(m *afm.Model) modelReport {
	return modelReport{len(m.Features), len(m.Attributes), len(m.Constraints)}
}

func (r modelReport) describe(constraint string) string {
	return english.Count(r.Features, "feature") + ", " + english.Count(r.Attributes, "attribute") + ", " + english.Count(r.Constraints, constraint)
}
