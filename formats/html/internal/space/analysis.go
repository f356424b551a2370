package space

import (
	"context"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// Analysis is a reason.Analysis with the reasons for its defects, and the redundant constraints.
type Analysis struct {
	// Void has one finding if the model has no configuration.
	Void          []Finding         `json:"void,omitempty"`
	Dead          []Finding         `json:"dead,omitempty"`
	FalseOptional []Finding         `json:"falseOptional,omitempty"`
	Redundant     []Finding         `json:"redundant,omitempty"`
	Core          []afm.FeatureID   `json:"core,omitempty"`
	AtomicSets    [][]afm.FeatureID `json:"atomicSets,omitempty"`
	// Explained is how many of each list have their reasons, and Pruned says whether Redundant was sought.
	Explained int  `json:"explained"`
	Pruned    bool `json:"pruned"`
}

// Finding is a feature or a rule, and the statements that bring its defect about.
type Finding struct {
	Subject int         `json:"subject"`
	Reason  []Statement `json:"reason,omitempty"`
}

// Statement is a reason.Statement. A domain's index is that of a variable.
type Statement struct {
	Kind  reason.StatementKind `json:"kind"`
	Index int                  `json:"index"`
}

// Defects counts what is wrong with the model. A redundant constraint does no harm.
func (a *Analysis) Defects() int { return len(a.Void) + len(a.Dead) + len(a.FalseOptional) }

func analyse(ctx context.Context, model *afm.Model, budget Budget) (*Analysis, error) {
	found, err := reason.Analyse(ctx, model)
	if err != nil {
		return nil, err
	}
	a := &Analysis{Core: found.Core, AtomicSets: found.AtomicSets, Explained: budget.Explained, Pruned: len(model.Constraints) <= budget.Pruned}
	first := func(ids []afm.FeatureID) []afm.FeatureID { return ids[:min(len(ids), budget.Explained)] }
	reasons, err := reason.Explain(ctx, model, &reason.Analysis{Void: found.Void, Dead: first(found.Dead), FalseOptional: first(found.FalseOptional)})
	if err != nil {
		return nil, err
	}
	if found.Void {
		a.Void = []Finding{newFinding(model, int(afm.Root), reasons.Void)}
	}
	a.Dead, a.FalseOptional = findings(model, found.Dead, reasons.Dead), findings(model, found.FalseOptional, reasons.FalseOptional)
	if !a.Pruned {
		return a, nil
	}
	redundant, err := reason.Redundant(ctx, model, budget.Explained)
	for _, r := range redundant {
		a.Redundant = append(a.Redundant, newFinding(model, r.Constraint, r.Reason))
	}
	return a, err
}

func findings(model *afm.Model, features []afm.FeatureID, reasons [][]reason.Statement) (all []Finding) {
	for i, id := range features {
		if i < len(reasons) {
			all = append(all, newFinding(model, int(id), reasons[i]))
		} else {
			all = append(all, Finding{Subject: int(id)})
		}
	}
	return all
}

func newFinding(model *afm.Model, subject int, statements []reason.Statement) Finding {
	finding := Finding{Subject: subject}
	for _, s := range statements {
		if s.Kind == reason.DomainOf {
			s.Index += len(model.Features)
		}
		finding.Reason = append(finding.Reason, Statement(s))
	}
	return finding
}
