// Package lean picks, from all that is true of a table's rows, what they give evidence for.
//
// It describes the rows variable by variable, the commonest features first. A statement decides a variable
// in some rows, which then need no describing. It is kept if that saves more bits than it takes to name it.
// docs/lean.md gives the reasoning.
package lean

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Selection is the statements that the rows give evidence for. Features are known by their indexes.
// What a column itself says of its values is taken for granted, and not listed.
type Selection struct {
	Twins  []Twins
	Groups []Group
	Rules  []Rule
	// StatementBits is what it takes to name the statements, and RowBits to describe the rows given them.
	StatementBits, RowBits float64

	*vocabulary
	// sample is the rows that it was made from.
	sample matrix.RowSet
	// heads gives each variable the twin that speaks for it. The root speaks for what all rows have.
	heads []int
	// These serve EvidenceFor. RivalsOf numbers, from 1, each feature's xor or mutex group.
	rivalsOf  []int
	literalOf map[afm.Expr]literal
	evidence  map[string]afm.Evidence
}

// Twins are features that always come together. The other statements speak only of the first.
type Twins struct {
	Members  []int
	Evidence afm.Evidence

	price price
}

// Group is features that imply a parent, and cover it, exclude each other, or both.
type Group struct {
	Parent              int
	Members             []int
	Covering, Exclusive bool
	Evidence            afm.Evidence

	price price
}

// Rule is a clause, worded as an implication.
type Rule struct {
	Expr     afm.Expr
	Evidence afm.Evidence

	// forbidden are the literals that no row has together.
	forbidden []literal
	price     price
}

// Options tunes Select.
type Options struct {
	// Given are true clauses, as lists of factors, that are stated already. Nothing gains by repeating them.
	Given [][]afm.Expr
	// Revising asks for more evidence, so that a model that is brought up to date gains no rule on a whim.
	Revising bool
	// OnlyRules leaves out the clauses of three literals.
	OnlyRules bool
}

// Select finds the statements. It depends on the order of the rows only where a search meets its budget.
func Select(ctx context.Context, m *matrix.Matrix, options Options) (*Selection, error) {
	v := newVocabulary(ctx, m, options)
	search := func(margin margins) (*Selection, error) {
		for kind := range margin {
			// With few rows, even the most that a statement can save is little, and one that fails costs much.
			margin[kind] = max(margin[kind], 2*log2(fewRows/float64(m.Rows)))
			if options.Revising {
				margin[kind] = revisingFactor*margin[kind] + revisingMargin
			}
		}
		return v.search(ctx, m.Features[root].Rows, margin, !options.OnlyRules)
	}
	var plain *Selection
	if !v.isCatalogue {
		var err error
		if plain, err = search(margins{}); err != nil || plain.bestProfit() <= luckyBits {
			return plain, err
		}
	}
	margin, err := v.crossValidate(ctx)
	if err != nil || plain != nil && margin == (margins{}) {
		return plain, err
	}
	return search(margin)
}

func (s *Selection) bestProfit() (best float64) {
	s.breaches(func(_ matrix.RowSet, evidence afm.Evidence, p price) { best = max(best, p.profit(evidence)) })
	return best
}
