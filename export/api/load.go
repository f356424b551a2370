package api

import (
	"context"
	"io/fs"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// ModelOptions say how a model file is read.
type ModelOptions struct {
	// Lossy goes on without the constructs that no model can hold, and lists them. Otherwise they are
	// refused with an *export.RefusedError.
	Lossy bool
	// IntRange, if not nil, bounds the integers that the file gives no finite domain. Each gets a diagnostic.
	IntRange *value.Range
}

func loadModel(ctx context.Context, source *Source, options ModelOptions) (*export.Input, error) {
	startStage(ctx, "reading the model")
	return readModel(ctx, source, options)
}

// loadOriginal also gives the model with the names and attributes that its legend restores.
func loadOriginal(ctx context.Context, source *Source, options ModelOptions) (*export.Input, *afm.Model, error) {
	in, err := loadModel(ctx, source, options)
	if err != nil {
		return nil, nil, err
	}
	model, err := in.Original(ctx)
	return in, model, err
}

func readModel(ctx context.Context, source *Source, options ModelOptions) (*export.Input, error) {
	loading := export.LoadOptions{Lossy: options.Lossy, IntRange: options.IntRange}
	if source.isPlainFile() {
		return formats.Builtin().LoadFile(ctx, source.name, loading)
	}
	data, err := source.read()
	if err != nil {
		return nil, err
	}
	return formats.Builtin().Load(ctx, format.Source{File: source.name, Data: data}, loading)
}

// modelDiagnostics lists what a lossy reading dropped, and then the reader's warnings.
func modelDiagnostics(in *export.Input) []Diagnostic {
	return slices.Concat(droppedDiagnostics(in.Dropped), in.Diagnostics)
}

func importedFiles(in *export.Input) []fs.FileInfo {
	var imports []*Source
	for _, path := range in.Imports {
		imports = append(imports, File(path))
	}
	return filesBehind(imports...)
}
