package logictest

import (
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Random makes a small matrix, and a diagram without rules that admits its rows. The rows are all
// or some of the configurations of a random model, and the diagram's choices are random legal ones.
func Random(seed uint64) (*matrix.Matrix, *afm.Model) {
	rng := rand.New(rand.NewPCG(seed, 1))
	for {
		source := afmtest.RandomModel(rng, afmtest.Shape{Features: 8, Attributes: 3, Constraints: 3})
		for id := range source.Attributes {
			if domain := &source.Attributes[id].Domain; domain.Null.IsNone() {
				domain.Null = value.Text("N/A")
			}
		}
		rows := afmtest.Configurations(source)
		rng.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		if len(rows) < 2 || len(rows) > 400 {
			continue
		}
		if rng.IntN(3) > 0 {
			rows = rows[:1+rng.IntN(min(len(rows), 4+rng.IntN(40)))]
		}
		m := matrixOf(rng, source, rows)
		return m, randomDiagram(rng, m)
	}
}

func matrixOf(rng *rand.Rand, source *afm.Model, rows []afm.Configuration) *matrix.Matrix {
	m := NewMatrix(len(rows))
	for range rng.IntN(4) {
		m.RowOf = append(m.RowOf, rng.Int32N(int32(m.Rows)))
	}
	for id := 1; id < len(source.Features); id++ {
		AddFeature(m, func(row int) bool { return rows[row].Features[id] })
	}
	for id, attribute := range source.Attributes {
		domain := value.Domain{Type: attribute.Domain.Type, Null: attribute.Domain.Null, Order: attribute.Domain.Order}
		if domain.Order != nil && rng.IntN(2) == 0 {
			domain.Order, _ = value.NewOrder([][]string{{"low", "mid", "more", "high"}})
		}
		a := AddAttribute(m, domain, func(row int) value.Value { return rows[row].Values[id] })
		for _, bound := range slices.Concat(a.Domain.Values, []value.Value{value.Int(3), value.Text("more")}) {
			if rng.IntN(3) > 0 {
				a.Bounds = append(a.Bounds, bound)
			}
		}
	}
	return m
}

func randomDiagram(rng *rand.Rand, m *matrix.Matrix) *afm.Model {
	diagram := Flat(m)
	for id := 1; id < len(m.Features); id++ {
		feature, rows := &diagram.Features[id], m.Features[id].Rows
		if parent := rng.IntN(id); rows.SubsetOf(m.Features[parent].Rows) {
			feature.Parent = afm.FeatureID(parent)
		}
		feature.Mandatory = m.Features[feature.Parent].Rows.SubsetOf(rows) && rng.IntN(5) > 0
	}
	for parent, children := range diagram.Index().Children {
		children = slices.DeleteFunc(children, func(id afm.FeatureID) bool { return diagram.Features[id].Mandatory })
		for len(children) > 1 {
			size := 2 + rng.IntN(len(children)-1)
			addGroup(m, diagram, afm.FeatureID(parent), children[:size:size])
			children = children[size:]
		}
	}
	for id, attribute := range m.Attributes {
		place := rng.IntN(len(m.Features))
		if diagram.Index().Core[place] || attribute.Domain.Contains(attribute.Domain.Null) && isLegalPlace(m, attribute, place) {
			diagram.Attributes[id].Feature = afm.FeatureID(place)
		}
	}
	if id := rng.IntN(len(m.Features)); id > 0 && diagram.Index().GroupOf[id] < 0 {
		abstract := diagram.AddFeature(afm.Feature{Name: "Abstract", Parent: diagram.Features[id].Parent, Mandatory: true, Abstract: true})
		diagram.Features[id].Parent = abstract
	}
	return diagram
}

func addGroup(m *matrix.Matrix, diagram *afm.Model, parent afm.FeatureID, members []afm.FeatureID) {
	group, covered := afm.Group{Parent: parent, Members: members, Max: 1}, matrix.NewRowSet(m.Rows)
	for _, member := range members {
		if covered.FirstShared(m.Features[member].Rows) >= 0 {
			group.Max = len(members)
		}
		covered.Unite(m.Features[member].Rows)
	}
	if m.Features[parent].Rows.SubsetOf(covered) {
		group.Min = 1
	}
	if group.Min == 1 || group.Max == 1 {
		diagram.Groups = append(diagram.Groups, group)
	}
}

func isLegalPlace(m *matrix.Matrix, attribute matrix.Attribute, place int) bool {
	for row := range m.Rows {
		if !m.Features[place].Rows.Has(row) && attribute.Domain.Values[attribute.Codes.At(row)] != attribute.Domain.Null {
			return false
		}
	}
	return true
}
