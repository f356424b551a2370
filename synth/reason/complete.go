package reason

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Partial is a configuration of which only the marked features and values are decided.
type Partial struct {
	afm.Configuration
	FixedFeatures, FixedValues []bool
}

// Completer decides the rest of partial configurations, for a model that it encodes once.
type Completer struct {
	solver *solver
	// has gives, by attribute, the literal of each value that may be asked for.
	has []map[value.Value]cnf.Lit
}

// NewCompleter prepares for partial configurations whose values are among those of the given configurations.
func NewCompleter(ctx context.Context, m *afm.Model, configurations []afm.Configuration) (*Completer, error) {
	c := &Completer{solver: newSolver(ctx, m), has: make([]map[value.Value]cnf.Lit, len(m.Attributes))}
	asked := slices.Clone(c.solver.Features)
	for id := range c.has {
		c.has[id] = map[value.Value]cnf.Lit{}
		for _, configuration := range configurations {
			v := configuration.Values[id]
			if _, known := c.has[id][v]; !known {
				c.has[id][v] = c.solver.Attributes[id].Is(v)
				asked = append(asked, c.has[id][v])
			}
		}
	}
	return c, during("completing the configurations", c.solver.close(asked))
}

func (c *Completer) feature(id int, present bool) cnf.Lit {
	if present {
		return c.solver.Features[id]
	}
	return c.solver.Features[id].Not()
}

func (c *Completer) assumptions(p Partial) (lits []cnf.Lit) {
	for id, present := range p.Features {
		if p.FixedFeatures[id] {
			lits = append(lits, c.feature(id, present))
		} else {
			c.solver.search().Prefer(c.feature(id, present))
		}
	}
	for id, v := range p.Values {
		if p.FixedValues[id] {
			lits = append(lits, c.has[id][v])
		}
	}
	return lits
}

// Complete gives a configuration of the model that has what p has fixed, or nil if there is none. It leans to p in the rest.
func (c *Completer) Complete(p Partial) (*afm.Configuration, error) {
	solution, err := c.solver.solve(c.assumptions(p)...)
	if solution == nil {
		return nil, during("completing a configuration", err)
	}
	return c.solver.example(solution.Holds), nil
}

// Nearest is Complete, but gives up what is fixed, one decision of each conflict, until there is a configuration.
// It gives nil only for a void model.
func (c *Completer) Nearest(p Partial) (*afm.Configuration, error) {
	for assumptions := c.assumptions(p); ; {
		solution, err := c.solver.solve(assumptions...)
		if solution != nil {
			return c.solver.example(solution.Holds), nil
		} else if err != nil || len(c.solver.search().Failed()) == 0 {
			return nil, during("completing a configuration", err)
		}
		refuted := c.solver.search().Failed()[0]
		assumptions = slices.DeleteFunc(assumptions, func(l cnf.Lit) bool { return l == refuted })
	}
}

// Determines reports whether every completion of p has the features of the given one.
func (c *Completer) Determines(p Partial, completion afm.Configuration) (bool, error) {
	assumptions := c.assumptions(p)
	for id, present := range completion.Features {
		if p.FixedFeatures[id] {
			continue
		}
		if other, err := c.solver.solve(append(assumptions, c.feature(id, !present))...); other != nil || err != nil {
			return false, during("completing a configuration", err)
		}
	}
	return true, nil
}
