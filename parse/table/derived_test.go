package table_test

import (
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
)

// asItStands is a case of CSV without quotes that must be read cell for cell.
func asItStands(name, data string, options table.Options) readCase {
	return readCase{name: name, data: data, options: options, want: strings.ReplaceAll(strings.TrimSpace(data), "\n", " / ")}
}

func TestRowsThatSumUpOthers(t *testing.T) {
	const groups = "Kind,Name,Qty,Fresh\nFruit,Pear,5,Y\nFruit,Plum,8,N\nFruit Total,,13,\nVeg,Leek,4,N\nVeg,Kale,6,Y\nVeg Total,,10,\nGrand Total,,23,\n"
	runCases(t, []readCase{
		{name: "of groups", data: groups, note: "totals", want: "Kind,Name,Qty,Fresh / Fruit,Pear,5,Y / Fruit,Plum,8,N / Veg,Leek,4,N / Veg,Kale,6,Y"},
		asItStands("kept", groups, table.Options{KeepNotes: true, KeepContinuations: true}),
		{name: "statistics", data: "Name,Price,Life\nAnt,899,11\nBee,1149,13\nCat,649,9.5\nMin,649,9.5\nMax,1149,13\nAverage,899,11.2\n",
			want: "Name,Price,Life / Ant,899,11 / Bee,1149,13 / Cat,649,9.5"},
		{name: "without a label", data: "Part,Qty,Cost\nFrame,1,120\nMotor,4,88\n,5,208\n", want: "Part,Qty,Cost / Frame,1,120 / Motor,4,88"},
		{name: "a count of ticks", data: "Feature,Ant,Bee\nSync,yes,no\nAudit,yes,yes\nScore,2,1\n", want: "Feature,Sync,Audit / Ant,yes,yes / Bee,no,yes"},
		{name: "weighted scores and their column", note: "skipped the totals",
			data: "Criteria,Ant,Bee,Average\nEase,4,3,3.5\nSpeed,2,5,3.5\nTotal,26,44,35\nWeighted score,2.6,4.4,3.5\n", want: "Criteria,Ease,Speed / Ant,4,2 / Bee,3,5"},
		{name: "a total that is a feature", data: "Feature,Ant,Bee\nSync,yes,no\nSeats,1,5\nTotal storage,2,8\nScore,7,9\n",
			want: "Feature,Sync,Seats,Total storage,Score / Ant,yes,1,2,7 / Bee,no,5,8,9"},
		asItStands("a product named Max", "Name,Price,Seats\nMini,5,1\nPlus,9,3\nMax,9,3\n", table.Options{}),
		asItStands("a product that adds up by chance", "Name,Price,Seats\nMini,5,1\nPlus,9,3\nTotal Care,14,9\n", table.Options{}),
	})
}

func TestLongForm(t *testing.T) {
	const long = "product,feature,value\nAnt,Fan,yes\nAnt,Mass,2\nBee,Fan,no\nBee,Mass,3\n"
	const cards = "<h2>Ant</h2><table><tr><th>Weight<td>2 kg<tr><th>Battery<td>9 h<tr><th>Fan<td>No</table>" +
		"<h2>Bee</h2><table><tr><th>Weight<td>3 kg<tr><th>Battery<td>7 h</table>"
	runCases(t, []readCase{
		{name: "pivoted", data: long, note: "--keep-long-form", want: "product,Fan,Mass / Ant,yes,2 / Bee,no,3"},
		asItStands("kept", long, table.Options{KeepLongForm: true}),
		asItStands("the first reading", long, table.Options{Reading: table.FirstReading}),
		{name: "makers, groups, units, lists and gaps", note: `left out "row"`,
			data: "row,sku,maker,area,attribute_name,value,unit\n1,A,Ito,Body,Mass,2,kg\n2,A,Ito,Links,Port,USB,\n3,A,Ito,Links,Port,VGA,\n" +
				"4,B,Ito,Body,Mass,900,g\n5,C,Oz,Links,Port,USB,\n6,C,Oz,Body,Mass,1,kg\n",
			want: "sku,maker,Body>Mass,Links>Port / A,Ito,2 kg,USB|VGA / B,Ito,900 g,? / C,Oz,1 kg,USB"},
		{name: "each product named once", data: "Name,Spec,Value\nAnt,Fan,yes\n,Mass,2\nBee,Fan,no\n,Mass,3\n", want: "Name,Fan,Mass / Ant,yes,2 / Bee,no,3"},
		{name: "a table for each product", data: cards, note: "side by side", want: "Column 1,Weight,Battery,Fan / Ant,2 kg,9 h,No / Bee,3 kg,7 h,?"},
		{name: "a record for each feature", data: `[{"feature":"Seats","Solo":1,"Team":5},{"feature":"Audit","Solo":false,"Team":true}]`,
			want: "feature,Seats,Audit / Solo,1,false / Team,5,true"},
	})
}

func TestHeadingsThatSayNothing(t *testing.T) {
	parts := func(first, second string) string {
		return "# " + first + "\n|Name|Kind|Fan|\n|-|-|-|\n|Ant|Mini|yes|\n|Bee|Mini|no|\n\n# " + second + "\n|Name|Kind|Fan|\n|-|-|-|\n|Owl|Tower|no|\n"
	}
	const stacked = "Name,Kind,Fan / Ant,Mini,yes / Bee,Mini,no / Owl,Tower,no"
	const rows = "<tr><td>Seats<td>1<td>5<td>9<tr><td>Audit<td>no<td>no<td>yes</table>"
	runCases(t, []readCase{
		{name: "an index", data: parts("A–M", "N–Z"), want: stacked},
		{name: "pages", data: parts("Cases", "Cases (continued)"), want: stacked},
		{name: "a column again", data: parts("Mini", "Tower"), want: stacked},
		{name: "a choice", data: parts("Old", "New"), want: "Name,Kind,Fan,Section / Ant,Mini,yes,Old / Bee,Mini,no,Old / Owl,Tower,no,New"},
		{name: "one section", data: "|Name|Mass|Fan|\n|-|-|-|\n|**All**|||\n|Ant|2|yes|\n|Bee|3|no|\n", want: "Name,Mass,Fan / Ant,2,yes / Bee,3,no"},
		{name: "a note among the rows", note: "skipped the notes in row 3", want: "Name,Mass,Fan / Ant,2,yes / Bee,3,no",
			data: "<table><tr><th>Name<th>Mass<th>Fan<tr><td>Ant<td>2<td>yes<tr><td colspan=3>* The mass is that without cables<tr><td>Bee<td>3<td>no</table>"},
		{name: "a ribbon above a plan", data: "<table><tr><th><th><th>Most popular<th><tr><th>Feature<th>Solo<th>Team<th>Corp" + rows,
			options: table.Options{HeaderRows: 2}, want: "Feature,Seats,Audit / Solo,1,no / Team,5,no / Corp,9,yes"},
		{name: "names above prices", data: "<table><tr><th rowspan=2>Feature<th>Solo<th>Team<th>Corp<tr><th>$0<th>$5<th>$9" + rows,
			options: table.Options{HeaderRows: 2}, want: "Feature,Price,Seats,Audit / Solo,$0,1,no / Team,$5,5,no / Corp,$9,9,yes"},
		{name: "a labelled row of groups", data: "<table><tr><th>Brand<th>Ito<th>Ito<th>Oz<tr><th>Model<th>A1<th>B2<th>C3" + rows,
			options: table.Options{HeaderRows: 2, ProductsIn: "columns"}, want: "Model,Seats,Audit,Brand / A1,1,no,Ito / B2,5,no,Ito / C3,9,yes,Oz"},
	})
}

func TestHeaderInAnotherTable(t *testing.T) {
	const head, core = "<table><tr><th>Feature<th>Solo<th>Team", "<tr><td>Storage<td>5 GB<td>9 GB<tr><td>Sync<td>no<td>yes</table>"
	runCases(t, []readCase{
		{name: "alone", data: head + "</table><table>" + core, note: "from the table before", want: "Feature,Storage,Sync / Solo,5 GB,no / Team,9 GB,yes"},
		{name: "above the first topic", data: head + core + "<h2>Safety</h2><table><tr><td>Audit<td>no<td>yes<tr><td>Login<td>yes<td>yes</table>",
			want: "Feature,Storage,Sync,Safety>Audit,Safety>Login / Solo,5 GB,no,no,yes / Team,9 GB,yes,yes,yes"},
		{name: "years head their own", data: head + core + "<table><tr><td>Sales<td>2023<td>2024<tr><td>Asia<td>5<td>6</table>",
			note: "the largest of 2", want: "Feature,Storage,Sync / Solo,5 GB,no / Team,9 GB,yes"},
	})
}

func TestWhatSheetsHaveAroundATable(t *testing.T) {
	runCases(t, []readCase{
		{name: "a title at both ends, and a rare unit", want: "Name,Flow (m³/h),Head (m),Power (kW),Mass (kg) / A,1,2,3,4 / B,5,6,7,8",
			data: "Pumps 2024,,,,Draft\n\nName,Flow,Head,Power,Mass (kg)\n,m³/h,m,kW,kg\nA,1,2,3,4\nB,5,6,7,8\n"},
		{name: "a legend beside it", data: "Name,Price,Cloud,,Legend,\nAnt,8,Y,,Y,has it\nBee,0,N,,N,lacks it\nCat,5,Y,,,\n", note: "beside the table",
			want: "Name,Price,Cloud / Ant,8,Y / Bee,0,N / Cat,5,Y"},
		{name: "a legend below it", data: "Name,Seats,Roof\nAnt,S,O\nBee,O,S\nS = standard; O = optional,,\n", want: "Name,Seats,Roof / Ant,S,O / Bee,O,S"},
		{name: "an outline", data: "ID,Feature,Base,Top\n1,Lights,,\n1.1,LED,,x\n1.2,Laser,,\n1.3,Fog,x,x\n",
			want: "Feature,Lights>LED,Lights>Laser,Lights>Fog / Base,,,x / Top,x,,x"},
		{name: "ditto marks", data: "Name,Line,Fan\nAnt,Mini,yes\nBee,〃,no\nCat,ditto,no\n", note: "ditto marks", want: "Name,Line,Fan / Ant,Mini,yes / Bee,Mini,no / Cat,Mini,no"},
		{name: "a quote among signs", data: "|Name|Strings|\n|-|-|\n|Ant|'|\n|Bee|\"|\n", want: `Name,Strings / Ant,' / Bee,"`},
	})
}

func TestPicturesAndSignsInCells(t *testing.T) {
	for source, want := range map[string]string{
		"![License](https://img.shields.io/badge/license-Apache--2.0_x_y-blue.svg)": "Apache-2.0 x y",
		"![](https://img.shields.io/badge/docker-no-red)":                           "No",
		"![](https://img.shields.io/static/v1?label=a&message=beta)":                "beta",
		"![][stars]":                                   "badge",
		"![Linux](l.svg) ![macOS](m.svg)":              "Linux\nmacOS",
		"<sup>$</sup>9<sup>99</sup>":                   "$9.99",
		`5 <span title="Per year">i</span>`:            "5",
		`<span title="Not known">?</span>`:             "?",
		`<span class="a-offscreen">$9</span><b>$9</b>`: "$9",
	} {
		data := "|Name|A|\n|-|-|\n|Ant|" + source + "|\n\n[stars]: https://img.shields.io/github/stars/a/b\n"
		if got := mustRead(t, data, table.Options{}).Columns[1].Cell(0); got != want {
			t.Errorf("%s shows %q, want %q", source, got, want)
		}
	}
	const dropped = "{|\n!Name!!Mac\n|-\n|Ant||{{dropped|2.1}}\n|}"
	runCases(t, []readCase{
		{name: "the last version", data: dropped, want: "Name,Mac / Ant,No (2.1)"},
		{name: "in the first reading", data: dropped, options: table.Options{Reading: table.FirstReading}, want: "Name,Mac / Ant,2.1"},
	})
}
