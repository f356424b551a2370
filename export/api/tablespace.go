package api

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason"
)

const defaultNameHeader = "Product"

// tableSpace is a table's distinct rows. They are at hand, so no question needs a model or a solver.
type tableSpace struct {
	matrix *matrix.Matrix
	model  *afm.Model
	rows   *check.Rows
	chosen matrix.RowSet
}

func newTableSpace(m *matrix.Matrix) *tableSpace {
	whole := m.WithDead()
	model := check.TableModel(whole)
	return &tableSpace{matrix: m, model: model, rows: check.NewRows(model, whole), chosen: matrix.AllRows(m.Rows)}
}

func (s *tableSpace) variables(context.Context) (*afm.Model, error) { return s.model, nil }

func (s *tableSpace) narrow(where afm.Expr) { s.chosen.Subtract(s.rows.Breaking(where)) }

func (s *tableSpace) count(context.Context) (*big.Int, error) {
	return big.NewInt(int64(s.chosen.Count())), nil
}

func (s *tableSpace) list(ctx context.Context) listing.Products {
	return s.products(ctx, slices.Collect(s.chosen.All()))
}

// best takes one goal, as only a model's file can have several.
func (s *tableSpace) best(ctx context.Context, goals []afm.Goal) listing.Products {
	goal, known := goals[0], slices.Clone(s.chosen)
	afm.Variables(afm.Compare{Left: goal.Term, Right: afm.Literal{}}, func(afm.FeatureID) {}, func(id afm.AttributeID) {
		if unknown := s.matrix.Attributes[id].Unknown; unknown != nil {
			known.Subtract(unknown)
		}
	})
	var best []int
	var record *big.Rat
	for row := range known.All() {
		if ctx.Err() != nil {
			break
		}
		switch number := s.model.Number(goal.Term, s.rows.Configuration(row)); {
		case number == nil:
		case record != nil && number.Cmp(record) == 0:
			best = append(best, row)
		case record == nil || number.Cmp(record) > 0 == goal.Maximise:
			best, record = append(best[:0], row), number
		}
	}
	return s.products(ctx, best)
}

func (s *tableSpace) draw(ctx context.Context, seed uint64) listing.Products {
	rows := slices.Collect(s.chosen.All())
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	return s.products(ctx, rows)
}

func (s *tableSpace) cover(ctx context.Context, t int, _ uint64) (listing.Products, error) {
	rows := slices.Collect(s.chosen.All())
	places, err := reason.CoverAmong(ctx, s.model, t, func(yield func(afm.Configuration) bool) {
		for _, row := range rows {
			if !yield(s.rows.Configuration(row)) {
				return
			}
		}
	})
	for i, place := range places {
		places[i] = rows[place]
	}
	return s.products(ctx, places), err
}

// products names each row by all the products that make it up.
func (s *tableSpace) products(ctx context.Context, rows []int) listing.Products {
	header, productsOf := defaultNameHeader, make([][]int, s.matrix.Rows)
	if len(s.matrix.Identifiers) == 1 {
		header = s.matrix.Table.Columns[s.matrix.Identifiers[0]].Name
	}
	for product, row := range s.matrix.RowOf {
		if row >= 0 {
			productsOf[row] = append(productsOf[row], product)
		}
	}
	return listing.Products{Model: s.model, NameHeader: header, All: func(yield func(listing.Product, error) bool) {
		for _, row := range rows {
			var names []string
			for _, product := range productsOf[row] {
				names = append(names, s.matrix.ProductName(product))
			}
			if ctx.Err() != nil {
				break
			}
			if !yield(listing.Product{Configuration: s.rows.Configuration(row), Name: strings.Join(names, "; ")}, nil) {
				return
			}
		}
		if ctx.Err() != nil {
			yield(listing.Product{}, ctx.Err())
		}
	}}
}
