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
// reads the configurations, goes through all options, and asks a fresh solver, or the list of all
// configurations if there is one.
func checkCoverage(ctx context.Context, o *options, t int, sample, all []afm.Configuration) error {
	c := &coverage{ctx: ctx, options: o, t: t}
	if len(all) == 0 {
		c.solver = newSolver(ctx, o.model)
		c.lits = c.solver.Exprs(o.formulas)
		if err := c.solver.close(c.lits); err != nil {
			return err
		}
	}
	listed := map[string]bool{}
	for _, configuration := range all {
		listed[fmt.Sprint(configuration)] = true
	}
	for _, configuration := range sample {
		if !listed[fmt.Sprint(configuration)] && !o.model.Accepts(configuration) {
			return errors.New("it has something that is no configuration")
		}
	}
	return c.extend(bitset.Full(len(o.formulas)), c.rows(sample), c.rows(all))
}

type coverage struct {
	*options
	ctx    context.Context
	t      int
	solver *solver
	lits   []cnf.Lit
	// begun is the start of the combinations in hand, which the solver keeps.
	begun []int
}

func (c *coverage) rows(configurations []afm.Configuration) []bitset.Set {
	rows := make([]bitset.Set, len(configurations))
	for i, configuration := range configurations {
		rows[i] = bitset.Of(len(c.formulas), c.takenIn(configuration))
	}
	return rows
}

// extend checks the combinations that go on from begun with some of the candidates.
// Both lists of rows have only those that have all of begun.
func (c *coverage) extend(candidates bitset.Set, sample, all []bitset.Set) error {
	missing := slices.Clone(candidates)
	for _, row := range sample {
		missing.Subtract(row)
	}
	if option, err := c.anyPossible(missing, all); err != nil {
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
		if err := c.extend(rest, having(sample, option), having(all, option)); err != nil {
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

func having(rows []bitset.Set, option int) (some []bitset.Set) {
	for _, row := range rows {
		if row.Has(option) {
			some = append(some, row)
		}
	}
	return some
}

// anyPossible gives one of the options that a configuration has together with begun, or -1.
func (c *coverage) anyPossible(options bitset.Set, all []bitset.Set) (int, error) {
	if c.solver == nil {
		possible := bitset.New(len(c.formulas))
		for _, row := range all {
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
