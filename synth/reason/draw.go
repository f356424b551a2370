package reason

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/circuit"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
	"github.com/afmsynth/afmsynth/synth/reason/internal/dnnf"
)

// compileCircuit closes the solver, and compiles its formula. The inputs are watched too.
func (s *solver) compileCircuit(wanted count.Compilation) (*dnnf.Circuit, error) {
	if err := s.close(wanted.Watched); err != nil {
		return nil, err
	}
	wanted.Watched = slices.Clone(wanted.Watched)
	for v := range s.formula.Vars {
		if kind, _ := s.Gate(cnf.Positive(v)); kind == circuit.Input {
			wanted.Watched = append(wanted.Watched, cnf.Positive(v))
		}
	}
	compiled, err := count.Compile(s.ctx, s.formula, wanted)
	if err == nil {
		err = compiled.Count(s.ctx)
	}
	return compiled, err
}

// Commonality counts, for each feature, the configurations that have it. The root's are all.
func Commonality(ctx context.Context, m *afm.Model) (counts []*big.Int, err error) {
	all, few, err := listIfFew(ctx, m)
	if few || err != nil {
		return tally(m, all), during("counting each feature's configurations", err)
	}
	s := newSolver(ctx, m)
	compiled, err := s.compileCircuit(count.Compilation{Watched: s.Features, Signed: true, MaxSteps: count.Unlimited})
	if err == nil {
		counts, err = compiled.Marginals(ctx, s.Features)
	}
	return counts, during("counting each feature's configurations", err)
}

func tally(m *afm.Model, all []afm.Configuration) []*big.Int {
	counts := make([]*big.Int, len(m.Features))
	for id := range counts {
		having := int64(0)
		for _, c := range all {
			if c.Features[id] {
				having++
			}
		}
		counts[id] = big.NewInt(having)
	}
	return counts
}

// Draw yields the model's configurations in a random order that the seed fixes. Each order is as
// likely as any other, so the first n are a uniform sample without repeats. An error ends the list.
func Draw(ctx context.Context, m *afm.Model, seed uint64) iter.Seq2[afm.Configuration, error] {
	return listed("drawing configurations", func(yield func(afm.Configuration) bool) error {
		if all, few, err := listIfFew(ctx, m); err != nil {
			return err
		} else if few {
			for place := range shuffled(big.NewInt(int64(len(all))), seed) {
				if !yield(all[place.Int64()]) {
					break
				}
			}
			return nil
		}
		u, err := newUrn(ctx, m)
		if err != nil {
			return err
		}
		for c := range u.shuffled(seed) {
			if ctx.Err() != nil || (!u.loose || m.Accepts(c)) && !yield(c) {
				break
			}
		}
		return ctx.Err()
	})
}

// urn holds a model's configurations. A loose one holds others too, which whoever draws must reject.
type urn struct {
	*solver
	compiled ranked
	loose    bool
}

func fillUrn(ctx context.Context, m *afm.Model, maxSteps int) (u *urn, err error) {
	u = &urn{solver: newSolver(ctx, m)}
	u.compiled, err = u.compileCircuit(count.Compilation{MaxSteps: maxSteps})
	return u, err
}

// exactDrawSteps is budget.ExactDrawSteps. Tests lower it.
var exactDrawSteps = budget.ExactDrawSteps

// newUrn makes a loose urn if the model is slow to compile. That leaves out the statements that cost
// the most, and takes back those that would have too many draws rejected. A tight limit on a sum
// is tabulated instead.
func newUrn(ctx context.Context, m *afm.Model) (*urn, error) {
	tight, costly := withoutCostly(m)
	if len(costly) == 0 {
		return fillUrn(ctx, m, count.Unlimited)
	}
	unlimited, _, _ := withoutLimit(m)
	limited := unlimited != m
	if !limited {
		if u, err := fillUrn(ctx, m, exactDrawSteps); !errors.Is(err, count.ErrBudget) {
			return u, err
		}
	}
	for ; ; limited = false {
		u, err := fillUrn(ctx, tight, count.Unlimited)
		if err != nil {
			return nil, err
		}
		u.loose = true
		broken := u.tryOut(m, costly)
		if broken == nil {
			return u, nil
		}
		if limited {
			if u, err := cheapest(ctx, m, &linearSum{}); u != nil || err != nil {
				return u, err
			}
		}
		worst, rest := slices.Max(broken), costly[:0]
		for i, e := range costly {
			if 2*broken[i] > worst {
				tight.Constrain(e)
			} else {
				rest = append(rest, e)
			}
		}
		costly = rest
	}
}

// tryOut returns nil if enough draws satisfy all the formulas, and else how often each is broken.
func (u *urn) tryOut(m *afm.Model, formulas []afm.Expr) (broken []int) {
	broken = make([]int, len(formulas))
	tries, accepted := 0, 0
	for c := range u.shuffled(0) {
		holds := true
		for i, e := range formulas {
			if !m.Holds(e, c) {
				broken[i], holds = broken[i]+1, false
			}
		}
		if tries++; holds {
			accepted++
		}
		if accepted == budget.TrialAccepted || u.ctx.Err() != nil {
			break
		}
		if tries == budget.TrialDraws {
			return broken
		}
	}
	return nil
}

// withoutCostly takes out of a model what ties many variables together, though few draws may break it:
// the lower bounds of large or groups, wide constraints and arithmetic.
func withoutCostly(m *afm.Model) (rest *afm.Model, costly []afm.Expr) {
	const wide = 10
	rest = &afm.Model{Features: m.Features, Attributes: m.Attributes, Phi: m.Phi}
	for _, group := range m.Groups {
		if group.Kind() != afm.OrGroup || len(group.Members) < wide {
			rest.Groups = append(rest.Groups, group)
			continue
		}
		clause := afm.Or{afm.Not{X: group.Parent}}
		for _, member := range group.Members {
			clause = append(clause, member)
		}
		costly = append(costly, clause)
	}
	for _, constraint := range m.Constraints {
		mentions := 0
		afm.Variables(constraint.Expr, func(afm.FeatureID) { mentions++ }, func(afm.AttributeID) { mentions++ })
		afm.Visitor{Term: func(afm.Term) bool { mentions += wide; return false }}.Walk(constraint.Expr)
		if mentions > wide {
			costly = append(costly, constraint.Expr)
		} else {
			rest.Constraints = append(rest.Constraints, constraint)
		}
	}
	return rest, costly
}

func (u *urn) shuffled(seed uint64) iter.Seq[afm.Configuration] {
	return func(yield func(afm.Configuration) bool) {
		for rank := range shuffled(u.compiled.Total(), seed) {
			if !yield(u.Configuration(u.compiled.Solution(rank))) {
				return
			}
		}
	}
}

// shuffled yields the numbers below total in random order. It is the shuffle of Fisher and Yates,
// which stores only the places that it has changed.
func shuffled(total *big.Int, seed uint64) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		source, moved := newRandom(seed), map[string]*big.Int{}
		at := func(place *big.Int) *big.Int {
			if number, changed := moved[string(place.Bytes())]; changed {
				return number
			}
			return new(big.Int).Set(place)
		}
		for left := new(big.Int).Set(total); left.Sign() > 0; {
			place := below(left, source)
			drawn := at(place)
			moved[string(place.Bytes())] = at(left.Sub(left, big.NewInt(1)))
			if !yield(drawn) {
				return
			}
		}
	}
}

// newRandom gives unrelated streams for seeds that are close.
func newRandom(seed uint64) *rand.ChaCha8 {
	var key [32]byte
	new(big.Int).SetUint64(seed).FillBytes(key[:])
	return rand.NewChaCha8(key)
}

// below draws a number below limit. It rejects the others, as a remainder would favour small ones.
func below(limit *big.Int, source *rand.ChaCha8) *big.Int {
	digits, n := make([]byte, (limit.BitLen()+7)/8), new(big.Int)
	for {
		_, _ = source.Read(digits) // it never fails
		digits[0] >>= 8*len(digits) - limit.BitLen()
		if n.SetBytes(digits).Cmp(limit) < 0 {
			return n
		}
	}
}
