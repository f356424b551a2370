package reason

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// StatementKind says what sort of thing a model demands.
type StatementKind string

// The kinds of statement, with what the Index of each is an index into.
const (
	ChildEdge     StatementKind = "child"      // Features: the feature needs its parent
	MandatoryEdge StatementKind = "mandatory"  // Features: the feature's parent needs it
	GroupBounds   StatementKind = "group"      // Groups
	DomainOf      StatementKind = "domain"     // Attributes: a value of the domain with its feature, and null without
	CrossTree     StatementKind = "constraint" // Constraints
	PartOfPhi     StatementKind = "phi"        // Phi
)

var statementKinds = [...]StatementKind{
	encode.Child: ChildEdge, encode.Mandatory: MandatoryEdge, encode.Group: GroupBounds,
	encode.Domain: DomainOf, encode.Constraint: CrossTree, encode.Phi: PartOfPhi,
}

// Statement is one thing that a model demands.
type Statement struct {
	Kind  StatementKind
	Index int
}

// tracer is a solver in which each of a model's statements holds only while its selector is assumed,
// so that failed assumptions are statements.
type tracer struct {
	*solver
	statements *encode.Statements
	// selectors rise, and have consecutive variables.
	selectors []cnf.Lit
	// lawless is a solution in which no selector holds.
	lawless sat.Solution
}

// goal is something that statements may rule out: any of some conjunctions.
type goal [][]cnf.Lit

func newTracer(ctx context.Context, m *afm.Model) (*tracer, error) {
	frame, facts, statements := encode.New(ctx).DeclareApart(m)
	t := &tracer{solver: &solver{Frame: frame, ctx: ctx, facts: facts}, statements: statements}
	var guarded []cnf.Lit
	for _, statement := range statements.List {
		selector := frame.Input()
		t.selectors = append(t.selectors, selector)
		for i := statement.First; i < statement.End; i++ {
			guarded = append(append(guarded[:0], statements.Clauses.At(i)...), selector.Not())
			facts.Clauses.Add(guarded...)
		}
	}
	err := t.close(nil)
	if err == nil {
		t.lawless, err = t.solve(cnf.AppendNegated(nil, t.selectors)...)
	}
	return t, err
}

// breaking is the goal that a statement is false.
func (t *tracer) breaking(statement encode.Statement) (g goal) {
	for i := statement.First; i < statement.End; i++ {
		g = append(g, cnf.AppendNegated(nil, t.statements.Clauses.At(i)))
	}
	return g
}

// refute reports whether the kept selectors and the given ones rule the goal out, and then which
// of them do, in rising order. The kept ones must hold in the known solution, which may be changed
// if selectors are given.
func (t *tracer) refute(g goal, known sat.Solution, selectors []cnf.Lit) (core []cnf.Lit, refuted bool, err error) {
	for _, cube := range g {
		if flips, possible, err := t.search().Repair(t.ctx, known, slices.Concat(cube, selectors)...); possible || err != nil {
			if len(selectors) > 0 { // the next question is much like this one
				known.Set(slices.DeleteFunc(flips, t.isSelector)...)
			}
			return nil, false, err
		}
		core = append(core, t.failedSelectors()...)
	}
	slices.Sort(core)
	return slices.Compact(core), true, nil
}

func (t *tracer) failedSelectors() []cnf.Lit {
	return slices.DeleteFunc(t.search().Failed(), func(l cnf.Lit) bool { return !t.isSelector(l) })
}

func (t *tracer) isSelector(l cnf.Lit) bool { return l >= t.selectors[0] }

// minimise takes selectors that rule a goal out, and gives the statements of a part of them that
// does so too, and that can spare none. No selector may be kept.
func (t *tracer) minimise(g goal, core []cnf.Lit) ([]Statement, error) {
	core = slices.Sorted(slices.Values(core))
	// Those before needed cannot be spared, so every smaller core has them too.
	for needed := 0; needed < len(core); {
		smaller, refuted, err := t.refute(g, t.lawless, slices.Concat(core[:needed], core[needed+1:]))
		switch {
		case err != nil:
			return nil, err
		case refuted:
			core = smaller
		default:
			needed++
		}
	}
	reason := make([]Statement, len(core))
	for i, selector := range core {
		statement := t.statements.List[selector.Var()-t.selectors[0].Var()]
		reason[i] = Statement{statementKinds[statement.Kind], statement.Index}
	}
	return reason, nil
}
