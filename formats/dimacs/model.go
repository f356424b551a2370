package dimacs

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// model makes each variable an optional child of the root. The root is variable 1 if a unit
// clause asserts that; otherwise an abstract one is added, which changes no count.
func (r *reader) model() *afm.Model {
	rooted := false
	r.eachClause(func(literals []int32, _ int) { rooted = rooted || len(literals) == 1 && literals[0] == 1 })
	model := &afm.Model{Features: r.features(rooted), Constraints: make([]afm.Constraint, 0, len(r.clauses))}

	// Clauses share one formula for each literal, and one array for their operands.
	formulas := make([]afm.Expr, 2*r.variables+1)
	for variable := 1; variable <= r.variables; variable++ {
		id := afm.FeatureID(len(model.Features) - 1 - r.variables + variable)
		formulas[r.variables+variable] = id
		formulas[r.variables-variable] = afm.Not{X: formulas[r.variables+variable]}
	}
	operands := make(afm.Or, 0, len(r.literals))
	r.eachClause(func(literals []int32, line int) {
		if rooted && slices.Contains(literals, 1) {
			return // the tree says it
		}
		for _, literal := range literals {
			operands = append(operands, formulas[r.variables+int(literal)])
		}
		model.Constraints = append(model.Constraints, afm.Constraint{Expr: disjunction(slices.Clip(operands)), Line: line})
		operands = operands[len(operands):]
	})
	return model
}

func disjunction(literals afm.Or) afm.Expr {
	if len(literals) < 2 {
		return afm.AnyOf(literals...)
	}
	return literals
}

// features tells variables of one name apart by their numbers.
func (r *reader) features(rooted bool) []afm.Feature {
	features := make([]afm.Feature, r.variables+1)
	taken := make(map[string]bool, r.variables)
	for variable := 1; variable <= r.variables; variable++ {
		name := cmp.Or(r.names[variable], strconv.Itoa(variable))
		for taken[name] {
			name = fmt.Sprintf("%s (%d)", name, variable)
		}
		features[variable].Name, taken[name] = name, true
	}
	if rooted {
		features = features[1:]
	} else {
		features[afm.Root] = afm.Feature{Name: "Root", Abstract: true}
		r.reading.Unkept = []string{"the variables' numbers, since a root is added before them"}
		for n := 2; taken[features[afm.Root].Name]; n++ {
			features[afm.Root].Name = "Root_" + strconv.Itoa(n)
		}
	}
	features[afm.Root].Parent = afm.NoFeature
	return features
}
