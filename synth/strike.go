package synth

import (
	"context"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/internal/layout"
	"github.com/afmsynth/afmsynth/synth/internal/logic"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// strikes are the rules and groups that the knowledge strikes out, as far as a model has their names.
type strikes struct {
	model *afm.Model
	// rules and groups give each one's index in the knowledge.
	rules, groups map[string]int
	// fault is that of the first rule that cannot be read.
	fault error
}

func strikesIn(model *afm.Model, m *matrix.Matrix, k *knowledge.Knowledge) strikes {
	s := strikes{model: model, rules: map[string]int{}, groups: map[string]int{}}
	for i, members := range k.Strike.Groups {
		s.groups[sortedLines(members)] = i
	}
	if len(k.Strike.Rules) == 0 {
		return s
	}
	scope := parse.NewScope(model).Alias(m.Aliases())
	for i, text := range k.Strike.Rules {
		if e, err := scope.Formula(k.StruckRulePlace(i), text); err == nil {
			s.rules[s.ruleKey(e)] = i
		} else if s.fault == nil {
			s.fault = err
		}
	}
	return s
}

// ruleKey is the same for a rule and its contrapositive.
func (s strikes) ruleKey(e afm.Expr) string {
	clauses, whole := logic.Clauses(e)
	if !whole {
		return parse.Print(s.model, e)
	}
	keys := make([]string, len(clauses))
	for i, clause := range clauses {
		literals := make([]string, len(clause))
		for j, literal := range clause {
			literals[j] = parse.Print(s.model, literal)
		}
		keys[i] = sortedLines(literals) + "\n"
	}
	return sortedLines(keys)
}

func sortedLines(texts []string) string {
	return strings.Join(slices.Sorted(slices.Values(texts)), "\n")
}

func (s strikes) hasRule(e afm.Expr) bool {
	if len(s.rules) == 0 {
		return false
	}
	_, struck := s.rules[s.ruleKey(e)]
	return struck
}

// strike takes out what the knowledge strikes out. It comes last, so that nothing else says the same in its stead.
func (r *Result) strike(ctx context.Context) error {
	k := r.given
	if len(k.Strike.Rules)+len(k.Strike.Groups) == 0 {
		return nil
	}
	s := strikesIn(r.Model, r.Matrix, k)
	if s.fault != nil {
		return s.fault
	}
	before := len(r.Model.Constraints) + len(r.Model.Groups)
	r.Model.Constraints = slices.DeleteFunc(r.Model.Constraints, func(c afm.Constraint) bool {
		key := s.ruleKey(c.Expr)
		_, struck := s.rules[key]
		delete(s.rules, key)
		return struck
	})
	for i, group := range slices.Backward(r.layout.Groups) {
		key := sortedLines(r.layout.Names(group.Members))
		if _, struck := s.groups[key]; struck {
			r.layout.Groups, r.Model.Groups = slices.Delete(r.layout.Groups, i, i+1), slices.Delete(r.Model.Groups, i, i+1)
			delete(s.groups, key)
		}
	}
	r.Maximal = r.Maximal && len(r.Model.Constraints)+len(r.Model.Groups) == before
	r.warnOfIdleStrikes(ctx, s)
	return nil
}

// warnOfIdleStrikes tells of the strikes that are left over.
func (r *Result) warnOfIdleStrikes(ctx context.Context, left strikes) {
	k, scope := r.given, parse.NewScope(r.Model).Alias(r.Matrix.Aliases())
	for i, text := range k.Strike.Rules {
		place := k.StruckRulePlace(i)
		e, _ := scope.Formula(place, text)
		switch {
		case logic.Implied(ctx, r.layout.Matrix, r.Model, []afm.Expr{e})[0]:
			r.Diagnostics = append(r.Diagnostics, problem.Warn("idle-key", place,
				"the struck rule %s still follows from the rest of the diagram: strike out or move what it follows from", text))
		case left.hasRule(e):
			r.Diagnostics = append(r.Diagnostics, problem.Warn("idle-key", place, "the diagram has no rule %s to strike out", text))
		}
	}
	for i, members := range k.Strike.Groups {
		if _, idle := left.groups[sortedLines(members)]; idle {
			r.Diagnostics = append(r.Diagnostics, problem.Warn("idle-key", k.StruckGroupPlace(i), "the diagram has no group of %s to strike out", layout.Quoted(members)))
		}
	}
}
