package api

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// Source is an input: a table, a model, rules or knowledge.
type Source struct {
	name   string
	onDisk bool
	stream io.Reader
	// data is what Bytes was given, or a stream that was read whole.
	data    []byte
	drained bool
	// spoiled is why a stream was not read whole. What is left of it must not pass for its content.
	spoiled error
	// parts are the files of a table that is kept in several.
	parts []*Source
	// asConfigurations is set once the source has been read as configuration files.
	asConfigurations *configurationFiles
}

// File is the file at path. A model's imports are followed inside its folder.
func File(path string) *Source { return &Source{name: path, onDisk: true} }

// Bytes is a file in memory. The name stands in messages, and its ending is a hint of the format.
func Bytes(name string, data []byte) *Source {
	return &Source{name: name, data: data, drained: true}
}

// Stream is what r gives, such as standard input. It serves one call.
func Stream(name string, r io.Reader) *Source { return &Source{name: name, stream: r} }

// Tables is a table that is kept in several files, which are stacked and joined as the tables of one file are.
// It bears the name of the first.
func Tables(first *Source, others ...*Source) *Source {
	if len(others) == 0 {
		return first
	}
	all := &Source{name: first.name, stream: bytes.NewReader(nil), parts: slices.Clone(first.files())}
	for _, other := range others {
		all.parts = append(all.parts, other.files()...)
	}
	return all
}

func (s *Source) files() []*Source {
	if s == nil || s.parts == nil {
		return []*Source{s}
	}
	return s.parts
}

// keeping passes on a stream and keeps a copy, which is the source's content once done finds the stream at its end.
func (s *Source) keeping(r io.Reader) (_ io.Reader, done func()) {
	var kept bytes.Buffer
	return io.TeeReader(r, &kept), func() {
		if n, err := io.CopyN(&kept, r, 1); n == 0 && errors.Is(err, io.EOF) {
			s.data, s.drained = kept.Bytes(), true
		}
	}
}

func (s *Source) canBeReadAgain() bool {
	return !slices.ContainsFunc(s.files(), func(part *Source) bool { return !part.drained && !part.isPlainFile() && !part.isFolder() })
}

// Name is what messages call the source.
func (s *Source) Name() string {
	if len(s.parts) > 1 {
		return s.name + " and " + english.Count(len(s.parts)-1, "more file")
	}
	return s.name
}

// Text gives the source's content if that is at hand, for a message to quote, and else nil.
func (s *Source) Text() []byte {
	if s.isPlainFile() {
		data, _ := s.read()
		return data
	}
	return s.data
}

// isPlainFile tells a file from a pipe, which cannot be read twice.
func (s *Source) isPlainFile() bool {
	info := s.stat()
	return s.onDisk && info != nil && info.Mode().IsRegular()
}

// stat gives the file behind the source, or nil.
func (s *Source) stat() (info fs.FileInfo) {
	if s == nil {
		return nil
	}
	if file, isFile := s.stream.(fs.File); isFile {
		info, _ = file.Stat()
	} else if s.onDisk {
		info, _ = os.Stat(s.name)
	}
	return info
}

func (s *Source) open() (r io.Reader, done func(), err error) {
	switch {
	case s.spoiled != nil:
		return nil, nil, s.spoiled
	case s.drained:
		return bytes.NewReader(s.data), func() {}, nil
	case !s.onDisk:
		return s.stream, func() {}, nil
	}
	if info := s.stat(); info != nil && info.IsDir() {
		return nil, nil, problem.New(problem.Place{File: s.name}, "this is a folder").Mend("Name a file in it.")
	}
	file, err := os.Open(s.name)
	if err != nil {
		return nil, nil, err
	}
	return file, func() { _ = file.Close() }, nil
}

// read gives the whole content, and keeps what could not be read again.
func (s *Source) read() ([]byte, error) {
	if s.drained {
		return s.data, nil
	}
	r, done, err := s.open()
	if err != nil {
		return nil, err
	}
	defer done()
	data, err := export.ReadLimited(s.name, r)
	if !s.isPlainFile() {
		s.data, s.drained, s.spoiled = data, err == nil, err
	}
	return data, err
}

// filesBehind lists the files that an output must not replace.
func filesBehind(sources ...*Source) []fs.FileInfo {
	var files []fs.FileInfo
	for _, source := range sources {
		for _, part := range source.files() {
			if info := part.stat(); info != nil {
				files = append(files, info)
			}
			if part != nil && part.isFolder() {
				entries, _ := part.entries()
				files = append(files, filesBehind(slices.DeleteFunc(entries, func(e *Source) bool { return !e.isPlainFile() || !e.mayBeConfiguration() })...)...)
			}
		}
	}
	return files
}
