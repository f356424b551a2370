// Package space describes a model's configurations to the page's script, as variables that each
// take one of a list of options. assets/script/model.js has the same types.
package space

import (
	"context"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// Space is ready for encoding/json. It has either Products or Logic.
type Space struct {
	// Variables are the features and then the attributes.
	Variables []*Variable `json:"variables"`
	Groups    []Group     `json:"groups"`
	Factors   []Factor    `json:"factors"`
	Rules     []Rule      `json:"rules"`
	Products  *Products   `json:"products,omitempty"`
	Logic     *Logic      `json:"logic,omitempty"`

	model    *afm.Model
	factorOf map[afm.Expr]int
}

// Group is an afm.Group.
type Group struct {
	Parent  afm.FeatureID   `json:"parent"`
	Members []afm.FeatureID `json:"members"`
	Min     int             `json:"min"`
	Max     int             `json:"max"`
}

// Rule is a constraint.
type Rule struct {
	Text        string `json:"text"`
	Description string `json:"description,omitempty"`
	Support     int    `json:"support,omitempty"`
	// Clauses say the same as Text, or less, in indexes into Factors. They serve only to explain.
	Clauses [][]int `json:"clauses,omitempty"`
	// Premise is the factor that holds of the products behind the rule, if it is one factor implying another.
	Premise *int `json:"premise,omitempty"`
}

// Budget bounds the work and the size of a page that has no table. It does not depend on the clock.
type Budget struct {
	// Configurations and Cells bound a list of configurations.
	Configurations, Cells int
	// Steps and Numbers bound the making and the size of a circuit.
	Steps, Numbers int
}

// DefaultBudget takes a few seconds at most, and keeps a click quick.
var DefaultBudget = Budget{Configurations: 20_000, Cells: 4_000_000, Steps: 100_000_000, Numbers: 1_000_000}

// Of describes the table's products if there is a table. Else it lists the model's configurations
// if they are few, and compiles the model if they are many.
func Of(ctx context.Context, document format.Document, budget Budget) (*Space, error) {
	model := document.Model
	s := &Space{model: model, Groups: []Group{}, Factors: []Factor{}, Rules: []Rule{}, factorOf: map[afm.Expr]int{}}
	if document.Origin != nil {
		s.tabulate(document.Origin.Products)
	} else if err := s.solve(ctx, budget); err != nil {
		return nil, err
	}
	for _, group := range model.Groups {
		s.Groups = append(s.Groups, Group{Parent: group.Parent, Members: group.Members, Min: group.Min, Max: group.Max})
	}
	for _, constraint := range model.Constraints {
		rule := Rule{Text: parse.Print(model, constraint.Expr), Description: constraint.Description, Support: constraint.Support}
		rule.Clauses = s.clauses(constraint.Expr, true)
		if afm.IsRule(constraint.Expr) {
			rule.Premise = new(s.factor(constraint.Expr.(afm.Implies).If, true))
		}
		s.Rules = append(s.Rules, rule)
	}
	return s, ctx.Err()
}

func (s *Space) solve(ctx context.Context, budget Budget) error {
	variables := len(s.model.Features) + len(s.model.Attributes)
	listed, complete, err := list(ctx, s.model, min(budget.Configurations, budget.Cells/variables))
	switch {
	case err != nil:
		return err
	case !complete:
		return s.compile(ctx, budget)
	}
	s.tabulate(listed)
	s.nameFromPhi(listed)
	return nil
}
