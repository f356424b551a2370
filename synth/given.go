package synth

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// stateGiven starts the model's constraints with those that are kept, and the knowledge's own.
func (r *Result) stateGiven() error {
	rows, scope := newEvaluator(r.Model, r.layout.Matrix), parse.NewScope(r.Model).Alias(r.Matrix.Aliases())
	r.Model.Constraints = keptConstraints(rows, r.options.Keep)
	for i, text := range r.given.Rules {
		place := r.given.RulePlace(i)
		e, err := scope.Formula(place, text)
		if err != nil {
			return err
		}
		if breaking := r.products(rows.where(afm.Not{X: e})); breaking.Count > 0 {
			return problem.New(place, "the rule %s is false of %s: %s", parse.Print(r.Model, e), english.Count(breaking.Count, "product"), breaking.naming()).
				Mend("Mend the table, or change or remove the rule.")
		}
		printed := parse.Print(r.Model, e)
		r.Model.Constraints = slices.DeleteFunc(r.Model.Constraints, func(c afm.Constraint) bool {
			return c.Description == "" && parse.Print(r.Model, c.Expr) == printed
		})
		if !slices.ContainsFunc(r.Model.Constraints, func(c afm.Constraint) bool { return parse.Print(r.Model, c.Expr) == printed }) {
			r.Model.Constraints = append(r.Model.Constraints, afm.Constraint{Expr: e, Support: rows.support(e), Evidence: afm.Evidence{Basis: afm.BasisGiven}})
		}
	}
	for _, warning := range scope.Warnings {
		r.Diagnostics = append(r.Diagnostics, warning.Warning("rule-doubtful"))
	}
	return nil
}

// keptConstraints gives an earlier model's constraints that every row satisfies, over the evaluator's variables.
func keptConstraints(rows evaluator, earlier *afm.Model) (kept []afm.Constraint) {
	if earlier == nil {
		return nil
	}
	index, known := rows.model.Index(), true
	attribute := func(id afm.AttributeID) afm.AttributeID {
		id, found := index.AttributeNamed[earlier.Attributes[id].Name]
		known = known && found
		return id
	}
	rename := afm.Rewriter{
		Expr: func(e afm.Expr) afm.Expr {
			switch e := e.(type) {
			case afm.FeatureID:
				id, found := index.FeatureNamed[earlier.Features[e].Name]
				known = known && found
				return id
			case afm.Test:
				e.Attribute = attribute(e.Attribute)
				return e
			case afm.In:
				e.Attribute = attribute(e.Attribute)
				return e
			}
			return nil
		},
		Term: func(t afm.Term) afm.Term {
			if id, isAttribute := t.(afm.AttributeID); isAttribute {
				return attribute(id)
			}
			return nil
		},
	}
	for _, constraint := range earlier.Constraints {
		known = true
		if constraint.Expr = rename.Rewrite(constraint.Expr); known && rows.firstBreaking(constraint.Expr) < 0 {
			constraint.Support = rows.support(constraint.Expr)
			kept = append(kept, constraint)
		}
	}
	return kept
}

// keptGroups gives an earlier model's groups whose members are all features of m.
func keptGroups(m *matrix.Matrix, earlier *afm.Model) (kept []layout.Group) {
	if earlier == nil {
		return nil
	}
	named := flatModel(m).Index().FeatureNamed
	for _, group := range earlier.Groups {
		same := layout.Group{Covering: group.Min > 0, Exclusive: group.Max == 1, Evidence: group.Evidence}
		for _, member := range group.Members {
			if f, known := named[earlier.Features[member].Name]; known {
				same.Members = append(same.Members, int(f))
			}
		}
		kept = append(kept, same)
	}
	return kept
}

// givenClauses is what the knowledge's rules and an earlier model say of m's own variables, as far as it is true.
func givenClauses(m *matrix.Matrix, k *knowledge.Knowledge, earlier *afm.Model) (clauses []logic.Clause) {
	if len(k.Rules) == 0 && earlier == nil {
		return nil
	}
	flat := flatModel(m)
	rows, scope := newEvaluator(flat, m), parse.NewScope(flat).Alias(m.Aliases())
	var constraints []afm.Constraint
	if earlier != nil {
		withTree := *earlier
		withTree.Constraints = slices.Clone(earlier.Constraints)
		for f, feature := range earlier.Features[1:] {
			withTree.Constrain(afm.Implies{If: afm.FeatureID(f + 1), Then: feature.Parent})
		}
		constraints = keptConstraints(rows, &withTree)
	}
	for i, text := range k.Rules {
		// Faults are reported once the tree is there, since a rule may name an abstract feature.
		if e, err := scope.Formula(k.RulePlace(i), text); err == nil && rows.firstBreaking(e) < 0 {
			constraints = append(constraints, afm.Constraint{Expr: e})
		}
	}
	for _, constraint := range constraints {
		found, _ := logic.Clauses(constraint.Expr)
		clauses = append(clauses, found...)
	}
	return clauses
}
