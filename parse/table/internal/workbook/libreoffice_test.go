package workbook_test

import (
	"encoding/csv"
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/workbook"
)

var update = flag.Bool("update", false, "have LibreOffice write the files in testdata again")

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// formatted is a number in a format that shows all of its digits.
type formatted struct {
	code   string
	number float64
}

func seededCells() []formatted {
	rng := rand.New(rand.NewPCG(11, 1))
	pick := func(choices ...string) string { return choices[rng.IntN(len(choices))] }
	whole := func(below int) float64 { return float64(rng.IntN(below)) }
	var cells []formatted
	for range 25 {
		before, after := pick("", "", `[$$-409]`, `[$€-407]`, `"ca. "`, `\~`), pick("", "", `" kg"`, `\ \m`, `_)`, `" m²"`, `" (est.)"`)
		amount, sign := before+pick("0.00", "#,##0.00", "0.000", "0.0#", "#,##0.0##")+after, float64(rng.IntN(3)-1)
		cells = append(cells, []formatted{
			{amount, sign * whole(1_000_000) / 100},
			{"[Blue]" + amount + ";-" + amount + `;"nil"`, sign * whole(10_000) / 10},
			{`#,##0.00;[Red](#,##0.00)`, sign * whole(1_000_000) / 100},
			{`0" up";0" down";"level"`, sign * whole(100)},
			{pick(`"Yes";"Yes";"No"`, `"on";;"off"`, `[=1]"✓";[=0]"✗";"?"`, `[=1]0" port";0" ports"`), whole(3)},
			{pick("0%", "0.0%", `0.00" "%`), whole(300) / 100},
			{pick(`0"%"`, `General" GB"`, "General", "00000", `\v0.0`, "??0"), whole(2000)},
			{pick(`#,##0,"k"`, `0,`, `0.0,`, `[$$-409]0.000,,"M"`), 1000 * whole(5000)},
			{`[>=1000000]0.0,," PB";[>=1000]0.0," TB";0" GB"`, []float64{1, 1000, 1e6}[rng.IntN(3)] * (1 + whole(900))},
			{pick(`[<10]"few";[<100]0;"many"`, `[<0]0" owed";0" due"`, `[>50]"high";[<0]-0;0`, `[<=-5]0" cold";[>5]0" warm";0`), whole(140) - 20},
			{pick("000-000-0000", `(000) 000`, `0"."0"."0`, `00\:00`), whole(1_000_000)},
			{pick("[h]", `[h]" h"`, "[m]", `[s]" s"`, "[h]:mm:ss"), whole(200) / 24},
			{"h:mm:ss", whole(3*128) / 128},
			{"h:mm:ss.00", whole(8_640_000) / 8_640_000},
			{pick("yyyy-mm-dd", "yyyy", "mmmm", "dddd", "ddd"), 36_000 + whole(10_000)},
		}...)
	}
	return cells
}

func seededBook(t *testing.T) []byte {
	file := excelize.NewFile()
	for i, c := range seededCells() {
		name, _ := excelize.CoordinatesToCellName(1, i+1)
		style, err := file.NewStyle(&excelize.Style{CustomNumFmt: &c.code})
		must(t, err)
		must(t, file.SetCellFloat("Sheet1", name, c.number, -1, 64))
		must(t, file.SetCellStyle("Sheet1", name, name, style))
	}
	must(t, file.SetColWidth("Sheet1", "A", "A", 40))
	data, err := file.WriteToBuffer()
	must(t, err)
	return data.Bytes()
}

func convert(t *testing.T, book []byte) {
	scratch := t.TempDir()
	must(t, os.WriteFile(filepath.Join(scratch, "seeded.xlsx"), book, 0o600))
	for _, filter := range []string{"csv:Text - txt - csv (StarCalc):44,34,76", "ods"} {
		out, err := exec.Command("soffice", "-env:UserInstallation=file://"+scratch, "--headless", "--convert-to", filter,
			"--outdir", "testdata", filepath.Join(scratch, "seeded.xlsx")).CombinedOutput()
		if err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
	}
}

// plainly makes the two changes to a shown number that the reader makes on purpose: no grouping, and a sign for brackets.
func plainly(shown string) string {
	shown = regexp.MustCompile(`^\(([0-9,.]+)\)$`).ReplaceAllString(strings.TrimSpace(shown), "-$1")
	return regexp.MustCompile(`,([0-9]{3})`).ReplaceAllString(shown, "$1")
}

// TestCellsAreAsLibreOfficeShowsThem reads a seeded workbook, and the ods file that LibreOffice 7.4 made of it.
func TestCellsAreAsLibreOfficeShowsThem(t *testing.T) {
	book := seededBook(t)
	if *update {
		convert(t, book)
	}
	frozen, err := os.ReadFile("testdata/seeded.csv")
	must(t, err)
	shown, err := csv.NewReader(strings.NewReader(string(frozen))).ReadAll()
	must(t, err)
	ods, err := os.ReadFile("testdata/seeded.ods")
	must(t, err)
	for kind, data := range map[string][]byte{"xlsx": book, "ods": ods} {
		document := &grid.Document{}
		must(t, workbook.Read(t.Context(), document, data))
		for row, c := range seededCells() {
			if got, want := document.Grids[0].Cell(row, 0), plainly(shown[row][0]); got != want {
				t.Errorf("%s: %v as %s is %q, want %q", kind, c.number, c.code, got, want)
			}
		}
	}
}
