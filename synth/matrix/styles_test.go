package matrix_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/table"
)

// TestCellsOfCataloguesAndReadmes also checks that the first reading knows none of these ways to write a cell.
func TestCellsOfCataloguesAndReadmes(t *testing.T) {
	for column, want := range map[string][]string{
		"Rating¦★★★☆☆¦⭐¦★★½":                         {"Rating decimal: 3¦1¦2.5"},
		"Rating¦4.5 out of 5 stars¦3 out of 5":       {"Rating decimal /5: 4.5¦3"},
		"Calls¦1,000 / month¦50K / month¦1M/mo":      {"Calls int /month: 1000¦50000¦1000000"},
		"Context¦128K tokens¦1M tokens":              {"Context int tokens: 128000¦1000000"},
		"Weights¦7B¦350M":                            {"Weights int: 7000000000¦350000000"},
		"Talk¦17 h 30 min¦20 h¦up to 1h5m":           {"Talk int min: 1050¦1200¦65", "Talk note text: <no note>¦<no note>¦up to"},
		"Height¦5 ft 3 in¦6'1\"":                     {"Height int in: 63¦73"},
		"Gap¦5 ± 0.1 mm¦6 mm":                        {"Gap int mm: 5¦6", "Gap note text: ± 0.1¦<no note>"},
		"Fetch¦42+ ✔¦✖":                              {"Fetch 10", "Fetch/Fetch note text: 42+¦<no note>"},
		"Pool¦Yes ✅¦No ❌":                            {"Pool 10"},
		"Async¦- [x]¦- [ ]":                          {"Async 10"},
		"Tabs¦Built-in¦Via plugin¦No":                {"Tabs 110", "Tabs/Tabs note text: <no note>¦Via plugin¦<no note>"},
		"SSO¦Paid¦Team only¦Yes":                     {"SSO 111", "SSO/SSO note text: Paid¦Team only¦<no note>"},
		"Mac¦Paid¦No, Linux only¦Yes¦Pro only":       {"Mac 1011", "Mac note text: Paid¦Linux only¦<no note>¦Pro only"},
		"Trial¦30-day¦7 days":                        {"Trial int days: 30¦7"},
		"Light¦2700K¦3000K":                          {"Light int K: 2700¦3000"},
		"Stars¦1.2K¦900":                             {"Stars int: 1200¦900"},
		"Size¦1.5B¦7B":                               {"Size int: 1500000000¦7000000000"},
		"Volume¦1 EiB¦512 PiB":                       {"Volume int PiB: 1024¦512"},
		"Fee¦$8/mo, billed annually¦US $9/mo":        {"Fee int USD/month: 8¦9", "Fee note text: billed annually¦<no note>"},
		"Car¦24.990 €¦38.500 €":                      {"Car int EUR: 24990¦38500"},
		"Score¦53 ↑¦17":                              {"Score int: 53¦17", "Score note text: ↑¦<no note>"},
		"Begun¦c. 2001¦May 2003":                     {"Begun text: 2001¦2003-05; 2001 < 2003-05", "Begun note text: c.¦<no note>"},
		"Dental¦Covered¦Not covered¦Partly covered":  {"Dental 101", "Dental/Dental note text: <no note>¦<no note>¦Partly covered"},
		"Roof¦S¦O¦-":                                 {"Roof 110", "Roof/Roof note text: <no note>¦O¦<no note>"},
		"Joins¦✔¦v4+¦✔":                              {"Joins 11", "Joins/Joins note text: <no note>¦v4+"},
		"Wine¦✅ Yes¦❌ No¦Untested":                   {"Wine 100", "Wine note text: <no note>¦<no note>¦unknown"},
		"Marks¦• CE\n• UL¦• CE":                      {"Marks 11", "Marks/CE 11", "Marks/UL 10"},
		"Effort¦🔴 High¦🟢 Low":                        {"Effort text: 🔴 High¦🟢 Low"},
		"Rate¦1M msg/s¦50K msg/s":                    {"Rate int msg/s: 1000000¦50000"},
		"Park¦x¦o¦":                                  {"Park 110", "Park/Park note text: <no note>¦o¦<no note>"},
		"Park¦O¦X":                                   {"Park 10"},
		"Met¦Y¦N¦P":                                  {"Met 101", "Met/Met note text: <no note>¦<no note>¦P"},
		"Runs on¦🍎 🐧¦🍎¦🐧":                            {"Runs on 111", "Runs on/🍎 110", "Runs on/🐧 101"},
		"Locales¦EN DE¦EN¦DE":                        {"Locales 111", "Locales/DE 101", "Locales/EN 110"},
		"Panel¦OLED, HDR¦OLED, fast, HDR":            {"Panel 11", "Panel/fast 01", "Panel/HDR 11", "Panel/OLED 11"},
		"Null¦null, nil, 0x00¦<nil/>, nil¦nil, 0x00": {"Null text: null, nil, 0x00¦<nil/>, nil¦nil, 0x00"},
	} {
		t.Run(column, func(t *testing.T) {
			source := typed(column)
			checkVariables(t, build(t, source, ""), want...)
			source.Options.Reading = table.FirstReading
			if first := variables(build(t, source, "")); slices.Equal(first, want) {
				t.Errorf("the first reading gives %q too", first)
			}
		})
	}
}

func TestNamesThatOnlyLookLikeAmountsOrLists(t *testing.T) {
	for _, column := range []string{"Video¦4K video¦8K video", "Screen¦4K¦8K", "Life¦Up to 18 h\nUp to 36 h¦Up to 9 h\nUp to 20 h", "Cache¦64B¦4K", "Compiler¦Native¦JIT¦None", "Git¦Full¦Native¦No", "Colours¦Dark Blue¦Blue¦Dark Red¦Red"} {
		if got := variables(build(t, typed(column), "")); len(got) != 1 || !strings.Contains(got[0], " text: ") {
			t.Errorf("%s gives %q, want texts", column, got)
		}
	}
}

func TestHollowMarkFollowsTheTable(t *testing.T) {
	checkVariables(t, build(t, typed("Maps¦●¦○¦○"), ""), "Maps 10")
	checkVariables(t, build(t, typed("Seats¦●¦○¦–", "Maps¦●¦○¦○"), ""),
		"Seats 110", "Maps 111", "Seats/Seats note text: <no note>¦○¦<no note>", "Maps/Maps note text: <no note>¦○¦○")
}

func TestAbsentItemLeavesItsLists(t *testing.T) {
	m := build(t, typed("Tags¦a, misc¦b, a¦misc, etc¦None"), "columns: {Tags: {as: set, absent: [misc, etc, None]}}")
	if checkVariables(t, m, "Tags 110", "Tags/a 110", "Tags/b 010"); warned(m, "idle-key") {
		t.Errorf("warned %q", m.Warnings)
	}
}

func TestProseAmongItemsIsTold(t *testing.T) {
	const names = "Features¦AGP, PCI, USB¦AGP, SATA¦PCI, USB, IDE"
	if !warned(build(t, typed(names+"¦AGP, up to 1 GB¦PCI, USB, up to 2 GB"), ""), "phrases-as-items") || warned(build(t, typed(names), ""), "phrases-as-items") {
		t.Error("want a warning for the lists with phrases alone")
	}
}

func TestStandardFollowsTheTable(t *testing.T) {
	checkVariables(t, build(t, typed("Size¦S¦S¦-"), ""), "Size 10", "Size/S 10")
	checkVariables(t, build(t, typed("Name¦a¦b¦c", "Roof¦S¦O¦-", "Maps¦S¦S¦-"), ""), "Roof 110", "Maps 110", "Roof/Roof note text: <no note>¦O¦<no note>")
}

func TestCrossFollowsTheTable(t *testing.T) {
	checkVariables(t, build(t, typed("Sync¦×¦", "Audit¦×¦×"), ""), "Sync 10", "Audit 11")
	if m := build(t, typed("Sync¦✓¦×", "Audit¦×¦×"), ""); !slices.Equal(m.Dead, []string{"Audit"}) {
		t.Errorf("%q, with the dead features %q", variables(m), m.Dead)
	}
}

func TestColumnsThatSayNothingAreLeftOut(t *testing.T) {
	const page = `|#|Name|Stars|Link|Demo|Vendor ID|Shop ID||
|-|-|-|-|-|-|-|-|
|🥇|Ant|![Stars](https://img.shields.io/github/stars/a/a)|GitHub|Link|771|5|Buy now|
|2=|Bee|![Stars](https://img.shields.io/github/stars/b/b)|Website||N/A|5|Buy now|
|2=|Cat|N/A|GitHub|Link|N/A||Contact us|
`
	source, err := table.Read(t.Context(), "t.md", strings.NewReader(page), table.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := build(t, source, "")
	var omitted []string
	for _, omission := range m.LeftOut() {
		omitted = append(omitted, omission.Column)
	}
	if want := []string{"Stars", "Link", "Vendor ID", "Column 8"}; !slices.Equal(omitted, want) || !slices.Equal(m.Identifiers, []int{1, 0}) || !warned(m, "strays-left-out") {
		t.Errorf("left out %q, want %q; identifiers %v; warnings %q", omitted, want, m.Identifiers, m.Warnings)
	}
}

func TestUnitOfTheHeaderAbove(t *testing.T) {
	source := typed("Base¦3¦4¦5")
	source.Columns[0].Groups = []string{"Clock (GHz)"}
	if got := build(t, source, "").Attributes[0].Domain.Unit; got != "GHz" {
		t.Errorf("the unit is %q", got)
	}
}
