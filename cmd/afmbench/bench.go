package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/gen"
)

const (
	module      = "github.com/afmsynth/afmsynth"
	randomTable = "random.csv"
)

var (
	// diagramOnly is the work that the report times.
	diagramOnly = []string{"--phi", "none", "--no-verify", "-f", "json"}
	mainFormats = []string{"featureide", "fama-xml", "tvl", "clafer"}
	// modelFormats are those that hold a whole model, and so are verified against it.
	modelFormats = slices.Concat(mainFormats, []string{"fama-afm", "uvl", "dimacs", "sxfm", "json"})
)

// bench is the state of one run of the benchmark.
type bench struct {
	*options
	ctx                context.Context
	scratch, yardstick string
	log                io.Writer
	// failed says that some run did not succeed.
	failed bool
}

func (b *bench) build() (err error) {
	if b.afmsynth == "" {
		b.afmsynth, err = b.buildProgram("cmd/afmsynth")
	}
	if err == nil {
		b.yardstick, err = b.buildProgram("cmd/afmbench/internal/yardstick")
	}
	return err
}

func (b *bench) buildProgram(folder string) (string, error) {
	program := filepath.Join(b.scratch, filepath.Base(folder))
	if runtime.GOOS == "windows" {
		program += ".exe"
	}
	if output, err := exec.CommandContext(b.ctx, "go", "build", "-o", program, module+"/"+folder).CombinedOutput(); err != nil {
		return "", fmt.Errorf("cannot build %s, which needs Go and a clone: %w\n%s", folder, err, output)
	}
	return program, nil
}

// writeInput writes a file in the scratch folder, in place of any earlier one of that name.
func (b *bench) writeInput(name string, write func(io.Writer) error) (string, error) {
	file, err := os.Create(filepath.Join(b.scratch, name))
	if err != nil {
		return "", err
	}
	return file.Name(), errors.Join(write(file), file.Close())
}

// size is that of a random table.
type size struct{ columns, rows, domain int }

func (s size) String() string {
	return english.Number(s.columns) + " × " + english.Number(s.rows) + " × " + english.Number(s.domain)
}

// generate writes a random table, which stays until the next.
func (b *bench) generate(s size) (string, error) {
	return b.writeInput(randomTable, func(w io.Writer) error {
		_, err := gen.Write(b.ctx, w, gen.Options{Variables: s.columns, Configurations: s.rows, Domain: s.domain, Seed: 1})
		return err
	})
}

// command is a run of afmsynth that writes to the scratch folder.
func (b *bench) command(name, input string, flags ...string) []string {
	return slices.Concat([]string{b.afmsynth, name, input, "-o", filepath.Join(b.scratch, "out") + string(filepath.Separator)}, flags)
}

func (b *bench) reading(table, separator string) []string {
	return []string{b.yardstick, table, separator}
}

// compare measures commands side by side, for a share of the usual time.
func (b *bench) compare(share float64, commands ...[]string) []measure.Result {
	effort := b.effort
	effort.Time = time.Duration(share * float64(effort.Time))
	results := measure.Compare(b.ctx, effort, commands...)
	for i, r := range results {
		if r.Err != nil && b.ctx.Err() == nil {
			b.failed = true
			fmt.Fprintf(b.log, "%s: %v\n", strings.Join(commands[i], " "), r.Err)
		}
	}
	return results
}

// wall words a result's wall time, or why it has none.
func wall(r measure.Result) string {
	switch {
	case errors.Is(r.Err, measure.ErrTooSlow):
		return "over " + page.Time(r.Wall)
	case r.Err != nil:
		return "failed"
	}
	return page.Time(r.Wall)
}

func timesAsLong(r, base measure.Result) float64 { return r.Wall.Seconds() / base.Wall.Seconds() }

// ratio words how many times as long r took.
func ratio(r, base measure.Result) string {
	if r.Err != nil || base.Err != nil {
		return "failed"
	}
	return page.Figure(timesAsLong(r, base))
}
