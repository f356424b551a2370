package main

import (
	"slices"
	"strings"
	"testing"
)

const modulePath = "github.com/afmsynth/afmsynth/"

// boundary keeps some packages from others. A path that ends in "/" stands for a package and all below it.
type boundary struct {
	why          string
	from, except []string
	barred       []string
	// direct lets the barred packages be reached through others.
	direct bool
}

var (
	checker     = []string{"synth/reason/", "synth/check/", "synth/match/"}
	synthesiser = []string{"synth", "synth/internal/"}
)

// boundaries are those of docs/architecture.md.
var boundaries = []boundary{
	{why: "the checker shares no search or encoding with the synthesiser", from: checker, barred: synthesiser},
	{why: "the synthesiser shares no search or encoding with the checker", from: synthesiser, barred: []string{"synth/reason/"}},
	{why: "only the front door knows the formats", from: []string{"export/"}, except: []string{"export/api/"}, barred: []string{"formats/"}},
	{why: "the model and its inputs know nothing of files", from: []string{"synth/", "parse/"}, barred: []string{"export/", "formats/"}},
	{why: "printers only print", from: []string{"formats/"}, except: []string{"formats", "formats/internal/cases", "formats/internal/diagram/diagramtest"}, barred: slices.Concat(synthesiser, []string{"export", "export/api/"})},
	{why: "the model depends on no algorithm", from: []string{"synth/afm", "synth/value"}, barred: slices.Concat(synthesiser, checker, []string{"synth/matrix/"})},
	{
		why: "the command has only flags and printing", from: []string{"cmd/afmsynth/"}, direct: true,
		barred: slices.Concat(checker, []string{"synth/matrix/", "formats/"}),
	},
}

func among(paths []string, pkg string) bool {
	return slices.ContainsFunc(paths, func(path string) bool {
		return path == pkg || strings.HasSuffix(path, "/") && strings.HasPrefix(pkg+"/", path)
	})
}

func TestImportBoundaries(t *testing.T) {
	listing := runIn(t, projectRoot, "go", "list", "-f", `{{.ImportPath}};{{join .Imports " "}};{{join .Deps " "}}`, "./...")
	bound := make([]bool, len(boundaries))
	for line := range strings.Lines(strings.TrimSpace(listing)) {
		fields := strings.Split(strings.TrimSpace(line), ";")
		pkg, ours := strings.CutPrefix(fields[0], modulePath)
		if !ours {
			continue
		}
		if !among([]string{"cmd/", "synth/", "export/", "parse/", "formats/"}, pkg) {
			t.Errorf("%s is outside the five folders of Go code", pkg)
		}
		for i, b := range boundaries {
			if !among(b.from, pkg) || among(b.except, pkg) {
				continue
			}
			reached := fields[2]
			if bound[i] = true; b.direct {
				reached = fields[1]
			}
			for _, path := range strings.Fields(reached) {
				if other, ours := strings.CutPrefix(path, modulePath); ours && among(b.barred, other) {
					t.Errorf("%s depends on %s, but %s", pkg, other, b.why)
				}
			}
		}
	}
	if at := slices.Index(bound, false); at >= 0 {
		t.Errorf("no package is bound by: %s", boundaries[at].why)
	}
}
