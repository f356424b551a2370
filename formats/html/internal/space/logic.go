package space

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Logic is a model as a circuit that can be counted on or, if that grew too large, as clauses.
// Its numbers are those of reason.Compiled.
type Logic struct {
	Atoms int `json:"atoms"`
	// Literals has, by variable, the literal of each option.
	Literals [][]int32 `json:"literals"`
	// Circuit has for each gate: 1 for a choice or 0, and then its literals, free atoms and
	// children, each list after its length.
	Circuit []int32   `json:"circuit,omitempty"`
	Clauses [][]int32 `json:"clauses,omitempty"`
}

func (s *Space) compile(ctx context.Context, budget Budget) error {
	model, core := s.model, s.model.Index().Core
	compared, computed := make([][]value.Value, len(model.Attributes)), make([]bool, len(model.Attributes))
	for _, constraint := range model.Constraints {
		marks(constraint.Expr, compared, computed)
	}
	marks(afm.And(model.Phi), compared, computed)
	s.declare(func(id afm.AttributeID) []option {
		attribute := model.Attributes[id]
		return domainOptions(attribute.Domain, !core[attribute.Feature], compared[id])
	})

	for id, isComputed := range computed {
		s.attribute(afm.AttributeID(id)).Computed = isComputed
	}

	watched := s.optionFormulas()
	compiled, err := reason.CompileWatched(ctx, model, watched, budget.Steps)
	if err != nil {
		return err
	}
	s.Logic = &Logic{}
	if compiled != nil {
		s.Logic.Circuit = flatten(shareRuns(compiled.Circuit))
	}
	if compiled == nil || len(s.Logic.Circuit) > budget.Numbers {
		if compiled, err = reason.Compile(ctx, model, watched, 0); err != nil {
			return err
		}
		s.Logic = &Logic{Clauses: compiled.Clauses}
	}
	s.Logic.Atoms = compiled.Variables
	rest := compiled.Watched
	for _, variable := range s.Variables {
		s.Logic.Literals, rest = append(s.Logic.Literals, rest[:variable.size()]), rest[variable.size():]
	}
	return nil
}

// optionFormulas says, for each option of each variable in turn, that it is taken.
func (s *Space) optionFormulas() (formulas []afm.Expr) {
	for id := range afm.FeatureID(len(s.model.Features)) {
		formulas = append(formulas, afm.Not{X: id}, id)
	}
	for id := range afm.AttributeID(len(s.model.Attributes)) {
		for _, o := range s.attribute(id).options {
			var taken afm.Expr = afm.Test{Attribute: id, Value: o.low}
			if o.low.IsNone() {
				taken = afm.Not{X: s.model.Attributes[id].Feature}
			} else if o.low != o.high {
				taken = afm.And{afm.Test{Attribute: id, Op: value.GreaterOrEqual, Value: o.low}, afm.Test{Attribute: id, Op: value.LessOrEqual, Value: o.high}}
			}
			formulas = append(formulas, taken)
		}
	}
	return formulas
}
