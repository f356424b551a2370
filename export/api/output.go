package api

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// Output says which files of a model a call makes. The zero value makes none.
type Output struct {
	// Formats are names from [Formats], or "all". Without any, the ending of Path picks one.
	Formats []string
	// Path is a file's. With several formats, or if it names a folder, the files go into that folder and
	// are named after the input. If it is empty nothing is saved, and the report has the files' bytes.
	Path string
	// NoVerify leaves the files unproved, and marked so.
	NoVerify bool
	// Timeout limits each file's proof, if it is not 0.
	Timeout time.Duration
	// Plain writes FeatureIDE XML and UVL that need no attributes plug-in.
	Plain bool
	// Portable keeps those formats to what flamapy reads too.
	Portable bool
	// SplitRules splits even the long constraints that were written for FeatureIDE.
	SplitRules bool
}

// targets are the files to make: a path, or "", for each format.
type targets struct {
	formats export.Formats
	paths   []string
}

// targets works out what goes where, for a model that comes from source.
func (o Output) targets(source *Source) (targets, error) {
	chosen, err := o.formats()
	t := targets{chosen, make([]string, len(chosen))}
	if err != nil || o.Path == "" {
		return t, err
	}
	if info, err := os.Stat(o.Path); err == nil && !info.IsDir() && len(chosen) > 1 {
		return t, problem.New(problem.Place{File: o.Path}, "this is a file, and several formats need a folder").Mend("Give the output another name.")
	}
	for i, f := range chosen {
		if t.paths[i] = o.Path; len(chosen) > 1 || namesFolder(o.Path) {
			t.paths[i] = filepath.Join(o.Path, source.Stem()+f.Info().Endings[0])
		}
	}
	return t, nil
}

// check refuses the targets, and any further outputs, if saving them would lose a file.
func (t targets) check(inputs []fs.FileInfo, further ...string) error {
	return save.Check(slices.DeleteFunc(slices.Concat(t.paths, further), func(path string) bool { return path == "" }), inputs)
}

func (o Output) formats() (export.Formats, error) {
	if len(o.Formats) > 0 || o.Path == "" {
		return formatsNamed(o.Formats)
	}
	builtin := formats.Builtin()
	if f, known := builtin.ForPath(o.Path); known {
		return export.Formats{f}, nil
	}
	return nil, problem.New(problem.Place{File: o.Path}, "this name's ending does not tell the format").
		Mend("Add -f with one or more of: %s.", strings.Join(builtin.Names(), ", "))
}

func namesFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1])
}

// Stem is the source's name without its folder and its ending.
func (s *Source) Stem() string {
	name := filepath.Base(s.name)
	ending := filepath.Ext(name)
	if f, known := formats.Builtin().ForPath(name); known {
		for _, own := range f.Info().Endings {
			if len(own) > len(ending) && strings.HasSuffix(strings.ToLower(name), own) {
				ending = own
			}
		}
	}
	if len(ending) == len(name) {
		return name
	}
	return name[:len(name)-len(ending)]
}
