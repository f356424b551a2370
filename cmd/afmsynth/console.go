package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/parse/problem"

	"golang.org/x/term"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/progress"
)

// console is a command's three streams. Results go to standard output, and all else to standard error.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// progress is nil unless standard error is a terminal.
	progress *progress.Bar
	// sources are the inputs, by name, whose lines a message may quote.
	sources map[string]*api.Source
	// saving is held while files are written, so that an interrupt can wait for them.
	saving sync.Mutex
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: stdout, stderr: stderr, sources: map[string]*api.Source{}}
	if isTerminal(stderr) {
		c.progress = progress.Start(stderr)
	}
	return c
}

func isTerminal(w io.Writer) bool {
	file, isFile := w.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

// out is standard output, with the progress bar out of its way.
func (c *console) out() io.Writer {
	if c.progress != nil && isTerminal(c.stdout) {
		c.progress.Pause()
	}
	return c.stdout
}

// print writes a result for a person.
func (c *console) print(text string) error {
	_, err := io.WriteString(c.out(), display.Lines(text))
	return err
}

// write writes a result that must stay as it is, such as a model file.
func (c *console) write(data []byte) error {
	_, err := c.out().Write(data)
	return err
}

// report is any of the front door's reports.
type report interface {
	Respell(text func(api.Diagnostic) string)
}

// show prints a report as JSON, or as describe words it.
func show[Report report](c *console, asJSON bool, r Report, describe func(Report) string) error {
	if asJSON {
		return printReport(c, r)
	}
	return c.print(describe(r))
}

func printReport(c *console, r report) error {
	r.Respell(warningText)
	return printJSON(c, r)
}

func printJSON[Report any](c *console, report Report) error {
	encoder := json.NewEncoder(c.out())
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

// say writes a line to standard error.
func (c *console) say(format string, args ...any) {
	c.progress.Pause()
	fmt.Fprintln(c.stderr, display.Lines(fmt.Sprintf(format, args...)))
}

const mostWarnings = 10

// isRoutine holds of a guess that is hardly ever wrong.
func isRoutine(d api.Diagnostic) bool {
	return slices.Contains([]string{"separator-guessed", "title-skipped", "header-repeated", "header-rows-guessed", "empty-row-skipped"}, d.ID)
}

// warn cuts a long list short, starting with the routine, but never the list of what was dropped.
func (c *console) warn(diagnostics []api.Diagnostic) {
	if len(diagnostics) > mostWarnings {
		routine := slices.DeleteFunc(slices.Clone(diagnostics), func(d api.Diagnostic) bool { return !isRoutine(d) })
		diagnostics = append(slices.DeleteFunc(slices.Clone(diagnostics), isRoutine), routine...)
	}
	warnings := 0
	for _, d := range diagnostics {
		if d.ID == api.DroppedID {
			c.say("dropped: %s", warningText(d))
		} else if warnings++; warnings <= mostWarnings {
			c.say("warning: %s", warningText(d))
		}
	}
	if left := warnings - mostWarnings; left > 0 {
		c.say("warning: and %d more; --json lists them all", left)
	}
}

// warningText spells a diagnostic's settings as flags.
func warningText(d api.Diagnostic) string {
	return d.Text(func(o problem.Override) string {
		return strings.TrimSpace("--" + strings.ReplaceAll(o.Option, "_", "-") + " " + o.Value)
	})
}

// monitor shows the front door's stages, and lets an interrupt wait for its files.
func (c *console) monitor() api.Monitor {
	return api.Monitor{Saving: &c.saving, Stage: func(name string) {
		if name == "" {
			c.progress.Pause()
		} else {
			c.progress.Stage(name)
		}
	}}
}
