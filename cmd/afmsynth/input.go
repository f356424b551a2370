package main

import (
	"context"
	"io"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
)

const (
	stdinOperand = "-"
	stdinName    = "stdin"
)

// inputName is what messages call an operand.
func inputName(path string) string {
	if path == stdinOperand {
		return stdinName
	}
	return path
}

// open opens a file or, for "-", standard input.
func (c *console) open(path string) (r io.Reader, done func(), err error) {
	if path == stdinOperand {
		if c.stdinUsed {
			return nil, nil, problem.New(problem.Place{}, "standard input can be read only once").Mend("Put one of the inputs in a file.")
		}
		c.stdinUsed = true
		return c.stdin, func() {}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		_ = file.Close()
		return nil, nil, problem.New(problem.Place{File: path}, "this is a folder").Mend("Name a file in it.")
	}
	return file, func() { _ = file.Close() }, nil
}

// readText reads a whole input, and keeps it for messages to quote.
func (c *console) readText(path string) ([]byte, error) {
	r, done, err := c.open(path)
	if err != nil {
		return nil, err
	}
	defer done()
	data, err := export.ReadLimited(inputName(path), r)
	c.sources[inputName(path)] = data
	return data, err
}

func addLossyFlag(flags *pflag.FlagSet) *bool {
	return flags.Bool("lossy", false, "go on without the constructs that no model can hold, and list them")
}

func (c *console) loadModel(ctx context.Context, path string, lossy bool) (*export.Input, error) {
	c.progress.Stage("reading the model")
	options := export.LoadOptions{Lossy: lossy}
	if path != stdinOperand {
		c.sources[path] = nil
		return formats.Builtin().LoadFile(ctx, path, options)
	}
	data, err := c.readText(path)
	if err != nil {
		return nil, err
	}
	return formats.Builtin().Load(ctx, format.Source{File: stdinName, Data: data}, options)
}

// refuseModel fails if a file that should be a table is a model by both name and content. The lines of
// a model would otherwise pass for a table of one column.
func refuseModel(ctx context.Context, path string) error {
	named, _ := formats.Builtin().ForPath(path)
	if _, isModel := named.(format.Reader); !isModel {
		return nil
	}
	// A pipe cannot be read twice.
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		if in, err := formats.Builtin().LoadFile(ctx, path, export.LoadOptions{Lossy: true}); err == nil {
			return problem.New(problem.Place{File: path}, "this is a feature model (%s), not a product table", in.Format.Info().Name).
				Mend("`afmsynth convert` reads models, and `afmsynth list` makes a table of one. If it is a table, name its kind with --kind.")
		}
	}
	return nil
}

// modelWarnings lists what a lossy reading dropped, and then the reader's warnings.
func modelWarnings(in *export.Input) []string {
	return orEmpty(slices.Concat(dropped(in.Dropped), in.Warnings))
}

// warnOfModel never cuts short the list of what was dropped.
func (c *console) warnOfModel(in *export.Input) {
	for _, loss := range dropped(in.Dropped) {
		c.say("%s", loss)
	}
	c.warn(in.Warnings)
}

func dropped(losses []*problem.Error) []string {
	var lines []string
	for _, loss := range losses {
		lines = append(lines, "dropped: "+(&problem.Error{Place: loss.Place, Cause: loss.Cause}).Error())
	}
	return lines
}
