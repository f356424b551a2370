package html_test

import (
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/gen"
)

// timeClick makes a choice, or starts afresh after six, and gives the milliseconds until the
// page's script has run and the browser has laid the result out.
const timeClick = `new Promise(done => requestAnimationFrame(() => setTimeout(() => {
	const open = document.querySelectorAll('#outline [data-standing="open"] .buttons button');
	const target = open.length && byId("chips").childElementCount < 6 ? open[%s * 7919 % open.length] : byId("reset");
	const start = performance.now();
	target.click();
	document.body.getBoundingClientRect();
	done(performance.now() - start);
})))`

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
			var times []float64
			for b.Loop() {
				if len(times)%10 == 0 {
					p.click([]string{"#tab-picture", "#tab-products"}[len(times)/10%2])
				}
				times = append(times, eval[float64](p, timeClick, len(times)))
			}
			slices.Sort(times)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)-1], "worst-ms")
		})
	}
}
