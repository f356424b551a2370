// Package display words things for a terminal: users' text, numbers and products.
package display

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/english"
)

// Width is where long lists are wrapped.
const Width = 100

// Line escapes whatever in a user's text could steer a terminal or start a new line.
func Line(text string) string { return escape(text, "") }

// Lines is Line for a text that has lines and indents of its own.
func Lines(text string) string { return escape(text, "\n\t") }

func escape(text, kept string) string {
	harmful := func(r rune) bool {
		return (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) && !strings.ContainsRune(kept, r)
	}
	text = strings.ToValidUTF8(text, "\uFFFD")
	if !strings.ContainsFunc(text, harmful) {
		return text
	}
	var safe strings.Builder
	for _, r := range text {
		if harmful(r) {
			safe.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// Clip shortens a text to at most width characters.
func Clip(text string, width int) string {
	if utf8.RuneCountInString(text) <= width {
		return text
	}
	return string([]rune(text)[:width-1]) + "…"
}

// longestNumber is the most digits that a reader still takes in.
const longestNumber = 21

// Number groups the digits of a natural number, and adds the order of magnitude to a very long one.
func Number(n *big.Int) string {
	digits := n.String()
	if len(digits) > longestNumber {
		return fmt.Sprintf("about %c.%s × 10^%d", digits[0], digits[1:3], len(digits)-1)
	}
	return english.Thousands(digits)
}

// Some lists the first few of total items, and counts the rest.
func Some(items []string, most, total int) string { return english.Some(items, most, total, Line) }

// Wrap joins items with commas into lines of about width characters.
func Wrap(items []string, width int) []string {
	var lines []string
	line := ""
	for _, item := range items {
		switch {
		case line == "":
			line = item
		case utf8.RuneCountInString(line+item)+2 > width:
			lines, line = append(lines, line+","), item
		default:
			line += ", " + item
		}
	}
	return append(lines, line)
}
