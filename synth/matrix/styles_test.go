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
	for _, column := range []string{"Video¦4K video¦8K video", "Light¦2700K¦3000K", "Cache¦64B¦4K", "Compiler¦Native¦JIT¦None", "Git¦Full¦Native¦No", "Colours¦Dark Blue¦Blue¦Dark Red¦Red"} {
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
