package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// FileReport is what became of one file.
type FileReport struct {
	Format string `json:"format"`
	Path   string `json:"path"`
	// Verified is nil for views and under NoVerify.
	Verified *bool `json:"verified,omitempty"`
	// Written is false of a file that failed its proof. One whose proof ran out of time is written.
	Written bool `json:"written"`
	// Detail says why the file is not verified.
	Detail string `json:"detail,omitempty"`
	// Advice gives the settings that the format's tool needs for this file.
	Advice []string `json:"advice,omitempty"`
	// Dropped names all that the file lacks: Lossy, and then what is NotKept.
	Dropped []string `json:"dropped,omitempty"`
	// Lossy names the constraints that were left out, which changes the configurations.
	Lossy []string `json:"-"`
	// RulesLeftOut counts the rules that the file's Φ implies, and that would need added features.
	RulesLeftOut int `json:"rules_left_out,omitempty"`
	// Changes is empty for a model that was not converted.
	export.Changes
	// Diagnostics are in the report's too.
	Diagnostics []Diagnostic `json:"-"`
	// Data is the file, if Written is set.
	Data []byte `json:"-"`
}

// Failed reports whether the file should be verified and is not.
func (r FileReport) Failed() bool { return r.Verified != nil && !*r.Verified }

func (m *Model) options(output Output) export.Options {
	options := m.proof
	options.NoVerify, options.Timeout = output.NoVerify, output.Timeout
	options.Style.Plain, options.Style.Portable, options.Style.SplitRules = output.Plain, output.Portable, output.SplitRules
	return options
}

func (m *Model) render(ctx context.Context, to targets, output Output) ([]FileReport, error) {
	startStage(ctx, "writing and verifying")
	files, err := export.Render(ctx, m.afm, to.formats, m.options(output))
	reports := []FileReport{}
	for i, file := range files {
		report := FileReport{
			Format: file.Format.Info().Name, Path: to.paths[i], Written: file.Status != export.Wrong,
			Detail: file.Detail, Advice: file.Advice, RulesLeftOut: file.RulesLeftOut,
		}
		report.Changes, report.Diagnostics = file.Changes, fileDiagnostics(file, cmp.Or(report.Path, report.Format))
		report.listLosses(file)
		if file.Status != export.Unchecked {
			report.Verified = new(file.Status == export.Verified)
		}
		if report.Written {
			report.Data = file.Data
		}
		reports = append(reports, report)
	}
	return reports, err
}

func (r *FileReport) listLosses(file *export.File) {
	r.Lossy = droppedTexts(file.Dropped)
	r.Dropped = slices.Clone(r.Lossy)
	for _, lost := range file.Changes.NotKept {
		r.Dropped = append(r.Dropped, cmp.Or(r.Path, r.Format)+": not kept: "+lost)
	}
}

func fileDiagnostics(file *export.File, name string) []Diagnostic {
	diagnostics := slices.Clone(file.Diagnostics)
	if lost := file.Changes.NotKept; len(lost) > 0 {
		diagnostics = append(diagnostics, problem.Warn("not-kept", problem.Place{}, "not kept: %s", strings.Join(lost, "; ")))
	}
	for i := range diagnostics {
		diagnostics[i].File = name
	}
	return diagnostics
}

// addFiles puts the files' diagnostics first, since a long list is shown cut short.
func (n *Notices) addFiles(files []FileReport) {
	var diagnostics []Diagnostic
	for _, file := range files {
		diagnostics = append(diagnostics, file.Diagnostics...)
	}
	*n = newNotices(diagnostics, n.Diagnostics)
}

// write renders every file before it saves any, and saves them with the further ones: all, or none.
func (m *Model) write(ctx context.Context, to targets, output Output, further ...save.File) ([]FileReport, error) {
	reports, err := m.render(ctx, to, output)
	if err != nil {
		return nil, err
	}
	return reports, saveWritten(ctx, reports, further)
}

func saveWritten(ctx context.Context, reports []FileReport, further []save.File) error {
	for _, report := range reports {
		if report.Written && report.Path != "" {
			further = append(further, save.File{Path: report.Path, Data: report.Data})
		}
	}
	return whileSaving(ctx, func() error { return save.All(ctx, further...) })
}

// unproved has an error for each file that failed.
func unproved(files []FileReport) error {
	var errs []error
	for _, file := range files {
		if file.Failed() {
			errs = append(errs, fmt.Errorf("the %s file is %w: %s", file.Format, ErrNotProved, file.Detail))
		}
	}
	return errors.Join(errs...)
}
