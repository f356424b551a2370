package export_test

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/afmsynth/afmsynth/export"
)

func wantOnly(t *testing.T, path, text string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	ok(t, err)
	if got := contents(t, path); got != text || len(entries) != 1 {
		t.Errorf("the file holds %q, want %q; its folder has %v", got, text, entries)
	}
}

func TestFailedCheckNeverReplacesAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "folder", "model.tvl")
	ok(t, (&export.File{Data: []byte("good"), Status: export.Verified}).Save(path))
	if err := (&export.File{Data: []byte("bad"), Status: export.Wrong}).Save(path); !errors.Is(err, export.ErrWrongFile) {
		t.Errorf("error %v", err)
	}
	wantOnly(t, path, "good")
	ok(t, (&export.File{Data: []byte("unproved"), Status: export.OutOfTime}).Save(path))
	wantOnly(t, path, "unproved")
}

func skipOnWindows(t *testing.T) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("needs the renaming, links and permissions of Unix")
	}
}

func TestReadersSeeOnlyWholeFiles(t *testing.T) {
	skipOnWindows(t)
	path, size := filepath.Join(t.TempDir(), "model"), 1<<18
	ok(t, export.WriteFile(path, make([]byte, size)))
	var writer sync.WaitGroup
	writer.Go(func() {
		for range 50 {
			if err := export.WriteFile(path, make([]byte, size)); err != nil {
				t.Error(err)
			}
		}
	})
	for range 200 {
		if got := len(contents(t, path)); got != size {
			t.Errorf("read %d bytes of %d", got, size)
			break
		}
	}
	writer.Wait()
}

func TestWriteFileKeepsLinksAndPermissions(t *testing.T) {
	skipOnWindows(t)
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	ok(t, os.WriteFile(target, []byte("old"), 0o600))
	ok(t, os.Symlink(target, link))
	ok(t, export.WriteFile(link, []byte("new")))
	wantOnly(t, target, "new")
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("%v, error %v", info, err)
	}
}

func TestFailedWriteLeavesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model")
	ok(t, export.WriteFile(path, []byte("old")))
	for _, impossible := range []string{filepath.Join(path, "below"), path + strings.Repeat("x", 300), filepath.Dir(path)} {
		if err := export.WriteFile(impossible, []byte("new")); err == nil || strings.Contains(err.Error(), ".tmp") {
			t.Errorf("%s: error %v", impossible, err)
		}
		wantOnly(t, path, "old")
	}
}
