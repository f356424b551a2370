package assemble

import (
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

type goal struct {
	afm.Goal
	place problem.Place
}

func (g goal) asFormula() afm.Expr { return afm.Compare{Left: g.Term, Right: Int(0)} }

// Aim records that the file asks for its best configurations by a goal. The model must have no clones.
func (b *Builder) Aim(at afm.Goal, place problem.Place) {
	if g := (goal{at, place}); b.Admit(g.asFormula(), place) {
		b.goals = append(b.goals, g)
	}
}

// IgnoreGoal warns of a goal that cannot be followed. why goes on from "this goal".
func (b *Builder) IgnoreGoal(place problem.Place, why string) {
	b.Warn("construct-ignored", place, "this goal %s, so it is ignored", why)
}

func (b *Builder) rewriteGoals(r afm.Rewriter) {
	for i := range b.goals {
		b.goals[i].Term = r.RewriteTerm(b.goals[i].Term)
	}
}

func (b *Builder) dropOpenGoals() {
	b.goals = slices.DeleteFunc(b.goals, func(g goal) bool {
		open := slices.ContainsFunc(attributesOf(g.asFormula()), b.lacksDomain)
		if open {
			b.IgnoreGoal(g.place, "is on an attribute with no finite domain")
		}
		return open
	})
}

func (b *Builder) finishGoals() (goals []afm.Goal) {
	for _, g := range b.goals {
		if b.Model.CheckPowers(g.asFormula()) != nil {
			b.IgnoreGoal(g.place, "has too long a power")
			continue
		}
		b.Warn(format.GoalID, g.place, "this goal rules out no configuration; only `afmsynth list` follows it")
		goals = append(goals, g.Goal)
	}
	return goals
}
