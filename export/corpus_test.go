package export_test

import (
	"context"
	"errors"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// listed gives the first cell of each row of a tab-separated file.
func listed(t *testing.T, path string) (files []string) {
	t.Helper()
	for _, line := range strings.Split(strings.TrimSpace(contents(t, path)), "\n")[1:] {
		file, _, _ := strings.Cut(line, "\t")
		files = append(files, file)
	}
	return files
}

func TestCorpusTables(t *testing.T) {
	const quickCells = 1000
	for _, name := range listed(t, afmtest.Corpus(t, "tables/SOURCES.tsv")) {
		t.Run(name, func(t *testing.T) {
			text := contents(t, afmtest.Corpus(t, "tables/"+name))
			forms := []synth.PhiForm{synth.PhiAuto, synth.PhiTable, synth.PhiClauses, synth.PhiNone}
			if m, _ := buildMatrix(t, name, text, ""); !afmtest.Thorough() {
				if forms = forms[:1]; m.Rows*len(m.Readings) > quickCells {
					t.Skip("AFMSYNTH_THOROUGH is not set")
				}
			}
			for _, phi := range forms {
				t.Run(string(phi), func(t *testing.T) {
					model, options := synthesise(t, name, text, "", phi)
					verified(t, model, named(t, "rc"), options)
					eachFormat(t, func(t *testing.T, f format.Format) {
						file := verified(t, model, f, options)
						if afmtest.Thorough() && phi == synth.PhiAuto {
							sameVariables(t, model, original(t, string(file.Data)))
							verified(t, model, f, export.Options{})
							wantExact(t, renderOne(t, model, savedAgain(f), options), options.Table)
						}
					})
				})
			}
		})
	}
}

func TestCorpusModels(t *testing.T) {
	const quickBytes = 2500
	lists, err := filepath.Glob(afmtest.Corpus(t, "models/*/expected.tsv"))
	if err != nil || len(lists) == 0 {
		t.Fatalf("the corpus has no models (%v)", err)
	}
	for _, list := range lists {
		for _, name := range listed(t, list) {
			path := filepath.Join(filepath.Dir(list), name)
			t.Run(filepath.Base(filepath.Dir(list))+"/"+name, func(t *testing.T) {
				in, err := formats.Builtin().LoadFile(t.Context(), path, export.LoadOptions{})
				if refusal := new(problem.Error); errors.As(err, &refusal) {
					t.Skipf("refused: %v", refusal)
				}
				ok(t, err)
				slow := len(contents(t, path)) > quickBytes || slices.ContainsFunc(in.Stated.Attributes, func(a afm.Attribute) bool { return a.Domain.Size() > 100 })
				if slow && !afmtest.Thorough() {
					t.Skip("AFMSYNTH_THOROUGH is not set")
				}
				want := count(t, in.Stated)
				eachFormat(t, func(t *testing.T, f format.Format) {
					text := string(verified(t, in.Stated, f, export.Options{}).Data)
					sameVariables(t, in.Stated, original(t, text))
					// Counting the circuits that stand for sums can take very long.
					ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
					defer cancel()
					if got, err := reason.Count(ctx, load(t, text).Stated); err != nil {
						t.Skipf("proved equivalent, but not counted: %v", err)
					} else if got.Cmp(want) != 0 {
						t.Errorf("the file has %v configurations, want %v", got, want)
					}
				})
			})
		}
	}
}

func count(t *testing.T, m *afm.Model) *big.Int {
	t.Helper()
	n, err := reason.Count(t.Context(), m)
	ok(t, err)
	return n
}
