package cell

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestClean(t *testing.T) {
	for raw, want := range map[string]string{
		" a \u00a0b ": "a b", "a \r\n b": "a\nb", "Yes[11]": "Yes", "Yes [a][note 2]": "Yes", "Yes[^1]": "Yes", "Yes[audionotes 1]": "Yes", "Yes ⁵": "Yes", "No¹,²": "No",
		"Sony*": "Sony", "128†": "128", "Intel&#174; HD": "Intel HD", "A &amp; B": "A & B", "TÃ¡ctil": "Táctil", "e\u0301": "é", "✔️": "✔",
		"12 m²": "12 m²", "10⁴": "10⁴", "A*": "A*", "***": "***", "[1]": "[1]", "*/": "*/", "R&D&copy": "R&D&copy", "château": "château",
	} {
		if got := Clean(raw); got != want {
			t.Errorf("Clean(%q) = %q, want %q", raw, got, want)
		}
	}
}

func TestQualified(t *testing.T) {
	for text, want := range map[string][2]string{
		"Yes (>=i686)": {"Yes", ">=i686"}, "Yes, for service only": {"Yes", "for service only"}, "Yes - Back": {"Yes", "Back"},
		"Yes,(Managed)": {"Yes", "Managed"}, "No: never": {"No", "never"}, "Yes?": {"Yes", "?"}, "Yes (a) (b)": {"Yes", "(a) (b)"},
		":x: soon": {":x:", "soon"}, "Nokia": {"Nokia", ""},
	} {
		if head, remark := (Notation{}).Qualified(text); [2]string{head, remark} != want {
			t.Errorf("Qualified(%q) = %q, %q, want %q", text, head, remark, want)
		}
	}
}

func TestParseNumber(t *testing.T) {
	// With a decimal point | with a decimal comma | unit | remark.
	for text, want := range map[string]string{
		"12": "12|12||", "-3": "-3|-3||", "−3.5": "-3.5|||", "+4": "4|4||", ".5": "0.5|||", "0.685": "0.685|||", "1,5": "|1.5||",
		"1,408": "1408|1.408||", "1.408": "1.408|1408||", "1,234.5": "1234.5|||", "1.234,5": "|1234.5||", "1 234,5": "|1234.5||",
		"1'234": "1234|1234||", "₹1,29,990": "129990||INR|", "1.250E+03": "1250|||", "10⁴": "10000|10000||", "2×10^-2": "0.02|0.02||",
		"120k": "120000|120000||", "5kg": "5|5|kg|", "$93 USD": "93|93|USD|", "-$5": "-5|-5|USD|", "19,- €": "19|19|EUR|", "EUR 7": "7|7|EUR|",
		"14 United States dollars": "14|14|USD|", `460"`: "460|460|in|", "8 gigabytes": "8|8|GB|", "8 gb": "8|8|GB|", "5 mW": "5|5|mW|", "5 MW": "5|5|MW|",
		"5 seats": "5|5|seats|", "130 (urban 80)": "130|130||urban 80", "Up to 9 hours": "9|9|h|up to", "2003?": "2003|2003||?", "5 GB free": "5|5|GB|free",
		"5more": "", "4G": "", "1080p": "", "8.0a": "", "1,2,3": "", "2, 4": "", "2-21": "", "1366 x 768": "", "<0.03": "0.03|||<", "1.2.3": "",
		"GPL 3": "", "5 ft 3 kg": "", "1e999": "", "-": "", "64-bit": "",
	} {
		got := ""
		if n, ok := (Notation{}).Number(text); ok {
			got = fmt.Sprintf("%s|%s|%s|%s", n.WithPoint, n.WithComma, n.Unit.Symbol, n.Remark)
		}
		if got != want {
			t.Errorf("Number(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestEveryUnitConvertsExactlyToItsBase(t *testing.T) {
	for name, unit := range currentUnits() {
		base := unit.Base()
		if _, exact := Convert(value.Int(7), unit, base, false); !exact || base.size != "1" || (Notation{}).Unit(unit.Symbol) != unit {
			t.Errorf("%q is %+v, with the base %+v", name, unit, base)
		}
	}
}

func TestHeaderUnit(t *testing.T) {
	for header, want := range map[string]string{
		"Weight (g)": "g", "Size, mm": "mm", "Price in EUR": "EUR", "RAM [GB]": "GB", "Time (s)": "s", "Port(s)": "", "Memory (RAM)": "", "Built in": "",
	} {
		if got := (Notation{}).HeaderUnit(header).Symbol; got != want {
			t.Errorf("HeaderUnit(%q) = %q, want %q", header, got, want)
		}
	}
}

func TestParseDate(t *testing.T) {
	for text, want := range map[string]string{
		"October 1, 1996": "1996-10-01", "1st Oct. 1996": "1996-10-01", "1. März 2020": "2020-03-01", "February, 2012": "2012-02", "2009 Dec": "2009-12",
		"2002Q4": "2002-Q4", "2008 4Q": "2008-Q4", "Q1 2010": "2010-Q1", "2020-02-29": "2020-02-29", "2020/2/3": "2020-02-03", "04/2020": "2020-04",
		"03/04/2020": "2020-04-03 2020-03-04", "25.12.2020": "2020-12-25 0", "12/25/99": "0 1999-12-25", "1994": "1994",
		"2021-02-29": "0", "Windows 2000": "0", "2010-13": "0", "3.2020": "0",
	} {
		day, month := ParseDate(Key(text))
		if got := strings.Join(slices.Compact([]string{day.String(), month.String()}), " "); got != want {
			t.Errorf("ParseDate(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestVersionsRise(t *testing.T) {
	var previous Version
	for _, text := range []string{"1", "1.0-alpha", "1.0-rc2", "1.0-rc10", "v1.0", "1.0a", "1.0.1", "1.9", "1.10", "10.0"} {
		version, ok := ParseVersion(text)
		if !ok || previous.Compare(version) >= 0 || version.Compare(previous) <= 0 {
			t.Errorf("%q is not above %q", text, previous)
		}
		previous = version
	}
}

func TestSplit(t *testing.T) {
	got := Split("a (b, c), d;, and e;", []string{",", ";"}, false)
	if want := []string{"a (b, c)", "d", "e"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzReaders(f *testing.F) {
	for _, seed := range []string{"Yes (a)[1]", "$1,234.5k USD", "10⁻³ m²", "1st March 2020", "03/04/20", "v1.2.3-rc1", "a (b, c), d", "&#174;Ã¡"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		clean := Clean(raw)
		key := Key(clean)
		lexicon.Mean(key)
		Remarked(clean)
		Notation{}.HeaderUnit(clean)
		if head, _ := (Notation{}).Qualified(clean); !strings.HasPrefix(OneLine(clean), head) {
			t.Errorf("%q does not start with its head %q", clean, head)
		}
		if slices.Contains(Split(clean, []string{",", "\n"}, false), "") {
			t.Errorf("%q has an empty item", clean)
		}
		if n, ok := (Notation{}).Number(clean); ok {
			if plain, isPlain := value.ParseNumber(clean); !n.WithPoint.IsNumber() && !n.WithComma.IsNumber() || isPlain && plain != n.WithPoint {
				t.Errorf("%q was read as %+v", clean, n)
			}
		}
		if date, _ := ParseDate(key); date != (Date{}) {
			if again, _ := ParseDate(Key(date.String())); again != date {
				t.Errorf("%q is %v, but that is %v", key, date, again)
			}
		}
		if version, ok := ParseVersion(key); ok {
			if again, _ := ParseVersion(version.String()); again.Compare(version) != 0 {
				t.Errorf("%q is %v, but that is %v", key, version, again)
			}
		}
	})
}
