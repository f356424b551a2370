// Package page writes figures as Markdown, and puts them between the markers of a page.
package page

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/afmsynth/afmsynth/parse/english"
)

func markers(name string) (opening, closing string) {
	return "<!-- afmbench: " + name + " -->\n", "<!-- afmbench: end -->"
}

// cut splits a page into a block's text and what stands around it.
func cut(page, name string) (before, block, after string, err error) {
	opening, closing := markers(name)
	before, rest, opened := strings.Cut(page, opening)
	block, after, closed := strings.Cut(rest, closing)
	if !opened || !closed || strings.Contains(block, "<!-- afmbench:") {
		return "", "", "", fmt.Errorf("it needs the line %q, and then %q before any other marker", strings.TrimSpace(opening), closing)
	}
	return before + opening, block, closing + after, nil
}

// Block returns the text between a block's markers.
func Block(page, name string) (string, error) {
	_, block, _, err := cut(page, name)
	return strings.TrimSpace(block), err
}

// Replace puts text between a block's markers.
func Replace(page, name, text string) (string, error) {
	before, _, after, err := cut(page, name)
	return before + "\n" + strings.TrimSpace(text) + "\n\n" + after, err
}

// Table is a Markdown table whose first column is text, and whose others are figures.
type Table struct{ lines []string }

// NewTable starts a table.
func NewTable(header ...string) *Table {
	t := &Table{}
	t.Add(header...)
	t.lines = append(t.lines, "| --- |"+strings.Repeat(" ---: |", len(header)-1))
	return t
}

// Add adds a row.
func (t *Table) Add(cells ...string) {
	line := "|"
	for _, cell := range cells {
		line += " " + strings.ReplaceAll(cell, "|", `\|`) + " |"
	}
	t.lines = append(t.lines, line)
}

func (t *Table) String() string { return strings.Join(t.lines, "\n") + "\n" }

// Figure writes a number with two significant digits, or more if they stand before the point.
func Figure(x float64) string {
	switch {
	case x < 0.995:
		return strconv.FormatFloat(x, 'f', 2, 64)
	case x < 9.95:
		return strconv.FormatFloat(x, 'f', 1, 64)
	}
	return english.Number(int(math.Round(x)))
}

// Time writes a duration in milliseconds or seconds.
func Time(d time.Duration) string {
	if d < time.Second {
		return Figure(1000*d.Seconds()) + " ms"
	}
	return Figure(d.Seconds()) + " s"
}

// Memory writes bytes as millions of them.
func Memory(bytes int64) string {
	if bytes == 0 {
		return "unknown"
	}
	return Figure(float64(bytes)/1e6) + " MB"
}
