// Package cases runs the kinds of test that readers and printers share.
package cases

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Case is a small file, and what reading it must give.
type Case struct {
	Name, Text string
	Folder     fs.FS
	IntRange   *value.Range
	// Count is the number of configurations, unless there is an Error.
	Count int
	// Each of these is part of the message that is due. If it is "", there must be no such message.
	Error, Dropped, Warning string
	// Unlike, if set, says why the format's own tool does not give Count.
	Unlike string
}

// Folder holds files, each given as its name and then its text.
func Folder(namesAndTexts ...string) fstest.MapFS {
	files := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		files[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return files
}

// Run reads each case from a file named "m", and counts by brute force.
func Run(t *testing.T, reader format.Reader, all []Case) {
	t.Helper()
	for _, c := range all {
		t.Run(c.Name, func(t *testing.T) {
			reading, err := read(t, reader, format.Source{File: "m", Data: []byte(c.Text), Folder: c.Folder, IntRange: c.IntRange})
			if err != nil || c.Error != "" {
				expect(t, "error", messages(err), c.Error)
				return
			}
			if !reader.Recognises([]byte(c.Text)) {
				t.Error("the file is not recognised")
			}
			expect(t, "dropped", losses(reading), c.Dropped)
			expect(t, "warning", strings.Join(reading.Warnings, "\n"), c.Warning)
			if got := len(afmtest.Configurations(reading.Model)); got != c.Count {
				t.Errorf("%d configurations, want %d", got, c.Count)
			}
		})
	}
}

func losses(reading format.Reading) string {
	var dropped []error
	for _, loss := range reading.Dropped {
		dropped = append(dropped, loss)
	}
	return messages(dropped...)
}

func messages(errs ...error) string {
	if err := errors.Join(errs...); err != nil {
		return err.Error()
	}
	return ""
}

func expect(t *testing.T, kind, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) || want == "" && got != "" {
		t.Errorf("%s: got %q, want %q", kind, got, want)
	}
}

// read fails the test unless the outcome is a valid model or an error with a line.
func read(t testing.TB, reader format.Reader, source format.Source) (format.Reading, error) {
	t.Helper()
	reading, err := reader.Read(t.Context(), source)
	var fault *problem.Error
	if err == nil {
		if invalid := reading.Model.Validate(); invalid != nil {
			t.Fatalf("the model is not valid: %v", invalid)
		}
	} else if !errors.As(err, &fault) || fault.Place.Line == 0 {
		t.Fatalf("the error has no place: %v", err)
	}
	return reading, err
}

// Read reads a file that must be good.
func Read(t testing.TB, reader format.Reader, text string) format.Reading {
	t.Helper()
	reading, err := read(t, reader, format.Source{File: "m", Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return reading
}

// Print prints a model that fits the format's limits.
func Print(t testing.TB, printer format.Format, model *afm.Model, legend ...string) string {
	t.Helper()
	var file bytes.Buffer
	if err := printer.Print(t.Context(), &file, format.Document{Model: model, Legend: legend}); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

// Fuzz checks that any bytes give a valid model or an error with a line. The small cases are its seeds.
func Fuzz(f *testing.F, reader format.Reader, all []Case) {
	f.Helper()
	for _, c := range all {
		if len(c.Text) < 1<<12 && !strings.Contains(c.Error, "limit") {
			f.Add([]byte(c.Text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		reader.Recognises(data)
		_, _ = read(t, reader, format.Source{File: "m", Data: data})
	})
}

// Encodings checks that a file with a non-ASCII name is recognised and read alike, however an editor saved it.
func Encodings(t *testing.T, reader format.Reader, text string) {
	t.Helper()
	want := Read(t, reader, text).Model
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	narrow, _ := charmap.Windows1252.NewEncoder().String(text)
	for way, saved := range map[string]string{
		"marked UTF-8": "\ufeff" + text, "UTF-16": wide, "Windows-1252": narrow,
		"CR LF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"), "mixed": strings.Replace(text, "\n", "\r", 1),
	} {
		if got := Read(t, reader, saved).Model; !reflect.DeepEqual(got, want) || !reader.Recognises([]byte(saved)) {
			t.Errorf("%s: recognised %v, and read as %+v", way, reader.Recognises([]byte(saved)), got)
		}
	}
}

// Cancelled checks that reading a good file, and printing its model, stop when their context has ended.
func Cancelled(t *testing.T, reader format.Reader, text string) {
	t.Helper()
	model := Read(t, reader, text).Model
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := reader.Read(ctx, format.Source{Data: []byte(text)}); !errors.Is(err, context.Canceled) {
		t.Errorf("reading gave %v", err)
	}
	if err := reader.Print(ctx, new(bytes.Buffer), format.Document{Model: model}); !errors.Is(err, context.Canceled) {
		t.Errorf("printing gave %v", err)
	}
}
