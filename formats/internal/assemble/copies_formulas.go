package assemble

import (
	"slices"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// A constraint must hold for each choice of one present copy of each clone that it reaches into.
// Where the choices are few, each gets a constraint. Otherwise one constraint says that no choice
// makes it false, with each clone's choice moved as far inward as it goes (miniscoping).

const (
	mostChoicesListed = 64
	stepsPerCopying   = 30_000_000
)

// forEachCopy adds a constraint of the template.
func (c *copier) forEachCopy(e afm.Expr) {
	scopes := c.scopes(e)
	open := c.open(scopes)
	if len(open) == 1 || len(open) > 1 && c.choices(scopes) <= mostChoicesListed {
		c.eachCopy(open[0], func(afm.FeatureID) { c.forEachCopy(e) })
		return
	}
	var guards []afm.Expr
	for _, scope := range scopes {
		if chosen, bound := c.bound[scope]; bound && scope != afm.NoFeature {
			guards = append(guards, chosen)
		}
	}
	for _, cloned := range open {
		guards = append(guards, c.inhabited(cloned, scopes))
	}
	if len(open) == 0 {
		e = c.instantiate(e)
	} else {
		e = afm.Negate(c.possible(e, false))
	}
	c.Constrain(afm.Imply(afm.AllOf(guards...), e), c.place)
}

// eachCopy binds a clone, whose own surroundings are bound, to one copy after another.
func (c *copier) eachCopy(cloned afm.FeatureID, visit func(afm.FeatureID)) {
	defer delete(c.bound, cloned)
	for _, chosen := range c.copiesIn[inCopy[afm.FeatureID]{c.bound[c.cloneAbove[cloned]], cloned}] {
		if c.bound[cloned] = chosen; c.step() {
			visit(chosen)
		}
	}
}

func (c *copier) step() bool {
	if c.steps++; c.steps > stepsPerCopying && !c.Failed() {
		c.Fail(problem.New(c.place, "stating the constraints for each copy takes more than the limit of %d steps", stepsPerCopying).
			Mend("Lower the bounds of the cloned features that this constraint names."))
	}
	return !c.Failed()
}

// mentions calls visit with the clone around each variable of e, and with the variable if it is a feature.
func (c *copier) mentions(e afm.Expr, visit func(scope, feature afm.FeatureID)) {
	attribute := func(id afm.AttributeID) { visit(c.cloneAt(c.template.Attributes[id].Feature), afm.NoFeature) }
	afm.Visitor{
		Expr: func(e afm.Expr) bool {
			switch e := e.(type) {
			case afm.FeatureID:
				visit(c.cloneAbove[e], e)
			case afm.Test:
				attribute(e.Attribute)
			case afm.In:
				attribute(e.Attribute)
			}
			return c.step()
		},
		Term: func(t afm.Term) bool {
			switch t := t.(type) {
			case afm.AttributeID:
				attribute(t)
			case overCopies:
				visit(c.cloneAbove[t.under], afm.NoFeature)
			}
			return c.step()
		},
	}.Walk(e)
}

// scopes lists the clones around the variables of e.
func (c *copier) scopes(e afm.Expr) (scopes []afm.FeatureID) {
	c.mentions(e, func(scope, _ afm.FeatureID) { scopes = append(scopes, scope) })
	slices.Sort(scopes)
	return slices.Compact(scopes)
}

// unbound lists the clones from a scope outward, up to the first that is bound.
func (c *copier) unbound(scope afm.FeatureID) (chain []afm.FeatureID) {
	for _, bound := c.bound[scope]; !bound; _, bound = c.bound[scope] {
		chain, scope = append(chain, scope), c.cloneAbove[scope]
		c.steps++
	}
	return chain
}

// open lists the clones that are to be bound next on the ways to some scopes.
func (c *copier) open(scopes []afm.FeatureID) (open []afm.FeatureID) {
	for _, scope := range scopes {
		if chain := c.unbound(scope); len(chain) > 0 {
			open = append(open, chain[len(chain)-1])
		}
	}
	slices.Sort(open)
	return slices.Compact(open)
}

// choices counts the ways to bind all of some scopes, until they are too many to list.
func (c *copier) choices(scopes []afm.FeatureID) int64 {
	choices, counted := int64(1), map[afm.FeatureID]bool{}
	for _, scope := range scopes {
		for _, cloned := range c.unbound(scope) {
			if counts := c.clones[cloned].counts; !counted[cloned] && choices <= mostChoicesListed {
				choices, counted[cloned] = choices*counts.High, true
			}
		}
	}
	return choices
}

// someCopy says that a clone has a present copy, in which the scopes inside it can be bound too, and
// for which a formula holds. A nil formula always does.
func (c *copier) someCopy(cloned afm.FeatureID, scopes []afm.FeatureID, formula func() afm.Expr) afm.Expr {
	inside := slices.DeleteFunc(slices.Clone(scopes), func(scope afm.FeatureID) bool {
		return scope == cloned || !slices.Contains(c.unbound(scope), cloned)
	})
	var options []afm.Expr
	c.eachCopy(cloned, func(chosen afm.FeatureID) {
		if formula == nil && len(inside) == 0 && len(options) > 0 {
			return // the first copy is present if any is
		}
		conditions := []afm.Expr{chosen}
		for _, inner := range c.open(inside) {
			conditions = append(conditions, c.inhabited(inner, inside))
		}
		if formula != nil {
			conditions = append(conditions, formula())
		}
		options = append(options, afm.AllOf(conditions...))
	})
	return afm.AnyOf(options...)
}

func (c *copier) inhabited(cloned afm.FeatureID, scopes []afm.FeatureID) afm.Expr {
	return c.someCopy(cloned, scopes, nil)
}

// possible says that some choice of copies gives e a truth value, provided that there is a choice.
func (c *copier) possible(e afm.Expr, truth bool) afm.Expr {
	scopes := c.scopes(e)
	open := c.open(scopes)
	switch {
	case c.Failed():
		return afm.Bool(false)
	case len(open) == 0:
		return afm.Equate(afm.Bool(truth), c.instantiate(e))
	}
	if split := c.split(e, truth); split != nil {
		return split
	}
	next := open[0]
	if shared := c.shared(operandsOf(e)); shared != afm.NoFeature {
		next = shared
	}
	return c.someCopy(next, scopes, func() afm.Expr { return c.possible(e, truth) })
}

func operandsOf(e afm.Expr) []afm.Expr {
	switch e := e.(type) {
	case afm.Not:
		return []afm.Expr{e.X}
	case afm.And:
		return e
	case afm.Or:
		return e
	case afm.Implies:
		return []afm.Expr{e.If, e.Then}
	case afm.Iff:
		return []afm.Expr{e.Left, e.Right}
	}
	return nil
}

// shared finds an open clone that two of the operands reach into, or afm.NoFeature.
func (c *copier) shared(operands []afm.Expr) afm.FeatureID {
	seen := map[afm.FeatureID]bool{}
	for _, operand := range operands {
		for _, cloned := range c.open(c.scopes(operand)) {
			if seen[cloned] {
				return cloned
			}
			seen[cloned] = true
		}
	}
	return afm.NoFeature
}

// split is possible for a formula whose parts choose their copies independently, and nil for any other.
func (c *copier) split(e afm.Expr, truth bool) afm.Expr {
	if c.shared(operandsOf(e)) != afm.NoFeature {
		return nil
	}
	junction := func(operands []afm.Expr, all bool) afm.Expr {
		parts := mapped(operands, func(operand afm.Expr) afm.Expr { return c.possible(operand, truth) })
		if all {
			return afm.AllOf(parts...)
		}
		return afm.AnyOf(parts...)
	}
	byCases := func(part afm.Expr, rest func(bool) afm.Expr) afm.Expr {
		return afm.AnyOf(afm.AllOf(c.possible(part, true), rest(true)), afm.AllOf(c.possible(part, false), rest(false)))
	}
	switch e := e.(type) {
	case afm.Not:
		return c.possible(e.X, !truth)
	case afm.And:
		return junction(e, truth)
	case afm.Or:
		return junction(e, !truth)
	case afm.Implies:
		return junction([]afm.Expr{afm.Not{X: e.If}, e.Then}, !truth)
	case afm.Iff:
		return byCases(e.Left, func(left bool) afm.Expr { return c.possible(e.Right, left == truth) })
	case afm.Compare:
		if lone := c.loneFeature(e); lone != afm.NoFeature {
			return byCases(lone, func(present bool) afm.Expr { return c.possible(assuming(lone, present).Rewrite(e), truth) })
		}
	}
	return nil
}

// loneFeature finds a feature that is the only variable of e in some open clone, or afm.NoFeature.
func (c *copier) loneFeature(e afm.Expr) afm.FeatureID {
	only := map[afm.FeatureID]afm.FeatureID{}
	c.mentions(e, func(scope, feature afm.FeatureID) {
		for _, cloned := range c.open([]afm.FeatureID{scope}) {
			if other, seen := only[cloned]; seen && other != feature {
				feature = afm.NoFeature
			}
			only[cloned] = feature
		}
	})
	lone := afm.NoFeature
	for _, feature := range only {
		lone = max(lone, feature)
	}
	return lone
}

func assuming(feature afm.FeatureID, present bool) afm.Rewriter {
	return afm.Rewriter{Expr: func(e afm.Expr) afm.Expr {
		if id, plain := e.(afm.FeatureID); plain && id == feature {
			return afm.Bool(present)
		}
		return nil
	}}
}

// instantiate puts the bound copies' variables in the places of the template's.
func (c *copier) instantiate(e afm.Expr) afm.Expr {
	rewriter := substitution(func(id afm.AttributeID) afm.Term {
		return c.attributeIn[inCopy[afm.AttributeID]{c.bound[c.cloneAt(c.template.Attributes[id].Feature)], id}]
	})
	ofAttributes := rewriter
	rewriter.Expr = func(e afm.Expr) afm.Expr {
		switch e := e.(type) {
		case afm.FeatureID:
			return c.featureIn[inCopy[afm.FeatureID]{c.bound[c.cloneAbove[e]], e}]
		case afm.Compare:
			return Comparison(rewriter.RewriteTerm(e.Left), e.Op.String(), rewriter.RewriteTerm(e.Right))
		}
		return ofAttributes.Expr(e)
	}
	rewriter.Term = func(t afm.Term) afm.Term {
		switch t := t.(type) {
		case overCopies:
			return c.sum(t)
		case afm.Arithmetic:
			return Calculate(rewriter.RewriteTerm(t.Left), t.Operator, rewriter.RewriteTerm(t.Right))
		case afm.Cases:
			if len(t.Cases) == 1 {
				return Choose(rewriter.Rewrite(t.Cases[0].When), rewriter.RewriteTerm(t.Cases[0].Then), rewriter.RewriteTerm(t.Else))
			}
		}
		return ofAttributes.Term(t)
	}
	return rewriter.Rewrite(e)
}

func (c *copier) sum(t overCopies) afm.Term {
	innermost := c.cloneAt(t.feature)
	return Total(afm.Add, mapped(c.copiesUnder(t.under, innermost), func(within afm.FeatureID) afm.Term {
		occurrence, term := within, t.term
		if innermost != t.feature {
			occurrence = c.featureIn[inCopy[afm.FeatureID]{within, t.feature}]
		}
		if id, bare := term.(afm.AttributeID); bare {
			term = c.attributeIn[inCopy[afm.AttributeID]{within, id}]
		}
		return whilePresent(occurrence, term)
	}))
}

// copiesUnder lists all copies of a clone in the subtree of a feature, or the bound one if it lies above that.
func (c *copier) copiesUnder(under, cloned afm.FeatureID) (copies []afm.FeatureID) {
	if cloned == c.cloneAbove[under] {
		return []afm.FeatureID{c.bound[cloned]}
	}
	for _, outer := range c.copiesUnder(under, c.cloneAbove[cloned]) {
		copies = append(copies, c.copiesIn[inCopy[afm.FeatureID]{outer, cloned}]...)
	}
	if c.steps += len(copies) * stepsPerSummand; !c.step() {
		return nil
	}
	return copies
}

const stepsPerSummand = 20
