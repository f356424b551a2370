// Package space describes a model's configurations to the page's script, as variables that each
// take one of a list of options. assets/script/model.js has the same types.
package space

import (
	"context"
	"math"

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
	// Rules end with those that are probably chance, among them such groups as formulas.
	Rules   []Rule   `json:"rules"`
	Columns []Column `json:"columns"`
	// Analysis is nil for a model that was just made from a table.
	Analysis *Analysis `json:"analysis,omitempty"`
	Products *Products `json:"products,omitempty"`
	Logic    *Logic    `json:"logic,omitempty"`
	// Extras have each variable's option, in some configurations of the diagram that are no product.
	Extras [][]int `json:"extras,omitempty"`

	model    *afm.Model
	factorOf map[afm.Expr]int
}

// Group is an afm.Group.
type Group struct {
	Parent   afm.FeatureID   `json:"parent"`
	Members  []afm.FeatureID `json:"members"`
	Min      int             `json:"min"`
	Max      int             `json:"max"`
	Evidence Evidence        `json:"evidence,omitzero"`
}

// Evidence is an afm.Evidence, rounded.
type Evidence struct {
	Basis    afm.Basis `json:"basis"`
	Bits     int       `json:"bits,omitempty"`
	Expected int       `json:"expected,omitempty"`
}

func rounded(e afm.Evidence) Evidence {
	if e.Basis == afm.BasisMade {
		return Evidence{} // it has no grounds to show
	}
	return Evidence{e.Basis, int(math.Round(e.Bits)), int(math.Round(e.Expected))}
}

// Rule is a constraint.
type Rule struct {
	Text        string `json:"text"`
	Description string `json:"description,omitempty"`
	Support     int    `json:"support,omitempty"`
	// Clauses say the same as Text, or less, in indexes into Factors. They serve only to explain.
	Clauses [][]int `json:"clauses,omitempty"`
	// Premise has clauses that hold of just the products behind the rule. It is nil if they are hard to state.
	Premise  [][]int  `json:"premise,omitempty"`
	Evidence Evidence `json:"evidence,omitzero"`
}

// Budget bounds the work and the size of a page that has no table. It does not depend on the clock.
type Budget struct {
	// Configurations and Cells bound a list of configurations.
	Configurations, Cells int
	// Steps and Numbers bound the making and the size of a circuit.
	Steps, Numbers int
	// Explained bounds the defects of one kind that get a reason, and Pruned the constraints among which redundant ones are sought.
	Explained, Pruned int
}

// DefaultBudget takes a few seconds at most, and keeps a click quick.
var DefaultBudget = Budget{Configurations: 20_000, Cells: 4_000_000, Steps: 100_000_000, Numbers: 1_500_000, Explained: 250, Pruned: 5000}

// Of describes the table's products if there is a table. Else it lists the model's configurations
// if they are few, and compiles the model if they are many.
func Of(ctx context.Context, document format.Document, budget Budget) (*Space, error) {
	model, chance := document.Model.WithoutChance()
	model.Constraints = append(model.Constraints, chance...)
	s := &Space{model: model, Groups: []Group{}, Factors: []Factor{}, Rules: []Rule{}, factorOf: map[afm.Expr]int{}}
	table := document.Origin
	var err error
	if table != nil {
		s.tabulate(table.Products)
	} else if table, err = s.solve(ctx, budget); err != nil {
		return nil, err
	} else if s.Analysis, err = analyse(ctx, model, budget); err != nil {
		return nil, err
	}
	s.gatherColumns(table)
	if table != nil {
		s.weigh(table)
		s.addExtras(table.Diagram)
	}
	for _, group := range model.Groups {
		s.Groups = append(s.Groups, Group{group.Parent, group.Members, group.Min, group.Max, rounded(group.Evidence)})
	}
	for _, constraint := range model.Constraints {
		rule := Rule{Text: parse.Print(model, constraint.Expr), Description: constraint.Description, Support: constraint.Support, Evidence: rounded(constraint.Evidence)}
		if rule.Clauses = s.clauses(constraint.Expr, true); s.Products != nil {
			rule.Premise = s.premise(constraint.Expr)
		}
		s.Rules = append(s.Rules, rule)
	}
	return s, ctx.Err()
}

// solve lists or compiles the model. It gives the table that the model still knows, if any.
func (s *Space) solve(ctx context.Context, budget Budget) (*format.Origin, error) {
	variables := len(s.model.Features) + len(s.model.Attributes)
	listed, complete, err := list(ctx, s.model, min(budget.Configurations, budget.Cells/variables))
	switch {
	case err != nil:
		return nil, err
	case !complete:
		return nil, s.compile(ctx, budget)
	}
	s.tabulate(listed)
	s.nameFromPhi(listed)
	s.gatherColumns(nil)
	return s.savedTable(listed), nil
}
