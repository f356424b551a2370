package table_test

import (
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/afmsynth/afmsynth/parse/table"
)

const (
	phones = "Model,Colour,Price,Wi-Fi\nÆon,red,120,Yes\nBolt,café,80.5,No\nComet,red,95,Yes\nDart,blue,200,No\n"
	// phonesShown is that table as show writes it.
	phonesShown = "Model,Colour,Price,Wi-Fi / Æon,red,120,Yes / Bolt,café,80.5,No / Comet,red,95,Yes / Dart,blue,200,No"
)

func records(csv string) [][]string {
	var rows [][]string
	for line := range strings.Lines(csv) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), ","))
	}
	return rows
}

// laidOut writes each row of a CSV text between before and after, with between between its cells.
func laidOut(csv, before, between, after string) string {
	var text strings.Builder
	for _, row := range records(csv) {
		text.WriteString(before + strings.Join(row, between) + after)
	}
	return text.String()
}

func turnedPhones() string {
	rows := records(phones)
	lines := make([]string, len(rows[0]))
	for _, row := range rows {
		for c, text := range row {
			lines[c] += "," + text
		}
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "\n,", "\n")[1:] + "\n"
}

func encoded(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	data, err := e.NewEncoder().String(text)
	must(t, err)
	return data
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func workbook(t testing.TB, fill func(*excelize.File)) string {
	t.Helper()
	file := excelize.NewFile()
	fill(file)
	data, err := file.WriteToBuffer()
	must(t, err)
	return data.String()
}

// putCSV writes a CSV text into a sheet from the given column and row on, with numbers as numbers.
func putCSV(t testing.TB, file *excelize.File, sheet string, column, row int, csv string) {
	t.Helper()
	_, err := file.NewSheet(sheet)
	must(t, err)
	for r, texts := range records(csv) {
		for c, text := range texts {
			name, _ := excelize.CoordinatesToCellName(column+c, row+r)
			if number, err := strconv.ParseFloat(text, 64); err == nil {
				must(t, file.SetCellFloat(sheet, name, number, -1, 64))
			} else if text != "" {
				must(t, file.SetCellStr(sheet, name, strings.TrimPrefix(text, "'")))
			}
		}
	}
}

func asSheet(t testing.TB, csv string) string {
	t.Helper()
	return workbook(t, func(file *excelize.File) { putCSV(t, file, "Sheet1", 1, 1, csv) })
}

func asHTML(csv string) string {
	return "<table>\n" + laidOut(csv, "<tr><td>", "</td><td>", "</td></tr>\n") + "</table>"
}

func asWikitext(csv string) string {
	header, body, _ := strings.Cut(csv, "\n")
	return "{|\n!" + strings.ReplaceAll(header, ",", "!!") + "\n" + laidOut(body, "|-\n| ", " || ", "\n") + "|}\n"
}

func asMarkdown(csv string) string {
	rule := strings.Repeat("|---", len(records(csv)[0])) + "|\n"
	return strings.Replace(laidOut(csv, "| ", " | ", " |\n"), "\n", "\n"+rule, 1)
}

// asKMF lists features, products and cells backwards, as only their positions may give the order.
func asKMF(csv string) string {
	rows := records(csv)
	encode := func(text string) string { return base64.StdEncoding.EncodeToString([]byte(text)) }
	var features, products, featurePositions, productPositions []string
	for c := len(rows[0]) - 1; c >= 0; c-- {
		features = append(features, fmt.Sprintf(`{"name":%q,"generated_KMF_ID":"f.%d"}`, encode(rows[0][c]), c))
		featurePositions = append(featurePositions, fmt.Sprintf(`{"feature":"f.%d","position":%d}`, c, c))
	}
	for r := len(rows) - 1; r > 0; r-- {
		var cells []string
		for c := len(rows[r]) - 1; c >= 0; c-- {
			cells = append(cells, fmt.Sprintf(`{"content":%q,"feature":["features[f.%d]"]}`, encode(rows[r][c]), c))
		}
		products = append(products, fmt.Sprintf(`{"generated_KMF_ID":"p%d","cells":[%s]}`, r, strings.Join(cells, ",")))
		productPositions = append(productPositions, fmt.Sprintf(`{"product":"p%d","position":%d}`, r, r))
	}
	return fmt.Sprintf(`{"pcm":{"productsKey":["features[f.0]"],"features":[%s],"products":[%s]},"metadata":{"featurePositions":[%s],"productPositions":[%s]}}`,
		strings.Join(features, ","), strings.Join(products, ","), strings.Join(featurePositions, ","), strings.Join(productPositions, ","))
}

func asFlatPCM(csv string) string {
	rows := records(csv)
	var features, products []string
	for c, name := range rows[0] {
		features = append(features, fmt.Sprintf(`"F%d":{"name":%q}`, c+8, name))
	}
	for r, row := range rows[1:] {
		var cells []string
		for c, text := range row {
			value := strconv.Quote(text)
			if _, err := strconv.Atoi(text); err == nil {
				value = text + ".0"
			}
			cells = append(cells, fmt.Sprintf(`"C%d":{"featureID":"F%d","isPartial":"false","unit":"undefined","value":%s}`, 9-c, c+8, value))
		}
		products = append(products, fmt.Sprintf(`"P%d":{"cells":{%s}}`, r+8, strings.Join(cells, ",")))
	}
	return fmt.Sprintf(`{"primaryFeatureID":"F8","features":{%s},"products":{%s}}`, strings.Join(features, ","), strings.Join(products, ","))
}

const phonesPage = `<!DOCTYPE html><html><head><title>a, b</title><script>var s = "<table><tr><td>";</script></head><body>
<table class=navbox><tr><td>a<td>b<td>c<td>d<td>e<tr><td>1<td>2<td>3<td>4<td>5<tr><td>1<td>2<td>3<td>4<td>5<tr><td>1<td>2<td>3<td>4<td>5
<tr><td>1<td>2<td>3<td>4<td>5</table>
<h2>Phones<span class="mw-editsection">[edit]</span></h2>
<TABLE><thead><tr><th colspan=100>Our phones<tr><th>Model<th>Colour<sup>a</sup><th>Price<sup class="reference"><a href="#n">[1]</a></sup><th>Wi-Fi</thead>
<tr><th><a href=x>&AElig;on</a><td>red<td><span style="display: none">0<span>0</span></span>120<td><img src="/a/12px-Green_check.svg.png" alt="">
<tr><th>Bolt<td>caf&eacute;<td><span class="sortkey">!</span>80.5<td class="table-no">No
<tr><th>Comet<!-- new --><td><style>b{}</style>red<td>95<td><input type=checkbox checked>
<tr><th><b>Dart</b><td>
   blue<td>200<td><i class="fa fa-times"></i>
<tfoot><tr><td colspan=4>Prices of May.</TABLE></body></html>`

const phonesArticle = `{{Infobox|a=b
|c=d}}
Phones, compared.<ref>A, B</ref>
== Phones ==
{| class="wikitable"
|+ Phones
! Model !! style="x" | [[Color|Colour]]{{efn|Of the [[case]]}} !! Price<ref name=a/> !! {{abbr|Wi-Fi|Wireless}}
|-
! {{rh}} | [[Æon (phone)|Æon]]<ref>{{cite web
|url=x
|title=y}}</ref>
| red || {{nts|120}} || {{Yes}}
|- <!-- |} -->
| '''Bolt''' || [https://example.org/a café] || {{sort|080|80.5}} || colspan=1 {{no}}{{citation needed|date=May}}
|-
| ''Comet''
| {{nowrap|red}}
| <span style="display:none">0</span>95
| [[File:Yes check.svg|10px]]
|-
|Dart||<nowiki>blue</nowiki>||
200
|{{na}}
|- class="sortbottom"
! Model !! Colour !! Cost !! Wi-Fi
|}`

const phonesReadme = "<p align=center>Phones</p>\n\n# Phones\n\n```\n| a | b |\n|---|---|\n" +
	"| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n| 1 | 2 |\n```\n\n" +
	"Model | Colour[^1] | **Price** | Wi\\-Fi\n:-- | :-: | --: | -\n" +
	"[Æon](https://example.org/a_(b)) | `red` | ~~130~~ 120 | ![yes](y.png)\n" +
	"[Bolt] | *café* | 80.5 | No<sup>2</sup>\n" +
	"[Comet][c] | _red_ | 95 | <b>Yes</b>\n" +
	"__Dart__ | blue | 200 | No |\n\n[bolt]: b.md\n[c]: c.md\n"

// ways lists the same table, saved or typed in each way that Read knows.
func ways(t testing.TB) map[string]string {
	header, body, _ := strings.Cut(phones, "\n")
	tabs := laidOut(phones, "", "\t", "\r\n")
	return map[string]string{
		"plain":               phones,
		"no last line end":    strings.TrimSpace(phones),
		"CRLF":                laidOut(phones, "", ",", "\r\n"),
		"CR":                  laidOut(phones, "", ",", "\r"),
		"mixed line ends":     strings.Replace(phones, "\n", "\r\n", 2),
		"semicolons":          laidOut(phones, "", ";", "\n"),
		"tabs":                tabs,
		"bars":                laidOut(phones, "", "|", "\n"),
		"outer bars":          laidOut(phones, "|", "|", "|\n"),
		"sep line":            "sep=^\r\n" + laidOut(phones, "", "^", "\r\n"),
		"quotes":              laidOut(phones, `"`, `","`, "\"\n"),
		"quotes and spaces":   laidOut(phones, `"`, `" , "`, "\" \n"),
		"apostrophes":         laidOut(phones, "'", "';'", "'\n"),
		"spaces":              laidOut(phones, "", ", ", "\n"),
		"byte order mark":     "\uFEFF" + laidOut(phones, `"`, `","`, "\"\n"),
		"UTF-16LE":            encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabs),
		"UTF-16BE":            encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), phones),
		"UTF-16 with no mark": encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), phones),
		"Windows-1252":        encoded(t, charmap.Windows1252, phones),
		"mixed encodings":     strings.Replace(phones, "é", "\xE9", 1),
		"DOS end mark":        phones + "\x1A",
		"code fence":          "```csv\n" + phones + "```\n",

		"title":                  "Our phones\n" + phones,
		"title and gap":          "Phones, May 2024\n\n" + phones,
		"padded title":           "Our phones,,,\n,,,\n" + phones,
		"title over semicolons":  "Phones, all of them\n" + laidOut(phones, "", ";", "\n"),
		"comments":               "# made by hand, in May\n# phones\n" + phones,
		"export details":         "Exported by,Sales\nDate,2024-05-01\n\n" + phones,
		"padded details":         "Report:,Phones,,\nDate:,2024-05-01,,\n" + phones,
		"blank lines":            "\n" + strings.ReplaceAll(phones, "\n", "\n \n"),
		"empty rows":             strings.Replace(phones, "No\n", "No\n,,,\n", 1) + ",,,\n,,,\n",
		"empty columns":          laidOut(phones, ",", ",,", ",\n"),
		"separator after cells":  header + "\n" + laidOut(body, "", ",", ",\n"),
		"separator after header": header + ",\n" + body,
		"repeated header":        strings.Replace(phones, "No\n", "No\n"+strings.ToUpper(header)+"\n", 1) + header,
		"total":                  phones + "Total,,495.5,\n",
		"notes":                  phones + "\nPrices are those of May\n* without tax\n",
		"second table":           phones + "\nShop,Stock\nNorth,3\nSouth,4\n",
		"products in columns":    turnedPhones(),
		"turned below a title":   "Our phones\n\n" + turnedPhones(),

		"xlsx":            asSheet(t, phones),
		"xlsx turned":     asSheet(t, turnedPhones()),
		"numbers as text": asSheet(t, strings.ReplaceAll(phones, ",120", ",'120")),
		"xlsx with a cover, a merged title and margins": workbook(t, func(file *excelize.File) {
			putCSV(t, file, "Sheet1", 1, 1, "Read me\nSee the next sheet\n")
			putCSV(t, file, "Data", 2, 2, "Our phones\n\n"+phones)
			must(t, file.MergeCell("Data", "B2", "E2"))
		}),

		"HTML":                 asHTML(phones),
		"HTML turned":          asHTML(turnedPhones()),
		"HTML page":            phonesPage,
		"HTML in Windows-1252": encoded(t, charmap.Windows1252, asHTML(phones)),
		"HTML in Markdown":     "# Phones\n\nUse a `<table>`.\n\n" + asHTML(phones),
		"wikitext":             asWikitext(phones),
		"wikitext article":     phonesArticle,
		"Markdown":             asMarkdown(phones),
		"Markdown turned":      asMarkdown(turnedPhones()),
		"Markdown in a fence":  "```markdown\n" + asMarkdown(phones) + "```\n",
		"database shell":       "+--+--+\n" + strings.Replace(laidOut(phones, "| ", " | ", " |\n"), "\n", "\n+---+---+\n", 1) + "+---+---+\n4 rows in set\n",
		"formulas for texts":   strings.ReplaceAll(phones, ",95,", `,="95",`),
		"README":               phonesReadme,
		"JSON":                 asJSON(phones),
		"JSON Lines":           asJSONLines(phones),
		"YAML":                 "# Ours\nphones:\n" + asYAML(phones),
		"YAML in flow style":   asRecords(phones, "- {", ", ", "}\n"),
		"flat ods":             asODS(phones),
		"KMF":                  asKMF(phones),
		"flat":                 asFlatPCM(phones),
	}
}

func TestEveryWayGivesTheSameTable(t *testing.T) {
	for name, data := range ways(t) {
		t.Run(name, func(t *testing.T) {
			got := mustRead(t, data, table.Options{})
			if show(got) != phonesShown {
				t.Fatalf("got  %s\nwant %s\nnotes: %q", show(got), phonesShown, got.Notes)
			}
			for _, d := range got.Diagnostics {
				if len(d.Overrides) == 0 || strings.Contains(d.Message, "--") {
					t.Errorf("the warning %q has no override, or names a flag", d)
				}
			}
			checkSettled(t, data, got)
		})
	}
}
