package featureide_test

import (
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/featureide"
	"github.com/afmsynth/afmsynth/formats/internal/cases"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

func TestNamesSurvive(t *testing.T) { cases.NamesSurvive(t, featureide.Format) }

func BenchmarkFormat(b *testing.B) { cases.Speed(b, featureide.Format) }

func TestPrint(t *testing.T) {
	m := afm.New("Shop")
	price := m.AddFeature(afm.Feature{Name: "Price", Mandatory: true, Abstract: true})
	low := m.AddFeature(afm.Feature{Name: "Price=5", Parent: price, Constants: []afm.Constant{{Name: "Price", Type: value.IntType, Value: value.Int(5), Unit: "EUR"}}})
	none := m.AddFeature(afm.Feature{Name: "Price=N/A", Parent: price, Constants: []afm.Constant{{Name: "Price", Type: value.IntType, Value: value.Text("N/A")}}})
	gift := m.AddFeature(afm.Feature{Name: "Gift", Hidden: true, Description: "Wrapped & tied"})
	m.Groups = []afm.Group{{Parent: price, Members: []afm.FeatureID{low, none}, Min: 1, Max: 1}}
	m.Constraints = []afm.Constraint{{Expr: afm.Implies{If: gift, Then: afm.Not{X: low}}, Description: "Policy"}}
	m.Phi = []afm.Expr{afm.Or{low, none, afm.Iff{Left: gift, Right: price}}}
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<extendedFeatureModel>
	<struct>
		<and mandatory="true" name="Shop">
			<alt abstract="true" mandatory="true" name="Price">
				<feature name="Price=5">
					<attribute name="Price" type="long" unit="EUR" value="5"/>
				</feature>
				<feature name="Price=N/A">
					<attribute name="Price" type="string" unit="" value="N/A"/>
				</feature>
			</alt>
			<feature hidden="true" name="Gift">
				<description>Wrapped &amp; tied</description>
			</feature>
		</and>
	</struct>
	<constraints>
		<rule><imp><var>Gift</var><not><var>Price=5</var></not></imp><description>Policy</description></rule>
		<!-- Phi: what the tree and the rules above cannot say -->
		<rule><disj><var>Price=5</var><var>Price=N/A</var><eq><var>Gift</var><var>Price</var></eq></disj></rule>
	</constraints>
</extendedFeatureModel>
`
	if got := cases.Print(t, featureide.Format, m); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestOnlyLeavesKeepDescriptionsInAPortableFile(t *testing.T) {
	keeps := format.In(featureide.Format, format.Style{Portable: true}).Info().Limits.KeepsDescription
	if !keeps("a\nb", true) || keeps("a", false) || keeps("a\n  indented", true) || keeps("a\x00", true) {
		t.Error("a description is kept that would not come back, or the reverse")
	}
}
