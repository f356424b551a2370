package uvl

import (
	"context"
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	deepestImport = 100
	// mostImportedBytes bounds the imported files, and again what they unfold into, since a few
	// small ones that each use the next twice would otherwise fill any memory.
	mostImportedBytes = 64 << 20
)

// module is a parsed file.
type module struct {
	*sections
	stream *lex.Stream
	// imports holds the modules that it imports, by their aliases.
	imports map[string]*module
}

func (m *module) place(offset int) problem.Place { return m.stream.Text.Place(offset) }

// loader parses a file and those that it imports, each once.
type loader struct {
	source format.Source
	// modules is by path in the folder, and holds nil for a file whose imports are being loaded.
	modules  map[string]*module
	bytes    int64
	warnings []problem.Diagnostic
}

func (l *loader) parse(ctx context.Context, file, folder string, data []byte, depth int) (*module, error) {
	text, err := lex.NewText(file, data)
	if err != nil {
		return nil, err
	}
	m := &module{stream: lex.NewStream(ctx, text, language, newSyntax()), imports: map[string]*module{}}
	lines := layout{Stream: m.stream}
	lines.run()
	l.warnings = append(l.warnings, lines.warnings...)
	if m.sections, err = lex.Parse(parser(), m.stream); err != nil {
		return nil, err
	}
	if len(m.Roots) > 1 {
		return nil, text.Errorf(m.Roots[1].Name.Pos.Offset, "the model has a second root, beside %q", m.Roots[0].Name).
			Mend("Put both in a group of one root.")
	}
	for _, line := range m.Imports {
		alias, place := line.File.String(), m.place(line.File.Pos.Offset)
		if line.Alias != nil {
			alias = line.Alias.String()
		}
		if m.imports[alias] != nil {
			return nil, problem.New(place, "two imports are named %q", alias).Mend(`Give one another name with "as".`)
		}
		if m.imports[alias], err = l.load(ctx, folder, line.File.join("/")+".uvl", place, depth+1); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (l *loader) load(ctx context.Context, folder, name string, place problem.Place, depth int) (*module, error) {
	inside := l.locate(folder, name, place)
	known, seen := l.modules[inside]
	switch {
	case !fs.ValidPath(name) || strings.ContainsAny(name, `\:`):
		return nil, problem.New(place, "the import %q leads out of the model's folder", name).Mend("Copy the file into that folder.")
	case l.source.Folder == nil:
		return nil, problem.New(place, "%q cannot be imported, since the model has no folder", name).Mend("Give the model as a file.")
	case seen && known == nil:
		return nil, problem.New(place, "the imports form a cycle through %q", inside).Mend("Remove one import of the cycle.")
	case seen:
		return known, nil
	case depth > deepestImport:
		return nil, problem.New(place, "the nesting of imports is deeper than the limit of %d levels", deepestImport)
	}
	data, err := l.read(inside)
	if err != nil {
		if cause := (*fs.PathError)(nil); errors.As(err, &cause) {
			err = cause.Err
		}
		return nil, problem.New(place, "%q cannot be imported: %v", inside, err).Mend("An import must be a file in or below the model's folder.")
	}
	l.modules[inside] = nil
	l.modules[inside], err = l.parse(ctx, filepath.Join(filepath.Dir(l.source.File), inside), path.Dir(inside), data, depth)
	return l.modules[inside], err
}

// locate names an import from the top model's folder, as FeatureIDE does, or else from that of the
// importing file, as the official parser does.
func (l *loader) locate(folder, name string, place problem.Place) string {
	exists := func(name string) bool {
		_, err := fs.Stat(l.source.Folder, name)
		return err == nil
	}
	beside := path.Join(folder, name)
	if folder == "." || !fs.ValidPath(name) || !exists(name) {
		return beside
	}
	if !exists(beside) {
		return name
	}
	if known, seen := l.modules[name]; seen && known == nil || name == filepath.Base(l.source.File) {
		return beside // the other would close a cycle
	}
	l.warnings = append(l.warnings, problem.Warn("import-ambiguous", place, "as in FeatureIDE, this imports %q, and not %q beside this file", name, beside))
	return name
}

var errImportsTooLarge = errors.New("the imports come to more than the limit of 64 MiB")

func (l *loader) read(name string) ([]byte, error) {
	info, err := fs.Stat(l.source.Folder, name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a plain file")
	}
	if l.bytes += info.Size(); l.bytes > mostImportedBytes {
		return nil, errImportsTooLarge
	}
	return fs.ReadFile(l.source.Folder, name)
}
