package export

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Input is a model file that has been read.
type Input struct {
	File   string
	Format format.Reader
	// Imports are the paths of the other files that LoadFile read for it.
	Imports []string
	// Stated is the model as the file states it, which is how the format's own tool sees it.
	Stated *afm.Model
	// Goals are the file's own, over Stated.
	Goals []afm.Goal
	// FeatureLines has the line of each of Stated's features, or 0. It may end early.
	FeatureLines []int
	// Dropped names the constructs that a lossy reading left out.
	Dropped []*problem.Error
	// Diagnostics grow as the methods run. Warnings has their texts.
	Diagnostics []problem.Diagnostic
	Warnings    []string

	legend *legend.Legend // nil if the file has none
	unkept []string       // as in format.Reading
	folded *format.Folded
	// namesOnly is set once the legend has been cut down to its names.
	namesOnly bool
}

// LoadOptions steer Load.
type LoadOptions struct {
	// Lossy reads on past constructs that no model can hold, instead of refusing the file.
	Lossy bool
	// IntRange, if not nil, bounds the integers that the file gives no finite domain.
	IntRange *value.Range
}

// LoadFile reads the model at path. Imports are followed only inside its folder.
func (table Formats) LoadFile(ctx context.Context, path string, options LoadOptions) (*Input, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	source := format.Source{File: path}
	if source.Data, err = ReadLimited(path, in); err != nil {
		return nil, err
	}
	var imports []string
	// An os.Root refuses links that lead out of the folder, too.
	if folder, err := os.OpenRoot(filepath.Dir(path)); err == nil {
		defer folder.Close()
		source.Folder = watchedFolder{folder.FS(), func(name string) {
			imports = append(imports, filepath.Join(filepath.Dir(path), filepath.FromSlash(name)))
		}}
	}
	loaded, err := table.Load(ctx, source, options)
	if err == nil {
		loaded.Imports = imports
	}
	return loaded, err
}

// Load reads a model in whichever format its content shows. If none recognises it, the format that
// its name suggests gets to say what is wrong with it.
func (table Formats) Load(ctx context.Context, source format.Source, options LoadOptions) (*Input, error) {
	reader, found := table.Recognise(source.File, source.Data)
	if !found {
		named, _ := table.ForPath(source.File)
		reader, found = named.(format.Reader)
	}
	if !found {
		return nil, problem.New(problem.Place{File: source.File}, "this is not a feature model in a format that afmsynth reads").
			Mend("`afmsynth formats` lists those. For a product table, use `afmsynth synth`.")
	}
	if source.IntRange = cmp.Or(options.IntRange, source.IntRange); source.IntRange != nil && source.IntRange.Low > source.IntRange.High {
		return nil, problem.New(problem.Place{}, "the range of integers starts above its end").Mend("Swap its bounds.")
	}
	reading, err := reader.Read(ctx, source)
	if err != nil {
		return nil, err
	}
	if len(reading.Dropped) > 0 && !options.Lossy {
		return nil, refusal(reading.Dropped)
	}
	in := &Input{File: source.File, Format: reader, Stated: reading.Model, Goals: reading.Goals, FeatureLines: reading.FeatureLines, Dropped: reading.Dropped, unkept: slices.Concat(reading.Unkept, passedOver(reading.Diagnostics)), folded: reading.Folded}
	in.warn(reading.Diagnostics...)
	// A format of someone else's may give texts alone.
	if len(reading.Diagnostics) == 0 {
		for _, text := range reading.Warnings {
			in.warn(problem.Diagnostic{ID: "reader", Message: text})
		}
	}
	in.readLegend(reading.Legend)
	return in, nil
}

func (in *Input) warn(diagnostics ...problem.Diagnostic) {
	// A copy of the Input may share the slices.
	in.Diagnostics = slices.Concat(in.Diagnostics, diagnostics)
	in.Warnings = slices.Concat(in.Warnings, problem.Texts(diagnostics))
}
