package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"sync"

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
	// sources holds the texts whose lines a message may quote. A nil text is still on disk.
	sources   map[string][]byte
	stdinUsed bool
	// saving is held while files are written, so that an interrupt can wait for them.
	saving sync.Mutex
}

func newConsole(stdin io.Reader, stdout, stderr io.Writer) *console {
	c := &console{stdin: stdin, stdout: stdout, stderr: stderr, sources: map[string][]byte{}}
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

func (c *console) warn(warnings []string) {
	for _, warning := range warnings[:min(len(warnings), mostWarnings)] {
		c.say("warning: %s", warning)
	}
	if left := len(warnings) - mostWarnings; left > 0 {
		c.say("warning: and %d more; --json lists them all", left)
	}
}

// orEmpty keeps a list from being null in JSON.
func orEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}
