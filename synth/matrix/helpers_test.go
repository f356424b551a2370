package matrix_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// tableOf makes t.csv from columns, each its header and then its cells.
func tableOf(columns ...[]string) *table.Table {
	t := &table.Table{File: "t.csv", Rows: len(columns[0]) - 1}
	for _, cells := range columns {
		column, codes, known := table.Column{Name: cells[0]}, make([]int, t.Rows), map[string]int{}
		for row, text := range cells[1:] {
			if _, seen := known[text]; !seen {
				known[text] = len(column.Texts)
				column.Texts = append(column.Texts, text)
			}
			codes[row] = known[text]
		}
		column.Codes = table.MakeCodes(t.Rows, len(column.Texts))
		for row, code := range codes {
			column.Codes.Set(row, code)
		}
		t.Columns = append(t.Columns, column)
	}
	return t
}

// typed is tableOf for columns written as "header¦cell¦cell".
func typed(columns ...string) *table.Table {
	var split [][]string
	for _, column := range columns {
		split = append(split, strings.Split(column, "¦"))
	}
	return tableOf(split...)
}

func try(t *testing.T, source *table.Table, yaml string) (*matrix.Matrix, error) {
	t.Helper()
	k, err := knowledge.Parse("k.yaml", []byte(yaml))
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, yaml)
	}
	return matrix.Build(t.Context(), source, k)
}

// build also checks what must hold of every matrix.
func build(t *testing.T, source *table.Table, yaml string) *matrix.Matrix {
	t.Helper()
	m, err := try(t, source, yaml)
	if err != nil {
		t.Fatal(err)
	}
	checkWellFormed(t, m)
	checkExplainFeedsBack(t, m)
	return m
}

// variables spells out each feature but the root, and each attribute, by row.
func variables(m *matrix.Matrix) []string {
	var lines []string
	for _, f := range m.Features[1:] {
		rows := []byte(strings.Repeat("0", m.Rows))
		for row := range f.Rows.All() {
			rows[row] = '1'
		}
		lines = append(lines, fmt.Sprintf("%s %s", path(m, f.Owner, f.Name), rows))
	}
	for _, a := range m.Attributes {
		values := make([]string, m.Rows)
		for row := range values {
			v := a.Domain.Values[a.Codes.At(row)]
			if values[row] = v.String(); v == a.Domain.Null {
				values[row] = "<" + v.String() + ">"
			}
		}
		line := fmt.Sprintf("%s %s: %s", path(m, a.Owner, a.Name), strings.TrimSpace(string(a.Domain.Type)+" "+a.Domain.Unit), strings.Join(values, "¦"))
		for _, chain := range a.Domain.Order.Chains() {
			line += "; " + strings.Join(chain, " < ")
		}
		lines = append(lines, line)
	}
	return lines
}

func path(m *matrix.Matrix, owner int, name string) string {
	if owner == 0 {
		return name
	}
	return path(m, m.Features[owner].Owner, m.Features[owner].Name) + "/" + name
}

func everything(m *matrix.Matrix) []string {
	lines := append(variables(m), fmt.Sprint(m.Features[0].Name, m.RowOf, m.Identifiers, m.Dead))
	for _, f := range m.Features {
		lines = append(lines, fmt.Sprint(f.Kind, f.Column))
	}
	for _, a := range m.Attributes {
		lines = append(lines, fmt.Sprintf("%q %q %#v", a.Name, a.Bounds, a.Domain.Null))
	}
	return lines
}

func checkVariables(t *testing.T, m *matrix.Matrix, want ...string) {
	t.Helper()
	if diff := cmp.Diff(want, variables(m)); diff != "" {
		t.Errorf("%s\n%s", diff, m.Explain(nil))
	}
}

func checkExplainFeedsBack(t *testing.T, m *matrix.Matrix) {
	t.Helper()
	explained := string(m.Explain(nil))
	again, err := try(t, m.Table, explained)
	if err != nil {
		t.Fatalf("%v\nunder:\n%s", err, explained)
	}
	if warned(again, "idle-key") && !warned(m, "idle-key") {
		t.Fatalf("%q\nunder:\n%s", again.Warnings, explained)
	}
	if diff := cmp.Diff(everything(m), everything(again)); diff != "" {
		t.Fatalf("the matrix changed:\n%s\nunder:\n%s", diff, explained)
	}
}

func checkWellFormed(t *testing.T, m *matrix.Matrix) {
	t.Helper()
	rows, names := make([]string, m.Rows), map[string]bool{}
	for _, f := range m.Features {
		if names[f.Name] || f.Name == "" || f.Rows.Count() == 0 || !f.Rows.SubsetOf(m.Features[f.Owner].Rows) {
			t.Fatalf("feature %q is named twice, dead, or outside its owner", f.Name)
		}
		names[f.Name] = true
		for row := range f.Rows.All() {
			rows[row] += fmt.Sprint(len(names), ",")
		}
	}
	for _, a := range m.Attributes {
		used := make([]bool, len(a.Domain.Values))
		for row := range rows {
			code := a.Codes.At(row)
			used[code], rows[row] = true, rows[row]+fmt.Sprint(";", code)
			if v := a.Domain.Values[code]; v.IsNone() || v != a.Domain.Null && (!m.Features[a.Owner].Rows.Has(row) || v.IsText() != (a.Domain.Type == "text")) {
				t.Fatalf("attribute %q has %q in row %d", a.Name, v, row)
			}
		}
		if slices.Contains(used, false) {
			t.Fatalf("attribute %q has a value that no row has", a.Name)
		}
	}
	if slices.Sort(rows); len(slices.Compact(rows)) != m.Rows {
		t.Fatal("two rows are equal")
	}
}
