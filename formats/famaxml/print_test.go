package famaxml_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/formats/famaxml"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, famaxml.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, famaxml.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	cash, card := m.AddFeature(afm.Feature{Name: "Cash"}), m.AddFeature(afm.Feature{Name: "Card"})
	gift := m.AddFeature(afm.Feature{Name: "Gift"})
	m.Groups = []afm.Group{{Members: []afm.FeatureID{cash, card}, Max: 1}}
	m.Constrain(afm.Implies{If: gift, Then: afm.Not{X: cash}})
	m.Phi = []afm.Expr{afm.Implies{If: card, Then: gift}}
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<feature-model>
	<feature name="Shop">
		<setRelation name="R-1">
			<cardinality min="0" max="1"/>
			<groupedFeature name="Cash"/>
			<groupedFeature name="Card"/>
		</setRelation>
		<binaryRelation name="R-2">
			<cardinality min="0" max="1"/>
			<solitaryFeature name="Gift"/>
		</binaryRelation>
	</feature>
	<!-- Phi: what the tree and the rules above cannot say -->
	<requires name="C-1" feature="Card" requires="Gift"/>
	<excludes name="C-2" feature="Gift" excludes="Cash"/>
</feature-model>
`
	if got := cases.Print(t, famaxml.Format, m); got != want {
		t.Errorf("got\n%s", got)
	}
}
