package shape

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

func quoted(text string) string { return strconv.Quote(text) }

func cleanLabel(text string) string {
	if strings.Contains(text, "&") && strings.Contains(text, ";") {
		text = html.UnescapeString(text)
	}
	return norm.NFC.String(cell.OneLine(text))
}

// readHeaders gives each column the lowest of its header cells as its name, and the others as its groups.
func (s *shaper) readHeaders(columns []Column) {
	lastLabels := s.body - 1
	if s.body-s.top > 1 && s.body < s.Rows() && (s.Layout != grid.Declared || s.First) && s.isUnitsRow(s.body-1) {
		lastLabels--
	}
	// In a sheet without merged cells, a group's name stands above the first of its columns.
	carries := s.Layout == grid.Free && !slices.ContainsFunc(s.Marks[s.top:s.body], func(m grid.Mark) bool { return m&grid.Continued != 0 })
	labels := make([]string, lastLabels+1-s.top)
	var path []string
	for c := range columns {
		inherits := carries && c > 0 && len(labels) > 1 && !cell.IsBlank(s.Cell(lastLabels, c)) && !cell.IsBlank(s.Cell(lastLabels, c-1)) &&
			!s.endsRunOfVerdicts(c, lastLabels-1)
		path = path[:0]
		for i := range labels {
			label := cleanLabel(s.Cell(s.top+i, c))
			if inherits = inherits && label == "" && !s.isRepeatedLeft(s.top+i, c-1); !inherits {
				labels[i] = label
			}
			if labels[i] != "" && (len(path) == 0 || path[len(path)-1] != labels[i]) {
				path = append(path, labels[i])
			}
		}
		columns[c].setPath(path)
		if unit := cleanLabel(s.Cell(max(s.body-1, 0), c)); lastLabels < s.body-1 && (isUnit(unit) || !s.First && isWord(unit)) && !strings.HasPrefix(strings.ToLower(unit), "unit") {
			if unit = " (" + strings.Trim(unit, "()[]") + ")"; s.First || !strings.HasSuffix(columns[c].Name, unit) {
				columns[c].Name += unit
			}
		}
	}
}

// endsRunOfVerdicts reports whether a column of numbers follows a group of yes/no columns, and so is hardly one of them.
func (s *shaper) endsRunOfVerdicts(c, groupRow int) bool {
	if c < 2 || !cell.IsBlank(s.Cell(groupRow, c-1)) {
		return false
	}
	below := s.sampleBelow(s.body-1, s.Rows())
	mostly := func(c int, sort cell.Sort) bool {
		sorts, known := s.sortsIn(c, below)
		return 2*sorts[sort] > known
	}
	return mostly(c, cell.Number) && mostly(c-1, cell.Verdict) && mostly(c-2, cell.Verdict)
}

// isRepeatedLeft reports whether a header cell repeats its left neighbour, which shows that groups are spelled out.
func (s *shaper) isRepeatedLeft(row, c int) bool {
	return c > 0 && !cell.IsBlank(s.Cell(row, c)) && s.Cell(row, c) == s.Cell(row, c-1)
}

func (c *Column) setPath(path []string) {
	if len(path) == 0 {
		return
	}
	last := len(path) - 1
	c.Name = path[last]
	if last > 0 && strings.HasPrefix(c.Name, "(") && strings.HasSuffix(c.Name, ")") {
		last--
		c.Name = path[last] + " " + c.Name
	}
	for _, group := range path[:last] {
		c.Groups = append(c.Groups, cell.WithoutMarks(group))
	}
}

// NameColumns makes the names clean, unique and not empty, and warns of those that it had to change.
func NameColumns(columns []Column) (warnings []problem.Diagnostic) {
	tally := func(name func(*Column) string) map[string]int {
		counts := make(map[string]int, len(columns))
		for i := range columns {
			counts[name(&columns[i])]++
		}
		return counts
	}
	counts := tally(func(c *Column) string { return cell.WithoutMarks(c.Name) })
	if len(counts) < len(columns) {
		for i := range columns {
			if c := &columns[i]; counts[cell.WithoutMarks(c.Name)] > 1 && len(c.Groups) > 0 {
				c.Name = c.Groups[len(c.Groups)-1] + " " + c.Name
			}
		}
		counts = tally(func(c *Column) string { return cell.WithoutMarks(c.Name) })
	}
	for i := range columns {
		// Marks that alone tell two names apart, as in size[1] and size[2], are no footnotes.
		if bare := cell.WithoutMarks(columns[i].Name); counts[bare] == 1 {
			columns[i].Name = bare
		}
	}
	if len(counts) == len(columns) && counts[""] == 0 {
		return nil
	}
	return numberRepeats(columns, tally(func(c *Column) string { return c.Name }))
}

func numberRepeats(columns []Column, given map[string]int) (warnings []problem.Diagnostic) {
	var renamed []string
	taken := map[string]int{}
	for i := range columns {
		c := &columns[i]
		base := c.Name
		if base == "" {
			base, c.Unnamed = fmt.Sprintf("Column %d", i+1), true
		}
		name := base
		for taken[name] > 0 || name != c.Name && given[name] > 0 {
			taken[base] = max(taken[base], 1) + 1
			name = fmt.Sprintf("%s (%d)", base, taken[base])
		}
		if name != c.Name && !c.Unnamed && !c.Derived {
			renamed = append(renamed, quoted(name))
		}
		c.Name, taken[name] = name, 1
	}
	if len(renamed) > 0 {
		warnings = append(warnings, problem.Warn("columns-numbered", problem.Place{}, "numbered the columns that repeat a header: %s",
			strings.Join(renamed[:min(len(renamed), 5)], ", ")))
	}
	return warnings
}
