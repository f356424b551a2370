package table_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/japanese"

	"github.com/afmsynth/afmsynth/parse/table"
)

func TestDialects(t *testing.T) {
	runCases(t, []readCase{
		{name: "decimal commas", data: "Size, mm;Price, EUR\n1,5;2,5\n3,5;4,5\n", want: "Size, mm,Price, EUR / 1,5,2,5 / 3,5,4,5", note: `";"`},
		{name: "lists in every row", data: "n,os\na,x;y;z\nb,y;z;x\n", want: "n,os / a,x;y;z / b,y;z;x"},
		{name: "one column of lists", data: "os\nwin;mac\nbsd;hurd\n", want: "os / win;mac / bsd;hurd"},
		{name: "one column with an empty cell", data: "n\na\n\"\"\n\nb\n", want: "n / a /  / b"},
		{name: "no separator", data: "n\na,b\n", options: table.Options{Separator: "none"}, want: "n / a,b"},
		{name: "doubled quotes", data: "a,b\n\"5\"\" disk\",\"x\r\ny\"\r\n", want: "a,b / 5\" disk,x\r\ny"},
		{name: "line breaks from Windows", data: "a,b\r\n1,\"x\r\ny\"\r\n2,\"x\ny\"\r\n", want: "a,b / 1,x\ny / 2,x\ny"},
		{name: "bare quotes", data: "a,b\n5\" disk,\"Terra\" new\n", want: `a,b / 5" disk,"Terra" new`},
		{name: "escaped quotes", data: `"a","b"` + "\n" + `"5\", wide","c:\\"` + "\n", want: `a,b / 5", wide,c:\`, note: "--escapes none"},
		{name: "a backslash before a closing quote", data: "a,b\n" + `"c:\","x"` + "\n", want: `a,b / c:\,x`},
		{name: "apostrophes", data: "'a','b'\n'O'Brien, J','-'\n", want: "a,b / O'Brien, J,-", note: "--quote"},
		{name: "guarded formulas", data: "'-a,'+b'\n'=1,''@x'\n'tis,-2\n'-2,'\n", want: "-a,+b' / =1,'@x' / 'tis,-2 / -2,'"},
		{name: "tabs without quotes", data: "a\tb\n\"x\ty\\nz\n", want: "a,b / \"x,y\nz", note: "--escapes none"},
		{name: "paths", data: "a\tb\nc:\\new\t1\n", want: `a,b / c:\new,1`},
		{name: "markup in cells", data: "a,b\n\"<table><tr><td>1\n{|\n|-|-|\",2\n", want: "a,b / <table><tr><td>1\n{|\n|-|-|,2"},
		{name: "named encoding", data: encoded(t, japanese.ShiftJIS, "名,表\n一,二\n"), options: table.Options{Encoding: "shift_jis"}, want: "名,表 / 一,二"},
		{name: "declared encoding", data: encoded(t, japanese.ShiftJIS, `<meta charset="shift_jis">`+asHTML("名,表\n一,二\n")), want: "名,表 / 一,二"},
		{name: "late Windows-1252", data: "a\n" + strings.Repeat("\n", 100_000) + "\x80\n", want: "a / €", note: "--encoding"},
	})
}

func checkCells(t *testing.T, wrap func(source string) string, want map[string]string) {
	t.Helper()
	for source, text := range want {
		got := mustRead(t, wrap(source), table.Options{})
		if len(got.Columns) != 3 || got.Columns[1].Cell(0) != text {
			t.Errorf("%s gives %q, want %q in the middle", source, show(got), text)
		}
	}
}

func TestWikitextCells(t *testing.T) {
	checkCells(t, inWikitextCell, map[string]string{
		"{{yes|[[USB]]}}":                         "Yes (USB)",
		"{{Yes|Yes, since 2}}":                    "Yes, since 2",
		"{{no|Nothing}}":                          "No (Nothing)",
		"{{yes}}<br/>(free)":                      "Yes\n(free)",
		"{{partial|1=a=b}}":                       "Partial (a=b)",
		"{{free|[[GNU GPL|GPL]]}}":                "GPL",
		"{{proprietary}}":                         "Proprietary",
		"{{wikidata|property|P348}}":              "?",
		"{{dunno}}":                               "?",
		`style="a:b" {{n/a}}`:                     "Not applicable",
		"{{convert|5|kg|lb|abbr=on}}":             "5 kg",
		"{{dts|2020|3|4}}":                        "2020-03-04",
		"{{ubl|a|b}}":                             "a\nb",
		"\n* a\n* b":                              "a\nb",
		"{{GPL-lic}}":                             "GPL",
		"2*10<sup>4</sup> m<sup>2</sup>":          "2*10^4 m²",
		"[[File:A.jpg|thumb|An [[apple]]]]":       "",
		"<nowiki>a|b {{c}}</nowiki>":              "a|b {{c}}",
		"a<ref name=\"x\">b\n|-\n|c</REF>&nbsp;d": "a d",
		"[http://example.org] <5, a<b":            "<5, a<b",
	})
}

func TestMarkdownCells(t *testing.T) {
	checkCells(t, func(source string) string { return "a|b|c\n-|-|-\nx|" + source + "|1\n" }, map[string]string{
		`a \| b`:                  "a | b",
		"`*p <b> a\\|b`":          "*p <b> a|b",
		"snake_case_name 2*3*4":   "snake_case_name 2*3*4",
		"List<T> &amp; [x]":       "List<T> & [x]",
		"a<br>b":                  "a\nb",
		":white_check_mark:":      "✅",
		"[![CI](a.svg)](b)":       "CI",
		"<https://example.org/a>": "https://example.org/a",
	})
}

func TestHTMLCells(t *testing.T) {
	checkCells(t, func(source string) string { return "<table><tr><th>a<th>b<th>c<tr><td>x<td" + source + "<td>1</table>" }, map[string]string{
		`><span class="icon icon-cross"></span><span class="sr-only">Not included</span>`: "Not included",
		`><span class="ui-check-thin mr-2"></span>`:                                       "Yes",
		`><span class="material-icons">close</span>`:                                      "No",
		`><svg class="w-5 space-x-2" aria-label="Included"><path d=""/></svg>`:            "Yes",
		`><svg><use href="s.svg#icon-check"></use></svg>`:                                 "Yes",
		` class="no">`:                           "No",
		` class="no-wrap px-2">`:                 "",
		` class="yes">USB`:                       "USB",
		`><i class="feature-not-included"></i>`:  "No",
		`><img src="/i/dot1.png?v=2">`:           "dot1.png",
		"><del>$109</del> $99<sup>95</sup>":      "$99.95",
		"><s>gone</s>":                           "gone",
		">10—10<sup>4</sup>":                     "10—10^4",
		"><ul><li>a<li>b</ul>":                   "a\nb",
		` class="table-yes">USB`:                 "Yes (USB)",
		`><img alt="Green tick" src=a> since 2`:  "Yes (since 2)",
		`><img alt="Xbox X" src="x-box.png">`:    "Xbox X",
		"><table><tr><td>a<td>b</table>":         "a b",
		">1<sup>st</sup><sup>[note 2]</sup>":     "1st",
		"><span hidden>9<b>9</span>1":            "1",
		">&lt;script&gt;<script>x = 1</script>!": "<script>!",
	})
}

func TestWorkbookNumbers(t *testing.T) {
	for format, want := range map[string]string{
		"General": "43894.125", "0.0": "43894.125", "#,##0": "43894.125", `0.0" kg"`: "43894.125 kg", `[$€-407]0.00;[Red]-0`: "€43894.125",
		"0%": "4389412.5%", "dd/mm/yy": "2020-03-04 03:00:00", "[h]:mm": "1053459:00:00", "0.00E+00": "43894.125",
		`_("$"* #,##0.00_);_("$"* \(#,##0.00\)`: "$43894.125",
	} {
		data := workbook(t, func(file *excelize.File) {
			putCSV(t, file, "Sheet1", 1, 1, "a,b,c,d\n43894.125,0.30000000000000004,43894\n")
			custom, err := file.NewStyle(&excelize.Style{CustomNumFmt: &format})
			must(t, err)
			date, err := file.NewStyle(&excelize.Style{NumFmt: 14})
			must(t, err)
			must(t, file.SetCellStyle("Sheet1", "A2", "A2", custom))
			must(t, file.SetCellStyle("Sheet1", "C2", "C2", date))
			must(t, file.SetCellBool("Sheet1", "D2", true))
		})
		if got, want := show(mustRead(t, data, table.Options{})), "a,b,c,d / "+want+",0.3,2020-03-04,true"; got != want {
			t.Errorf("with the format %s: got %s, want %s", format, got, want)
		}
	}
}

func TestSeveralTables(t *testing.T) {
	page := "== Prices ==\n" + asWikitext("Name,Price,Year\nAnt,1,2001\nBee[1],2,2002\nCat,3,2003\n") +
		"== Ports ==\n" + asWikitext("Model,USB,Year\nbee,yes,2002\nAnt (v2),no,1999\nDog,yes,2004\n") +
		"== Key ==\n" + asWikitext("Sign,Meaning\n+,more\n")
	book := workbook(t, func(file *excelize.File) {
		putCSV(t, file, "Small", 1, 1, "Name,Size,\n,W,H\nAnt,1,2\nBee,,3\n")
		must(t, file.MergeCell("Small", "A1", "A2"))
		must(t, file.MergeCell("Small", "B1", "C1"))
		must(t, file.MergeCell("Small", "B3", "B4"))
		putCSV(t, file, "Large", 1, 1, "a,b,c,d,e\n1,2,3,4,5\n1,2,3,4,5\n")
		putCSV(t, file, "Hidden", 1, 1, "a,b,c,d,e\n"+strings.Repeat("6,7,8,9,0\n", 9))
		must(t, file.SetSheetVisible("Hidden", false))
	})
	const joined = "Name,Price,Year,Ports>USB,Ports>Ports Year / Ant,1,2001,no,1999 / Bee[1],2,2002,yes,2002 / Cat,3,2003,?,? / Dog,?,?,yes,2004"
	const small, stacked = "Name,Size>W,Size>H / Ant,1,2 / Bee,1,3", "n,x\na,1\n\nm,y\nb,2\nc,3\n"
	runCases(t, []readCase{
		{name: "joined by default", data: page, want: joined, note: `left out 1 table`},
		{name: "first of the largest", data: page, options: table.Options{Reading: table.FirstReading}, want: "Name,Price,Year / Ant,1,2001 / Bee[1],2,2002 / Cat,3,2003"},
		{name: "joined as at first", data: page, options: table.Options{Reading: table.FirstReading, Join: true}, want: joined},
		{name: "by number", data: page, options: table.Options{Table: "3"}, want: "Sign,Meaning / +,more"},
		{name: "by title", data: page, options: table.Options{Table: "key"}, want: "Sign,Meaning / +,more"},
		{name: "joined", data: page, options: table.Options{Join: true}, want: joined, note: "for the 2 that only one side has"},
		{name: "joined by number", data: page, options: table.Options{JoinWith: []int{2}}, want: joined},
		{name: "largest visible sheet", data: book, want: "a,b,c,d,e / 1,2,3,4,5 / 1,2,3,4,5", note: "--sheet"},
		{name: "sheet by name", data: book, options: table.Options{Sheet: "small"}, want: small},
		{name: "sheet by number", data: book, options: table.Options{Sheet: "2"}, want: small},
		{name: "stacked", data: stacked, want: "m,y / b,2 / c,3", note: "--one-table"},
		{name: "stacked as one", data: stacked, options: table.Options{OneTable: true}, want: "n,x / a,1 / m,y / b,2 / c,3"},
	})
}

func TestKeys(t *testing.T) {
	for data, want := range map[string]bool{
		phones: false, turnedPhones(): true, asKMF(phones): true, asFlatPCM(phones): true, phonesPage: true, "Product\\Feature,A\n1,X\n": true,
	} {
		if got := mustRead(t, data, table.Options{}).Columns[0].Key; got != want {
			t.Errorf("Key is %v in %.80q", got, data)
		}
	}
}

func TestFormulasWithoutResultAreTold(t *testing.T) {
	data := withSheet(t, asSheet(t, phones), `<sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>`+
		`<row><c><f>1+1</f><v>2</v></c><c><f>2+2</f><v/></c></row><row><c t="str"><f>""</f><v/></c><c><f>3</f></c><c><v>1</v></c></row></sheetData>`)
	if notes := mustRead(t, data, table.Options{}).Notes; len(notes) == 0 || !strings.Contains(notes[0], "no saved result (2)") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestCutMarkdownIsRefused(t *testing.T) {
	if _, err := read(t, "|a|b|c|\n|-|-|-|\n|1|2|3|\n|4|5", table.Options{}); err == nil || !strings.HasPrefix(err.Error(), "input:4: the file ends") {
		t.Errorf("got %v", err)
	}
}
