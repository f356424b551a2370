package json_test

import (
	"bytes"
	_ "embed"
	stdjson "encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/json"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// version1 uses every key of the first version. Users keep such files, so it is never edited.
//
//go:embed testdata/version1.json
var version1 string

func read(t testing.TB, text string) (*afm.Model, error) {
	reading, err := json.Format.Read(t.Context(), format.Source{File: "m.json", Data: []byte(text)})
	return reading.Model, err
}

func mustRead(t testing.TB, text string) *afm.Model {
	t.Helper()
	m, err := read(t, text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m
}

func printed(t testing.TB, m *afm.Model) string {
	t.Helper()
	var out bytes.Buffer
	if err := json.Format.Print(t.Context(), &out, format.Document{Model: m}); err != nil || !stdjson.Valid(out.Bytes()) {
		t.Fatalf("error %v, printing\n%s", err, &out)
	}
	return out.String()
}

func TestVersion1OpensWhole(t *testing.T) {
	m := mustRead(t, version1)
	if difference := cmp.Diff(version1, printed(t, m)); difference != "" {
		t.Errorf("printed again (-want +got):\n%s", difference)
	}
	if got := len(afmtest.Configurations(m)); got != 238 {
		t.Errorf("%d configurations, want 238", got)
	}
	if first, last := m.Constraints[0].Line, m.Constraints[4].Line; first != 31 || last != 42 {
		t.Errorf("the constraints are on lines %d to %d, want 31 to 42", first, last)
	}
}

func TestRandomModelsComeBack(t *testing.T) {
	for seed := range afmtest.Seeds(200) {
		m := afmtest.RandomModel(rand.New(rand.NewPCG(seed, 0)), afmtest.Shape{Features: 8, Attributes: 2, Constraints: 4, Arithmetic: true})
		text := printed(t, m)
		if difference := cmp.Diff(afmtest.Products(m), afmtest.Products(mustRead(t, "\ufeff"+text))); difference != "" {
			t.Fatalf("seed %d (-want +got):\n%s\n%s", seed, difference, text)
		}
	}
}

func TestFaults(t *testing.T) {
	for _, test := range []struct{ old, replacement, want string }{
		{`"version": 1`, `"version": 2, "novelty": 1`, "m.json:2:3: the model has version 2"},
		{`"root": "Café machine",`, ``, `no "root"`},
		{`"hidden"`, `"hiden"`, `m.json:12:68: unknown key "hiden"`},
		{`"hidden": true`, `"hidden": "yes"`, `cannot be a JSON string`},
		{`"support": [3, 0],`, `"constraints": [],`, `m.json:34:3: the key "constraints" stands twice`},
		{`"support": [3, 0]`, `"support": [3]`, `"support" has 1 entries, and should have 2`},
		{`"support": [3, 0],`, `"support": [3, 0]`, "m.json:35:3: invalid character"},
		{"  ]\n}", "", "ends in the middle"},
		{"  ]\n}", "]} {}", "more text follows"},
		{`"name": "Wand"`, `"name": "Jug"`, `two features are named "Jug"`},
		{`"parent": "Boiler"`, `"parent": "Boilr"`, "m.json:7:34: there is no feature \"Boilr\"\n  Did you mean \"Boiler\"?"},
		{`"parent": "Café machine"`, `"parent": "Dual"`, "its own ancestor"},
		{`["Single", "Dual"]`, `["Single", "Jug"]`, "not its child"},
		{`"kind": "mutex"`, `"kind": "nand"`, `no kind of group "nand"`},
		{`, "max": 2`, ``, `lacks "min" or "max"`},
		{`"kind": "cardinality"`, `"kind": "or"`, "has other bounds"},
		{`"type": "bool"`, `"type": "flag"`, `unknown type "flag"`},
		{`[0.75, 2]`, `[0.75, 0.750]`, "repeated value"},
		{`[0.75, 2]`, `[0.75, true]`, "neither a number nor a string"},
		{`[4, 4]`, `[4]`, "two ends"},
		{`[4, 4]`, `[2, 4]`, "overlap"},
		{`["fine", "coarse"]]`, `["fine", "fine"]]`, "below itself"},
		{`Dual => Tank`, `Dual => Tnk`, "m.json:31:5: "},
		{`[1, 3]`, `[1, 4]`, "a literal that is not listed"},
		{`"!Grinder"`, `"Wand | Jug"`, "neither a feature"},
		{`{"literals"`, `{"formula": "Jug", "literals"`, "not one of its two forms"},
	} {
		_, err := read(t, strings.Replace(version1, test.old, test.replacement, 1))
		if fault := new(problem.Error); !errors.As(err, &fault) || fault.Remedy == "" || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: error %v, want %s and a remedy", test.replacement, err, test.want)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	m := afm.New("F")
	for depth := range format.MaxNesting {
		m.AddFeature(afm.Feature{Name: fmt.Sprint("F", depth), Parent: afm.FeatureID(depth)})
	}
	mustRead(t, printed(t, m))
	m.AddFeature(afm.Feature{Name: "Last", Parent: format.MaxNesting})
	if _, err := read(t, printed(t, m)); err == nil || !strings.Contains(err.Error(), `"Last" is nested more than 10000`) {
		t.Errorf("error %v", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(version1)
	f.Add(`{"root": "R", "features": [{"name": "A", "parent": "R"}], "constraints": ["A => !R"]}`)
	f.Fuzz(func(t *testing.T, text string) {
		m, err := read(t, text)
		if err != nil {
			if fault := new(problem.Error); !errors.As(err, &fault) {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		if err := m.Validate(); err != nil {
			t.Fatal(err)
		}
		// Reading may regroup a formula once.
		second := printed(t, mustRead(t, printed(t, m)))
		if difference := cmp.Diff(second, printed(t, mustRead(t, second))); difference != "" {
			t.Fatal(difference)
		}
	})
}
