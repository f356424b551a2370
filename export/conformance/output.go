package conformance

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const (
	keptBytes  = 1 << 20
	shownLines = 6
	shownWidth = 200
)

// tail keeps the end of what is written to it, so that no tool can fill the memory.
type tail struct{ kept []byte }

func (t *tail) Write(data []byte) (int, error) {
	if t.kept = append(t.kept, data...); len(t.kept) > 2*keptBytes {
		t.kept = slices.Delete(t.kept, 0, len(t.kept)-keptBytes)
	}
	return len(data), nil
}

func (t *tail) String() string { return string(t.kept) }

// usualPatterns are tried in turn. A number may have grouped digits, or the ".0" of a float.
var usualPatterns = sync.OnceValue(func() []*regexp.Regexp {
	const (
		number = `(\d{1,3}(?:,\d{3})+|\d+)(?:\.0+)?`
		end    = `(?:$|[^\w.,]|[.,](?:$|\D))`
		label  = `\b(?:configurations?|products?|solutions?|instances?|models|count|mc)\b`
	)
	return []*regexp.Regexp{
		regexp.MustCompile(`(?im)` + label + `(?:"?[ \t]*[:=]|[ \t])[ \t]*` + number + end + `|^[ \t]*` + number + `[ \t\r]*$`),
		regexp.MustCompile(`(?im)(?:^|\s)` + number + ` (?:valid )?` + label),
		regexp.MustCompile(`\A\D*?(?:^|[\s:=])` + number + `(?:\s\D*|\.\s*)?\z`),
	}
})

// findCount reads a count from a tool's output, or returns nil.
func findCount(output string, pattern *regexp.Regexp) *big.Int {
	patterns := []*regexp.Regexp{pattern}
	if pattern == nil {
		patterns = usualPatterns()
	}
	for _, pattern := range patterns {
		matches := pattern.FindAllStringSubmatch(output, -1)
		if len(matches) == 0 {
			continue
		}
		for _, group := range matches[len(matches)-1][1:] {
			if count, ok := new(big.Int).SetString(strings.ReplaceAll(group, ",", ""), 10); ok {
				return count
			}
		}
	}
	return nil
}

// lastLines gives the end of a tool's output, less blank lines and the frames of a Java stack trace.
func lastLines(output string) []string {
	var lines []string
	for line := range strings.Lines(output) {
		if trimmed := strings.TrimSpace(line); trimmed != "" && !strings.HasPrefix(line, "\tat ") {
			lines = append(lines, strings.ToValidUTF8(trimmed[:min(len(trimmed), shownWidth)], "\ufffd"))
		}
	}
	return slices.Clone(lines[max(len(lines)-shownLines, 0):])
}
