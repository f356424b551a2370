package synth

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/internal/proof"
)

// ExplainRule explains a rule over r.Model's features and attributes, whether the model has it, implies
// it or leaves it to Φ, or the table breaks it. Of any other formula it only says whether it is true.
func (r *Result) ExplainRule(ctx context.Context, rule afm.Expr) (*Explanation, error) {
	if rule == nil {
		return nil, errors.New("there is no rule to explain")
	}
	probe := r.Model.Diagram()
	probe.Constraints = []afm.Constraint{{Expr: rule}}
	if err := probe.Validate(); err != nil {
		return nil, err
	}
	implication, isImplication := rule.(afm.Implies)
	if !isImplication {
		implication = afm.Implies{If: afm.Root, Then: rule}
	}
	rows := newEvaluator(r.Model, r.layout.Matrix)
	applies, follows := rows.where(implication.If), rows.where(implication.Then)
	part := &RuleExplanation{
		Applies:         r.products(applies),
		Breaking:        r.products(without(applies, follows)),
		AgainstConverse: r.products(without(follows, applies)),
		Through:         []string{},
	}
	e := &Explanation{Subject: parse.Print(r.Model, rule), Rule: part}
	if part.Breaking.Count > 0 {
		part.Status = RuleFalse
		e.Why = []string{fmt.Sprintf("It is false: it applies to %s, and is broken by %d (%s).",
			english.Count(part.Applies.Count, "product"), part.Breaking.Count, part.Breaking.naming())}
		return e, nil
	}
	e.Why = []string{fmt.Sprintf("It is true: it applies to %s, and none breaks it.", english.Count(part.Applies.Count, "product"))}
	if at := slices.IndexFunc(r.Model.Constraints, func(c afm.Constraint) bool { return reflect.DeepEqual(c.Expr, rule) }); at >= 0 {
		evidence, because := r.Model.Constraints[at].Evidence, "the tree, the groups and the other rules leave it unsaid"
		if evidence.Basis == afm.BasisGiven {
			because = "the knowledge states it"
		}
		part.Status, part.Evidence = RuleWritten, reported(evidence)
		e.Why = weighed(append(e.Why, fmt.Sprintf("The model has it, as rule %d of %d, since %s.", at+1, len(r.Model.Constraints), because)), "the rule", evidence)
		return e, nil
	}
	why, err := r.judge(ctx, rule, part)
	if err != nil {
		return nil, err
	}
	e.Why = append(e.Why, why)
	if part.Status == RuleImplied && r.plan.isLean() {
		e.Why = weighed(e.Why, "it", r.plan.selection().EvidenceFor(rule))
	}
	return e, nil
}

// judge sets the status of a true formula that is not written, and says it in words.
func (r *Result) judge(ctx context.Context, formula afm.Expr, part *RuleExplanation) (string, error) {
	implied := func() bool { return logic.Implied(ctx, r.layout.Matrix, r.Model, []afm.Expr{formula})[0] }
	const noEvidence = "It is not written, since the rows give too little evidence for it, beyond what the diagram says. " +
		"To keep it, add it to `rules` in the knowledge."
	switch {
	case strikesIn(r.Model, r.layout.Matrix, r.given).hasRule(formula) && !implied():
		part.Status = RuleLeftOut
		return "It is not written, since the knowledge strikes it out.", nil
	case afm.IsRule(formula):
	case !r.plan.isLean():
		part.Status = RuleNotReadable
		return "It is not of the form factor => factor, so the diagram cannot have it as a rule.", nil
	case implied():
		part.Status = RuleImplied
		return "It is not written, since it follows from other parts of the diagram.", nil
	default:
		part.Status = RuleNoEvidence
		return noEvidence, nil
	}
	rule := formula.(afm.Implies)
	chain, found, err := proof.Chain(ctx, r.Model, rule)
	part.Status, part.Through = RuleImplied, append(part.Through, chain...)
	switch stranger, outside := r.outOfBounds(rule); {
	case err != nil:
		return "", err
	case found && len(chain) == 0:
		return "It is not written, since it would hold of any product with these domains.", nil
	case found:
		return "It is not written, since it follows from other parts of the diagram.", nil
	case outside:
		part.Status = RuleOutOfBounds
		return fmt.Sprintf("It is not written, since %s is not among the interesting values of %q. Add it to that column's `bounds` to allow it.",
			parse.Literal(stranger.Value), r.Model.Attributes[stranger.Attribute].Name), nil
	case r.plan.isLean() && !implied():
		part.Status = RuleNoEvidence
		return noEvidence, nil
	case r.cappedRules > 0 && !implied():
		part.Status = RuleLeftOut
		return fmt.Sprintf("It is not written, since only the strongest %s are.", english.Count(r.options.MaxRules, "rule")), nil
	case r.weakRules > 0:
		part.Status = RuleBelowSupport
		return fmt.Sprintf("No chain of written rules gives it: rules that apply to fewer than %d products are left to Φ.", r.options.MinSupport), nil
	}
	return "It is not written, since the diagram implies it, though only case by case and not through one chain.", nil
}

func (r *Result) outOfBounds(rule afm.Implies) (afm.Test, bool) {
	for _, factor := range []afm.Expr{rule.If, rule.Then} {
		if test, isTest := factor.(afm.Test); isTest && !slices.Contains(r.layout.Matrix.Attributes[test.Attribute].Bounds, test.Value) {
			return test, true
		}
	}
	return afm.Test{}, false
}
