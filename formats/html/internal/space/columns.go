package space

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Column is a column of the table that the model was made from.
type Column struct {
	Name      string `json:"name"`
	Variables []int  `json:"variables"`
	// Unknown has a bit for each product of which the column says nothing. It is nil if there is none.
	Unknown []byte `json:"unknown,omitempty"`
	// Twins name the columns that seem to say the same.
	Twins []string `json:"twins,omitempty"`
}

// gatherColumns groups the variables by their sources, in the table's order if that is known.
func (s *Space) gatherColumns(origin *format.Origin) {
	s.Columns = []Column{}
	at := map[string]int{}
	for i := 0; origin != nil && i < len(origin.Columns); i++ {
		reading := origin.Columns[i]
		column := Column{Name: reading.Name, Unknown: productBits(origin.Products, reading.Unknown)}
		for _, twin := range reading.Twins {
			if origin.Columns[twin].LeftOut == "" {
				column.Twins = append(column.Twins, origin.Columns[twin].Name)
			}
		}
		at[reading.Name], s.Columns = i, append(s.Columns, column)
	}
	for variable := range s.Variables {
		source := s.sourceOf(variable)
		if !source.Known() {
			continue
		}
		if _, listed := at[source.Column]; !listed {
			at[source.Column], s.Columns = len(s.Columns), append(s.Columns, Column{Name: source.Column})
		}
		column := &s.Columns[at[source.Column]]
		column.Variables = append(column.Variables, variable)
	}
	s.Columns = slices.DeleteFunc(s.Columns, func(column Column) bool { return column.Variables == nil })
}

func (s *Space) sourceOf(variable int) afm.Source {
	if features := len(s.model.Features); variable >= features {
		return s.model.Attributes[variable-features].Source
	}
	return s.model.Features[variable].Source
}

// productBits marks each product of some of the distinct configurations.
func productBits(distinct []format.Product, rising []int) []byte {
	if len(rising) == 0 {
		return nil
	}
	var marked []bool
	for i, product := range distinct {
		_, found := slices.BinarySearch(rising, i)
		for range max(1, len(product.Names)) {
			marked = append(marked, found)
		}
	}
	return bits(len(marked), func(i int) bool { return marked[i] })
}

// mostInOrder is the number of variables up to which a tree is taken in at a glance, and keeps the table's order.
const mostInOrder = 48

// weigh says how widely each part is held. An attribute is held where it has a value, and a
// feature that only gives structure is held as widely as the best of its parts.
func (s *Space) weigh(origin *format.Origin) {
	if len(s.Variables) <= mostInOrder {
		return
	}
	unknownIn := map[string][]int{}
	for _, column := range origin.Columns {
		unknownIn[column.Name] = column.Unknown
	}
	for id, feature := range s.model.Features {
		for _, product := range origin.Products {
			s.Variables[id].Held += bit(product.Configuration.Features[id] && !feature.Abstract)
		}
	}
	for id, attribute := range s.model.Attributes {
		variable, unknown := s.Variables[s.variableOf(afm.AttributeID(id))], unknownIn[attribute.Source.Column]
		for i, product := range origin.Products {
			if len(unknown) > 0 && unknown[0] == i {
				unknown = unknown[1:]
			} else if !variable.Note && product.Configuration.Values[id] != attribute.Domain.Null {
				variable.Held++
			}
		}
	}
	raise := func(v *Variable) {
		if v.Parent != afm.NoFeature && s.model.Features[v.Parent].Abstract {
			s.Variables[v.Parent].Held = max(s.Variables[v.Parent].Held, v.Held)
		}
	}
	for _, attribute := range s.Variables[len(s.model.Features):] {
		raise(attribute)
	}
	for _, id := range slices.Backward(s.model.Index().Preorder) {
		raise(s.Variables[id])
	}
}
