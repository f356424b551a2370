package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const stdoutPath = "-"

// outputFlags are those of the commands that write models.
type outputFlags struct {
	command                    string
	names                      []string
	path                       string
	noVerify, asJSON, allRules bool
	quiet                      bool
	timeout                    *timeLimit
}

func addOutputFlags(flags *pflag.FlagSet) *outputFlags {
	o := &outputFlags{command: flags.Name()}
	flags.StringSliceVarP(&o.names, "format", "f", nil, "`FORMAT`s with commas between, or all; see: afmsynth formats")
	flags.StringVarP(&o.path, "output", "o", "", "the `PATH` of a file, whose ending picks the format if -f is missing; for several formats, of a folder")
	flags.BoolVar(&o.noVerify, "no-verify", false, "do not read the files back and prove them")
	o.timeout = addTimeoutFlag(flags, defaultProofTime, "a file's proof")
	flags.BoolVar(&o.asJSON, "json", false, "print a report as JSON")
	flags.BoolVar(&o.allRules, "all-rules", false, "with neither -f nor -o, print every rule and not just the first")
	flags.BoolVarP(&o.quiet, "quiet", "q", false, "leave out the summary")
	return o
}

// targets are the files to write: a path for each format.
type targets struct {
	formats []format.Format
	paths   []string
}

// targets works out what to write where, before any work is done. No target is one of the inputs.
func (o *outputFlags) targets(stem string, inputs ...string) (targets, error) {
	chosen, err := o.formats()
	if err != nil || len(chosen) == 0 {
		return targets{}, err
	}
	t := targets{formats: chosen}
	if o.path == "" || o.path == stdoutPath {
		t.paths = []string{stdoutPath}
		switch {
		case len(chosen) > 1:
			return t, usageError(o.command, "several formats need a folder: add -o FOLDER")
		case o.asJSON:
			return t, usageError(o.command, "the report and the model cannot both go to standard output: add -o FILE")
		}
		return t, nil
	}
	if info, err := os.Stat(o.path); err == nil && !info.IsDir() && len(chosen) > 1 {
		return t, problem.New(problem.Place{File: o.path}, "this is a file, and several formats need a folder").Mend("Give -o another name.")
	}
	for _, f := range chosen {
		path := o.path
		if len(chosen) > 1 || namesFolder(o.path) {
			path = filepath.Join(o.path, stem+f.Info().Endings[0])
		}
		if err := checkTarget(path, inputs); err != nil {
			return t, err
		}
		t.paths = append(t.paths, path)
	}
	return t, nil
}

func (o *outputFlags) formats() ([]format.Format, error) {
	builtin := formats.Builtin()
	if len(o.names) == 0 {
		if o.path == "" || o.path == stdoutPath {
			return nil, nil
		}
		if f, known := builtin.ForPath(o.path); known {
			return []format.Format{f}, nil
		}
		return nil, problem.New(problem.Place{File: o.path}, "this name's ending does not tell the format").
			Mend("Add -f with one or more of: %s.", strings.Join(builtin.Names(), ", "))
	}
	var chosen []format.Format
	for _, name := range o.names {
		if name == "all" {
			return builtin, nil
		}
		f, err := builtin.Named(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(chosen, func(earlier format.Format) bool { return earlier.Info().Name == f.Info().Name }) {
			chosen = append(chosen, f)
		}
	}
	return chosen, nil
}

func namesFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir() || os.IsPathSeparator(path[len(path)-1])
}

func checkTarget(path string, inputs []string) error {
	target, err := os.Stat(path)
	if err != nil {
		return nil
	}
	if target.IsDir() {
		return problem.New(problem.Place{File: path}, "a folder stands where this file should go").Mend("Move it, or give another name.")
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && target.Mode().IsRegular() && os.SameFile(source, target) {
			return problem.New(problem.Place{File: path}, "writing this file would overwrite an input").Mend("Give another name.")
		}
	}
	return nil
}

// stemOf is an input's name without its folder and its ending.
func stemOf(path string) string {
	name := filepath.Base(inputName(path))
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
