package table

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Any text is a CSV file of one column. These tests tell the texts that were not meant as one.

// mayBeList reports whether a file's name allows for a table of one column. A stream has no ending.
func mayBeList(file string) bool {
	return slices.Contains([]string{"", ".csv", ".tsv", ".tab", ".txt", ".dat"}, strings.ToLower(filepath.Ext(file)))
}

// isProse reports whether a text starts with a heading or a sentence, and goes on mostly in sentences.
func isProse(text string, separator byte) bool {
	lines, sentences, startsSo := 0, 0, false
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		words := strings.Count(line, " ") + 1
		isSentence := line[0] != '"' && (words >= 4*(1+strings.Count(line, string(separator))) && (words > 6 || strings.HasSuffix(line, ".")) ||
			strings.HasPrefix(strings.TrimLeft(line, "#"), " ") && strings.IndexByte(line, separator) < 0 || strings.HasPrefix(line, "=="))
		if lines++; isSentence {
			sentences++
			startsSo = startsSo || lines == 1
		}
	}
	return startsSo && 2*sentences > lines
}

// programLine matches an assignment, a comment, a section, a tag, an indented line, or one that ends a statement or opens a block.
var programLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(?:export )?[A-Za-z_][\w.-]*\s*[:+?]?=|#[ !#]|#$|#[a-z]+ |//|/\*|\[[^\[\],;]+\]$|</?[A-Za-z?!][^>]*>|[ \t]+\S)|[{}]$|\w\);$`)
})

// isProgramText reports whether most lines are those of a program or of a file of settings.
func isProgramText(text string) bool { return mostLinesMatch(text, programLine().MatchString) }

// isAligned reports whether most lines have a run of spaces between words.
func isAligned(text string) bool {
	return mostLinesMatch(text, func(line string) bool { return strings.Contains(strings.TrimSpace(line), "  ") })
}

func mostLinesMatch(text string, matches func(line string) bool) bool {
	const mostLines = 300
	lines, matching := 0, 0
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, " \t\r\n"); line != "" && lines < mostLines {
			if lines++; matches(line) {
				matching++
			}
		}
	}
	return 2*matching > lines
}
