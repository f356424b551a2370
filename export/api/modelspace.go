package api

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// modelSpace is a model file's configurations.
type modelSpace struct {
	in *export.Input
	// model is nil until variables is called. A plain count does without the proof of the file's legend.
	model *afm.Model
}

func (s *modelSpace) variables(ctx context.Context) (_ *afm.Model, err error) {
	if s.model == nil {
		s.model, err = s.in.Original(ctx)
	}
	return s.model, err
}

func (s *modelSpace) narrow(where afm.Expr) { s.model = s.model.Where(where) }

func (s *modelSpace) count(ctx context.Context) (*big.Int, error) {
	if s.model == nil {
		return s.in.Count(ctx)
	}
	return reason.Count(ctx, s.model)
}

func (s *modelSpace) list(ctx context.Context) listing.Products {
	return listing.Unnamed(s.model, reason.List(ctx, s.model))
}

func (s *modelSpace) best(ctx context.Context, goals []afm.Goal) listing.Products {
	return s.named(reason.Best(ctx, s.model, goals...))
}

func (s *modelSpace) draw(ctx context.Context, seed uint64) listing.Products {
	return listing.Unnamed(s.model, reason.Draw(ctx, s.model, seed))
}

func (s *modelSpace) cover(ctx context.Context, t int, seed uint64) (listing.Products, error) {
	sample, err := reason.Cover(ctx, s.model, t, seed)
	return listing.Unnamed(s.model, func(yield func(afm.Configuration, error) bool) {
		for _, c := range sample {
			if !yield(c, nil) {
				return
			}
		}
	}), err
}

// named gives configurations the names of their rows, if the model lists its products by name.
func (s *modelSpace) named(configurations iter.Seq2[afm.Configuration, error]) listing.Products {
	for _, formula := range s.model.Phi {
		rows, isTable := formula.(*afm.Rows)
		if !isTable || !slices.ContainsFunc(rows.Names, func(name string) bool { return name != "" }) {
			continue
		}
		return listing.Products{Model: s.model, NameHeader: defaultNameHeader, All: func(yield func(listing.Product, error) bool) {
			for c, err := range configurations {
				product := listing.Product{Configuration: c}
				if err == nil {
					product.Name = rows.Names[slices.IndexFunc(rows.Rows, func(row []int32) bool {
						return !slices.ContainsFunc(row, func(i int32) bool { return !s.model.Holds(rows.Literals[i], c) })
					})]
				}
				if !yield(product, err) {
					return
				}
			}
		}}
	}
	return listing.Unnamed(s.model, configurations)
}

// isVoid is for a warning, so it reports false where the answer is not quick to find.
func isVoid(ctx context.Context, m *afm.Model) bool {
	void, _ := reason.IsVoid(ctx, m)
	return void
}

func voidDiagnostic(file string) Diagnostic {
	return problem.Warn("void-model", problem.Place{File: file}, "the model is void: it has no configuration; `afmsynth analyse` says why")
}
