// Package markdown reads the pipe tables of a Markdown file, and the HTML tables in it.
package markdown

import (
	"cmp"
	"context"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

type reader struct {
	*grid.Document
	// links gives the addresses of the file's link definitions, by their labels in lower case.
	links   map[string]string
	heading string
	// table is the open table, and width the number of cells in its header.
	table *grid.Builder
	width int
	// skipsUntil is what ends the open code block or comment.
	skipsUntil string
	embedded   htmltable.Embedded
}

// Read adds the tables of a text, whose lines end in line feeds, to the document.
func Read(ctx context.Context, document *grid.Document, text string) error {
	r := &reader{Document: document, links: linkLabels(text)}
	previous, number := "", 0
	for line := range strings.Lines(withoutOuterFence(text)) {
		number++
		if r.table != nil && isCut(line, previous, r.width) {
			return problem.New(r.At(number), "the file ends in the middle of a row: it seems to be cut short").Mend("Save the file again, or finish the row.")
		}
		line = strings.TrimSpace(strings.TrimLeft(line, "> \t"))
		if r.table != nil && (!strings.Contains(line, "|") && !IsRule(line) || strings.HasPrefix(line, "# ")) {
			if err := r.closeTable(ctx); err != nil {
				return err
			}
		}
		switch {
		case r.table != nil:
			r.addRow(line, number, false)
		case r.skips(line) || r.embedded.Take(line, number):
			line = ""
		case IsRule(line) && strings.Contains(previous, "|"):
			r.table, r.width = r.NewTable(r.heading), max(len(splitRow(previous)), 1)
			r.addRow(previous, number-1, true)
		case strings.HasPrefix(strings.TrimLeft(line, "#"), " "):
			title, _, _ := strings.Cut(strings.Trim(line, "# "), " {#")
			r.heading = cell.Label(r.inline(title).Text)
		}
		if previous = line; r.table != nil && r.table.Err() != nil || ctx.Err() != nil {
			break
		}
	}
	return cmp.Or(ctx.Err(), r.closeTable(ctx), r.embedded.Read(ctx, document))
}

// isCut reports whether a file's last line lacks cells, and the closing bar that the line before it has.
func isCut(line, previous string, width int) bool {
	if strings.HasSuffix(line, "\n") {
		return false
	}
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "|") && !strings.HasSuffix(line, "|") && strings.HasSuffix(previous, "|") && len(splitRow(line)) < width
}

// withoutOuterFence opens a file that is one code block, as a table copied from a chat is.
func withoutOuterFence(text string) string {
	if strings.HasPrefix(text, "```") && strings.Count(text, "```") == 2 && strings.HasSuffix(strings.TrimSpace(text), "```") {
		return strings.ReplaceAll(text, "```", "")
	}
	return text
}

func (r *reader) closeTable(ctx context.Context) error {
	table := r.table
	if r.table = nil; table == nil {
		return nil
	}
	return table.Finish(ctx)
}

// skips reports whether a line is part of a code block or a comment.
func (r *reader) skips(line string) bool {
	switch {
	case r.skipsUntil != "":
		if strings.HasPrefix(line, r.skipsUntil) || r.skipsUntil == "-->" && strings.Contains(line, "-->") {
			r.skipsUntil = ""
		}
	case strings.HasPrefix(line, "```") || strings.HasPrefix(line, "~~~"):
		if info := strings.TrimLeft(line, line[:1]); !strings.Contains(info, "`") {
			r.skipsUntil = line[:len(line)-len(info)]
		}
	case strings.HasPrefix(line, "<!--") && !strings.Contains(line, "-->"):
		r.skipsUntil = "-->"
	default:
		return false
	}
	return true
}

// IsRule reports whether a line is the row of dashes below a table's header.
func IsRule(line string) bool {
	if strings.Trim(line, "|+-: \t\r\n") != "" || !strings.Contains(line, "-") || !strings.ContainsAny(line, "|+") {
		return false
	}
	for _, part := range splitRow(strings.TrimSpace(line)) {
		if !strings.Contains(part, "-") {
			return false
		}
	}
	return true
}

func (r *reader) addRow(line string, number int, header bool) {
	if !header && IsRule(line) && strings.Contains(line, "---") {
		return
	}
	r.table.Row(number)
	for column, source := range splitRow(line) {
		c := r.inline(source)
		if c.Header = header; column < r.width {
			r.table.Add(c)
		} else if c.Text != "" && r.table.Grid.Warnings == nil {
			r.table.Grid.Warn("extra-cells", number, "line %d has more cells than the header, and Markdown ignores the rest; "+
				`write a bar inside a cell as \|`, number)
		}
	}
}

// splitRow cuts a line at the bars that have no backslash before them.
func splitRow(line string) []string {
	var cells []string
	line = strings.TrimPrefix(line, "|")
	start := 0
	for i := 0; i < len(line) && len(cells) <= grid.MaxColumns; i++ {
		if line[i] == '|' && (i == 0 || line[i-1] != '\\') {
			cells, start = append(cells, line[start:i]), i+1
		}
	}
	if start < len(line) {
		cells = append(cells, line[start:])
	}
	return cells
}

func linkLabels(text string) map[string]string {
	labels := map[string]string{}
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "[") {
			if label, address, found := strings.Cut(line[1:], "]:"); found {
				labels[linkKey(label)] = cmp.Or(strings.TrimSpace(address), "#")
			}
		}
	}
	return labels
}
