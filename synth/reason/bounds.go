package reason

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
)

// Bounds counts the model's configurations, and gives true bounds on their number. They are equal if
// it got to the end. It stops when ctx ends or, unless rounds is 0, after so many rounds of rising
// effort. Only in the second case are the bounds the same on every run.
func Bounds(ctx context.Context, m *afm.Model, rounds int) (atLeast, atMost *big.Int) {
	b := &bounder{ctx: ctx, model: m, atLeast: new(big.Int), atMost: assignments(m)}
	if exact := b.tighten(rounds); exact != nil {
		return exact, new(big.Int).Set(exact)
	}
	return b.atLeast, b.atMost
}

// assignments counts the ways to give each variable a value.
func assignments(m *afm.Model) *big.Int {
	total := new(big.Int).Lsh(big.NewInt(1), uint(len(m.Features)-1))
	for _, attribute := range m.Attributes {
		size := big.NewInt(int64(len(attribute.Domain.Values) + 1 + len(attribute.Domain.Ranges)))
		for _, r := range attribute.Domain.Ranges {
			size.Add(size, big.NewInt(r.High)).Sub(size, big.NewInt(r.Low))
		}
		total.Mul(total, size)
	}
	return total
}

// bounder counts, by turns and with ever more steps, the model itself, the model with fewer
// constraints, and a part of the model in which some variables are fixed.
type bounder struct {
	ctx             context.Context
	model           *afm.Model
	formula         *cnf.Simplified
	anchor          []cnf.Lit
	atLeast, atMost *big.Int
}

// tighten returns the exact count, or nil if it was stopped.
func (b *bounder) tighten(rounds int) *big.Int {
	s, err := compile(b.ctx, b.model)
	if err != nil {
		return nil
	}
	if few, err := countFew(b.ctx, cases.New(s.formula, nil, splitWeight)); few != nil || err != nil {
		return few
	}
	b.formula, b.atLeast, b.anchor = s.formula, big.NewInt(1), s.roomySolution()
	exact := count.New(b.ctx, count.Prepare(b.ctx, s.formula))
	above := ladder{top: len(b.model.Features) + len(b.model.Attributes), try: b.relax, between: func(low, failed int) int {
		return int(math.Sqrt(float64(max(low, 1) * (failed - 1))))
	}}
	below := ladder{top: len(b.anchor), try: b.restrict, between: func(low, failed int) int {
		return failed - 1 - (failed-1-low)/4
	}}
	for round, steps := 0, budget.FirstBoundSteps; rounds == 0 || round < rounds; round, steps = round+1, 2*steps {
		if total, err := exact.Count(budget.ExactShare * steps); !errors.Is(err, count.ErrBudget) {
			return total
		}
		above.climb(steps)
		below.climb(steps)
	}
	return nil
}

// ladder looks for the highest rung, and so the best bound, that can be counted in some steps.
type ladder struct {
	next, top int
	// between picks a rung from low to before failed.
	between func(low, failed int) int
	try     func(rung, steps int) bool
}

func (l *ladder) climb(steps int) {
	for tries, failed := 0, l.top+1; tries < budget.TriesPerRound && l.next < failed; tries++ {
		if rung := l.between(l.next, failed); l.try(rung, steps) {
			l.next = rung + 1
		} else {
			failed = rung
		}
	}
}

// relax counts the model as independent parts of that size.
func (b *bounder) relax(size, steps int) bool {
	s, err := compile(b.ctx, loosened(b.model, size))
	if err != nil {
		return false
	}
	total, err := count.New(b.ctx, count.Prepare(b.ctx, s.formula)).Count(steps)
	if err == nil && total.Cmp(b.atMost) < 0 {
		b.atMost = total
	}
	return err == nil
}

// restrict counts the solutions that agree with all but the last literals of the anchor.
func (b *bounder) restrict(freed, steps int) bool {
	total, err := count.New(b.ctx, count.Prepare(b.ctx, b.formula.With(b.anchor[:len(b.anchor)-freed]))).Count(steps)
	if err == nil && total.Cmp(b.atLeast) > 0 {
		b.atLeast = total
	}
	return err == nil
}

// roomySolution finds a solution that is likely to have many others near it. The literals that
// satisfy the most clauses come first.
func (s *solver) roomySolution() []cnf.Lit {
	index := cnf.NewIndex(s.formula.Vars, &s.formula.Clauses)
	var lits []cnf.Lit
	for _, v := range s.formula.Open() {
		l := cnf.Positive(v)
		lits = append(lits, l.When(len(index.Of(l)) > len(index.Of(l.Not()))))
		s.search().Prefer(lits[len(lits)-1])
	}
	slices.SortStableFunc(lits, func(a, b cnf.Lit) int { return len(index.Of(b)) - len(index.Of(a)) })
	s.search().Focus(lits)
	found, _ := s.solve()
	if found == nil {
		return nil
	}
	for i, l := range lits {
		lits[i] = l.When(found[l])
	}
	return lits
}
