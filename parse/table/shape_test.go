package table_test

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/table"
)

// readCase has a text and the table that it holds, as show writes it. A note must hold the given words.
type readCase struct {
	name, data, want, note string
	options                table.Options
}

func runCases(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got := mustRead(t, c.data, c.options)
			if show(got) != c.want || !strings.Contains(withFlags(got), c.note) {
				t.Errorf("got  %q\nwant %q\nnotes %q, want %q", show(got), c.want, got.Notes, c.note)
			}
			checkSettled(t, c.data, got)
		})
	}
}

func TestHeaders(t *testing.T) {
	const products, grouped = "a,yes,no,1,2\nb,no,no,3,4\n", "Name,Audio>MP3,Audio>Ogg,Size>W,Size>H / a,yes,no,1,2 / b,no,no,3,4"
	runCases(t, []readCase{
		{name: "groups repeated", data: "Name,Audio,Audio,Size,Size\nName,MP3,Ogg,W,H\n" + products, want: grouped, note: "--header-rows 1"},
		{name: "groups before blanks", data: ",Audio,,Size,\nName,MP3,Ogg,W,H\n" + products, want: grouped},
		{name: "name above a blank", data: "Name,Audio,,Size,\n,MP3,Ogg,W,H\n" + products, want: grouped},
		{name: "groups below a title", data: "Players\n\n,Audio,,Size,\nName,MP3,Ogg,W,H\n" + products, want: grouped, note: "--header-line 1"},
		{name: "both rows repeated", data: strings.Repeat("Name,Audio,Audio,Size,Size\nName,MP3,Ogg,W,H\n"+products, 2), want: grouped + " / a,yes,no,1,2 / b,no,no,3,4"},
		{name: "a number after a group of ticks", data: ",Audio,,\nName,MP3,Ogg,Price\na,yes,no,1\nb,no,no,3\n", want: "Name,Audio>MP3,Audio>Ogg,Price / a,yes,no,1 / b,no,no,3"},
		{name: "one group", data: ",,,Size,\nName,MP3,Ogg,W,H\n" + products, want: "Name,MP3,Ogg,Size>W,Size>H / a,yes,no,1,2 / b,no,no,3,4"},
		{name: "spans", want: grouped, data: "<table><tr><th rowspan=2>Name<th colspan=2>Audio<th colspan=2>Size<tr><th>MP3<th>Ogg<th>W<th>H" +
			"<tr><td>a<td>yes<td rowspan=2>no<td>1<td>2<tr><td>b<td>no<td>3<td>4</table>"},
		{name: "same name in two groups", data: ",Zip,,Tar,\nName,Read,Write,Read,Write\na,yes,no,no,no\n",
			want: "Name,Zip>Zip Read,Zip>Zip Write,Tar>Tar Read,Tar>Tar Write / a,yes,no,no,no"},
		{name: "versions below a group", data: "Name,USB,USB\nName,2.0,3.0\na,yes,no\nb,no,no\n", want: "Name,USB>2.0,USB>3.0 / a,yes,no / b,no,no"},
		{name: "units", data: "Name,Weight,Price\n,kg,(EUR)\na,1,2\nb,3,4\n", want: "Name,Weight (kg),Price (EUR) / a,1,2 / b,3,4"},
		{name: "cleaned", data: "\"Max\nISO[1]\", Area m² ,R&amp;D*,Mass [g],C*\n1,2,3,4,5\n", want: "Max ISO,Area m²,R&D,Mass [g],C* / 1,2,3,4,5"},
		{name: "indexes are no footnotes", data: "pin[1],pin[2]\n1,2\n", want: "pin[1],pin[2] / 1,2"},
		{name: "repeated and missing names", data: ",a,a,a (2),empty\nx,1,2,3,\n", want: "Column 1,a,a (3),a (2),empty / x,1,2,3,", note: `"a (3)"`},
		{name: "header like a product", data: "1,0,1\n0,1,1\n", want: "1,0,1 (2) / 0,1,1", note: "--no-header"},
		{name: "header missing", data: "a,yes,no,5\nb,no,no,6\nc,yes,yes,7\nd,no,no,8\n", note: "--header-rows 1",
			want: "Column 1,Column 2,Column 3,Column 4 / a,yes,no,5 / b,no,no,6 / c,yes,yes,7 / d,no,no,8"},
		{name: "no header", data: "1,0\n0,1\n", options: table.Options{NoHeader: true}, want: "Column 1,Column 2 / 1,0 / 0,1"},
		{name: "header named", data: "a,b\nc,d\ne,f\ng,h\n", options: table.Options{HeaderLine: 2, HeaderRows: 2}, want: "c>e,d>f / g,h"},
		{name: "one header row", data: ",Size,\nName,W,H\na,1,2\n", options: table.Options{HeaderRows: 1}, want: "Column 1,Size,Column 3 / Name,W,H / a,1,2"},
	})
}

func TestRowsThatAreNoProducts(t *testing.T) {
	const sections = "Name,Size,USB,Section / a,1,yes,Small / b,2,no,Small / c,8,no,Large / d,9,yes,Large"
	withSections := func(format string) string {
		return "Name,Size,USB\n" + fmt.Sprintf(format, "Small") + "\na,1,yes\nb,2,no\n" + fmt.Sprintf(format, "Large") + "\nc,8,no\nd,9,yes\n"
	}
	runCases(t, []readCase{
		{name: "padded sections", data: withSections("%s,,"), want: sections, note: "--keep-sections"},
		{name: "short sections", data: withSections("%s"), want: sections},
		{name: "copied sections", data: withSections("%[1]s,%[1]s,%[1]s"), want: sections},
		{name: "bold sections", data: asMarkdown(withSections("**%s**")), want: sections},
		{name: "spanning sections", data: asWikitext(withSections("colspan=3|%s")), want: sections},
		{name: "sections kept", data: withSections("%s,,"), options: table.Options{KeepSections: true},
			want: "Name,Size,USB / Small,, / a,1,yes / b,2,no / Large,, / c,8,no / d,9,yes"},
		{name: "header kept", data: "a,b\n1,2\na,b\n", options: table.Options{KeepRepeatedHeaders: true}, want: "a,b / 1,2 / a,b"},
		{name: "total kept", data: "a,b\nx,1\ny,2\nTotal,3\n", options: table.Options{KeepNotes: true}, want: "a,b / x,1 / y,2 / Total,3"},
		{name: "a product called Total", data: "a,b\nx,1\ny,2\nTotal,7\n", want: "a,b / x,1 / y,2 / Total,7"},
		{name: "a product of which nothing is known", data: "n,a,b\nw,,\nx,1,2\ny,3,4\nz,5,6\n", want: "n,a,b / w,, / x,1,2 / y,3,4 / z,5,6"},
		{name: "products without ticks", data: "n,a,b\nu,,\nv,x,\nw,,x\nx,,\ny,x,x\nz,x,\n", want: "n,a,b / u,, / v,x, / w,,x / x,, / y,x,x / z,x,"},
		{name: "an empty product", data: "a,b\nx,\n,\n,x\n", want: "a,b / x, / , / ,x", note: "--empty-rows drop"},
		{name: "an empty product dropped", data: "a,b\nx,\n,\n,x\n", options: table.Options{EmptyRows: "drop"}, want: "a,b / x, / ,x"},
		{name: "an empty row kept", data: "a,b\np,1\n,\n", options: table.Options{EmptyRows: "keep"}, want: "a,b / p,1 / ,"},
		{name: "ticks that repeat the header", data: "GPS,NFC\nGPS,NFC\nGPS,\n,NFC\n", want: "GPS,NFC / GPS,NFC / GPS, / ,NFC"},
		{name: "merged cells exported", data: "Brand,Model,W\nAx,one,1\n,two,2\nBy,six,3\n,ten,4\n", note: "--keep-blanks",
			want: "Brand,Model,W / Ax,one,1 / Ax,two,2 / By,six,3 / By,ten,4"},
		{name: "blanks kept", data: "Brand,Model,W\nAx,one,1\n,two,2\nBy,six,3\n,ten,4\n", options: table.Options{KeepBlanks: true},
			want: "Brand,Model,W / Ax,one,1 / ,two,2 / By,six,3 / ,ten,4"},
		{name: "blanks that are unknown", data: "Brand,Model,W\nAx,one,1\n,two,2\nBy,six,3\n,ten,4\nAx,nil,5\n",
			want: "Brand,Model,W / Ax,one,1 / ,two,2 / By,six,3 / ,ten,4 / Ax,nil,5"},
		{name: "subtotals", data: "n,k,p\na,x,$1\nb,y,$2\nSubtotal,,$3\nc,x,$4\nd,y,$5\nSubtotal:,,$9\nTotal,,$12\n",
			want: "n,k,p / a,x,$1 / b,y,$2 / c,x,$4 / d,y,$5", note: "subtotals in lines 4, 7"},
		{name: "a total with decimal commas", data: "n;p\na;1.000,50 €\nb;2,25 €\nSumme;1.002,75 €\n", want: "n,p / a,1.000,50 € / b,2,25 €"},
		{name: "short rows", data: "a,b,c\n1,2,3\n4,5\n", options: table.Options{ShortRows: true}, want: "a,b,c / 1,2,3 / 4,5,"},
	})
}

func TestOrientation(t *testing.T) {
	runCases(t, []readCase{
		{name: "corner", data: "Feature\\Product;1;2\nA;X;-\nB;X;X\n", want: `Feature\Product,A,B / 1,X,X / 2,-,X`, note: "--products-in rows"},
		{name: "corner the other way", data: "Product\\Feature;A;B\n1;X;-\n2;X;X\n", want: `Product\Feature,A,B / 1,X,- / 2,X,X`},
		{name: "sections become groups", data: asMarkdown("Feature,Free,Pro,Notes\n**Safety**\nSSO,no,yes,soon\n**Help**\nChat,no,yes\n"),
			want: "Feature,Safety>SSO,Help>Chat / Free,no,no / Pro,yes,yes", note: `"Notes"`},
		{name: "categories become groups", data: "Area,Feature,Free,Pro\nSafety,SSO,no,yes\nSafety,2FA,yes,yes\nSafety,Log,no,no\n",
			want: "Feature,Safety>SSO,Safety>2FA,Safety>Log / Free,no,yes,no / Pro,yes,yes,no"},
		{name: "phrases down the side", data: ",Ant,Bee\nWorks offline,yes,no\nDark mode,no,no\nSync,yes,yes\n",
			want: "Column 1,Works offline,Dark mode,Sync / Ant,yes,no,yes / Bee,no,no,yes"},
		{name: "names down the side", data: ",MP3,Ogg\nSound Forge,yes,no\nWave Pad,no,no\nmpv,yes,yes\n",
			want: "Column 1,MP3,Ogg / Sound Forge,yes,no / Wave Pad,no,no / mpv,yes,yes"},
		{name: "features that are the products", data: "Feature,Hours,Done\nLogin,3,yes\nSearch,5,no\n", want: "Feature,Hours,Done / Login,3,yes / Search,5,no"},
		{name: "measures down the side", data: "Model,X1,X2\nWeight (kg),1,2\nPrice,499,599\nRAM,8,16\n",
			want: "Model,Weight (kg),Price,RAM / X1,1,499,8 / X2,2,599,16"},
		{name: "units along rows", data: "Pump,A,B\nLift,5 m,7 m\nDraw,80 W,95 W\nHum,40 dB,44 dB\n",
			want: "Pump,Lift,Draw,Hum / A,5 m,80 W,40 dB / B,7 m,95 W,44 dB"},
		{name: "editions along the top", data: ",Basic,Plus,Premium\nHD,,x,x\nAtmos,,,x\n", want: "Column 1,HD,Atmos / Basic,, / Plus,x, / Premium,x,x"},
		{name: "products named like features", data: "Name,A,B\nCamera One,1,2\nCamera Two,3,4\nCamera Six,5,6\n",
			want: "Name,A,B / Camera One,1,2 / Camera Two,3,4 / Camera Six,5,6"},
		{name: "open either way", data: ",Ant,Bee\nCat,x,\nDog,x,x\n", want: "Column 1,Ant,Bee / Cat,x, / Dog,x,x", note: "--products-in columns"},
		{name: "numbered products", data: "Option,Config 1,Config 2\nTurbo,1,0\nSeats,2,4\n", want: "Option,Turbo,Seats / Config 1,1,2 / Config 2,0,4"},
		{name: "two columns of labels", data: ",,Mini,Max\nBody,Weight,120 g,200 g\n,Sealed,No,Yes\nScreen,Size,5 in,6 in\n,Type,LCD,OLED\n,HDR,No,No\n",
			want: "Column 1,Body>Weight,Body>Sealed,Screen>Size,Screen>Type,Screen>HDR / Mini,120 g,No,5 in,LCD,No / Max,200 g,Yes,6 in,OLED,No"},
		{name: "one odd product", data: "Name,A,B,C\nAnt,yes,no,no\nBee,soon,later,never\nCat,no,no,yes\n",
			want: "Name,A,B,C / Ant,yes,no,no / Bee,soon,later,never / Cat,no,no,yes"},
		{name: "told rows", data: "Feature,A,B\nx,yes,no\ny,no,no\n", options: table.Options{ProductsIn: "rows"}, want: "Feature,A,B / x,yes,no / y,no,no"},
		{name: "told columns", data: "n,A,B\nx,1,2\n", options: table.Options{ProductsIn: "columns"}, want: "n,x / A,1 / B,2"},
	})
}

func TestPlaces(t *testing.T) {
	for data, want := range map[string]string{
		"Title\n\na,b,c\n\"x\ny\",1,2\n\nz,3,4\n":         "input:7",
		"Feature,A,B\nx,yes,no\ny,no,no\n":                "input:3",
		"{|\n!a!!b!!c\n|-\n|1<!--\n-->||2\n|-\n|3||4\n|}": "input:7",
	} {
		if got := mustRead(t, data, table.Options{}).Place(1, 2).String(); got != want {
			t.Errorf("the second product's third cell in %q is at %s, want %s", data, got, want)
		}
	}
}

// randomPlainTable has a header and products and nothing else, like a list of a model's configurations.
func randomPlainTable(rng *rand.Rand) [][]string {
	domains := [][]string{
		{"yes", "no"}, {"1", "0"}, {"true", "false"}, {"X", ""}, {"0", "1", "2", "3", "7"}, {"", "10", "2.5", "-3"}, {"--", "1", "20"},
		{"red", "green", "blue"}, {"red", "green", "blue", ""}, {"Java", "PHP", "N/A"}, {"a;b", "b;c", "c|d"}, {"1", "2", "many"},
		{"=1+1", "-x", "+", "'@a", "'tis", "'q'", "a,b", `say "hi"`, "two\nlines", "\rx"}, {"yes", "no", "Partial", "?"},
	}
	names := []string{"Root", "GPS", "Colour", "Size", "os", "C++", "-flag", "Price, net", "Wi-Fi", "Max speed", "2", "it's"}
	rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	rows := make([][]string, 2+rng.IntN(1+rng.IntN(12)))
	sameDomain, domain := rng.IntN(4) == 0, domains[rng.IntN(len(domains))]
	for c := range 1 + rng.IntN(7) {
		if !sameDomain {
			domain = domains[rng.IntN(len(domains))]
		}
		rows[0] = append(rows[0], names[c])
		for r := range rows[1:] {
			rows[r+1] = append(rows[r+1], domain[rng.IntN(len(domain))])
		}
	}
	for r, row := range rows {
		if strings.Join(row, "") == "" {
			rows[r][0] = "red" // a row with nothing in it is another matter
		}
	}
	return rows
}

// guarded writes CSV that is safe to open in a spreadsheet.
func guarded(t *testing.T, rows [][]string) string {
	t.Helper()
	var text strings.Builder
	writer := csv.NewWriter(&text)
	for _, row := range rows {
		var record []string
		for _, cell := range row {
			if strings.IndexAny(strings.TrimLeft(cell, "'"), "=+-@\t\r") == 0 {
				cell = "'" + cell
			}
			record = append(record, cell)
		}
		must(t, writer.Write(record))
	}
	writer.Flush()
	return text.String()
}

func TestPlainTablesAreLeftAsTheyAre(t *testing.T) {
	rng, failures := rand.New(rand.NewPCG(1, 2)), 0
	for i := 0; i < 5000 && failures < 10; i++ {
		rows := randomPlainTable(rng)
		data := guarded(t, rows)
		got, err := read(t, data, table.Options{})
		if err != nil {
			failures++
			t.Errorf("%q: %v", data, err)
		} else if !cmp.Equal(rows, cells(got)) {
			failures++
			t.Errorf("%q was read as %q: %q", data, show(got), got.Notes)
		}
	}
}
