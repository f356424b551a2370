package lower

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// literal is a lowered feature or comparison if positive, and its negation if negative.
type literal int32

const (
	always literal = 1 // the root
	never  literal = -always
	// firstComparison is above any number of features.
	firstComparison literal = 1 << 30
)

func featureLiteral(id afm.FeatureID) literal { return literal(id + 1) }

func (x literal) feature() afm.FeatureID { return afm.FeatureID(max(x, -x) - 1) }

func (x literal) isFeature() bool { return max(x, -x) < firstComparison }

// gates are the added features that each stand for a disjunction.
type gates struct {
	parent      afm.FeatureID // the root until the first gate is made
	numbered    int
	byOperands  map[string]literal
	blocks      map[[2]afm.FeatureID]literal
	negations   map[literal]literal
	explained   map[afm.FeatureID]bool
	comparisons []afm.Expr
	tests       map[afm.Test]literal
}

func newGates() gates {
	return gates{
		byOperands: map[string]literal{},
		blocks:     map[[2]afm.FeatureID]literal{},
		negations:  map[literal]literal{},
		explained:  map[afm.FeatureID]bool{},
		tests:      map[afm.Test]literal{},
	}
}

// expr turns a literal back into a formula.
func (l *lowering) expr(x literal) afm.Expr {
	switch {
	case x < 0:
		return afm.Negate(l.expr(-x))
	case x == always:
		return afm.Bool(true)
	case x.isFeature():
		return x.feature()
	}
	return l.gates.comparisons[x-firstComparison]
}

func (l *lowering) disjunction(clause []literal) afm.Expr {
	operands := make([]afm.Expr, len(clause))
	for i, x := range clause {
		operands[i] = l.expr(x)
	}
	return afm.AnyOf(operands...)
}

// literal gives one literal that holds exactly when the lowered formula e does.
func (l *lowering) literal(e afm.Expr) literal { return l.namedLiteral(e, "") }

func (l *lowering) namedLiteral(e afm.Expr, title string) literal {
	switch e := e.(type) {
	case afm.Bool:
		if e {
			return always
		}
		return never
	case afm.FeatureID:
		return featureLiteral(e)
	case afm.Not:
		return -l.literal(e.X)
	case afm.Or:
		return l.or(title, l.literals(e)...)
	case afm.And:
		return l.and(l.literals(e)...)
	case afm.Implies:
		return l.or("", -l.literal(e.If), l.literal(e.Then))
	case afm.Iff:
		return -l.xor(l.literal(e.Left), l.literal(e.Right))
	case afm.Test:
		if l.gates.tests[e] == 0 {
			l.gates.tests[e] = l.newComparison(e)
		}
		return l.gates.tests[e]
	}
	return l.newComparison(e)
}

func (l *lowering) newComparison(e afm.Expr) literal {
	l.gates.comparisons = append(l.gates.comparisons, e)
	return firstComparison + literal(len(l.gates.comparisons)-1)
}

func (l *lowering) literals(operands []afm.Expr) []literal {
	literals := make([]literal, len(operands))
	for i, operand := range operands {
		literals[i] = l.literal(operand)
	}
	return literals
}

func (l *lowering) and(operands ...literal) literal {
	negated := make([]literal, len(operands))
	for i, x := range operands {
		negated[i] = -x
	}
	return -l.or("", negated...)
}

func (l *lowering) xor(a, b literal) literal { return l.and(l.or("", a, b), l.or("", -a, -b)) }

// or gives a literal for a disjunction. A gate that it has to make is named by title, or numbered.
func (l *lowering) or(title string, operands ...literal) literal {
	clause, trivial := tidy(operands)
	switch {
	case trivial:
		return always
	case len(clause) == 0:
		return never
	case len(clause) == 1:
		return clause[0]
	}
	clause = l.narrow(clause)
	var key []byte
	for _, x := range slices.Sorted(slices.Values(clause)) {
		key = binary.AppendVarint(key, int64(x))
	}
	gate, made := l.gates.byOperands[string(key)]
	if !made {
		gate = featureLiteral(l.addGate(title, "Condition", false))
		l.gates.byOperands[string(key)] = gate
		l.define(gate, clause)
	}
	return gate
}

// tidy drops false and repeated literals from a clause, and reports whether it always holds.
func tidy(operands []literal) (clause []literal, trivial bool) {
	clause = make([]literal, 0, len(operands))
	has := func(x literal) bool { return slices.Contains(clause, x) }
	var seen map[literal]bool
	if len(operands) > 32 {
		seen = make(map[literal]bool, len(operands))
		has = func(x literal) bool { return seen[x] }
	}
	for _, x := range operands {
		if x == always || has(-x) {
			return nil, true
		}
		if x != never && !has(x) {
			clause = append(clause, x)
			if seen != nil {
				seen[x] = true
			}
		}
	}
	return clause, false
}

func (l *lowering) addGate(title, kind string, mandatory bool) afm.FeatureID {
	if l.gates.parent == afm.Root {
		l.gates.parent = l.addHelper("Conditions", afm.Root, true)
		l.legend.Conditions = l.out.Features[l.gates.parent].Name
	}
	if title == "" {
		l.gates.numbered++
	}
	return l.addHelper(cmp.Or(title, kind+" "+strconv.Itoa(l.gates.numbered)), l.gates.parent, mandatory)
}

// define ties a gate to its clause. The first constraint in which the gate implies something is
// its definition: that is how package raise finds it again.
func (l *lowering) define(gate literal, clause []literal) {
	words := l.words
	l.words = afm.Constraint{}
	switch l.limits.Formulas {
	case format.RequiresExcludes:
		l.addCopies(gate.feature(), clause)
	case format.Clauses:
		l.emit(l.disjunction(append([]literal{-gate}, clause...)))
		for _, x := range clause {
			l.emit(l.disjunction([]literal{-x, gate}))
		}
	default:
		l.emit(afm.Iff{Left: gate.feature(), Right: l.disjunction(clause)})
	}
	l.words = words
}

// meaning records which source formula a circuit's output stands for, and returns the output.
func (l *lowering) meaning(output literal, source afm.Expr) afm.Expr {
	id := output.feature()
	if output.isFeature() && id != afm.Root && l.gates.parent != afm.Root && l.out.Features[id].Parent == l.gates.parent && !l.gates.explained[id] {
		if output < 0 {
			source = afm.Negate(source)
		}
		l.gates.explained[id] = true
		l.legend.Meanings = append(l.legend.Meanings, legend.Meaning{Gate: l.out.Features[id].Name, Formula: parse.Print(l.source, source)})
	}
	return l.expr(output)
}
