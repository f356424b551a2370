package api_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
)

const wikiTable = "../../testdata/wiki.csv"

func TestClaimTravelsWithTheModel(t *testing.T) {
	report, err := api.Synth(t.Context(), api.File(wikiTable), api.SynthOptions{})
	if err != nil {
		t.Fatal(err)
	}
	// Without Φ the model is well formed and equivalent to its file, and only the table shows it wrong.
	report.Model.AFM().Phi = nil
	if data, err := report.Model.Render(t.Context(), "tvl"); !errors.Is(err, api.ErrNotProved) || data != nil {
		t.Errorf("%d bytes, error %v", len(data), err)
	}

	report, err = api.Synth(t.Context(), api.File(wikiTable), api.SynthOptions{Phi: "none"})
	if err != nil {
		t.Fatal(err)
	}
	data, err := report.Model.Render(t.Context(), "tvl")
	if err != nil || report.Model.Claim() != api.AtLeastTheRows {
		t.Fatalf("claim %s, error %v", report.Model.Claim(), err)
	}
	converted, err := api.Convert(t.Context(), api.Bytes("wiki.tvl", data), api.ConvertOptions{Output: api.Output{Formats: []string{"uvl"}}})
	if err != nil || converted.Model.Claim() != api.SameAsTheSource || !*converted.Files[0].Verified || len(converted.Files[0].Data) == 0 {
		t.Errorf("report %+v, error %v", converted, err)
	}
}

func TestOpenFileIsNoOutput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.uvl")
	if err := os.WriteFile(path, []byte("features\n\tA\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if _, err := api.Convert(t.Context(), api.Stream("stdin", file), api.ConvertOptions{Output: api.Output{Path: path}}); err == nil {
		t.Error("the stream's own file was replaced")
	}
}

func TestWarningsHaveIDsAndNameNoFlags(t *testing.T) {
	table := "Our kettles\n\nName;Timer;Lid\nAda;yes;no\nBo;no;no\nName;Timer;Lid\nCy;?;no\n"
	report, err := api.Synth(t.Context(), api.Bytes("t.csv", []byte(table)), api.SynthOptions{})
	if err != nil || len(report.Diagnostics) < 2 {
		t.Fatalf("report %+v, error %v", report, err)
	}
	flag := regexp.MustCompile(`--[a-z]`)
	for i, d := range report.Diagnostics {
		if d.ID == "" || flag.MatchString(report.Warnings[i]) {
			t.Errorf("ID %q, text %q", d.ID, report.Warnings[i])
		}
	}
}
