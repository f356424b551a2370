//go:build unix

package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// TestInstall installs the last commit as a user would, so changes that are not committed escape it.
func TestInstall(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program twice")
	}
	root, err := filepath.Abs(projectRoot)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(root, ".git")); err != nil {
		t.Skip("this copy is not a git repository")
	}
	t.Parallel()
	home := t.TempDir()
	clone := filepath.Join(home, "clone")
	runIn(t, home, "git", "clone", "--quiet", "--depth", "1", "file://"+root, clone)

	t.Run("go install", func(t *testing.T) {
		runIn(t, clone, "env", "GOBIN="+filepath.Join(home, "bin"), "go", "install", "./cmd/afmsynth")
		runMainJob(t, filepath.Join(home, "bin", "afmsynth"), exampleFolder(t))
	})
	t.Run("archive", func(t *testing.T) {
		archive := runIn(t, clone, ".ci/release", "9.9.9", runtime.GOOS+"/"+runtime.GOARCH)
		lines := strings.Split(strings.TrimSpace(archive), "\n")
		runIn(t, home, "tar", "-xzf", lines[len(lines)-1])
		unpacked := filepath.Join(home, "afmsynth-9.9.9-"+runtime.GOOS+"-"+runtime.GOARCH)
		program := filepath.Join(unpacked, "afmsynth")
		if got := runIn(t, home, program, "--version"); got != "afmsynth 9.9.9\n" {
			t.Errorf("--version gave %q", got)
		}
		runMainJob(t, program, unpacked)
	})
}

func runMainJob(t *testing.T, program, folder string) {
	t.Helper()
	summary := runIn(t, folder, program, "synth", "testdata/wiki.csv", "-f", "featureide,fama-xml,tvl,clafer", "-o", "out")
	if got := strings.Count(summary, "verified: exactly"); got != 4 {
		t.Errorf("%d files were verified:\n%s", got, summary)
	}
	if got := runIn(t, folder, program, "count", "out/wiki.cfr"); got != "8\n" {
		t.Errorf("count gave %q", got)
	}
}
