package reason

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/encode"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// solver is a model that is encoded once, and then asked any number of questions under assumptions.
// Its user first takes from the frame the literals that it will ask about, and then calls close.
type solver struct {
	*encode.Frame
	ctx context.Context
	// facts say that the frame's variables spell a configuration.
	facts *cnf.Formula
	// formula has one solution for each configuration. It is nil until close.
	formula *cnf.Simplified
	engine  *sat.Solver
}

func newSolver(ctx context.Context, m *afm.Model) *solver {
	frame, facts := encode.New(ctx).Declare(m)
	return &solver{Frame: frame, ctx: ctx, facts: facts}
}

// compile gives a closed solver that can be asked about the model's inputs alone.
func compile(ctx context.Context, m *afm.Model) (*solver, error) {
	s := newSolver(ctx, m)
	return s, s.close(nil)
}

// close ends the encoding. Only inputs and the literals asked about have a meaning afterwards.
func (s *solver) close(asked []cnf.Lit) (err error) {
	s.formula, err = s.Formula(s.facts, asked)
	return err
}

// search gives the SAT solver, which keeps what it learns from one question to the next.
func (s *solver) search() *sat.Solver {
	if s.engine == nil {
		s.engine = sat.New(s.formula)
	}
	return s.engine
}

// solve finds a solution in which the assumptions hold. If there is none it returns nil, and
// search().Failed names assumptions that are to blame.
func (s *solver) solve(assumptions ...cnf.Lit) (sat.Solution, error) {
	if result, err := s.search().Solve(s.ctx, assumptions, sat.Unlimited); result != sat.Satisfiable {
		return nil, err
	}
	return s.search().Solution(), nil
}

// example reads a solution, if there is one.
func (s *solver) example(holds func(cnf.Lit) bool) *afm.Configuration {
	if holds == nil {
		return nil
	}
	c := s.Configuration(holds)
	return &c
}
