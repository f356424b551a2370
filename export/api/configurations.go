package api

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

// configurationFiles is a table that is kept as configuration files.
type configurationFiles struct {
	configuration.Set
	// passedOver names what a folder holds beside them.
	passedOver []string
}

func (c *configurationFiles) diagnostics() []Diagnostic {
	if len(c.passedOver) == 0 {
		return nil
	}
	return []Diagnostic{problem.Warn("files-passed-over", problem.Place{}, "passed over what is no configuration file: %s", someNames(c.passedOver))}
}

func someNames(names []string) string {
	const mostNamed = 10
	return english.Some(names, mostNamed, len(names), func(name string) string { return name })
}

// configurations reads a table that is a folder, or whose first file is a configuration. For any other it gives nil.
func (s *Source) configurations(ctx context.Context, options table.Options) (*configurationFiles, error) {
	if options.Kind != table.ConfigurationsKind {
		if options.Kind != "" || options.Separator != "" || options.Reading == table.FirstReading {
			return nil, nil
		}
		if first := s.files()[0]; s.asConfigurations == nil && !first.isFolder() && configuration.Recognise(first.name, first.head()) == configuration.NoForm {
			return nil, nil
		}
	}
	if s.asConfigurations != nil {
		return s.asConfigurations, nil
	}
	files := &configurationFiles{}
	for _, part := range s.files() {
		if err := files.add(ctx, part); err != nil {
			return nil, err
		}
	}
	if len(files.Products) == 0 {
		return nil, problem.New(problem.Place{File: s.name}, "no configuration found").
			Mend("A folder must hold FeatureIDE's .xml or .config files, or Kconfig's. To read a table in it, name that file.")
	}
	s.asConfigurations = files
	return files, nil
}

// add reads a file, or those of a folder that are configurations.
func (c *configurationFiles) add(ctx context.Context, source *Source) error {
	if !source.isFolder() {
		data, err := source.read()
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		return c.Read(source.name, data)
	}
	entries, err := source.entries()
	for _, entry := range entries {
		base := filepath.Base(entry.name)
		switch {
		case err != nil:
			return err
		case strings.HasPrefix(base, ".") && base != ".config":
		case entry.isFolder() || entry.stat() != nil && !entry.isPlainFile() || !entry.mayBeConfiguration():
			c.passedOver = append(c.passedOver, entry.name)
		default:
			err = c.add(ctx, entry)
		}
	}
	return err
}

// mayBeConfiguration also holds of a file that cannot be read, which must not be lost in silence.
func (s *Source) mayBeConfiguration() bool {
	head := s.head()
	return head == nil || configuration.Recognise(s.name, head) != configuration.NoForm
}

func (s *Source) isFolder() bool {
	info := s.stat()
	return info != nil && s.onDisk && info.IsDir()
}

// entries lists what a folder holds, by name.
func (s *Source) entries() ([]*Source, error) {
	listed, err := os.ReadDir(s.name)
	entries := make([]*Source, len(listed))
	for i, entry := range listed {
		entries[i] = File(filepath.Join(s.name, entry.Name()))
	}
	return entries, err
}

// head gives the start of the content without using it up. It is nil if that cannot be done.
func (s *Source) head() []byte {
	if s.drained {
		return s.data
	}
	head := make([]byte, configuration.HeadBytes)
	if file, isFile := s.stream.(*os.File); isFile && s.stat() != nil && s.stat().Mode().IsRegular() {
		offset, _ := file.Seek(0, io.SeekCurrent)
		n, _ := file.ReadAt(head, offset)
		return head[:n]
	}
	if s.onDisk && !s.isPlainFile() {
		return nil
	}
	r, done, err := s.open()
	if err != nil {
		return nil
	}
	defer done()
	if !s.onDisk {
		buffered := bufio.NewReaderSize(r, len(head))
		s.stream = buffered
		head, _ = buffered.Peek(len(head))
		return head
	}
	n, err := io.ReadFull(r, head)
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return head[:n]
}

// table gives the configurations as a table.
func (c *configurationFiles) table(source *Source, options table.Options) (*table.Table, error) {
	name := source.name
	if len(source.parts) > 1 {
		name = filepath.Dir(name) // a model is named after its table, and no one product stands for that
	}
	if base := filepath.Base(name); base == "." || base == ".." {
		name = "configurations"
	}
	t, err := table.OfConfigurations(name, &c.Set, options)
	if err == nil {
		t.Diagnostics = append(t.Diagnostics, c.diagnostics()...)
	}
	return t, err
}
