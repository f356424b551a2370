package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/parse/problem"
)

// fail says what was wrong with the input, where, and how to mend it.
func (c *console) fail(err error) {
	for _, part := range parts(err) {
		c.say("afmsynth: %s", c.describe(part))
	}
	if _, refused := errors.AsType[*export.RefusedError](err); refused {
		c.say("With --lossy, afmsynth goes on without these, and lists them.")
	}
}

// parts takes joined errors apart.
func parts(err error) []error {
	var joined interface{ Unwrap() []error }
	if errors.As(err, &joined) {
		return joined.Unwrap()
	}
	return []error{err}
}

func (c *console) describe(err error) string {
	if fault, ok := errors.AsType[*problem.Error](err); ok {
		headline, remedy, hasRemedy := strings.Cut(err.Error(), "\n")
		headline += c.excerpt(fault.Place)
		if hasRemedy {
			headline += "\n" + remedy
		}
		return headline
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Sprintf("%s: cannot %s it: %v\n  %s", fault.Path, fault.Op, fault.Err, fileRemedy(fault.Err))
	}
	return err.Error()
}

func fileRemedy(err error) string {
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return "Check the name, and the folders on its path."
	case errors.Is(err, fs.ErrPermission):
		return "Check the permissions of the file and of its folder."
	case errors.Is(err, syscall.EISDIR):
		return "Name a file, not a folder."
	case errors.Is(err, syscall.ENOSPC):
		return "Free some space, or write to another disk."
	}
	return "Check the file and its disk, or name another."
}

// excerpt quotes the line at a place, with a caret under the column. It is "" if the text is not at hand.
func (c *console) excerpt(place problem.Place) string {
	source, quotable := c.sources[place.File]
	if !quotable || place.Line == 0 {
		return ""
	}
	number := 0
	for line := range bytes.Lines(bytes.TrimPrefix(source.Text(), []byte("\ufeff"))) {
		if number++; number == place.Line && utf8.Valid(line) && !bytes.Contains(line, []byte{0}) {
			return quoteLine(strings.TrimRight(string(line), "\r\n"), place)
		}
	}
	return ""
}

func quoteLine(line string, place problem.Place) string {
	runes := []rune(strings.ReplaceAll(line, "\t", " "))
	at := min(max(place.Column-1, 0), len(runes))
	before, after := display.Line(string(runes[max(at-display.Width/2, 0):at])), display.Line(string(runes[at:]))
	if at > display.Width/2 {
		before = "…" + before
	}
	quoted := fmt.Sprintf("\n%6d | %s", place.Line, display.Clip(before+after, display.Width))
	if place.Column > 0 {
		quoted += fmt.Sprintf("\n%6s | %*s^", "", utf8.RuneCountInString(before), "")
	}
	return quoted
}
