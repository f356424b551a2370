package knowledge_test

import (
	"errors"
	"os"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

var awkward = []string{
	"yes", "No", "null", "~", "1.0", "010", "1e3", "", " lead", "trail ", "a: b", "a #b", "- x", "[a]", "{a}", "a, b", "*", "&a", "!a", "%", "@",
	"two\nlines", "cr\rlf", "tab\t", `"`, "'", `\`, "<<", "---", "all", "é", "日本", "\u2028", "\u0085", "\ufeff", "\x00", "😀", strings.Repeat("long", 300),
}

func parse(t *testing.T, text string) *knowledge.Knowledge {
	t.Helper()
	k, err := knowledge.Parse("k.yaml", []byte(text))
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return k
}

func difference(want, got *knowledge.Knowledge) string {
	return cmp.Diff(want.Clone(), got.Clone(), cmpopts.IgnoreUnexported(knowledge.Knowledge{}))
}

// everywhere uses every key, and puts a text wherever one can stand.
func everywhere(text string) *knowledge.Knowledge {
	return &knowledge.Knowledge{
		Root: text, Unknown: knowledge.UnknownIsNo, Gather: new(false),
		Table: table.Options{Sheet: text, HeaderRows: 2, Join: true, JoinWith: []int{1, 3}},
		Columns: map[string]knowledge.Column{
			text: {
				As: knowledge.Attribute, Present: []string{text}, Absent: []string{}, Partial: knowledge.Absent, Separators: []string{text, ";"},
				Type: knowledge.Date, Unit: &text, DecimalMark: knowledge.DecimalComma, DateOrder: knowledge.DayFirst, Kilobyte: knowledge.BinaryKilobyte,
				NullValue: &text, Order: [][]string{{text, "b"}, {"c"}}, UnknownCells: []string{text}, Unknown: knowledge.DropUnknown,
				Notes: knowledge.DropNotes, Spelling: knowledge.ExactSpelling, Place: text, Bounds: &knowledge.Bounds{Values: []string{text}},
			},
			text + " short":   {NullValue: &text, Bounds: &knowledge.Bounds{All: true}},
			text + " curated": {Merge: map[string][]string{text: {text, "b"}}, Rare: 2, Bins: []string{"5", text}, SameAs: []string{text}, Split: []string{text, "b"}},
			text + " empty":   {},
		},
		Parents:  map[string]string{text: text + "!"},
		Groups:   [][]string{{text, "b"}},
		Headings: map[string][]string{text + "!": {text}}, Names: map[string]string{text: text + "!"}, Descriptions: map[string]string{text: text + "!"},
		Diagram: knowledge.LeanDiagram, Rules: []string{text}, Strike: knowledge.Strike{Rules: []string{text}, Groups: [][]string{{text, "c"}}},
	}
}

func checkSurvives(t *testing.T, text string) {
	t.Helper()
	want := everywhere(text)
	comments := knowledge.Comments{Top: []string{text}, Columns: []knowledge.ColumnComment{{Name: text, Paragraphs: []string{text + "\nroot: x"}}}}
	for _, name := range []string{text + " short", text + " proposed"} {
		comments.Columns = append(comments.Columns, knowledge.ColumnComment{Name: name, Paragraphs: []string{"why"}, Proposal: want.Columns[text+" curated"]})
	}
	if diff := difference(want, parse(t, string(want.MarshalCommented(comments)))); diff != "" {
		t.Errorf("%q changed:\n%s", text, diff)
	}
}

func TestAwkwardTextsSurvive(t *testing.T) {
	for _, text := range awkward {
		checkSurvives(t, text)
	}
}

func TestTextsAreTakenAsTyped(t *testing.T) {
	got := parse(t, "root: 1.0\nunknown: no\ncolumns:\n  null: &a {present: Yes, absent: [no, 010, ~], null_value: null, order: [S, M]}\n  true: *a\n")
	column := knowledge.Column{Present: []string{"Yes"}, Absent: []string{"no", "010", "~"}, NullValue: new("null"), Order: [][]string{{"S", "M"}}}
	want := &knowledge.Knowledge{Root: "1.0", Unknown: knowledge.UnknownIsNo, Columns: map[string]knowledge.Column{"null": column, "true": column}}
	if diff := difference(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEveryKeyIsOptional(t *testing.T) {
	var none *knowledge.Knowledge
	for _, text := range []string{"", "# nothing\n", "---\n", "columns:\nparents:\ngroups:\ntable:\n", string(none.Marshal())} {
		if diff := difference(none, parse(t, text)); diff != "" {
			t.Errorf("%q: %s", text, diff)
		}
	}
}

func TestFaultsHavePlaceAndRemedy(t *testing.T) {
	for text, want := range map[string][2]string{
		"colums: {}":                             {`k.yaml:1:1: unknown key "colums"`, `Did you mean "columns"`},
		"columns:\n  A: {as: set, bonds: all}":   {`k.yaml:2:16: unknown key "bonds"`, `Did you mean "bounds"`},
		"table:\n  seperator: tab":               {`k.yaml:2:3: unknown key`, `Did you mean "separator"`},
		"table: {header_rows: two}":              {"k.yaml:1:22: header_rows", "whole number"},
		"gather: perhaps":                        {"k.yaml:1:9: gather", "true or false"},
		"columns:\n  A: {as: flag}":              {`k.yaml:2:11: as cannot be "flag"`, "feature, choice"},
		"columns:\n  A: feature":                 {"k.yaml:2:6:", "{as: feature}"},
		"columns:\n  A: {}\n  A: {}":             {"k.yaml:3:3:", "line 2"},
		"future: 1\nversion: 2":                  {"k.yaml:2:10:", "newer afmsynth"},
		"version: one":                           {"k.yaml:1:10:", "version: 1"},
		"root: [a]":                              {"k.yaml:1:7:", "one text"},
		"root: !Wiki engine":                     {"k.yaml:1:7:", "quotes"},
		"parents:\n  A:":                         {"k.yaml:2:3:", "no parent"},
		"groups: [A, B]":                         {"k.yaml:1:10:", "two or more"},
		"- a":                                    {"k.yaml:1:1:", "keys and values"},
		"root: a\n---\nroot: b":                  {"k.yaml:2:1:", "second"},
		"root: a\ncolumns:\n\tA: {as: feature}":  {"k.yaml:3: this is not YAML", "spaces"},
		"columns:\n  A: {order: &o [[a], [*o]]}": {"k.yaml:2:", "one text"},
	} {
		_, err := knowledge.Parse("k.yaml", []byte(text))
		if err == nil || !strings.HasPrefix(err.Error(), want[0]) || !strings.Contains(err.Error(), want[1]) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestSyntaxErrorsHaveTheirLine(t *testing.T) {
	const above, below = "# about\nversion: 1\n\ncolumns:\n  A: {as: set}\n  B:\n    as: choice\n", "\n\n  # more\n  D: {as: set}\nparents:\n  A: B\n"
	for line, remedy := range map[string]string{
		"  C: {as: set":              "bracket",
		"  C: {as: set, absent: [a}": "bracket",
		`  C: {place: "a}`:           "quote",
		"   C: {as: set}":            "Indent",
		" C: {as: set}":              "Indent",
		"  C: a: b":                  "quotes",
		"  C":                        "",
		"  - C":                      "",
		"  *Port: {as: set}":         "starts with *",
		"  * Port: {as: set}":        "starts with *",
		"  C: {place: @a}":           "quotes",
		"  C: \x01":                  "",
	} {
		_, err := knowledge.Parse("k.yaml", []byte(above+line+below))
		if err == nil || !strings.HasPrefix(err.Error(), "k.yaml:8: this is not YAML") || !strings.Contains(err.Error(), remedy) {
			t.Errorf("%q gave %v", line, err)
		}
	}
}

func TestWildcards(t *testing.T) {
	for pattern, want := range map[string]bool{
		"*": true, "number of*": true, "*Ports": true, "N*USB*s": true, "Number Of USB Ports*": true,
		"Number": false, "*USB": false, "Of*": false, "*Ports*s": false, "N?mber*": false,
	} {
		if knowledge.Matches(pattern, "Number Of USB Ports") != want {
			t.Errorf("%q: want %t", pattern, want)
		}
	}
}

func TestPlacesSurviveClone(t *testing.T) {
	k := parse(t, "root: R\ncolumns:\n  A:\n    place: R\nparents:\n  B: R\ngroups:\n  - [B, C]\n").Clone()
	var got []string
	for _, place := range []problem.Place{k.RootPlace(), k.ColumnPlace("A", "place"), k.ColumnPlace("A", "type"), k.ParentPlace("B"), k.GroupPlace(0), k.ParentPlace("Z")} {
		got = append(got, place.String())
	}
	if diff := cmp.Diff([]string{"k.yaml:1:1", "k.yaml:4:5", "k.yaml:3:3", "k.yaml:6:3", "k.yaml:8:5", "k.yaml"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestCloneSharesNothing(t *testing.T) {
	k := everywhere("a")
	clone := k.Clone()
	column := clone.Columns["a"]
	column.Present[0], column.Order[0][0], column.Bounds.Values[0], *column.NullValue = "z", "z", "z", "z"
	clone.Parents["a"], clone.Groups[0][0], clone.Table.JoinWith[0], *clone.Gather = "z", "z", 9, true
	if diff := difference(everywhere("a"), k); diff != "" {
		t.Error(diff)
	}
}

func FuzzParse(f *testing.F) {
	wiki, err := os.ReadFile("../../testdata/wiki.yaml")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(string(wiki))
	f.Add(string(everywhere("a: b").Marshal()))
	f.Fuzz(func(t *testing.T, text string) {
		if utf8.ValidString(text) {
			checkSurvives(t, text)
		}
		k, err := knowledge.Parse("k.yaml", []byte(text))
		if _, placed := errors.AsType[*problem.Error](err); placed {
			return
		} else if err != nil {
			t.Fatalf("not a problem: %v", err)
		}
		if once, twice := string(k.Marshal()), string(parse(t, string(k.Marshal())).Marshal()); once != twice {
			t.Errorf("wrote\n%s\nand then\n%s", once, twice)
		}
	})
}
