package matrix_test

import (
	"fmt"
	"strings"
	"testing"
)

// checkColumn reads a column beside one that keeps all rows apart.
func checkColumn(t *testing.T, column, keys string, want ...string) {
	t.Helper()
	serial := "zz"
	for row := range strings.Count(column, "¦") {
		serial += fmt.Sprint("¦", row+2)
	}
	header, _, _ := strings.Cut(column, "¦")
	m := build(t, typed("Name"+serial[2:], column, serial), fmt.Sprintf("columns: {%q: {%s}}", header, keys))
	m.Attributes = m.Attributes[:len(m.Attributes)-1]
	checkVariables(t, m, want...)
}

func TestOneColumnTypedInManyWays(t *testing.T) {
	for _, test := range []struct{ want, ways []string }{
		{[]string{"A 1010"}, []string{
			"Yes¦No¦yes¦NO", "true¦false¦TRUE¦False", "1¦0¦1¦0", "Y¦N¦y¦n", "T¦F¦T¦F", "X¦¦x¦", "X¦-¦X¦-", "Yes¦¦Yes¦", "✓¦✗¦✔️¦❌", "✓¦x¦✓¦x", "V¦X¦V¦X",
			":white_check_mark:¦:x:¦:white_check_mark:¦:x:", "Oui¦Non¦oui¦non", "Ja¦Nein¦ja¦nee", "Sí¦No¦si¦no", "Sim¦Não¦sim¦não", "Tak¦Nie¦tak¦nie",
			"OK¦KO¦OK¦KO", "+¦-¦+¦–", "on¦off¦On¦Off", "Yes[1]¦ No ¦Yes ⁵¦No*", "Available¦Not available¦Available¦Not available", "Yes¦None¦Yes¦None",
			"O¦N¦o¦n", "S¦N¦S¦N", "●¦○¦●¦○", "○¦×¦○¦×", "是¦否¦是¦否", "🟢¦🔴¦🟢¦🔴",
		}},
		{[]string{"A 1000", "A note text: <no note>¦<no note>¦unknown¦unknown"}, []string{
			"Yes¦No¦?¦?", "Yes¦No¦N/A¦", "1¦0¦Unknown¦n/a", "X¦-¦*¦", "X¦¦?¦?", "ja¦nein¦unbekannt¦k.A.", "oui¦non¦n.c.¦#REF!",
		}},
		{[]string{"A 1101", "A/A note text: <no note>¦since 2.0¦<no note>¦Partial"}, []string{
			"Yes¦Yes (since 2.0)¦No¦Partial", "yes¦Yes, since 2.0¦no¦Partial[2]", "✓¦✓ since 2.0¦✗¦Partial", "X¦X (since 2.0)¦¦Partial",
		}},
		{[]string{"A decimal: 1408¦2.5¦100000¦<N/A>"}, []string{
			"1408¦2.5¦100000¦N/A", "1,408¦2.50¦100,000¦?", "1.408¦2,5¦100.000¦", "1 408¦2,5¦100 000¦Unknown", "1.408E3¦25e-1¦1.00E+05¦n/a", "1408[1]¦ 2.5¦100k¦??",
		}},
		{[]string{"A int GB: 500¦1000¦2000¦64"}, []string{
			"500 GB¦1000 GB¦2000 GB¦64 GB", "500GB¦1TB¦2 TB¦64gb", "500 gigabytes¦1 terabyte¦2000 GB¦64 GB", "500 Go¦1 To¦2 To¦64 Go",
		}},
		{[]string{"A decimal USD: 19.95¦0¦1200¦5"}, []string{"$19.95¦$0¦$1,200¦$5", "19,95 USD¦Free¦1.200 USD¦5 dollars", "US$ 19.95¦0¦$1200 USD¦$5.00"}},
		{[]string{"A text: 2020-04-03¦1999-12-25¦2020-04¦<N/A>; 1999-12-25 < 2020-04 < 2020-04-03"}, []string{
			"2020-04-03¦1999-12-25¦2020-04¦", "April 3, 2020¦25 Dec 1999¦Apr 2020¦?", "03/04/2020¦25/12/1999¦04/2020¦N/A", "4/3/2020¦12/25/1999¦April, 2020¦",
			"03.04.2020¦25.12.1999¦April 2020¦", "3 avril 2020¦25 décembre 1999¦avril 2020¦", "03.04.20¦25.12.99¦Apr 2020¦",
			"3-Apr-20¦25 déc. 1999¦avr. 2020¦", "2020年4月3日¦1999年12月25日¦2020年4月¦", "4/3/2020 12:00 AM¦1999-12-25T00:00:00Z¦2020-04¦",
		}},
		{[]string{"A text: 2.10¦2.9¦2.9.1¦2.1; 2.1 < 2.9 < 2.9.1 < 2.10"}, []string{"2.10¦2.9¦2.9.1¦2.1", "v2.10¦V2.9¦version 2.9.1¦2.1[3]"}},
		{[]string{"A text: 3.9¦3.10¦3.1¦3.11; 3.1 < 3.9 < 3.10 < 3.11"}, []string{"3.9¦3.10¦3.1¦3.11"}},
		{[]string{"A decimal: 3.9¦3.1¦3.25¦3.5"}, []string{"3.9¦3.10¦3.25¦3.5", "3.90¦3.10¦3.25¦3.50"}},
		{[]string{"A 1110", "A/HDMI 1010", "A/USB 1110"}, []string{
			"HDMI|USB¦USB¦HDMI|USB¦", "HDMI, USB¦USB¦usb, HDMI¦None", "HDMI;USB;¦USB;¦USB; HDMI¦-", "HDMI/USB¦USB¦USB / HDMI¦N/A",
			"HDMI\nUSB¦USB¦USB\nHDMI¦", "HDMI and USB¦USB[1]¦USB and HDMI¦", "HDMI + USB¦USB¦USB + HDMI¦",
			"HDMI und USB¦USB¦USB und HDMI¦", "HDMI、USB¦USB¦USB、HDMI¦", `['HDMI', 'USB']¦['USB']¦["USB","HDMI"]¦[]`,
		}},
		{[]string{"A 1111", "A/GPL 1101", "A/MIT 0010"}, []string{"GPL¦GPL¦MIT¦GPL", "GPL[1]¦ GPL¦MIT\u00a0¦gpl", "gpl¦GPL*¦MIT®¦GPL", "GPL¦GPL.¦ＭＩＴ¦GPL"}},
	} {
		for _, way := range test.ways {
			t.Run(way, func(t *testing.T) { checkColumn(t, "A¦"+way, "", test.want...) })
		}
	}
}

func TestLookalikes(t *testing.T) {
	for column, want := range map[string][]string{
		"ISO¦800¦12.800¦25,600": {"ISO int: 800¦12800¦25600"},
		"Nav¦●¦○¦–":             {"Nav 110", "Nav/Nav note text: <no note>¦○¦<no note>"},
		"Roof¦Std¦Opt¦-":        {"Roof 110", "Roof/Roof note text: <no note>¦Opt¦<no note>"},
		"Grip¦+¦-¦--":           {"Grip text: +¦-¦--"},
		"Stars¦*¦**¦?":          {"Stars text: *¦**¦<N/A>"},
		"Code¦T¦F¦N":            {"Code text: T¦F¦N"},
		"Size¦S¦M¦N":            {"Size text: S¦M¦N"},
		"Port¦Yes¦Yes¦No¦Discontinued 2.1¦🚧¦⚠️ slow":    {"Port 110001", "Port note text: <no note>¦<no note>¦<no note>¦Discontinued 2.1¦🚧¦⚠ slow"},
		"Fee¦$0¦$9/mo¦$29 per month¦Free":               {"Fee int USD/month: 0¦9¦29¦0"},
		"Fee¦$9/mo¦$8/mo¦$7/mo¦$90/yr":                  {"Fee int USD/month: 9¦8¦7¦<N/A>", "Fee note text: <no note>¦<no note>¦<no note>¦$90/yr"},
		"Gain¦(1.50)¦2¦(1,200.00)":                      {"Gain decimal: -1.5¦2¦-1200"},
		"Power¦20W¦25w¦<15 W¦30+ W":                     {"Power int W: 20¦25¦15¦30", "Power note text: <no note>¦<no note>¦<¦at least"},
		"Garantie¦2 Jahre¦1 Jahr¦6 mois":                {"Garantie int months: 24¦12¦6"},
		"Score¦4.5/5¦4/5":                               {"Score decimal /5: 4.5¦4"},
		"Screen¦6.4-inch¦6 in":                          {"Screen decimal in: 6.4¦6"},
		"Card¦CF (x2)¦CF(x2)¦8 GB¦8GB¦SD":               {"Card 11111", "Card/8 GB 00110", "Card/CF (x2) 11000", "Card/SD 00001"},
		"Seen¦2020-04-03 14:05¦4/13/2020 9:00 AM":       {"Seen text: 2020-04-03 14:05:00¦2020-04-13 09:00:00; 2020-04-03 14:05:00 < 2020-04-13 09:00:00"},
		"Version¦10.04.20¦11.01.05":                     {"Version text: 10.04.20¦11.01.05; 10.04.20 < 11.01.05"},
		`Depth¦17-3/8"¦1/2"¦10"¦2½ in`:                  {"Depth decimal in: 17.375¦0.5¦10¦2.5"},
		"Duplex¦1/2¦3/4":                                {"Duplex text: 1/2¦3/4"},
		"DVI inputs¦0¦1¦N/A":                            {"DVI inputs int: 0¦1¦<N/A>"},
		"Plugs¦EU, UK¦EU, US":                           {"Plugs 11", "Plugs/EU 11", "Plugs/UK 10", "Plugs/US 01"},
		"Release date¦43924¦44190¦43480":                {"Release date text: 2020-04-03¦2020-12-25¦2019-01-15; 2019-01-15 < 2020-04-03 < 2020-12-25"},
		"Sales to date¦43924¦44190¦43480":               {"Sales to date int: 43924¦44190¦43480"},
		"Cache¦３ MB¦6GB GDDR3 (own)¦2MB on die Level 3": {"Cache int MB: 3¦6000¦2", "Cache note text: <no note>¦GDDR3 (own)¦on die Level 3"},
		"Stars¦12.3k¦980¦1.2M¦45K":                      {"Stars int: 12300¦980¦1200000¦45000"},
		"Video¦4K¦8K":                                   {"Video text: 4K¦8K"},
		"Quota¦5 GB¦Unlimited¦Unlimited¦1 TB":           {"Quota int GB: 5¦<N/A>¦<N/A>¦1000", "Quota note text: <no note>¦Unlimited¦Unlimited¦<no note>"},
		"Cost¦No cost¦$40 [±]":                          {"Cost int USD: 0¦40"},
		"Both¦Yes/No¦No/Yes¦Yes/Yes":                    {"Both text: Yes/No¦No/Yes¦Yes/Yes"},
		"Slots¦SD, SD¦SD¦CF, SD":                        {"Slots 111", "Slots/CF 001", "Slots/SD 111", "Slots/Slots note text: SD, SD¦<no note>¦<no note>"},
		"Rent¦950¦1.200":                                {"Rent int: 950¦1200"},
		"Salt¦0¦0":                                      {"Salt int: 0¦0"},
		"Kit¦Yes¦Yes¦Advised":                           {"Kit 110", "Kit note text: <no note>¦<no note>¦Advised"},
		"Beta¦No¦Partial (a)¦Yes":                       {"Beta 011", "Beta/Beta note text: <no note>¦Partial (a)¦<no note>"},
		"Legs¦0¦4¦2¦0":                                  {"Legs int: 0¦4¦2¦0"},
		"Number of ports¦0¦1¦N/A":                       {"Number of ports int: 0¦1¦<N/A>"},
		"Tuner¦No¦N/A":                                  nil,
		"LTE¦LTE¦N/A":                                   {"LTE 10"},
		"Seats¦2¦4¦more¦2¦4¦more":                       {"Seats 111111", "Seats/2 100100", "Seats/4 010010", "Seats/more 001001"},
		"Seats¦2¦2 or more¦4¦5":                         {"Seats int: 2¦<N/A>¦4¦5", "Seats note text: <no note>¦2 or more¦<no note>¦<no note>"},
		"Zip¦01234¦1234¦99999":                          {"Zip text: 01234¦1234¦99999"},
		"Region¦EU¦NA¦EU¦":                              {"Region 1110", "Region/EU 1010", "Region/NA 0100"},
		"Sex¦F¦M¦F":                                     {"Sex 111", "Sex/F 101", "Sex/M 010"},
		"City¦Truckee, CA¦Norden, CA¦Reno":              {"City text: Truckee, CA¦Norden, CA¦Reno"},
		"LAN¦10/100¦10/100/1000¦100":                    {"LAN text: 10/100¦10/100/1000¦100"},
		"Cache¦no¦ehcache¦ehcache¦?":                    {"Cache 0110", "Cache/ehcache 0110", "Cache note text: <no note>¦<no note>¦<no note>¦unknown"},
		"Limit¦130¦130 (urban 80)¦None¦?":               {"Limit int: 130¦130¦<N/A>¦<N/A>", "Limit note text: <no note>¦urban 80¦None¦<no note>"},
		"Version¦1.10¦1.1¦1.9":                          {"Version text: 1.10¦1.1¦1.9; 1.1 < 1.9 < 1.10"},
		"Price¦1.10¦1.1¦1.9":                            {"Price decimal: 1.1¦1.1¦1.9"},
		"Weight (kg)¦1.5¦500 g¦2":                       {"Weight (kg) decimal kg: 1.5¦0.5¦2"},
		"Weight¦1 lb¦1 kg":                              {"Weight decimal kg: 0.45359237¦1"},
		"RAM¦512 MB¦1024 MB¦1 GB":                       {"RAM int MB: 512¦1024¦1024"},
		"Cost¦$5¦$6¦$7¦€5":                              {"Cost int USD: 5¦6¦7¦<N/A>", "Cost note text: <no note>¦<no note>¦<no note>¦€5"},
		"Notes¦slow¦slow¦":                              {"Notes text: slow¦slow¦<N/A>"},
		"MP3¦Yes¦Yes¦No¦Import¦No (gone)¦Planned":       {"MP3 110100", "MP3 note text: <no note>¦<no note>¦<no note>¦Import¦gone¦Planned"},
	} {
		t.Run(column, func(t *testing.T) { checkColumn(t, column, "", want...) })
	}
}

func TestEachGuessCanBeOverruled(t *testing.T) {
	for _, test := range [][]string{
		{"A¦0¦1", "as: attribute", "A int: 0¦1"},
		{"A¦1¦2", "type: text", "A text: 1¦2"},
		{"A¦1¦2", "type: decimal", "A decimal: 1¦2"},
		{"A¦1¦2", "as: choice", "A 11", "A/1 10", "A/2 01"},
		{"A¦0¦5¦?", "null_value: 0", "A int: <0>¦5¦<0>", "A note text: <no note>¦<no note>¦unknown"},
		{"A¦0¦5¦7", "unknown_cells: [0]", "A int: <N/A>¦5¦7"},
		{"A¦?¦5", "null_value: missing", "A int: <missing>¦5"},
		{"A¦N/A¦a¦", "unknown_cells: [], type: text", "A text: N/A¦a¦<(unknown)>"},
		{"A¦GPL¦MIT¦BSD", "present: [gpl]", "A 100"},
		{"A¦Yes¦No", "present: [No]", "A 01"},
		{"A¦Yes¦No¦?", "unknown: no", "A 100"},
		{"A¦Yes¦No¦?", "unknown: drop", "A 10"},
		{"A¦5¦None¦?", "unknown: no", "A int: 5¦<None>¦<None>"},
		{"A¦Yes¦No¦Partial", "partial: absent, notes: drop", "A 100"},
		{"A¦Yes (a)¦No¦?", "notes: drop", "A 100", "A note text: <no note>¦<no note>¦unknown"},
		{"A¦1,408¦2", "decimal_mark: comma", "A decimal: 1.408¦2"},
		{"A¦03/04/2020", "date_order: day-first", "A text: 2020-04-03; 2020-04-03"},
		{"A¦500 GB¦1 TB", "unit: TB", "A decimal TB: 0.5¦1"},
		{"A¦500 GB¦1 TB", "kilobyte: 1024", "A int GB: 500¦1024"},
		{"A¦1.10¦1.9", "type: version", "A text: 1.10¦1.9; 1.9 < 1.10"},
		{"A¦a¦A¦a*", "type: text, spelling: exact", "A text: a¦A¦a*"},
		{"A¦a b¦b", "separators: [' ']", "A 11", "A/a 10", "A/b 11"},
		{"A¦a,b¦c", "as: set", "A 11", "A/a 10", "A/b 10", "A/c 01"},
		{"A¦None¦a¦n", "as: choice, absent: [n]", "A 110", "A/a 010", "A/None 100"},
		{"A¦S¦L¦m", "order: [[s, M, L]]", "A text: S¦L¦m; S < m < L"},
	} {
		t.Run(test[1], func(t *testing.T) { checkColumn(t, test[0], test[1], test[2:]...) })
	}
}

func TestOpenGuessesAreTold(t *testing.T) {
	for _, test := range []struct {
		columns        []string
		first, warning string
	}{
		{[]string{"A¦1,408¦2"}, "A int: 1408¦2", `"1,408" was read as 1408; for the other reading write decimal_mark: comma`},
		{[]string{"A¦1,408¦2,5"}, "A decimal: 1.408¦2.5", ""},
		{[]string{"A¦1.408¦2", "B¦0,5¦1"}, "A int: 1408¦2", ""},
		{[]string{"A¦1,408¦950"}, "A int: 1408¦950", ""},
		{[]string{"A¦1,408¦2", "B¦1,200¦950"}, "A int: 1408¦2", ""},
		{[]string{"A¦1,408¦950", "B¦0,5¦1"}, "A decimal: 1.408¦950", ""},
		{[]string{"A¦1.408¦950", "B¦0.5¦1"}, "A decimal: 1.408¦950", ""},
		{[]string{"A¦1.400¦950"}, "A int: 1400¦950", "decimal_mark: point"},
		{[]string{"A¦1.408¦950"}, "A decimal: 1.408¦950", "decimal_mark: comma"},
		{[]string{"A¦03/04/2020"}, "A text: 2020-03-04; 2020-03-04", "date_order: day-first"},
		{[]string{"A¦03/04/2020", "B¦25/12/2020"}, "A text: 2020-04-03; 2020-04-03", ""},
		{[]string{"A¦Yes¦N/A"}, "A 10", `"not known"`},
		{[]string{"A¦1¦2¦3¦lots"}, "A int: 1¦2¦3¦<N/A>", `"lots" in "A"`},
	} {
		m := build(t, typed(test.columns...), "")
		warnings := strings.Join(m.Warnings, "\n")
		if variables(m)[0] != test.first || !strings.Contains(warnings, test.warning) || test.warning == "" && warnings != "" {
			t.Errorf("%q gave %q and warned %q", test.columns, variables(m), warnings)
		}
	}
}

func TestLikelyMergesAreNotSilent(t *testing.T) {
	for column, want := range map[string]string{
		"A¦3.9¦3.10¦3.1":       "type: decimal",
		"A¦100 Mb¦100 MB¦1 GB": `"100 Mb" was read as bytes`,
	} {
		if m := build(t, typed("Name¦a1¦b2¦c3", column), ""); !strings.Contains(strings.Join(m.Warnings, "\n"), want) {
			t.Errorf("%s: the warnings are %q", column, m.Warnings)
		}
	}
}
