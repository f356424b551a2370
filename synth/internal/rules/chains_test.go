package rules

import (
	"testing"

	"github.com/afmsynth/afmsynth/synth/internal/logic/logictest"
)

func TestWithoutSolverChainsAreStillRemoved(t *testing.T) {
	m := logictest.NewMatrix(5)
	for id := range 3 {
		logictest.AddIntegers(m, func(row int) int { return row })
		m.Attributes[id].Bounds = m.Attributes[id].Domain.Values
	}
	diagram, limit := logictest.Flat(m), limits{wideTests: 0, solverSteps: -1}
	var found shortlist
	if err := newVocabulary(m, diagram, limit).listCandidates(t.Context(), &found); err != nil {
		t.Fatal(err)
	}
	result, err := derive(t.Context(), m, diagram, Options{}, limit)
	if err != nil || len(result.Constraints) >= len(found.rules)*2/3 {
		t.Errorf("kept %d of %d rules, with %v", len(result.Constraints), len(found.rules), err)
	}
	if rule := newBruteForce(m, diagram).missed(result.Constraints); rule != nil {
		t.Errorf("%v is true but not implied", rule)
	}
}
