package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/measure"
	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
	"github.com/afmsynth/afmsynth/parse/english"
)

// questions times analyse and sample beside FeatureIDE's library, and commonality beside count.
func (b *bench) questions() (figures, error) {
	b.effort.NoIsAnswer = true // analyse exits with 1 for a dead feature
	defer func() { b.effort.NoIsAnswer = false }()
	pairwise, err := b.pairwise()
	return figures{text: b.analyses() + "\n" + pairwise + "\n" + b.commonality()}, err
}

func (b *bench) industrialModel(name string) string { return filepath.Join(b.industrial, name+".xml") }

func (b *bench) analyses() string {
	t := page.NewTable("`analyse`", "CPU", "peak", "FeatureIDE's CPU", "ratio")
	for _, name := range []string{"BusyBox-1.18.0", "automotive01"} {
		model := b.industrialModel(name)
		r := b.compare(4, []string{b.afmsynth, "analyse", model, "--json"}, []string{filepath.Join(b.featureIDE, "featureide-analyse"), model})
		t.Add(name, page.Time(r[0].CPU), page.Memory(r[0].Peak), page.Time(r[1].CPU), cpuRatio(r[0], r[1]))
	}
	return t.String()
}

func (b *bench) pairwise() (string, error) {
	t := page.NewTable("`sample --t 2`", "size", "CPU", "peak", "YASA's passes", "its size", "its CPU", "ratio")
	theirs := filepath.Join(b.scratch, "yasa.csv")
	for _, c := range []struct {
		model  string
		passes int // 0 where YASA takes too long
	}{
		{filepath.Join(b.corpus, "models", "featureide", "berkeleydb.xml"), 5},
		{filepath.Join(b.corpus, "models", "featureide", "e-shop.xml"), 5},
		{b.industrialModel("BusyBox-1.18.0"), 1},
		{b.industrialModel("automotive01"), 0},
	} {
		commands := [][]string{{b.afmsynth, "sample", c.model, "--t", "2"}}
		if c.passes > 0 {
			commands = append(commands, []string{filepath.Join(b.featureIDE, "featureide-cli"),
				"genconfig", "-a", "yasa", "-t", "2", "-m", strconv.Itoa(c.passes), "-fm", c.model, "-o", theirs})
		}
		r := b.compare(1, commands...)
		size, _, _ := strings.Cut(r[0].Stderr, " configurations; checked")
		row := []string{filepath.Base(c.model), size, page.Time(r[0].CPU), page.Memory(r[0].Peak), "", "", "", ""}
		if c.passes > 0 {
			size, err := takeRows(theirs)
			if err != nil {
				return "", err
			}
			copy(row[4:], []string{strconv.Itoa(c.passes), size, page.Time(r[1].CPU), cpuRatio(r[0], r[1])})
		}
		t.Add(row...)
	}
	return t.String(), nil
}

// takeRows counts a sample's lines below its header. It removes the file, as YASA fails with exit 0.
func takeRows(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	return english.Number(bytes.Count(bytes.TrimSpace(data), []byte("\n"))), os.Remove(path)
}

func (b *bench) commonality() string {
	t := page.NewTable("`--commonality`", "CPU of `count`", "CPU that it adds", "ratio", "peak")
	for _, name := range []string{"automotive01", "automotive02-v1", "FinancialServices-2018-05", "eCos-i386pc", "CDL-ea2468", "decisionmaking", "ERP"} {
		model := b.industrialModel(name)
		r := b.compare(4, []string{b.afmsynth, "count", model},
			[]string{b.afmsynth, "analyse", model, "--json"}, []string{b.afmsynth, "analyse", model, "--json", "--commonality"})
		added := r[2]
		added.CPU = max(added.CPU-r[1].CPU, 0)
		t.Add(name, page.Time(r[0].CPU), page.Time(added.CPU), cpuRatio(added, r[0]), page.Memory(added.Peak))
	}
	return t.String()
}

func cpuRatio(r, base measure.Result) string {
	if r.Err != nil || base.Err != nil {
		return "failed"
	}
	return page.Figure(r.CPU.Seconds() / base.CPU.Seconds())
}
