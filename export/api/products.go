package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/complete"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/formats/uvl"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
)

// isFeatureIDEs reports whether FeatureIDE reads a format's files as they are.
func isFeatureIDEs(formatName string) bool { return formatName == "featureide" || formatName == "uvl" }

// asFeatureIDE gives the FeatureIDE file of a model, read back.
func asFeatureIDE(ctx context.Context, model *afm.Model, options export.Options) (*export.Input, error) {
	f, err := formats.Builtin().Named("featureide")
	if err != nil {
		return nil, err
	}
	options.NoVerify = true
	files, err := export.Render(ctx, model, export.Formats{f}, options)
	if err != nil {
		return nil, err
	}
	return readModel(ctx, Bytes("the featureide file", files[0].Data), ModelOptions{})
}

// convertedForFeatureIDE gives the FeatureIDE file that [Convert] makes of a file, read back.
func convertedForFeatureIDE(ctx context.Context, file *export.Input) (*export.Input, error) {
	original, err := file.Original(ctx)
	if err != nil {
		return nil, err
	}
	return asFeatureIDE(ctx, original, export.Options{Source: file.File, From: file})
}

// loadedByFeatureIDE gives a file's model with the features that FeatureIDE adds to it, which are mandatory and come last.
func loadedByFeatureIDE(file *export.Input) *afm.Model {
	if file.Format.Info().Name == uvl.Format.Info().Name {
		return uvl.AsFeatureIDELoads(file.Stated)
	}
	return file.Stated
}

// restatement gives FeatureIDE's model of a file, and a function to its configurations from those of the model that the file was made from.
func restatement(file *export.Input, original *afm.Model) (*afm.Model, func(afm.Configuration) afm.Configuration, error) {
	restate, err := file.Restate(original)
	loaded := loadedByFeatureIDE(file)
	return loaded, func(c afm.Configuration) afm.Configuration {
		c = restate(c)
		c.Features = slices.Clip(c.Features)
		for _, added := range loaded.Features[len(c.Features):] {
			c.Features = append(c.Features, c.Features[added.Parent])
		}
		return c
	}, err
}

// restated gives products as configurations of a file that was made from their model.
func restated(products listing.Products, file *export.Input) (listing.Products, error) {
	loaded, restate, err := restatement(file, products.Model)
	return listing.Products{Model: loaded, All: func(yield func(listing.Product, error) bool) {
		products.All(func(p listing.Product, err error) bool {
			if err == nil {
				p.Configuration = restate(p.Configuration)
			}
			return yield(p, err)
		})
	}}, err
}

// addProducts gives the files of the products, and tells of them in the report.
func (r *SynthReport) addProducts(ctx context.Context, options SynthOptions, inputs []fs.FileInfo) ([]save.File, error) {
	files, warnings, err := r.Model.productFiles(ctx, r.Files, options.Output, ModelOptions{})
	if err != nil {
		return nil, err
	}
	others := []string{options.SaveKnowledge}
	for _, file := range r.Files {
		others = append(others, file.Path)
	}
	placed, strangers, err := inFolder(options.Products, files, inputs)
	for _, file := range placed {
		r.ProductFiles = append(r.ProductFiles, file.Path)
	}
	r.Notices = newNotices(warnings, warnOfOthers(options.Products, strangers), r.Diagnostics)
	return placed, cmp.Or(err, targets{paths: others}.check(nil, r.ProductFiles...))
}

// opened gives the file that FeatureIDE would open: the XML among the model's files, or else the UVL, or else the
// conversion of another. It gives nil if that file failed its proof.
func (m *Model) opened(ctx context.Context, reports []FileReport, output Output, reading ModelOptions) (*export.Input, error) {
	for _, suits := range []func(string) bool{func(name string) bool { return name == "featureide" }, isFeatureIDEs, isRead} {
		at := slices.IndexFunc(reports, func(r FileReport) bool { return suits(r.Format) })
		if at < 0 {
			continue
		}
		if !reports[at].Written {
			return nil, nil
		}
		file, err := readModel(ctx, Bytes(cmp.Or(reports[at].Path, "the "+reports[at].Format+" file"), reports[at].Data), reading)
		if err != nil || isFeatureIDEs(reports[at].Format) {
			return file, err
		}
		return convertedForFeatureIDE(ctx, file)
	}
	return asFeatureIDE(ctx, m.afm, m.options(output))
}

func isRead(formatName string) bool {
	f, _ := formats.Builtin().Named(formatName)
	_, reads := f.(format.Reader)
	return reads
}

// productFiles gives each of the table's products as a configuration of the file that FeatureIDE would open, checked to be valid there.
func (m *Model) productFiles(ctx context.Context, reports []FileReport, output Output, reading ModelOptions) ([]listing.File, []Diagnostic, error) {
	startStage(ctx, "writing the products")
	file, err := m.opened(ctx, reports, output, reading)
	if file == nil {
		return nil, nil, err
	}
	var warnings []Diagnostic
	if !slices.ContainsFunc(reports, func(r FileReport) bool { return isFeatureIDEs(r.Format) }) {
		warnings = append(warnings, problem.Warn("products-without-model", problem.Place{},
			"the products are configurations of the model's conversion to featureide, which this run does not write"))
	}
	loaded, restate, err := restatement(file, m.afm)
	if err != nil {
		return nil, nil, err
	}
	table := m.proof.Table
	rows, stated := check.NewRows(m.afm, table), make([]afm.Configuration, table.Rows)
	for row := 0; row < len(stated) && ctx.Err() == nil; row++ {
		stated[row] = restate(rows.Configuration(row))
	}
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	if rejected := complete.Rejected(loaded, check.Tabulate(loaded, stated)).Count(); rejected > 0 {
		return nil, nil, fmt.Errorf("the products are %w: %s would not be valid in %s", ErrNotProved, english.Count(rejected, "configuration"), file.File)
	}
	files, _, err := listing.Products{Model: loaded, All: func(yield func(listing.Product, error) bool) {
		for product, row := range table.RowOf {
			if row >= 0 && !yield(listing.Product{Configuration: stated[row], Name: table.ProductName(product)}, nil) {
				return
			}
		}
	}}.XMLFiles(0)
	return files, warnings, err
}

// inFolder places files in a folder. It refuses to write through a link, which may lead out of the folder, or over an input.
// It also names the other configurations there.
func inFolder(folder string, files []listing.File, inputs []fs.FileInfo) ([]save.File, []string, error) {
	entries, err := os.ReadDir(folder)
	if info, statErr := os.Stat(folder); statErr == nil && !info.IsDir() {
		return nil, nil, problem.New(problem.Place{File: folder}, "this is a file, and the configurations need a folder").Mend("Give another name.")
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, err
	}
	placed, paths, isNew := make([]save.File, len(files)), []string(nil), map[string]bool{}
	for i, file := range files {
		placed[i] = save.File{Path: filepath.Join(folder, file.Name), Data: file.Data}
		if info, err := os.Lstat(placed[i].Path); err == nil && !info.Mode().IsRegular() {
			return nil, nil, problem.New(problem.Place{File: placed[i].Path}, "a link, a folder or a device stands where this file should go").Mend("Remove it.")
		}
		paths, isNew[file.Name] = append(paths, placed[i].Path), true
	}
	var stale []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if len(files) > 0 && !isNew[entry.Name()] && filepath.Ext(path) == filepath.Ext(files[0].Name) && entry.Type().IsRegular() && File(path).mayBeConfiguration() {
			stale = append(stale, entry.Name())
		}
	}
	return placed, stale, save.Check(paths, inputs)
}

func warnOfOthers(folder string, names []string) []Diagnostic {
	if len(names) == 0 {
		return nil
	}
	return []Diagnostic{problem.Warn("other-configurations", problem.Place{File: folder},
		"the folder has other configurations too, which were left as they are: %s", someNames(names))}
}
