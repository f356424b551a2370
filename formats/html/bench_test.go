package html_test

import (
	"slices"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/chromedp"

	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/gen"
)

// clickAndDraw makes a choice, or starts afresh after six, and waits until the result is drawn.
const clickAndDraw = `new Promise(done => {
	const open = document.querySelectorAll('#outline [data-standing="open"] .buttons button');
	(open.length && byId("chips").childElementCount < 6 ? open[%s * 7919 % open.length] : byId("reset")).click();
	requestAnimationFrame(() => setTimeout(done));
})`

// busy is the CPU time of the page's main thread so far, in milliseconds: script, style, layout and paint.
func (p *tab) busy() float64 {
	result, err := chromedp.Call(p.ctx, performance.GetMetrics, cdp.Empty{})
	if err != nil {
		p.Fatal(err)
	}
	return 1000 * result.Metrics[slices.IndexFunc(result.Metrics, func(m *performance.Metric) bool { return m.Name == "TaskDuration" })].Value
}

// BenchmarkClick holds clicks against the 100 ms in which an answer feels immediate.
func BenchmarkClick(b *testing.B) {
	model := func(name string) func(*testing.B) []byte {
		return func(b *testing.B) []byte { return modelPage(b, html.Format, loadModel(b, name)) }
	}
	for _, c := range []struct {
		name string
		page func(*testing.B) []byte
	}{
		{"laptops", func(b *testing.B) []byte {
			return tablePage(b, synthesiseFile(b, afmtest.Corpus(b, "tables/bestbuy/laptops.csv")))
		}},
		{"10000-products", func(b *testing.B) []byte {
			return tablePage(b, randomTable(b, gen.Options{Variables: 100, Configurations: 10_000, Domain: 1000, Seed: 1}))
		}},
		{"circuit", model("fama-xml/betty-1000-10-1.xml")},
		{"solver", model("tvl/drupal3.tvl")},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := newTab(b)
			p.open(c.page(b), "")
			p.click("#unfold-all")
			if _, err := chromedp.Call(p.ctx, performance.Enable, performance.EnableParams{TimeDomain: performance.EnableTimeDomainThreadTicks}); err != nil {
				b.Fatal(err)
			}
			var times []float64
			for b.Loop() {
				if len(times)%10 == 0 {
					p.click([]string{"#tab-picture", "#tab-picture + button"}[len(times)/10%2]) // Products, or else Finish
				}
				p.awaitReasons()
				before := p.busy()
				eval[chromedp.Void](p, clickAndDraw, len(times))
				times = append(times, p.busy()-before)
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)-1], "worst-ms")
		})
	}
}
