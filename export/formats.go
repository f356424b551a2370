// Package export takes models to files and back: it lowers a model to fit a format, prints it,
// reads the bytes again and has them proved, and writes them safely. It knows no format's syntax.
package export

import (
	"fmt"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// Formats is a table of formats. formats.Builtin returns afmsynth's; append to add your own.
type Formats []format.Format

// Names lists the formats' names.
func (table Formats) Names() []string {
	names := make([]string, len(table))
	for i, f := range table {
		names[i] = f.Info().Name
	}
	return names
}

// Named finds a format by its name.
func (table Formats) Named(name string) (format.Format, error) {
	for _, f := range table {
		if strings.EqualFold(f.Info().Name, name) {
			return f, nil
		}
	}
	return nil, &problem.Error{
		Cause:  fmt.Sprintf("there is no format %q", name),
		Remedy: fmt.Sprintf("Did you mean %s? The formats are %s.", problem.Nearest(name, table.Names()), strings.Join(table.Names(), ", ")),
	}
}

// ForPath finds the format with the longest ending that a file's name has.
func (table Formats) ForPath(path string) (found format.Format, ok bool) {
	longest := 0
	for _, f := range table {
		for _, ending := range f.Info().Endings {
			if len(ending) > longest && strings.HasSuffix(strings.ToLower(path), ending) {
				found, longest = f, len(ending)
			}
		}
	}
	return found, found != nil
}

// Recognise finds the format that can read a file's content. Where several recognise it,
// the file's ending decides.
func (table Formats) Recognise(file string, data []byte) (found format.Reader, ok bool) {
	if named, ok := table.ForPath(file); ok {
		if reader, reads := named.(format.Reader); reads && reader.Recognises(data) {
			return reader, true
		}
	}
	for _, f := range table {
		if reader, reads := f.(format.Reader); reads && reader.Recognises(data) {
			return reader, true
		}
	}
	return nil, false
}

// IsView reports whether a format's files are only to be looked at, and cannot be verified.
func IsView(f format.Format) bool {
	_, reads := f.(format.Reader)
	return !reads && !f.Info().RulesOnly
}
