package raise

import (
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// mostEvaluations limits the work of simplifying one formula; it is right without.
const mostEvaluations = 1 << 18

// conditions turns formulas about one attribute and its host back into single comparisons.
type conditions struct {
	model   *afm.Model
	core    []bool
	scratch afm.Configuration
	// asWritten keeps the bounds and the values that a formula names, and not only its meaning on the domain.
	// A person's constraint must mean the same once the domain has grown.
	asWritten bool
}

func newConditions(m *afm.Model) *conditions {
	return &conditions{model: m, core: m.Index().Core, scratch: afm.Configuration{
		Features: make([]bool, len(m.Features)),
		Values:   make([]value.Value, len(m.Attributes)),
	}}
}

func (c *conditions) simplify(e afm.Expr) afm.Expr {
	if len(c.model.Attributes) == 0 || afm.IsLiteral(e) {
		return e
	}
	switch e := e.(type) {
	case afm.Implies:
		return afm.Imply(c.simplify(e.If), c.simplify(e.Then))
	case afm.Iff:
		return afm.Equate(c.simplify(e.Left), c.simplify(e.Right))
	}
	if id, single := c.soleAttribute(e); single {
		return c.restate(id, e)
	}
	switch e := e.(type) {
	case afm.Not:
		return afm.Negate(c.simplify(e.X))
	case afm.And:
		return afm.AllOf(c.simplifyAll(e)...)
	case afm.Or:
		return afm.AnyOf(c.simplifyAll(e)...)
	}
	return e
}

func (c *conditions) simplifyAll(operands []afm.Expr) []afm.Expr {
	simplified := make([]afm.Expr, len(operands))
	for i, operand := range operands {
		simplified[i] = c.simplify(operand)
	}
	return simplified
}

// soleAttribute reports whether e is small and names one listed attribute, and at most its host.
func (c *conditions) soleAttribute(e afm.Expr) (afm.AttributeID, bool) {
	attribute, feature, mentions, single := afm.AttributeID(-1), afm.NoFeature, 0, true
	afm.Variables(e, func(id afm.FeatureID) {
		single, feature = single && (feature == afm.NoFeature || feature == id), id
	}, func(id afm.AttributeID) {
		single, attribute, mentions = single && (attribute < 0 || attribute == id), id, mentions+1
	})
	if !single || attribute < 0 {
		return attribute, false
	}
	declared := c.model.Attributes[attribute]
	return attribute, (feature == afm.NoFeature || feature == declared.Feature) &&
		declared.Domain.Ranges == nil && mentions*len(declared.Domain.Values) <= mostEvaluations
}

func (c *conditions) restate(id afm.AttributeID, e afm.Expr) afm.Expr {
	attribute := c.model.Attributes[id]
	holds := func(v value.Value, present bool) bool {
		c.scratch.Values[id], c.scratch.Features[attribute.Feature] = v, present
		return c.model.Holds(e, c.scratch)
	}
	if written := c.writtenTest(id, e, holds); written != nil {
		return written
	} else if c.asWritten {
		return e
	}
	var likely []afm.Test
	for _, operand := range operandsOf(e) {
		if test, isTest := operand.(afm.Test); isTest && len(likely) < 2 {
			likely = append(likely, test)
		}
	}
	return c.state(id, func(v value.Value) bool { return holds(v, true) }, holds(attribute.Domain.Null, false), likely)
}

// writtenTest restates a formula by the one comparison that it has besides those with null, or gives nil.
func (c *conditions) writtenTest(id afm.AttributeID, e afm.Expr, holds func(v value.Value, present bool) bool) afm.Expr {
	attribute := c.model.Attributes[id]
	domain, tests := attribute.Domain, map[afm.Test]bool{}
	var test afm.Test
	plain := true
	afm.Visitor{Expr: func(e afm.Expr) bool {
		switch e := e.(type) {
		case afm.Test:
			if e.Value != domain.Null {
				test, tests[e] = e, true
			}
		case afm.In, afm.Compare:
			plain = false
		}
		return true
	}}.Walk(e)
	if !plain || len(tests) != 1 {
		return nil
	}
	candidates := []afm.Expr{test}
	if c.asWritten {
		orNull := afm.Or{test, afm.Test{Attribute: id, Value: domain.Null}}
		candidates = append(candidates, afm.Not{X: test}, orNull, afm.Not{X: orNull})
	}
	for _, candidate := range candidates {
		differs := func(v value.Value, present bool) bool {
			return holds(v, present) != c.model.Holds(candidate, c.scratch)
		}
		if (c.core[attribute.Feature] || !differs(domain.Null, false)) && !slices.ContainsFunc(domain.Values, func(v value.Value) bool { return differs(v, true) }) {
			return candidate
		}
	}
	return nil
}

func operandsOf(e afm.Expr) []afm.Expr {
	if conjunction, isAnd := e.(afm.And); isAnd {
		return conjunction
	}
	disjunction, _ := e.(afm.Or)
	return disjunction
}

// state finds a short formula that is true of the present host's passing values, and is absent
// while the host is. It tries the likely tests first.
func (c *conditions) state(id afm.AttributeID, passes func(value.Value) bool, absent bool, likely []afm.Test) afm.Expr {
	attribute := c.model.Attributes[id]
	domain, core := attribute.Domain, c.core[attribute.Feature]
	var passing, failing []value.Value
	sortIn := func(v value.Value, passed bool) {
		if passed {
			passing = append(passing, v)
		} else {
			failing = append(failing, v)
		}
	}
	for _, v := range domain.Values {
		sortIn(v, passes(v))
	}
	nullListed := slices.Contains(domain.Values, domain.Null)
	if !core && !nullListed {
		sortIn(domain.Null, absent)
	}
	stated := separate(id, domain.Order, passing, failing, likely)
	if !core && nullListed && passes(domain.Null) != absent {
		return guarded(stated, attribute.Feature, absent)
	}
	return stated
}

// separate finds a literal that holds of the passing values and of none of the failing ones.
func separate(id afm.AttributeID, order *value.Order, passing, failing []value.Value, likely []afm.Test) afm.Expr {
	if len(passing) == 0 || len(failing) == 0 {
		return afm.Bool(len(failing) == 0)
	}
	splits := func(test afm.Test, yes, no []value.Value) bool {
		holds := func(v value.Value) bool { return order.Holds(v, test.Op, test.Value) }
		return !slices.ContainsFunc(no, holds) && !slices.ContainsFunc(yes, func(v value.Value) bool { return !holds(v) })
	}
	for _, test := range slices.Concat(likely, extremes(id, order, passing)) {
		if splits(test, passing, failing) {
			return test
		}
	}
	for _, test := range extremes(id, order, failing) {
		if splits(test, failing, passing) {
			return afm.Not{X: test}
		}
	}
	// In is false of no value, so that has to be on the side that is not listed.
	if slices.Contains(passing, value.Value{}) || len(failing) < len(passing) && !slices.Contains(failing, value.Value{}) {
		return afm.Not{X: afm.In{Attribute: id, Values: failing}}
	}
	return afm.In{Attribute: id, Values: passing}
}

// extremes gives the only tests that could hold of just these values.
func extremes(id afm.AttributeID, order *value.Order, values []value.Value) []afm.Test {
	lowest, highest := values[0], values[0]
	for _, v := range values {
		if order.Holds(v, value.Less, lowest) {
			lowest = v
		}
		if order.Holds(v, value.Greater, highest) {
			highest = v
		}
	}
	return []afm.Test{
		{Attribute: id, Op: value.Equal, Value: lowest},
		{Attribute: id, Op: value.LessOrEqual, Value: highest},
		{Attribute: id, Op: value.GreaterOrEqual, Value: lowest},
	}
}
