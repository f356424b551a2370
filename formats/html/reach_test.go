package html_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func (p *tab) expectFocus(selector string) {
	p.Helper()
	if at := eval[string](p, `document.activeElement.matches(%s) ? "" : document.activeElement.outerHTML`, selector); at != "" {
		p.Errorf("the focus is on %.200s, want %s", at, selector)
	}
}

func TestKeyboardAlone(t *testing.T) {
	p, at := newTab(t), placesIn(wiki(t).Model)
	p.open(wikiPage(t), "")
	p.keys("#outline-search", "nolimit")
	p.keys("", kb.Tab+kb.Tab+" ")
	p.expect("#names", "PBwiki, SimpleWiki")
	p.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.expect("#count", "8 products")

	p.keys("#outline-search", strings.Repeat(kb.Backspace, len("nolimit"))+"perl")
	p.expect("#outline .name", "LanguageSupport", "Language")

	p.keys("#zoom-in", kb.Tab+kb.End+kb.Enter+kb.Enter)
	p.expect("#chips button", "not WYSIWYG")
	p.keys("", kb.Enter+kb.Home+kb.ArrowDown+kb.ArrowLeft)
	p.expect("#chips button")
	p.expect(at.shape("GPL"))

	p.keys("#tab-picture", kb.ArrowRight+kb.ArrowRight)
	p.expectFocus(`#tab-finish[aria-selected="true"]`)
}

func TestEachListHasOneTabStop(t *testing.T) {
	p, at := newTab(t), placesIn(shop(t).Model)
	p.open(shopPage(t), "#Cellular=no&Dock=no")
	p.keys("#tab-picture", kb.Tab)
	p.expectFocus("#tree-search")
	p.click(at.attribute("Memory") + " summary")
	for _, section := range []string{"picture", "products", "finish", "rules", "columns"} {
		p.click("#tab-" + section)
		stops := eval[map[string]int](p, `Object.fromEntries([...document.querySelectorAll("#chips, #outline, #tree, .products, #undecided, #rule-list")]
			.filter(list => list.checkVisibility()).map(list => [list.id, [...list.querySelectorAll("*")].filter(e => e.tabIndex >= 0 && e.checkVisibility()).length]))`)
		for list, n := range stops {
			if n != 1 {
				t.Errorf("%s: the list %q has %d tab stops", section, list, n)
			}
		}
	}

	p.keys(at.feature("Cellular")+" .no", kb.ArrowUp+kb.ArrowLeft+" ")
	p.expectFocus(at.feature("GPS") + ` .yes[aria-pressed="true"]`)
	p.keys(at.attribute("Memory")+" .values button", kb.ArrowRight+" ")
	p.expectFocus(`[title="8 GB"][aria-pressed="true"]`)
	p.keys("#chips button", kb.ArrowRight+" ")
	p.expect("#chips :focus", "GPS")
	p.click("#tab-finish")
	p.keys("#take-example", " ")
	p.expectFocus("#downloads button")
}

func TestPlaceIsKeptThroughASearch(t *testing.T) {
	p := newTab(t)
	p.open(modelPage(t, html.Format, diagramtest.Large(2, 300)), "")
	p.click("#unfold-all")
	p.click("#outline > .more button")
	const top = `sheetOf("configure").scrollTop`
	before := eval[int](p, top+" += 2000")
	p.keys("#outline-search", "17")
	if during := eval[int](p, top); during != 0 {
		t.Errorf("the matches start %d pixels up", during)
	}
	p.keys("", kb.Backspace+kb.Backspace)
	if after := eval[int](p, top); after != before {
		t.Errorf("the list went from %d to %d", before, after)
	}
}

func TestPhoneLeavesRoom(t *testing.T) {
	p, at := newTab(t), placesIn(shop(t).Model)
	p.do(chromedp.EmulateViewport(360, 640))
	p.open(shopPage(t), "#Touch%20Screen=no")
	eval[chromedp.Void](p, `document.querySelector(%s).scrollIntoView({block: "end"})`, at.attribute("Weight note"))
	p.click(at.attribute("Weight note") + " summary")
	eval[chromedp.Void](p, `new Promise(requestAnimationFrame).then(() => {})`)
	if hidden := eval[float64](p, `document.querySelector(".picker").getBoundingClientRect().bottom - sheetOf("configure").getBoundingClientRect().bottom`); hidden > 1 {
		t.Errorf("%v pixels of the picker are out of view", hidden)
	}
	p.click(at.feature("Pen") + " .yes")
	p.click("#tab-picture")
	if height := eval[int](p, `byId("viewport").clientHeight`); height < 300 {
		t.Errorf("beside a reason, the diagram gets %d pixels", height)
	}
}

// expectOverview wants the diagram whole on the screen, in type that can be read.
func (p *tab) expectOverview() {
	p.Helper()
	got := eval[struct{ Hidden, Type float64 }](p, `{
		const frame = byId("viewport"), tree = byId("tree");
		({Hidden: frame.scrollHeight - frame.clientHeight + frame.scrollWidth - frame.clientWidth, Type: 13 * tree.getBoundingClientRect().width / tree.viewBox.baseVal.width}) }`)
	if got.Hidden > 0 || got.Type < 10 {
		p.Errorf("%v pixels are out of view, and the type has %.1f", got.Hidden, got.Type)
	}
}

func TestWideTableOpensOnItsMainParts(t *testing.T) {
	const columns, rows = 60, 61
	var table strings.Builder
	for column := range columns {
		fmt.Fprintf(&table, "%s,", strings.Repeat(string([]rune{'a' + rune(column%26), 'q' + rune(column/26), 'a' + rune(column*7%26)}), 6))
	}
	table.WriteString("Name\n")
	for row := range rows {
		// Later columns are held more widely.
		for column := range columns {
			table.WriteString(map[bool]string{true: "yes,", false: "no,"}[(row*row*(column+3)+row*(column+1)+column*column)%rows < 10+column/2])
		}
		fmt.Fprintln(&table, "Item", row)
	}
	page := tablePage(t, diagramtest.Synthesise(t, "wide.csv", []byte(table.String()), nil))
	p := newTab(t)
	for _, size := range [][2]int64{{1280, 800}, {360, 640}} {
		p.do(chromedp.EmulateViewport(size[0], size[1]))
		p.open(page, "")
		p.click("#tab-picture")
		p.expectOverview()
		p.click("#unfold-all")
		p.click("#zoom-fit")
		p.expectOverview()
	}
	p.open(page, "")
	held := eval[[]int](p, `[...document.querySelectorAll('#tree .feature[data-node^="0 "]')].map(e =>
		parseInt(document.querySelector('#outline [data-variable="' + e.dataset.feature + '"] .note').textContent)).filter(n => n)`)
	for i := range held {
		if held[i] > held[max(0, i-1)] || held[0] == held[len(held)-1] {
			t.Fatalf("the parts are held by %v", held)
		}
	}
	p.click("#tab-picture")
	before := len(p.texts("#tree .feature"))
	p.click("#tree .stub:not(.away) .face")
	if after := len(p.texts("#tree .feature")); after <= before {
		t.Errorf("%d features show after a click for more, and %d did before", after, before)
	}
}

func TestLaptopsOpenOnOneScreen(t *testing.T) {
	p := newTab(t)
	p.open(tablePage(t, synthesiseFile(t, afmtest.Corpus(t, "tables/bestbuy/laptops.csv"))), "#Touch%20Screen=no")
	p.expect("#count", "197 of 300 products left · 170 certain, 27 unknown")
	p.click("#zoom-fit")
	p.expectOverview()
}

func TestSearchShowsTheVeryName(t *testing.T) {
	model := afm.New("Laptop")
	for i := range 30 {
		model.AddFeature(afm.Feature{Name: fmt.Sprint("Touch pad ", i)})
	}
	model.AddFeature(afm.Feature{Name: "Touch"})
	p := newTab(t)
	p.open(modelPage(t, html.Format, model), "")
	p.keys("#outline-search", "touch")
	if hidden := eval[float64](p, `byId("outline").lastElementChild.getBoundingClientRect().bottom - sheetOf("configure").getBoundingClientRect().bottom`); hidden > 1 {
		t.Errorf("the match is %v pixels out of view", hidden)
	}
}
