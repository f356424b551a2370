package htmltable_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/net/html"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/htmltable"
)

var update = flag.Bool("update", false, "have Chromium write the file in testdata again")

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// rules come after the tables, as they may.
const rules = `<style>
/* td { display: none } */ td, th { padding: 4px; white-space: nowrap } .off, [data-off="1"] { display: none }
.tip .text { visibility: hidden } .tip:hover .text { visibility: visible } .off.on { display: revert }
#page .forced { display: none !important } .was { text-decoration: red line-through } .row { display: block }
.third td:nth-child(3), .first > * > tr > :first-child:not(.on) { display: none } .md\:off { display: none }
@media print { td { display: none } } @media (max-width: 600px) { .wide { display: none } }
@media screen and (min-width: 40em) { .narrow { display: none } } @font-face { font-family: "}"; display: none }
</style><style media="print">th { display: none }</style>`

func seededTables() []string {
	rng := rand.New(rand.NewPCG(11, 2))
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	rarely := func(oneIn int, choices ...string) string {
		if rng.IntN(oneIn) > 0 {
			return ""
		}
		return pick(choices...)
	}
	hiding := []string{` hidden`, ` style="color: red; DISPLAY: none"`, ` class="x off"`, ` data-off=1`, ` class=forced style="display: revert"`,
		` class="md:off"`, ` class=narrow`, ` class=wide`, ` class="off on"`}
	words := 0
	word := func() string { words++; return fmt.Sprint("w", words) }
	content := func() string {
		a, b := word(), word()
		return pick(a, a, a, a+"<br>"+b, "<p>"+a+"<p>"+b, "<ul><li>"+a+"<li"+pick(hiding...)+">x<li>"+b+"</ul>", a+" <span"+pick(hiding...)+">"+b+"</span>",
			"<span class=tip>"+a+"<span class=text>"+b+"</span></span>", "<span class=was>"+a+"</span>"+b, a+"<span class=row>"+b+"</span>",
			"<select><option>"+a+"<option"+rarely(2, " selected")+">"+b+"</select>", "<svg width=1 height=1><title/></svg>"+a,
			a+"<template><td>"+b+"</td></template>", "\n "+a+"&nbsp;&amp;\t<b>"+b+"</b><!-- <td> -->", "<dl><dt>"+a+"<dd>"+b+"</dl>",
			a+"<script>'<td>'</script>", "<span style='visibility:hidden'>"+a+"<i style='visibility:visible'>"+b+"</i></span>")
	}
	tables := make([]string, 80)
	for i := range tables {
		var source strings.Builder
		source.WriteString("<table" + rarely(4, " class=third", " class=first") + ">")
		for range 1 + rng.IntN(3) {
			group := pick("thead", "tbody", "tfoot", "")
			if group != "" {
				source.WriteString("<" + group + rarely(10, hiding...) + ">")
			}
			for range 1 + rng.IntN(3) {
				source.WriteString("<tr" + rarely(8, hiding...) + ">")
				for range 2 + rng.IntN(3) {
					tag := pick("td", "td", "th")
					source.WriteString("<" + tag + rarely(8, hiding...) + rarely(5, " rowspan=2", " rowspan=3", " rowspan=0", ` rowspan=" 2x"`) +
						rarely(8, " colspan=2", " colspan=0") + ">" + content() + rarely(2, "</"+tag+">"))
				}
				source.WriteString(rarely(2, "</tr>", "</tr><template><tr><td>x</td></tr></template>"))
			}
			if group != "" {
				source.WriteString(rarely(2, "</"+group+">"))
			}
		}
		tables[i] = source.String() + "</table>\n"
	}
	return tables
}

// measure lays each table's cells on a grid by where they are drawn. It leaves out struck text, as the reader does.
const measure = `<script>
for (const e of document.querySelectorAll("span")) if (getComputedStyle(e).textDecorationLine == "line-through") e.remove();
for (const e of document.querySelectorAll("select")) e.replaceWith(e.selectedOptions[0].text);
const grids = [...document.querySelectorAll("table")].map(table => {
  const cells = [...table.querySelectorAll("td, th")].filter(e => e.getClientRects().length).map(e => ({
    box: e.getBoundingClientRect(), text: e.innerText.split("\n").map(s => s.replace(/\s+/g, " ").trim()).filter(s => s).join("\n"),
  })).sort((a, b) => a.box.top - b.box.top);
  const edges = side => [...new Set(cells.map(c => c.box[side]))].sort((a, b) => a - b);
  return edges("top").map(y => edges("left").map(x =>
    cells.findLast(c => c.box.left <= x && x <= c.box.right && c.box.top <= y && y < c.box.bottom)?.text ?? ""));
});
document.body.textContent = "[\n" + grids.map(g => JSON.stringify(g)).join(",\n") + "\n]";
</script>`

func askChromium(t *testing.T, page string) {
	scratch := t.TempDir()
	path := filepath.Join(scratch, "page.html")
	must(t, os.WriteFile(path, []byte(page+measure), 0o600))
	out, err := exec.Command("chromium", "--headless", "--no-sandbox", "--disable-background-networking", "--window-size=1280,800",
		"--user-data-dir="+scratch, "--dump-dom", "file://"+path).Output()
	must(t, err)
	_, body, _ := strings.Cut(string(out), `<body id="page">`)
	body, _, _ = strings.Cut(body, "</body>")
	must(t, os.WriteFile("testdata/seeded.json", []byte(html.UnescapeString(body)+"\n"), 0o600))
}

func TestTablesAreAsChromiumShowsThem(t *testing.T) {
	tables := seededTables()
	page := `<!doctype html><meta charset=utf-8><body id=page>` + strings.Join(tables, "") + rules + "<style>tr { height: 20px }</style>"
	if *update {
		askChromium(t, page)
	}
	frozen, err := os.ReadFile("testdata/seeded.json")
	must(t, err)
	var shown [][][]string
	must(t, json.Unmarshal(frozen, &shown))
	document := &grid.Document{}
	must(t, htmltable.Read(t.Context(), document, page))
	if len(document.Grids) != len(tables) || len(shown) != len(tables) {
		t.Fatalf("read %d tables and Chromium shows %d, want %d", len(document.Grids), len(shown), len(tables))
	}
	for i, g := range document.Grids {
		got := make([][]string, g.Rows())
		for row := range got {
			for column := range g.Columns {
				got[row] = append(got[row], g.Cell(row, column))
			}
		}
		if diff := cmp.Diff(shown[i], got); diff != "" {
			t.Errorf("%s(-Chromium +read):\n%s", tables[i], diff)
		}
	}
}
