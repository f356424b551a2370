package reason

import (
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/value"
)

// IsWideRange reports whether a range takes part in a cover only as its two ends and any value between them.
func IsWideRange(r value.Range) bool { return uint64(r.High)-uint64(r.Low) >= budget.CoveredRange }

// options numbers what a model's variables can be: first each feature present and absent, and then
// each attribute's values.
type options struct {
	model *afm.Model
	// formulas say when each option is taken.
	formulas []afm.Expr
	ofValue  []map[value.Value]int
	// interiors has, by attribute, the options for the insides of its wide ranges.
	interiors [][]interior
}

type interior struct {
	value.Range
	option int
}

func newOptions(m *afm.Model) *options {
	o := &options{model: m, interiors: make([][]interior, len(m.Attributes))}
	for id := range m.Features {
		o.formulas = append(o.formulas, afm.FeatureID(id), afm.Not{X: afm.FeatureID(id)})
	}
	for id := range m.Attributes {
		o.addAttribute(afm.AttributeID(id))
	}
	return o
}

func (o *options) addAttribute(id afm.AttributeID) {
	attribute, ofValue := o.model.Attributes[id], map[value.Value]int{}
	listed := value.Domain{Values: slices.Clone(attribute.Domain.Values)}
	for _, r := range attribute.Domain.Ranges {
		if !IsWideRange(r) {
			listed.Ranges = append(listed.Ranges, r)
			continue
		}
		listed.Values = append(listed.Values, value.Int(r.Low), value.Int(r.High))
		o.interiors[id] = append(o.interiors[id], interior{r, len(o.formulas)})
		o.formulas = append(o.formulas, afm.And{
			afm.Test{Attribute: id, Op: value.Greater, Value: value.Int(r.Low)},
			afm.Test{Attribute: id, Op: value.Less, Value: value.Int(r.High)},
		})
	}
	for v := range listed.All() {
		ofValue[v], o.formulas = len(o.formulas), append(o.formulas, afm.Test{Attribute: id, Value: v})
	}
	// A null that is no value of the domain only says that the feature is absent, which is an option already.
	o.ofValue = append(o.ofValue, ofValue)
}

// takenIn lists a configuration's options.
func (o *options) takenIn(c afm.Configuration) []int {
	taken := make([]int, 0, len(c.Features)+len(c.Values))
	for id, present := range c.Features {
		if present {
			taken = append(taken, 2*id)
		} else {
			taken = append(taken, 2*id+1)
		}
	}
	for id, v := range c.Values {
		if option, listed := o.ofValue[id][v]; listed {
			taken = append(taken, option)
		}
		n, whole := v.Int64()
		for _, inside := range o.interiors[id] {
			if whole && inside.Low < n && n < inside.High {
				taken = append(taken, inside.option)
			}
		}
	}
	return taken
}

func (o *options) describe(combination []int) string {
	var parts []string
	for _, option := range combination {
		switch e := o.formulas[option].(type) {
		case afm.Test:
			parts = append(parts, fmt.Sprintf("%s = %s", o.model.Attributes[e.Attribute].Name, e.Value))
		case afm.And:
			parts = append(parts, o.model.Attributes[e[0].(afm.Test).Attribute].Name+" inside a range")
		default:
			parts = append(parts, []string{"", "no "}[option%2]+o.model.Features[option/2].Name)
		}
	}
	return strings.Join(parts, ", ")
}
