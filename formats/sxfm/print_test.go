package sxfm_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/formats/sxfm"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, sxfm.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, sxfm.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	cash, card := m.AddFeature(afm.Feature{Name: "Cash"}), m.AddFeature(afm.Feature{Name: "Bank card"})
	gift := m.AddFeature(afm.Feature{Name: "Gift & wrap"})
	m.AddFeature(afm.Feature{Name: "PIN", Parent: card, Mandatory: true})
	m.Groups = []afm.Group{{Members: []afm.FeatureID{cash, card}, Min: 1, Max: 2}}
	m.Constrain(afm.Or{afm.Not{X: gift}, cash})
	m.Phi = []afm.Expr{card}
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<feature_model name="Shop">
<feature_tree>
:r Shop(f1)
	:g (g1) [1,*]
		: Cash(f2)
		: Bank card(f3)
			:m PIN(f4)
	:o Gift &amp; wrap(f5)
</feature_tree>
<constraints>
rule_1:~f5 or f2
phi_2:f3
</constraints>
</feature_model>
`
	if got := cases.Print(t, sxfm.Format, m); got != want {
		t.Errorf("got\n%s", got)
	}
}
