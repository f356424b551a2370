package rules

import (
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/sat"
)

// pruned is the rules that are left, and the number of weak ones that they do not imply.
// The solver had no answer for unchecked of those that are left.
type pruned struct {
	kept            []rule
	weak, unchecked int
}

// prune drops the weak candidates, and then those that the rest of the diagram implies, the last first.
// One pass is enough: a rule that the others do not imply stays so when there are fewer of them.
func (v *vocabulary) prune(ctx context.Context, candidates []rule, minSupport, steps int) (pruned, error) {
	judge := &judge{Theory: v.theoryFor(candidates), budget: steps, questions: len(candidates)}
	var weak []rule
	strong, clauses := candidates[:0], make([]sat.Clause, 0, len(candidates))
	for _, r := range candidates {
		if r.from.support < minSupport {
			weak = append(weak, r)
		} else {
			strong = append(strong, r)
			clauses = append(clauses, judge.Add(judge.literal(r.from).Not(), judge.literal(r.to)))
		}
	}
	result, chains := pruned{kept: make([]rule, 0, len(strong))}, v.newChains(strong)
	for i, r := range slices.Backward(strong) {
		if err := ctx.Err(); err != nil {
			return result, err
		}
		judge.Switch(clauses[i], false)
		outcome := judge.breaks(r)
		if outcome == sat.Unknown && chains.give(i) {
			outcome = sat.Unsatisfiable
		}
		if chains.dropped[i] = outcome == sat.Unsatisfiable; outcome != sat.Unsatisfiable {
			judge.Switch(clauses[i], true)
			result.kept = append(result.kept, r)
		}
		if outcome == sat.Unknown {
			result.unchecked++
		}
	}
	slices.Reverse(result.kept)
	for _, r := range weak {
		if ctx.Err() == nil && judge.breaks(r) != sat.Unsatisfiable {
			result.weak++
		}
	}
	return result, ctx.Err()
}

func (v *vocabulary) theoryFor(candidates []rule) *logic.Theory {
	spans := make([][]logic.Span, len(v.scales))
	listed := make([]bool, v.serials+1)
	for _, r := range candidates {
		for _, f := range [...]*factor{r.from, r.to} {
			if f.attribute != nil && !listed[f.serial] {
				listed[f.serial] = true
				spans[f.attribute.id] = append(spans[f.attribute.id], f.span)
			}
		}
	}
	return logic.NewTheory(v.matrix, v.diagram, v.scales, logic.CellsFor(v.diagram, v.scales, spans))
}

// judge asks a theory about rules. It gets its budget of steps in step with its questions,
// beyond an advance, so that it stops early where it could not finish.
type judge struct {
	*logic.Theory
	budget, questions, asked int
}

// The advance is a share of the budget, but no more than is due to advanceQuestions.
const (
	advanceShare     = 0.2
	advanceQuestions = 5000
	// hardQuestions that get no answer use up the advance.
	hardQuestions = 8
)

func (j *judge) literal(f *factor) sat.Lit {
	switch {
	case f.attribute != nil:
		return j.In(f.attribute.id, f.span)
	case f.negated:
		return j.Feature(f.feature).Not()
	}
	return j.Feature(f.feature)
}

// breaks looks for a configuration that breaks a rule. It starts from a row
// that has the rarer half of such a break, as that half has the most consequences.
func (j *judge) breaks(r rule) sat.Outcome {
	advance := float64(j.budget) * min(advanceShare, advanceQuestions/float64(j.questions))
	if float64(j.Steps) > advance+float64(j.budget)*(float64(j.asked)/float64(j.questions)) {
		return sat.Unknown
	}
	j.asked++
	row := r.from.inside
	if 0 < r.to.against && r.to.against < r.from.support {
		row = r.to.outside
	}
	return j.SolveWithin(int(advance)/hardQuestions, j.Row(row), j.literal(r.from), j.literal(r.to).Not())
}
