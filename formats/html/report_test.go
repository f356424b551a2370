package html_test

import (
	"bytes"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestPageIsWholeAndAlwaysTheSame(t *testing.T) {
	for name, view := range html.Engines {
		page := modelPage(t, view, diagramtest.Large(4, 40))
		if !bytes.Equal(page, modelPage(t, view, diagramtest.Large(4, 40))) {
			t.Errorf("%s: two pages of one model differ", name)
		}
		if found := regexp.MustCompile(`\{\{\w+\}\}|\bsrc=|href="[^d]|url\(|@import|%!`).Find(page); found != nil {
			t.Errorf("%s: the page holds %q", name, found)
		}
	}
}

func TestChecksAreWordedAsMeasured(t *testing.T) {
	one, five, huge := big.NewInt(1), big.NewInt(5000), new(big.Int).Lsh(big.NewInt(1), 100)
	for want, origin := range map[string]format.Origin{
		"was not measured":                          {},
		"allow exactly the table's 1 configuration": {Diagram: &format.Approximation{AtLeast: one, AtMost: one}},
		"allow <b>5,000</b>":                        {Diagram: &format.Approximation{AtLeast: five, AtMost: five}},
		"between 5,000 and 1.26 × 10³⁰":             {Diagram: &format.Approximation{AtLeast: five, AtMost: huge}},
		"<b>tvl</b> <span>not verified":             {Verdicts: []format.Verdict{{Format: "tvl"}}},
		`data-alerts="2"`:                           {Verdicts: []format.Verdict{{Verified: true}, {}}, Warnings: []string{"odd"}},
	} {
		origin.Products = []format.Product{{Configuration: afm.Configuration{Features: []bool{true}}}}
		page := string(diagramtest.Print(t, html.Format, format.Document{Model: afm.New("Root"), Origin: &origin}))
		if !strings.Contains(strings.ReplaceAll(page, "&#39;", "'"), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}
