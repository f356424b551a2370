// Package diagramtest has the models on which the views are tested.
package diagramtest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Markup lists short texts that mean something in HTML, XML, DOT, JSON, scripts or addresses.
var Markup = []string{
	`</script><b id=x>`, `<img src=x onerror=f()>`, `"] n0 -> n0 ["`, `a\N\l\`, `&amp; &lt;`, `]]><!--`,
	`a=1&yes=b#c%20+`, `__proto__`, `${f()} 'x'`, `日本語 Café`,
}

// Awkward is a model with Markup as its features' names, and as the values of an attribute.
func Awkward() *afm.Model {
	model := afm.New("<title>&</title>")
	domain := value.Domain{Type: value.TextType, Unit: "<i>"}
	for _, text := range Markup {
		model.AddFeature(afm.Feature{Name: text, Description: text + "\x00\n\uffff"})
		domain.Values = append(domain.Values, value.Text(text))
	}
	attribute := model.AddAttribute(afm.Attribute{Name: "<u>&", Domain: domain})
	model.Constrain(afm.Implies{If: afm.FeatureID(1), Then: afm.FeatureID(2)})
	model.Constrain(afm.Implies{If: afm.FeatureID(3), Then: afm.Test{Attribute: attribute, Value: domain.Values[0]}})
	return model
}

// Large is a seeded model with every kind of group, names of all lengths, and many attributes.
func Large(seed uint64, features int) *afm.Model {
	rng := rand.New(rand.NewPCG(seed, 1))
	model := afm.New("Large")
	for i := 1; i < features; i++ {
		name := fmt.Sprint("Part ", i, strings.Repeat(" of a whole", rng.IntN(1+rng.IntN(1+rng.IntN(20)))))
		parent := afm.FeatureID(rng.IntN(1 + rng.IntN(1+i/3)))
		model.AddFeature(afm.Feature{Name: name, Parent: parent, Mandatory: i%9 == 0, Abstract: i%17 == 0})
	}
	for parent, children := range model.Index().Children {
		var members []afm.FeatureID
		for _, child := range children {
			if !model.Features[child].Mandatory && rng.IntN(4) > 0 {
				members = append(members, child)
			}
		}
		if bounds := [][2]int{{1, 1}, {1, len(members)}, {0, 1}, {0, 2}}[rng.IntN(4)]; len(members) > 0 {
			model.Groups = append(model.Groups, afm.Group{Parent: afm.FeatureID(parent), Members: members, Min: bounds[0], Max: bounds[1]})
		}
	}
	for i := range features / 8 {
		domain := value.Domain{Type: value.IntType, Ranges: []value.Range{{Low: 1, High: int64(2 + i%5)}}, Unit: "kg"}
		model.AddAttribute(afm.Attribute{Name: fmt.Sprint("Weight ", i), Feature: afm.FeatureID(i % 2 * rng.IntN(features)), Domain: domain})
	}
	return model
}

// Print gives a view of a document.
func Print(t testing.TB, view format.Format, document format.Document) []byte {
	t.Helper()
	var out bytes.Buffer
	must(t, view.Print(t.Context(), &out, document))
	return out.Bytes()
}
