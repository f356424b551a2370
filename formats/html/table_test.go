package html_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestNoIsToldFromUnknown(t *testing.T) {
	p, at := newTab(t), placesIn(shop(t).Model)
	p.open(shopPage(t), "")
	p.expect(at.feature("Touch Screen")+" .note", "40 yes · 68 no · 12 unknown")
	p.click(at.feature("Touch Screen") + " .yes")
	p.mentions("#notice", "12 more might fit: their Touch Screen is unknown", "twin column Touchscreen")

	p.click(at.feature("Touch Screen") + " .no")
	p.expect("#count", "80 of 120 products left · 68 certain, 12 unknown")
	p.expect(at.feature("Pen")+" .note", "68 no · 12 unknown, given not Touch Screen")
	p.click(at.feature("Pen") + " .yes")
	p.expect("#notice .plain", "No product without Touch Screen is known to have it: the table says no for 68, and nothing for 12.")

	p.do(chromedp.Reload())
	p.click("#notice .known-only")
	p.do(chromedp.Reload())
	p.expect("#count b", "68")
	p.expect("#chips button", "not Touch Screen (known)")
	p.click(at.feature("Pen") + " .yes")
	p.expect("#notice .plain", "No product without Touch Screen has it (0 of 68).")
}

func TestProductsTable(t *testing.T) {
	p := newTab(t)
	p.open(shopPage(t), "#Cellular=no")
	p.click("#tab-products")
	p.expect(".products .filtered", "Cellular")
	memory := slices.Index(p.texts(".products thead th"), "Memory")
	for _, want := range []string{"4 GB", "128 GB"} {
		eval[chromedp.Void](p, `document.querySelectorAll(".products thead button")[%s].click()`, memory)
		if got := p.texts(".products tbody tr:first-child > *")[memory]; got != want {
			t.Errorf("sorted by memory, the first has %s, want %s", got, want)
		}
	}
	p.click(".products .more button")
	const state = `[byId("product-sheet").scrollTop, byId("product-sheet").textContent].join()`
	before := eval[string](p, state)
	p.click("#tab-rules")
	p.click("#tab-products")
	if after := eval[string](p, state); after != before || strings.HasPrefix(after, "0,") {
		t.Errorf("the table went from %.80s to %.80s", before, after)
	}

	p.keys("#product-search", "tab 41")
	p.click(".products tbody button")
	p.expect("#product .facts div", "Touchscreenno", "Cellularno", "GPSno", "Dockno", "Memory8 GB", "Weight337 g", "Standno")
	p.mentions("#product summary", "nothing in 2 columns")
	p.click("#product .take")
	p.expect("#names", "Tab 41")

	p.do(chromedp.EmulateViewport(360, 640))
	if left := eval[[2]int](p, `byId("product-sheet").scrollLeft = 100; [byId("product-sheet").scrollLeft, Math.round(document.querySelector(".products tbody th").getBoundingClientRect().x)]`); left[1] != 0 {
		t.Errorf("scrolled by %d, the names are at %d", left[0], left[1])
	}
}

func TestSearchFindsValuesAsShown(t *testing.T) {
	p := newTab(t)
	p.open(shopPage(t), "")
	p.keys("#outline-search", "8 GB")
	p.expect("#outline .values span", "8 GB")
	p.keys("#tree-search", "8gb")
	p.expect("#tree-matches", "1 of 1 · Memory: 8 GB")
}

func TestRulesShowTheirEvidenceAndProducts(t *testing.T) {
	p, model := newTab(t), shop(t).Model
	evident, chance := model.WithoutChance()
	p.open(shopPage(t), "")
	p.click("#tab-rules")
	if shown := p.texts("#rules code"); len(shown) != len(evident.Constraints) || len(chance) == 0 {
		t.Fatalf("%q show, of %d rules with evidence and %d without", shown, len(evident.Constraints), len(chance))
	}
	p.mentions("#rule-list li:first-child", "Cellular => !Stand", "bits of evidence", "40 products")
	p.click("#chance > summary")
	p.mentions("#chance-list", "probably chance")
	supports := eval[[]int](p, `[...document.querySelectorAll("#chance-list .support")].map(e => -parseInt(e.textContent))`)
	if len(supports) == 0 || !slices.IsSorted(supports) {
		t.Errorf("the supports are %v", supports)
	}
	p.keys("#rule-search", "cellular !stand")
	p.click("#rule-list summary")
	p.click("#rule-list .tags li:nth-child(2) button")
	p.expect("#product h3", "Tab 3")
	p.keys("", kb.Escape)
	p.expect("#rule-list :focus", "Tab 3")
}

func TestColumnsNameMisfitsAndTwins(t *testing.T) {
	p, page := newTab(t), shopPage(t)
	if strings.Contains(string(page), "private") {
		t.Error("the page names the table's folder")
	}
	p.open(page, "")
	p.click("#tab-columns")
	p.click("#column-flagged")
	p.expect(".readings tbody th", "Touch Screen", "Touchscreen", "Weight")
	p.keys("#column-search", "light")
	p.click(".readings tr:not([hidden]) summary")
	p.expect(".misfits li", "light Tab 7 (shop.csv:9)")
	p.expect("#column-note", "1 of 10 columns")
	p.click("#tab-checks")
	p.mentions(".warnings small", "misfit-cells")
}

func TestAnalysisGivesDefectsWithReasons(t *testing.T) {
	model := afm.New("Car")
	engine := model.AddFeature(afm.Feature{Name: "Engine", Mandatory: true})
	pedals, tank := model.AddFeature(afm.Feature{Name: "Pedals"}), model.AddFeature(afm.Feature{Name: "Tank"})
	model.Constrain(afm.Implies{If: pedals, Then: afm.Not{X: engine}})
	model.Constrain(afm.Implies{If: engine, Then: tank})
	model.Constrain(afm.Implies{If: tank, Then: engine})
	p := newTab(t)
	p.open(modelPage(t, html.Format, model), "")
	p.expect("#tab-checks", "Analysis2")
	p.click("#tab-checks")
	for _, part := range []string{"dead", "false-optional", "redundant"} {
		p.click("#" + part + " summary")
	}
	p.expect("#dead :is(b, ol li)", "Pedals", "Engine is mandatory under Car", "Pedals => !Engine")
	p.expect("#false-optional b", "Tank")
	p.expect("#redundant b", "Tank => Engine")
	p.mentions("#core summary", "3 core features")
}

func TestMisfitIsShownAsTheTableHasIt(t *testing.T) {
	p := newTab(t)
	p.open(shopPage(t), "#Weight%20note:light")
	p.click("#tab-finish")
	p.mentions("#example .facts div", "Weightlight")
}

func TestSearchFindsAValueByItsColumn(t *testing.T) {
	p := newTab(t)
	p.open(wikiPage(t), "")
	p.keys("#tree-search", "licensetype gpl")
	p.expect("#tree .found .name", "GPL")
}

func TestGroupSharesItsParentsColumn(t *testing.T) {
	model := afm.New("Sandwich")
	meat := model.AddFeature(afm.Feature{Name: "Meat"})
	members := []afm.FeatureID{model.AddFeature(afm.Feature{Name: "Ham", Parent: meat}), model.AddFeature(afm.Feature{Name: "Salami", Parent: meat})}
	model.Groups = []afm.Group{{Parent: meat, Members: members, Min: 1, Max: 1}}
	p := newTab(t)
	p.open(modelPage(t, html.Format, model), "")
	p.click("#tab-products")
	p.click(".products thead th:last-child button")
	p.expect(".products thead th, .products td", "Name", "Meat", "Ham", "no", "Salami")
}

func TestExtraConfigurationStandsBesideItsNearestProduct(t *testing.T) {
	model := afm.New("Bike")
	for _, name := range []string{"Rack", "Bell", "Lamp"} {
		model.AddFeature(afm.Feature{Name: name})
	}
	with := func(features ...bool) afm.Configuration {
		return afm.Configuration{Features: append([]bool{true}, features...)}
	}
	origin := &format.Origin{
		Products: []format.Product{{Names: []string{"Race"}, Configuration: with(false, false, false)}, {Names: []string{"City"}, Configuration: with(true, true, true)}},
		Diagram:  &format.Approximation{AtLeast: big.NewInt(8), AtMost: big.NewInt(8), Examples: []afm.Configuration{with(true, false, true)}},
	}
	for id := range model.Features {
		model.Features[id].Source.Column = model.Features[id].Name
	}
	p := newTab(t)
	p.open(diagramtest.Print(t, html.Format, format.Document{Model: model, Origin: origin}), "")
	p.click("#tab-checks")
	p.click("#extras summary")
	p.expect("#extras :is(summary, dt, dd)", "Allowed, but no product: City with 1 change", "Bell", "no instead of yes")
}
