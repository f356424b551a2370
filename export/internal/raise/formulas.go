package raise

import (
	"errors"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// mostInlined limits the formulas that spelling the gates out may make. Shared gates can double
// a formula at each level.
const mostInlined = 1 << 26

// inliner restates the file's formulas over the raised model's variables.
type inliner struct {
	*definitions
	conditions *conditions
	// meanings holds what each feature of the file stands for, once that is known, and sizes how
	// large that is.
	meanings []afm.Expr
	sizes    []int
	terms    []afm.Term
	decoder  *decoder
	size     int
	inline   afm.Rewriter
}

func (k *Link) raiseFormulas(raised *afm.Model) error {
	base, err := k.forwardBase(raised)
	if err != nil {
		return err
	}
	n := &inliner{definitions: k.define(), conditions: newConditions(raised), meanings: base.Features, terms: base.Attributes}
	n.inline = afm.Rewriter{Expr: n.replace, Term: n.replaceTerm, Fold: true}
	if _, err := n.ordered(); err != nil {
		return err
	}
	n.sizes, n.decoder = make([]int, len(n.meanings)), newDecoder(k, raised, base, n.conditions)
	scope := parse.NewScope(raised)
	for _, meaning := range k.legend.Meanings {
		if id, found := k.feature(meaning.Gate); found {
			if n.meanings[id], err = scope.Formula(problem.Place{}, meaning.Formula); err != nil {
				return err
			}
		}
	}
	n.consumeConverses()
	n.addConstraints(raised, base)
	for _, group := range k.groups() {
		switch first := k.roles[group.Members[0]]; {
		case first == selector:
			raised.Phi = append(raised.Phi, k.named(asRows(n.inline.RewriteAll(n.selected(group.Members))), group.Members))
		case first == gate && group.Kind() == afm.OrGroup && k.file.Features[group.Parent].Mandatory:
			add(raised, afm.Constraint{Expr: n.restate(anyOf(group.Members)), Evidence: afm.Evidence{Basis: afm.BasisMade}})
		}
	}
	if n.size > mostInlined {
		return errors.New("its added features cannot be spelled out")
	}
	return k.stale
}

func (n *inliner) addConstraints(raised *afm.Model, base afm.Translation) {
	made, phi := n.authorship(raised, base)
	constraints := n.link.file.Constraints
	for i, constraint := range constraints {
		if n.consumed[i] {
			continue
		}
		n.conditions.asWritten = n.link.legend.Made != "" && !made[i] && !phi[i]
		constraint.Expr = n.restate(constraint.Expr)
		n.conditions.asWritten = false
		if made[i] {
			constraint.Evidence.Basis = afm.BasisMade
		}
		if !phi[i] {
			add(raised, constraint)
		} else if rows, several := constraint.Expr.(afm.Or); several && hasConjunction(rows) {
			raised.Phi = append(raised.Phi, asRows(rows))
		} else {
			raised.Phi = append(raised.Phi, constraint.Expr)
		}
	}
}

// add writes a clause of two literals as the rule that it most likely was.
func add(raised *afm.Model, constraint afm.Constraint) {
	if clause, _ := constraint.Expr.(afm.Or); len(clause) == 2 {
		for i := range clause {
			if rule := (afm.Implies{If: afm.Negate(clause[i]), Then: clause[1-i]}); afm.IsRule(rule) {
				constraint.Expr = rule
				break
			}
		}
	}
	if constraint.Expr != afm.Expr(afm.Bool(true)) {
		raised.Constraints = append(raised.Constraints, constraint)
	}
}

func (n *inliner) selected(selectors []afm.FeatureID) []afm.Expr {
	rows := make([]afm.Expr, len(selectors))
	for i, id := range selectors {
		rows[i] = n.of[id]
	}
	return rows
}

func (n *inliner) restate(e afm.Expr) afm.Expr { return n.conditions.simplify(n.inline.Rewrite(e)) }

// replace gives what stands for a part that names the file's variables directly.
func (n *inliner) replace(e afm.Expr) afm.Expr {
	if n.size++; n.size > mostInlined {
		return afm.Bool(true)
	}
	switch e := e.(type) {
	case afm.FeatureID:
		if n.meanings[e] != nil {
			n.size += n.sizes[e]
			return n.meanings[e]
		}
		before := n.size
		n.meanings[e] = n.restate(n.of[e])
		if !afm.IsLiteral(n.meanings[e]) {
			n.sizes[e] = n.size - before
		}
		return n.meanings[e]
	case afm.Test:
		return n.decoder.test(e)
	case afm.In:
		return n.decoder.in(e)
	case *afm.Rows:
		return n.inline.Rewrite(e.Expand())
	}
	return nil
}

func (n *inliner) replaceTerm(t afm.Term) afm.Term {
	if id, bare := t.(afm.AttributeID); bare {
		return n.terms[id]
	}
	return nil
}
