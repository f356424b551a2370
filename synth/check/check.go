// Package check evaluates rules on a table's rows. It shares no code with the synthesiser.
package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// FlatModel makes a model with the matrix's variables, all on the root, and no constraint.
// It gives rules a scope without a synthesis.
func FlatModel(m *matrix.Matrix) *afm.Model {
	flat := afm.New(m.Features[0].Name)
	for _, feature := range m.Features[1:] {
		flat.AddFeature(afm.Feature{Name: feature.Name, Abstract: feature.Kind == matrix.Header, Source: sourceIn(m, feature.Column, feature.Value, false)})
	}
	for _, attribute := range m.Attributes {
		flat.AddAttribute(afm.Attribute{Name: attribute.Name, Domain: attribute.Domain, Source: sourceIn(m, attribute.Column, "", attribute.Note)})
	}
	return flat
}

func sourceIn(m *matrix.Matrix, column int, cell string, note bool) afm.Source {
	if m.Table == nil || column < 0 {
		return afm.Source{}
	}
	return afm.Source{Column: m.Table.Columns[column].Name, Value: cell, Note: note}
}

// Rows evaluates one model's formulas on one matrix. It is not for concurrent use.
type Rows struct {
	model  *afm.Model
	matrix *matrix.Matrix
	tests  map[afm.Test]matrix.RowSet
	absent []matrix.RowSet // by feature, once asked for
	sorted []*sortedRows   // by attribute, once asked for
}

// NewRows pairs a matrix with a model whose variables are numbered as the matrix's are.
// Features past the matrix's last must be mandatory.
func NewRows(model *afm.Model, m *matrix.Matrix) *Rows {
	return &Rows{
		model: model, matrix: m, tests: map[afm.Test]matrix.RowSet{},
		absent: make([]matrix.RowSet, len(model.Features)), sorted: make([]*sortedRows, len(m.Attributes)),
	}
}

// Configuration returns a row as a configuration of the model.
func (r *Rows) Configuration(row int) afm.Configuration {
	c := afm.Configuration{Features: make([]bool, len(r.model.Features)), Values: make([]value.Value, len(r.model.Attributes))}
	for id := range c.Features {
		c.Features[id] = r.feature(afm.FeatureID(id)).Has(row)
	}
	for id, attribute := range r.matrix.Attributes {
		c.Values[id] = attribute.Domain.Values[attribute.Codes.At(row)]
	}
	return c
}

func (r *Rows) feature(id afm.FeatureID) matrix.RowSet {
	for int(id) >= len(r.matrix.Features) {
		id = r.model.Features[id].Parent
	}
	return r.matrix.Features[id].Rows
}

// Breaking returns the rows of which e is false.
func (r *Rows) Breaking(e afm.Expr) matrix.RowSet {
	rows := matrix.AllRows(r.matrix.Rows)
	rows.Subtract(r.holding(e))
	return rows
}

// holding returns the rows of which e is true. The caller must not change them.
func (r *Rows) holding(e afm.Expr) matrix.RowSet {
	switch e := e.(type) {
	case afm.FeatureID:
		return r.feature(e)
	case afm.Test:
		return r.test(e)
	case afm.Not:
		id, isFeature := e.X.(afm.FeatureID)
		if !isFeature {
			return r.Breaking(e.X)
		}
		if r.absent[id] == nil {
			r.absent[id] = r.Breaking(id)
		}
		return r.absent[id]
	case afm.Implies:
		return r.holding(afm.Or{afm.Not{X: e.If}, e.Then})
	case afm.Or:
		rows := matrix.NewRowSet(r.matrix.Rows)
		for _, operand := range e {
			rows.Unite(r.holding(operand))
		}
		return rows
	case afm.And:
		rows := matrix.AllRows(r.matrix.Rows)
		for _, operand := range e {
			rows.Intersect(r.holding(operand))
		}
		return rows
	case afm.In:
		passes, attribute := map[value.Value]bool{}, &r.matrix.Attributes[e.Attribute]
		for _, v := range e.Values {
			passes[v] = !v.IsNone()
		}
		return r.where(func(row int) bool { return passes[attribute.Domain.Values[attribute.Codes.At(row)]] })
	case *afm.Rows:
		return r.holding(e.Expand())
	}
	return r.evaluate(e)
}

// evaluate tries a formula on each row, and looks up only the variables that it names.
func (r *Rows) evaluate(e afm.Expr) matrix.RowSet {
	c := afm.Configuration{Features: make([]bool, len(r.model.Features)), Values: make([]value.Value, len(r.model.Attributes))}
	return r.where(func(row int) bool {
		afm.Variables(e, func(id afm.FeatureID) { c.Features[id] = r.feature(id).Has(row) }, func(id afm.AttributeID) {
			attribute := &r.matrix.Attributes[id]
			c.Values[id] = attribute.Domain.Values[attribute.Codes.At(row)]
		})
		return r.model.Holds(e, c)
	})
}

func (r *Rows) where(holds func(row int) bool) matrix.RowSet {
	rows := matrix.NewRowSet(r.matrix.Rows)
	for row := range r.matrix.Rows {
		if holds(row) {
			rows.Add(row)
		}
	}
	return rows
}

// Reparse prints each of the model's constraints, parses it again, and evaluates what it got on
// every row. It reports the first that does not come back, or that a row breaks.
func (r *Rows) Reparse(ctx context.Context) error {
	if len(r.model.Constraints) == 0 {
		return nil
	}
	scope := parse.NewScope(r.model)
	for _, constraint := range r.model.Constraints {
		text := parse.Print(r.model, constraint.Expr)
		again, err := scope.Formula(problem.Place{}, text)
		if err != nil {
			return fmt.Errorf("the rule %s cannot be read back: %w", text, err)
		}
		if afm.IsRule(constraint.Expr) && again != constraint.Expr {
			return fmt.Errorf("the rule %s is read back as another", text)
		}
		if err := r.Confirm(again); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return fmt.Errorf("checking the rules: %w", err)
		}
	}
	return nil
}

// Confirm reports a row that breaks e, if there is one.
func (r *Rows) Confirm(e afm.Expr) error {
	if rule, is := e.(afm.Implies); is && r.holding(rule.If).SubsetOf(r.holding(rule.Then)) {
		return nil
	}
	for row := range r.Breaking(e).All() {
		product := slices.Index(r.matrix.RowOf, int32(row))
		return fmt.Errorf("the rule %s is false of %s", parse.Print(r.model, e), r.matrix.ProductName(max(product, 0)))
	}
	return nil
}

// Statements spells out everything that a model demands as formulas: edges, groups, domains,
// constraints and Φ. Each of the first three has a Description.
func Statements(m *afm.Model) []afm.Constraint {
	var statements []afm.Constraint
	state := func(description string, condition, consequence afm.Expr) {
		statements = append(statements, afm.Constraint{Expr: afm.Implies{If: condition, Then: consequence}, Description: description})
	}
	for i, feature := range m.Features[1:] {
		id := afm.FeatureID(i + 1)
		if feature.Parent != afm.Root {
			state("a child needs its parent", id, feature.Parent)
		}
		if feature.Mandatory {
			state("mandatory", feature.Parent, id)
		}
	}
	for _, group := range m.Groups {
		count := afm.Between{Min: group.Min, Max: group.Max}
		for _, member := range group.Members {
			count.Of = append(count.Of, member)
		}
		state(string(group.Kind())+" group", group.Parent, count)
	}
	for i, attribute := range m.Attributes {
		id, domain := afm.AttributeID(i), attribute.Domain
		allowed := afm.Or{afm.In{Attribute: id, Values: domain.Values}}
		for _, r := range domain.Ranges {
			allowed = append(allowed, afm.And{
				afm.Test{Attribute: id, Op: value.GreaterOrEqual, Value: value.Int(r.Low)},
				afm.Test{Attribute: id, Op: value.LessOrEqual, Value: value.Int(r.High)},
			})
		}
		state("domain", attribute.Feature, afm.AnyOf(allowed...))
		switch absent := (afm.Not{X: attribute.Feature}); {
		case attribute.Feature == afm.Root:
		case domain.Null.IsNone():
			state("no value without its feature", absent, afm.Negate(afm.AnyOf(allowed...)))
		default:
			state("null without its feature", absent, afm.Test{Attribute: id, Value: domain.Null})
		}
	}
	statements = append(statements, m.Constraints...)
	for _, e := range m.Phi {
		statements = append(statements, afm.Constraint{Expr: e})
	}
	return statements
}
