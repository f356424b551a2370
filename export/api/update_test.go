package api_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
)

const pads = "Name,Price,Colour,Wifi,Dock\nA,$10,Red,yes,no\nB,$20,Blue,no,no\nC,$30,Red,no,yes\nD,$20,Red,yes,yes\nE,?,Blue,no,yes\n"

func leanModel(t *testing.T, table, format string, phi synth.PhiForm) string {
	t.Helper()
	options := api.SynthOptions{Phi: phi, Output: api.Output{Formats: []string{format}}}
	options.Diagram = afm.LeanDiagram
	return string(must(api.Synth(t.Context(), csv(table), options))(t).Files[0].Data)
}

// withConstraint adds a line to a TVL, Clafer or UVL file.
func withConstraint(text, format, line string) string {
	switch format {
	case "tvl":
		return strings.Replace(text, "\n}\n", "\n  "+line+"\n}\n", 1)
	case "clafer":
		return strings.Replace(text, "\n\n// afmsynth", "\n    "+line+"\n\n// afmsynth", 1)
	}
	if !strings.Contains(text, "\nconstraints\n") {
		text += "constraints\n"
	}
	return text + "\t" + line + "\n"
}

func TestAnOwnersBoundMeansTheSameAfterTheDomainHasGrown(t *testing.T) {
	for _, test := range []struct{ format, line, allowed, breaking string }{
		{"tvl", "Wifi -> S.price < 25;", "$22", "$27"},
		{"tvl", "S.price <= 100;", "$90", "$120"},
		{"clafer", "[Wifi => Price < 25]", "$22", "$27"},
		{"uvl-typed", "Wifi => Price < 25", "$22", "$27"},
		{"uvl", `Wifi => "Price=10" | "Price=20"`, "$10", "$15"},
	} {
		for _, phi := range []synth.PhiForm{synth.PhiAuto, synth.PhiNone} {
			text, table := withConstraint(leanModel(t, pads, test.format, phi), test.format, test.line), pads
			var sizes []int
			for _, row := range []string{"F,$5,Green,no,no\n", "G," + test.allowed + ",Pink,yes,no\n", "H,$7,Grey,no,no\n"} {
				table += row
				report, updated := updateText(t, text, table, api.UpdateOptions{})
				if report.Stopped {
					t.Fatalf("%s: %+v\n%s", test.line, report.RulesBroken, text)
				}
				text, sizes = updated, append(sizes, 0)
				for _, constraint := range modelIn(t, text).Constraints {
					if !constraint.Evidence.Made() {
						afm.Variables(constraint.Expr, func(afm.FeatureID) { sizes[len(sizes)-1]++ }, func(afm.AttributeID) { sizes[len(sizes)-1]++ })
					}
				}
			}
			report, _ := updateText(t, text, table+"I,"+test.breaking+",Red,yes,no\n", api.UpdateOptions{})
			if !report.Stopped || sizes[0] != sizes[2] {
				t.Errorf("%s: stopped is %t, and the constraint's sizes are %v\n%s", test.line, report.Stopped, sizes, text)
			}
		}
	}
}

func TestRenamingsAreRecognisedAndStored(t *testing.T) {
	renamings := [][2]string{{"Red", "Crimson"}, {"Blue", "Navy"}, {"Colour", "Shade"}, {"Wifi", "Radio"}, {"Dock", "Cradle"}}
	for f, text := range modelsOf(t, pads, "featureide", "tvl", "clafer", "uvl", "sxfm", "fama-afm") {
		for _, text := range []string{text, withoutLegend(text)} {
			for _, names := range renamings {
				text = outsideLegend(text, `\b`+names[0]+`\b`, names[1])
			}
			report, updated := updateText(t, text, pads, api.UpdateOptions{})
			for _, names := range renamings {
				if !slices.Contains(report.Renamed, api.Change{Name: names[1], From: names[0], To: names[1]}) {
					t.Errorf("%s: %s is not among %+v", f, names[1], report.Renamed)
				}
			}
			if len(report.Added)+len(report.Removed)+len(report.RulesBroken) > 0 || !verifyText(t, updated, pads).Verified {
				t.Errorf("%s: %+v\n%s", f, report, updated)
			}
		}
	}
	for f, pattern := range map[string]string{"tvl": `(\b)price(\b)`, "uvl": `([\t! ])Price(\s)`} {
		text := outsideLegend(leanModel(t, pads, f, synth.PhiAuto), pattern, "${1}cost$2")
		grown := pads + "F,$5,Green,no,no\n"
		if _, updated := updateText(t, text, grown, api.UpdateOptions{}); modelIn(t, updated).Attributes[0].Name != "cost" || !isStrict(t, updated, grown) {
			t.Errorf("%s: a renamed attribute:\n%s", f, updated)
		}
	}
}

func TestUpdateOfAFileWithoutItsLegend(t *testing.T) {
	grown := strings.Replace(pads, "C,$30,Red,no,yes\n", "F,$40,Green,yes,no\n", 1)
	for _, f := range []string{"featureide", "uvl", "tvl", "clafer", "fama-afm", "sxfm"} {
		report, updated := updateText(t, withoutLegend(leanModel(t, pads, f, synth.PhiAuto)), grown, api.UpdateOptions{Phi: synth.PhiAuto, DropBroken: true})
		if !verifyText(t, updated, grown).Verified || !slices.Equal(report.ProductsAdded, []string{"F"}) || len(report.ProductsRemoved) != 1 {
			t.Errorf("%s: %+v\n%s", f, report, updated)
		}
	}
}

func TestUpdateOfTheFirstReleasesFiles(t *testing.T) {
	read := func(ending string) string {
		return string(must(os.ReadFile("../testdata/release/kettles" + ending))(t))
	}
	table := read(".csv")
	grown := strings.Replace(table, "Geyser,€120,2 l,Glass,B,", "Mere,€45,1.2 l,Copper,A+,", 1)
	for _, ending := range []string{".featureide.xml", ".fama.xml", ".tvl", ".cfr", ".afm", ".uvl", ".dimacs", ".sxfm.xml", ".json"} {
		if report, same := updateText(t, read(ending), table, api.UpdateOptions{}); !report.UpToDate || same != read(ending) {
			t.Errorf("%s: an unchanged table changes the file", ending)
		}
		if report, updated := updateText(t, read(ending), grown, api.UpdateOptions{}); report.Stopped || !isStrict(t, updated, grown) {
			t.Errorf("%s: %+v", ending, report)
		}
	}
}

func TestUpdateKeepsUnitsAndFeaturesThatHaveNoColumn(t *testing.T) {
	table := "Name,Mass,Wifi,Dock\nA,1 kg,yes,no\nB,2 kg,no,no\nC,2 kg,yes,yes\n"
	text := strings.Replace(leanModel(t, table, "uvl", synth.PhiAuto), "\t\t\tDock\n", "\t\t\tDock\n\t\t\tPremium\n\t\t\tWrapping\n", 1)
	text = withConstraint(text, "uvl", "Premium <=> Wifi & Dock")
	grown := table + "D,500 g,yes,yes\n"
	report, updated := updateText(t, text, grown, api.UpdateOptions{})
	mass := modelIn(t, updated).Attributes[0].Domain
	if !verifyText(t, updated, grown).Verified || mass.Unit != "kg" || mass.Values[0].String() != "0.5" ||
		!strings.Contains(updated, "Premium <=> Wifi & Dock") || !warned(report.Notices, "feature-ruled-out", "Wrapping") {
		t.Errorf("%+v\n%s", report, updated)
	}
	if report, _ := updateText(t, text, "Name,Mass,Wifi\nA,1 kg,yes\nB,2 kg,no\n", api.UpdateOptions{}); !report.Stopped || report.RulesBroken[0].Gone != "Dock" {
		t.Errorf("a column that a constraint names is gone: %+v", report)
	}
	metres := strings.ReplaceAll(table, "kg", "m")
	if _, updated := updateText(t, text, metres, api.UpdateOptions{}); !verifyText(t, updated, metres).Verified || modelIn(t, updated).Attributes[0].Domain.Unit != "m" {
		t.Errorf("a unit that does not convert:\n%s", updated)
	}
}

func TestUpdateOfAHandWrittenModel(t *testing.T) {
	text := `root Scooter {
		enum frame in {steel, carbon};
		bool light;
		group allOf { opt Motor { int range in [20..100]; } }
		Motor -> light && frame == steel;
	}`
	table := "Name,Frame,Light,Motor,Range,Bell\nA,Steel,no,no,-,yes\nB,Steel,yes,yes,40,no\nC,Carbon,yes,no,-,no\nD,Steel,yes,yes,120,yes\nE,Titanium,no,no,-,no\n"
	for _, phi := range []synth.PhiForm{"", synth.PhiAuto} {
		report, updated := updateText(t, text, table, api.UpdateOptions{Phi: phi})
		verdict := verifyText(t, updated, table)
		if report.Exact != (phi != "") || verdict.Verified != report.Exact || len(verdict.Missing) > 0 || !slices.Equal(report.Added, []string{"Bell"}) {
			t.Errorf("%+v\n%+v\n%s", report, verdict, updated)
		}
		if again, _ := updateText(t, updated, table, api.UpdateOptions{}); !again.UpToDate {
			t.Errorf("a second update has something to do: %+v\n%s", again, updated)
		}
	}
}

func TestADeletedRuleStaysDeleted(t *testing.T) {
	table := "Name,Wifi,Dock,Lamp,Pen\nA,yes,yes,yes,no\nB,yes,no,no,no\nC,no,no,yes,yes\nD,yes,no,yes,yes\nE,no,no,no,no\nF,no,no,yes,no\n"
	for _, phi := range []synth.PhiForm{synth.PhiAuto, synth.PhiNone} {
		options := api.SynthOptions{Phi: phi, Output: api.Output{Formats: []string{"uvl"}}}
		text := string(must(api.Synth(t.Context(), csv(table), options))(t).Files[0].Data)
		rule := modelIn(t, text).Constraints[0]
		lines := strings.SplitAfter(text, "\n")
		deleted := lines[rule.Line-1]
		text, grown := strings.Join(slices.Delete(lines, rule.Line-1, rule.Line), ""), table
		for _, column := range []string{"Bell", "Horn"} {
			grown = strings.Replace(strings.ReplaceAll(grown, "\n", ",yes\n"), ",yes\n", ","+column+"\n", 1)
			report, updated := updateText(t, text, grown, api.UpdateOptions{})
			if text = updated; len(report.RulesAdded) > 0 || len(report.Added) != 1 || phi == synth.PhiAuto && !verifyText(t, text, grown).Verified {
				t.Errorf("without %q: %+v\n%s", deleted, report.Changelog, text)
			}
		}
	}
}
