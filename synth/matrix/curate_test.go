package matrix_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func TestCuratingAColumn(t *testing.T) {
	for _, test := range [][]string{
		{"A¦ms sql¦SQL server¦Oracle¦Oracle", "merge: {SQL Server: [MS SQL]}", "A 1111", "A/Oracle 0011", "A/SQL Server 1100"},
		{"A¦ms sql;oracle¦sql server;ms sql¦oracle", "merge: {SQL Server: [ms sql]}", "A 111", "A/oracle 101", "A/SQL Server 110"},
		{"A¦win 7;mac¦win 8¦mac;win 8", `merge: {Windows: ["win*"]}`, "A 111", "A/mac 101", "A/Windows 111"},
		{"A¦a1¦b2¦c3¦?", `merge: {First: [a1], Rest: ["*"]}`, "A 1110", "A/First 1000", "A/Rest 0110"},
		{"A¦a;any¦any¦a;b", "merge: {None: [any]}", "A 101", "A/a 101", "A/b 001"},
		{"A¦Yes¦No¦Via adapter", `merge: {"No": [via adapter]}`, "A 100"},
		{"A¦5¦traces¦7", "merge: {0: [traces]}", "A int: 5¦0¦7"},
		{"A¦a¦a¦b¦c¦other¦?", "rare: 2", "A 111110", "A/a 110000", "A/Other 001110"},
		{"A¦a;b;c¦a¦a;d", "rare: 2", "A 111", "A/a 111", "A/Other 101"},
		{"A¦a¦b¦c¦c", "merge: {a: [b]}, rare: 2", "A 1111", "A/a 1100", "A/c 0011"},
		{"A¦a¦a¦b¦c", "type: text, rare: 2", "A text: a¦a¦Other¦Other"},
		{"A¦499¦500¦999.99¦1000¦?", "bins: [500, 1000]", "A 11110", "A/A: below 500 10000", "A/A: from 500 to below 1000 01100", "A/A: from 1000 00010"},
		{"A¦500 GB¦2 TB¦64 GB¦Cloud", "as: attribute, bins: [1 TB]", "A 1110", "A/A: below 1 TB 1010", "A/A: from 1 TB 0100",
			"A note text: <no note>¦<no note>¦<no note>¦Cloud"},
		{"A¦$400¦$900¦$2,400", "bins: [$500, $1,000]", "A 111", "A/A: below 500 USD 100", "A/A: from 500 to below 1000 USD 010", "A/A: from 1000 USD 001"},
		{"A¦50¦150¦250", "bins: [100,200]", "A 111", "A/A: below 100 100", "A/A: from 100 to below 200 010", "A/A: from 200 001"},
		{"A¦May 2021¦2022-03-01¦2024", "bins: [2022, July 2023]", "A 111", "A/A: before 2022 100", "A/A: from 2022 to before 2023-07 010", "A/A: from 2023-07 001"},
		{"A¦3.9.1¦3.12.0", "bins: [3.10]", "A 11", "A/A: below 3.10 10", "A/A: from 3.10 01"},
	} {
		t.Run(test[1], func(t *testing.T) { checkColumn(t, test[0], test[1], test[2:]...) })
	}
}

func TestCuratingATable(t *testing.T) {
	for yaml, test := range map[string]struct{ columns, want []string }{
		"columns: {A: {same_as: [B]}}": {
			[]string{"A¦Yes¦?¦No¦✓¦", "B¦N/A¦Yes (2.0)¦no¦yes¦?"}, []string{"A 1100", "A note text: <no note>¦2.0¦<no note>¦unknown"}},
		"columns: {Mass (g): {same_as: [Mass (kg)]}}": {
			[]string{"Mass (g)¦500¦¦1500", "Mass (kg)¦¦2¦1.5"}, []string{"Mass (g) int g: 500¦2000¦1500"}},
		"columns: {A: {split: [Size, Dots]}, Dots: {bins: [500k]}}": {
			[]string{`A¦3.0", 920k pixels¦2.5", 230k pixels¦?¦2"`},
			[]string{"Dots 1100", "Dots/Dots: below 500000 px 0100", "Dots/Dots: from 500000 px 1000", "Size decimal in: 3¦2.5¦<N/A>¦2"}},
		"columns: {Box (mm): {split: [W, H]}}": {
			[]string{"Box (mm)¦30 x 20¦1×2 cm"}, []string{"W int mm: 30¦10", "H int mm: 20¦20"}},
		`columns: {A: {split: [OS, Bits], separators: [" - "]}}`: {
			[]string{"A¦Linux - 32¦Linux - 64"}, []string{"OS 11", "OS/Linux 11", "Bits int: 32¦64"}},
		`columns: {"*": {as: ignore}, "usb*": {as: attribute}, USB 3: {as: feature}}`: {
			[]string{"USB 2¦0¦1", "USB 3¦1¦0", "Colour¦red¦blue"}, []string{"USB 3 10", "USB 2 int: 0¦1"}},
		`headings: {Links: [Wireless, "USB*"], Wireless: [Wi-Fi, USB dongle]}`: {
			[]string{"Wi-Fi¦x¦", "USB¦2¦3", "USB dongle¦¦x", "Fan¦x¦x"},
			[]string{"Links 11", "Links/Wireless 11", "Links/Wireless/Wi-Fi 10", "Links/Wireless/USB dongle 01", "Fan 11", "Links/USB int: 2¦3"}},
		`{names: {a: Licence, saas: SaaS, "b: own": Own, c: Cost}, columns: {Cost: {type: decimal}, Licence: {as: choice}}}`: {
			[]string{"a¦saas¦own¦own", "b¦own¦own¦?", "c¦1¦2¦2 (net)"},
			[]string{"Licence 111", "Licence/Licence: own 011", "Licence/SaaS 100", "b 110", "b/Own 110", "Cost decimal: 1¦2¦2", "Cost note text: <no note>¦<no note>¦net"}},
	} {
		t.Run(yaml, func(t *testing.T) {
			m := build(t, typed(test.columns...), yaml)
			checkVariables(t, m, test.want...)
			if warned(m, "idle-key") {
				t.Error(m.Warnings)
			}
		})
	}
}

var curable = []string{"Name¦Ash¦Box¦Elm", "A¦Yes¦No¦?", "B¦No¦No¦Yes", "Tags¦a;b¦a¦b;c", "Kind¦a¦a¦d", "Price¦5¦7¦9"}

func TestBadCurationIsRefused(t *testing.T) {
	for yaml, want := range map[string]string{
		"columns: {A: {same_as: [B]}}":               `k.yaml:1:15: "A" and "B" disagree: Ash (t.csv:2) has "Yes" and "No"`,
		"columns: {A: {same_as: [C]}}":               `has no column "C"`,
		"columns: {A: {same_as: [A]}}":               "cannot be made part of",
		"columns: {Kind: {bins: [1]}}":               "no cell holds a number",
		"columns: {Price: {bins: [7, 5]}}":           `"5" is not above "7"`,
		"columns: {Price: {bins: [cheap]}}":          `"cheap" is not a number`,
		"columns: {Kind: {merge: {x: [a], y: [A]}}}": `both "x" and "y"`,
		"columns: {Kind: {split: [X, Y]}}":           "no cell has parts",
		"columns: {Tags: {split: [X, Price]}}":       `cannot be named "Price"`,
		"columns: {Tags: {split: [X]}}":              "two or more",
		`columns: {"Z*": {as: ignore}}`:              `has no column "Z*"`,
		"names: {A: B}":                              `k.yaml:1:9: two features or attributes would be named "B"`,
		"names: {a: X}":                              `"Tags: a", "Kind: a"`,
		"headings: {H: [Prize]}":                     `Did you mean "Price"`,
		"headings: {H: [A], I: [A]}":                 "below two headings",
		"headings: {H: [I], I: [H]}":                 "below itself",
		"headings: {H: [A, I], I: [H]}":              "below itself",
	} {
		_, err := try(t, typed(curable...), yaml)
		if fault, placed := errors.AsType[*problem.Error](err); !placed || fault.Place.Line != 1 || fault.Remedy == "" || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", yaml, err, want)
		}
	}
}

func TestKeysWithNoEffectAreTold(t *testing.T) {
	for entry, want := range map[string]string{
		"Tags: {unknown_cells: [c]}":       `no effect on "c" within a list; to leave that item out, write merge: {None: [c]}`,
		"Kind: {absent: [z]}":              `no cell is "z"`,
		"Kind: {merge: {a: [d, z]}}":       `no product has: "z"`,
		"Kind: {rare: 1}":                  "rare has no effect",
		`Kind: {separators: ["+"]}`:        "part no cell",
		"Price: {rare: 2}":                 "no use for: rare",
		"Price: {date_order: day-first}":   "no use for: date_order",
		"A: {as: feature, bins: [1]}":      "no use for: bins",
		"A: {as: ignore, partial: absent}": "no use for: partial",
		"B note: {bounds: all}":            "no such note",
		"A note: {unit: g}":                "no use for: unit",
		`"P*": {rare: 2}`:                  `"P*": rare has no effect`,
		`"*": {rare: 2}`:                   "",
		"A: {present: [Yes, Oui]}":         "",
	} {
		m := build(t, typed(curable...), "columns: {"+entry+"}")
		at := slices.IndexFunc(m.Diagnostics, func(d problem.Diagnostic) bool { return d.ID == "idle-key" })
		if want == "" && at >= 0 || want != "" && (at < 0 || m.Diagnostics[at].Line != 1 || !strings.Contains(m.Diagnostics[at].Message, want)) {
			t.Errorf("%s: the warnings are %q, want %q", entry, m.Warnings, want)
		}
	}
}

func TestSummaryOfCuration(t *testing.T) {
	m := build(t, typed(append(curable, "None¦No¦No¦?", "Void¦¦¦", "Also A¦¦no¦")...),
		"columns: {A: {same_as: [Also A]}, B: {as: ignore}, Tags: {merge: {b: [a]}, rare: 2}, Price: {bins: [6]}}")
	want := `[A: joined with "Also A" Tags: merged "a" into "b" Tags: merged "c" into "Other" Price: put into the bins "below 6", "from 6"]` +
		`[{B ignored} {None dead} {Void empty}]`
	if got := fmt.Sprint(m.Curations()) + fmt.Sprint(m.LeftOut()); got != want {
		t.Errorf("got %s", got)
	}
}

func suggestive() []string {
	prices := "Price"
	for i := range 15 {
		prices += fmt.Sprint("¦", 210+97*i)
	}
	return []string{
		"Touch Screen" + strings.Repeat("¦Yes¦No¦?", 5), "Touchscreen" + strings.Repeat("¦?¦?¦Yes", 5), prices,
		"C" + strings.Repeat("¦Yes¦No¦No", 5), "C++" + strings.Repeat("¦Yes¦No¦No", 5),
		"Store" + strings.Repeat("¦ms sql server¦ms sql¦ms sql server¦Postgres¦Postgres", 2) + "¦Postgres¦Postgers¦Windows 8¦Windows 8 Pro¦Windows 8",
		"Tags¦a;b¦a;c¦a;d¦a;e¦a;f" + strings.Repeat("¦a;z", 10),
	}
}

func TestSuggestionsCanBeTaken(t *testing.T) {
	m := build(t, typed(suggestive()...), "")
	var got []string
	for _, s := range m.Suggestions() {
		got = append(got, s.Column+": "+s.Keys.String())
	}
	want := []string{
		"Touch Screen: {same_as: [Touchscreen]}", "Price: {bins: [700, 1000]}",
		"Store: {merge: {Postgres: [Postgers], ms sql server: [ms sql]}}", "Tags: {rare: 2}",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if twins := m.Twins(); len(twins) != 1 || twins[0].Column != 0 || twins[0].Other != 1 {
		t.Errorf("the twins are %v", twins)
	}
	checkSuggestionsApply(t, m)
}

// checkSuggestionsApply takes the # off each suggestion in the short form.
func checkSuggestionsApply(t *testing.T, m *matrix.Matrix) {
	t.Helper()
	var file []string
	for line := range strings.Lines(string(m.ExplainBriefly())) {
		if rest, proposed := strings.CutPrefix(line, "  #"); proposed && rest[0] != ' ' {
			line = "  " + rest
		}
		file = append(file, line)
	}
	curated := build(t, m.Table, strings.Join(file, ""))
	for _, s := range m.Suggestions() {
		took := func(c matrix.Curation) bool { return c.Column == s.Column }
		if s.Keys.Keys() != nil && s.Keys.As != knowledge.Ignore && !slices.ContainsFunc(curated.Curations(), took) {
			t.Errorf("%+v changed nothing", s)
		}
	}
}

func TestMistakesInCurationGetTheirRemedy(t *testing.T) {
	source := typed("OS¦Ubuntu¦Fedora¦Ubuntu", "Weight (kg)¦4¦5¦6", "Price¦7¦8¦9")
	for yaml, want := range map[string]string{
		"columns: {Price: {bins: 3}}":                        "not how many",
		"columns: {Price: {bins: {low: 8}}}":                 "where the bins part",
		"columns: {Weight: {bins: [5]}}":                     `Did you mean "Weight (kg)"`,
		"columns:\n  Price:\n  bins: [8]":                    "Indent it",
		"columns: {OS: {rare: 9}}":                           "leaves only Other",
		"columns: {OS: {merge: [Ubuntu, Fedora]}}":           "the new value",
		"columns: {OS: {merge: {Linux: [Ubunto]}}}":          `did you mean "Ubuntu"`,
		"columns:\n OS:\n  merge:\n   Linux: Ubuntu, Fedora": "square brackets",
		"columns: {OS: {name: System}}":                      "under names",
		"merge: {Linux: [Ubuntu]}":                           "belongs to a column",
		"sheet: 2":                                           "under table",
		"strike: [Ubuntu => OS]":                             "strike: {rules:",
		"rules:\n  - \"Ubuntu\" => OS":                       "single quotes",
	} {
		var m *matrix.Matrix
		k, err := knowledge.Parse("k.yaml", []byte(yaml))
		if err == nil {
			m, err = matrix.Build(t.Context(), source, k)
		}
		said := fmt.Sprint(err)
		if fault, refused := errors.AsType[*problem.Error](err); refused {
			said += fault.Remedy
		} else if err == nil {
			said = fmt.Sprint(m.Warnings)
		}
		if !strings.Contains(said, want) {
			t.Errorf("%s\ngives %s\nwant %q", yaml, said, want)
		}
	}
}

func TestNamesThatDifferAreNoSpellings(t *testing.T) {
	for column, want := range map[string]int{
		"CPU¦Intel Core i5¦Intel Core i5¦Intel Evo Core i5": 0,
		"CPU¦AMD 3015e¦AMD 3015e¦AMD 3015e¦AMD 3015Ce":      0,
		"OS¦Windows¦Windows¦Windows Server":                 0,
		"Maker¦Acer¦Acer¦Acer Inc":                          1,
		"Touchpad¦Large¦Large¦Large touchpad":               1,
	} {
		if got := build(t, typed(column), "").Suggestions(); len(got) != want {
			t.Errorf("%s: %v", column, got)
		}
	}
}
