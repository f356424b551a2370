package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// stage is where a dialogue stands: the knowledge so far, and what it gives.
type stage struct {
	plan      *plan
	layout    *layout.Layout
	knowledge *knowledge.Knowledge
}

func firstStage(ctx context.Context, m *matrix.Matrix, k *knowledge.Knowledge, options Options) (stage, error) {
	p, err := newPlan(ctx, m, k, options)
	if err != nil {
		return stage{}, err
	}
	l, err := p.layOut(ctx, k)
	return stage{p, l, k}, err
}

// issue is a question whose choices are not worked out yet.
type issue struct {
	topic   Topic
	subject string
	// key tells apart the issues of a topic, such as two groups of one parent.
	key  string
	text string
	// weight orders the issues of a topic, the heaviest first.
	weight    float64
	proposals func() []proposal
}

// proposal is a choice, and how it is written down.
type proposal struct {
	Choice
	apply func(k *knowledge.Knowledge)
}

// turn is an issue that was answered, or that had only one legal answer.
type turn struct {
	issue    issue
	before   *knowledge.Knowledge
	answered bool
}

type dialogue struct {
	options Options
	stage
	turns []turn
}

// converse asks the Decider until no choice is left, and returns what its answers give.
func converse(ctx context.Context, first stage, options Options) (stage, error) {
	d := dialogue{options: options, stage: first}
	for {
		issues := d.open()
		if len(issues) == 0 {
			return d.stage, nil
		}
		goOn, err := d.ask(ctx, issues)
		if err != nil || !goOn {
			return d.stage, err
		}
	}
}

// open lists the issues that have had no turn.
func (d *dialogue) open() []issue {
	type identity struct {
		topic Topic
		key   string
	}
	past := make(map[identity]bool, len(d.turns))
	for _, t := range d.turns {
		past[identity{t.issue.topic, t.issue.key}] = true
	}
	return slices.DeleteFunc(d.issues(), func(i issue) bool { return past[identity{i.topic, i.key}] })
}

// ask puts the first issue that has two legal answers. It reports whether the dialogue goes on.
func (d *dialogue) ask(ctx context.Context, issues []issue) (goOn bool, err error) {
	for i, issue := range issues {
		choices, outcomes, err := d.legal(ctx, issue)
		if err != nil {
			return false, err
		}
		if len(choices) < 2 {
			d.turns = append(d.turns, turn{issue: issue})
			continue
		}
		question := Question{Topic: issue.topic, Subject: issue.subject, Text: issue.text, Choices: choices, Left: len(issues) - i - 1}
		for _, t := range d.turns {
			if t.answered {
				question.Answered++
			}
		}
		answer, err := d.options.Decider.Decide(ctx, question)
		switch {
		case err != nil || answer.Action == AcceptRest:
			return false, err
		case answer.Action == Undo:
			return true, d.undo(ctx)
		case answer.Action != Choose || answer.Choice < 0 || answer.Choice >= len(choices):
			return false, fmt.Errorf("the decider gave %+v to a question with %d choices: %s", answer, len(choices), issue.text)
		}
		d.turns = append(d.turns, turn{issue: issue, before: d.knowledge, answered: true})
		d.stage = outcomes[answer.Choice]
		return true, nil
	}
	return false, nil
}

// legal tries each proposal out, so that no answer can clash with an earlier one or with the knowledge.
func (d *dialogue) legal(ctx context.Context, issue issue) (choices []Choice, outcomes []stage, err error) {
	for _, p := range issue.proposals() {
		k := d.knowledge.Clone()
		p.apply(k)
		outcome, err := d.build(ctx, k, issue.topic == CurationTopic || issue.topic == ReadingTopic || issue.topic == BoundsTopic)
		if _, refused := errors.AsType[*problem.Error](err); refused {
			continue
		}
		if err != nil {
			return nil, nil, err
		}
		choices, outcomes = append(choices, p.Choice), append(outcomes, outcome)
	}
	return choices, outcomes, nil
}

func (d *dialogue) build(ctx context.Context, k *knowledge.Knowledge, reread bool) (stage, error) {
	if reread && d.plan.given.Table != nil {
		m, err := d.plan.given.Rebuild(ctx, k)
		if err != nil {
			return stage{}, err
		}
		return firstStage(ctx, m, m.Resolve(k), d.options)
	}
	l, err := d.plan.layOut(ctx, k)
	return stage{d.plan, l, k}, err
}

// undo goes back to before the last answer, if there is one. Only knowledge is kept of earlier stages,
// as a matrix for each would not fit in memory.
func (d *dialogue) undo(ctx context.Context) (err error) {
	for i, t := range slices.Backward(d.turns) {
		if t.answered {
			d.turns = d.turns[:i]
			d.stage, err = d.build(ctx, t.before, true)
			break
		}
	}
	return err
}
