package html_test

import (
	"bytes"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/formats/svg"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestTextStaysText(t *testing.T) {
	model, texts := diagramtest.Awkward(), diagramtest.Markup
	origin := &format.Origin{Table: texts[0], Warnings: append(slices.Clone(texts), "{{script}} %s")}
	for _, text := range texts {
		all := afm.Configuration{Features: slices.Repeat([]bool{true}, len(model.Features)), Values: []value.Value{value.Text(text)}}
		origin.Products = append(origin.Products, format.Product{Names: []string{text}, Configuration: all})
		origin.Columns = append(origin.Columns, format.ColumnReading{Name: text, Reading: text, Evidence: text, Misfits: texts})
		origin.Verdicts = append(origin.Verdicts, format.Verdict{Format: text, Path: text, Detail: text})
		origin.Diagram = &format.Approximation{AtLeast: big.NewInt(99), AtMost: big.NewInt(99), Examples: []afm.Configuration{all}}
	}
	p := newTab(t)
	p.open(diagramtest.Print(t, html.Format, format.Document{Model: model, Origin: origin}), "")
	p.expect("h1", model.Features[afm.Root].Name)
	p.expect("#outline .feature .name", texts...)
	p.expect("#tree .feature:not(.root) .name", texts...)
	p.click("#tab-columns")
	p.expect(".readings tbody th", texts...)
	p.click("#tab-checks")
	p.expect(".warnings span", origin.Warnings...)
	p.expect(".verdicts b", texts...)
	p.click("#tab-rules")
	p.click("#rule-list summary")
	p.expect("#rule-list .tags li", texts...)

	p.click("#rule-list .tags button")
	p.expect("#product h3", texts[0])
	p.mentions("#product .facts", texts...)
	p.keys("", kb.Escape)

	p.click("#outline summary")
	eval[chromedp.Void](p, `for (let option = 0; option < %s; option++) document.querySelector('[data-option="' + option + '"]').click()`, len(texts))
	p.do(chromedp.Reload())
	p.click("#outline summary")
	p.expect(`.values [aria-pressed="true"] span`, slices.Sorted(slices.Values(texts))...)
	p.click("#tab-products")
	p.expect(".products tbody th", texts...)
	if made := eval[int](p, `document.querySelectorAll("img, #x, u").length`); made > 0 {
		t.Errorf("%d elements were made from text", made)
	}
}

func TestWithoutScripts(t *testing.T) {
	p := newTab(t)
	if _, err := chromedp.Call(p.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		t.Fatal(err)
	}
	p.open(shopPage(t), "")
	p.mentions("#rule-list", "Cellular => !Stand40 products")
	p.open(wikiPage(t), "")
	p.expect("button, input, select")
	p.mentions("#tree text", "Wiki engine", "GPL", "LicensePrice")
	p.mentions("#rule-list", "would show with scripts on")
	p.mentions("#columns", "Identifier", "attribute")
	p.mentions("#checks .good", "uvl verified")
}

func TestNarrowScreen(t *testing.T) {
	p := newTab(t)
	p.do(chromedp.EmulateViewport(360, 640))
	p.open(wikiPage(t), "")
	p.click(placesIn(wiki(t).Model).feature("NoLimit") + " .yes")
	p.expect("#count", "2 of 8 products left")
	for _, section := range []string{"picture", "products", "finish", "rules", "columns", "checks", "configure"} {
		p.click("#tab-" + section)
		shown := eval[[]string](p, `[...document.querySelectorAll("section")].filter(e => e.offsetHeight > 400).map(e => e.id)`)
		if width := eval[int](p, "document.documentElement.scrollWidth"); width > 360 || !slices.Equal(shown, []string{section}) {
			t.Errorf("%s: the page is %d wide and shows %q", section, width, shown)
		}
	}
}

func TestTextHasContrastInLightAndDark(t *testing.T) {
	p := newTab(t)
	p.open(wikiPage(t), "")
	for _, scheme := range []string{"light", "dark"} {
		media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
		if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media); err != nil {
			t.Fatal(err)
		}
		luminance := func(name string) float64 {
			return eval[float64](p, `{
				const probe = document.body.appendChild(make("i", ""));
				probe.style.color = "var(--" + %s + ")";
				const [r, g, b] = getComputedStyle(probe).color.match(/\d+/g).map(c => ((c / 255 + 0.055) / 1.055) ** 2.4);
				0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05 }`, name)
		}
		if dark := luminance("paper") < luminance("ink"); dark != (scheme == "dark") {
			t.Errorf("the page does not turn %s", scheme)
		}
		for _, pair := range []string{"ink/box", "faint/page", "faint/card", "accent/card", "yes/yes-soft", "no/no-soft", "on-strong/yes", "on-strong/no"} {
			text, ground, _ := strings.Cut(pair, "/")
			if ratio := luminance(text) / luminance(ground); max(ratio, 1/ratio) < 4.5 {
				t.Errorf("%s: %s has a contrast of %.1f", scheme, pair, max(ratio, 1/ratio))
			}
		}
	}
}

func TestFoldingAndUnfoldingGivesTheDrawnLayout(t *testing.T) {
	p, page := newTab(t), modelPage(t, html.Format, diagramtest.Large(2, 300))
	p.open(page, "")
	const overlaps = `{
		const boxes = [...document.querySelectorAll("#tree .box")].map(e => e.getBoundingClientRect()).filter(box => box.width);
		[boxes.length, boxes.filter(a => boxes.some(b => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)).length] }`
	if got := eval[[2]int](p, overlaps); got[0] > 150 || got[1] > 0 {
		t.Errorf("at the start %d boxes show, and %d overlap", got[0], got[1])
	}
	p.click("#unfold-all")
	if got := eval[[2]int](p, overlaps); got[0] < 300 || got[1] > 0 {
		t.Errorf("unfolded, %d boxes show, and %d overlap", got[0], got[1])
	}
	const geometry = `[...%s.querySelectorAll("#tree [data-node], #tree [data-node] > path")].map(e => e.getAttribute("transform") ?? e.getAttribute("d"))`
	picture := page[bytes.Index(page, []byte(`<svg id="tree"`)):bytes.Index(page, []byte(`<ul id="legend"`))]
	drawn := eval[[]string](p, strings.Replace(geometry, "%s", `new DOMParser().parseFromString(%s, "text/html")`, 1), string(picture))
	stacked := eval[[]string](p, strings.Replace(geometry, "%s", "document", 1))
	for i, want := range drawn {
		if stacked[i] != want {
			t.Fatalf("the script has %q where Go has %q", stacked[i], want)
		}
	}
}

func TestSearchPanAndZoom(t *testing.T) {
	model := diagramtest.Large(2, 300)
	model.Features[299].Name = "Déjà vu"
	p, at := newTab(t), placesIn(model)
	p.open(modelPage(t, html.Format, model), "")
	p.click("#fold-all")
	p.expect(at.shape("Déjà vu"))
	for range 5 {
		p.click("#zoom-out")
	}
	p.keys("#tree-search", "DEJA"+kb.Enter)
	if height := eval[float64](p, `document.querySelector(".face.current .box").getBoundingClientRect().height`); height < 25 {
		t.Errorf("the match is %v high", height)
	}
	p.expect("#tree-matches", "1 of 1")
	if !eval[bool](p, `{ const {x, y} = document.querySelector(".face.current").getBoundingClientRect(); document.elementFromPoint(x + 20, y + 9).closest(".current") !== null }`) {
		t.Error("the match is not in view")
	}

	p.click("#unfold-all")
	const width = `byId("tree").getBoundingClientRect().width`
	before := eval[float64](p, width)
	p.click("#zoom-in")
	if after := eval[float64](p, width); after < 1.2*before {
		t.Errorf("zooming in took the width from %v to %v", before, after)
	}
	eval[chromedp.Void](p, `byId("viewport").scrollTo(0, 0)`)
	p.do(chromedp.DragAndDropXY(900, 600, 900, 400))
	if top := eval[int](p, `byId("viewport").scrollTop`); top != 200 {
		t.Errorf("dragging by 200 panned by %d", top)
	}
	p.expect("#chips button")
	p.click("#zoom-fit")
	if hidden := eval[int](p, `byId("viewport").scrollHeight - byId("viewport").clientHeight`); hidden > 0 {
		t.Errorf("after Fit, %d pixels are out of view", hidden)
	}
}

func TestFoldedConstantsCanBeUnfolded(t *testing.T) {
	model := diagramtest.Large(2, 300)
	model.AddFeature(afm.Feature{Name: "Toast", Constants: []afm.Constant{{Name: "Price", Type: value.IntType, Value: value.Int(2)}}})
	p, toast := newTab(t), placesIn(model).shape("Toast")
	p.open(modelPage(t, html.Format, model), "")
	p.click("#fold-all")
	p.expect(toast+" .preview", "Price = 2")
	p.keys(toast+" .face", kb.ArrowRight)
	p.mentions("#tree .card", "Price", "= 2")
}

func TestRuleRunsLeftToRightWhateverItsNames(t *testing.T) {
	model := afm.New("Shop")
	model.Constrain(afm.Implies{If: model.AddFeature(afm.Feature{Name: "אב"}), Then: model.AddFeature(afm.Feature{Name: "גד"})})
	p := newTab(t)
	p.open(modelPage(t, html.Format, model), "")
	p.click("#tab-rules")
	const inOrder = `{
		const left = (letter) => {
			const texts = document.createTreeWalker(document.querySelector(%s), NodeFilter.SHOW_TEXT), range = new Range();
			while (!texts.nextNode().data.includes(letter));
			range.setStart(texts.currentNode, texts.currentNode.data.indexOf(letter));
			range.setEnd(texts.currentNode, range.startOffset + 1);
			return range.getBoundingClientRect().x;
		};
		left("א") < left("ג") }`
	if !eval[bool](p, inOrder, "#rule-list code") {
		t.Error("in the page, the names have changed places")
	}
	p.open(modelPage(t, svg.Format, model), "")
	if !eval[bool](p, inOrder, "text.rule") {
		t.Error("in the picture, the names have changed places")
	}
}
