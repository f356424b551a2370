package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
)

const emptyPage = "prose\n<!-- afmbench: machine -->\n<!-- afmbench: end -->\n<!-- afmbench: tables -->\n<!-- afmbench: end -->\nmore prose\n"

func writeFile(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestASectionIsMeasuredAndWritten(t *testing.T) {
	folder := t.TempDir()
	path := writeFile(t, filepath.Join(folder, "page.md"), emptyPage)
	writeFile(t, filepath.Join(folder, "tables", "SOURCES.tsv"), "file\tseparator\tproducts\tcolumns\ngood.csv\tcomma\t3\t2\nlost.csv\tnone\t1\t1\n")
	writeFile(t, filepath.Join(folder, "tables", "good.csv"), "A,B\nyes,no\nno,yes\nyes,yes\n")
	var stdout, stderr strings.Builder
	code := run(t.Context(), []string{"tables", "--write", "--page", path, "--corpus", folder, "--runs", "1"}, &stdout, &stderr)
	written, err := os.ReadFile(path)
	if code != 1 || err != nil || !strings.Contains(stderr.String(), "lost.csv") {
		t.Fatalf("got exit %d, %v and\n%s", code, err, &stderr)
	}
	block, _ := page.Block(string(written), "tables")
	if !strings.Contains(block, "1 of 2 tables") || !strings.Contains(stdout.String(), block) ||
		!strings.Contains(stdout.String(), "| good.csv | 3 × 2 |") || !strings.Contains(stdout.String(), "| lost.csv | 1 × 1 |  | failed") {
		t.Errorf("the page became\n%s", written)
	}
}

func TestRefusals(t *testing.T) {
	t.Setenv("AFMSYNTH_CORPUS", "")
	other := writeFile(t, filepath.Join(t.TempDir(), "page.md"), strings.Replace(emptyPage, "machine -->\n", "machine -->\nan abacus\n", 1))
	for want, args := range map[string][]string{
		"--peer":            {"counting"},
		"no section":        {"speed"},
		"AFMSYNTH_CORPUS":   {"tables"},
		"afmbench: targets": {"targets", "--write", "--page", other},
		"another machine":   {"tables", "--write", "--page", other, "--corpus", "."},
	} {
		var output strings.Builder
		if code := run(t.Context(), args, &output, &output); code != 2 || !strings.Contains(output.String(), want) {
			t.Errorf("%v gave exit %d and %s", args, code, &output)
		}
	}
}

func TestThePageHasABlockForEachSection(t *testing.T) {
	o := options{page: "../../docs/performance.md", chosen: sections}
	if err := o.checkPage(""); err != nil {
		t.Error(err)
	}
}
