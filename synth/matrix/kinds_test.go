package matrix_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

func readCase(t *testing.T, name string, reading int) *matrix.Matrix {
	t.Helper()
	file, err := os.Open(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	source, err := table.Read(t.Context(), name, file, table.Options{Reading: reading})
	if err != nil {
		t.Fatal(err)
	}
	return build(t, source, "")
}

func warned(m *matrix.Matrix, id string) bool {
	return slices.ContainsFunc(m.Diagnostics, func(d problem.Diagnostic) bool { return d.ID == id })
}

// TestKindsOfCell gives for each file what it is read as, and the start of a variable under the first reading.
func TestKindsOfCell(t *testing.T) {
	for name, test := range map[string]struct {
		want  []string
		first string
	}{
		"milli-and-mega.csv":  {[]string{"Package 1111", "Package/0603 0001", "Package/0805 1110", "Resistance int mΩ: 10¦10000000000¦100000¦4700000"}, "Resistance int Ω: 10000000¦100¦4700"},
		"powers.csv":          {[]string{"MaxSize int: 4294967296¦18446744073709551616¦65536"}, "MaxSize int: 2"},
		"pair-as-decimal.csv": {[]string{"size int: 24¦27¦19¦15", "resolution text: 1920,1080¦2560,1440¦1280,1024¦1024,768"}, "resolution decimal"},
		"unit-against-header.csv": {[]string{
			"Battery life [h] (typical) decimal h: 3¦4.5¦<N/A>¦6¦5", "Battery life [h] (typical) note text: <no note>¦<no note>¦2100 mAh¦<no note>¦<no note>",
		}, "Battery life [h] (typical) decimal mAh"},
		"list-split-in-thousands.csv": {[]string{
			"Read/write IOPS 1111", "Read/write IOPS/20,000/9,000 0001", "Read/write IOPS/40,000/18,000 1000", "Read/write IOPS/80,000/37,000 0100",
			"Read/write IOPS/160,000/75,000 0010",
		}, "Read/write IOPS/000"},
		"set-remark.csv": {[]string{
			"Formats 11111", "Formats/FLAC 00111", "Formats/MP3 11101", "Formats/WMA 11010",
			"Formats/Formats note text: WMA (read only)¦<no note>¦<no note>¦<no note>¦FLAC (since 2.0)",
		}, "Formats/WMA (read only)"},
		"spelling-variants.csv": {[]string{
			"Screen 111", "Screen/800x480 001", "Screen/1024x600 110", "Drum 111", "Drum/Plastic 010", "Drum/Stainless steel 101",
		}, "Drum/Stainless-steel"},
		"prose-as-set.csv": {[]string{
			"Pointer text: Pad, multitouch¦Pad with two keys below, multitouch¦Pad with two keys below¦Pad, keys at the sides¦Pad with 1 key below¦" +
				"Pad with two keys below (60/40%), multitouch",
		}, "Pointer/multitouch"},
		"price-per-hour.csv": {[]string{
			"Cores int: 1¦2¦4¦8", "Price decimal USD/hour: 0.013¦0.026¦0.052¦0.104", "Noise int dB: 55¦50¦51¦48",
			"Clock range text: 60 MHz - 200 MHz¦120 MHz - 300 MHz¦800 MHz - 2.1 GHz¦266 MHz - 3.6 GHz; " +
				"60 MHz - 200 MHz < 120 MHz - 300 MHz < 266 MHz - 3.6 GHz < 800 MHz - 2.1 GHz",
		}, "Price text"},
		"no-and-partial.csv": {[]string{
			"Linux 11001", "Haiku 00110", "Haiku note text: <no note>¦<no note>¦Partial (port)¦Any system with a runtime¦unknown",
			"Plan 9 note text: <no note>¦unknown¦<no note>¦unknown¦<no note>",
		}, "Haiku text"},
		"no-and-unknown.csv": {[]string{"Touch 100", "TV Tuner note text: <no note>¦unknown¦<no note>"}, "Modem text"},
		"tick-with-score.md": {[]string{
			"Maps 10110", "Phone app 01010", "Tagging 00110", "Maps/Maps note text: 7¦<no note>¦9¦7¦<no note>",
			"Phone app note text: 🚧3⃣¦8¦<no note>¦8¦<no note>", "Tagging/Tagging note text: <no note>¦<no note>¦5¦6¦<no note>",
		}, "Tagging text"},
		"not-applicable-sign.md": {[]string{"Store listing 100", "Store listing note text: <no note>¦:white_circle:¦<no note>"}, "Store listing 110"},
	} {
		t.Run(name, func(t *testing.T) {
			checkVariables(t, readCase(t, name, 0), test.want...)
			first := variables(readCase(t, name, table.FirstReading))
			if !slices.ContainsFunc(first, func(line string) bool { return strings.HasPrefix(line, test.first) }) {
				t.Errorf("the first reading gives %q, want %q", first, test.first)
			}
		})
	}
}

func TestMoreKindsOfCell(t *testing.T) {
	for column, want := range map[string][]string{
		"Raised¦$25K¦$2.5M¦$1.2B¦USD 3 Million¦900": {"Raised int USD: 25000¦2500000¦1200000000¦3000000¦900"},
		"Raised¦25K €¦€2m¦1,5 Mio. €":               {"Raised int EUR: 25000¦2000000¦1500000"},
		"GPU¦GTX 860M¦GTX 870M":                     {"GPU text: GTX 860M¦GTX 870M"},
		"Fee¦$5/user/mo¦$8 per month per user¦Free": {"Fee int USD/user/month: 5¦8¦0"},
		"Fee¦0.03 €/h¦€0.05 per hour¦€1 hourly":     {"Fee decimal EUR/hour: 0.03¦0.05¦1"},
		"Traffic¦500 GB/month¦2 TB per month":       {"Traffic int GB/month: 500¦2000"},
		"Link¦100 Mbps¦100 MBps":                    {"Link int Mbit/s: 100¦800"},
		"Link¦10 Mbps¦10 MBps¦10 mbps¦Dial¦Dial¦Sat¦Sat¦Sat": {
			"Link 11111111", "Link/10 MBps 01000000", "Link/10 Mbps 10100000", "Link/Dial 00011000", "Link/Sat 00000111",
		},
		"Warranty¦12 mo¦2 years":                                 {"Warranty int months: 12¦24"},
		"Clock¦400¦500\n550¦620¦700":                             {"Clock int: 400¦<N/A>¦620¦700", "Clock note text: <no note>¦500 550¦<no note>¦<no note>"},
		"Rate¦8, 16 kHz¦8 kHz¦16 kHz or 8 kHz":                   {"Rate 111", "Rate/8 kHz 111", "Rate/16 kHz 101"},
		"Size¦2²¦2⁴¦2⁸":                                          {"Size int: 4¦16¦256"},
		"Size¦2²¦3¹¦5":                                           {"Size int: 2¦3¦5"},
		"Size¦2^32 - 1¦255":                                      {"Size int: 4294967295¦255"},
		"Heat¦-20 to 60 °C¦0–40 °C¦-40…85 °C":                    {"Heat text: -20 to 60 °C¦0–40 °C¦-40…85 °C; -40…85 °C < -20 to 60 °C < 0–40 °C"},
		"Age¦10-17¦3-9¦3-9":                                      {"Age 111", "Age/3-9 011", "Age/10-17 100"},
		"Fit¦high¦low¦low¦medium":                                {"Fit 1111", "Fit/low 0110", "Fit/medium 0001", "Fit/high 1000"},
		"Dock¦Yes¦No¦Yes¦🦄":                                      {"Dock 1010", "Dock note text: <no note>¦<no note>¦<no note>¦🦄"},
		"Ports¦USB (A), USB (C)¦USB (C)":                         {"Ports 11", "Ports/USB (A) 10", "Ports/USB (C) 11"},
		`Screen¦3", 920k pixels¦3", 230k pixels¦2", 230k pixels`: {`Screen text: 3", 920k pixels¦3", 230k pixels¦2", 230k pixels`},
	} {
		t.Run(column, func(t *testing.T) { checkColumn(t, column, "", want...) })
	}
}

func TestBigChoicesAndSets(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct {
		rows, values, perCell int
		want                  knowledge.Role
	}{
		{105, 21, 1, knowledge.Choice}, {2000, 200, 1, knowledge.Choice}, {100, 1000, 1, knowledge.Attribute},
		{500, 100, 5, knowledge.Set}, {1000, 3000, 5, knowledge.Set}, {5000, 1_000_000, 5, knowledge.Attribute},
	} {
		names, cells := []string{"Name"}, []string{"Tags"}
		for row := range test.rows {
			var items []string
			for range test.perCell {
				items = append(items, fmt.Sprint("tag", random.IntN(test.values)))
			}
			names, cells = append(names, fmt.Sprint("P", row)), append(cells, strings.Join(items, ", "))
		}
		m, err := try(t, tableOf(names, cells), "")
		if err != nil {
			t.Fatal(err)
		}
		if got := m.Readings[1].As; got != test.want || warned(m, "lists-read-as-text") != (got == knowledge.Attribute && test.perCell > 1) {
			t.Errorf("%+v: read as %s, with the warnings %q", test, got, m.Warnings)
		}
	}
}

func TestGuessesThatMergeProductsSaySo(t *testing.T) {
	for cells, want := range map[string]bool{
		"RRT¦RRT*¦PRM": true, "Yes¦Yes*¦No": true, "Rust¦RUST¦Go": true, "8×8¦8x8¦4x4": true, "a, B¦b, a¦a": true, "5 Mb¦5 MB¦1 GB": true, "2¹¦2¦3": true,
		"Yes¦YES¦No": false, "✓¦yes¦No": false, "1 GB¦1000 MB¦5 GB": false, "5 gb¦5GB¦1 GB": false, "Rust¦ Rust ¦Go": false, "a, b¦b, a¦a": false, "?¦N/A¦5": false,
	} {
		source := typed("Name¦Ash¦Box¦Elm", "A¦"+cells)
		if m := build(t, source, ""); m.Rows != 2 || warned(m, "spellings-merge-products") != want {
			t.Errorf("%s: %d rows, and the warnings %q", cells, m.Rows, m.Warnings)
		}
		if m := build(t, source, "columns: {A: {spelling: loose}}"); warned(m, "spellings-merge-products") {
			t.Errorf("%s: the owner's word is doubted: %q", cells, m.Warnings)
		}
		if m := build(t, typed("Name¦Ash¦Box¦Elm", "A¦"+cells, "B¦2¦3¦4"), ""); warned(m, "spellings-merge-products") {
			t.Errorf("%s: no products merge, yet: %q", cells, m.Warnings)
		}
	}
}

func TestUnsureReadingsAreTold(t *testing.T) {
	for id, columns := range map[string][]string{
		"unit-assumed":       {"Life¦3¦4.5¦2100 mAh"},
		"yes-among-values":   {"Linux¦Wine¦Wine¦Wine¦Yes¦No"},
		"comma-among-points": {"Memory¦8,16¦2,4¦8", "Clock¦1.5¦2.25¦3"},
	} {
		if m := build(t, typed(columns...), ""); !warned(m, id) || m.Diagnostics[0].Line == 0 {
			t.Errorf("%q: want %s with a line, got %+v", columns, id, m.Diagnostics)
		}
	}
}

func TestUnknownRows(t *testing.T) {
	m := build(t, typed("A¦Yes¦No¦?¦No", "B¦x¦¦¦x", "C¦1¦2¦3¦lots"), "")
	got := [][]int{slices.Collect(m.Features[1].Unknown.All()), slices.Collect(m.Features[2].Unknown.All()), slices.Collect(m.Attributes[1].Unknown.All())}
	if diff := cmp.Diff([][]int{{2}, nil, {3}}, got); diff != "" {
		t.Error(diff)
	}
}

// byProduct spells out the variables with no regard to the order of the products.
func byProduct(m *matrix.Matrix) []string {
	lines, rows := []string{fmt.Sprint(m.Dead)}, make([]string, m.Rows)
	for _, f := range m.Features {
		lines = append(lines, f.Name)
		for row := range rows {
			rows[row] += fmt.Sprint(f.Rows.Has(row), " ")
		}
	}
	for _, a := range m.Attributes {
		lines = append(lines, fmt.Sprint(a.Name, a.Owner, a.Domain.Values, a.Domain.Null, a.Domain.Unit, a.Domain.Order.Chains(), a.Bounds))
		for row := range rows {
			rows[row] += fmt.Sprint(a.Codes.At(row), " ")
		}
	}
	return append(lines, slices.Sorted(slices.Values(rows))...)
}

func TestOrderOfRowsHasNoSay(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 3000 {
		cells := randomCells(random)
		shuffled := slices.Clone(cells)
		random.Shuffle(len(cells), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
		var read [2][]string
		for i, list := range [][]string{cells, shuffled} {
			names := make([]string, len(list)+1)
			names[0] = "Name"
			m, err := try(t, tableOf(names, append([]string{"A"}, list...)), "columns: {Name: {as: identifier}}")
			if err != nil {
				t.Fatal(err)
			}
			read[i] = byProduct(m)
		}
		if diff := cmp.Diff(read[0], read[1]); diff != "" {
			t.Errorf("%q and %q:\n%s", cells, shuffled, diff)
		}
	}
}
