package api

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
)

// ConvertOptions steer [Convert]. The zero value only reads the model.
type ConvertOptions struct {
	Model  ModelOptions
	Output Output
}

// ConvertReport is what [Convert] read and made.
type ConvertReport struct {
	Source string `json:"source"`
	Format string `json:"format"`
	ModelSize
	// Dropped names all that some file lacks: Lossy, and then each file's own.
	Dropped []string `json:"dropped"`
	// Lossy names the constructs that a lossy reading left out, which changes the configurations.
	Lossy []string     `json:"-"`
	Files []FileReport `json:"files"`
	Notices
	Model *Model `json:"-"`
}

// Convert reads a model in any format, and makes the files that options.Output asks for. If a file is
// not proved to have the same configurations, the error has [ErrNotProved] in it, and the report comes too.
func Convert(ctx context.Context, source *Source, options ConvertOptions) (*ConvertReport, error) {
	to, err := options.Output.targets(source)
	if err == nil {
		err = to.check(filesBehind(source))
	}
	if err != nil {
		return nil, err
	}
	in, original, err := loadOriginal(ctx, source, options.Model)
	if err == nil {
		err = to.check(importedFiles(in))
	}
	if err != nil {
		return nil, err
	}
	if output := options.Output; len(output.Formats) == 0 && len(to.formats) == 1 && !output.Plain && !output.Portable {
		to.formats[0] = ownDialect(in, to.formats[0])
	}
	diagnostics := in.Diagnostics
	if isVoid(ctx, original) {
		diagnostics = append([]Diagnostic{voidDiagnostic(in.File)}, diagnostics...)
	}
	report := &ConvertReport{
		Source: in.File, Format: in.Format.Info().Name, ModelSize: newModelSize(original),
		Lossy: droppedTexts(in.Dropped), Notices: newNotices(diagnostics),
		Model: &Model{afm: original, proof: export.Options{Lossy: options.Model.Lossy, Source: in.File, From: in}},
	}
	if report.Files, err = report.Model.write(ctx, to, options.Output); err != nil {
		return nil, err
	}
	report.Dropped = slices.Clone(report.Lossy)
	for _, file := range report.Files {
		report.Dropped = append(report.Dropped, file.Dropped...)
	}
	report.addFiles(report.Files)
	return report, unproved(report.Files)
}

// ownDialect gives the format that the input is written in, if its own ending picks the same as the output's did.
func ownDialect(in *export.Input, picked format.Format) format.Format {
	builtin, name := formats.Builtin(), picked.Info().Name
	if named, known := builtin.ForPath(in.File); name != in.Format.Info().Name || known && named.Info().Name != name {
		return picked
	}
	if dialect, err := builtin.Named(format.WrittenAs(in.Format, in.Stated).Info().Name); err == nil {
		return dialect
	}
	return picked
}
