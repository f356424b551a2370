package table_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/table"
)

// page makes wikitext of titles and tables in turn.
func page(parts ...string) string {
	var text strings.Builder
	for pair := range slices.Chunk(parts, 2) {
		text.WriteString("== " + pair[0] + " ==\n" + asWikitext(pair[1]))
	}
	return text.String()
}

func TestStackingAndJoining(t *testing.T) {
	const free = "Free tool,Sync,Year\nAnt,yes,2001\nBee,no,2002\n"
	runCases(t, []readCase{
		{name: "names headed differently", data: page("Free", free, "Paid", "Paid tool,Year,Sync\nCat,2003,no\n"), note: `the column "Section"`,
			want: "Free tool,Sync,Year,Section / Ant,yes,2001,Free / Bee,no,2002,Free / Cat,no,2003,Paid"},
		{name: "a column more", data: page("Free", free, "Paid", "Name,Sync,Year,Fee\nCat,no,2003,5\n"),
			want: "Free tool,Sync,Year,Fee,Section / Ant,yes,2001,?,Free / Bee,no,2002,?,Free / Cat,no,2003,5,Paid"},
		{name: "many columns more", data: page("Free", "Name,A,B,C,D,E,F,G\nAnt,1,2,3,4,5,6,7\n", "Paid", "Name,A,B,C,D\nCat,1,2,3,4\n"),
			want: "Name,A,B,C,D,E,F,G,Section / Ant,1,2,3,4,5,6,7,Free / Cat,1,2,3,4,?,?,?,Paid"},
		{name: "one heading is no choice", data: page("All", free, "All", "Name,Sync,Year\nCat,no,2003\n"),
			want: "Free tool,Sync,Year / Ant,yes,2001 / Bee,no,2002 / Cat,no,2003"},
		{name: "same header and same products", data: page("Reads", "Name,Zip,Tar\nAnt,yes,no\nBee,yes,yes\n", "Writes", "Name,Zip,Tar\nAnt,no,no\nBee,yes,no\n"),
			want: "Name,Zip,Tar,Writes>Writes Zip,Writes>Writes Tar / Ant,yes,no,no,no / Bee,yes,yes,yes,no"},
		{name: "the other table is turned to fit", data: page("Main", free, "More", "Name,Ant,Bee\nFoo,yes,no\n"),
			want: "Free tool,Sync,Year,More>Foo / Ant,yes,2001,yes / Bee,no,2002,no"},
		{name: "names spaced differently", data: page("A", "Name,Sync,Year\nAnt Pro,yes,1\nBee-X,no,2\n", "B", "Name,USB\nBee X,no\nAntPro,yes\n"),
			want: "Name,Sync,Year,B>USB / Ant Pro,yes,1,yes / Bee-X,no,2,no"},
		{name: "ranks are no names", data: page("A", "Rank,Sync,Year\n1,yes,2001\n2,no,2002\n", "B", "Rank,Votes\n1,70\n2,30\n"),
			want: "Rank,Sync,Year / 1,yes,2001 / 2,no,2002", note: "--table N picks another"},
		{name: "titled blocks of text", data: "Acme,,\nModel,Litres,Timer\nA1,1,yes\nA2,2,no\n\nBorealis,,\nModel,Litres,Timer\nB1,3,no\n",
			want: "Model,Litres,Timer,Section / A1,1,yes,Acme / A2,2,no,Acme / B1,3,no,Borealis"},
	})
}

func TestPlacesInSeveralFiles(t *testing.T) {
	got, err := table.ReadAll(t.Context(), []table.File{
		{Name: "a.csv", Reader: strings.NewReader("Name,Price\nAnt,1\nBee,2\n")},
		{Name: "b.csv", Reader: strings.NewReader("Name,Price\nCat,3\n")},
		{Name: "c.csv", Reader: strings.NewReader("Name,USB\nCat,no\nAnt,yes\n")},
	}, table.Options{})
	must(t, err)
	checkPromises(t, got)
	if want := "Name,Price,Section,c>USB / Ant,1,a,yes / Bee,2,a,? / Cat,3,b,no"; show(got) != want {
		t.Fatalf("got %s, want %s", show(got), want)
	}
	if places := fmt.Sprint(got.Place(2, 1), got.Place(0, 3), got.Place(1, 3)); places != "b.csv:2 c.csv:3 a.csv:3" {
		t.Errorf("the places are %s", places)
	}
}

// catalogue has a header, and products with a name and cells of several sorts.
func catalogue(rng *rand.Rand, products int) [][]string {
	domains := [][]string{{"yes", "no"}, {"4 GB", "8 GB", "16 GB"}, {"$199", "$249", "$990"}, {"red", "green", "blue"}, {"yes", "no"}, {"2019", "2021"}}
	rng.Shuffle(len(domains), func(i, j int) { domains[i], domains[j] = domains[j], domains[i] })
	word := func() string {
		return string([]rune{'B' + rng.Int32N(20), 'a' + rng.Int32N(26), 'a' + rng.Int32N(26), 'a' + rng.Int32N(26), 'o'})
	}
	rows := [][]string{{"Model"}}
	for range domains {
		rows[0] = append(rows[0], word())
	}
	for range products {
		row := []string{word()}
		for _, domain := range domains {
			row = append(row, domain[rng.IntN(len(domain))])
		}
		rows = append(rows, row)
	}
	return rows
}

func TestCutOrTurnedTablesAreReadWhole(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 3))
		rows := catalogue(rng, 4+rng.IntN(8))
		cut := 2 + rng.IntN(len(rows)-2)
		turned := make([][]string, len(rows[0]))
		var left, right [][]string
		for _, row := range rows {
			left, right = append(left, row[:5]), append(right, slices.Concat(row[:1], row[5:]))
			for c, text := range row {
				turned[c] = append(turned[c], text)
			}
		}
		rng.Shuffle(len(right)-1, func(i, j int) { right[i+1], right[j+1] = right[j+1], right[i+1] })
		for way, data := range map[string]string{
			"turned":  guarded(t, turned),
			"stacked": page("All", guarded(t, rows[:cut]), "All", guarded(t, slices.Concat(rows[:1], rows[cut:]))),
			"joined":  page("All", guarded(t, left), "All", guarded(t, right)),
		} {
			if diff := cmp.Diff(rows, cells(mustRead(t, data, table.Options{}))); diff != "" {
				t.Fatalf("seed %d, %s (-want +got):\n%s", seed, way, diff)
			}
		}
	}
}

func TestContinuations(t *testing.T) {
	const shop = "Handle,Title,Kind,Colour,Image\nmug,Mug,Cup,red,1.jpg\nmug,,,blue,2.jpg\nmug,,,,3.jpg\nrug,Rug,Mat,grey,4.jpg\n"
	runCases(t, []readCase{
		{name: "variants and pictures", data: shop, note: "3 variants of 2 products",
			want: "Handle,Title,Kind,Colour,Image / mug,Mug,Cup,red,1.jpg / mug,Mug,Cup,blue,2.jpg / rug,Rug,Mat,grey,4.jpg"},
		{name: "the key last, and respelled", data: "Colour,Kind,Maker,Shop,Handle\nred,Cup,Acme,A,mug\nblue,,,A,Mug\n,,,A,mug\ngrey,Mat,Bor,A,rug\n",
			want: "Colour,Kind,Maker,Shop,Handle / red,Cup,Acme,A,mug / blue,Cup,Acme,A,mug / grey,Mat,Bor,A,rug"},
		{name: "kept", data: shop, options: table.Options{KeepContinuations: true},
			want: "Handle,Title,Kind,Colour,Image / mug,Mug,Cup,red,1.jpg / mug,,,blue,2.jpg / mug,,,,3.jpg / rug,Rug,Mat,grey,4.jpg"},
		{name: "a name left blank", data: "Name,Open,Licence,Release\nAnt,no,MIT,4.1\n,,,2.0\nBee,yes,GPL,0.9\n",
			want: "Name,Open,Licence,Release / Ant,no,MIT,4.1 / Ant,no,MIT,2.0 / Bee,yes,GPL,0.9"},
		{name: "one unknown cell", data: "Name,RAM,Price\nAnt,4,10\nAnt,8,\nBee,4,12\n", want: "Name,RAM,Price / Ant,4,10 / Ant,8, / Bee,4,12"},
		{name: "spanned, with a list", data: "<table><tr><th>Name<th>Open<th>Runs on<tr><td rowspan=2>Ant<td rowspan=2>no<td>Linux<tr><td>BSD<tr><td>Bee<td>yes<td>BSD</table>",
			want: "Name,Open,Runs on / Ant,no,Linux\nBSD / Bee,yes,BSD"},
		{name: "spanned, with variants", data: "<table><tr><th>Name<th>RAM<th>Price<tr><td rowspan=2>Ant<td>4<td>10<tr><td>8<td>20<tr><td>Bee<td>8<td>30</table>",
			want: "Name,RAM,Price / Ant,4,10 / Ant,8,20 / Bee,8,30", note: "3 variants of 2 products"},
		{name: "a spanned maker", data: "<table><tr><th>Series<th>Name<th>NFC<tr><td rowspan=2>Pro<td>Ant<td rowspan=2>no<tr><td>Bee<tr><td>Air<td>Cat<td>yes</table>",
			want: "Series,Name,NFC / Pro,Ant,no / Pro,Bee,no / Air,Cat,yes"},
	})
}

func TestHeaderDepthIsScored(t *testing.T) {
	runCases(t, []readCase{
		{name: "words over numbers, and no name", data: "Name,Weight,Price\n,in grams,in euros\nAnt,1,2\nBee,3,4\nCat,5,6\nDog,7,8\nEel,9,9\n",
			want: "Name,Weight>in grams,Price>in euros / Ant,1,2 / Bee,3,4 / Cat,5,6 / Dog,7,8 / Eel,9,9", note: "--header-rows 1"},
		{name: "a close call", data: "Name,Maker,Price\n,Acme,on request\nAnt,Bor,2\nBee,Cor,4\nCat,Dor,5\n",
			want: "Name,Maker,Price / ,Acme,on request / Ant,Bor,2 / Bee,Cor,4 / Cat,Dor,5", note: "--header-rows 2"},
	})
}

func TestTablesWithoutProducts(t *testing.T) {
	for _, data := range []string{
		"Spring range,,\nModel,Price,Wifi\n", "Report\nExported:,2024-01-01\n\nName,Price,Wifi\n,,\n", "Name,Price,Wifi\nName,Price,Wifi\n",
		"Name,Size,\n,W,H\n", "Name,Weight,Price\n,kg,EUR\n", "<table><tr><th>Name<th>A<th>B<tr><td colspan=3>Sold out</table>",
	} {
		if got, err := read(t, data, table.Options{}); err == nil {
			t.Errorf("%q was read as %s", data, show(got))
		} else if !strings.Contains(err.Error(), "no products") {
			t.Errorf("%q: %v", data, err)
		}
	}
}
