package export_test

import (
	"bytes"
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// readable lists the formats that hold a whole model.
func readable() export.Formats {
	return slices.DeleteFunc(formats.Builtin(), func(f format.Format) bool {
		_, reads := f.(format.Reader)
		return !reads
	})
}

func eachFormat(t *testing.T, test func(t *testing.T, f format.Format)) {
	t.Helper()
	for _, f := range readable() {
		t.Run(f.Info().Name, func(t *testing.T) { test(t, f) })
	}
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func named(t testing.TB, name string) format.Format {
	t.Helper()
	f, err := formats.Builtin().Named(name)
	ok(t, err)
	return f
}

func contents(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	ok(t, err)
	return string(data)
}

func buildMatrix(t testing.TB, file, text, yaml string) (*matrix.Matrix, *knowledge.Knowledge) {
	t.Helper()
	k, err := knowledge.Parse("knowledge.yaml", []byte(yaml))
	ok(t, err)
	grid, err := table.Read(t.Context(), file, strings.NewReader(text), k.Table)
	ok(t, err)
	m, err := matrix.Build(t.Context(), grid, k)
	ok(t, err)
	return m, k
}

// synthesise gives a table's model, and the options that hold its files to the table.
func synthesise(t testing.TB, file, text, yaml string, phi synth.PhiForm) (*afm.Model, export.Options) {
	t.Helper()
	m, k := buildMatrix(t, file, text, yaml)
	result, err := synth.Synthesise(t.Context(), m, k, synth.Options{Phi: phi})
	ok(t, err)
	return result.Model, export.Options{Table: m, AllowExtra: phi == synth.PhiNone, KeepPhi: phi != synth.PhiAuto}
}

func renderOne(t testing.TB, model *afm.Model, f format.Format, options export.Options) *export.File {
	t.Helper()
	files, err := export.Render(t.Context(), model, []format.Format{f}, options)
	ok(t, err)
	return files[0]
}

func verified(t testing.TB, model *afm.Model, f format.Format, options export.Options) *export.File {
	t.Helper()
	file := renderOne(t, model, f, options)
	if file.Status != export.Verified {
		t.Fatalf("the %s file is not verified: %s\n%.3000s", f.Info().Name, file.Detail, file.Data)
	}
	return file
}

// load gives the file no ending, so its content must show its format.
func load(t testing.TB, text string) *export.Input {
	t.Helper()
	file := "model"
	if strings.HasPrefix(text+"\n", "Product_line\n\n") {
		file += ".cfr" // a lone name could be anything
	}
	in, err := formats.Builtin().Load(t.Context(), format.Source{File: file, Data: []byte(text)}, export.LoadOptions{})
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, text)
	}
	return in
}

func original(t testing.TB, text string) *afm.Model {
	t.Helper()
	in := load(t, text)
	model, err := in.Original(t.Context())
	ok(t, err)
	// A UVL type that has no domain is kept, and so is its warning.
	if slices.ContainsFunc(in.Diagnostics, func(d problem.Diagnostic) bool { return d.ID != "typed-feature-unbounded" }) {
		t.Fatalf("%q\n%.3000s", in.Warnings, text)
	}
	return model
}

func scooterModel(t testing.TB) *afm.Model {
	t.Helper()
	return original(t, contents(t, "../testdata/golden/scooter.json"))
}

func scooterTable(t testing.TB) *matrix.Matrix {
	t.Helper()
	m, _ := buildMatrix(t, "scooter.csv", contents(t, "../testdata/golden/scooter.csv"), scooterKnowledge)
	return m
}

const scooterKnowledge = `columns: {Frame: {as: choice}, Colour: {as: attribute}, Range: {as: attribute, null_value: "-"}}`

// tampered is a format whose printer's input or output is changed.
type tampered struct {
	format.Reader
	document func(*format.Document)
	text     func(string) string
}

func (f tampered) Print(ctx context.Context, w io.Writer, document format.Document) error {
	if f.document != nil {
		f.document(&document)
	}
	var printed bytes.Buffer
	if err := f.Reader.Print(ctx, &printed, document); err != nil {
		return err
	}
	text := printed.String()
	if f.text != nil {
		text = f.text(text)
	}
	_, err := io.WriteString(w, text)
	return err
}

// savedAgain prints what a tool would that keeps only what it understands.
func savedAgain(f format.Format) format.Format {
	return tampered{Reader: f.(format.Reader), document: func(d *format.Document) { d.Legend, d.Keys = nil, nil }}
}
