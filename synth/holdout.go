package synth

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Holdout says how a kind of diagram, without Φ, fares on products that it was not made from.
type Holdout struct {
	// Tried counts the products. Each is held out once, unless it is the only one.
	Tried    int `json:"tried"`
	Accepted int `json:"accepted"`
	// NewValues counts those with a value in some column that none of the others had: a new feature,
	// a new number or text, or a no where all said yes. Only a new model can accept them.
	NewValues int `json:"new_values"`
	// NewValuesOnly counts those among them that break nothing else.
	NewValuesOnly int `json:"new_values_only"`
}

const holdoutFolds = 5

// Holdout cross-validates: it makes the diagram five times, each without a fifth of the products, and tries those on it.
// The columns are read as for the whole table. What the knowledge states holds of every product, and plays no part.
func (r *Result) Holdout(ctx context.Context) (Holdout, error) {
	m := r.layout.Matrix
	var products []int32
	for _, row := range m.RowOf {
		if row >= 0 {
			products = append(products, row)
		}
	}
	slices.Sort(products)
	var h Holdout
	options := Options{Phi: PhiNone, Diagram: r.options.Diagram, MinSupport: r.options.MinSupport, MaxRules: r.options.MaxRules, NoOrGroups: r.options.NoOrGroups}
	for fold := 0; fold < min(holdoutFolds, len(products)) && len(products) > 1; fold++ {
		var seen, unseen []int32
		for i, row := range products {
			if i%holdoutFolds == fold {
				unseen = append(unseen, row)
			} else {
				seen = append(seen, row)
			}
		}
		part := newSubmatrix(m, seen)
		result, err := Synthesise(ctx, part.Matrix, part.knowledge(r.given), options)
		if err != nil {
			return h, err
		}
		for _, row := range unseen {
			part.try(&h, result.Model, int(row))
		}
	}
	return h, nil
}

// submatrix is the matrix of some of another's products.
type submatrix struct {
	*matrix.Matrix
	whole *matrix.Matrix
	// featureOf gives each feature of the whole its index here, or -1.
	featureOf []int
}

// newSubmatrix takes a rising list of rows, which has each as often as it has products.
func newSubmatrix(m *matrix.Matrix, products []int32) submatrix {
	rows := slices.Compact(slices.Clone(products))
	s := submatrix{Matrix: withRows(m, rows), whole: m}
	s.Table, s.RowOf = nil, nil
	for _, row := range products {
		at, _ := slices.BinarySearch(rows, row)
		s.RowOf = append(s.RowOf, int32(at))
	}
	alive := s.Features[:0]
	for f, feature := range s.Features {
		if s.featureOf = append(s.featureOf, -1); feature.Rows.Count() > 0 {
			s.featureOf[f] = len(alive)
			feature.Owner = s.featureOf[feature.Owner]
			alive = append(alive, feature)
		}
	}
	s.Features = alive
	for i := range s.Attributes {
		a := &s.Attributes[i]
		a.Owner = max(0, s.featureOf[a.Owner])
		dropUnusedValues(a)
	}
	return s
}

func dropUnusedValues(a *matrix.Attribute) {
	var values []value.Value
	used, recoded := matrix.NewRowSet(len(a.Domain.Values)), make([]int, len(a.Domain.Values))
	for row := range a.Codes.Len() {
		used.Add(a.Codes.At(row))
	}
	for code := range used.All() {
		recoded[code], values = len(values), append(values, a.Domain.Values[code])
	}
	for row := range a.Codes.Len() {
		a.Codes.Set(row, recoded[a.Codes.At(row)])
	}
	a.Domain.Values = values
}

// knowledge keeps the strikes whose names the submatrix has.
func (s submatrix) knowledge(k *knowledge.Knowledge) *knowledge.Knowledge {
	scope := parse.NewScope(flatModel(s.Matrix)).Alias(s.whole.Aliases())
	return &knowledge.Knowledge{Gather: new(false), Strike: knowledge.Strike{
		Groups: k.Strike.Groups,
		Rules: slices.DeleteFunc(slices.Clone(k.Strike.Rules), func(text string) bool {
			_, err := scope.Formula(problem.Place{}, text)
			return err != nil
		}),
	}}
}

// try counts a row of the whole matrix as the model of the submatrix takes it.
func (s submatrix) try(h *Holdout, model *afm.Model, row int) {
	c := afm.Configuration{Features: make([]bool, len(model.Features)), Values: make([]value.Value, len(model.Attributes))}
	// widened is the model with the new values in its domains, and no group that a new feature would have joined.
	widened, isNew := *model, false
	widened.Features, widened.Attributes, widened.Groups = slices.Clone(model.Features), slices.Clone(model.Attributes), slices.Clone(model.Groups)
	for f, feature := range s.whole.Features {
		if s.featureOf[f] >= 0 {
			own := s.featureOf[f]
			if c.Features[own] = feature.Rows.Has(row); !c.Features[own] && s.Features[own].Rows.Count() == s.Rows {
				isNew, widened.Features[own].Mandatory = true, false
			}
		} else if feature.Rows.Has(row) {
			isNew = true
			widened.Groups = slices.DeleteFunc(widened.Groups, func(g afm.Group) bool { return s.Features[g.Members[0]].Column == feature.Column })
		}
	}
	for a, attribute := range s.whole.Attributes {
		c.Values[a] = attribute.Domain.Values[attribute.Codes.At(row)]
		if _, had := slices.BinarySearchFunc(s.Attributes[a].Domain.Values, c.Values[a], value.Compare); !had {
			isNew, widened.Attributes[a].Domain = true, attribute.Domain
		}
	}
	accepted := widened.Accepts(c)
	switch h.Tried++; {
	case isNew && accepted:
		h.NewValues, h.NewValuesOnly = h.NewValues+1, h.NewValuesOnly+1
	case isNew:
		h.NewValues++
	case accepted:
		h.Accepted++
	}
}
