package synth_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func TestWiki(t *testing.T) {
	for file, want := range map[string]string{
		"wiki.yaml":      "Wiki engine(LicenseType!(@LicensePrice, xor{Commercial, GPL, NoLimit}), or{LanguageSupport(@Language), WYSIWYG})",
		"wiki-flat.yaml": "Wiki engine(@LicensePrice, @Language, LicenseType!(or{LanguageSupport, WYSIWYG}), xor{Commercial, GPL, NoLimit})",
	} {
		result := fromText(t, testdata(t, "wiki.csv"), testdata(t, file))
		if got := outline(result.Model); got != want {
			t.Errorf("%s gave\n%s, want\n%s", file, got, want)
		}
		if phi := result.Model.Phi; shape(phi) != "1 clause" || result.PhiLiterals > 3 {
			t.Errorf("%s gave Φ = %s, want one clause of at most three literals", file, parse.Print(result.Model, afm.AllOf(phi...)))
		}
		checkResult(t, result)
		checkReplay(t, result, synth.Options{})
		loose := synthesise(t, result.Matrix, parseKnowledge(t, testdata(t, file)), synth.Options{Phi: synth.PhiNone}).Model
		diagram := afmtest.Configurations(loose)
		if exact := len(afmtest.Configurations(result.Model)); exact != 8 || len(diagram) != 9 {
			t.Errorf("%s gave %d configurations, and %d without Φ; want 8 and 9", file, exact, len(diagram))
		}
		for _, rule := range []string{`Commercial => LicensePrice = 10`, `Commercial => Language = "Java"`, `GPL => LicensePrice <= 10`, `NoLimit => !LanguageSupport`} {
			for _, c := range diagram {
				if !loose.Holds(formula(t, loose, rule), c) {
					t.Errorf("with %s the diagram does not imply %s", file, rule)
				}
			}
		}
	}
}

func TestContradictedKnowledgeIsRefused(t *testing.T) {
	const columns = "root: Wiki\ncolumns:\n  LicenseType: {as: choice}\n  Language: {as: attribute, null_value: '--'%s}\n"
	for _, c := range []struct {
		place, rest string
		want        []string
	}{
		{"", "parents: {GPL: WYSIWYG}", []string{"k.yaml:5", "MediaWiki", `legal parents are "LanguageSupport", `}},
		{", place: WYSIWYG", "", []string{"k.yaml:4", "MediaWiki", `"PHP"`, `legal places are "LanguageSupport", `}},
		{", place: LanguageSuport", "", []string{`Did you mean "LanguageSupport"`, `legal places are "Wiki", "LicenseType", "LanguageSupport"`}},
		{"", "parents: {GLP: Wiki}", []string{`no feature "GLP"`, `"GPL"`}},
		{"", "parents: {GPL: LicenceType}", []string{`Did you mean "LicenseType"`, `legal parents are "Wiki", "LicenseType", "LanguageSupport"`}},
		{"", "parents: {GPL: licensetype, licensetype: Wiki}", []string{`Did you mean "LicenseType"`}},
		{"", "parents: {GPL: Language}", []string{"is an attribute"}},
		{"", "parents: {GPL: Identifier}", []string{"gives no feature"}},
		{"", "parents: {Wiki: LicenseType}", []string{"is the root"}},
		{"", "parents: {GPL: GPL}", []string{`cycle: "GPL" under "GPL"`}},
		{"", "parents: {A: B, B: A, GPL: A}", []string{`cycle: "A" under "B" under "A"`}},
		{"", "groups: [[GPL, Commercial], [GPL, NoLimit]]", []string{"already in the group"}},
		{"", "groups: [[LicenseType, WYSIWYG]]", []string{"it is mandatory"}},
		{"", "groups: [[Commercial, WYSIWYG]]", []string{"Confluence", "MediaWiki", "Legal groups", `xor {"Commercial", "GPL", "NoLimit"}`}},
		{"", "groups: [[GPL, NoLimit]]\nparents: {GPL: Wiki, NoLimit: WYSIWYG}", []string{"must be siblings"}},
		{"", "groups: [[GPL, NoLimit]]\nparents: {GPL: LanguageSupport}", []string{"PBwiki", "legal parents"}},
	} {
		k := parseKnowledge(t, fmt.Sprintf(columns, c.place)+c.rest)
		_, err := synth.Synthesise(t.Context(), buildMatrix(t, testdata(t, "wiki.csv"), k), k, synth.Options{})
		refusal, refused := errors.AsType[*problem.Error](err)
		for _, want := range c.want {
			if !refused || refusal.Remedy == "" || !strings.Contains(err.Error(), want) {
				t.Errorf("%s%s: want %s and a remedy in: %v", c.place, c.rest, want, err)
			}
		}
	}
}

// listing writes every configuration of some yes/no columns that meets a condition.
func listing(header string, allowed func(has func(name string) bool) bool) string {
	names := strings.Split(header, ",")
	records := [][]string{names}
	for bits := range 1 << len(names) {
		var record []string
		has := map[string]bool{}
		for i, name := range names {
			has[name] = bits>>i&1 == 1
			record = append(record, []string{"no", "yes"}[bits>>i&1])
		}
		if allowed(func(name string) bool { return has[name] }) {
			records = append(records, record)
		}
	}
	return csvText(records)
}

func TestTreesWithNoKnowledge(t *testing.T) {
	type has = func(string) bool
	for name, c := range map[string]struct{ table, want string }{
		"a group outweighs a tighter parent": {
			listing("Manual,Tow,Automatic", func(has has) bool { return has("Manual") != has("Automatic") && (has("Tow") || !has("Manual")) }),
			"Line(Tow, xor{Manual, Automatic})",
		},
		"a member's own group does not stand in for it": {
			listing("Red,Diesel,Fuel,Petrol,Electric", func(has has) bool {
				return has("Fuel") != has("Electric") && has("Fuel") == (has("Petrol") || has("Diesel")) && (!has("Petrol") || !has("Diesel"))
			}),
			"Line(Red, xor{Fuel(xor{Diesel, Petrol}), Electric})",
		},
		"names tell twins apart": {
			listing("RearCamera,OakDoor,Cameras,Doors,SteelDoor,FrontCamera", func(has has) bool {
				return has("Cameras") && has("Doors") && has("OakDoor") != has("SteelDoor") && (has("RearCamera") || has("FrontCamera"))
			}),
			"Line(Cameras!(or{RearCamera, FrontCamera}), Doors!(xor{OakDoor, SteelDoor}))",
		},
		"the more general twin is on top": {
			listing("Radio Aerial,Roof,Radio", func(has has) bool { return has("Radio") == has("Radio Aerial") }),
			"Line(Roof, Radio(Radio Aerial!))",
		},
		"a category holds the group, below its twin": {
			listing("Mode,Drip,Irrigation,Spray,Roof", func(has has) bool {
				return has("Mode") == has("Irrigation") && has("Mode") == (has("Drip") || has("Spray")) && (!has("Drip") || !has("Spray"))
			}),
			"Line(Irrigation(Mode!(xor{Drip, Spray})), Roof)",
		},
		"everyday kinds find their headings, in words run together too": {
			listing("ubuntulinux,processor,intelatom,operatingsystem,amd,windowsvista", func(has has) bool {
				return has("processor") && has("operatingsystem") && has("ubuntulinux") != has("windowsvista") && has("intelatom") != has("amd")
			}),
			"Line(processor!(xor{intelatom, amd}), operatingsystem!(xor{ubuntulinux, windowsvista}))",
		},
		"a yes/no column stands above the choice that details it": {
			"Name,Heating,Heated\nAnt,gas,yes\nBee,none,no\nCat,oil,yes\nDog,gas,yes\nElk,oil,yes\nFox,none,no\n",
			"Line(Heated(Heating!(xor{gas, oil})))",
		},
		"three products give no tree": {
			"Name,Hooks,Cache,Audit,Lock,Scripts,Proxy,Local package store,Remote package store,Watch\nAnt,yes,yes,yes,yes,yes,yes,yes,yes,yes\n" +
				"Bee,yes,no,yes,yes,yes,yes,yes,yes,yes\nCat,no,no,yes,yes,yes,yes,yes,yes,yes\n",
			"Line(Hooks, Cache, Audit!, Lock!, Scripts!, Proxy!, Local package store!, Remote package store!, Watch!)",
		},
		"an attribute sits on its namesake, and chance shapes nothing": {
			"Name,Solar,Battery,Battery Life,Price\nAnt,yes,yes,10,5\nBee,no,yes,N/A,6\nCat,no,no,N/A,7\nDog,no,yes,12,9\n",
			"Line(@Price, Solar, Battery(@Battery Life))",
		},
	} {
		if got := outline(fromText(t, c.table, "").Model); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

// crowdedTable has 26 columns on the root, some of which start alike.
func crowdedTable() string {
	header := []string{"Disk Size", "Screen", "Number Of Disks", "Screen Size", "Disk Encryption"}
	for i := range 21 {
		header = append(header, strings.Repeat(string(rune('f'+i)), 3))
	}
	records := [][]string{header, {"5", "11", "2", "3", "yes"}, {"7", "12", "3", "4", "no"}, {"9", "13", "3", "4", "no"}}
	for i := range records[1:] {
		records[i+1] = append(records[i+1], strings.Split(strings.Repeat("7", 21), "")...)
	}
	return csvText(records)
}

func TestGathering(t *testing.T) {
	const disk, screen = "Disk!(@Disk Size, @Number Of Disks, Disk Encryption)", "Screen details!(@Screen, @Screen Size)"
	for yaml, want := range map[string]string{
		"":                                       disk + ", " + screen + ")",
		"gather: false":                          "@zzz, Disk Encryption)",
		"columns: {fff: {place: Disk}}":          "Disk!(@Disk Size, @Number Of Disks, @fff, Disk Encryption)",
		"parents: {Screen details: Disk}":        "Disk Encryption, " + screen + "))",
		"parents: {Disk Encryption: Line}":       "Disk Encryption, Disk!(@Disk Size, @Number Of Disks)",
		"parents: {Disk Encryption: X, X: Line}": "X!(Disk Encryption)",
	} {
		result := fromText(t, crowdedTable(), yaml)
		got := outline(result.Model)
		if !strings.Contains(got, want) {
			t.Errorf("%q gave %s, want %s in it", yaml, got, want)
		}
		for _, added := range result.Model.Features[len(result.Matrix.Features):] {
			if !added.Abstract || !added.Mandatory {
				t.Errorf("%q added %+v", yaml, added)
			}
		}
		if noted := strings.Contains(fmt.Sprint(result.Notes), "added as an abstract"); noted != strings.Contains(yaml, "X") {
			t.Errorf("%q gave the notes %q", yaml, result.Notes)
		}
		checkResult(t, result)
		checkReplay(t, result, synth.Options{})
	}
}

func TestACrowdIsGatheredByNounAndItsNotesAreFiled(t *testing.T) {
	header := strings.Split("VGA Ports,Serial Ports,Rear Zoom Range,Front Zoom Steps,Alarm,Clock,Radio", ",")
	rows := []string{"1,2,5,6,yes,N/A,no", "2,3,6,7,no,yes,N/A", "3,1,7,9,N/A,no,yes"}
	for i := range 20 {
		header = append(header, strings.Repeat(string(rune('f'+i)), 3))
	}
	result := fromText(t, csvText([][]string{header})+strings.Join(append(rows, ""), strings.Repeat(",7", 20)+"\n"), "")
	for _, want := range []string{"Ports!(@VGA Ports, @Serial Ports)", "Zoom!(@Rear Zoom Range, @Front Zoom Steps)", "Notes!(@Alarm note, @Clock note, @Radio note)"} {
		if got := outline(result.Model); !strings.Contains(got, want) {
			t.Errorf("got %s, want %s in it", got, want)
		}
	}
	checkResult(t, result)
	if checkReplay(t, result, synth.Options{}); len(synthesise(t, result.Matrix, result.Knowledge(), synth.Options{}).Notes) > 0 {
		t.Error("the gathered features were taken for slips of the pen when they were fed back")
	}
}

func TestOptions(t *testing.T) {
	k := parseKnowledge(t, testdata(t, "wiki.yaml"))
	m := buildMatrix(t, testdata(t, "wiki.csv"), k)
	for _, options := range []synth.Options{{NoOrGroups: true}, {MinSupport: 3}} {
		result := synthesise(t, m, k, options)
		if count := len(afmtest.Configurations(result.Model)); result.Maximal || len(result.Notes) == 0 || count != 8 {
			t.Errorf("%+v: maximal %v, notes %q, %d configurations", options, result.Maximal, result.Notes, count)
		}
		if options.NoOrGroups && (len(result.Model.Groups) != 1 || result.Model.Groups[0].Kind() != afm.XorGroup) {
			t.Errorf("without or groups: %s", outline(result.Model))
		}
	}
	if _, err := synth.Synthesise(t.Context(), m, k, synth.Options{Phi: "rows"}); err == nil {
		t.Error("an unknown form of Φ was taken")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := synth.Synthesise(ctx, m, k, synth.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
