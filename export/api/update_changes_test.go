package api_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

const bikes = `Model,Frame,Brakes,Motor,Battery,Lights,Rack,Colours,Weight,Price
City 1,Steel,Rim,no,-,yes,yes,Black; Red,14 kg,$400
City 2,Aluminium,Disc,no,-,yes,yes,Black,12.5 kg,$600
City E,Aluminium,Disc,yes,400 Wh,yes,yes,Black; White,22 kg,$1800
Tour,Steel,Disc,no,-,yes,yes,Green,15 kg,$1100
Tour E,Aluminium,Disc,yes,625 Wh,yes,yes,Black; Green,24 kg,$2900
Race,Carbon,Rim,no,-,no,no,Red; White,7.5 kg,$2400
Race Pro,Carbon,Disc,no,-,no,no,Black; Red,7 kg,$4500
Gravel,Aluminium,Disc,no,-,no,yes,Green,10 kg,$1400
Trail E,Carbon,Disc,yes,625 Wh,no,no,Black,21 kg,$5200
Kid,Steel,Rim,no,-,yes,no,Red,9 kg,$200
`

func without(table, pattern string) string {
	return regexp.MustCompile(`(?m)^(`+pattern+`),.*\n`).ReplaceAllString(table, "")
}

func isUpToDate(t *testing.T, model, table string) bool {
	t.Helper()
	report, _ := updateText(t, model, table, api.UpdateOptions{Check: true})
	return report.UpToDate
}

func TestAModelFollowsWhatItsTableRenames(t *testing.T) {
	for f, text := range modelsOf(t, bikes) {
		for _, names := range [][2]string{{"Rack", "Carrier"}, {"Frame", "Material"}, {"Colours", "Paint"}, {"Weight", "Mass"}, {"Aluminium", "Alloy"}} {
			table := strings.ReplaceAll(bikes, names[0], names[1])
			report, updated := updateText(t, text, table, api.UpdateOptions{})
			others := len(report.Added) + len(report.Removed) + len(report.Moved) + len(report.ProductsAdded) + len(report.RulesBroken)
			if !slices.Equal(report.Renamed, []api.Change{{Name: names[1], From: names[0], To: names[1]}}) || others > 0 || !isStrict(t, updated, table) {
				t.Errorf("%s, %s: %+v", f, names, report.Changelog)
			}
		}
	}
}

func TestARenamedColumnKeepsTheOwnersNameAndConstraint(t *testing.T) {
	text := withConstraint(leanModel(t, bikes, "uvl", synth.PhiAuto), "uvl", "Carbon => !Rack & !Lights")
	_, text = updateText(t, outsideLegend(text, `\bRack\b`, "Luggage"), bikes, api.UpdateOptions{})
	table := strings.NewReplacer("Rack", "Carrier", "Lights", "Lamps").Replace(bikes)
	if report, updated := updateText(t, text, table, api.UpdateOptions{}); !strings.Contains(updated, "Carbon => !Luggage & !Lamps") || !isStrict(t, updated, table) {
		t.Errorf("%+v\n%s", report, updated)
	}
}

func TestAnotherColumnOrValueIsNoRenaming(t *testing.T) {
	const before = "Name,Wifi,Usb,Case,Price\nA,yes,1,Red,$1\nB,yes,2,Red,$2\nC,no,3,Tan,$3\nD,no,1,Tan,$4\nE,yes,2,Sky,$5\nF,no,3,Sky,$6\n"
	for _, after := range []string{
		"Name,Dock,Usb,Case,Price\nA,no,1,Red,$1\nB,yes,2,Red,$2\nC,no,3,Tan,$3\nD,yes,1,Tan,$4\nE,yes,2,Sky,$5\nF,no,3,Sky,$6\n",
		"Name,Wifi,Hdmi,Case,Price\nA,yes,3,Red,$1\nB,yes,1,Red,$2\nC,no,2,Tan,$3\nD,no,1,Tan,$4\nE,yes,3,Sky,$5\nF,no,3,Sky,$6\n",
		without(before, "E|F") + "G,no,2,Jet,$7\nH,yes,3,Jet,$8\n",
	} {
		if report, _ := updateText(t, leanModel(t, before, "uvl", synth.PhiAuto), after, api.UpdateOptions{}); len(report.Renamed) > 0 || len(report.Added) != 1 {
			t.Errorf("%+v\n%s", report.Changelog, after)
		}
	}
}

func TestASearchAndReplaceIsNotUndone(t *testing.T) {
	replace := strings.NewReplacer("Rack", "Carrier", "Steel", "CrMo", "Price", "Cost", "Brakes", "Stoppers")
	for f, text := range modelsOf(t, bikes, "featureide", "uvl", "json") {
		report, updated := updateText(t, replace.Replace(text), bikes, api.UpdateOptions{})
		if len(report.Renamed) != 4 || strings.Count(updated, "Carrier") < 2 || !isStrict(t, updated, bikes) {
			t.Errorf("%s: %+v", f, report.Changelog)
		}
	}
}

func TestColumnsThatChangeTheirKind(t *testing.T) {
	texts := regexp.MustCompile(`\$\d{3}\b`).ReplaceAllString(regexp.MustCompile(`\$\d{4}`).ReplaceAllString(bikes, "Dear"), "Cheap")
	_, updated := updateText(t, leanModel(t, bikes, "json", synth.PhiAuto), texts, api.UpdateOptions{})
	if price := modelIn(t, updated).Attributes[2].Domain; price.Unit != "" || price.Type != "text" {
		t.Errorf("amounts became texts: %+v", price)
	}
	report, _ := updateText(t, leanModel(t, bikes, "uvl", synth.PhiAuto), without(bikes, `\w+ E`), api.UpdateOptions{})
	if !slices.Equal(report.Removed, []string{"Motor", "Battery"}) || len(report.RulesRemoved) > 0 {
		t.Errorf("a column lost all its values: %+v", report.Changelog)
	}
	loads := strings.NewReplacer("yes,yes,", "yes,25 kg,", "no,yes,G", "no,30 kg,G", "no,no,", "no,-,", "yes,no,", "yes,-,").Replace(bikes)
	if _, updated := updateText(t, withoutLegend(leanModel(t, bikes, "uvl", synth.PhiAuto)), loads, api.UpdateOptions{}); !verifyText(t, updated, loads).Verified {
		t.Errorf("yes and no became amounts:\n%s", updated)
	}
}

func TestARenamedProductIsRenamedInTheModel(t *testing.T) {
	table := strings.Replace(bikes, "City 2,", "Città (2),", 1)
	for _, f := range []string{"featureide", "fama-xml", "fama-afm", "uvl", "dimacs", "sxfm", "json"} {
		report, updated := updateText(t, leanModel(t, bikes, f, synth.PhiAuto), table, api.UpdateOptions{})
		if len(report.ProductsRenamed) != 1 || report.ProductsRenamed[0].To != "Città (2)" || len(report.ProductsAdded) > 0 || !isUpToDate(t, updated, table) {
			t.Errorf("%s: %+v", f, report)
		}
	}
}

func TestANewValueLeavesTheRowsOfPhi(t *testing.T) {
	for _, f := range []string{"featureide", "tvl", "clafer", "uvl", "json"} {
		text, table := leanModel(t, bikes, f, synth.PhiAuto), bikes
		for _, row := range []string{
			"Sky,Steel,Disc,no,-,yes,yes,Blue,22 kg,$600", "Dutch,Steel,Drum,no,-,yes,yes,Black,22 kg,$600",
			"Kid Blue,Steel,Rim,no,-,yes,no,Red; Blue,9 kg,$200", "Folder,Steel,Disc,no,-,yes,no,Red,14 kg,$600",
		} {
			table += row + "\n"
			_, updated := updateText(t, text, table, api.UpdateOptions{})
			if lines := changedLines(text, updated); lines > 14 || !isStrict(t, updated, table) || !isUpToDate(t, updated, table) {
				t.Errorf("%s: %s changes %d lines:\n%s", f, row, lines, updated)
			}
			text = updated
		}
		if _, updated := updateText(t, text, bikes, api.UpdateOptions{}); !isStrict(t, updated, bikes) || len(modelIn(t, updated).Phi) != 1 {
			t.Errorf("%s: a guard outlives its value:\n%s", f, updated)
		}
	}
}

// bikeFiles saves the model in some formats, and its products.
func bikeFiles(t *testing.T, formats ...string) (files []api.FileReport, products string) {
	folder := t.TempDir()
	options := api.SynthOptions{Output: api.Output{Formats: formats, Path: folder}, Products: filepath.Join(folder, "products")}
	options.Diagram = afm.LeanDiagram
	return must(api.Synth(t.Context(), csv(bikes), options))(t).Files, options.Products
}

func TestUpdateFromAFolderOfConfigurations(t *testing.T) {
	files, products := bikeFiles(t, wholeFormats...)
	folder, kid := api.File(products), string(must(os.ReadFile(filepath.Join(products, "Kid.xml")))(t))
	for _, file := range files {
		if report := must(api.Update(t.Context(), api.File(file.Path), folder, api.UpdateOptions{}))(t); !report.UpToDate {
			t.Errorf("%s is out of date for its own products: %+v", file.Format, report)
		}
		if report := must(api.Verify(t.Context(), api.File(file.Path), folder, api.VerifyOptions{}))(t); !report.Verified || len(report.Warnings) > 0 {
			t.Errorf("%s: %+v", file.Format, report)
		}
	}
	noError(t, os.Remove(filepath.Join(products, "Gravel.xml")))
	noError(t, os.WriteFile(filepath.Join(products, "Ti.xml"), []byte(strings.NewReplacer("Steel", "Titanium", "Price=200", "Price=250").Replace(kid)), 0o666))
	table := without(bikes, "Gravel") + "Ti,Titanium,Rim,no,-,yes,no,Red,9 kg,$250\n"
	for _, file := range files {
		report := must(api.Update(t.Context(), api.File(file.Path), api.File(products), api.UpdateOptions{}))(t)
		if !slices.Equal(report.Added, []string{"Titanium"}) || !slices.Equal(report.ProductsAdded, []string{"Ti"}) || len(report.ProductsRemoved) != 1 || len(report.Groups) > 0 {
			t.Errorf("%s: %+v", file.Format, report.Changelog)
		}
		if !verifyText(t, string(report.Files[0].Data), table).Verified || !must(api.Verify(t.Context(), api.File(file.Path), api.File(products), api.VerifyOptions{}))(t).Verified {
			t.Errorf("%s is not verified:\n%s", file.Format, report.Files[0].Data)
		}
	}
	for wanted, damaged := range map[string]string{
		"is partial":       regexp.MustCompile(`="(un)?selected"`).ReplaceAllString(kid, `="undefined"`),
		`give "Price" one`: strings.Replace(kid, `"Price=400" manual="unselected"`, `"Price=400" manual="selected"`, 1),
	} {
		noError(t, os.WriteFile(filepath.Join(products, "Odd.xml"), []byte(damaged), 0o666))
		_, err := api.Update(t.Context(), api.File(files[0].Path), api.File(products), api.UpdateOptions{})
		if text := fmt.Sprint(err); !strings.Contains(text, wanted) || !strings.Contains(text, "Odd.xml") {
			t.Errorf("%s: %v", wanted, err)
		}
	}
}

func TestUpdateKeepsAFolderOfProducts(t *testing.T) {
	files, products := bikeFiles(t, "uvl")
	model, own := api.File(files[0].Path), filepath.Join(products, "Order 17.xml")
	update := func(table string, check bool) *api.UpdateReport {
		return must(api.Update(t.Context(), model, csv(table), api.UpdateOptions{Products: products, Check: check}))(t)
	}
	table := strings.Replace(without(bikes, "Gravel"), "Kid,", "Child,", 1) + "Sky,Steel,Disc,no,-,yes,yes,Blue,22 kg,$600\n"
	noError(t, os.WriteFile(own, must(os.ReadFile(filepath.Join(products, "Gravel.xml")))(t), 0o666))
	if !update(bikes, true).UpToDate {
		t.Error("the products that synth wrote are out of date")
	}
	if report := update(table, false); len(report.ProductFilesRemoved) != 2 || !warned(report.Notices, "other-configurations", "Order 17.xml") {
		t.Errorf("%+v", report)
	}
	noError(t, os.Remove(own))
	if report := must(api.Check(t.Context(), model, api.File(products), api.CheckOptions{}))(t); !report.Holds || report.Products != 10 || len(report.Warnings) > 0 {
		t.Errorf("%+v", report)
	}
	noError(t, os.Remove(filepath.Join(products, "Sky.xml")))
	if update(table, true).UpToDate || len(update(table, false).ProductFiles) != 1 || !update(table, true).UpToDate {
		t.Error("a file that is missing is not written again")
	}
}

func TestProductsAreThoseOfTheSavedFilesConversion(t *testing.T) {
	for _, f := range []string{"tvl", "clafer", "json", "fama-xml", "fama-afm", "dimacs", "sxfm", "uvl-typed"} {
		files, products := bikeFiles(t, f)
		model := api.File(files[0].Path)
		for _, table := range []string{bikes, without(bikes, "Gravel") + "Sky,Steel,Disc,no,-,yes,yes,Blue,22 kg,$600\n"} {
			if table != bikes {
				must(api.Update(t.Context(), model, csv(table), api.UpdateOptions{Products: products}))(t)
			}
			if report := must(api.Update(t.Context(), api.File(files[0].Path), csv(table), api.UpdateOptions{Products: products, Check: true}))(t); !report.UpToDate {
				t.Errorf("%s: out of date as soon as written: %v", f, report.ProductFiles)
			}
		}
	}
}

func TestProductsOfAModelThatNeedsARangeOfIntegers(t *testing.T) {
	model := api.Bytes("open.tvl", []byte("root R {\n group someOf { A, B }\n int x;\n B -> x > 2;\n !B -> x < 3;\n}\n"))
	options := api.UpdateOptions{Model: api.ModelOptions{IntRange: &value.Range{Low: 2, High: 3}}, Products: t.TempDir()}
	if report := must(api.Update(t.Context(), model, csv("Name,A,B,x\np,yes,no,2\nq,no,yes,3\nr,yes,yes,3\n"), options))(t); len(report.ProductFiles) != 3 {
		t.Errorf("%+v", report)
	}
}
