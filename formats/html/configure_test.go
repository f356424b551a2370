package html_test

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (p *tab) expectAddress(want string) {
	p.Helper()
	if got := eval[string](p, "location.hash"); got != want {
		p.Errorf("the address ends in %q, want %q", got, want)
	}
}

func TestClickingThroughTheWiki(t *testing.T) {
	p, at := newTab(t), placesIn(wiki(t).Model)
	p.open(wikiPage(t), "")
	p.expect("#count", "8 products")

	p.click(at.feature("GPL") + " .yes")
	p.expect("#count", "5 of 8 products left")
	p.expect("#names", "MoinMoin, TWiki, PerlWiki, MediaWiki, PHPWiki")
	p.expect(at.feature("LanguageSupport")+" .note", "required by GPL")
	p.expect(at.feature("NoLimit")+" .note", "ruled out by GPL")
	p.expect(at.attribute("LicensePrice")+" .note", "0 or 10, given GPL")
	p.expect(`#tree .feature[data-standing="impossible"] .name`, "Commercial", "NoLimit")

	p.click(at.attribute("Language") + " summary")
	p.expect(at.attribute("Language")+` .values [aria-disabled="true"]`, "Java", "--")
	p.click(at.attribute("Language") + ` [title="Perl"]`)
	p.click(at.attribute("Language") + ` [title="Python"]`)
	p.expect("#names", "MoinMoin, TWiki, PerlWiki")
	p.expect(at.feature("WYSIWYG")+" .note", "required by Language: Perl or Python")
	p.expectAddress("#GPL=yes&Language:Perl,Python")

	p.click(at.feature("WYSIWYG") + " .no")
	p.expect("#count", "3 of 8 products left")
	p.mentions("#notice", "WYSIWYG is required by Language: Perl or Python. Every product with Language: Perl or Python has it (3 of 3).")
	p.expect("#notice code")
	p.click("#notice summary")
	p.mentions("#notice code", `!WYSIWYG => Language = "PHP"`)
	p.click("#notice .insist")
	p.expect("#chips button", "GPL", "not WYSIWYG")
	p.click("#names button")
	p.expect(".products tbody th", "MediaWiki")
	p.mentions(".single .facts div", "LanguagePHP", "LicensePrice0", "LicenseTypeGPL", "WYSIWYGno")

	p.click("#undo")
	p.expect(".products tbody th", "MoinMoin", "TWiki", "PerlWiki")
	p.expect(".products thead th", "Name", "LicenseType", "Language", "LicensePrice")
	p.click("#redo")
	p.click("#chips button")
	p.expectAddress("#WYSIWYG=no")
	p.do(chromedp.Reload())
	p.expect("#names", "MediaWiki")
	p.click("#reset")
	p.expect("#count", "8 products")
	p.expectAddress("")
	p.click("#tab-products")
	p.mentions(".products thead", "LicenseType")
	p.mentions(".products tbody tr:first-child", "ConfluenceCommercial")
}

func TestRangeKeepsAPossibleValue(t *testing.T) {
	p, price := newTab(t), placesIn(wiki(t).Model).attribute("LicensePrice")
	p.open(wikiPage(t), "#GPL=yes")
	p.click(price + " summary")
	p.keys(price+" .to", kb.ArrowLeft+kb.ArrowLeft)
	p.expect("#names", "MoinMoin, TWiki, MediaWiki")
	p.keys(price+" .from", kb.End)
	p.expect("#chips button", "GPL", "LicensePrice: 10")
	p.expect("#names", "PerlWiki, PHPWiki")
	p.click("#undo")
	p.expect("#chips button", "GPL")
}

func TestAddressThatNoLongerFits(t *testing.T) {
	p := newTab(t)
	p.open(wikiPage(t), "#LicensePrice:10/20&Gone=yes&NoLimit=yes&GPL=yes&%E0%A4=no&Language:Cobol&junk")
	p.expect("#names", "PBwiki, SimpleWiki")
	p.mentions("#notice", "Gone=yes", "GPL=yes", "Language:Cobol")
	p.expectAddress("#LicensePrice:10,20&NoLimit=yes")
	eval[chromedp.Void](p, `new Promise(done => { addEventListener("hashchange", () => done()); location.hash = "Commercial=yes" })`)
	p.expect("#names", "Confluence")
}

func TestWideRangeIsOfferedInBands(t *testing.T) {
	model := afm.New("Server")
	cache := model.AddFeature(afm.Feature{Name: "Cache"})
	memory := model.AddAttribute(afm.Attribute{Name: "Memory", Domain: value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: 1, High: 1_000_000}}}})
	model.Constrain(afm.Implies{If: cache, Then: afm.Test{Attribute: memory, Op: value.Greater, Value: value.Int(4096)}})
	p, at := newTab(t), placesIn(model)
	p.open(modelPage(t, html.Format, model), "")
	p.expect("#count", "1,995,904 configurations")
	p.click(at.attribute("Memory") + " summary")
	p.click(`[title="1 to 4095"]`)
	p.expect("#count b", "4,095")
	p.expect(at.feature("Cache")+" .note", "ruled out by Memory: 1 to 4095")
	p.click("#tab-finish")
	p.expect("#finish-state", "The product is complete, but for 1 attribute left at a range")
	p.expect("#example .facts div", "Memory1 to 4095")
	p.mentions("#download-note", "For Memory: 1 to 4095, the files give 1.")
	p.expectValid(model, p.download("#download-json"))
}

func TestModelWithNoConfigurationSaysSo(t *testing.T) {
	model := afm.New("Void")
	model.Constrain(afm.Not{X: model.AddFeature(afm.Feature{Name: "Part", Mandatory: true})})
	p := newTab(t)
	p.open(modelPage(t, html.Format, model), "")
	p.expect("#count", "0 configurations")
	p.mentions("#notice", "has no configuration")
	p.click("#tab-products")
	p.click("#tab-finish")
	p.expect("#finish-state", "No configuration was found")
	p.click("#tab-checks")
	p.mentions("#analysis", "void", "Part is mandatory under Void", "!Part")
}
