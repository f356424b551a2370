//go:build unix

package save

import (
	"context"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestOneFailureLeavesAllAsTheyWere(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, c := range map[string]struct {
		ctx  context.Context
		last string
	}{
		"while staging":  {t.Context(), "old/below"},
		"while renaming": {t.Context(), "new"},
		"interrupted":    {cancelled, "last"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			must(t, os.WriteFile("old", []byte("earlier"), 0o666))
			files := []File{{"old", []byte("x")}, {"fresh", nil}, {c.last, nil}, {"new/deep/file", nil}}
			if All(c.ctx, files...) == nil {
				t.Fatal("no error")
			}
			entries, _ := os.ReadDir(".")
			if kept, _ := os.ReadFile("old"); string(kept) != "earlier" || len(entries) != 1 {
				t.Errorf("the file holds %q, and the folder %v", kept, entries)
			}
		})
	}
}

func TestCheck(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("input", nil, 0o666))
	must(t, os.WriteFile("locked", nil, 0o444))
	must(t, os.Symlink("input", "to-input"))
	must(t, os.Symlink("future", "to-future"))
	must(t, os.Symlink(".", "here"))
	must(t, os.Symlink("loop/x", "loop"))
	input, err := os.Stat("input")
	must(t, err)
	for outputs, want := range map[string]string{
		"a b loop/y /dev/null /dev/null": "",
		"to-input":                       "overwrite an input",
		"locked":                         "read-only",
		"here":                           "a folder stands",
		"new/a ./here/new/a":             "two outputs",
		"future to-future":               "two outputs",
	} {
		err := Check(strings.Fields(outputs), []fs.FileInfo{input})
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want %q", outputs, err, want)
		}
	}
}
