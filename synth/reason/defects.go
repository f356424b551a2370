package reason

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Reasons has a minimal reason for each defect of an Analysis: statements that bring it about
// by themselves, and of which none can be spared. That the root is present goes without saying.
type Reasons struct {
	Void []Statement
	// Dead and FalseOptional are indexed as the Analysis's lists are.
	Dead, FalseOptional [][]Statement
}

// Explain gives the reasons for what Analyse found in m.
func Explain(ctx context.Context, m *afm.Model, a *Analysis) (*Reasons, error) {
	if !a.Void && len(a.Dead)+len(a.FalseOptional) == 0 {
		return &Reasons{}, nil
	}
	reasons, err := explain(ctx, m, a)
	return reasons, during("finding the reasons for defects", err)
}

func explain(ctx context.Context, m *afm.Model, a *Analysis) (*Reasons, error) {
	t, err := newTracer(ctx, m)
	if err != nil {
		return nil, err
	}
	t.search().Keep(t.selectors...)
	known, err := t.solve()
	if err != nil {
		return nil, err
	}
	if known == nil {
		reasons, err := t.minimiseAll([]defect{{goal{nil}, t.failedSelectors()}})
		if err != nil {
			return nil, err
		}
		return &Reasons{Void: reasons[0]}, nil
	}
	var defects []defect
	for _, id := range a.Dead {
		defects = append(defects, defect{goal: goal{{t.Features[id]}}})
	}
	for _, id := range a.FalseOptional {
		defects = append(defects, defect{goal: goal{{t.Features[m.Features[id].Parent], t.Features[id].Not()}}})
	}
	for i := range defects {
		if defects[i].core, _, err = t.refute(defects[i].goal, known, nil); err != nil {
			return nil, err
		}
	}
	reasons, err := t.minimiseAll(defects)
	if err != nil {
		return nil, err
	}
	return &Reasons{Dead: reasons[:len(a.Dead):len(a.Dead)], FalseOptional: reasons[len(a.Dead):]}, nil
}

// defect is a goal, and selectors that rule it out.
type defect struct {
	goal goal
	core []cnf.Lit
}

// minimiseAll gives, with an error, the reasons that it has finished.
func (t *tracer) minimiseAll(defects []defect) (reasons [][]Statement, err error) {
	t.search().Drop(0)
	for _, d := range defects {
		reason, err := t.minimise(d.goal, d.core)
		if err != nil {
			return reasons, err
		}
		reasons = append(reasons, reason)
	}
	return reasons, nil
}

// Redundancy is a constraint that follows from the rest of its model.
type Redundancy struct {
	Constraint int
	// Reason is a minimal set of other statements that it follows from. It is empty for a tautology,
	// and nil if it was not worked out.
	Reason []Statement
}

// Redundant finds constraints that can all be deleted without changing the configurations, after
// which no other can. Of two that say the same, it names the later. A void model has none.
// It gives reasons for the first so many. They can take the longest, so an error among them comes
// with the whole list.
func Redundant(ctx context.Context, m *afm.Model, mostReasons int) ([]Redundancy, error) {
	if len(m.Constraints) == 0 {
		return nil, nil
	}
	found, err := redundant(ctx, m, mostReasons)
	return found, during("looking for redundant constraints", err)
}

func redundant(ctx context.Context, m *afm.Model, mostReasons int) ([]Redundancy, error) {
	t, err := newTracer(ctx, m)
	if err != nil {
		return nil, err
	}
	t.search().Keep(t.selectors...)
	known, err := t.solve()
	if known == nil {
		return nil, err
	}
	first := slices.IndexFunc(t.statements.List, func(s encode.Statement) bool { return s.Kind == encode.Constraint })
	end := first + len(m.Constraints)
	t.search().Drop(first)
	t.search().Keep(t.selectors[end:]...)
	p := pruner{tracer: t, known: known, deleted: make([]bool, end)}
	if err := p.prune(first, end); err != nil {
		return nil, err
	}
	slices.Reverse(p.defects)
	var found []Redundancy
	for i, deleted := range p.deleted[first:] {
		if deleted {
			found = append(found, Redundancy{Constraint: i})
		}
	}
	reasons, err := t.minimiseAll(p.defects[:min(len(found), mostReasons)])
	for i, reason := range reasons {
		found[i].Reason = reason
	}
	return found, err
}

// pruner deletes redundant statements, from the last to the first.
type pruner struct {
	*tracer
	known   sat.Solution
	deleted []bool
	defects []defect
}

// prune tries a run of statements while all others are kept. Halving the run assumes each selector
// a logarithmic number of times, and not once for each other statement.
func (p *pruner) prune(first, end int) error {
	if end-first == 1 {
		breaking := p.breaking(p.statements.List[first])
		core, refuted, err := p.refute(breaking, p.known, nil)
		if p.deleted[first] = refuted; refuted {
			p.defects = append(p.defects, defect{breaking, core})
		}
		return err
	}
	middle, outside := (first+end)/2, p.search().Kept()
	p.search().Keep(p.selectors[first:middle]...)
	if err := p.prune(middle, end); err != nil {
		return err
	}
	p.search().Drop(outside)
	for i := middle; i < end; i++ {
		if !p.deleted[i] {
			p.search().Keep(p.selectors[i])
		}
	}
	return p.prune(first, middle)
}
