package api_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/api"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// catalogue is a table whose products are maps from header to cell.
type catalogue struct {
	headers  []string
	products []map[string]string
}

var catalogueCells = map[string][]string{
	"Wifi": {"yes", "no"}, "Dock": {"yes", "no"}, "Stylus": {"yes", "no", "no"}, "Lamp": {"yes", "no", "?"},
	"Colour": {"Red", "Blue", "Green", "Pink"}, "Ports": {"Usb; Hdmi", "Usb", "Hdmi; Vga", "Usb; Vga"},
	"Price": {"$10", "$20", "$35", "$50", "$9.5"}, "Storage": {"500 MB", "1 GB", "2 GB", "none"},
	"Trim": {"Red", "Chrome", "Wood"}, "Mass": {"1 kg", "2 kg", "?"}, "Alarm": {"yes", "no"},
}

func (c *catalogue) addProduct(random *rand.Rand, name string, unseen int) {
	product := map[string]string{"Name": name}
	for _, header := range slices.Sorted(maps.Keys(catalogueCells)) {
		cells := catalogueCells[header]
		product[header] = cells[random.IntN(max(2, len(cells)-unseen))]
	}
	c.products = append(c.products, product)
}

func (c catalogue) String() string {
	lines := []string{strings.Join(c.headers, ",")}
	for _, product := range c.products {
		var cells []string
		for _, header := range c.headers {
			cells = append(cells, product[header])
		}
		lines = append(lines, strings.Join(cells, ","))
	}
	return strings.Join(lines, "\n") + "\n"
}

func newCatalogue(random *rand.Rand) catalogue {
	c := catalogue{headers: []string{"Name", "Wifi", "Dock", "Stylus", "Lamp", "Colour", "Ports", "Price", "Storage"}}
	for i := range 8 + random.IntN(8) {
		c.addProduct(random, fmt.Sprint("P", i), 1)
		// The edits below rely on these two implications, and on the first products' staying.
		product := c.products[i]
		if i < 2 {
			product["Stylus"], product["Dock"], product["Wifi"] = []string{"yes", "no"}[i], []string{"yes", "no"}[i], []string{"yes", "no"}[i]
		}
		if product["Stylus"] == "yes" {
			product["Dock"] = "yes"
		}
		if product["Dock"] == "yes" {
			product["Wifi"] = "yes"
		}
	}
	return c
}

func (c catalogue) changed(random *rand.Rand) catalogue {
	c.headers, c.products = slices.Clone(c.headers), slices.Clone(c.products)
	for step := range 1 + random.IntN(2) {
		at := 2 + random.IntN(len(c.products)-2)
		switch random.IntN(5) {
		case 0:
			c.addProduct(random, fmt.Sprint("New", step), 0)
		case 1:
			c.products = slices.Delete(c.products, at, at+1)
		case 2:
			header := c.headers[1+random.IntN(len(c.headers)-1)]
			c.products[at] = maps.Clone(c.products[at])
			c.products[at][header] = catalogueCells[header][random.IntN(len(catalogueCells[header]))]
		case 3:
			if header := []string{"Trim", "Mass", "Alarm"}[random.IntN(3)]; !slices.Contains(c.headers, header) {
				c.headers = append(c.headers, header)
			}
		case 4:
			c.headers = slices.Delete(c.headers, 6+step, 7+step)
		}
	}
	return c
}

func (c catalogue) implies(a, b string) bool {
	return !slices.ContainsFunc(c.products, func(p map[string]string) bool { return p[a] == "yes" && p[b] != "yes" })
}

// edited puts Stylus under Dock, and those two and Wifi under a heading, in reverse order and out of any group.
// What the tree said of them becomes rules. The owner adds a description, and Dock => Wifi.
func edited(from *afm.Model) *afm.Model {
	m := *from
	m.Features, m.Groups, m.Constraints = slices.Clone(m.Features), nil, slices.Clone(m.Constraints)
	named, made := m.Index().FeatureNamed, afm.Evidence{Basis: afm.BasisMade}
	wifi, dock, stylus := named["Wifi"], named["Dock"], named["Stylus"]
	moved := []afm.FeatureID{wifi, dock, stylus}
	for _, group := range from.Groups {
		if slices.ContainsFunc(group.Members, func(id afm.FeatureID) bool { return slices.Contains(moved, id) }) {
			m.Constraints = append(m.Constraints, afm.Constraint{Expr: group.Formula(), Evidence: made})
		} else {
			m.Groups = append(m.Groups, group)
		}
	}
	heading := m.AddFeature(afm.Feature{Name: "Extras", Mandatory: true, Abstract: true})
	for i, id := range moved {
		feature := &m.Features[id]
		if feature.Parent != afm.Root {
			m.Constraints = append(m.Constraints, afm.Constraint{Expr: afm.Implies{If: id, Then: feature.Parent}, Evidence: made})
		}
		if feature.Mandatory {
			m.Constraints = append(m.Constraints, afm.Constraint{Expr: afm.Implies{If: feature.Parent, Then: id}, Evidence: made})
		}
		feature.Parent, feature.Mandatory = []afm.FeatureID{heading, heading, dock}[i], false
	}
	m.Features[dock].Description = "Charges the pad"
	owners := afm.Implies{If: dock, Then: wifi}
	m.Constraints = slices.DeleteFunc(m.Constraints, func(c afm.Constraint) bool { return m.Fingerprint(c.Expr) == m.Fingerprint(owners) })
	m.Constrain(owners)
	return &m
}

func updateText(t *testing.T, model, table string, options api.UpdateOptions) (*api.UpdateReport, string) {
	t.Helper()
	report, err := api.Update(t.Context(), modelText(model), csv(table), options)
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, table, model)
	}
	if len(report.Files) == 0 {
		return report, ""
	}
	return report, string(report.Files[0].Data)
}

func modelIn(t *testing.T, text string) *afm.Model {
	t.Helper()
	return must(api.Convert(t.Context(), modelText(text), api.ConvertOptions{}))(t).Model.AFM()
}

func TestUpdateKeepsEveryEditThatTheTableAllows(t *testing.T) {
	stopped, moved := 0, 0
	for seed := range afmtest.Seeds(90) {
		random, name := rand.New(rand.NewPCG(seed, 13)), wholeFormats[int(seed)%len(wholeFormats)]
		before := newCatalogue(random)
		after := before.changed(random)
		if seed%7 == 0 {
			after.addProduct(random, "Odd", 0)
			maps.Copy(after.products[len(after.products)-1], []map[string]string{{"Dock": "yes", "Wifi": "no"}, {"Stylus": "yes", "Dock": "no"}}[seed%2])
		}
		options := api.SynthOptions{Phi: []synth.PhiForm{synth.PhiAuto, synth.PhiAuto, synth.PhiNone}[random.IntN(3)]}
		options.Diagram = []afm.DiagramKind{afm.MaximalDiagram, afm.LeanDiagram}[random.IntN(2)]
		model := edited(must(api.Synth(t.Context(), csv(before.String()), options))(t).Model.AFM())
		for id, feature := range modelIn(t, modelsOf(t, before.String(), "json")["json"]).Features {
			if at := slices.IndexFunc(model.Features, func(f afm.Feature) bool { return f.Name == feature.Name }); id > 0 && at >= 0 {
				model.Features[at].Source = feature.Source
			}
		}
		model.Attributes = slices.Clone(model.Attributes)
		for id, attribute := range model.Attributes {
			column, noted := strings.CutSuffix(attribute.Name, " note")
			model.Attributes[id].Source = afm.Source{Column: column, Note: noted}
		}
		f := must(formats.Builtin().Named(name))(t)
		text := string(must(export.Render(t.Context(), model, []format.Format{f}, export.Options{}))(t)[0].Data)
		t.Run(fmt.Sprint(seed, "-", name), func(t *testing.T) {
			if report, same := updateText(t, text, before.String(), api.UpdateOptions{}); !report.UpToDate || same != text {
				t.Fatalf("an unchanged table changes the file: %+v", report.Changelog)
			}
			wifi := "Wifi"
			if random.IntN(2) == 0 && name != "json" {
				wifi, text = "Wireless", outsideLegend(outsideLegend(text, `\bWifi\b`, "Wireless"), `(is|not|whether) Wireless`, "$1 Wifi")
			}
			report, updated := updateText(t, text, after.String(), api.UpdateOptions{})
			if report.Stopped == after.implies("Dock", "Wifi") {
				t.Fatalf("stopped is %t: %+v\n%s\n%s", report.Stopped, report.RulesBroken, after, text)
			}
			if report.Stopped {
				stopped++
				_, updated = updateText(t, text, after.String(), api.UpdateOptions{DropBroken: true})
			}
			verdict := verifyText(t, updated, after.String())
			if options.Phi == synth.PhiAuto && !verdict.Verified || len(verdict.Missing)+len(verdict.Unmatched)+len(verdict.Lost) > 0 {
				t.Errorf("not verified: %+v", verdict)
			}
			if again, _ := updateText(t, updated, after.String(), api.UpdateOptions{Check: true}); !again.UpToDate {
				t.Errorf("a second update has something to do: %+v", again.Changelog)
			}
			got := modelIn(t, updated)
			named := got.Index().FeatureNamed
			parent := func(name string) string { return got.Features[max(0, got.Features[named[name]].Parent)].Name }
			stylusParent := "Dock"
			if !after.implies("Stylus", "Dock") {
				stylusParent = "Extras"
				moved++
			}
			hasOwn := slices.ContainsFunc(got.Constraints, func(c afm.Constraint) bool {
				return !c.Evidence.Made() && got.Fingerprint(c.Expr) == got.Fingerprint(afm.Implies{If: named["Dock"], Then: named[wifi]})
			})
			if parent(wifi) != "Extras" || parent("Dock") != "Extras" || parent("Stylus") != stylusParent || !got.Features[named["Extras"]].Abstract ||
				got.Features[named["Dock"]].Description != "Charges the pad" || hasOwn == report.Stopped ||
				got.Kind != options.Diagram || options.Phi == synth.PhiNone && len(got.Phi) > 0 {
				t.Errorf("an edit is lost:\n%s\n%s\n%s", after, text, updated)
			}
			inBoth := func(m, other *afm.Model) (names []string) {
				index, known := m.Index(), other.Index().FeatureNamed
				for _, id := range index.Children[afm.Root] {
					if twin, found := known[m.Features[id].Name]; found && other.Features[twin].Parent == afm.Root && index.GroupOf[id] < 0 && other.Index().GroupOf[twin] < 0 {
						names = append(names, m.Features[id].Name)
					}
				}
				return names
			}
			if old := modelIn(t, text); !slices.Equal(inBoth(old, got), inBoth(got, old)) {
				t.Errorf("the order was %q, and is %q", inBoth(old, got), inBoth(got, old))
			}
		})
	}
	if stopped == 0 || moved == 0 {
		t.Errorf("%d updates stopped, and %d moved a feature", stopped, moved)
	}
}
