package reason

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Forced returns those of the candidates that are present whenever their parents are. Unlike Analyse it
// makes a limited effort: a feature that it has not decided after the given conflicts in all is left out.
func Forced(ctx context.Context, m *afm.Model, candidates []afm.FeatureID, conflicts int) ([]afm.FeatureID, error) {
	const stage = "looking for false-optional features"
	s := newSolver(ctx, m)
	if err := s.close(s.Features); err != nil {
		return nil, during(stage, err)
	}
	known, err := s.within(conflicts)
	if known == nil {
		return nil, during(stage, err)
	}
	var forced []afm.FeatureID
	free := make([]bool, len(candidates))
	for i, id := range candidates {
		for j := i; known != nil && j < len(candidates); j++ {
			free[j] = free[j] || known[s.Features[m.Features[candidates[j]].Parent]] && !known[s.Features[candidates[j]]]
		}
		left := conflicts - s.search().Conflicts()
		if known = nil; free[i] || left <= 0 {
			continue
		}
		switch result, err := s.search().Solve(ctx, []cnf.Lit{s.Features[m.Features[id].Parent], s.Features[id].Not()}, left); {
		case err != nil:
			return nil, during(stage, err)
		case result == sat.Satisfiable:
			known = s.search().Solution()
		case result == sat.Unsatisfiable:
			forced = append(forced, id)
		}
	}
	return forced, nil
}

// within finds a solution, unless there is none or it takes more than the given conflicts.
func (s *solver) within(conflicts int) (sat.Solution, error) {
	if result, err := s.search().Solve(s.ctx, nil, conflicts); result != sat.Satisfiable {
		return nil, err
	}
	return s.search().Solution(), nil
}
