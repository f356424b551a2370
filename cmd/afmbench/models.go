package main

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/workload"
	"github.com/afmsynth/afmsynth/parse/english"
)

const smallModel = 100

func (b *bench) convert() (figures, error) {
	var models []string
	for _, features := range []int{smallModel, 1000, 10_000} {
		model, err := b.writeInput(fmt.Sprintf("random-%d.uvl", features), workload.Model{Features: features}.Write)
		if err != nil {
			return figures{}, err
		}
		models = append(models, model)
	}
	t := page.NewTable("to", "100 features", "1,000 features", "10,000 features", "CPU", "growth from 1,000")
	for _, format := range modelFormats {
		var commands [][]string
		for _, model := range models {
			commands = append(commands, b.command("convert", model, "-f", format))
		}
		r := b.compare(2, commands...)
		t.Add(format, wall(r[0]), wallAndPeak(r[1]), wallAndPeak(r[2]), page.Time(r[2].CPU), ratio(r[2], r[1]))
	}
	return figures{text: t.String()}, nil
}

// slowest is the worst of some runs.
type slowest struct {
	measure.Result
	name string
}

func (s *slowest) consider(name string, r measure.Result) {
	if s.Err == nil && (r.Err != nil || r.Wall > s.Wall) {
		*s = slowest{r, name}
	}
}

func (s *slowest) String() string { return wall(s.Result) + " (" + s.name + ")" }

func (b *bench) realModels() (figures, error) {
	lists, err := filepath.Glob(filepath.Join(b.corpus, "models", "*", "expected.tsv"))
	if err != nil || len(lists) == 0 {
		return figures{}, fmt.Errorf("%s has no models/*/expected.tsv", b.corpus)
	}
	t := page.NewTable("from", "models", "refused", "slowest count", "slowest verified conversion")
	for _, list := range lists {
		entries, err := readList(list)
		if err != nil {
			return figures{}, err
		}
		var count, conversion slowest
		small, refused := 0, 0
		for _, entry := range entries {
			if features, err := strconv.Atoi(entry["features"]); err != nil || features > smallModel {
				continue
			}
			model := filepath.Join(filepath.Dir(list), entry["file"])
			if small++; b.refuses(model) {
				refused++
				continue
			}
			count.consider(entry["file"], b.compare(0, []string{b.afmsynth, "count", model})[0])
			for _, format := range modelFormats {
				conversion.consider(entry["file"]+" to "+format, b.compare(0, b.command("convert", model, "-f", format))[0])
			}
		}
		if small > refused {
			t.Add(filepath.Base(filepath.Dir(list)), english.Number(small), english.Number(refused), count.String(), conversion.String())
		}
	}
	return figures{text: t.String()}, nil
}

// refuses reports whether afmsynth will not read a model, as with one that has cloned features.
func (b *bench) refuses(model string) bool {
	const badInput = 2
	err := measure.Compare(b.ctx, measure.Effort{Limit: b.effort.Limit}, b.command("convert", model, "-f", "json", "--no-verify"))[0].Err
	exit, exited := errors.AsType[*exec.ExitError](err)
	return exited && exit.ExitCode() == badInput
}
