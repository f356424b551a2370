// Package rules finds the readable constraints that make a diagram maximal.
//
// A screen sets aside the variables that are in no rule. The factors of the others are ordered by
// inclusion of their rows, and the covering pairs of that order are the candidates. A solver then
// removes each candidate that the rest of the diagram implies.
package rules

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// Options tunes Derive.
type Options struct {
	// MinSupport leaves out the rules that apply to fewer products.
	MinSupport int
	// MaxRules, if not 0, leaves out the least telling rules beyond so many.
	MaxRules int
}

// Result is what Derive found.
type Result struct {
	// Constraints are rules, the most telling first.
	Constraints []afm.Constraint
	// Weak counts the rules that MinSupport left out. The diagram is maximal if it is 0.
	// Capped counts those that MaxRules did, some of which may follow from the rest.
	Capped      int
	Weak        int
	Diagnostics []problem.Diagnostic
}

// limits are fixed but for tests, which reach the paths of big tables with small ones.
type limits struct {
	// wideTests is the most tests that an attribute may have for each to get a set of rows.
	wideTests int
	// solverSteps bounds the removal of implied rules.
	solverSteps int
	// candidates are weighed however low MaxRules is, since most may follow from a few.
	candidates int
}

var defaultLimits = limits{wideTests: 1024, solverSteps: 200_000_000, candidates: 250_000}

// Derive finds rules that hold of every row of m and that, with the diagram, imply all such rules.
// The diagram must admit every row, have no constraints, and start with m's features and attributes.
func Derive(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, options Options) (Result, error) {
	return derive(ctx, m, diagram, options, defaultLimits)
}

func derive(ctx context.Context, m *matrix.Matrix, diagram *afm.Model, options Options, limit limits) (Result, error) {
	v := newVocabulary(m, diagram, limit)
	found := &shortlist{}
	if options.MaxRules > 0 {
		found.most = max(options.MaxRules, limit.candidates)
	}
	if err := v.listCandidates(ctx, found); err != nil || len(found.rules) == 0 {
		return Result{}, cmp.Or(err, ctx.Err())
	}
	found.trim()
	pruned, err := v.prune(ctx, found.rules, options.MinSupport, limit.solverSteps)
	if err != nil {
		return Result{}, err
	}
	if most := options.MaxRules; 0 < most && most < len(pruned.kept) {
		pruned.kept, found.dropped = pruned.kept[:most], found.dropped+len(pruned.kept)-most
	}
	result := Result{Constraints: make([]afm.Constraint, len(pruned.kept)), Weak: pruned.weak, Capped: found.dropped}
	for i, r := range v.readingOrder(pruned.kept) {
		result.Constraints[i] = afm.Constraint{Expr: afm.Implies{If: r.from.expr, Then: r.to.expr}, Support: r.from.support}
	}
	if pruned.unchecked > 0 && found.dropped == 0 {
		result.Diagnostics = append(result.Diagnostics, problem.Warn("rule-budget", problem.Place{},
			"the search for implied rules stopped at its budget: %d of the %d rules may follow from the others",
			pruned.unchecked, len(pruned.kept)))
	}
	return result, nil
}

// listCandidates lists true rules from which, with the diagram, all others follow.
func (v *vocabulary) listCandidates(ctx context.Context, found *shortlist) error {
	found.rules = v.alwaysPresent()
	v.screen(ctx)
	order, err := v.orderFactors(ctx)
	if err != nil {
		return err
	}
	found.rules = order.appendEquivalences(found.rules)
	order.addCovers(found)
	found.rules, err = v.appendWideRules(ctx, found.rules, order)
	return err
}

// shortlist keeps the most telling of the rules that it is given, or all if most is 0.
type shortlist struct {
	rules         []rule
	most, dropped int
	// floor is the weight that a rule must pass, once the list has been full.
	floor int64
}

// rejects drops a rule that cannot get on the list.
func (s *shortlist) rejects(r rule) bool {
	if r.weight() > s.floor {
		return false
	}
	s.dropped++
	return true
}

func (s *shortlist) add(r rule) {
	if s.rejects(r) {
		return
	}
	if s.rules = append(s.rules, r); s.most > 0 && len(s.rules) >= 2*s.most {
		s.trim()
	}
}

// trim sorts the rules, and drops those that are too many.
func (s *shortlist) trim() {
	slices.SortFunc(s.rules, mostTellingFirst)
	if s.rules = slices.Compact(s.rules); s.most > 0 && len(s.rules) > s.most {
		s.rules, s.dropped, s.floor = s.rules[:s.most], s.dropped+len(s.rules)-s.most, s.rules[s.most-1].weight()
	}
}

// rule is a true implication between two factors.
type rule struct {
	from, to *factor
}

// weight is proportional to the number of products that would break the rule if its sides were
// unrelated. A rule and its contrapositive weigh the same.
func (r rule) weight() int64 { return int64(r.from.support) * int64(max(r.to.against, 1)) }

func mostTellingFirst(a, b rule) int {
	if byWeight := cmp.Compare(b.weight(), a.weight()); byWeight != 0 {
		return byWeight
	}
	return cmp.Or(b.from.support-a.from.support, a.from.serial-b.from.serial, a.to.serial-b.to.serial)
}

// natural picks r or its contrapositive, which lacks a side if there is none: the one with
// fewer negations, or else the one that goes from the more special case.
func natural(r, contrapositive rule) rule {
	if contrapositive.from == nil || contrapositive.to == nil {
		return r
	}
	if cmp.Or(
		r.awkwardness()-contrapositive.awkwardness(),
		r.from.support-contrapositive.from.support,
		r.from.serial-contrapositive.from.serial,
	) > 0 {
		return contrapositive
	}
	return r
}

func (r rule) awkwardness() int { return 2*r.from.awkwardness + r.to.awkwardness }

// betweenClasses words a rule from one class's speaker to another's.
func betweenClasses(from, to *factor) rule {
	return natural(rule{from, to}, rule{to.opposite, from.opposite})
}
