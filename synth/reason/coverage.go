package reason

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/bitset"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// checkCoverage fails unless the sample has only configurations, and each combination of up to t options
// is in one of them or in no configuration at all. It shares nothing with the search for the sample: it
// reads the configurations, goes through all options, and asks a fresh solver.
func checkCoverage(ctx context.Context, o *options, t int, sample []afm.Configuration) error {
	c := &coverage{ctx: ctx, options: o, t: t, solver: newSolver(ctx, o.model)}
	c.lits = c.solver.Exprs(o.formulas)
	if err := c.solver.close(c.lits); err != nil {
		return err
	}
	rows := make([]bitset.Set, len(sample))
	for i, configuration := range sample {
		if !o.model.Accepts(configuration) {
			return errors.New("it has something that is no configuration")
		}
		rows[i] = bitset.Of(len(o.formulas), o.takenIn(configuration))
	}
	return c.extend(bitset.Full(len(o.formulas)), rows, nil)
}

// checkChoice is checkCoverage for a sample that was chosen from a list of each configuration's options.
func checkChoice(ctx context.Context, o *options, t int, all [][]int, chosen []int) error {
	var sample, others []bitset.Set
	for i, taken := range all {
		if _, found := slices.BinarySearch(chosen, i); found {
			sample = append(sample, bitset.Of(len(o.formulas), taken))
		} else {
			others = append(others, bitset.Of(len(o.formulas), taken))
		}
	}
	return (&coverage{ctx: ctx, options: o, t: t}).extend(bitset.Full(len(o.formulas)), sample, others)
}

type coverage struct {
	*options
	ctx context.Context
	t   int
	// solver is nil if the configurations outside the sample are listed.
	solver *solver
	lits   []cnf.Lit
	// begun is the start of the combinations in hand, which the solver keeps.
	begun []int
}

// extend checks the combinations that go on from begun with some of the candidates.
// Both lists of rows have only those that have all of begun.
func (c *coverage) extend(candidates bitset.Set, sample, others []bitset.Set) error {
	missing := slices.Clone(candidates)
	for _, row := range sample {
		missing.Subtract(row)
	}
	if option, err := c.anyPossible(missing, others); err != nil {
		return err
	} else if option >= 0 {
		return fmt.Errorf("it lacks the combination %s", c.describe(append(c.begun, option)))
	}
	if len(c.begun)+1 == c.t {
		return nil
	}
	rest := slices.Clone(candidates)
	rest.Subtract(missing)
	for option := rest.Next(0); option >= 0 && c.ctx.Err() == nil; option = rest.Next(option) {
		rest.Remove(option)
		c.begin(append(c.begun, option))
		if err := c.extend(rest, having(sample, option), having(others, option)); err != nil {
			return err
		}
		c.begin(c.begun[:len(c.begun)-1])
	}
	return c.ctx.Err()
}

// begin takes one option more than begun has, or one fewer.
func (c *coverage) begin(options []int) {
	if c.solver != nil && len(options) > len(c.begun) {
		c.solver.search().Keep(c.lits[options[len(c.begun)]])
	} else if c.solver != nil {
		c.solver.search().Drop(len(options))
	}
	c.begun = options
}

func having(rows []bitset.Set, option int) []bitset.Set {
	some := make([]bitset.Set, 0, len(rows))
	for _, row := range rows {
		if row.Has(option) {
			some = append(some, row)
		}
	}
	return some
}

// anyPossible gives one of the options that a configuration has together with begun, or -1.
func (c *coverage) anyPossible(options bitset.Set, others []bitset.Set) (int, error) {
	if c.solver == nil {
		possible := bitset.New(len(c.formulas))
		for _, row := range others {
			possible.Unite(row)
		}
		possible.Intersect(options)
		return possible.Next(0), nil
	}
	for option := range options.All() {
		if result, err := c.solver.search().Solve(c.ctx, c.lits[option:option+1], sat.Unlimited); result != sat.Unsatisfiable {
			return option, err
		}
	}
	return -1, nil
}
