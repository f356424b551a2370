package api_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func noError(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func modelFile(t *testing.T, m *afm.Model, formatName string) *api.Source {
	f, err := formats.Builtin().Named(formatName)
	noError(t, err)
	files, err := export.Render(t.Context(), m, export.Formats{f}, export.Options{})
	noError(t, err)
	return api.Bytes("model"+f.Info().Endings[0], files[0].Data)
}

func TestEveryFormVerifiesAgainstItsModel(t *testing.T) {
	for seed := range afmtest.Seeds(30) {
		m := afmtest.RandomModel(rand.New(rand.NewPCG(seed, 13)), afmtest.Shape{Features: 6, Attributes: 1, Constraints: 2})
		count := len(afmtest.Configurations(m))
		model := modelFile(t, m, []string{"featureide", "uvl"}[seed%2])
		for _, form := range []api.Form{api.JSON, api.FeatureIDECSV, api.FeatureIDE, api.Config} {
			path := filepath.Join(t.TempDir(), "listed")
			_, err := api.List(t.Context(), nil, model, api.ListOptions{Output: api.ListOutput{Form: form, Path: path}})
			if count == 0 || err != nil && strings.Contains(err.Error(), "FeatureIDE cannot read the name") {
				continue
			}
			noError(t, err)
			report, err := api.Verify(t.Context(), model, api.File(path), api.VerifyOptions{Strict: true})
			if err != nil || !report.Verified || report.Products != count {
				t.Fatalf("seed %d as %s, %d configurations: %+v, %v", seed, form, count, report, err)
			}
		}
	}
}

func TestPartialConfigurationsHoldIfTheyCanBeCompleted(t *testing.T) {
	answers := map[bool]int{}
	for seed := range afmtest.Seeds(150) {
		rng := rand.New(rand.NewPCG(seed, 14))
		m := afmtest.RandomModel(rng, afmtest.Shape{Features: 8, Attributes: 1, Constraints: 3})
		completions, file := afmtest.Configurations(m), bytes.NewBufferString("<configuration>")
		for id, feature := range m.Features {
			if present := rng.IntN(2) == 0; rng.IntN(3) == 0 {
				file.WriteString(`<feature name="`)
				noError(t, xml.EscapeText(file, []byte(feature.Name)))
				fmt.Fprintf(file, `" manual="%s"/>`, map[bool]string{true: "selected", false: "unselected"}[present])
				completions = slices.DeleteFunc(completions, func(c afm.Configuration) bool { return c.Features[id] != present })
			}
		}
		report, err := api.Check(t.Context(), modelFile(t, m, "json"), api.Bytes("c.xml", []byte(file.String()+"</configuration>")), api.CheckOptions{})
		noError(t, err)
		if answers[report.Holds]++; report.Holds != (len(completions) > 0) {
			t.Errorf("seed %d: %s has %d completions, but holds is %v", seed, file, len(completions), report.Holds)
		}
	}
	if answers[true] < 20 || answers[false] < 20 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

// TestOneListedProductChecks gives check a single product in each form that is one file.
func TestOneListedProductChecks(t *testing.T) {
	for _, name := range []string{"wikipedia-csv/nikon-dslr.csv", "wikipedia-csv/debuggers.csv", "html/file-hosting.html", "categorical/zoo.csv", "wikitext/dosimeters.wikitext"} {
		made, err := api.Synth(t.Context(), api.File(afmtest.Corpus(t, "tables/"+name)), api.SynthOptions{Output: api.Output{Formats: []string{"json"}}})
		noError(t, err)
		model := api.Bytes("model.json", made.Files[0].Data)
		for seed := range uint64(12) {
			form := []api.Form{api.CSV, api.JSON}[seed%2]
			var one bytes.Buffer
			_, err := api.Sample(t.Context(), &one, model, api.SampleOptions{Random: 1, Seed: seed, Output: api.ListOutput{Form: form}})
			noError(t, err)
			report, err := api.Check(t.Context(), model, api.Bytes("one."+string(form), one.Bytes()), api.CheckOptions{})
			if err != nil || !report.Holds || len(report.Warnings) > 0 {
				t.Fatalf("%s, seed %d, as %s: %v %+v", name, seed, form, err, report)
			}
		}
	}
}

func TestRealFeatureIDELoadsTheProducts(t *testing.T) {
	judge := afmtest.Tool(t, "featureide-valid")
	for name, file := range map[string]string{
		"wikipedia-csv/nikon-dslr.csv": "m.xml", "bestbuy/no-contract-phones.csv": "m.xml", "html/file-hosting.html": "m.xml",
		"categorical/zoo.csv": "m.xml", "clef/crm-systems.csv": "m.xml", "wikitext/canon-eos.wikitext": "m.uvl",
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			model, products, lists := filepath.Join(folder, file), filepath.Join(folder, "products"), filepath.Join(folder, "lists")
			made, err := api.Synth(t.Context(), api.File(afmtest.Corpus(t, "tables/"+name)), api.SynthOptions{Output: api.Output{Path: model}, Products: products})
			noError(t, err)
			noError(t, os.Mkdir(lists, 0o777))
			listed, err := api.List(t.Context(), nil, api.File(model), api.ListOptions{Output: api.ListOutput{Form: api.Config, Path: lists}})
			if err != nil && !strings.Contains(err.Error(), "FeatureIDE cannot read the name") {
				t.Fatal(err)
			}
			out, err := exec.Command(judge, model, products, lists).Output()
			if valid := strings.Count("\n"+string(out), "\nvalid "); err != nil || valid != made.Products+listed.Configurations {
				t.Errorf("%d valid, want %d and %d: %v\n%.1000s", valid, made.Products, listed.Configurations, err, out)
			}
		})
	}
}

func TestRealFeatureIDEsSamples(t *testing.T) {
	sampler := afmtest.Tool(t, "featureide-sample")
	for name, algorithm := range map[string]string{"car.xml": "all", "berkeleydb.xml": "yasa", "e-shop.xml": "yasa", "hidden-20.xml": "yasa"} {
		t.Run(name, func(t *testing.T) {
			model, sample := afmtest.Corpus(t, "models/featureide/"+name), filepath.Join(t.TempDir(), "sample.csv")
			noError(t, exec.Command(sampler, algorithm, model, sample).Run())
			checked, err := api.Check(t.Context(), api.File(model), api.File(sample), api.CheckOptions{})
			noError(t, err)
			verified, err := api.Verify(t.Context(), api.File(model), api.File(sample), api.VerifyOptions{})
			noError(t, err)
			if !checked.Holds || len(verified.Missing) > 0 || verified.Verified != (algorithm == "all") {
				t.Errorf("holds: %v, verified: %v, missing: %q", checked.Holds, verified.Verified, verified.Missing)
			}
			data, err := os.ReadFile(sample)
			noError(t, err)
			rootless := bytes.Replace(data, []byte("\n0;+"), []byte("\n0;-"), 1)
			if checked, err = api.Check(t.Context(), api.File(model), api.Bytes("s.csv", rootless), api.CheckOptions{}); err != nil || checked.Holds {
				t.Errorf("a row without the root holds: %v", err)
			}
		})
	}
}

// BenchmarkFolder reports how many times as long a folder of 10,000 configurations takes as one of 1,000.
func BenchmarkFolder(b *testing.B) {
	source := "features\n\tR\n\t\toptional\n"
	for i := range 40 {
		source += fmt.Sprintf("\t\t\tF%d\n", i)
	}
	model, folders := api.Bytes("m.uvl", []byte(source)), [2]string{b.TempDir(), b.TempDir()}
	for i, size := range []int{1000, 10_000} {
		_, err := api.Sample(b.Context(), nil, model, api.SampleOptions{Random: size, Output: api.ListOutput{Form: api.FeatureIDE, Path: folders[i]}})
		noError(b, err)
	}
	for name, run := range map[string]func(*api.Source) error{
		"check": func(s *api.Source) error { _, err := api.Check(b.Context(), model, s, api.CheckOptions{}); return err },
		"synth": func(s *api.Source) error { _, err := api.Synth(b.Context(), s, api.SynthOptions{}); return err },
	} {
		b.Run(name, func(b *testing.B) {
			var took [2]time.Duration
			for b.Loop() {
				for i, folder := range folders {
					start := time.Now()
					noError(b, run(api.File(folder)))
					took[i] += time.Since(start)
				}
			}
			b.ReportMetric(float64(took[1])/float64(took[0]), "times")
		})
	}
}

func TestListKeepsTheNamesOfRowFeatures(t *testing.T) {
	rng, table := rand.New(rand.NewPCG(1, 15)), "Name,A,B,C,D\n"
	for product := range 30 {
		table += fmt.Sprintf("Kettle %d,%d,%d,%d,%d\n", product, rng.IntN(9), rng.IntN(9), product*7%30, product*11%30) // no two rows merge in Φ
	}
	folder := t.TempDir()
	made, err := api.Synth(t.Context(), api.Bytes("t.csv", []byte(table)),
		api.SynthOptions{Output: api.Output{Formats: []string{"featureide"}}, Products: filepath.Join(folder, "made")})
	noError(t, err)
	_, err = api.List(t.Context(), nil, api.Bytes("t.xml", made.Files[0].Data), api.ListOptions{Output: api.ListOutput{Form: api.FeatureIDE, Path: folder}})
	noError(t, err)
	for _, path := range made.ProductFiles {
		want, _ := os.ReadFile(path)
		if got, err := os.ReadFile(filepath.Join(folder, filepath.Base(path))); err != nil || !bytes.Equal(got, want) || !bytes.Contains(got, []byte("Row Kettle")) {
			t.Fatalf("%s is listed otherwise: %v", filepath.Base(path), err)
		}
	}
	if len(made.ProductFiles) != 30 {
		t.Errorf("%d products", len(made.ProductFiles))
	}
}
