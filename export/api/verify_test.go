package api_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/export/format"
)

// wholeFormats hold a whole model.
var wholeFormats = []string{"featureide", "fama-xml", "tvl", "clafer", "fama-afm", "uvl", "dimacs", "sxfm", "json"}

func must[T any](result T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
}

func verifyCase(t *testing.T, name string) string {
	return string(must(os.ReadFile("testdata/verify/" + name))(t))
}

func csv(text string) *api.Source { return api.Bytes("s.csv", []byte(text)) }

func modelText(text string) *api.Source { return api.Bytes("model", []byte(text)) }

// modelsOf gives a table's file in each format.
func modelsOf(t *testing.T, table string, formats ...string) map[string]string {
	t.Helper()
	if formats == nil {
		formats = wholeFormats
	}
	files := map[string]string{}
	for _, file := range must(api.Synth(t.Context(), csv(table), api.SynthOptions{Output: api.Output{Formats: formats}}))(t).Files {
		files[file.Format] = string(file.Data)
	}
	return files
}

func verifyText(t *testing.T, model, table string) *api.VerifyReport {
	t.Helper()
	return must(api.Verify(t.Context(), modelText(model), csv(table), api.VerifyOptions{}))(t)
}

func isStrict(t *testing.T, model, table string) bool {
	t.Helper()
	return must(api.Verify(t.Context(), modelText(model), csv(table), api.VerifyOptions{Strict: true}))(t).Verified
}

func checkText(t *testing.T, model, table string) bool {
	t.Helper()
	return must(api.Check(t.Context(), modelText(model), csv(table), api.CheckOptions{}))(t).Holds
}

func diffText(t *testing.T, first, second string) *api.DiffReport {
	t.Helper()
	return must(api.Diff(t.Context(), modelText(first), modelText(second), api.DiffOptions{}))(t)
}

func warned(notices api.Notices, id, word string) bool {
	return slices.ContainsFunc(notices.Diagnostics, func(d api.Diagnostic) bool { return d.ID == id && strings.Contains(d.Message, word) })
}

// outsideLegend edits a file as a person would.
func outsideLegend(text, pattern, replacement string) string {
	lines, expression := strings.SplitAfter(text, "\n"), regexp.MustCompile(pattern)
	for i, line := range lines {
		if !strings.Contains(line, format.LegendPrefix+"{") {
			lines[i] = expression.ReplaceAllString(line, replacement)
		}
	}
	return strings.Join(lines, "")
}

func withoutLegend(text string) string {
	return strings.ReplaceAll(text, format.LegendPrefix+"{", "gone {")
}

func TestChangedTablesFailAndRespelledOnesPass(t *testing.T) {
	flags := "Name,%s,Wifi\nP1,yes,yes\nP2,no,no\nP3,yes,no\n"
	header := func(name string) string { return strings.Replace(flags, "%s", name, 1) }
	signs, units := verifyCase(t, "signs-old.csv"), verifyCase(t, "units-old.csv")
	cell := func(text string) string { return strings.ReplaceAll(signs, "A+", text) }
	for name, test := range map[string]struct {
		old, new string
		same     bool
	}{
		"signs":                  {signs, verifyCase(t, "signs-new.csv"), false},
		"C++ in a cell":          {cell("C++"), cell("C#"), false},
		"<18 in a cell":          {cell("<18"), cell(">18"), false},
		"C++ in a header":        {header("C++"), header("C#"), false},
		"<18 in a header":        {header("<18"), header(">18"), false},
		"units":                  {units, verifyCase(t, "units-new.csv"), false},
		"a currency":             {units, strings.ReplaceAll(units, "$", "€"), false},
		"notes":                  {verifyCase(t, "notes-old.csv"), verifyCase(t, "notes-new.csv"), false},
		"unknown becomes none":   {"Name,Seats\na,?\nb,5\nc,7\n", "Name,Seats\na,none\nb,5\nc,7\n", false},
		"a constant column goes": {"Name,A,B\na,yes,yes\nb,yes,no\n", "Name,B\na,yes\nb,no\n", false},
		"the same amounts":       {units, verifyCase(t, "units-same.csv"), true},
		"binary amounts":         {units, strings.Replace(units, "1 GB", "1024 MB", 1), true},
		"a unit in the header":   {"Name,Mass (g)\na,500\nb,1500\nc,20\n", "Name,Mass (kg)\na,0.5\nb,1.5\nc,0.02\n", true},
		"a respelled header":     {header("Café mode"), header("cafe_mode"), true},
	} {
		after := modelsOf(t, test.new, "json")["json"]
		for f, model := range modelsOf(t, test.old) {
			if report := verifyText(t, model, test.new); report.Verified != test.same {
				t.Errorf("%s, %s: verified is %t; %q", name, f, report.Verified, report.Warnings)
			}
			if relation := diffText(t, model, after).Relation; (relation == api.Same) != test.same {
				t.Errorf("%s, %s: the models are %s", name, f, relation)
			}
			if test.same && !checkText(t, model, test.new) {
				t.Errorf("%s, %s: a rule is broken", name, f)
			}
			if !isStrict(t, model, test.old) {
				t.Errorf("%s, %s: its own table is not verified strictly", name, f)
			}
		}
	}
}

func TestLooseMatchesAreReported(t *testing.T) {
	table := "Name,Wi-Fi,C++\na,yes,no\nb,no,yes\nc,no,no\n"
	models := modelsOf(t, table)
	respelled := strings.Replace(table, "Wi-Fi", "WiFi", 1)
	if report := verifyText(t, models["uvl"], respelled); !report.Verified || !warned(report.Notices, "name-matched-loosely", `"Wi-Fi" and "WiFi"`) || isStrict(t, models["uvl"], respelled) {
		t.Errorf("a respelled header: %+v", report)
	}
	bare := withoutLegend(models["tvl"])
	if report := verifyText(t, bare, table); !report.Verified || !warned(report.Notices, "name-matched-by-format", `"C_plus_plus" and "C++"`) || isStrict(t, bare, table) {
		t.Errorf("no legend: %+v", report)
	}
	if report := verifyText(t, "root R { group allOf { opt WiFi, opt C } WiFi -> !C; }", table); !report.Verified || !warned(report.Notices, "name-matched-by-format", `"C" and "C++"`) {
		t.Errorf("TVL cannot spell C++: %+v", report)
	}
	if verifyText(t, "features\n\tR\n\t\toptional\n\t\t\tWiFi\n\t\t\tC\nconstraints\n\tWiFi => !C\n", table).Verified {
		t.Error("UVL can spell C++")
	}
}

func TestAVariableWithoutAColumnIsNamedInEveryFormat(t *testing.T) {
	table, added := verifyCase(t, "s.csv"), verifyCase(t, "added-feature.tvl")
	files := must(api.Convert(t.Context(), modelText(added), api.ConvertOptions{Output: api.Output{Formats: wholeFormats}}))(t).Files
	for _, file := range append(files, api.FileReport{Format: "as edited", Data: []byte(added)}) {
		report := verifyText(t, string(file.Data), table)
		if !report.Verified || !warned(report.Notices, "variable-unmatched", "Bluetooth") || isStrict(t, string(file.Data), table) {
			t.Errorf("%s: %+v", file.Format, report)
		}
	}
}

func TestANewColumnIsReportedOnce(t *testing.T) {
	wider := "Name,Price,Colour,Wifi,Size\nA,10,Red,yes,S\nB,20,Blue,no,L\nC,30,Red,no,S\nD,20,Red,yes,L\nE,30,Blue,no,S\n"
	for f, model := range modelsOf(t, verifyCase(t, "s.csv")) {
		if r := verifyText(t, model, wider); r.Verified || !slices.Equal(r.NewColumns, []string{"Size"}) || !slices.Equal(r.Missing, []string{"E"}) || len(r.Extra) > 0 {
			t.Errorf("%s: %+v", f, r)
		}
	}
}

func TestAValueIsKnownByItsColumnWhenATableGrows(t *testing.T) {
	table := "Name,Screen,Camera\na,HD,VGA\nb,4K,VGA\nc,HD,Cine\nd,4K,Cine\n"
	for f, model := range modelsOf(t, table) {
		for _, text := range []string{model, withoutLegend(model)} {
			if f == "dimacs" && text != model {
				continue // it has no tree to tell the column
			}
			if r := verifyText(t, text, table+"e,HD,HD\n"); !slices.Equal(r.Missing, []string{"e"}) || !slices.Equal(r.Unmatched, []string{"Camera: HD"}) {
				t.Errorf("%s: missing %q, unmatched %q", f, r.Missing, r.Unmatched)
			}
		}
	}
}

func TestAColumnIsReadAsTheModelHasIt(t *testing.T) {
	table := "Name,Ports,Wifi\na,\"USB, HDMI\",yes\nb,USB,Partial\nc,\"HDMI, VGA\",no\nd,VGA,no\ne,\"USB, VGA\",yes\n"
	asText := `{"root": "R", "attributes": [
		{"name": "Ports", "feature": "R", "type": "text", "values": ["USB, HDMI", "USB", "HDMI, VGA", "VGA", "USB, VGA"]},
		{"name": "Wifi", "feature": "R", "type": "text", "values": ["yes", "no", "Partial"]}],
		"formulas": [{"formula": "Wifi = Partial <=> Ports = USB"}, {"formula": "Wifi = no <=> Ports = VGA | Ports = \"HDMI, VGA\""}]}`
	if !isStrict(t, asText, table) || !checkText(t, asText, table) {
		t.Errorf("%+v", verifyText(t, asText, table))
	}
	if r := verifyText(t, asText, strings.Replace(table, "d,VGA", "d,HDMI", 1)); !slices.Equal(r.Missing, []string{"d"}) {
		t.Errorf("%+v", r)
	}
}

func TestALegendLosesOnlyWhatNoLongerFits(t *testing.T) {
	models := modelsOf(t, verifyCase(t, "s.csv"))
	if relation := diffText(t, models["tvl"], verifyCase(t, "widened.tvl")).Relation; relation != api.Narrower {
		t.Errorf("a widened domain: %s", relation)
	}
	if relation := diffText(t, models["featureide"], verifyCase(t, "edited-value.xml")).Relation; relation != api.Different {
		t.Errorf("an edited value: %s", relation)
	}
	table := "Name,Price,Mass,Year,Wifi\na,10,1 kg,2020,yes\nb,20,2 kg,2020,no\nc,30,1 kg,2022,no\nd,20,3 kg,2024,yes\n"
	attributes := func(model string) int {
		return must(api.Convert(t.Context(), modelText(model), api.ConvertOptions{}))(t).Attributes
	}
	for f, model := range modelsOf(t, table) {
		renamed := outsideLegend(model, `\b[sS]\b`, "Shop")
		if renamed == model || attributes(renamed) != 3 || !verifyText(t, renamed, table).Verified {
			t.Errorf("%s: with another root it has %d attributes\n%s", f, attributes(renamed), renamed)
		}
		if renamed = outsideLegend(model, `Wifi`, "WLAN"); f != "json" && (attributes(renamed) != 3 || verifyText(t, renamed, table).Verified) {
			t.Errorf("%s: with another feature it has %d attributes\n%s", f, attributes(renamed), renamed)
		}
		dearer := outsideLegend(model, `(=|[ ,"(])30\b`, "${1}35")
		if f != "dimacs" && f != "json" && (attributes(dearer) != 3 || verifyText(t, dearer, table).Verified || !verifyText(t, dearer, strings.Replace(table, "30", "35", 1)).Verified) {
			t.Errorf("%s: with another price it has %d attributes\n%s", f, attributes(dearer), dearer)
		}
	}
	loosened := strings.Replace(modelsOf(t, table, "uvl")["uvl"], "alternative", "or", 1)
	if attributes(loosened) != 2 || verifyText(t, loosened, table).Verified {
		t.Errorf("with an or group of values it has %d attributes", attributes(loosened))
	}
}

func TestRangesAreComparedWithTheirUnits(t *testing.T) {
	model := func(unit, domain string) string {
		return `{"root": "R", "attributes": [{"name": "Mass", "feature": "R", "type": "int", "unit": "` + unit + `", ` + domain + `}]}`
	}
	kilos := model("kg", `"ranges": [[1, 3]]`)
	for other, want := range map[string]api.Relation{
		model("g", `"values": [1000, 2000, 3000]`): api.Same,
		model("g", `"ranges": [[1000, 3000]]`):     api.Narrower,
		model("g", `"ranges": [[1, 3]]`):           api.Different,
		model("m", `"ranges": [[1, 3]]`):           api.Different,
		model("g", `"values": [1000, 3000]`):       api.Wider,
	} {
		if relation := diffText(t, kilos, other).Relation; relation != want {
			t.Errorf("%s than %s, want %s", relation, other, want)
		}
	}
	if table := "Name,Mass\na,1000 g\nb,2 kg\nc,3 kg\n"; !verifyText(t, kilos, table).Verified || verifyText(t, kilos, strings.ReplaceAll(table, "g", "m")).Verified {
		t.Error("a range against a table")
	}
}

func TestValuesStayWithTheirColumnWithoutALegend(t *testing.T) {
	table := "Name,In,Out\np,Red,Oak\nq,Blue,Ash\nr,Red,Ash\n"
	model := withoutLegend(modelsOf(t, table, "uvl")["uvl"])
	if !isStrict(t, model, table) {
		t.Error("its own table is not verified")
	}
	if verifyText(t, model, strings.Replace(table, "In,Out", "Out,In", 1)).Verified {
		t.Error("verified with two headers swapped")
	}
}

func TestAChoiceAgainstAColumnForEachValue(t *testing.T) {
	model := modelsOf(t, "Name,A,Colour\np,yes,Red\nq,no,Blue\nr,no,Red\n", "uvl")["uvl"]
	flags := "Name,A,Red,Blue\np,yes,yes,no\nq,no,no,yes\nr,no,yes,no\n"
	if report := verifyText(t, model, flags); !report.Verified || !warned(report.Notices, "matched-across-kinds", "Colour") || isStrict(t, model, flags) {
		t.Errorf("%+v", report)
	}
}

func TestNotesOfAFirstReleaseJSONFile(t *testing.T) {
	model := modelsOf(t, verifyCase(t, "notes-old.csv"), "json")["json"]
	model = regexp.MustCompile(`, "column": "[^"]*"|, "note": true`).ReplaceAllString(model, "")
	if strings.Contains(model, `"column"`) || !isStrict(t, model, verifyCase(t, "notes-old.csv")) {
		t.Fatalf("this does not stand for such a file:\n%s", model)
	}
	if verifyText(t, model, verifyCase(t, "notes-new.csv")).Verified {
		t.Error("verified with the notes gone")
	}
}

func TestAnUnchangedCopyDoesNotStandInForTheRecordedTable(t *testing.T) {
	table := "| Name | Wifi | Price |\n|-|-|-|\n| a | yes | 10 |\n| b | no | 20 |\n| c | no | 30 |\n"
	page := func(second string) *api.Source {
		return api.Bytes("s.md", []byte("# Last year\n\n"+table+"\n# This year\n\n"+second))
	}
	second := api.TableOptions{Knowledge: api.Bytes("k.yaml", []byte("table: {table: '2'}"))}
	model := must(api.Synth(t.Context(), page(table), api.SynthOptions{DiagramOptions: api.DiagramOptions{Table: second}, Output: api.Output{Formats: []string{"uvl"}}}))(t).Files[0].Data
	changed := page(strings.Replace(table, "| c | no | 30 |\n", "", 1))
	if report := must(api.Verify(t.Context(), modelText(string(model)), changed, api.VerifyOptions{}))(t); report.Verified {
		t.Errorf("%+v", report)
	}
}

func TestAnOlderReadingIsNoStrictMatch(t *testing.T) {
	table := "Name,A,B\np,yes,no\nq,no,yes\nr,yes,yes\n"
	model := withoutLegend(modelsOf(t, table, "uvl")["uvl"])
	grown := table + ",,\n,,\ns,no,no\nt,no,no\n"
	if report := verifyText(t, model, grown); report.Verified && !warned(report.Notices, "first-reading", "3 products in place of 5") || isStrict(t, model, grown) {
		t.Errorf("%+v", report)
	}
}

func TestRulesKeepTheirUnits(t *testing.T) {
	table := "Name,Storage,Fast\na,1 GB,no\nb,2 GB,no\nc,4 GB,yes\nd,8 GB,yes\n"
	written := modelsOf(t, table, "rc")["rc"]
	for _, rules := range []string{written, "Fast => Storage > 2 GB\nStorage > 2 GB => Fast\n"} {
		for other, holds := range map[string]bool{strings.ReplaceAll(table, " GB", "000 MB"): true, strings.ReplaceAll(table, "GB", "TB"): false} {
			if report := must(api.Check(t.Context(), api.Bytes("s.rc", []byte(rules)), csv(other), api.CheckOptions{}))(t); report.Holds != holds {
				t.Errorf("%s on\n%s: %+v", rules, other, report)
			}
		}
	}
}

func TestTheSizeOfAKilobyteIsTheModels(t *testing.T) {
	table := "Name,RAM\na,512 MB\nb,1024 MB\nc,2 GB\n"
	model := modelsOf(t, table, "tvl")["tvl"]
	if !verifyText(t, model, strings.Replace(table, "1024 MB", "1 GB", 1)).Verified || verifyText(t, model, strings.Replace(table, "1024", "1000", 1)).Verified {
		t.Error("1 GB must pass for 1024 MB, and 1000 MB must not")
	}
}
