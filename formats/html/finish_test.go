package html_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/formats/internal/diagram/diagramtest"
	"github.com/afmsynth/afmsynth/formats/json"
	"github.com/afmsynth/afmsynth/formats/uvl"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

var downloadButtons = []string{"#download-xml", "#download-csv", "#download-json"}

// download clicks a button, and gives the path of the file that the browser saves.
func (p *tab) download(selector string) string {
	p.Helper()
	folder := p.TempDir()
	behaviour := browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder}
	if _, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, behaviour); err != nil {
		p.Fatal(err)
	}
	p.click(selector)
	for patience := time.Now().Add(20 * time.Second); time.Now().Before(patience); time.Sleep(20 * time.Millisecond) {
		files, _ := os.ReadDir(folder)
		if len(files) == 1 && slices.Contains([]string{".xml", ".csv", ".json"}, filepath.Ext(files[0].Name())) {
			return filepath.Join(folder, files[0].Name())
		}
	}
	p.Fatalf("%s saved no file", selector)
	return ""
}

// check is the command of that name, on the model as a file of one format.
func (p *tab) check(model *afm.Model, as format.Format, path string) *api.CheckReport {
	p.Helper()
	files, err := export.Render(p.Context(), model, []format.Format{as}, export.Options{NoVerify: true})
	if err != nil {
		p.Fatal(err)
	}
	report, err := api.Check(p.Context(), api.Bytes("model"+as.Info().Endings[0], files[0].Data), api.File(path), api.CheckOptions{})
	if err != nil {
		p.Fatalf("%v\n%s", err, p.read(path))
	}
	return report
}

func (p *tab) expectValid(model *afm.Model, path string) {
	p.Helper()
	if report := p.check(model, json.Format, path); !report.Holds || report.Products != 1 {
		p.Errorf("check refuses this, with %+v:\n%s", report.Rules, p.read(path))
	}
}

func (p *tab) read(path string) []byte {
	p.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		p.Fatal(err)
	}
	return data
}

func TestFinishingAndTakingAway(t *testing.T) {
	p, model := newTab(t), wiki(t).Model
	p.open(wikiPage(t), "#GPL=yes")
	p.click("#tab-finish")
	p.expect("#finish-state", "Still undecided: 1 feature and 2 attributes")
	p.expect("#downloads button")
	p.click("#undecided-only")
	p.expect(`#outline :is(.attribute, [data-standing="open"]) .name`, p.texts("#undecided button")...)

	p.click("#next-example")
	p.expect("#example-title", "An example that fits: TWiki")
	p.click("#take-example")
	p.expect("#finish-state", "The product is complete")
	p.expect("#names", "TWiki")
	p.expect("#outline li", "Nothing is undecided.")
	for _, button := range downloadButtons {
		path := p.download(button)
		p.expectValid(model, path)
		if report := p.check(model, uvl.Format, path); !report.Holds || len(report.Warnings) > 0 || !strings.HasPrefix(filepath.Base(path), "TWiki.") {
			t.Errorf("%s against UVL: %+v", path, report)
		}
	}

	eval[chromedp.Void](p, `void (navigator.clipboard.writeText = async (text) => { window.copied = text })`)
	p.click("#copy-link")
	link, err := url.Parse(eval[string](p, "copied"))
	if err != nil {
		t.Fatal(err)
	}
	chips := p.texts("#chips button")
	p.open(wikiPage(t), "#"+link.EscapedFragment())
	p.expect("#names", "TWiki")
	p.expect("#chips button", chips...)

	p.click(placesIn(model).feature("WYSIWYG") + " .no")
	p.expect("#names", "MediaWiki")
	p.click("#chips .filled button")
	p.expect("#chips button", "GPL", "not WYSIWYG")
}

func TestEveryEngineFinishesWithAValidProduct(t *testing.T) {
	p := newTab(t)
	for name, view := range html.Engines {
		rng := rand.New(rand.NewPCG(9, 10))
		for models := 0; models < 4; {
			model := afmtest.RandomModel(rng, afmtest.Shape{Features: 10, Attributes: 2, Constraints: 3, Arithmetic: true})
			all := afmtest.Configurations(model)
			if len(all) < 8 {
				continue
			}
			models++
			p.open(modelPage(t, view, model), "")
			p.click("#tab-finish")
			eval[chromedp.Void](p, `byId("leave-out").click(); byId("settle").hidden || byId("take-example").click()`)
			p.do(chromedp.Reload())
			p.click("#tab-finish")
			p.expect("#finish-state", "The product is complete")
			p.expectValid(model, p.download("#download-json"))

			var listed bytes.Buffer
			if _, _, err := listing.Write(t.Context(), &listed, model, 0); err != nil {
				t.Fatal(err)
			}
			header, row, _ := strings.Cut(string(p.read(p.download("#download-csv"))), "\n")
			if !strings.HasPrefix(listed.String(), header+"\n") || !strings.Contains(listed.String(), "\n"+row) {
				t.Errorf("%s: list does not write\n%s\n%s", name, header, row)
			}
			size := func(c afm.Configuration) int {
				return len(slices.DeleteFunc(slices.Clone(c.Features), func(has bool) bool { return !has }))
			}
			fewest := size(slices.MinFunc(all, func(a, b afm.Configuration) int { return size(a) - size(b) }))
			if got := bytes.Count(p.read(p.download("#download-xml")), []byte(`"selected"`)); got != fewest && name != "solver" {
				t.Errorf("%s: %d features are left in, where %d would do", name, got, fewest)
			}
		}
	}
}

func TestEShopIsFinishedInOneClick(t *testing.T) {
	p, model := newTab(t), loadModel(t, "featureide/e-shop.xml")
	p.open(modelPage(t, html.Format, model), "#Home_page=yes")
	p.click("#tab-finish")
	p.click("#leave-out")
	p.expect("#count b", "1")
	for _, button := range downloadButtons {
		report, err := api.Check(t.Context(), api.File(afmtest.Corpus(t, "models/featureide/e-shop.xml")), api.File(p.download(button)), api.CheckOptions{})
		if err != nil || !report.Holds || len(report.Warnings) > 0 {
			t.Errorf("%s: %v, %+v", button, err, report)
		}
	}
}

func TestProductsWithUnknownCellsAreAccepted(t *testing.T) {
	p, model := newTab(t), shop(t).Model
	p.open(shopPage(t), "#Touch%20Screen=no")
	p.click("#tab-products")
	if report := p.check(model, json.Format, p.download("#product-download")); !report.Holds || report.Products != 80 {
		t.Errorf("of the products left: %+v", report)
	}
	p.keys("#product-search", "tab 41")
	p.click(".products tbody button")
	p.click("#product .take")
	p.click("#notice .link")
	for _, button := range downloadButtons {
		p.expectValid(model, p.download(button))
	}
}

func TestDownloadsKeepTextAsText(t *testing.T) {
	p, model := newTab(t), diagramtest.Awkward()
	for i := range model.Features {
		model.Features[i].Description, model.Features[i].Mandatory = "", i > 0
	}
	model.AddFeature(afm.Feature{Name: "=1+1", Mandatory: true})
	p.open(modelPage(t, html.Format, model), "")
	p.click("#tab-finish")
	for _, button := range downloadButtons {
		path := p.download(button)
		if report := p.check(model, json.Format, path); !report.Holds || len(report.Warnings) > 0 {
			t.Errorf("%s: %+v", p.read(path), report)
		}
	}

	table := "Name,Light,Formula\n=cmd(),yes,@SUM(A1)\n\"a;=b, c\",no,+x\nPlain,no,-\"y\"\n"
	p.open(tablePage(t, diagramtest.Synthesise(t, "risky.csv", []byte(table), nil)), "")
	p.click("#tab-products")
	data := p.read(p.download("#product-download"))
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil || len(rows) != 4 || rows[1][0] != "'=cmd()" || rows[2][0] != "a;=b, c" {
		t.Fatalf("%v in\n%s", err, data)
	}
	for _, cell := range slices.Concat(rows...) {
		if strings.IndexAny(cell, "=+-@") == 0 {
			t.Errorf("a spreadsheet would run %q", cell)
		}
	}
}

// The lowest numbers of the bands that are left need not add up.
func TestBandsInASumAreLeftOutOfTheFiles(t *testing.T) {
	p, model := newTab(t), afm.New("Rack")
	domain := value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: 1, High: 300}}}
	front, back := model.AddAttribute(afm.Attribute{Name: "Front", Domain: domain}), model.AddAttribute(afm.Attribute{Name: "Back", Domain: domain})
	model.Constrain(afm.Compare{Left: afm.Arithmetic{Left: front, Operator: afm.Add, Right: back}, Op: value.Greater, Right: afm.Literal{Value: value.Int(75)}})
	p.open(modelPage(t, html.Format, model), "#Front:20&Back:20")
	p.click("#tab-finish")
	p.mentions("#download-note", "For Front: 20 to 39, the files leave it out")
	p.expectValid(model, p.download("#download-json"))
}

// print turns the page into what goes on paper.
func (p *tab) print() {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print"}); err != nil {
		p.Fatal(err)
	}
	eval[bool](p, `dispatchEvent(new Event("beforeprint"))`)
}

func TestPrintoutIsWhole(t *testing.T) {
	p := newTab(t)
	p.open(shopPage(t), "#Dock=no")
	p.print()
	p.expect("h2", "Configure", "Diagram", "Products", "Finish", "Rules", "Columns", "Checks")
	if rows := len(p.texts(".products tbody th")); rows != 119 {
		t.Errorf("%d products are printed", rows)
	}
	if cut := eval[[]string](p, `[...document.querySelectorAll("section .sheet, main, body")].filter(e => e.scrollHeight > e.clientHeight + 1).map(e => e.parentNode.id)`); len(cut) > 0 {
		t.Errorf("%q are cut short", cut)
	}
	p.mentions("#rule-list", "Cellular => !Stand")
}

func TestPrintoutIgnoresSearches(t *testing.T) {
	p := newTab(t)
	p.open(shopPage(t), "")
	for section, search := range map[string]string{"products": "product", "rules": "rule", "columns": "column"} {
		p.click("#tab-" + section)
		p.keys("#"+search+"-search", "zz")
	}
	p.print()
	p.mentions(".products tbody th, #rule-list, .readings tbody th", "Tab 119", "Cellular => !Stand", "Touchscreen")
}

func TestCircuitListsWhatListDoes(t *testing.T) {
	p, rng := newTab(t), rand.New(rand.NewPCG(11, 12))
	rows := func(table []byte) [][]string {
		all, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		return slices.SortedFunc(slices.Values(all), slices.Compare)
	}
	for models := 0; models < 6; {
		model := afmtest.RandomModel(rng, afmtest.Shape{Features: 10, Attributes: 2, Constraints: 3, Arithmetic: true})
		left := *model
		last := afm.FeatureID(len(model.Features) - 1)
		left.Phi = append(slices.Clone(model.Phi), afm.Equate(afm.Bool(models%2 == 0), last))
		if n := len(afmtest.Configurations(&left)); n < 8 || n > 500 {
			continue
		}
		p.open(modelPage(t, html.Engines["circuit"], model), "#"+url.PathEscape(model.Features[last].Name)+[]string{"=yes", "=no"}[models%2])
		models++
		p.click("#tab-products")
		var listed bytes.Buffer
		if _, _, err := listing.Write(t.Context(), &listed, &left, 0); err != nil {
			t.Fatal(err)
		}
		if got, want := rows(p.read(p.download("#product-download"))), rows(listed.Bytes()); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("the page lists\n%s\nand list does\n%s", got, want)
		}
	}
}

func TestLargeModelIsListedOnceFewAreLeft(t *testing.T) {
	p, model := newTab(t), afm.New("Kit")
	var choices []string
	for i := range 16 {
		choices = append(choices, fmt.Sprint("P", i, "=yes"))
		model.AddFeature(afm.Feature{Name: fmt.Sprint("P", i)})
	}
	p.open(modelPage(t, html.Format, model), "#"+strings.Join(choices[:7], "&"))
	p.click("#tab-products")
	p.mentions("#product-note", "512 configurations are too many to list")
	p.expect("#products button")
	p.click(placesIn(model).feature("P7") + " .no")
	p.mentions("#product-note", "256 configurations, and what they differ in")
	p.click(".products tbody button")
	p.click("#product .take")
	p.expect("#count b", "1")
}
