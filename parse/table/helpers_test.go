package table_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
)

func read(t testing.TB, data string, options table.Options) (*table.Table, error) {
	t.Helper()
	got, err := table.Read(t.Context(), "input", strings.NewReader(data), options)
	if err == nil {
		checkPromises(t, got)
	}
	return got, err
}

func mustRead(t testing.TB, data string, options table.Options) *table.Table {
	t.Helper()
	got, err := read(t, data, options)
	if err != nil {
		t.Fatalf("%v\nreading:\n%.2000s", err, data)
	}
	return got
}

// checkPromises checks what the documentation of Table and Column says of every table.
func checkPromises(t testing.TB, got *table.Table) {
	t.Helper()
	if got.Rows == 0 || len(got.Columns) == 0 || len(got.Lines) != got.Rows {
		t.Fatalf("%d rows, %d columns and %d lines", got.Rows, len(got.Columns), len(got.Lines))
	}
	names := map[string]bool{"": true}
	for _, c := range got.Columns {
		if names[c.Name] || !utf8.ValidString(c.Name) || c.Codes.Len() != got.Rows || (c.Codes.Wide != nil) != (len(c.Texts) > 256) {
			t.Fatalf("column %q is misnamed, or has %d codes for %d rows", c.Name, c.Codes.Len(), got.Rows)
		}
		names[c.Name] = true
		var inOrder []string
		seen := map[string]bool{}
		for row := range got.Rows {
			if text := c.Cell(row); !seen[text] && utf8.ValidString(text) {
				seen[text], inOrder = true, append(inOrder, text)
			}
		}
		if !slices.Equal(inOrder, c.Texts) {
			t.Fatalf("column %q has the texts %q, but its cells have %q", c.Name, c.Texts, inOrder)
		}
	}
}

// checkSettled checks that the options which Read settled on give the same table.
func checkSettled(t testing.TB, data string, got *table.Table) {
	t.Helper()
	if diff := cmp.Diff(cells(got), cells(mustRead(t, data, got.Options))); diff != "" {
		t.Errorf("with %+v (-first +again):\n%s", got.Options, diff)
	}
}

// cells gives the header, with groups as a path, and then the products.
func cells(got *table.Table) [][]string {
	rows := make([][]string, got.Rows+1)
	for _, c := range got.Columns {
		rows[0] = append(rows[0], strings.Join(append(slices.Clone(c.Groups), c.Name), ">"))
		for row := range got.Rows {
			rows[row+1] = append(rows[row+1], c.Cell(row))
		}
	}
	return rows
}

// show writes a table on one line, as "a,b / 1,2".
func show(got *table.Table) string {
	var rows []string
	for _, row := range cells(got) {
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
		rows = append(rows, strings.Join(row, ","))
	}
	return strings.Join(rows, " / ")
}

// withFlags gives a table's warnings as the command prints them.
func withFlags(got *table.Table) string {
	var lines []string
	for _, d := range got.Diagnostics {
		lines = append(lines, d.Text(func(o problem.Override) string {
			return strings.TrimSpace("--" + strings.ReplaceAll(o.Option, "_", "-") + " " + o.Value)
		}))
	}
	return strings.Join(lines, "\n")
}
