package parse_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

func sampleModel() *afm.Model {
	m := afm.New("Wiki engine")
	for _, name := range []string{"GPL", "WYSIWYG", "C++", "C#", "not", "Café"} {
		m.AddFeature(afm.Feature{Name: name})
	}
	m.AddAttribute(afm.Attribute{Name: "Price", Domain: value.Domain{
		Type: value.DecimalType, Values: []value.Value{value.Int(0), value.Int(10)}, Null: value.Text("N/A"),
	}})
	m.AddAttribute(afm.Attribute{Name: "Language", Domain: value.Domain{
		Type: value.TextType, Values: []value.Value{value.Text("Java"), value.Text("10.0"), value.Text("a\"\n")},
	}})
	return m
}

func TestTypedRulesPrintInOneForm(t *testing.T) {
	for typed, printed := range map[string]string{
		`GPL => Price <= 10`:               `GPL => Price <= 10`,
		`GPL⇒Price≤1e1 # cheap`:            `GPL => Price <= 10`,
		`¬GPL->Price ≥ -1.50;`:             `!GPL => Price >= -1.5`,
		`not GPL implies Language == Java`: `!GPL => Language = "Java"`,
		`C++ REQUIRES C#`:                  `"C++" => "C#"`,
		`Café excludes "not"`:              `Café => !"not"`,
		`Price = N/A => Language = 10.0`:   `Price = "N/A" => Language = "10.0"`,
		`Price = "10" => "Wiki engine"`:    `Price = 10 => "Wiki engine"`,
		`GPL => Language = "a\"\u000a"`:    `GPL => Language = "a\"\n"`,
		`GPL => Price != 0`:                `GPL => !(Price = 0)`,
		`GPL && !Café || WYSIWYG <-> C#`:   `GPL & !Café | WYSIWYG <=> "C#"`,
		`[Price + 1 - 2 < (Price * 2)]`:    `[Price + 1 - 2 < Price * 2]`,
	} {
		m := sampleModel()
		e, err := parse.NewScope(m).Formula(problem.Place{}, typed)
		if err != nil {
			t.Errorf("%s: %v", typed, err)
		} else if got := parse.Print(m, e); got != printed {
			t.Errorf("%s printed as %s, want %s", typed, got, printed)
		}
	}
}

func TestFaultsNamePlaceCauseAndRemedy(t *testing.T) {
	for line, want := range map[string]string{
		`Café => WYSIWIG`:           "r.rc:2:9: there is no feature WYSIWIG\n  Did you mean WYSIWYG?",
		`GPL => price < 3`:          "r.rc:2:8: there is no attribute price\n  Did you mean Price?",
		`GPL => Price`:              "r.rc:2:8: Price is an attribute",
		`GPL = 1 => Café`:           "r.rc:2:1: GPL is a feature",
		`Wiki engine => GPL`:        "r.rc:2:6: unexpected engine",
		`GPL =>`:                    "r.rc:2:7: the rule ends too early",
		`GPL => "Café`:              "r.rc:2:8: this quote is not closed",
		`GPL => GPL => GPL`:         "r.rc:2:12: unexpected =>",
		`[Price + 1 * 2 = 3]`:       "r.rc:2:12: it is not clear which operator",
		`[2 ^ 9000 > Price]`:        "r.rc:2: a power here can be longer than the limit",
		`GPL => Price < 1e999`:      "r.rc:2:16: the exponent of 1e999 is too large",
		strings.Repeat("(", 60_000): "nested more than",
	} {
		_, err := parse.NewScope(sampleModel()).Rules("r.rc", []byte("\ufeff# rules\r\n"+line))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %q", line, err, want)
		}
	}
}

func TestAValueThatNeverOccursIsWarnedOf(t *testing.T) {
	scope := parse.NewScope(sampleModel())
	if _, err := scope.Rules("r.rc", []byte("Language = Jav => GPL")); err != nil {
		t.Fatal(err)
	}
	if len(scope.Warnings) != 1 || scope.Warnings[0].Remedy != `Did you mean "Java"?` {
		t.Errorf("warnings: %v", scope.Warnings)
	}
}

func TestPrintedFormulasKeepTheirMeaning(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		m := afmtest.RandomModel(rng, afmtest.Shape{Features: 5, Attributes: 2, Constraints: 4, Arithmetic: true})
		constraints := m.Constraints
		m.Constraints = nil
		configurations := afmtest.Configurations(m)
		for _, constraint := range constraints {
			text := parse.Print(m, constraint.Expr)
			again, err := parse.NewScope(m).Formula(problem.Place{}, text)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			for _, c := range configurations {
				if m.Holds(again, c) != m.Holds(constraint.Expr, c) {
					t.Fatalf("%s was read back as %s", text, parse.Print(m, again))
				}
			}
		}
	}
}

func FuzzRules(f *testing.F) {
	f.Add("GPL => Price <= 10\n!(Café | Language in {Java}) <=> between(1, 2, GPL, [if(GPL, Price; else, 1) = 2])")
	f.Fuzz(func(t *testing.T, text string) {
		m := sampleModel()
		rules, err := parse.NewScope(m).Rules("r.rc", []byte(text))
		if err != nil {
			return
		}
		for _, rule := range rules {
			if _, err := parse.NewScope(m).Formula(problem.Place{}, parse.Print(m, rule.Expr)); err != nil {
				t.Fatal(err)
			}
		}
	})
}
