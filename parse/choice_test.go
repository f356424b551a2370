package parse_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestFeaturesCompareAsTheirCellsRead(t *testing.T) {
	m := afm.New("Root")
	colour := m.AddFeature(afm.Feature{Name: "Colour"})
	for _, name := range []string{"Red", "Colour: Black", "no"} {
		m.AddFeature(afm.Feature{Name: name, Parent: colour})
	}
	m.AddFeature(afm.Feature{Name: "Wifi"})
	for typed, printed := range map[string]string{
		`Colour = Red => Wifi = Yes`:      `Red => Wifi`,
		`Colour != Black => Wifi = false`: `!"Colour: Black" => !Wifi`,
		`Colour = no => Wifi != no`:       `no => Wifi`,
	} {
		e, err := parse.NewScope(m).Formula(problem.Place{}, typed)
		if err != nil {
			t.Errorf("%s: %v", typed, err)
		} else if got := parse.Print(m, e); got != printed {
			t.Errorf("%s printed as %s, want %s", typed, got, printed)
		}
	}
}

func TestAScopeReadsEachLineAsAFreshOneWould(t *testing.T) {
	m := sampleModel()
	shared := parse.NewScope(m)
	for _, line := range []string{
		`GPL => Price <= 10`, `Price <= 10 => GPL`, `GPL => Café # note`, `Café # note => GPL`, `GPL excludes Café`,
		`GPL => Café => GPL`, `GPL => Language = "Jav"`, `GPL => Language = "Jav"`, `GPL`, `GPL => `,
	} {
		fresh, earlier := parse.NewScope(m), len(shared.Warnings)
		want, wantErr := fresh.Formula(problem.Place{}, line)
		got, err := shared.Formula(problem.Place{}, line)
		if got != want || (err == nil) != (wantErr == nil) || len(shared.Warnings)-earlier != len(fresh.Warnings) {
			t.Errorf("%s gave %v, %v; want %v, %v", line, got, err, want, wantErr)
		}
	}
}
