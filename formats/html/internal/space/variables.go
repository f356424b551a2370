package space

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Variable is a feature, whose options are 0 for absent and 1 for present, or an attribute.
type Variable struct {
	Name string `json:"name"`
	// Parent is a feature's parent, or an attribute's feature.
	Parent      afm.FeatureID `json:"parent"`
	Mandatory   bool          `json:"mandatory,omitempty"`
	Description string        `json:"description,omitempty"`
	// Evidence is for a feature's edge.
	Evidence Evidence `json:"evidence,omitzero"`
	// Item and Note are as in an afm.Source.
	Item string `json:"item,omitempty"`
	Note bool   `json:"note,omitempty"`
	// Held is how many of a table's configurations have the part. It is 0 in a tree that keeps its order.
	Held       int `json:"held,omitempty"`
	*Attribute `json:"attribute,omitempty"`
}

func (v *Variable) size() int {
	if v.Attribute == nil {
		return 2
	}
	return len(v.options)
}

// Attribute lists an attribute's options.
type Attribute struct {
	// Labels are distinct. A band of numbers is labelled with its lowest.
	Labels []string `json:"labels"`
	// Highs has the highest number of each band.
	Highs map[int]string `json:"highs,omitempty"`
	// Scale is how many options, from the first on, rise in order.
	Scale int    `json:"scale"`
	Unit  string `json:"unit,omitempty"`
	// Null is the option of an absent feature, or -1. NullOnly is set if a present one cannot have it.
	Null     int  `json:"null"`
	NullOnly bool `json:"nullOnly,omitempty"`
	// NullIsNone is set if the null option is no value at all, and Numeric if the scale holds numbers.
	NullIsNone bool `json:"nullIsNone,omitempty"`
	Numeric    bool `json:"numeric,omitempty"`
	// Cells has what a listing writes for an option, where that is not its label.
	Cells map[int]string `json:"cells,omitempty"`
	// Computed is set if a formula computes with the attribute, so that a band may hold values that do not fit.
	Computed bool `json:"computed,omitempty"`

	options  []option
	optionOf map[value.Value]int
}

// option is one value, or else the band of whole numbers from low to high.
type option struct{ low, high value.Value }

func (s *Space) declare(optionsOf func(afm.AttributeID) []option) {
	for _, feature := range s.model.Features {
		s.Variables = append(s.Variables, &Variable{
			Name: feature.Name, Parent: feature.Parent, Mandatory: feature.Mandatory, Description: feature.Description,
			Evidence: rounded(feature.Evidence), Item: feature.Source.Value,
		})
	}
	for id, attribute := range s.model.Attributes {
		described := newAttribute(attribute.Domain, optionsOf(afm.AttributeID(id)))
		s.Variables = append(s.Variables, &Variable{Name: attribute.Name, Parent: attribute.Feature, Note: attribute.Source.Note, Attribute: described})
	}
}

func (s *Space) variableOf(id afm.AttributeID) int { return len(s.model.Features) + int(id) }

func (s *Space) attribute(id afm.AttributeID) *Attribute {
	return s.Variables[s.variableOf(id)].Attribute
}

func singles(values map[value.Value]bool) []option {
	options := make([]option, 0, len(values))
	for v := range values {
		options = append(options, option{v, v})
	}
	return options
}

func newAttribute(domain value.Domain, options []option) *Attribute {
	a := &Attribute{Unit: domain.Unit, Null: -1, Labels: []string{}, Highs: map[int]string{}, Cells: map[int]string{}, options: options, optionOf: map[value.Value]int{}}
	a.sort(domain)
	a.NullIsNone, a.Numeric = domain.Null.IsNone(), a.Scale > 0 && options[0].low.IsNumber()
	taken := map[string]bool{}
	for i, o := range options {
		label := o.low.String()
		if o.low.IsNone() {
			label = "no value"
		}
		for label == "" || taken[label] {
			label = strconv.Quote(label)
		}
		taken[label], a.optionOf[o.low], a.Labels = true, i, append(a.Labels, label)
		if o.low.IsNone() && domain.Type == value.BoolType {
			a.Cells[i] = "false"
		} else if label != o.low.String() {
			a.Cells[i] = o.low.String()
		}
		if o.low != o.high {
			a.Highs[i] = o.high.String()
		} else if o.low == domain.Null {
			a.Null, a.NullOnly = i, !domain.Contains(o.low)
		}
	}
	return a
}

// sort puts the scale first: the numbers or, in a domain of texts, the longest chain of its order.
func (a *Attribute) sort(domain value.Domain) {
	place := map[value.Value]int{}
	if domain.Order != nil && len(domain.Order.Chains()) > 0 && domain.Type == value.TextType {
		for i, text := range slices.MaxFunc(domain.Order.Chains(), func(a, b []string) int { return len(a) - len(b) }) {
			place[value.Text(text)] = i
		}
	}
	const offScale = math.MaxInt - 1
	rank := func(v value.Value) int {
		i, chained := place[v]
		switch {
		case chained, v.IsNumber() && len(place) == 0:
			return i
		case v == domain.Null:
			return offScale + 1
		}
		return offScale
	}
	slices.SortFunc(a.options, func(x, y option) int {
		return cmp.Or(cmp.Compare(rank(x.low), rank(y.low)), value.Compare(x.low, y.low))
	})
	for a.Scale < len(a.options) && rank(a.options[a.Scale].low) < offScale {
		a.Scale++
	}
}

const (
	// mostSingles is the largest number of values in ranges that are offered one by one.
	mostSingles = 128
	// mostBands bounds the round numbers at which a wider range is cut.
	mostBands = 24
)

// domainOptions offers every value of a domain, but wide ranges as bands. Each of the marks is a
// band of its own, so that no comparison with one splits a band.
func domainOptions(domain value.Domain, canBeAbsent bool, marks []value.Value) []option {
	values := map[value.Value]bool{}
	for _, v := range domain.Values {
		values[v] = true
	}
	if canBeAbsent && !domain.Contains(domain.Null) {
		values[domain.Null] = true
	}
	options := singles(values)
	marks = append(marks, domain.Null)
	for _, r := range domain.Ranges {
		step := uint64(1)
		if domain.Size()-len(domain.Values) > mostSingles {
			step = roundStep(uint64(r.High) - uint64(r.Low))
		}
		starts := bandStarts(r, int64(step), marks)
		for i, low := range starts {
			high := r.High
			if i+1 < len(starts) {
				high = starts[i+1] - 1
			}
			options = append(options, option{value.Int(low), value.Int(high)})
		}
	}
	return options
}

// roundStep is the least of 1, 2, 5, 10, 20 and so on that cuts a width into few enough bands.
func roundStep(width uint64) uint64 {
	for power := uint64(1); ; power *= 10 {
		for _, digit := range []uint64{1, 2, 5} {
			if width/(digit*power) < mostBands {
				return digit * power
			}
		}
	}
}

func bandStarts(r value.Range, step int64, marks []value.Value) []int64 {
	starts := map[int64]bool{r.Low: true}
	add := func(n int64) {
		if r.Low < n && n <= r.High {
			starts[n] = true
		}
	}
	for multiple := r.Low / step; ; multiple++ {
		add(multiple * step)
		if multiple == r.High/step {
			break
		}
	}
	for _, mark := range marks {
		if n, whole := mark.Int64(); whole {
			add(n)
			add(n + 1)
		} else if mark.IsNumber() && math.Abs(mark.Float64()) < 1<<53 {
			add(int64(math.Ceil(mark.Float64())))
		}
	}
	return slices.Sorted(maps.Keys(starts))
}
