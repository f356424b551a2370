package api

import (
	"context"
	"io"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// ListOptions steer [List].
type ListOptions struct {
	Question
	// Min or Max, if not nil, is a term, such as an attribute or sum(price). Only the configurations
	// in which it is least, or greatest, are listed.
	Min, Max *Source
	// All lists every configuration of a file that has goals of its own, which otherwise stand for Min and Max.
	All bool
	// Limit is the most configurations to write, if it is not 0.
	Limit  int
	Output ListOutput
}

// ListReport is what [List] wrote.
type ListReport struct {
	Configurations int `json:"configurations"`
	// More reports that the limit cut the list short.
	More bool `json:"more"`
	// Best has the value of Min or Max in the configurations.
	Best *Cell `json:"best,omitempty"`
	Notices
}

// List writes a model's configurations, or a table's distinct products, as options.Output says. Whatever ends it, what
// it wrote is whole rows, and once it has begun to write, the report comes with any error.
func List(ctx context.Context, w io.Writer, source *Source, options ListOptions) (*ListReport, error) {
	if _, err := options.Output.form(); err != nil {
		return nil, err
	}
	s, err := options.read(ctx, source)
	if err != nil {
		return nil, err
	}
	goals, err := options.goals(ctx, s)
	if err == nil {
		err = options.narrow(ctx, s)
	}
	if err != nil {
		return nil, err
	}
	model, err := s.variables(ctx)
	if err != nil {
		return nil, err
	}
	startStage(ctx, "listing")
	report, whyNone := &ListReport{}, ""
	var products listing.Products
	if len(goals) == 0 {
		products = s.list(ctx)
	} else {
		whyNone = "there is no configuration in which the term is a number"
		if s.narrowed {
			whyNone = "no configuration satisfies the formula and gives the term a number"
		}
		products = s.best(ctx, ranked(model, goals))
	}
	if all := products.All; len(goals) == 1 {
		products.All = func(yield func(listing.Product, error) bool) {
			all(func(p listing.Product, err error) bool {
				if err == nil && report.Best == nil {
					report.Best = &Cell{model.Evaluate(goals[0].Term, p.Configuration)}
				}
				return yield(p, err)
			})
		}
	}
	if report.Configurations, report.More, err = s.write(ctx, w, products, options.Limit, options.Output, options.Table.Knowledge); err == nil && report.Configurations == 0 {
		s.warnOfNone(ctx, whyNone)
	}
	report.Notices = s.notices()
	return report, err
}

func (o ListOptions) goals(ctx context.Context, s *subject) ([]afm.Goal, error) {
	source := o.Min
	switch {
	case o.Min != nil && o.Max != nil:
		return nil, problem.New(problem.Place{}, "a list has the least or the greatest of a term, not both").Mend("Subtract one term from the other.")
	case o.Max != nil:
		source = o.Max
	case o.Min == nil && o.All:
		return nil, nil
	case o.Min == nil:
		return s.followGoals(), nil
	}
	term, err := parseLine(ctx, s, source, (*parse.Scope).Term)
	if err != nil {
		return nil, err
	}
	if id, bare := term.(afm.AttributeID); bare {
		model, _ := s.variables(ctx)
		if attribute := model.Attributes[id]; isUnranked(attribute.Domain) {
			return nil, problem.New(problem.Place{File: source.name}, "the values of %s are texts that are not in one order", parse.Name(attribute.Name)).
				Mend("For a table, give the column an order in the knowledge file.")
		}
	}
	return []afm.Goal{{Term: term, Maximise: o.Max != nil}}, nil
}

// followGoals gives the file's own goals. They are over the model as it is stated.
func (s *subject) followGoals() []afm.Goal {
	if s.in == nil || len(s.in.Goals) == 0 {
		return nil
	}
	s.space = &modelSpace{in: s.in, model: s.in.Stated}
	for i, d := range s.in.Diagnostics {
		if d.ID == format.GoalID {
			s.in.Diagnostics[i] = problem.Warn("goal-followed", d.Place, "only the best configurations by this goal are listed").Or("all", "", "lists every one")
		}
	}
	return s.in.Goals
}

func isUnranked(domain value.Domain) bool {
	return len(domain.Ranges) == 0 && !slices.ContainsFunc(domain.Values, value.Value.IsNumber) && len(domain.Order.Chains()) != 1
}

// ranked puts, for an attribute of texts in one order such as versions or dates, its rank in its place.
func ranked(m *afm.Model, goals []afm.Goal) []afm.Goal {
	goals = slices.Clone(goals)
	for i, goal := range goals {
		id, bare := goal.Term.(afm.AttributeID)
		if !bare || m.Attributes[id].Domain.Type != value.TextType || len(m.Attributes[id].Domain.Order.Chains()) != 1 {
			continue
		}
		ranks := afm.Cases{Else: afm.Literal{}}
		for rank, text := range m.Attributes[id].Domain.Order.Chains()[0] {
			ranks.Cases = append(ranks.Cases, afm.Case{When: afm.Test{Attribute: id, Value: value.Text(text)}, Then: afm.Literal{Value: value.Int(int64(rank))}})
		}
		goals[i].Term = ranks
	}
	return goals
}
