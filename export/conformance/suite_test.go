package conformance

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/reason"
)

func TestBruteForceOnOutlinesOfKnownCount(t *testing.T) {
	for _, c := range []struct {
		outline string
		rules   []string
		want    int
	}{
		{"R", nil, 1},
		{"R(A B? C?(D?))", nil, 6},
		{"R(P?(2..3(A B C D)))", nil, 11},
		{"R(A?(x{0 1 2}/0) y{1..3 7}/0)", nil, 16},
		{`R("a b"? x{"u" "v"} y{0.5 1})`, []string{`"a b" => x = "u"`, "y < 1"}, 3},
	} {
		model, err := meaning(c.outline, c.rules)
		if err != nil {
			t.Fatal(err)
		}
		if got := bruteForce(model); got != c.want {
			t.Errorf("%s has %d configurations, want %d", c.outline, got, c.want)
		}
	}
}

func TestAfmsynthCountsWhatTheManifestSays(t *testing.T) {
	folder := t.TempDir()
	var suites []*Suite
	for _, f := range formats.Builtin() {
		suite, err := NewSuite(t.Context(), f)
		if _, holdsModels := f.(format.Reader); holdsModels != (err == nil) {
			t.Fatalf("%s: %v", f.Info().Name, err)
		} else if holdsModels {
			suites = append(suites, suite)
		}
	}
	if err := Write(folder, suites...); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(folder, ManifestName))
	var listed manifest
	if err != nil || json.Unmarshal(data, &listed) != nil {
		t.Fatalf("no manifest: %v", err)
	}
	perFormat, seen := map[string]int{}, map[string]bool{}
	for _, entry := range listed.Cases {
		if perFormat[entry.Format]++; seen[entry.File] || entry.Tests == "" {
			t.Errorf("%s is repeated, or does not say what it tests", entry.File)
		}
		seen[entry.File] = true
		in, err := formats.Builtin().LoadFile(t.Context(), filepath.Join(folder, entry.File), export.LoadOptions{})
		if err != nil {
			t.Error(err)
			continue
		}
		total, err := reason.Count(t.Context(), in.Stated)
		if err != nil || total.Int64() != int64(entry.Configurations) || in.Format.Info().Name != entry.Format {
			t.Errorf("%s, read as %s, has %v configurations, want %d: %v", entry.File, in.Format.Info().Name, total, entry.Configurations, err)
		}
	}
	for _, entry := range listed.Invalid {
		if _, err := formats.Builtin().LoadFile(t.Context(), filepath.Join(folder, entry.File), export.LoadOptions{}); !errors.As(err, new(*problem.Error)) {
			t.Errorf("%s is not refused for a fault in it: %v", entry.File, err)
		}
	}
	if len(listed.Invalid) < 50 {
		t.Errorf("only %d files are invalid", len(listed.Invalid))
	}
	keepsReleasedManifest(t, listed)
	for _, suite := range suites {
		if perFormat[suite.Format] < 60 {
			t.Errorf("%s has only %d cases", suite.Format, perFormat[suite.Format])
		}
	}
}

func keepsReleasedManifest(t *testing.T, listed manifest) {
	t.Helper()
	data, err := os.ReadFile("testdata/manifest-1.json")
	var released manifest
	if err != nil || json.Unmarshal(data, &released) != nil || released.Version != listed.Version || len(released.Cases) == 0 {
		t.Fatalf("the released manifest does not open as version %d: %v", listed.Version, err)
	}
	for _, entry := range released.Cases {
		if !slices.ContainsFunc(listed.Cases, func(other manifestEntry) bool { return reflect.DeepEqual(entry, other) }) {
			t.Errorf("the manifest no longer has %+v", entry)
		}
	}
}

func TestEveryCaseFileBelongsToAFormat(t *testing.T) {
	files, _ := caseFiles.ReadDir("cases")
	for _, file := range files {
		name := strings.TrimSuffix(strings.TrimSuffix(file.Name(), ".yaml"), invalidSuffix)
		if _, err := formats.Builtin().Named(name); err != nil && name != common {
			t.Errorf("no suite has the cases of %s", file.Name())
		}
	}
}
