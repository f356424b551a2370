package dimacs_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/formats/dimacs"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, dimacs.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, dimacs.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	cash, card := m.AddFeature(afm.Feature{Name: "Cash"}), m.AddFeature(afm.Feature{Name: "Bank card"})
	m.AddFeature(afm.Feature{Name: "Gift"})
	m.Constrain(afm.Or{cash, afm.Not{X: card}})
	m.Phi = []afm.Expr{cash}
	const want = "c 1 Shop\nc 2 Cash\nc 3 Bank card\nc 4 Gift\nc afmsynth {}\np cnf 4 4\n1 0\n-4 1 0\n2 -3 0\n2 0\n"
	if got := cases.Print(t, dimacs.Format, m, "afmsynth {}"); got != want {
		t.Errorf("got\n%s", got)
	}
}
