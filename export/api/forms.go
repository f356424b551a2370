package api

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Form is a way to write configurations.
type Form string

// The forms. The last two are a file for each configuration, in a folder.
const (
	CSV           Form = "csv"
	JSON          Form = "json"
	FeatureIDECSV Form = "featureide-csv"
	FeatureIDE    Form = "featureide"
	Config        Form = "config"
)

// ListOutput says how and where [List] and [Sample] write. The zero value is CSV, to their writer.
type ListOutput struct {
	// Form is JSON if it is empty and Path ends in .json.
	Form Form
	// Path is a file's or, for FeatureIDE and Config, a folder's. It is saved whole or not at all.
	Path string
}

func (o ListOutput) form() (Form, error) {
	form := cmp.Or(o.Form, CSV)
	if o.Form == "" && strings.EqualFold(filepath.Ext(o.Path), ".json") {
		form = JSON
	}
	switch isFolder := form == FeatureIDE || form == Config; {
	case !isFolder && form != CSV && form != JSON && form != FeatureIDECSV:
		return "", problem.New(problem.Place{}, "there is no form %q", form).Mend("Give csv, json, featureide-csv, featureide or config.")
	case isFolder && o.Path == "":
		return "", problem.New(problem.Place{}, "the form %s is a file for each configuration", form).Mend("Name a folder for them with -o.")
	case !isFolder && o.Path != "" && namesFolder(o.Path):
		return "", problem.New(problem.Place{File: o.Path}, "this is a folder, and the form %s is one file", form).
			Mend("Name a file, or add -f featureide or -f config.")
	}
	return form, nil
}

// write writes some of the subject's configurations, up to limit unless that is 0, and reports whether more were left.
func (s *subject) write(ctx context.Context, w io.Writer, products listing.Products, limit int, output ListOutput, knowledge *Source) (count int, more bool, err error) {
	form, err := output.form()
	if err != nil {
		return 0, false, err
	}
	if space, isModel := s.space.(*modelSpace); isModel && products.NameHeader == "" && form != CSV && form != FeatureIDECSV {
		products = space.withNames(products)
	}
	if form != CSV && form != JSON {
		if products, err = s.forFeatureIDE(ctx, products); err != nil {
			return 0, false, err
		}
	}
	inputs := filesBehind(s.source, knowledge)
	if s.in != nil {
		inputs = append(inputs, importedFiles(s.in)...)
	}
	if asFiles := map[Form]func(int) ([]listing.File, bool, error){FeatureIDE: products.XMLFiles, Config: products.ListFiles}[form]; asFiles != nil {
		files, more, err := asFiles(limit)
		var saved []save.File
		var others []string
		if err == nil {
			saved, others, err = inFolder(output.Path, files, inputs)
		}
		if s.diagnostics = append(s.diagnostics, warnOfOthers(output.Path, others)...); err != nil {
			return 0, false, err
		}
		return len(files), more, whileSaving(ctx, func() error { return save.All(ctx, saved...) })
	}
	write := map[Form]func(io.Writer, int) (int, bool, error){CSV: products.WriteCSV, JSON: products.WriteJSON, FeatureIDECSV: products.WriteSample}[form]
	if output.Path == "" {
		return write(w, limit)
	}
	var file boundedBuffer
	if err = save.Check([]string{output.Path}, inputs); err == nil {
		count, more, err = write(&file, limit)
	}
	if err != nil {
		return 0, false, err
	}
	return count, more, whileSaving(ctx, func() error { return save.All(ctx, save.File{Path: output.Path, Data: file.data}) })
}

// withNames gives products the names that the model has for them: in Φ, or in its features for the rows.
func (s *modelSpace) withNames(unnamed listing.Products) listing.Products {
	nameOf := s.in.RowNames(unnamed.Model)
	if nameOf == nil {
		return s.named(func(yield func(afm.Configuration, error) bool) {
			unnamed.All(func(p listing.Product, err error) bool { return yield(p.Configuration, err) })
		})
	}
	return listing.Products{Model: unnamed.Model, All: func(yield func(listing.Product, error) bool) {
		unnamed.All(func(p listing.Product, err error) bool {
			if err == nil {
				p.Name = nameOf(p.Configuration)
			}
			return yield(p, err)
		})
	}}
}

type boundedBuffer struct{ data []byte }

func (b *boundedBuffer) Write(p []byte) (int, error) {
	if len(b.data)+len(p) > listing.MostBytes {
		return 0, listing.TooMany()
	}
	b.data = append(b.data, p...)
	return len(p), nil
}

// forFeatureIDE restates configurations for the subject's file or, if FeatureIDE does not read that, for the file that it converts to.
func (s *subject) forFeatureIDE(ctx context.Context, products listing.Products) (listing.Products, error) {
	if s.in == nil {
		return products, problem.New(problem.Place{File: s.source.name}, "FeatureIDE's configurations are those of a model, and this is a table").
			Mend("`afmsynth synth` with --products writes the model and its products.")
	}
	file := s.in
	if name := file.Format.Info().Name; !isFeatureIDEs(name) {
		var err error
		if file, err = convertedForFeatureIDE(ctx, file); err != nil {
			return products, err
		}
		s.warn("configurations-of-converted", "FeatureIDE does not read this model's format, so the configurations are those of its conversion to featureide")
	}
	return restated(products, file)
}
